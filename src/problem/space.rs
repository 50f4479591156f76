//! The space that an instance fixes.

use std::collections::BTreeMap;

use super::overlap::covered_area;
use crate::{Length, Point, Rect, Size};

/// A frame, obstacles and pinned boxes. Start from `Space::default()`, which is the free plane, and assign fields.
///
/// ```
/// use max_crown::{Edge, Instance, Options, Point, Size, Space, solve};
///
/// // In a frame of one row, the box that is pinned at the left end has one neighbour only.
/// let edges = [1, 2].map(|target| Edge { source: 0, target, profit: target as f64 });
/// let mut space = Space::default();
/// space.frame = Some(Size::from_units(10, 1));
/// space.pins.insert(0, Point::default());
/// let instance = Instance::from_parts("row", [Size::from_units(3, 1); 3], edges)?.with_space(space)?;
/// let solution = solve(&instance, "auto", &Options::default())?;
/// assert_eq!((solution.profit, solution.optimal), (2.0, true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Space {
    /// Every box lies inside a rectangle of this size that starts at (0, 0).
    pub frame: Option<Size>,
    /// No box overlaps these. They may overlap each other, and reach beyond the frame.
    pub obstacles: Vec<Rect>,
    /// The boxes that stay where they are, by index, with their smallest coordinates.
    pub pins: BTreeMap<usize, Point>,
}

impl Space {
    /// The most obstacles.
    pub const MAX_OBSTACLES: usize = 10_000;
    /// How far solvers go from the origin: enough for any layout, and too little for any sum to overflow.
    pub(crate) const REACH: Length = Length::from_units(2_100_000_000);

    /// Whether nothing is fixed.
    pub fn is_free(&self) -> bool {
        self.frame.is_none() && self.obstacles.is_empty() && self.pins.is_empty()
    }

    /// The frame, or without one all that solvers reach.
    pub(crate) fn bounds(&self) -> Rect {
        let everywhere = Rect { left: -Self::REACH, bottom: -Self::REACH, right: Self::REACH, top: Self::REACH };
        self.frame.map_or(everywhere, |frame| Rect::at(Point::default(), frame))
    }

    /// The area within the bounds that no obstacle covers, in square ticks.
    pub(crate) fn room(&self) -> i128 {
        let inside: Vec<Rect> = self.obstacles.iter().filter_map(|rect| rect.intersection(self.bounds())).collect();
        self.bounds().size().square_ticks() - covered_area(&inside)
    }
}
