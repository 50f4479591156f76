//! What has coordinates in a proof: the boxes and, if the instance fixes space, its obstacles and the origin.
//!
//! The origin is a body without extent. Frame, pins and obstacles are then difference constraints like any other.

use super::axes;
use crate::{Instance, Layout, Length, Point, Rect};

/// `x[to] - x[from] <= length` along `axis`.
#[derive(Clone, Copy)]
pub(super) struct Tie {
    pub axis: usize,
    pub from: usize,
    pub to: usize,
    pub length: i64,
}

#[derive(Clone)]
pub(super) struct Bodies {
    pub extents: [Vec<i64>; 2],
    /// What can stand for "strictly less".
    pub margin: i64,
    box_count: usize,
    /// The corners of the bodies after the boxes, of which the origin is the last.
    corners: Vec<Point>,
    ties: Vec<Tie>,
}

impl Bodies {
    pub fn of(instance: &Instance) -> Self {
        let (n, space) = (instance.box_count(), instance.space());
        let (mut extents, mut ties) = (axes::extents(instance), Vec::new());
        let mut corners: Vec<Point> = space.obstacles.iter().map(|obstacle| obstacle.corner()).collect();
        let origin = n + corners.len();
        let mut confine = |body: usize, least: Point, most: Point| {
            for (axis, least, most) in [(0, least.x, most.x), (1, least.y, most.y)] {
                ties.push(Tie { axis, from: origin, to: body, length: most.ticks() });
                ties.push(Tie { axis, from: body, to: origin, length: -least.ticks() });
            }
        };
        for (index, size) in instance.sizes().iter().enumerate() {
            match (space.pins.get(&index), space.frame) {
                (Some(&pin), _) => confine(index, pin, pin),
                (None, Some(frame)) => {
                    confine(index, Point::default(), Point::new(frame.width - size.width, frame.height - size.height));
                }
                (None, None) => {}
            }
        }
        corners.iter().zip(n..).for_each(|(&corner, body)| confine(body, corner, corner));
        if !space.is_free() {
            corners.push(Point::default());
            let sizes = || space.obstacles.iter().copied().map(Rect::size);
            extents[0].extend(sizes().map(|size| size.width.ticks()).chain([0]));
            extents[1].extend(sizes().map(|size| size.height.ticks()).chain([0]));
        }
        Self { margin: axes::margin(instance, extents[0].len()), extents, box_count: n, corners, ties }
    }

    pub fn count(&self) -> usize {
        self.extents[0].len()
    }

    /// The constraints that hold in every layout.
    pub fn ties(&self) -> &[Tie] {
        &self.ties
    }

    /// The pairs that may not overlap: a box, and a later box or an obstacle.
    pub fn disjoint_pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (n, solid) = (self.box_count, self.box_count + self.corners.len().saturating_sub(1));
        (0..solid).flat_map(move |v| (0..v.min(n)).map(move |u| (u, v)))
    }

    /// The x and the y coordinates of all bodies.
    pub fn coordinates(&self, layout: &Layout) -> [Vec<i64>; 2] {
        let points = layout.positions().iter().chain(&self.corners);
        [points.clone().map(|point| point.x.ticks()).collect(), points.map(|point| point.y.ticks()).collect()]
    }

    /// The layout of the boxes, from coordinates of all bodies that meet the ties.
    pub fn layout(&self, coordinates: [Vec<Length>; 2]) -> Layout {
        axes::layout(coordinates.map(|all| {
            let origin = all[self.box_count..].last().copied().unwrap_or_default();
            all[..self.box_count].iter().map(|&at| at - origin).collect()
        }))
    }
}
