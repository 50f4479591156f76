//! The back ends `greedy` and `local-ratio`.

use super::Problem;
use super::knapsack::{Knapsack, Method};
use super::packing::{Bounded, Packing};
use crate::Budget;

const BINS_PER_POLL: usize = 64;

/// Cohen, Katzir and Raz's local-ratio method: each bin in turn takes the items that gain most by moving there.
///
/// A knapsack of ratio r gives ratio 1 + r, at the cost of one knapsack a bin. The proof doubles as the bound: in any
/// assignment, an item earns at most what it ends up with here, plus its gain in the knapsack of its bin.
pub(super) fn solve(problem: &Problem, method: Method, budget: &Budget) -> Bounded {
    let mut packing = Packing::empty(problem);
    let mut knapsack = Knapsack::new(method);
    let mut gains = 0.0;
    for bin in 0..problem.bin_count() {
        if bin % BINS_PER_POLL == 0 && budget.expired() {
            knapsack.method = Method::Greedy;
        }
        gains +=
            packing.top_up(problem, bin, &mut knapsack, |packing, offer| offer.profit - packing.earned(offer.item));
    }
    let bound = (packing.profit() + gains).min(problem.uncapacitated_bound());
    packing.fill(problem, knapsack.method);
    Bounded { packing, bound }
}
