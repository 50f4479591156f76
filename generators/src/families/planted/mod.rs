//! Instances that ask for contacts of a real packing. It realizes every edge, so the optimum is the total profit.

pub(super) mod packing;
mod parts;

use rand::seq::SliceRandom;

use crate::draft::{Draft, Pair, limit_degree, rect};
use crate::family::Recipe::Solved;
use crate::{Family, Parameters, Rng};

pub(super) const CONTACTS: Family =
    Family::new("planted", "all contacts of a real packing", Solved(|p, rng| plant(p, rng, |_, contacts| contacts)));
pub(super) const PATHS: Family = Family::new(
    "planted-paths",
    "paths and cycles among a packing's contacts",
    Solved(|p, rng| plant(p, rng, |n, contacts| limit_degree(n, contacts, 2))),
);
pub(super) const TREE: Family = Family::new(
    "planted-tree",
    "a spanning tree of a packing's contacts",
    Solved(|p, rng| plant(p, rng, parts::spanning_tree)),
);
pub(super) const STARS: Family = Family::new(
    "planted-stars",
    "a star forest among a packing's contacts",
    Solved(|p, rng| plant(p, rng, parts::star_forest)),
);
pub(super) const OUTERPLANAR: Family = Family::new(
    "planted-outerplanar",
    "an outerplanar part of a packing's contacts",
    Solved(|p, rng| plant(p, rng, parts::outerplanar)),
);
pub(super) const BIPARTITE: Family = Family::new(
    "planted-bipartite",
    "a bipartite part of a packing's contacts",
    Solved(|p, rng| plant(p, rng, parts::bipartite)),
);

/// Packs random boxes and lets `choose` pick from their contacts, which it gets in random order.
fn plant(parameters: &Parameters, rng: &mut Rng, choose: fn(usize, Vec<Pair>) -> Vec<Pair>) -> Draft {
    let tiles = packing::pack((0..parameters.n).map(|_| parameters.sizes.sample(rng)).collect());
    let mut contacts = packing::contacts(&tiles);
    contacts.shuffle(rng);
    let rects: Vec<_> = tiles.iter().map(|tile| rect(tile.corner, tile.size)).collect();
    Draft::from_packing(&rects, choose(tiles.len(), contacts), parameters, rng)
}
