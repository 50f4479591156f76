//! How much work the bound may do.

use std::time::Duration;

use crate::Budget;

/// More would take much memory, and gain next to nothing.
const MOST_UNITS: f64 = 50.0;
/// A deadline gives one unit for each such time that is left.
const TIME_PER_UNIT: Duration = Duration::from_millis(60);
/// A generous time limit must not make a quick algorithm wait for its bound.
const MOST_UNITS_FROM_TIME: f64 = 10.0;

// The limits at one unit.
const EDGES: f64 = 6_000.0;
const CYCLES: f64 = 10_000.0;
const CYCLES_PER_EDGE: f64 = 30.0;
const LISTING_STEPS: f64 = 3e7;
const SWEEPS: f64 = 90.0;
/// By then the bound has all but stopped falling.
const MOST_SWEEPS: usize = 1000;

/// A multiple of the default work.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    units: f64,
}

impl Effort {
    /// As for the search, `effort` only counts without a deadline. The bound never does less than its default.
    pub fn new(effort: f64, budget: &Budget) -> Self {
        let from_time = |left: Duration| left.div_duration_f64(TIME_PER_UNIT).min(MOST_UNITS_FROM_TIME);
        Self { units: budget.remaining().map_or(effort, from_time).clamp(1.0, MOST_UNITS) }
    }

    /// The most edges for which the joint program is solved.
    pub fn edges(self) -> usize {
        (EDGES * self.units.sqrt()) as usize
    }

    /// The most cycles in a graph with so many edges, unless they are all triangles.
    pub fn cycles(self, edge_count: usize) -> usize {
        (CYCLES * self.units).min(CYCLES_PER_EDGE * edge_count as f64 * self.units.sqrt()) as usize
    }

    /// The most looks at an edge that listing the cycles may take.
    pub fn listing_steps(self) -> usize {
        (LISTING_STEPS * self.units) as usize
    }

    /// The sweeps of the joint program.
    pub fn sweeps(self) -> usize {
        MOST_SWEEPS.min((SWEEPS * self.units) as usize)
    }
}
