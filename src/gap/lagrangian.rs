//! The bound that comes from charging a price for each item instead of packing it only once.

use super::Problem;
use super::knapsack::{Knapsack, Value};

/// The sum of the prices and of each bin's best knapsack at those prices, which no assignment exceeds if no price is
/// negative. `visit` sees the number of each run of twins with its solved knapsack.
pub(super) fn bound(
    problem: &Problem,
    prices: &[f64],
    knapsack: &mut Knapsack,
    mut visit: impl FnMut(usize, Value, &Knapsack),
) -> f64 {
    let mut bound: f64 = prices.iter().sum();
    for (run, bins) in problem.twins().enumerate() {
        let (capacity, offers) = (problem.capacity(bins.start), problem.offers(bins.start));
        let value = knapsack.solve(capacity, offers, |offer| offer.profit - prices[offer.item]);
        bound += value.bound * bins.len() as f64;
        visit(run, value, knapsack);
    }
    bound
}
