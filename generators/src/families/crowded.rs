//! Hubs whose sides hold only a part of their leaves, so that there is an assignment problem to solve.

use max_crown::Size;
use rand::RngExt;

use crate::draft::{Draft, Pair};
use crate::family::Recipe::Sized;
use crate::{Family, Parameters, Rng, Sizes};

pub(super) const STAR: Family =
    Family::new("crowded-star", "a star whose sides hold only a part of its leaves", Sized(|p, rng| crowd(p, 1, rng)))
        .at_least(2);
pub(super) const HUBS: Family = Family::new(
    "crowded-hubs",
    "one hub to 20 leaves; each leaf is wanted by five hubs, whose sides hold only a part of them",
    Sized(|p, rng| crowd(p, hub_count(p.n), rng)),
)
.at_least(2);

/// The sides of a leaf with `uniform` sizes. Those from 1 to 20 would fill any gap.
pub(super) const SHORTEST: i32 = 10;
pub(super) const LONGEST: i32 = 100;
const HUBS_PER_LEAF: usize = 5;

pub(super) fn hub_count(n: usize) -> usize {
    ((n + 10) / 21).max(1)
}

/// The hubs that want a leaf: `first`, and up to four others.
pub(super) fn suitors(first: usize, hubs: usize, rng: &mut Rng) -> Vec<usize> {
    let mut suitors = vec![first];
    while suitors.len() < HUBS_PER_LEAF.min(hubs) {
        let hub = rng.random_range(0..hubs);
        if !suitors.contains(&hub) {
            suitors.push(hub);
        }
    }
    suitors
}

/// The first boxes are the hubs. A side is about a tenth as long as a hub's share of the leaves.
fn crowd(parameters: &Parameters, hubs: usize, rng: &mut Rng) -> Draft {
    let leaf = |_| match parameters.sizes {
        Sizes::Uniform => (rng.random_range(SHORTEST..=LONGEST), rng.random_range(SHORTEST..=LONGEST)),
        sizes => sizes.sample(rng),
    };
    let leaves: Vec<(i32, i32)> = (hubs..parameters.n).map(leaf).collect();
    let (widths, heights) = leaves.iter().fold((0.0, 0.0), |sum, &(w, h)| (sum.0 + f64::from(w), sum.1 + f64::from(h)));
    let mut side = |total: f64| (total / (10 * hubs) as f64 * rng.random_range(0.9..1.1)).round().max(1.0) as i32;
    let sizes = (0..hubs).map(|_| (side(widths), side(heights))).chain(leaves);
    let sizes = sizes.map(|(width, height)| Size::from_units(width, height)).collect();

    let wishes = |leaf: usize| suitors(leaf % hubs, hubs, rng).into_iter().map(move |hub| (hub, leaf));
    let pairs: Vec<Pair> = (hubs..parameters.n).flat_map(wishes).collect();
    Draft::from_sized_graph(sizes, pairs, parameters, rng)
}
