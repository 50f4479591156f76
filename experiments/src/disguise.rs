//! Changes to an instance that should make no difference to a solver.
//!
//! A disguised run solves the changed instance. Its layout is taken back to the original and verified there, so its
//! profit compares with that of any other run.

use std::fmt;
use std::str::FromStr;

use max_crown::{Edge, Instance, InstanceError, Layout, Length, Options, Point, Size, Solution, SolveError};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use serde::{Deserialize, Serialize};

/// Neither is a power of two or ten, which might leave every step of a run as it was.
const SIZE_FACTOR: i64 = 7;
const PROFIT_FACTOR: f64 = 0.0137;
/// Added edges are worth this part of the heaviest edges, one for each box, and so less of all edges.
const LIGHT_PART: f64 = 0.0005;
const BOXES_PER_LIGHT_EDGE: usize = 10;

#[derive(Clone, Copy, Debug, Deserialize, Eq, Hash, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Disguise {
    /// The same instance, with another seed for the solver.
    OtherSeed,
    Shuffled,
    Transposed,
    ScaledSizes,
    ScaledProfits,
    LightEdges,
    IsolatedBox,
    /// One more box on a light edge, which takes a connected component to the next size.
    AttachedBox,
}

impl Disguise {
    const NAMES: [(Self, &str); 8] = [
        (Self::OtherSeed, "other-seed"),
        (Self::Shuffled, "shuffled"),
        (Self::Transposed, "transposed"),
        (Self::ScaledSizes, "scaled-sizes"),
        (Self::ScaledProfits, "scaled-profits"),
        (Self::LightEdges, "light-edges"),
        (Self::IsolatedBox, "isolated-box"),
        (Self::AttachedBox, "attached-box"),
    ];

    pub fn apply(self, instance: &Instance, seed: u64) -> Result<Disguised, InstanceError> {
        let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(seed);
        let (n, mut sizes, mut edges) = (instance.box_count(), instance.sizes().to_vec(), instance.edges().to_vec());
        let mut places: Vec<usize> = (0..n).collect();
        let light_count = n.div_ceil(BOXES_PER_LIGHT_EDGE);
        let light_profit = LIGHT_PART * heaviest_edges(instance) / light_count as f64;
        match self {
            Self::OtherSeed => {}
            Self::Shuffled => {
                places.shuffle(&mut rng);
                (0..n).for_each(|index| sizes[places[index]] = instance.sizes()[index]);
                edges.shuffle(&mut rng);
                edges
                    .iter_mut()
                    .for_each(|edge| (edge.source, edge.target) = (places[edge.target], places[edge.source]));
            }
            Self::Transposed => sizes.iter_mut().for_each(|size| *size = Size::new(size.height, size.width)),
            Self::ScaledSizes => {
                let scaled = |side: Length| Length::from_ticks(side.ticks() * SIZE_FACTOR);
                sizes.iter_mut().for_each(|size| *size = Size::new(scaled(size.width), scaled(size.height)));
            }
            Self::ScaledProfits => edges.iter_mut().for_each(|edge| edge.profit *= PROFIT_FACTOR),
            Self::LightEdges => {
                let pair = |a: usize, b: usize| (a.min(b), a.max(b));
                let mut pairs: std::collections::HashSet<_> =
                    edges.iter().map(|edge| pair(edge.source, edge.target)).collect();
                let drawn = (0..light_count).map(|_| pair(rng.random_range(0..n), rng.random_range(0..n)));
                let new = drawn.filter(|&(source, target)| source != target && pairs.insert((source, target)));
                edges.extend(new.map(|(source, target)| Edge { source, target, profit: light_profit }));
            }
            Self::IsolatedBox | Self::AttachedBox if n == 0 => {}
            Self::IsolatedBox | Self::AttachedBox => {
                let source = rng.random_range(0..n);
                sizes.push(sizes[source]);
                edges.extend((self == Self::AttachedBox).then_some(Edge { source, target: n, profit: light_profit }));
            }
        }
        Ok(Disguised { instance: Instance::from_parts(instance.name(), sizes, edges)?, disguise: self, places })
    }
}

/// The profit of the n heaviest edges, which is near what a layout earns even if the graph is dense.
fn heaviest_edges(instance: &Instance) -> f64 {
    let mut profits: Vec<f64> = instance.edges().iter().map(|edge| edge.profit).collect();
    profits.sort_by(|a, b| b.total_cmp(a));
    profits.iter().take(instance.box_count()).sum()
}

pub(crate) struct Disguised {
    instance: Instance,
    disguise: Disguise,
    /// The index of each original box.
    places: Vec<usize>,
}

impl Disguised {
    /// The solution for the `original`, without the claims that were made of the disguised instance.
    pub fn solve(&self, original: &Instance, algorithm: &str, options: &Options) -> Result<Solution, SolveError> {
        let seed = if self.disguise == Disguise::OtherSeed { !options.seed } else { options.seed };
        let found = max_crown::solve(&self.instance, algorithm, &options.clone().with_seed(seed))?;
        // Rounding down keeps the order of all sides, and those that meet still do.
        let unscaled = |length: Length| Length::from_ticks(length.ticks().div_euclid(SIZE_FACTOR));
        let position = |&place: &usize| match (self.disguise, found.layout.positions()[place]) {
            (Disguise::Transposed, Point { x, y }) => Point::new(y, x),
            (Disguise::ScaledSizes, Point { x, y }) => Point::new(unscaled(x), unscaled(y)),
            (_, position) => position,
        };
        let (algorithm, layout) = (found.algorithm, Layout::new(self.places.iter().map(position).collect()));
        Solution::verified(original, algorithm, options.model, layout)
            .map_err(|fault| SolveError::Invalid { algorithm, fault })
    }
}

impl fmt::Display for Disguise {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(Self::NAMES.iter().find(|(disguise, _)| disguise == self).map_or("", |(_, name)| name))
    }
}

impl FromStr for Disguise {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let found = Self::NAMES.iter().find(|(_, name)| *name == text).map(|&(disguise, _)| disguise);
        found.ok_or_else(|| {
            format!("{text:?} is unknown; the choices are none, {}", Self::NAMES.map(|(_, name)| name).join(", "))
        })
    }
}

#[cfg(test)]
mod tests {
    use crown_generators::{Parameters, find};

    use super::*;

    #[test]
    fn every_disguise_changes_the_instance_and_keeps_its_optimum() {
        let instance = find("delaunay").unwrap().generate(&Parameters::new(7, 1)).unwrap();
        let optimum = max_crown::solve(&instance, "exact", &Options::default()).unwrap().profit;
        for (disguise, name) in Disguise::NAMES {
            assert_eq!((name.parse(), disguise.to_string().as_str()), (Ok(disguise), name));
            let parts = |instance: &Instance| (instance.sizes().to_vec(), instance.edges().to_vec());
            let mut disguised = (0..20).map(|seed| disguise.apply(&instance, seed).unwrap());
            let changed = disguised.find(|disguised| parts(&disguised.instance) != parts(&instance));
            assert_eq!(changed.is_none(), disguise == Disguise::OtherSeed);
            for disguised in changed.iter() {
                assert_eq!(disguised.solve(&instance, "exact", &Options::default()).unwrap().profit, optimum, "{name}");
            }
        }
    }
}
