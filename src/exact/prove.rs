//! Improves a layout of one component until no better one can exist.

use super::encode::{encode, prefer_layout};
use super::loss::Loss;
use super::sat::{Answer, Lit, Solver};
use super::weights::{Weight, Weights};
use crate::{Budget, ContactModel, Instance, Layout, Rect};

pub(super) struct Prover<'a> {
    instance: &'a Instance,
    model: ContactModel,
    weights: Weights,
    solver: Solver,
    loss: Loss,
    best: Layout,
    best_loss: Weight,
    proven: bool,
    cores_done: bool,
}

impl<'a> Prover<'a> {
    pub fn new(instance: &'a Instance, model: ContactModel, start: Layout) -> Self {
        let (weights, solver) = (Weights::new(instance), encode(instance, model));
        let missed = instance.edges().iter().map(|edge| !solver.plane().contact(edge.source, edge.target));
        let loss = Loss::new(missed.zip(weights.of_edge.iter().copied()).filter(|term| term.1 > 0).collect());
        let best = Layout::default();
        let mut prover = Self {
            instance,
            model,
            weights,
            solver,
            loss,
            best,
            best_loss: Weight::MAX,
            proven: false,
            cores_done: false,
        };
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
        let least_loss = if self.proven { self.best_loss } else { self.loss.certain.min(self.best_loss) };
        self.weights.to_profit(self.weights.total() - least_loss)
    }

    /// Keeps a valid layout if it is the best so far.
    pub fn offer(&mut self, layout: Layout) {
        let rects: Vec<Rect> = layout.rects(self.instance).collect();
        let edges = self.instance.edges().iter().zip(&self.weights.of_edge);
        let missed = edges.filter(|(edge, _)| !self.model.touches(rects[edge.source], rects[edge.target]));
        let loss = missed.map(|(_, weight)| weight).sum();
        if loss < self.best_loss {
            prefer_layout(self.instance, &layout, &mut self.solver);
            (self.best, self.best_loss) = (layout, loss);
            self.demand_better();
        }
    }

    fn demand_better(&mut self) {
        self.proven |= self.loss.certain >= self.best_loss;
        self.solver.limit_cost(&self.loss.terms, self.best_loss - 1 - self.loss.certain);
    }

    /// Works until the proof is done, the count of all conflicts reaches `limit`, or the budget expires.
    pub fn run(&mut self, limit: u64, budget: &Budget) {
        if !self.cores_done {
            self.collect_cores(limit, budget);
            self.loss.count_pending(&mut self.solver);
            self.demand_better();
        }
        while !self.proven {
            match self.solver.solve(&[], limit, budget) {
                Answer::Layout(layout) => self.offer(layout),
                Answer::Core(_) => self.proven = true,
                Answer::Unknown => return,
            }
        }
    }

    /// Raises the certain loss with sets of terms that cannot all be avoided, for as long as those come cheaply.
    fn collect_cores(&mut self, limit: u64, budget: &Budget) {
        let mut rounds = 100.0_f64 as usize;
        let effort = 1000.0_f64 as u64;
        while !self.proven && rounds > 0 {
            self.loss.terms.sort_by_key(|&(_, weight)| -weight);
            let assumptions: Vec<Lit> = self.loss.terms.iter().map(|&(lit, _)| !lit).collect();
            let mut found = None;
            let mut take = if 1.0_f64 > 0.0 { 4 } else { assumptions.len() };
            let stop = limit.min(self.conflicts() + effort);
            loop {
                take = take.min(assumptions.len());
                match self.solver.solve(&assumptions[..take], stop, budget) {
                    Answer::Layout(layout) => self.offer(layout),
                    Answer::Core(core) => {
                        found = Some(core);
                        break;
                    }
                    Answer::Unknown => break,
                }
                if take == assumptions.len() {
                    break;
                }
                take += 1 + take / 8;
            }
            match found {
                Some(core) if core.is_empty() => self.proven = true,
                Some(core) => {
                    let core = self.shrink(core, limit, budget);
                    if core.is_empty() {
                        self.proven = true;
                        break;
                    }
                    if core.len() > 100.0_f64 as usize {
                        break;
                    }
                    self.loss.pay(core.into_iter().map(|lit| !lit).collect());
                    if 0.0_f64 == 0.0 {
                        self.loss.count_pending(&mut self.solver);
                    }
                    self.demand_better();
                }
                None if self.conflicts() >= limit || budget.expired() => return,
                None => {
                    if !self.loss.count_pending(&mut self.solver) {
                        break;
                    }
                    self.demand_better();
                    rounds -= 1;
                }
            }
        }
        self.cores_done = true;
    }

    /// Drops the assumptions that a core can do without, lightest first.
    fn shrink(&mut self, mut core: Vec<Lit>, limit: u64, budget: &Budget) -> Vec<Lit> {
        core.sort_by_key(|&lit| self.loss.terms.iter().position(|term| term.0 == !lit));
        for candidate in core.clone().into_iter().rev() {
            let rest: Vec<Lit> = core.iter().copied().filter(|&lit| lit != candidate).collect();
            if rest.len() < core.len() {
                match self.solver.solve(&rest, limit.min(self.conflicts() + 200.0_f64 as u64), budget) {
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
    let mut prover = Prover::new(instance, model, crate::pack::pack(instance, Vec::new()));
    prover.run(conflicts, budget);
    (prover.upper_bound(), prover.conflicts())
}
