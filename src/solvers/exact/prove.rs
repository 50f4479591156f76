//! Improves a layout of one component until no better one can exist.

use super::encode::{encode, prefer_layout};
use super::loss::Loss;
use super::sat::{Answer, Learned, Lit, Solver};
use super::weights::{Weight, Weights};
use crate::basics::rounding::ExactSum;
use crate::drawing::pack::pack;
use crate::problem::contact_count::most_contacts;
use crate::{Budget, ContactModel, Instance, Layout, Rect, verify};

/// The conflicts allowed for finding one core, and for dropping one of its members.
const CORE_CONFLICTS: u64 = 1000;
const SHRINK_CONFLICTS: u64 = 200;
/// Smaller instances are proven before cores would pay.
const LEAST_BOXES_FOR_CORES: usize = 11;

#[derive(Clone)]
pub(crate) struct Prover<'a> {
    instance: &'a Instance,
    model: ContactModel,
    weights: Weights,
    solver: Solver,
    loss: Loss,
    best: Layout,
    best_loss: Weight,
    proven: bool,
    /// While cores are collected, the number of heaviest terms among which to look for the next.
    core_search: Option<usize>,
}

impl<'a> Prover<'a> {
    pub fn new(instance: &'a Instance, model: ContactModel, start: Layout) -> Self {
        let (n, weights, solver) = (instance.box_count(), Weights::new(instance), encode(instance, model));
        let missed = instance.edges().iter().map(|edge| !solver.plane().contact(edge.source, edge.target));
        let loss = Loss::new(missed.zip(weights.of_edge.iter().copied()).filter(|term| term.1 > 0).collect());
        // In a dense graph cores overlap too much to add up.
        let core_search = (n >= LEAST_BOXES_FOR_CORES && loss.terms.len() <= 3 * n).then_some(4);
        let (best, best_loss) = (Layout::default(), Weight::MAX);
        let mut prover = Self { instance, model, weights, solver, loss, best, best_loss, proven: false, core_search };
        prover.offer(start);
        prover
    }

    pub fn is_proven(&self) -> bool {
        self.proven
    }

    pub fn best(&self) -> &Layout {
        &self.best
    }

    pub fn conflicts(&self) -> u64 {
        self.solver.conflicts()
    }

    pub fn upper_bound(&self) -> f64 {
        self.profit_at(if self.proven { self.best_loss } else { self.loss.certain.min(self.best_loss) })
    }

    fn profit_at(&self, loss: Weight) -> f64 {
        self.weights.to_profit(self.weights.total() - loss)
    }

    /// The edges that the best layout realizes.
    pub fn realized(&self) -> Vec<usize> {
        verify(self.instance, &self.best, self.model).map(|realized| realized.edges).unwrap_or_default()
    }

    pub fn profit(&self) -> ExactSum {
        self.instance.exact_profit(self.realized())
    }

    /// Ends the proof if the best layout reaches an upper bound from elsewhere.
    pub fn accept_bound(&mut self, bound: &ExactSum) {
        self.proven |= self.profit() >= *bound;
    }

    /// Takes in that every better layout realizes the edge, or that none does.
    pub fn accept_fixed_edge(&mut self, edge: usize, is_realized: bool) {
        let contact = self.contact(edge);
        self.solver.add_clause(&[if is_realized { contact } else { !contact }]);
    }

    /// Looks for a better layout that realizes all these edges, for at most `conflicts` more conflicts.
    pub fn try_to_realize(&mut self, edges: &[usize], conflicts: u64, budget: &Budget) {
        let contacts: Vec<Lit> =
            edges.iter().map(|&edge| self.contact(edge)).filter(|&lit| lit != Lit::FALSE).collect();
        self.exhaust(&contacts, self.conflicts().saturating_add(conflicts), budget);
    }

    /// Whether the proof has reached its last phase, which a [`Team`](super::Team) can share.
    pub fn is_past_cores(&self) -> bool {
        self.core_search.is_none()
    }

    fn contact(&self, edge: usize) -> Lit {
        let edge = self.instance.edges()[edge];
        self.solver.plane().contact(edge.source, edge.target)
    }

