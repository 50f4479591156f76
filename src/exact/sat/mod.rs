//! A conflict-driven clause-learning solver whose variables speak of boxes in the plane.

mod clauses;
mod cost;
mod learn;
mod order;
mod plane;
mod trail;

use clauses::Clauses;
use cost::Cost;
use learn::Scratch;
use order::Order;
use plane::Plane;
pub(super) use trail::Lit;
use trail::{Conflict, Reason, Trail};

use super::weights::Weight;
use crate::{Budget, Instance, Layout};

pub(super) enum Answer {
    Layout(Layout),
    /// These assumptions cannot all hold. If there are none, nothing can.
    Core(Vec<Lit>),
    /// The conflicts or the time ran out.
    Unknown,
}

/// Between calls it rests at level 0, fully propagated.
pub(super) struct Solver {
    trail: Trail,
    clauses: Clauses,
    plane: Plane,
    cost: Cost,
    order: Order,
    scratch: Scratch,
    /// How much of the trail the clauses and the cost have seen.
    propagated: usize,
    /// How much of the trail the plane has seen.
    placed: usize,
    contradictory: bool,
    conflicts: u64,
    pub lits: u64,
    contacts: usize,
    cb: f64,
}

impl Solver {
    /// A solver with the variables of [`Plane`] and no clauses.
    pub fn new(instance: &Instance) -> Self {
        let mut solver = Self {
            trail: Trail::default(),
            clauses: Clauses::default(),
            plane: Plane::new(instance),
            cost: Cost::default(),
            order: Order::new(),
            scratch: Scratch::default(),
            propagated: 0,
            placed: 0,
            contradictory: false,
            conflicts: 0,
            lits: 0,
            contacts: instance.edges().len(),
            cb: 1.0_f64,
        };
        for _ in 0..=solver.plane.variable_count() {
            solver.add_variable();
        }
        solver.add_clause(&[Lit::TRUE]);
        solver
    }

    pub fn plane(&self) -> &Plane {
        &self.plane
    }

    pub fn conflicts(&self) -> u64 {
        self.conflicts
    }

    pub fn add_variable(&mut self) -> Lit {
        let lit = self.trail.add_variable();
        self.clauses.add_variable();
        self.cost.add_variable();
        self.order.add_variable(lit);
        self.scratch.add_variable();
        lit
    }

    /// Requires one of these distinct literals.
    pub fn add_clause(&mut self, lits: &[Lit]) {
        if lits.iter().any(|&lit| self.trail.holds(lit)) {
            return;
        }
        let open: Vec<Lit> = lits.iter().copied().filter(|&lit| self.trail.is_open(lit)).collect();
        match open[..] {
            [] => self.contradictory = true,
            [unit] => self.settle(|solver| solver.trail.imply(unit, Reason::Decision)),
            _ => _ = self.clauses.add(&open, 0, 0),
        }
    }

    /// Keeps the centre of box `v` from lying left of or below that of box `u`. Call it before adding any clause.
    pub fn order_centres(&mut self, u: usize, v: usize) {
        self.settle(|solver| solver.plane.order_centres(u, v, &mut solver.trail));
    }

    /// Requires the true ones among the distinct `terms` to cost at most `allowance`, in place of the last such limit.
    /// What was learned from the earlier limit stays.
    pub fn limit_cost(&mut self, terms: &[(Lit, Weight)], allowance: Weight) {
        self.settle(|solver| solver.cost.set(terms, allowance, &mut solver.trail));
    }

    /// Tries this value first.
    pub fn prefer(&mut self, lit: Lit) {
        self.order.offer(lit);
    }

    fn settle(&mut self, change: impl FnOnce(&mut Self) -> Result<(), Conflict>) {
        self.contradictory = self.contradictory || change(self).and_then(|()| self.propagate()).is_err();
    }

    /// Looks for a layout in which the assumptions hold, until the count of all conflicts reaches `conflict_limit`.
    pub fn solve(&mut self, assumptions: &[Lit], conflict_limit: u64, budget: &Budget) -> Answer {
        let answer = self.search(assumptions, conflict_limit, budget);
        self.backtrack(0);
        answer
    }

    fn search(&mut self, assumptions: &[Lit], conflict_limit: u64, budget: &Budget) -> Answer {
        let mut restarted_at = self.conflicts;
        let interval = 100.0_f64 as u64;
        let (db, dbg) = (2000.0_f64, 10.0_f64);
        let mut steps = 0_u32;
        while !self.contradictory {
            if let Err(conflict) = self.propagate() {
                self.conflicts += 1;
                if self.trail.level() == 0 {
                    self.contradictory = true;
                } else {
                    self.learn(conflict);
                    self.order.decay();
                }
                continue;
            }
            steps = steps.wrapping_add(1);
            if self.conflicts >= conflict_limit || steps % 64 == 1 && budget.expired() {
                return Answer::Unknown;
            }
            if self.clauses.learned as f64 > db + dbg * (self.conflicts as f64).sqrt() {
                self.backtrack(0);
                self.clauses.reduce(&self.trail, self.conflicts);
            } else if self.conflicts >= restarted_at + interval {
                self.backtrack(assumptions.len());
                restarted_at = self.conflicts;
            }
            let decision = match assumptions.get(self.trail.level()) {
                Some(&refuted) if self.trail.holds(!refuted) => return Answer::Core(self.blame(refuted)),
                Some(&assumption) => assumption,
                None => match self.order.next_open(&self.trail) {
                    Some(lit) => lit,
                    None => return Answer::Layout(self.plane.layout()),
                },
            };
            self.trail.level_starts.push(self.trail.lits.len());
            self.plane.open_level();
            self.cost.open_level();
            if !self.trail.holds(decision) {
                self.trail.assign(decision, Reason::Decision);
            }
        }
        Answer::Core(Vec::new())
    }

    /// Clauses go first, since they are much cheaper than shortest paths.
    fn propagate(&mut self) -> Result<(), Conflict> {
        loop {
            while let Some(&lit) = self.trail.lits.get(self.propagated) {
                self.propagated += 1;
                self.cost.propagate(lit, &mut self.trail)?;
                self.clauses.propagate(!lit, &mut self.trail)?;
            }
            let Some(&lit) = self.trail.lits.get(self.placed) else { return Ok(()) };
            self.placed += 1;
            if !matches!(self.trail.assignment(lit).reason, Reason::Path(..)) {
                self.plane.propagate(lit, &mut self.trail)?;
            }
        }
    }

    fn backtrack(&mut self, level: usize) {
        if level < self.trail.level() {
            self.trail.backtrack(level, |lit| self.order.offer(lit));
            self.plane.backtrack(level);
            self.cost.backtrack(level);
            self.propagated = self.trail.lits.len();
            self.placed = self.trail.lits.len();
        }
    }
}
