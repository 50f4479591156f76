//! The back ends `ptas` and `exact`, which share one branch and bound.

mod subgradient;

use super::knapsack::{Knapsack, Method};
use super::packing::{Bounded, Packing};
use super::{GapError, Offer, Problem, TOLERANCE, local_ratio, lp_rounding};
use crate::Budget;

/// Finds a packing within 1 + `epsilon` of the optimum, which is an optimum if `epsilon` is zero.
///
/// An offer is large if it earns more than ε/m of the first packing found, for m bins. The search guesses the large
/// offers, of which a packing holds O(m/ε), and rounds an LP for the small ones, which loses at most one of them a
/// bin. So it has n^O(m/ε) leaves. With ε = 0 every offer is large. A branch ends as soon as its Lagrangian bound is
/// within 1 + ε of the best packing.
pub(super) fn solve(problem: &Problem, epsilon: f64, budget: &Budget) -> Result<Bounded, GapError> {
    let Bounded { packing, bound } = local_ratio::solve(problem, Method::Search, budget);
    let profit = packing.profit();
    let mut search = Search {
        problem,
        budget,
        epsilon,
        step: problem.profit_step(),
        small_profit: epsilon * profit / problem.bin_count() as f64,
        fixed: Packing::empty(problem),
        guessed: vec![false; problem.item_count()],
        prices: (0..problem.item_count()).map(|item| packing.earned(item) / 2.0).collect(),
        knapsack: Knapsack::new(Method::Search),
        best: packing,
        best_profit: profit,
        closed_bound: 0.0,
    };
    let mut path: Vec<Branching> = search.visit(bound, true)?.into_iter().collect();
    while let Some(node) = path.last_mut().filter(|_| !budget.expired()) {
        search.fixed.remove(node.item);
        let Some(choice) = node.choices.pop() else {
            search.guessed[node.item] = false;
            path.pop();
            continue;
        };
        search.guessed[node.item] = true;
        if let Some((bin, offer)) = choice {
            search.fixed.put(bin, offer);
        }
        search.prices.fill(0.0);
        node.prices.iter().for_each(|&(item, price)| search.prices[item] = price);
        let bound = node.bound;
        path.extend(search.visit(bound, false)?);
    }
    let open_bound = path.first().map_or(0.0, |root| root.bound);
    Ok(Bounded { bound: search.best_profit.max(search.closed_bound).max(open_bound), packing: search.best })
}

/// A node whose children each make one guess for an item.
struct Branching {
    item: usize,
    /// The guesses left, most promising last: a large offer, or none of them.
    choices: Vec<Option<(usize, Offer)>>,
    /// The node's prices that are not zero.
    prices: Vec<(usize, f64)>,
    bound: f64,
}

struct Search<'a> {
    problem: &'a Problem,
    budget: &'a Budget,
    epsilon: f64,
    step: f64,
    small_profit: f64,
    /// The large offers guessed on the way to this node.
    fixed: Packing,
    /// Items that are fixed, or that take no large offer.
    guessed: Vec<bool>,
    prices: Vec<f64>,
    knapsack: Knapsack,
    best: Packing,
    best_profit: f64,
    /// The largest bound of any branch that has ended.
    closed_bound: f64,
}

impl Search<'_> {
    /// Bounds the current node, and branches unless that ends it.
    fn visit(&mut self, mut bound: f64, is_root: bool) -> Result<Option<Branching>, GapError> {
        bound = self.round_down(bound);
        if !self.is_closed(bound) {
            let rest = self.rest();
            let relaxed = subgradient::tighten(self, &rest, is_root);
            bound = bound.min(relaxed.bound);
            if !self.is_closed(bound) {
                if let Some(branching) = self.branch(&rest, &relaxed, bound) {
                    return Ok(Some(branching));
                }
                let rounded = lp_rounding::solve(&rest, self.budget)?;
                bound = bound.min(self.fixed.profit() + rounded.bound);
                self.complete(&rounded.packing);
            }
        }
        self.closed_bound = self.closed_bound.max(bound);
        Ok(None)
    }

    /// The problem that the guesses leave. Twins stay twins while they have the same room.
    fn rest(&self) -> Problem {
        let is_open = |offer: &Offer| {
            !self.guessed[offer.item] || (offer.profit <= self.small_profit && self.fixed.bin_of(offer.item).is_none())
        };
        let mut rest = Problem::new(self.problem.item_count());
        for bin in 0..self.problem.bin_count() {
            rest.add_twins(1, self.fixed.room(bin), self.problem.offers(bin).iter().copied().filter(is_open));
        }
        rest
    }

    /// Branches on the item with a large offer that the relaxation is least sure about.
    fn branch(&self, rest: &Problem, relaxed: &subgradient::Relaxed, bound: f64) -> Option<Branching> {
        let offers =
            rest.twins().flat_map(|bins| rest.offers(bins.start).iter().map(move |&offer| (bins.start, offer)));
        let large: Vec<_> = offers.filter(|(_, offer)| offer.profit > self.small_profit).collect();
        let urgency = |offer: &Offer| offer.profit * (relaxed.doubt[offer.item] + 1e-6);
        let item = large.iter().max_by(|a, b| urgency(&a.1).total_cmp(&urgency(&b.1)))?.1.item;

        let mut choices: Vec<_> = large.into_iter().filter(|(_, offer)| offer.item == item).collect();
        let promise = |&(bin, offer): &(usize, Offer)| (relaxed.favourite[item] == Some(bin), offer.profit);
        choices.sort_by(|a, b| promise(a).partial_cmp(&promise(b)).expect("profits are numbers"));
        Some(Branching {
            item,
            choices: std::iter::once(None).chain(choices.into_iter().map(Some)).collect(),
            prices: self.prices.iter().copied().enumerate().filter(|&(_, price)| price > 0.0).collect(),
            bound,
        })
    }

    /// Joins a packing of the rest to the guesses, improves it, and keeps it if it is the best so far.
    fn complete(&mut self, rest: &Packing) {
        let mut packing = self.fixed.clone();
        rest.places().for_each(|(bin, offer)| packing.put(bin, offer));
        packing.repack(self.problem, &mut self.knapsack);
        let profit = packing.profit();
        if profit > self.best_profit {
            (self.best, self.best_profit) = (packing, profit);
        }
    }

    /// The largest profit up to `bound` that a packing can have.
    fn round_down(&self, bound: f64) -> f64 {
        if self.step > 0.0 { (bound / self.step * (1.0 + TOLERANCE)).floor() * self.step } else { bound }
    }

    fn is_closed(&self, bound: f64) -> bool {
        bound <= self.best_profit * (1.0 + self.epsilon + TOLERANCE)
    }
}
