//! Rectangles in raw ticks, indexed by axis, so that each move is written once for both directions.

use std::ops::{Index, IndexMut};

use crate::{Length, Point, Rect, Size};

/// Indexes an array of two.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Axis {
    #[default]
    X,
    Y,
}

impl Axis {
    pub const BOTH: [Self; 2] = [Self::X, Self::Y];

    #[inline(always)]
    pub fn other(self) -> Self {
        if self == Self::X { Self::Y } else { Self::X }
    }
}

impl<T> Index<Axis> for [T; 2] {
    type Output = T;

    #[inline(always)]
    fn index(&self, axis: Axis) -> &T {
        &self[axis as usize]
    }
}

impl<T> IndexMut<Axis> for [T; 2] {
    #[inline(always)]
    fn index_mut(&mut self, axis: Axis) -> &mut T {
        &mut self[axis as usize]
    }
}

/// A side of a tile. Indexes an array of four.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Bottom,
    Left,
    Top,
    Right,
}

impl Side {
    pub const ALL: [Self; 4] = [Self::Bottom, Self::Left, Self::Top, Self::Right];

    /// The axis that it runs along.
    #[inline(always)]
    pub fn along(self) -> Axis {
        if matches!(self, Self::Bottom | Self::Top) { Axis::X } else { Axis::Y }
    }

    /// Whether it is at the high end of the other axis.
    #[inline(always)]
    pub fn is_high(self) -> bool {
        matches!(self, Self::Top | Self::Right)
    }

    pub fn opposite(self) -> Self {
        [Self::Top, Self::Right, Self::Bottom, Self::Left][self]
    }
}

impl<T> Index<Side> for [T; 4] {
    type Output = T;

    #[inline(always)]
    fn index(&self, side: Side) -> &T {
        &self[side as usize]
    }
}

/// A coordinate or length on each axis.
pub(super) type Vector = [i64; 2];

pub(super) fn size_vector(size: Size) -> Vector {
    [size.width.ticks(), size.height.ticks()]
}

pub(super) fn point_vector(point: Point) -> Vector {
    [point.x.ticks(), point.y.ticks()]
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

    pub fn of(rect: Rect) -> Self {
        Self { low: [rect.left, rect.bottom].map(Length::ticks), high: [rect.right, rect.top].map(Length::ticks) }
    }

    pub fn corner(self) -> Point {
        Point::new(Length::from_ticks(self.low[0]), Length::from_ticks(self.low[1]))
    }

    pub fn size(self) -> Vector {
        [self.high[0] - self.low[0], self.high[1] - self.low[1]]
    }

    pub fn shifted(mut self, axis: Axis, distance: i64) -> Self {
        self.low[axis] += distance;
        self.high[axis] += distance;
        self
    }

    /// Its mirror image in the line through the origin across `axis`.
    pub fn mirrored(mut self, axis: Axis) -> Self {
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
    pub fn shared(self, other: Self, axis: Axis) -> i64 {
        self.high[axis].min(other.high[axis]) - self.low[axis].max(other.low[axis])
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.shared(other, Axis::X).min(self.shared(other, Axis::Y)) > 0
    }

    /// Whether the two have a point in common.
    #[inline(always)]
    pub fn meets(self, other: Self) -> bool {
        let meets_on = |axis: Axis| (self.low[axis] <= other.high[axis]) & (other.low[axis] <= self.high[axis]);
        meets_on(Axis::X) & meets_on(Axis::Y)
    }

    /// The smallest tile that contains both.
    pub fn union(self, other: Self) -> Self {
        Self {
            low: Axis::BOTH.map(|axis| self.low[axis].min(other.low[axis])),
            high: Axis::BOTH.map(|axis| self.high[axis].max(other.high[axis])),
        }
    }

    pub fn contains(self, other: Self) -> bool {
        Axis::BOTH.into_iter().all(|axis| self.low[axis] <= other.low[axis] && other.high[axis] <= self.high[axis])
    }
}
