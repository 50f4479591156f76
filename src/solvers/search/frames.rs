//! The frame that `--aspect` asks for, shared out among the parts.

use super::problem::Problem;
use super::tile::{Tile, Vector};
use crate::drawing::pack::Shelves;
use crate::{Aspect, Instance, Length, Size};

/// A frame that the boxes do not fit grows by this factor until they do.
const GROWTH: f64 = 1.02;

/// The shape of the frame, and the part of it that the boxes should cover.
#[derive(Clone, Copy)]
pub(super) struct Framing {
    pub aspect: Aspect,
    pub fill: f64,
}

/// Disjoint frames, one for each part, in rows that together have the shape `aspect`.
///
/// Each frame holds its part's boxes on `shelves`, so the search always has a valid start.
pub(super) fn frames(
    instance: &Instance,
    parts: &[Vec<usize>],
    Framing { aspect, fill }: Framing,
    gap: Length,
) -> Vec<Tile> {
    let sizes = |part: &Vec<usize>| part.iter().map(|&index| instance.sizes()[index]).collect::<Vec<Size>>();
    let areas: Vec<f64> =
        parts.iter().map(|part| sizes(part).iter().map(|size| size.area()).sum::<f64>() / fill).collect();
    let total: f64 = areas.iter().sum();
    let full_width = (total * aspect.ratio()).sqrt();
    let row_length = parts.len().div_ceil(parts.len().isqrt().max(1)).max(1);

    let mut frames = Vec::with_capacity(parts.len());
    let mut bottom = 0;
    for (row, areas) in parts.chunks(row_length).zip(areas.chunks(row_length)) {
        let height = areas.iter().sum::<f64>() / full_width;
        let (mut left, mut top) = (0, bottom);
        for (part, area) in row.iter().zip(areas) {
            let frame = Tile::at([left, bottom], fitting(&sizes(part), [area / height, height], gap));
            left = frame.high[0].saturating_add(gap.ticks()).min(Length::MAX.ticks());
            top = top.max(frame.high[1]);
            frames.push(frame);
        }
        bottom = (top + gap.ticks()).min(Length::MAX.ticks());
    }
    frames
}

/// The smallest enlargement of `wanted` that holds the boxes on shelves.
fn fitting(sizes: &[Size], mut wanted: [f64; 2], gap: Length) -> Vector {
    loop {
        let [width, height] = wanted.map(|side| Length::size_from_f64(side).unwrap_or(Length::MAX).min(Problem::REACH));
        let needed = Shelves::fill(sizes, width, gap).extent;
        if needed.width <= width && needed.height <= height {
            return [width.ticks(), height.ticks()];
        }
        wanted = wanted.map(|side| side * GROWTH);
    }
}
