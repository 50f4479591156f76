//! How far a run has come.

use std::sync::{Arc, Mutex, PoisonError};

/// The best profit at one moment of a run.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// Seconds since [`solve`](crate::solve) was called.
    pub seconds: f64,
    /// The best profit by then.
    pub profit: f64,
}

/// What [`solve_with_progress`](crate::solve_with_progress) tells its callback. Only the final
/// [`Solution`](crate::Solution) is verified.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Status {
    /// Seconds since the call.
    pub seconds: f64,
    /// The best profit so far, once there is a layout.
    pub profit: Option<f64>,
    /// The lowest upper bound so far, once there is one.
    pub upper_bound: Option<f64>,
}

/// Where solvers post figures for the whole instance. Nobody reads the default one.
#[derive(Clone, Debug, Default)]
pub(crate) struct Monitor(Option<Arc<Mutex<Status>>>);

impl Monitor {
    pub fn watched() -> Self {
        Self(Some(Arc::default()))
    }

    pub fn post_profit(&self, profit: f64) {
        self.update(|status| status.profit = Some(status.profit.map_or(profit, |best| best.max(profit))));
    }

    pub fn post_bound(&self, bound: f64) {
        self.update(|status| status.upper_bound = Some(status.upper_bound.map_or(bound, |best| best.min(bound))));
    }

    pub fn status(&self, seconds: f64) -> Status {
        let mut copy = Status::default();
        self.update(|status| copy = *status);
        Status { seconds, ..copy }
    }

    fn update(&self, change: impl FnOnce(&mut Status)) {
        if let Some(status) = &self.0 {
            change(&mut status.lock().unwrap_or_else(PoisonError::into_inner));
        }
    }
}
