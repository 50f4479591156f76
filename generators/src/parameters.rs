//! What a caller chooses about an instance, and the distributions of sizes.

use std::fmt;
use std::str::FromStr;

use rand::RngExt;
use rand_distr::{Binomial, Distribution, Pareto};
use serde::{Deserialize, Serialize};

use crate::{Profits, Rng};

/// The choices that determine an instance of a family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parameters {
    /// The number of boxes or items. A family that is made of gadgets comes as near as it can from below.
    pub n: usize,
    /// The seed.
    pub seed: u64,
    /// How boxes are sized, unless the family fixes its own sizes.
    pub sizes: Sizes,
    /// How edges are weighted, unless the family fixes its own profits.
    pub profits: Profits,
    /// The degree limit of `bounded-degree` and `bounded-planar`.
    pub max_degree: usize,
}

impl Parameters {
    /// Uniform sizes and profits, and a degree limit of 4.
    pub fn new(n: usize, seed: u64) -> Self {
        Self { n, seed, sizes: Sizes::default(), profits: Profits::default(), max_degree: 4 }
    }
}

/// A distribution of box sizes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Sizes {
    /// Unit squares.
    Unit,
    /// Whole widths and heights from 1 to 20.
    #[default]
    Uniform,
    /// Like words in a cloud: mostly small, a few large, and 2 to 12 letters long.
    #[serde(alias = "word-like")]
    Words,
}

impl Sizes {
    /// Every distribution.
    pub const ALL: &[Self] = &[Self::Unit, Self::Uniform, Self::Words];

    /// The name in specs and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Unit => "unit",
            Self::Uniform => "uniform",
            Self::Words => "words",
        }
    }

    /// A width and a height in whole units.
    pub(crate) fn sample(self, rng: &mut Rng) -> (i32, i32) {
        match self {
            Self::Unit => (1, 1),
            Self::Uniform => (rng.random_range(1..=20), rng.random_range(1..=20)),
            Self::Words => {
                let height = pareto(rng, 12.0, 2.5).min(72.0);
                let letters = 2 + Binomial::new(10, 0.4).expect("0.4 is a probability").sample(rng);
                let letter_width = height * rng.random_range(0.45..0.6);
                ((letters as f64 * letter_width).round() as i32, height.round() as i32)
            }
        }
    }
}

pub(crate) fn pareto(rng: &mut Rng, scale: f64, index: f64) -> f64 {
    Pareto::new(scale, index).expect("both are positive").sample(rng)
}

pub(crate) fn by_name<T: Copy>(name: &str, choices: &[T], name_of: fn(T) -> &'static str) -> Result<T, String> {
    choices.iter().copied().find(|&choice| name_of(choice) == name).ok_or_else(|| {
        let known: Vec<_> = choices.iter().copied().map(name_of).collect();
        format!("{name:?} is none of {}", known.join(", "))
    })
}

impl FromStr for Sizes {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        if name == "word-like" { Ok(Self::Words) } else { by_name(name, Self::ALL, Self::name) }
    }
}

impl fmt::Display for Sizes {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}
