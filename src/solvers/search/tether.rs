//! What a box pays for lying away from its place in a start.
//!
//! With the stability s, the search maximises
//!
//! ```text
//! profit − s / (1 − s) · PRICE · likely profit · mean distance from home / diagonal
//! ```

use super::scores::Score;
use super::tile::Tile;
use crate::{Instance, Point, Rect};

/// At a stability of one half, moving all boxes by a tenth of the diagonal costs a tenth of this part of the profit.
const PRICE: f64 = 1.0;
/// At a stability of 1, the boxes that cannot stay pay as at this one.
const MOST_STABILITY: f64 = 0.99;
/// No sum of such costs overflows.
const MOST_COST: f64 = (1_u64 << 40) as f64;

/// The homes of the boxes in a start, and how much they matter.
#[derive(Clone, Copy)]
pub(crate) struct Homes<'a> {
    pub corners: &'a [Option<Point>],
    pub stability: f64,
}

pub(super) struct Tether {
    homes: Vec<Option<Point>>,
    cost_per_unit: f64,
}

impl Tether {
    /// `None` if moving is free. `likely_score` is about what a good layout scores.
    pub fn new(instance: &Instance, Homes { corners, stability }: Homes, likely_score: f64) -> Option<Self> {
        let rects =
            || corners.iter().zip(instance.sizes()).filter_map(|(&corner, &size)| Some(Rect::at(corner?, size)));
        let all = rects().reduce(Rect::union).filter(|_| stability > 0.0)?;
        let diagonal = all.corner().distance(Point::new(all.right, all.top));
        let weight = stability.min(MOST_STABILITY) / (1.0 - stability.min(MOST_STABILITY));
        let cost_per_unit = weight * PRICE * likely_score / (rects().count() as f64 * diagonal);
        Some(Self { homes: corners.to_vec(), cost_per_unit })
    }

    pub fn home(&self, index: usize) -> Option<Point> {
        self.homes.get(index).copied().flatten()
    }

    pub fn cost(&self, index: usize, tile: Tile) -> Score {
        self.home(index)
            .map_or(0, |home| (self.cost_per_unit * home.distance(tile.corner())).ceil().min(MOST_COST) as Score)
    }
}
