//! Boxes seen one axis at a time, in ticks.

use crate::{Instance, Layout, Length, Point};

/// The widths and the heights.
pub(super) fn extents(instance: &Instance) -> [Vec<i64>; 2] {
    let sizes = instance.sizes().iter();
    [sizes.clone().map(|size| size.width.ticks()).collect(), sizes.map(|size| size.height.ticks()).collect()]
}

pub(super) fn layout([x, y]: [Vec<Length>; 2]) -> Layout {
    Layout::new(x.into_iter().zip(y).map(|(x, y)| Point::new(x, y)).collect())
}

/// A margin that can stand for "strictly less" without losing a layout.
///
/// A cycle of constraints among n bodies has at most n strict ones, and its sizes and half sizes add up to a multiple
/// of half the size grid. So n margins never outweigh a positive sum. Pins can make that grid too fine to divide, and
/// one tick then loses no layout that has nine decimals.
pub(super) fn margin(instance: &Instance, bodies: usize) -> i64 {
    (instance.size_grid().ticks() / (2 * bodies as i64 + 2)).max(1)
}
