//! A deterministic limit on the steps taken, beside the budget.

use crate::Budget;

const STEPS_PER_POLL: usize = 10_000;

pub(super) struct Work<'a> {
    left: usize,
    budget: &'a Budget,
}

impl<'a> Work<'a> {
    pub fn new(steps: usize, budget: &'a Budget) -> Self {
        Self { left: if budget.expired() { 0 } else { steps }, budget }
    }

    /// Counts steps, and says whether any are left.
    pub fn spend(&mut self, steps: usize) -> bool {
        let left = self.left.saturating_sub(steps);
        let is_poll_due = left / STEPS_PER_POLL < self.left / STEPS_PER_POLL;
        self.left = if is_poll_due && self.budget.expired() { 0 } else { left };
        self.left > 0
    }
}
