//! `exact`: a theorem where one solves the instance, and otherwise a proof.

use std::time::Duration;

use super::proof::{Effort, MAX_COMPONENT, solve_exactly};
use crate::contract::entry::{Algorithm, Chance, Procedure, exponential};
use crate::contract::input_class::InputClass;
use crate::contract::proposal::Proposal;
use crate::drawing::pack::pack;
use crate::gap::Backend;
use crate::solvers::theorems::{max_degree, path_cycle, star};
use crate::{Instance, Options, SolveError};

/// Up to this size the solver proves everything itself, so that it is an independent check of the theorems.
const SELF_RELIANT: usize = 12;
/// What packing and verifying take for each box and edge.
const CLOSING_TIME: Duration = Duration::from_nanos(500);
/// With less time for each box, paths and cycles earn more than the search would.
const SEARCH_TIME: Duration = Duration::from_micros(200);

pub(super) const STOPPED: &str = "`exact` was stopped before its proof was complete";

/// Clause learning over difference constraints. Takes any graph, and exponential time at worst.
///
/// When the budget expires it returns its best layout and a valid bound, without a guarantee.
pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "exact",
    summary: "proves an optimum by clause learning over difference constraints",
    source: "this project",
    input: InputClass::Any,
    gap: None,
    ratio: |_| Some(1.0),
    chance: Chance::Layout,
    cost: exponential,
    procedure: Procedure::Construct(run),
};

fn run(instance: &Instance, options: &Options) -> Result<Proposal, SolveError> {
    let (held, held_bound) = match by_theorem(instance, options) {
        Some(proven) if proven.optimal => return Ok(proven),
        Some(unproven) => (Some(unproven.layout), unproven.upper_bound),
        None => (None, None),
    };
    let size = (instance.box_count() + instance.edges().len()) as u32;
    let budget = &options.budget.sooner_by(CLOSING_TIME * size);
    let is_hurried = budget.remaining().is_some_and(|left| left < SEARCH_TIME * instance.box_count() as u32);
    let start = (is_hurried && held.is_none() && instance.box_count() > MAX_COMPONENT).then(|| {
        let options = Options { budget: budget.share(0.7), ..options.clone() };
        let quick = (!budget.expired()).then(|| max_degree::ALGORITHM.construct(instance, &options)?.ok()).flatten();
        quick.map_or_else(|| pack(instance, Vec::new()), |proposal| proposal.layout)
    });
    let effort = Effort::new(options, u64::MAX, budget);
    let outcome = solve_exactly(instance, options.model, start.or(held).as_ref(), effort);
    let note = if budget.expired() {
        STOPPED.to_owned()
    } else {
        format!("`exact` tries no proof on a connected component of more than {MAX_COMPONENT} boxes")
    };
    Ok(Proposal {
        guarantee: outcome.proven.then_some(1.0),
        upper_bound: Some(outcome.upper_bound),
        optimal: outcome.proven,
        notes: (!outcome.proven).then_some(note).into_iter().collect(),
        ..Proposal::new(outcome.layout)
    }
    .bounded_by(held_bound))
}

/// The layout of a large instance in a class that the paper solves exactly. It is optimal if there was time for that.
fn by_theorem(instance: &Instance, options: &Options) -> Option<Proposal> {
    if instance.box_count() <= SELF_RELIANT || instance.edges().len() > instance.box_count() {
        return None;
    }
    let options = Options { gap: Some(Backend::Exact), budget: options.budget.share(0.5), ..options.clone() };
    [path_cycle::ALGORITHM, star::ALGORITHM].iter().find_map(|algorithm| {
        let found = algorithm.construct(instance, &options)?.ok()?;
        let notes = vec![format!("the layout and its proof are those of `{}`", algorithm.name)];
        Some(if found.optimal { Proposal { notes, ..Proposal::proven(found.layout) } } else { found })
    })
}
