//! Positions for the boxes of an instance.

use crate::{Instance, Point, Rect};

/// The smallest coordinates of each box, in the instance's order. [`verify`](crate::verify) says what it is worth.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    positions: Vec<Point>,
}

impl Layout {
    /// A layout from one position for each box.
    pub fn new(positions: Vec<Point>) -> Self {
        Self { positions }
    }

    /// The position of each box.
    pub fn positions(&self) -> &[Point] {
        &self.positions
    }

    /// The rectangle that each box covers.
    pub fn rects<'a>(&'a self, instance: &'a Instance) -> impl Iterator<Item = Rect> + 'a {
        self.positions.iter().zip(instance.sizes()).map(|(&corner, &size)| Rect::at(corner, size))
    }

    /// The smallest rectangle around all boxes, if there are any.
    pub fn bounding_box(&self, instance: &Instance) -> Option<Rect> {
        self.rects(instance).reduce(Rect::union)
    }

    /// The boxes' area over that of the bounding box.
    pub fn compactness(&self, instance: &Instance) -> f64 {
        let covered: f64 = instance.sizes().iter().map(|size| size.area()).sum();
        self.bounding_box(instance).map_or(1.0, |frame| covered / frame.size().area())
    }

    /// The same layout, moved so that its smallest coordinates are zero.
    pub(crate) fn at_origin(mut self) -> Self {
        let x = self.positions.iter().map(|point| point.x).min().unwrap_or_default();
        let y = self.positions.iter().map(|point| point.y).min().unwrap_or_default();
        for point in &mut self.positions {
            *point = Point::new(point.x - x, point.y - y);
        }
        self
    }
}
