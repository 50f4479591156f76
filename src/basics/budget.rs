//! When a computation has to stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// An optional deadline and an optional interrupt flag. The default never expires.
#[derive(Clone, Debug, Default)]
pub struct Budget {
    deadline: Option<Instant>,
    interrupt: Option<Arc<AtomicBool>>,
}

impl Budget {
    /// Expires `duration` from now.
    pub fn within(duration: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(duration), interrupt: None }
    }

    /// Also expires as soon as `flag` is set.
    pub fn with_interrupt(self, flag: Arc<AtomicBool>) -> Self {
        Self { interrupt: Some(flag), ..self }
    }

    /// Whether the deadline has passed or the flag is set.
    pub fn expired(&self) -> bool {
        self.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// The time left, if there is a deadline.
    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// The same budget with its deadline, if any, moved forward by `reserve`.
    pub fn sooner_by(&self, reserve: Duration) -> Self {
        let deadline = self.remaining().map(|left| Instant::now() + left.saturating_sub(reserve));
        Self { deadline, interrupt: self.interrupt.clone() }
    }

    /// The same budget, ending after `limit` at the latest.
    pub(crate) fn at_most(&self, limit: Duration) -> Self {
        let deadline = self.deadline.into_iter().chain(Instant::now().checked_add(limit)).min();
        Self { deadline, interrupt: self.interrupt.clone() }
    }

    /// A budget with the given part (0 to 1) of the time left, and the same flag.
    pub(crate) fn share(&self, part: f64) -> Self {
        let deadline = self.remaining().map(|left| Instant::now() + left.mul_f64(part));
        Self { deadline, interrupt: self.interrupt.clone() }
    }
}
