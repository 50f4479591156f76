//! A limit on work that does not depend on the clock.

use crate::Budget;

const STEPS_PER_POLL: u64 = 20_000;

/// Counts steps, and ends a search at their limit or when the budget expires.
pub(crate) struct Work<'a> {
    pub budget: &'a Budget,
    limit: u64,
    spent: u64,
    next_poll: u64,
}

impl<'a> Work<'a> {
    pub fn up_to(limit: u64, budget: &'a Budget) -> Self {
        Self { budget, limit, spent: 0, next_poll: 0 }
    }

    /// Runs `task` on at most `steps` of the steps that are left.
    pub fn part<T>(&mut self, steps: u64, task: impl FnOnce(&mut Self) -> T) -> T {
        let mut part = Self::up_to(steps.min(self.limit.saturating_sub(self.spent)), self.budget);
        let outcome = task(&mut part);
        self.spent += part.spent;
        outcome
    }

    pub fn spend(&mut self, steps: usize) {
        self.spent += steps as u64;
    }

    /// Counts steps, and says whether any are left.
    pub fn try_spend(&mut self, steps: usize) -> bool {
        self.spend(steps);
        !self.is_over()
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    pub fn is_over(&mut self) -> bool {
        if self.spent >= self.next_poll {
            self.next_poll = self.spent + STEPS_PER_POLL;
            if self.budget.expired() {
                self.limit = 0;
            }
        }
        self.spent >= self.limit
    }
}
