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

use std::time::Duration;

pub(crate) use components::{Effort, solve_exactly};
pub(crate) use enumerate::ENUMERATE;
pub(crate) use prove::bound_by_proof;

use crate::algorithms::{self, Algorithm, Proposal};
use crate::gap::Backend;
use crate::pack::pack;
use crate::{Instance, Options, SolveError};

/// The most boxes of a connected component on which a proof is tried.
const MAX_COMPONENT: usize = 100;
/// Up to this size the solver proves everything itself, so that it is an independent check of the theorems.
const SELF_RELIANT: usize = 12;
/// What packing and verifying take for each box and edge.
const CLOSING_TIME: Duration = Duration::from_nanos(500);
/// With less time for each box, paths and cycles earn more than the search would.
const SEARCH_TIME: Duration = Duration::from_micros(200);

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
    if let Some(proposal) = by_theorem(instance, options) {
        return Ok(proposal);
    }
    let size = (instance.box_count() + instance.edges().len()) as u32;
    let budget = &options.budget.sooner_by(CLOSING_TIME * size);
    let is_hurried = budget.remaining().is_some_and(|left| left < SEARCH_TIME * instance.box_count() as u32);
    let start = (is_hurried && instance.box_count() > MAX_COMPONENT).then(|| {
        let options = Options { budget: budget.share(0.7), ..options.clone() };
        let quick = (!budget.expired()).then(|| try_algorithm("max-degree", instance, &options)).flatten();
        quick.map_or_else(|| pack(instance, Vec::new()), |proposal| proposal.layout)
    });
    let effort = Effort { conflicts: u64::MAX, seed: options.seed, budget };
    let outcome = solve_exactly(instance, options.model, start.as_ref(), effort);
    let note = if budget.expired() {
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

/// The optimum of a large instance in a class that the paper solves exactly, if there was time for it.
fn by_theorem(instance: &Instance, options: &Options) -> Option<Proposal> {
    if instance.box_count() <= SELF_RELIANT || instance.edges().len() > instance.box_count() {
        return None;
    }
    // The GAP back end proves optima to one part in 10⁹, which is exact only for whole profits of moderate size.
    let is_whole = instance.total_profit() < 1e8 && instance.edges().iter().all(|edge| edge.profit.fract() == 0.0);
    let options = Options { gap: Some(Backend::Exact), budget: options.budget.share(0.5), ..options.clone() };
    ["path-cycle", "star"].into_iter().filter(|&name| name != "star" || is_whole).find_map(|name| {
        let found = try_algorithm(name, instance, &options)?;
        let notes = vec![format!("the layout and its proof are those of `{name}`")];
        let proven = Proposal { guarantee: Some(1.0), optimal: true, notes, ..Proposal::new(found.layout) };
        (found.guarantee == Some(1.0)).then_some(proven)
    })
}

/// Unlike `Algorithm::propose`, this spends no time on naming an alternative.
fn try_algorithm(name: &str, instance: &Instance, options: &Options) -> Option<Proposal> {
    let algorithm = algorithms::find(name).expect("it is in the registry");
    (algorithm.check)(instance).ok()?;
    (algorithm.run)(instance, options).ok()
}
