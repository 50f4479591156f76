//! The ways to give edges their profits.

use std::fmt;
use std::str::FromStr;

use max_crown::{Edge, Size};
use rand::RngExt;
use serde::{Deserialize, Serialize};

use crate::Rng;
use crate::draft::Pair;
use crate::parameters::{by_name, pareto};

/// A distribution of edge profits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Profits {
    /// All 1: the unweighted problem.
    Unit,
    /// Whole numbers from 1 to 20.
    #[default]
    Uniform,
    /// Whole numbers from 1 to 10,000 with a Pareto tail of index 1.2.
    HeavyTailed,
    /// 101 on a maximal matching and 100 elsewhere. The matching is perfect in a lattice of an even number of boxes.
    Paired,
    /// The mean side of the edge's smaller box, give or take a tenth.
    Correlated,
    /// The mean side of the edge's smaller box, times a factor from 1 to 5 that belongs to the larger box.
    Skewed,
}

impl Profits {
    /// The distributions that draw each profit without looking at the graph or the boxes.
    pub const ALL: &[Self] = &[Self::Unit, Self::Uniform, Self::HeavyTailed];

    /// Every value, in the order in which front ends list them.
    pub fn choices() -> &'static [Self] {
        &[Self::Unit, Self::Uniform, Self::HeavyTailed, Self::Paired, Self::Correlated, Self::Skewed]
    }

    /// The name in specs and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Unit => "unit",
            Self::Uniform => "uniform",
            Self::HeavyTailed => "heavy-tailed",
            Self::Paired => "paired",
            Self::Correlated => "correlated",
            Self::Skewed => "skewed",
        }
    }

    /// Profits are whole numbers, so that sums do not depend on the order of the edges.
    ///
    /// `Paired` matches greedily in the order given, so a family that knows a perfect matching lists it first.
    pub(crate) fn weigh(self, pairs: Vec<Pair>, sizes: &[Size], rng: &mut Rng) -> Vec<Edge> {
        let mean_side = |vertex: usize| (sizes[vertex].width + sizes[vertex].height).to_f64() / 2.0;
        let by_size = |u: usize, v: usize| if (mean_side(u), u) < (mean_side(v), v) { (u, v) } else { (v, u) };
        let mut is_matched = vec![false; sizes.len()];
        let mut profit = |u: usize, v: usize| match self {
            Self::Unit => 1.0,
            Self::Uniform => f64::from(rng.random_range(1..=20)),
            Self::HeavyTailed => pareto(rng, 1.0, 1.2).min(10_000.0).round(),
            Self::Paired if is_matched[u] || is_matched[v] => 100.0,
            Self::Paired => {
                (is_matched[u], is_matched[v]) = (true, true);
                101.0
            }
            Self::Correlated => (mean_side(by_size(u, v).0) * rng.random_range(0.9..1.1)).round().max(1.0),
            Self::Skewed => {
                let (smaller, larger) = by_size(u, v);
                mean_side(smaller).ceil() * skew(larger)
            }
        };
        pairs.into_iter().map(|(source, target)| Edge { source, target, profit: profit(source, target) }).collect()
    }
}

/// The factor on the profits of a box. Any five boxes in a row have different ones.
pub(crate) fn skew(vertex: usize) -> f64 {
    (1 + vertex % 5) as f64
}

impl FromStr for Profits {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        by_name(name, Self::choices(), Self::name)
    }
}

impl fmt::Display for Profits {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}
