//! Rectangles in raw ticks, indexed by axis, so that each move is written once for both directions.

use crate::{Length, Point, Size};

/// A coordinate or length on each axis.
pub(super) type Vector = [i64; 2];

pub(super) fn size_vector(size: Size) -> Vector {
    [size.width.ticks(), size.height.ticks()]
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Tile {
    pub low: Vector,
    pub high: Vector,
}

impl Tile {
    pub fn at(low: Vector, size: Vector) -> Self {
        Self { low, high: [low[0] + size[0], low[1] + size[1]] }
    }

    pub fn corner(self) -> Point {
        Point::new(Length::from_ticks(self.low[0]), Length::from_ticks(self.low[1]))
    }

    pub fn size(self) -> Vector {
        [self.high[0] - self.low[0], self.high[1] - self.low[1]]
    }

    pub fn shifted(mut self, axis: usize, distance: i64) -> Self {
        self.low[axis] += distance;
        self.high[axis] += distance;
        self
    }

    /// Its mirror image in the line through the origin across `axis`.
    pub fn mirrored(mut self, axis: usize) -> Self {
        (self.low[axis], self.high[axis]) = (-self.high[axis], -self.low[axis]);
        self
    }

    pub fn grown(self, margin: Vector) -> Self {
        Self {
            low: [self.low[0] - margin[0], self.low[1] - margin[1]],
            high: [self.high[0] + margin[0], self.high[1] + margin[1]],
        }
    }

    /// How far the two overlap along `axis`; negative when they are apart.
    pub fn shared(self, other: Self, axis: usize) -> i64 {
        self.high[axis].min(other.high[axis]) - self.low[axis].max(other.low[axis])
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.shared(other, 0).min(self.shared(other, 1)) > 0
    }

    pub fn contains(self, other: Self) -> bool {
        (0..2).all(|axis| self.low[axis] <= other.low[axis] && other.high[axis] <= self.high[axis])
    }
}
