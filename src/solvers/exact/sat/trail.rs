//! Literals, and the record of which are true and why.

use std::ops::Not;

/// A Boolean variable or its negation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lit(pub(super) u32);

impl Lit {
    /// Variable 0 is true from the start.
    pub const TRUE: Self = Self(0);
    pub const FALSE: Self = Self(1);

    pub(super) fn positive(var: usize) -> Self {
        Self(2 * var as u32)
    }

    pub(super) fn var(self) -> usize {
        self.index() / 2
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Lit {
    type Output = Self;
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Why a literal holds. It is only spelt out as a clause when a conflict needs it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Reason {
    #[default]
    Decision,
    Clause(u32),
    /// A shortest path along an axis.
    Path(u8, u32),
    /// The opposite would cost too much under this one of the solver's limits.
    Cost(u8),
}

/// A literal that is false and yet has a reason to hold.
pub(super) type Conflict = (Lit, Reason);

#[derive(Clone, Copy, Default)]
pub(super) struct Assignment {
    pub level: u32,
    pub position: u32,
    pub reason: Reason,
}

#[derive(Clone, Default)]
pub(super) struct Trail {
    /// The true literals, oldest first.
    pub lits: Vec<Lit>,
    /// Where each decision level starts in `lits`.
    pub level_starts: Vec<usize>,
    holds: Vec<bool>,
    assignments: Vec<Assignment>,
}

impl Trail {
    pub fn add_variable(&mut self) -> Lit {
        self.holds.extend([false; 2]);
        self.assignments.push(Assignment::default());
        Lit::positive(self.assignments.len() - 1)
    }

    pub fn level(&self) -> usize {
        self.level_starts.len()
    }

    #[inline]
    pub fn holds(&self, lit: Lit) -> bool {
        self.holds[lit.index()]
    }

    pub fn is_open(&self, lit: Lit) -> bool {
        !self.holds(lit) && !self.holds(!lit)
    }

    /// When and why the literal's variable was last assigned.
    #[inline]
    pub fn assignment(&self, lit: Lit) -> Assignment {
        self.assignments[lit.var()]
    }

    /// Whether `lit` became true before `later` did. If `later` is not true, any true literal counts.
    pub fn holds_before(&self, lit: Lit, later: Lit) -> bool {
        self.holds(lit) && (!self.holds(later) || self.assignment(lit).position < self.assignment(later).position)
    }

    /// Makes an open literal true.
    #[inline]
    pub fn assign(&mut self, lit: Lit, reason: Reason) {
        self.holds[lit.index()] = true;
        self.assignments[lit.var()] =
            Assignment { level: self.level() as u32, position: self.lits.len() as u32, reason };
        self.lits.push(lit);
    }

    #[inline]
    pub fn imply(&mut self, lit: Lit, reason: Reason) -> Result<(), Conflict> {
        if self.holds(lit) {
            return Ok(());
        }
        if self.holds(!lit) {
            return Err((lit, reason));
        }
        self.assign(lit, reason);
        Ok(())
    }

    /// Undoes every level above `level`, and reports each literal undone.
    pub fn backtrack(&mut self, level: usize, mut report: impl FnMut(Lit)) {
        for lit in self.lits.drain(self.level_starts[level]..) {
            self.holds[lit.index()] = false;
            report(lit);
        }
        self.level_starts.truncate(level);
    }
}
