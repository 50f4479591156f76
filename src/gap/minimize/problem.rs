//! A GAP instance with costs.

use crate::gap::{GapError, Offer, Problem};

/// Items that each need a bin, and bins that each list the items they would take and at what cost.
#[derive(Clone, Debug, PartialEq)]
pub struct CostProblem(pub(in crate::gap) Problem);

impl CostProblem {
    /// A problem with this many items and no bins yet.
    pub fn new(item_count: usize) -> Self {
        Self(Problem::new(item_count))
    }

    /// Adds the next bin. The `profit` of each offer is its cost, and may be zero.
    ///
    /// # Errors
    /// If an offer names no item of the problem, names one twice, or has a cost outside 0 to [`Problem::MAX_PROFIT`].
    pub fn add_bin(&mut self, capacity: u64, offers: impl IntoIterator<Item = Offer>) -> Result<(), GapError> {
        self.0.push_twins(1, capacity, self.0.checked(offers)?);
        Ok(())
    }

    /// The number of items.
    pub fn item_count(&self) -> usize {
        self.0.item_count()
    }

    /// The number of bins.
    pub fn bin_count(&self) -> usize {
        self.0.bin_count()
    }

    /// The cost of giving each item the stated bin, or `None` if a bin refuses its item or overflows.
    pub fn cost_of(&self, assignment: &[usize]) -> Option<f64> {
        self.0.profit_of(&assignment.iter().copied().map(Some).collect::<Vec<_>>())
    }
}

/// Reads the profits as costs. A [`Problem`] has dropped its offers of profit zero.
impl From<Problem> for CostProblem {
    fn from(problem: Problem) -> Self {
        Self(problem)
    }
}
