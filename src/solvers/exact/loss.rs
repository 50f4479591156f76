//! The profit that a layout misses, rewritten as cores are found (the OLL rule of core-guided MaxSAT).

use super::sat::{Lit, Solver};
use super::weights::Weight;

/// The loss of a layout is at least `certain` plus the weights of its true `terms`.
#[derive(Clone)]
pub(super) struct Loss {
    pub certain: Weight,
    pub terms: Vec<(Lit, Weight)>,
    /// Cores that are paid for once, and whose further losses have no terms yet.
    pending: Vec<(Vec<Lit>, Weight)>,
}

impl Loss {
    pub fn new(terms: Vec<(Lit, Weight)>) -> Self {
        Self { certain: 0, terms, pending: Vec::new() }
    }

    /// Takes in that at least one of the terms `lost` is true: their smallest weight is then certain.
    pub fn pay(&mut self, lost: Vec<Lit>) {
        let weights = self.terms.iter().filter(|term| lost.contains(&term.0)).map(|term| term.1);
        let least = weights.min().expect("a core consists of terms");
        self.terms.iter_mut().filter(|term| lost.contains(&term.0)).for_each(|term| term.1 -= least);
        self.terms.retain(|term| term.1 > 0);
        self.certain += least;
        self.pending.push((lost, least));
    }

    /// Adds terms for the second and later losses in each paid core.
    pub fn count_pending(&mut self, solver: &mut Solver) {
        for (lost, weight) in self.pending.drain(..) {
            let at_least = count(&lost, solver);
            solver.add_clause(&at_least[..1]);
            self.terms.extend(at_least[1..].iter().map(|&lit| (lit, weight)));
        }
    }
}

/// A totalizer: literal `k` of the result is true when more than `k` of `lits` are.
fn count(lits: &[Lit], solver: &mut Solver) -> Vec<Lit> {
    if lits.len() == 1 {
        return lits.to_vec();
    }
    let (left, right) = lits.split_at(lits.len() / 2);
    let (left, right) = (count(left, solver), count(right, solver));
    let sum: Vec<Lit> = lits.iter().map(|_| solver.add_variable()).collect();
    let at_least = |counter: &[Lit], k: usize| if k == 0 { Lit::TRUE } else { counter[k - 1] };
    for (i, j) in (0..=left.len()).flat_map(|i| (0..=right.len()).map(move |j| (i, j))) {
        solver.add_clause(&[!at_least(&left, i), !at_least(&right, j), at_least(&sum, i + j)]);
    }
    sum
}
