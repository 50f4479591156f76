//! The assignment LP.
//!
//! ```text
//! maximise    Σ profit(i,b) x(i,b)
//! subject to  Σ_b x(i,b) ≤ 1                       for each item i
//!             Σ_i size(i,b) x(i,b) ≤ capacity(b)   for each bin b
//!             x ≥ 0
//! ```
//! Twins share their variables and their row.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::allowance::allowance;
use super::lp::PackingLp;
use super::packing::Packing;
use super::{GapError, Offer, Problem};
use crate::Budget;

/// Up to this many offers, the LP is solved in one go.
const SMALL: usize = 5000;
/// Sifting ends after this many LPs, whatever is left to gain.
const MOST_ROUNDS: usize = 40;
/// A step of the work limit pays for this many multiplications in each of an LP's factorisations.
const MULTIPLICATIONS_PER_STEP: usize = 2;
/// The most variables that one bin gains in a round.
const NEW_PER_BIN: usize = 50;
/// Smaller reduced profits, as a part of the largest profit, are the solver's noise.
const LEAST_GAIN: f64 = 1e-6;

/// A fractional assignment.
pub(super) struct Fractional {
    /// For each run of twins, the offers in the LP and their values.
    pub shares: Vec<Vec<(Offer, f64)>>,
    /// The dual value of each item.
    pub prices: Vec<f64>,
}

/// Solves the LP, or gives the last answer if the budget expires, or `None` if there is none by then.
///
/// A complete graph poses millions of offers of which few matter. So a large LP starts from those in `start`, and
/// takes in others for as long as its duals say that they pay (sifting).
///
/// It fails if the solver does, or if the factorisations would exceed the work limit.
pub(super) fn solve(problem: &Problem, start: &Packing, budget: &Budget) -> Result<Option<Fractional>, GapError> {
    let (items, twins) = (problem.item_count(), problem.twins().collect::<Vec<_>>());
    let offers =
        || (0..twins.len()).flat_map(|run| problem.offers(twins[run].start).iter().map(move |&offer| (run, offer)));
    let load = |run: usize, offer: Offer| offer.size as f64 / problem.capacity(twins[run].start).max(1) as f64;
    let least_gain = LEAST_GAIN * problem.best_profits().into_iter().fold(0.0, f64::max);

    let mut lp =
        PackingLp::new(std::iter::repeat_n(1.0, items).chain(twins.iter().map(|bins| bins.len() as f64)).collect());
    let is_small = problem.offer_count() <= SMALL;
    let is_packed = |run: usize, offer: &Offer| start.bin_of(offer.item).is_some_and(|bin| twins[run].contains(&bin));
    let mut entering: Vec<_> = offers().filter(|(run, offer)| is_small || is_packed(*run, offer)).collect();
    let (mut columns, mut known, mut answer) = (Vec::new(), FxHashSet::default(), None);
    let mut work = allowance(problem.offer_count(), 1.0, budget);
    for _ in 0..MOST_ROUNDS {
        if entering.is_empty() {
            break;
        }
        for (run, offer) in entering {
            lp.add_column(offer.profit, [(offer.item, 1.0), (items + run, load(run, offer))]);
            known.insert((run, offer.item));
            columns.push((run, offer));
        }
        if !is_small {
            work.spend(lp.factorisation_cost() / MULTIPLICATIONS_PER_STEP);
        }
        if work.is_over() && !budget.expired() {
            return Err(GapError::Lp("the LP is too large for the work limit".to_owned()));
        }
        let Some(optimum) = lp.solve(budget)? else { break };
        let (item_prices, bin_prices) = optimum.prices.split_at(items);
        let gains = offers().map(|(run, offer)| {
            (offer.profit - item_prices[offer.item] - bin_prices[run] * load(run, offer), run, offer)
        });
        entering =
            choose(items, gains.filter(|&(gain, run, offer)| gain > least_gain && !known.contains(&(run, offer.item))));

        let mut shares = vec![Vec::new(); twins.len()];
        columns.iter().zip(optimum.values).for_each(|(&(run, offer), value)| shares[run].push((offer, value)));
        answer = Some(Fractional { shares, prices: item_prices.to_vec() });
    }
    Ok(answer)
}

/// Each item's best offer, and of those each bin's best few. A hash spreads items that are indifferent over the bins.
fn choose(items: usize, gains: impl Iterator<Item = (f64, usize, Offer)>) -> Vec<(usize, Offer)> {
    let mut best: Vec<Option<(f64, usize, Offer)>> = vec![None; items];
    for (gain, run, offer) in gains {
        let gain = gain * (1.0 + f64::from(FxBuildHasher.hash_one((run, offer.item)) as u16) * 1e-7);
        if best[offer.item].is_none_or(|(other, ..)| gain > other) {
            best[offer.item] = Some((gain, run, offer));
        }
    }
    let mut best: Vec<_> = best.into_iter().flatten().collect();
    best.sort_by(|a, b| a.1.cmp(&b.1).then(b.0.total_cmp(&a.0)));
    let by_bin = best.chunk_by(|a, b| a.1 == b.1);
    by_bin.flat_map(|bin| bin.iter().take(NEW_PER_BIN)).map(|&(_, run, offer)| (run, offer)).collect()
}