    /// Says whether it could show, before the count of all conflicts reached `limit`, that no layout in which `cube`
    /// holds beats the best one.
    pub(super) fn exhaust(&mut self, cube: &[Lit], limit: u64, budget: &Budget) -> bool {
        while !self.proven {
            match self.solver.solve(cube, limit, budget) {
                // Until the cores are done, nothing demands that the next layout be better.
                Answer::Layout(layout) if !self.is_past_cores() => {
                    self.offer(layout);
                    return false;
                }
                Answer::Layout(layout) => self.offer(layout),
                Answer::Core(core) => {
                    self.proven |= core.is_empty();
                    self.solver.add_clause(&core.into_iter().map(|lit| !lit).collect::<Vec<_>>());
                    return true;
                }
                Answer::Unknown => return false,
            }
        }
        true
    }

    pub(super) fn accept_proof(&mut self) {
        self.proven = true;
    }

    pub(super) fn busiest_contact(&self, cube: &[Lit]) -> Option<Lit> {
        let contacts = (0..self.instance.edges().len()).map(|edge| self.contact(edge));
        self.solver.busiest(contacts.filter(|&lit| !cube.contains(&lit) && !cube.contains(&!lit)))
    }

    pub(super) fn take_short_clauses(&mut self) -> Vec<Learned> {
        self.solver.take_short_clauses()
    }

    pub(super) fn adopt_clauses(&mut self, clauses: &[Learned]) {
        clauses.iter().for_each(|clause| self.solver.adopt(clause));
    }

    /// Keeps a valid layout if it is the best so far.
    pub fn offer(&mut self, layout: Layout) {
        let rects: Vec<Rect> = layout.rects(self.instance).collect();
        let edges = self.instance.edges().iter().zip(&self.weights.of_edge);
        let missed = edges.filter(|(edge, _)| !self.model.touches(rects[edge.source], rects[edge.target]));
        let loss = missed.map(|(_, weight)| weight).sum();
        if loss < self.best_loss {
            prefer_layout(&layout, &mut self.solver);
            (self.best, self.best_loss) = (layout, loss);
            self.demand_better();
        }
    }

    /// Cores are sought without this demand, which would make every search for one as hard as the whole proof.
    fn demand_better(&mut self) {
        self.proven |= self.loss.certain >= self.best_loss;
        if self.core_search.is_none() && !self.proven {
            self.solver.limit_cost(0, &self.loss.terms, self.best_loss - 1 - self.loss.certain);
            self.demand_heavy_contacts();
        }
    }

    /// Adds a second cost constraint: the Lagrangian relaxation of "there are at most K contacts".
    ///
    /// In a dense graph most edges are lost anyway, so the plain loss only bites once nearly all are decided. For any
    /// multiplier λ ≥ 0, a set C of at most K contacts has
    ///
    /// ```text
    /// w(C) ≤ λK + Σ_{e in C} (w_e − λ) = ceiling − Σ_{e not in C, w_e > λ} (w_e − λ) − Σ_{e in C, w_e < λ} (λ − w_e)
    ///                          ceiling = λK + Σ_e max(0, w_e − λ)
    /// ```
    ///
    /// So a better layout keeps those two sums below `ceiling − best`: missing a heavy edge costs, and so does spending
    /// a contact on a light one. This is reduced-cost fixing (Nemhauser and Wolsey, *Integer and Combinatorial
    /// Optimization*). λ is half the (K + 1)-th weight, because layouts stay well short of K contacts.
    fn demand_heavy_contacts(&mut self) {
        let most = most_contacts(self.instance.box_count(), false, self.model);
        let mut sorted = self.weights.of_edge.clone();
        sorted.sort_unstable_by_key(|&weight| -weight);
        let Some(multiplier) = sorted.get(most).map(|weight| weight / 2).filter(|&multiplier| multiplier > 0) else {
            return;
        };
        let edges =
            self.instance.edges().iter().zip(&self.weights.of_edge).filter(|&(_, &weight)| weight != multiplier);
        let terms = edges.map(|(edge, &weight)| {
            let contact = self.solver.plane().contact(edge.source, edge.target);
            if weight > multiplier { (!contact, weight - multiplier) } else { (contact, multiplier - weight) }
        });
        let terms: Vec<_> = terms.collect();
        let ceiling =
            multiplier * most as Weight + sorted.iter().map(|weight| (weight - multiplier).max(0)).sum::<Weight>();
        self.solver.limit_cost(1, &terms, ceiling - (self.weights.total() - self.best_loss) - 1);
    }

