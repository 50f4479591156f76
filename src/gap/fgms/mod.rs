//! The back end `fgms`: Fleischer, Goemans, Mirrokni and Sviridenko's e/(e-1)-approximation.

mod rounding;

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::knapsack::{Knapsack, Method};
use super::lp::PackingLp;
use super::packing::{Bounded, Packing};
use super::{GapError, Offer, Problem, lagrangian, local_ratio};
use crate::Budget;

/// Column generation ends when the bound is within this part of the LP's value.
const LP_GAP: f64 = 1e-3;
const PRICING: Method = Method::Within(0.01);
/// Columns are sought at these mixes of the best prices so far and the LP's own, which swing wildly.
const SMOOTHING: [f64; 4] = [0.9, 0.7, 0.4, 0.0];

/// A set of items that fits one bin of a run of twins.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Configuration {
    run: usize,
    /// Ascending indices into the bin's offers.
    offers: Vec<usize>,
}

/// Solves the configuration LP by column generation and rounds it without randomness.
///
/// ```text
/// maximise    Σ profit(b,S) y(b,S)      over the bins b and the sets S that fit them
/// subject to  Σ_{b, S∋i} y(b,S) ≤ 1     for each item i
///             Σ_S y(b,S) ≤ 1            for each bin b
///             y ≥ 0
/// ```
/// Twins share their variables and their row. Each round costs one LP and a few knapsacks a bin.
pub(super) fn solve(problem: &Problem, budget: &Budget) -> Result<Bounded, GapError> {
    let start = local_ratio::solve(problem, PRICING, budget);
    let mut master = Master::new(problem, &start.packing);
    let mut weights = vec![1.0; master.columns.len()];
    let (mut value, mut bound) = (start.packing.profit(), start.bound);
    let items = problem.item_count();
    let mut knapsack = Knapsack::new(PRICING);
    let (mut best_prices, mut bound_at_best) = (problem.best_profits(), problem.uncapacitated_bound());

    while bound > value * (1.0 + LP_GAP) {
        let Some(optimum) = master.lp.solve(budget)? else { break };
        weights = optimum.values;
        value = master.columns.iter().zip(&weights).map(|(column, weight)| weight * master.profit(column)).sum();
        let (item_prices, bin_prices) = optimum.prices.split_at(items);
        let mut is_improvable = false;
        for mix in SMOOTHING {
            let prices: Vec<f64> =
                best_prices.iter().zip(item_prices).map(|(a, b)| mix * a + (1.0 - mix) * b).collect();
            let found = lagrangian::bound(problem, &prices, &mut knapsack, |run, _, knapsack| {
                let column = Configuration { run, offers: knapsack.chosen().collect() };
                let gain: f64 = master.offers(&column).map(|offer| offer.profit - item_prices[offer.item]).sum();
                if gain - bin_prices[run] > 1e-3 * LP_GAP * master.profit(&column) {
                    is_improvable |= master.add(column);
                }
            });
            if found < bound_at_best {
                (best_prices, bound_at_best) = (prices, found);
            }
        }
        bound = bound.min(bound_at_best);
        if !is_improvable {
            break;
        }
    }
    let mut packing = rounding::round(&master, &weights);
    packing.fill(problem, Method::Search);
    Ok(Bounded { packing, bound })
}

/// The configuration LP on the columns found so far.
struct Master<'a> {
    problem: &'a Problem,
    twins: Vec<Range<usize>>,
    columns: Vec<Configuration>,
    known: FxHashSet<Configuration>,
    lp: PackingLp,
}

impl<'a> Master<'a> {
    /// Starts with the contents of each bin in `packing`.
    fn new(problem: &'a Problem, packing: &Packing) -> Self {
        let twins: Vec<_> = problem.twins().collect();
        let limits = std::iter::repeat_n(1.0, problem.item_count()).chain(twins.iter().map(|bins| bins.len() as f64));
        let lp = PackingLp::new(limits.collect());
        let mut master = Self { problem, twins, columns: Vec::new(), known: FxHashSet::default(), lp };
        for (run, bins) in problem.twins().enumerate() {
            for bin in bins {
                let offers = problem.offers(bin);
                let inside = (0..offers.len()).filter(|&index| packing.bin_of(offers[index].item) == Some(bin));
                master.add(Configuration { run, offers: inside.collect() });
            }
        }
        master
    }

    /// Adds a column unless it is empty or known, and says whether it did.
    fn add(&mut self, mut column: Configuration) -> bool {
        column.offers.sort_unstable();
        if column.offers.is_empty() || !self.known.insert(column.clone()) {
            return false;
        }
        let bin_row = self.problem.item_count() + column.run;
        let rows: Vec<_> = self.offers(&column).map(|offer| offer.item).chain([bin_row]).collect();
        self.lp.add_column(self.profit(&column), rows.into_iter().map(|row| (row, 1.0)));
        self.columns.push(column);
        true
    }

    fn offers(&self, column: &Configuration) -> impl Iterator<Item = Offer> {
        let offers = self.problem.offers(self.twins[column.run].start);
        column.offers.iter().map(|&index| offers[index])
    }

    fn profit(&self, column: &Configuration) -> f64 {
        self.offers(column).map(|offer| offer.profit).sum()
    }
}
