//! The price of room in each merged bin, by the ellipsoid method.
//!
//! ```text
//! minimise   Σ_kinds rate · capacity + μ · most items + Σ_items max(0, max_kinds worth − rate · size − μ)
//! ```
//! This is the dual of the merged LP. The rates are the Lagrange multipliers of the capacities, and μ is that of the
//! cardinality constraint `items packed ≤ most items`. With four variables, none negative, a few hundred sweeps solve it
//! for any number of items. Any rates give a true bound, so the floats here decide only how good it is.

use std::array::from_fn;

use super::kinds::{KINDS, Kind};
use crate::basics::units::Units;
use crate::basics::work::Work;

/// The rates, and then μ.
type Vector = [f64; KINDS + 1];

/// What room costs in each kind, and what any seat costs beside that.
#[derive(Clone, Copy)]
pub(super) struct Rates {
    pub room: [Units; KINDS],
    /// The multiplier μ of the cardinality constraint.
    pub cardinality: Units,
    /// No assignment packs more items.
    pub most_items: usize,
}

const MOST_SWEEPS: usize = 1500;
/// The search ends this near the minimum, as a part of the least worth.
const PRECISION: f64 = 1e-4;

/// There is no cardinality constraint, and μ is zero, unless `most_items` is given.
pub(super) fn find(kinds: &[Kind; KINDS], item_count: usize, most_items: Option<usize>, work: &mut Work) -> Rates {
    // Worths count as parts of their total and sizes as parts of their bin, which puts the minimum in the unit cube.
    let (mut worths, mut loads) = (vec![[0.0; KINDS]; item_count], vec![[0.0; KINDS]; item_count]);
    for (number, kind) in kinds.iter().enumerate() {
        for choice in kind.choices {
            worths[choice.item][number] = choice.worth as f64;
            loads[choice.item][number] = choice.size as f64 / kind.capacity.max(1) as f64;
        }
    }
    let total: f64 = worths.iter().map(|worths| worths.iter().copied().fold(0.0, f64::max)).sum();
    worths.iter_mut().flatten().for_each(|worth| *worth /= total);
    let least = worths.iter().flatten().copied().filter(|&worth| worth > 0.0).fold(1.0, f64::min);

    let mut ellipsoid = Ellipsoid::around_unit_cube(KINDS + usize::from(most_items.is_some()));
    let most_items = most_items.unwrap_or(item_count).max(1);
    let item_load = 1.0 / most_items as f64;
    let (mut best, mut lowest) = ([0.0; KINDS + 1], 1.0);
    for _ in 0..MOST_SWEEPS {
        let rates = ellipsoid.centre;
        if let Some(negative) = rates.iter().position(|&rate| rate < 0.0) {
            ellipsoid.cut(from_fn(|kind| -f64::from(kind == negative)));
            continue;
        }
        let (mut value, mut slope) = (rates.iter().sum::<f64>(), [1.0; KINDS + 1]);
        for (worths, loads) in worths.iter().zip(&loads) {
            let reduced: [f64; KINDS] =
                from_fn(|kind| worths[kind] - rates[kind] * loads[kind] - rates[KINDS] * item_load);
            let kind = (1..KINDS).fold(0, |best, kind| if reduced[kind] > reduced[best] { kind } else { best });
            if reduced[kind] > 0.0 {
                value += reduced[kind];
                slope[kind] -= loads[kind];
                slope[KINDS] -= item_load;
            }
        }
        if value <= lowest {
            (best, lowest) = (rates, value);
        }
        work.spend(item_count / 2);
        if ellipsoid.cut(slope) < PRECISION * least || work.is_over() {
            break;
        }
    }
    let room = from_fn(|kind| (best[kind] * total / kinds[kind].capacity.max(1) as f64) as Units);
    Rates { room, cardinality: (best[KINDS] * total * item_load) as Units, most_items }
}

/// The points centre + axes · u with |u| ≤ 1.
struct Ellipsoid {
    centre: Vector,
    axes: [Vector; KINDS + 1],
    dimension: usize,
}

impl Ellipsoid {
    /// The coordinates from `dimension` on stay zero.
    fn around_unit_cube(dimension: usize) -> Self {
        let centre = from_fn(|row| 0.25 * f64::from(row < dimension));
        Self {
            centre,
            axes: from_fn(|row| from_fn(|column| 1.5 * f64::from(row == column && row < dimension))),
            dimension,
        }
    }

    /// Shrinks to the half in which a function of this `slope` falls. Returns how far it could fall there.
    fn cut(&mut self, slope: Vector) -> f64 {
        let dot = |a: &Vector, b: &Vector| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let normal: Vector = from_fn(|column| dot(&self.axes.map(|row| row[column]), &slope));
        let width = dot(&normal, &normal).sqrt();
        if width > 0.0 {
            let (normal, n) = (normal.map(|entry| entry / width), self.dimension as f64);
            let (across, along) = (n / (n * n - 1.0).sqrt(), n / (n + 1.0));
            for (centre, row) in self.centre.iter_mut().zip(&mut self.axes) {
                let reach = dot(row, &normal);
                *centre -= reach / (n + 1.0);
                *row = from_fn(|column| across * row[column] + (along - across) * reach * normal[column]);
            }
        }
        width
    }
}
