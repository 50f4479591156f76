//! How much work a back end may do. A step is about one look at an offer or a knapsack state.

use crate::Budget;
use crate::basics::work::Work;

/// Steps that the problems of one instance share.
const SHARED_STEPS: f64 = 1e8;
/// Steps that a problem gets beside those, for each of its offers.
const STEPS_PER_OFFER: u64 = 1000;

/// The work for a problem with this many offers and this `share` (0 to 1) of its instance.
pub(super) fn allowance(offers: usize, share: f64, budget: &Budget) -> Work<'_> {
    Work::up_to((SHARED_STEPS * share) as u64 + STEPS_PER_OFFER * offers as u64, budget)
}
