//! The back end `fgms`: Fleischer, Goemans, Mirrokni and Sviridenko's e/(e-1)-approximation.

use std::convert::Infallible;
use std::ops::Range;

use super::configuration_lp::{self, Entry, Master, Oracle};
use super::knapsack::{Knapsack, Method};
use super::packing::{Bounded, Packing};
use super::{GapError, Offer, Problem, lagrangian, local_ratio};
use crate::Budget;
use crate::basics::work::Work;

/// Column generation ends when the bound is within this part of the LP's value.
const LP_GAP: f64 = 1e-3;
const PRICING: Method = Method::Within(0.01);

/// Solves the configuration LP, starting from the bins of `local-ratio`, and rounds it.
pub(super) fn solve(problem: &Problem, work: &mut Work) -> Result<Bounded, GapError> {
    let budget = work.budget;
    let start = local_ratio::solve(problem, PRICING, budget);
    let twins: Vec<_> = problem.twins().collect();
    let mut master = Master::new(problem.item_count(), 1, twins.iter().map(Range::len));
    for (run, bins) in twins.iter().enumerate() {
        for bin in bins.clone() {
            let inside = problem.offers(bin).iter().filter(|offer| start.packing.bin_of(offer.item) == Some(bin));
            master.add(run, inside.copied().collect(), 1.0);
        }
    }

    let mut oracle = Knapsacks { problem, twins: &twins, knapsack: Knapsack::new(Method::Search), budget };
    let mut bound = start.bound;
    if bound > start.packing.profit() * (1.0 + LP_GAP) {
        let Ok(outcome) = configuration_lp::generate(&mut master, &mut oracle, problem.best_profits(), LP_GAP, budget);
        bound = bound.min(outcome.bound);
        work.spend(outcome.work);
    }
    if budget.expired() {
        oracle.knapsack.method = Method::Greedy;
    }
    let mut packing = Packing::empty(problem);
    for place in master.round(&mut oracle).into_iter().flatten() {
        packing.put(twins[place.bin].start + place.copy, place.entry);
    }
    packing.fill(problem, oracle.knapsack.method);
    Ok(Bounded { packing, bound })
}

impl Entry for Offer {
    fn item(&self) -> usize {
        self.item
    }

    fn profit(&self) -> f64 {
        self.profit
    }
}

/// Finds the sets of each run of twins.
struct Knapsacks<'a> {
    problem: &'a Problem,
    twins: &'a [Range<usize>],
    knapsack: Knapsack,
    budget: &'a Budget,
}

impl Oracle for Knapsacks<'_> {
    type Entry = Offer;
    type Error = Infallible;

    fn offer_count(&self) -> usize {
        self.problem.offer_count()
    }

    fn propose(&mut self, run: usize, worth: impl Fn(usize, f64) -> f64) -> Vec<Offer> {
        let bin = self.twins[run].start;
        let offers = self.problem.offers(bin);
        self.knapsack.solve(self.problem.capacity(bin), offers, |offer| worth(offer.item, offer.profit));
        self.knapsack.chosen().map(|index| offers[index]).collect()
    }

    fn prove(&mut self, prices: &[f64], mut visit: impl FnMut(usize, Vec<Offer>)) -> Result<f64, Infallible> {
        let mut knapsack = Knapsack::new(if self.budget.expired() { Method::Greedy } else { PRICING });
        Ok(lagrangian::bound(self.problem, prices, &mut knapsack, |run, _, knapsack| {
            let offers = self.problem.offers(self.twins[run].start);
            visit(run, knapsack.chosen().map(|index| offers[index]).collect());
        }))
    }
}
