//! The back ends `greedy` and `local-ratio`.

use super::packing::{Bounded, Packing, Proven};
use super::{Knapsack, Method, Offer, Problem};
use crate::Budget;
use crate::basics::units::Units;

const BINS_PER_POLL: usize = 64;

/// Cohen, Katzir and Raz's local-ratio method: each bin in turn takes the items that gain most by moving there.
///
/// A knapsack of ratio r gives ratio 1 + r, at the cost of one knapsack a bin. The proof doubles as the bound: in any
/// assignment, an item earns at most what it ends up with here, plus its gain in the knapsack of its bin.
pub(super) fn prove(problem: &Problem, method: Method, budget: &Budget) -> Proven {
    let scale = problem.scale();
    let mut packing = Packing::empty(problem);
    let mut knapsack = Knapsack::new(method);
    let mut bound: Units = 0;
    for bin in 0..problem.bin_count() {
        if bin % BINS_PER_POLL == 0 && budget.expired() {
            knapsack.method = Method::Greedy;
        }
        let gain = |offer: &Offer| {
            let earned = packing.earned(offer.item);
            (offer.size, if offer.profit > earned { scale.up(offer.profit) - scale.up(earned) } else { 0 })
        };
        let offers = problem.offers(bin);
        let gained = knapsack.solve_whole(problem.capacity(bin), offers.iter().map(gain));
        knapsack.chosen().for_each(|index| packing.put(bin, offers[index]));
        bound += gained.profit + gained.bound;
    }
    packing.fill(problem, knapsack.method);
    let uncapacitated = problem.best_profits().into_iter().map(|profit| scale.up(profit)).sum();
    Proven { packing, bound: bound.min(uncapacitated) }
}

/// The same with its bound as a float.
pub(super) fn solve(problem: &Problem, method: Method, budget: &Budget) -> Bounded {
    let Proven { packing, bound } = prove(problem, method, budget);
    Bounded { packing, bound: problem.scale().float_up(bound) }
}
