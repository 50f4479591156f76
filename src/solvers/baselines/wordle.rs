//! `wordle`, the baseline that ignores the edges.

use std::f64::consts::TAU;

use rand::RngExt;
use rustc_hash::FxHashMap;

use crate::basics::rng;
use crate::contract::entry::{Algorithm, Chance, Procedure, near_linear};
use crate::contract::input_class::InputClass;
use crate::contract::proposal::Proposal;
use crate::{Instance, Layout, Length, Options, Point, Rect, Size, SolveError};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "wordle",
    summary: "baseline: largest box first, each at the first free place on a spiral",
    source: "Viégas, Wattenberg and Feinberg",
    input: InputClass::Any,
    gap: None,
    ratio: |_| None,
    chance: Chance::Layout,
    cost: near_linear,
    procedure: Procedure::Construct(run),
};

/// The spiral's step, as a part of the box's mean side, or of the radius where that is more.
const STEP_PER_SIDE: f64 = 0.25;
const STEP_PER_RADIUS: f64 = 0.03;
/// A spiral starts this many mean sides inside the last box's radius. Further in, all is taken.
const SIDES_INWARD: f64 = 5.0;

/// Places lie on the size grid, as they would on pixels, so that a contact is rare but possible. Each box tries a
/// bounded number of places for each doubling of the radius.
fn run(instance: &Instance, options: &Options) -> Result<Proposal, SolveError> {
    let (sizes, grid) = (instance.sizes(), instance.size_grid());
    let mut order: Vec<usize> = (0..sizes.len()).collect();
    order.sort_by(|&a, &b| sizes[b].area().total_cmp(&sizes[a].area()));
    let mut rng = rng::seeded(options.seed);
    let mut placed = Placed::new(sizes);
    let mut positions = vec![Point::default(); sizes.len()];
    let mut radius = 0.0_f64;
    for index in order {
        if options.budget.expired() {
            return Err(SolveError::Stopped { algorithm: ALGORITHM.name });
        }
        let (size, side) = (sizes[index], sizes[index].area().sqrt());
        let snap =
            |centre: f64, extent: Length| grid * ((centre - extent.to_f64() / 2.0) / grid.to_f64()).round() as i64;
        let mut angle = TAU * rng.random::<f64>();
        radius = (radius - SIDES_INWARD * side).max(0.0);
        loop {
            positions[index] =
                Point::new(snap(radius * angle.cos(), size.width), snap(radius * angle.sin(), size.height));
            if placed.try_add(Rect::at(positions[index], size)) {
                break;
            }
            let step = (STEP_PER_SIDE * side).max(STEP_PER_RADIUS * radius);
            let turn = step / radius.max(step);
            (angle, radius) = (angle + turn, radius + step * turn / TAU);
        }
    }
    Ok(Proposal::new(Layout::new(positions)))
}

/// The boxes so far, filed under each cell of a grid that they meet.
struct Placed {
    cell: [i64; 2],
    cells: FxHashMap<(i64, i64), Vec<Rect>>,
    /// The box that was in the way last, and most likely still is.
    obstacle: Option<Rect>,
}

impl Placed {
    /// No box spans more than this many cells in one direction.
    const MOST_CELLS: i64 = 256;

    fn new(sizes: &[Size]) -> Self {
        let cell = [|size: &Size| size.width.ticks(), |size: &Size| size.height.ticks()].map(|extent| {
            let mean = sizes.iter().map(extent).sum::<i64>() / sizes.len().max(1) as i64;
            mean.max(sizes.iter().map(extent).max().unwrap_or(0) / Self::MOST_CELLS)
        });
        Self { cell, cells: FxHashMap::default(), obstacle: None }
    }

    /// Adds the rectangle unless it overlaps one, and says whether it did.
    fn try_add(&mut self, rect: Rect) -> bool {
        if self.obstacle.is_some_and(|obstacle| obstacle.overlaps(rect)) {
            return false;
        }
        let span = |low: Length, high: Length, cell: i64| low.ticks().div_euclid(cell)..=high.ticks().div_euclid(cell);
        let rows = span(rect.bottom, rect.top, self.cell[1]);
        let keys =
            span(rect.left, rect.right, self.cell[0]).flat_map(|column| rows.clone().map(move |row| (column, row)));
        self.obstacle =
            keys.clone().filter_map(|key| self.cells.get(&key)).flatten().copied().find(|other| other.overlaps(rect));
        if self.obstacle.is_none() {
            keys.for_each(|key| self.cells.entry(key).or_default().push(rect));
        }
        self.obstacle.is_none()
    }
}