    /// Works until the proof is done, the count of all conflicts reaches `limit`, or the budget expires.
    pub fn run(&mut self, limit: u64, budget: &Budget) {
        while !self.proven && self.conflicts() < limit && !budget.expired() {
            if let Some(count) = self.core_search {
                self.core_search = self.seek_core(count, limit, budget);
                if self.core_search.is_none() {
                    self.loss.count_pending(&mut self.solver);
                }
                self.demand_better();
                continue;
            }
            self.exhaust(&[], limit, budget);
        }
    }

    /// Tries to avoid the `count` heaviest terms of the loss. If that fails, some of the loss has become certain.
    /// Returns the next count, unless cores have run out or become dear.
    fn seek_core(&mut self, count: usize, limit: u64, budget: &Budget) -> Option<usize> {
        self.loss.terms.sort_by_key(|&(_, weight)| -weight);
        let avoided: Vec<Lit> = self.loss.terms.iter().take(count).map(|&(lit, _)| !lit).collect();
        match self.solver.solve(&avoided, limit.min(self.conflicts() + CORE_CONFLICTS), budget) {
            Answer::Layout(layout) => {
                self.offer(layout);
                (count < self.loss.terms.len()).then_some(count + 1 + count / 8)
            }
            Answer::Core(core) => {
                let core = self.shrink(avoided.into_iter().filter(|lit| core.contains(lit)).collect(), limit, budget);
                // Only the fixed edges can rule out everything, and they hold for every better layout.
                if core.is_empty() {
                    self.proven = true;
                    return None;
                }
                self.loss.pay(core.into_iter().map(|lit| !lit).collect());
                Some(count)
            }
            Answer::Unknown => (self.conflicts() >= limit).then_some(count),
        }
    }

    /// Drops the assumptions that a core can do without, last first.
    fn shrink(&mut self, mut core: Vec<Lit>, limit: u64, budget: &Budget) -> Vec<Lit> {
        for candidate in core.clone().into_iter().rev() {
            let rest: Vec<Lit> = core.iter().copied().filter(|&lit| lit != candidate).collect();
            if rest.len() < core.len() {
                match self.solver.solve(&rest, limit.min(self.conflicts() + SHRINK_CONFLICTS), budget) {
                    Answer::Core(smaller) => core.retain(|lit| smaller.contains(lit)),
                    Answer::Layout(layout) => self.offer(layout),
                    Answer::Unknown => {}
                }
            }
        }
        core
    }
}

/// The bound that at most `conflicts` conflicts prove for a small instance, and how many were used.
pub(crate) fn bound_by_proof(instance: &Instance, model: ContactModel, conflicts: u64, budget: &Budget) -> (f64, u64) {
    let mut prover = Prover::new(instance, model, pack(instance, Vec::new()));
    prover.run(conflicts, budget);
    (prover.upper_bound(), prover.conflicts())
}

/// Whether the boxes fit their space at all.
pub(crate) enum Packing {
    Found(Layout),
    Impossible,
    Unknown,
}

/// What at most `conflicts` conflicts show about that.
pub(crate) fn decide_packing(instance: &Instance, conflicts: u64, budget: &Budget) -> Packing {
    // Without profits, boxes of one size are twins.
    match encode(&instance.clone().with_profits(|_| 0.0), ContactModel::Point).solve(&[], conflicts, budget) {
        Answer::Layout(layout) => Packing::Found(layout),
        Answer::Core(_) => Packing::Impossible,
        Answer::Unknown => Packing::Unknown,
    }
}
