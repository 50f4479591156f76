//! The left-right planarity test of de Fraysseix and Rosenstiehl, in the three phases that Brandes describes.
//!
//! It takes linear time, and no phase recurses.

mod embedding;
mod orientation;
mod sides;

pub(super) use embedding::Embedding;
use orientation::Orientation;
use sides::Sides;

use super::renumbered::Renumbered;
use crate::basics::adjacency::Graph;

pub(super) fn is_planar(graph: &Graph) -> bool {
    Sides::find(&Orientation::new(&Renumbered::new(graph).graph)).is_some()
}

/// A drawing of the graph without crossings, if it has one.
pub(super) fn embed(graph: &Graph) -> Option<Embedding> {
    let orientation = Orientation::new(graph);
    Some(Embedding::new(&orientation, &Sides::find(&orientation)?.resolve()))
}
