//! The bound that comes from charging a price for each item instead of packing it only once.

use super::Problem;
use super::knapsack::{Knapsack, Value};
use crate::basics::units::Units;

/// The sum of the prices and of each bin's best knapsack at those prices, rounded up. No assignment exceeds it,
/// whatever the prices are. `visit` sees the number of each run of twins with its solved knapsack.
pub(super) fn bound(
    problem: &Problem,
    prices: &[f64],
    knapsack: &mut Knapsack,
    mut visit: impl FnMut(usize, Value, &Knapsack),
) -> f64 {
    let scale = problem.scale();
    scale.float_up(whole_bound(problem, prices, knapsack, |run, Value { profit, bound }, knapsack| {
        visit(run, Value { profit: scale.float_down(profit), bound: scale.float_up(bound) }, knapsack);
    }))
}

/// The same in the units of the problem's scale.
pub(super) fn whole_bound(
    problem: &Problem,
    prices: &[f64],
    knapsack: &mut Knapsack,
    mut visit: impl FnMut(usize, Value<Units>, &Knapsack),
) -> Units {
    let scale = problem.scale();
    // A price below zero would break the bound, and one above the item's best profit would only raise it.
    let whole = |(&price, best): (&f64, f64)| if price > 0.0 { scale.up(price.min(best)) } else { 0 };
    let prices: Vec<Units> = prices.iter().zip(problem.best_profits()).map(whole).collect();
    let mut bound: Units = prices.iter().sum();
    for (run, bins) in problem.twins().enumerate() {
        let offers = problem.offers(bins.start).iter();
        let worths = offers.map(|offer| (offer.size, scale.up(offer.profit) - prices[offer.item]));
        let value = knapsack.solve_whole(problem.capacity(bins.start), worths);
        bound += value.bound * bins.len() as Units;
        visit(run, value, knapsack);
    }
    bound
}
