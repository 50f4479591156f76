//! Exact solvers. `docs/exact.md` explains the method.

mod axes;
mod components;
mod differences;
mod encode;
mod enumerate;
mod lengthen;
mod loss;
mod prove;
mod sat;
mod symmetry;
#[cfg(test)]
mod tests;
mod weights;

pub(crate) use components::{Effort, solve_exactly};
pub(crate) use enumerate::ENUMERATE;
pub(crate) use prove::bound_by_proof;

use crate::algorithms::{Algorithm, Proposal};
use crate::{Instance, Options, SolveError};

/// The most boxes of a connected component on which a proof is tried.
pub(crate) const MAX_COMPONENT: usize = 100;

/// Clause learning over difference constraints. Takes any graph, and exponential time at worst.
///
/// When the budget expires it returns its best layout and a valid bound, without a guarantee.
pub(crate) const EXACT: Algorithm = Algorithm {
    name: "exact",
    summary: "proves an optimum by clause learning over difference constraints",
    source: "this project",
    input: "any graph",
    default_gap: None,
    check: |_| Ok(()),
    ratio: |_| Some(1.0),
    run,
};

fn run(instance: &Instance, options: &Options) -> Result<Proposal, SolveError> {
    let effort = Effort { conflicts: u64::MAX, seed: options.seed, budget: &options.budget };
    let outcome = solve_exactly(instance, options.model, None, effort);
    let note = if options.budget.expired() {
        "`exact` was stopped before its proof was complete".to_owned()
    } else {
        format!("`exact` tries no proof on a connected component of more than {MAX_COMPONENT} boxes")
    };
    Ok(Proposal {
        guarantee: outcome.proven.then_some(1.0),
        upper_bound: Some(outcome.upper_bound),
        optimal: outcome.proven,
        notes: (!outcome.proven).then_some(note).into_iter().collect(),
        ..Proposal::new(outcome.layout)
    })
}
