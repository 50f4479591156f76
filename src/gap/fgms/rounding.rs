//! Rounds the configuration LP by the method of conditional expectations.

use super::{Configuration, Master};
use crate::gap::Offer;
use crate::gap::knapsack::{Knapsack, Method};
use crate::gap::packing::Packing;

/// Lighter columns are the LP solver's noise.
const LEAST_WEIGHT: f64 = 1e-7;

/// The chance that an undecided bin draws an item, and what the item earns there.
#[derive(Clone, Copy)]
struct Chance {
    bin: usize,
    profit: f64,
    probability: f64,
}

/// If each bin drew a configuration by its weight and each item went to the best bin that drew it, the expected
/// profit would be at least 1 - 1/e of the LP's. This decides one bin after another without lowering that expectation.
pub(super) fn round(master: &Master, weights: &[f64]) -> Packing {
    let problem = master.problem;
    let mut support: Vec<Vec<(&Configuration, f64)>> = vec![Vec::new(); master.twins.len()];
    for (column, &weight) in master.columns.iter().zip(weights).filter(|&(_, &weight)| weight > LEAST_WEIGHT) {
        support[column.run].push((column, weight));
    }
    let chances = chances(master, &support);

    let mut packing = Packing::empty(problem);
    let mut knapsack = Knapsack::new(Method::Search);
    for (bins, columns) in master.twins.iter().zip(&support) {
        for bin in bins.clone() {
            let offers = problem.offers(bin);
            let gain =
                |offer: &Offer| expected_gain(offer.profit, packing.earned(offer.item), &chances[offer.item], bin);
            let mut best = knapsack.solve(problem.capacity(bin), offers, gain).profit;
            let mut chosen: Vec<usize> = knapsack.chosen().collect();
            // The proof needs a set as good as the LP's own, which a knapsack that was cut short may miss.
            for (column, _) in columns {
                let total: f64 = master.offers(column).map(|offer| gain(&offer)).sum();
                if total > best {
                    (best, chosen) = (total, column.offers.clone());
                }
            }
            for offer in chosen.into_iter().map(|index| offers[index]) {
                if offer.profit > packing.earned(offer.item) {
                    packing.put(bin, offer);
                }
            }
        }
    }
    packing
}

/// Each item's chances, most profitable first.
fn chances(master: &Master, support: &[Vec<(&Configuration, f64)>]) -> Vec<Vec<Chance>> {
    let mut chances: Vec<Vec<Chance>> = vec![Vec::new(); master.problem.item_count()];
    for (bins, columns) in master.twins.iter().zip(support) {
        for bin in bins.clone() {
            for &(column, weight) in columns {
                let probability = weight / bins.len() as f64;
                for Offer { item, profit, .. } in master.offers(column) {
                    match chances[item].last_mut().filter(|last| last.bin == bin) {
                        Some(last) => last.probability += probability,
                        None => chances[item].push(Chance { bin, profit, probability }),
                    }
                }
            }
        }
    }
    chances.iter_mut().for_each(|chances| chances.sort_by(|a, b| b.profit.total_cmp(&a.profit)));
    chances
}

/// How much an item is expected to gain from an offer of `profit`, beside the `earned` that it has from the bins
/// before `bin` and its chances in those after.
fn expected_gain(profit: f64, earned: f64, chances: &[Chance], bin: usize) -> f64 {
    let (mut gain, mut undrawn) = (0.0, 1.0);
    for chance in chances.iter().take_while(|chance| chance.profit > earned).filter(|chance| chance.bin > bin) {
        let probability = chance.probability.min(1.0);
        gain += undrawn * probability * (profit - chance.profit).max(0.0);
        undrawn *= 1.0 - probability;
    }
    gain + undrawn * (profit - earned).max(0.0)
}
