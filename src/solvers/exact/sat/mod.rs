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

/// How fast a contact of mean profit, and a variable without meaning in the plane, gain activity. Relations have 1.
const CONTACT_EMPHASIS: f64 = 1.3;
const AUXILIARY_EMPHASIS: f64 = 0.3;
/// Restarts are rare because nearly all the work is refutation.
const RESTART_INTERVAL: u64 = 3000;
/// The learned clauses are halved when they exceed the first number plus the second times the root of the conflicts.
const KEPT_CLAUSES: (f64, f64) = (2000.0, 10.0);

pub(super) enum Answer {
    Layout(Layout),
    /// These assumptions cannot all hold. If there are none, nothing can.
    Core(Vec<Lit>),
    /// The conflicts or the time ran out.
    Unknown,
}

/// A learned clause on its way to another solver with the same variables.
#[derive(Clone)]
pub(super) struct Learned {
    lits: Vec<Lit>,
    grade: u32,
}

/// Between calls it rests at level 0, fully propagated.
#[derive(Clone)]
pub(super) struct Solver {
    trail: Trail,
    clauses: Clauses,
    plane: Plane,
    costs: [Cost; 2],
    order: Order,
    scratch: Scratch,
    /// How much of the trail the clauses and the cost have seen.
    propagated: usize,
    /// How much of the trail the plane has seen.
    placed: usize,
    contradictory: bool,
    conflicts: u64,
    /// The short clauses learned since they were last asked for, if they ever were.
    outbox: Option<Vec<Learned>>,
}

impl Solver {
    /// A solver with the variables of [`Plane`] and no clauses.
    pub fn new(instance: &Instance) -> Self {
        let mut solver = Self {
            trail: Trail::default(),
            clauses: Clauses::default(),
            plane: Plane::new(instance),
            costs: [0, 1].map(Cost::new),
            order: Order::new(),
            scratch: Scratch::default(),
            propagated: 0,
            placed: 0,
            contradictory: false,
            conflicts: 0,
            outbox: None,
        };
        solver.add_emphasised_variable(0.0);
        // Heavy contacts are decided first. Square roots, unlike `powf`, are the same on every platform.
        let mean = instance.total_profit() / instance.edges().len() as f64;
        let mut profits = instance.edges().iter().map(|edge| edge.profit).filter(|&profit| profit > 0.0);
        for _ in 0..solver.plane.variable_count() {
            let share = profits.next().map(|profit| (profit / mean).clamp(0.01, 10.0));
            solver.add_emphasised_variable(share.map_or(1.0, |share| CONTACT_EMPHASIS * (share * share.sqrt()).sqrt()));
        }
        solver.add_clause(&[Lit::TRUE]);
        solver.settle(|solver| solver.plane.tie_bodies(&mut solver.trail));
        solver
    }

    pub fn plane(&self) -> &Plane {
        &self.plane
    }

    pub fn conflicts(&self) -> u64 {
        self.conflicts
    }

    pub fn add_variable(&mut self) -> Lit {
        self.add_emphasised_variable(AUXILIARY_EMPHASIS)
    }

    fn add_emphasised_variable(&mut self, emphasis: f64) -> Lit {
        let lit = self.trail.add_variable();
        self.clauses.add_variable();
        self.costs.iter_mut().for_each(Cost::add_variable);
        self.order.add_variable(lit, emphasis);
        self.scratch.add_variable();
        lit
    }

    /// Requires one of these distinct literals.
    pub fn add_clause(&mut self, lits: &[Lit]) {
        self.add_graded(lits, 0);
    }

    pub fn take_short_clauses(&mut self) -> Vec<Learned> {
        self.outbox.replace(Vec::new()).unwrap_or_default()
    }

    pub fn adopt(&mut self, clause: &Learned) {
        self.add_graded(&clause.lits, clause.grade);
    }

    /// The open one of these literals that took part in the most recent conflicts.
    pub fn busiest(&self, lits: impl Iterator<Item = Lit>) -> Option<Lit> {
        let open = lits.filter(|&lit| self.trail.is_open(lit));
        open.max_by(|&a, &b| self.order.activity(a).total_cmp(&self.order.activity(b)))
    }

    fn add_graded(&mut self, lits: &[Lit], grade: u32) {
        if lits.iter().any(|&lit| self.trail.holds(lit)) {
            return;
        }
        let open: Vec<Lit> = lits.iter().copied().filter(|&lit| self.trail.is_open(lit)).collect();
        match open[..] {
            [] => self.contradictory = true,
            [unit] => self.settle(|solver| solver.trail.imply(unit, Reason::Decision)),
            _ => _ = self.clauses.add(&open, grade, if grade > 0 { self.conflicts } else { 0 }),
        }
    }

    /// Keeps the centre of box `v` from lying left of or below that of box `u`. Call it before adding any clause.
    pub fn order_centres(&mut self, u: usize, v: usize) {
        self.settle(|solver| solver.plane.order_centres(u, v, &mut solver.trail));
    }

    /// Requires the true ones among the distinct `terms` to cost at most `allowance`, in place of the last limit with
    /// this `number` (0 or 1). What was learned from that one stays.
    pub fn limit_cost(&mut self, number: usize, terms: &[(Lit, Weight)], allowance: Weight) {
        self.settle(|solver| solver.costs[number].set(terms, allowance, &mut solver.trail));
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
            if self.conflicts >= conflict_limit || steps % 16 == 1 && budget.expired() {
                return Answer::Unknown;
            }
            if self.clauses.learned as f64 > KEPT_CLAUSES.0 + KEPT_CLAUSES.1 * (self.conflicts as f64).sqrt() {
                self.backtrack(0);
                self.clauses.reduce(&self.trail, self.conflicts);
            } else if self.conflicts >= restarted_at + RESTART_INTERVAL {
                self.backtrack(assumptions.len());
                restarted_at = self.conflicts;
            }
            let decision = match assumptions.get(self.trail.level()) {
                Some(&refuted) if self.trail.holds(!refuted) => return Answer::Core(self.blame(refuted)),
                Some(&assumption) => assumption,
                None => match self.order.next_open(&self.trail) {
                    Some(lit) if self.plane.is_contact(lit) => Lit::positive(lit.var()),
                    Some(lit) => lit,
                    None => return Answer::Layout(self.plane.layout()),
                },
            };
            self.trail.level_starts.push(self.trail.lits.len());
            self.plane.open_level();
            self.costs.iter_mut().for_each(Cost::open_level);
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
                self.costs.iter_mut().try_for_each(|cost| cost.propagate(lit, &mut self.trail))?;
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
            self.costs.iter_mut().for_each(|cost| cost.backtrack(level));
            self.propagated = self.trail.lits.len();
            self.placed = self.trail.lits.len();
        }
    }
}
