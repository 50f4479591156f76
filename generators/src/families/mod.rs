//! The registry of families, which the command line, the experiment specs and `crown list` all read.

mod basic;
mod crowded;
mod crowded_planted;
mod flowers;
mod lattices;
mod matching_3d;
mod pinwheels;
mod planar;
mod planted;
mod random;
mod rungs;
mod shapes;
mod trees;

pub use matching_3d::hardness_gadget;

use crate::{Family, GenerateError};

static REGISTRY: &[Family] = &[
    basic::PATH,
    basic::CYCLE,
    basic::STAR,
    trees::UNIFORM,
    trees::CATERPILLAR,
    trees::HUBS,
    planar::OUTERPLANAR,
    planar::DELAUNAY,
    planar::STACKED,
    planar::THINNED,
    planar::BOUNDED,
    random::BIPARTITE,
    random::BOUNDED_DEGREE,
    random::SPARSE,
    basic::COMPLETE,
    matching_3d::PLANTED,
    matching_3d::SOLVED,
    planted::CONTACTS,
    planted::PATHS,
    planted::TREE,
    planted::STARS,
    planted::OUTERPLANAR,
    planted::BIPARTITE,
    pinwheels::DECOYS,
    lattices::BRICK_WALL,
    lattices::SQUARE_GRID,
    lattices::KING_GRID,
    lattices::KING_BIPARTITE,
    crowded::STAR,
    crowded::HUBS,
    crowded_planted::STAR,
    crowded_planted::HUBS,
    flowers::WALL,
    flowers::BIPARTITE,
    pinwheels::SLICED,
    rungs::BRICK,
    rungs::KING,
    shapes::TIMELINE,
    shapes::WHEEL,
    shapes::TABLE,
    shapes::ZIPF,
];

/// Every family.
pub fn families() -> &'static [Family] {
    REGISTRY
}

/// The family with this name.
pub fn find(name: &str) -> Result<&'static Family, GenerateError> {
    REGISTRY.iter().find(|family| family.name() == name).ok_or_else(|| GenerateError::UnknownFamily {
        name: name.to_owned(),
        known: REGISTRY.iter().map(Family::name).collect::<Vec<_>>().join(", "),
    })
}
