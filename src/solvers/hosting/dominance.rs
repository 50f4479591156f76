//! Drops the leaves of a large star that no optimum needs.

use crate::drawing::realize::{Axis, Star};
use crate::{Length, Size};

/// Each leaf is compared with at most this many heavier ones, which keeps the time linear.
const RIVALS: usize = 256;

/// A leaf goes if as many others as the centre can seat are at least as heavy, as narrow and as flat. One of them is
/// then free to take its seat.
pub(super) fn drop_dominated(star: &mut Star, sizes: &[Size]) {
    let centre = sizes[star.centre];
    // Leaves that are longer than a side are all alike to it.
    let lengths =
        |vertex: usize| Axis::BOTH.map(|axis| axis.extent(sizes[vertex]).min(axis.extent(centre) + Length::SIZE_STEP));
    let seats = Star::CORNERS + Axis::BOTH.map(|axis| most_along(axis, star, sizes)).iter().sum::<usize>();
    if seats >= star.leaves.len().min(RIVALS) {
        return;
    }
    star.leaves.sort_by(|a, b| b.profit.total_cmp(&a.profit).then_with(|| lengths(a.vertex).cmp(&lengths(b.vertex))));
    let mut rivals: Vec<[Length; 2]> = Vec::new();
    star.leaves.retain(|leaf| {
        let [width, height] = lengths(leaf.vertex);
        let is_needed = rivals.iter().filter(|rival| rival[0] <= width && rival[1] <= height).count() < seats;
        if is_needed && rivals.len() < RIVALS {
            rivals.push([width, height]);
        }
        is_needed
    });
}

/// No more leaves fit the two sides along `axis` than the shortest that fit them joined, or twice those that fit one.
fn most_along(axis: Axis, star: &Star, sizes: &[Size]) -> usize {
    let side = axis.extent(sizes[star.centre]);
    let mut lengths: Vec<Length> = star.leaves.iter().map(|leaf| axis.extent(sizes[leaf.vertex])).collect();
    lengths.retain(|&length| length <= side);
    lengths.sort_unstable();
    let fitting = |mut room: Length| {
        let fits = |&&length: &&Length| {
            room -= length;
            room >= Length::ZERO
        };
        lengths.iter().take_while(fits).count()
    };
    fitting(side + side).min(2 * fitting(side))
}
