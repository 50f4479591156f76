//! From a conflict to a clause that prevents it, or to the assumptions that caused it.

use super::trail::{Conflict, Lit, Reason};
use super::{Learned, Solver};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Mark {
    #[default]
    Unseen,
    /// In the clause, resolved away, or implied by the clause's literals.
    Covered,
    NotCovered,
}

/// Buffers that outlive a conflict only to save allocations.
#[derive(Clone, Default)]
pub(super) struct Scratch {
    marks: Vec<Mark>,
    marked: Vec<Lit>,
    causes: Vec<Lit>,
    clause: Vec<Lit>,
}

impl Scratch {
    pub fn add_variable(&mut self) {
        self.marks.push(Mark::Unseen);
    }

    fn mark(&mut self, lit: Lit, mark: Mark) {
        self.marks[lit.var()] = mark;
        self.marked.push(lit);
    }

    fn clear(&mut self) {
        self.marked.drain(..).for_each(|lit| self.marks[lit.var()] = Mark::Unseen);
    }
}

/// How far the search for a redundant literal follows reasons.
const MAX_DEPTH: usize = 20;
/// Clauses up to this grade are worth passing to other solvers.
const SHARED_GRADE: u32 = 12;

impl Solver {
    /// Appends to `scratch.causes` the true literals that force `lit`.
    fn explain(&mut self, lit: Lit, reason: Reason) {
        let causes = &mut self.scratch.causes;
        match reason {
            Reason::Decision => {}
            Reason::Clause(clause) => {
                causes.extend(self.clauses.lits(clause).iter().filter(|&&other| other != lit).map(|&other| !other));
            }
            Reason::Path(axis, path) => self.plane.explain(lit, axis.into(), path, &self.trail, causes),
            Reason::Cost(number) => self.costs[usize::from(number)].explain(lit, &self.trail, causes),
        }
    }

    /// Learns the clause at the first unique implication point, jumps back, and asserts it.
    pub(super) fn learn(&mut self, (mut lit, mut reason): Conflict) {
        let mut clause = std::mem::take(&mut self.scratch.clause);
        clause.clear();
        clause.push(Lit::FALSE);
        self.scratch.causes.push(!lit);
        let (mut unresolved, mut position) = (0, self.trail.lits.len());
        loop {
            if let Reason::Clause(used) = reason {
                self.clauses.mark_used(used, self.conflicts);
            }
            self.explain(lit, reason);
            while let Some(cause) = self.scratch.causes.pop() {
                let level = self.trail.assignment(cause).level as usize;
                if level > 0 && self.scratch.marks[cause.var()] == Mark::Unseen {
                    self.scratch.mark(cause, Mark::Covered);
                    self.order.bump(cause);
                    if level == self.trail.level() { unresolved += 1 } else { clause.push(!cause) }
                }
            }
            let marked = |lit: &Lit| self.scratch.marks[lit.var()] == Mark::Covered;
            position = self.trail.lits[..position].iter().rposition(marked).expect("a conflict involves its level");
            lit = self.trail.lits[position];
            reason = self.trail.assignment(lit).reason;
            unresolved -= 1;
            if unresolved == 0 {
                break;
            }
        }

        let levels = clause[1..].iter().fold(0, |levels, &lit| levels | self.level_bit(lit));
        clause.retain(|&lit| lit == Lit::FALSE || !self.follows_from_covered(!lit, levels, 0));
        clause[0] = !lit;
        self.scratch.clear();

        let level_of = |lit: Lit| self.trail.assignment(lit).level;
        clause[1..].sort_unstable_by_key(|&lit| std::cmp::Reverse(level_of(lit)));
        // A clause about contacts alone serves every arrangement of the boxes, so each relation counts against it.
        let glue = clause.chunk_by(|&a, &b| level_of(a) == level_of(b)).count();
        let grade = (glue + clause.iter().filter(|&&lit| self.plane.is_relation(lit)).count()) as u32;
        self.backtrack(clause.get(1).map_or(0, |&lit| level_of(lit) as usize));
        let reason = match clause.len() {
            1 => Reason::Decision,
            _ => Reason::Clause(self.clauses.add(&clause, grade, self.conflicts)),
        };
        self.trail.assign(clause[0], reason);
        if let Some(outbox) = self.outbox.as_mut().filter(|_| grade <= SHARED_GRADE) {
            outbox.push(Learned { lits: clause.clone(), grade });
        }
        self.scratch.clause = clause;
    }

    fn level_bit(&self, lit: Lit) -> u64 {
        1 << (self.trail.assignment(lit).level % 64)
    }

    /// Whether the true literal is implied by covered ones, which all lie on `levels`.
    fn follows_from_covered(&mut self, lit: Lit, levels: u64, depth: usize) -> bool {
        let reason = self.trail.assignment(lit).reason;
        if reason == Reason::Decision || depth > MAX_DEPTH || self.level_bit(lit) & levels == 0 {
            return false;
        }
        let start = self.scratch.causes.len();
        self.explain(lit, reason);
        let follows = (start..self.scratch.causes.len()).all(|index| {
            let cause = self.scratch.causes[index];
            match self.scratch.marks[cause.var()] {
                Mark::Covered => true,
                Mark::NotCovered => false,
                Mark::Unseen if self.trail.assignment(cause).level == 0 => true,
                Mark::Unseen => {
                    let follows = self.follows_from_covered(cause, levels, depth + 1);
                    self.scratch.mark(cause, if follows { Mark::Covered } else { Mark::NotCovered });
                    follows
                }
            }
        });
        self.scratch.causes.truncate(start);
        follows
    }

    /// The assumption `refuted`, and those on the trail that made it false.
    pub(super) fn blame(&mut self, refuted: Lit) -> Vec<Lit> {
        let mut core = vec![refuted];
        self.scratch.causes.push(!refuted);
        while let Some(cause) = self.scratch.causes.pop() {
            let assignment = self.trail.assignment(cause);
            if assignment.level > 0 && self.scratch.marks[cause.var()] == Mark::Unseen {
                self.scratch.mark(cause, Mark::Covered);
                match assignment.reason {
                    Reason::Decision => core.push(cause),
                    reason => self.explain(cause, reason),
                }
            }
        }
        self.scratch.clear();
        core
    }
}
