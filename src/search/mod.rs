//! The anytime optimiser: simulated annealing on exact coordinates. `docs/search.md` explains the method.

mod anneal;
mod auto;
mod board;
mod dice;
mod frames;
mod index;
mod moves;
mod parts;
mod problem;
mod rail;
mod schedule;
#[cfg(test)]
mod tests;
mod tile;

use std::time::Instant;

pub(crate) use auto::AUTO;
use frames::Framing;
use problem::Rules;
use schedule::Plan;

use crate::algorithms::{Algorithm, Proposal};
use crate::pack::pack;
use crate::{Budget, ContactModel, Fault, Instance, Layout, Length, Options, verify};

/// The search on its own. It only proposes the boxes on shelves, because `solve` runs [`improve`] after it.
pub(crate) const SEARCH: Algorithm = Algorithm {
    name: "search",
    summary: "anytime simulated annealing; the best layouts, but no guarantee",
    source: "this project",
    input: "any graph",
    default_gap: None,
    check: |_| Ok(()),
    ratio: |_| None,
    run: |instance, _| Ok(Proposal::new(pack(instance, Vec::new()))),
};

/// Whether the algorithm is one that the search always follows.
pub(crate) fn is_part_of(algorithm: &Algorithm) -> bool {
    [AUTO.name, SEARCH.name].contains(&algorithm.name)
}

/// A good layout after `steps` steps on one thread, for other solvers to start from.
pub(crate) fn heuristic_layout(
    instance: &Instance,
    model: ContactModel,
    seed: u64,
    steps: u64,
    budget: &Budget,
) -> Layout {
    let plan = Plan {
        steps: Some(steps),
        chains: 1,
        threads: 1,
        seed,
        budget,
        target: f64::INFINITY,
        started: Instant::now(),
    };
    schedule::run(instance, &pack(instance, Vec::new()), Rules { model, min_contact: Length::ZERO }, None, plan).0
}

/// Searches on from `start`, under the options' aspect and minimum contact, and keeps the claims that still hold.
///
/// Bounds hold under any restriction. A guarantee holds while the profit is no lower than the start's.
pub(crate) fn improve(
    instance: &Instance,
    options: &Options,
    mut start: Proposal,
    started: Instant,
) -> Result<Proposal, Fault> {
    start.layout = start.layout.at_origin();
    let before = verify(instance, &start.layout, options.model)?;
    let is_allowed =
        options.aspect.is_none() && before.check_min_contact(instance, &start.layout, options.min_contact).is_ok();
    let target = if start.optimal { before.profit } else { start.upper_bound.unwrap_or(f64::INFINITY) };
    if is_allowed && before.profit >= target {
        return Ok(start);
    }

    let rules = Rules { model: options.model, min_contact: options.min_contact };
    let framing = options.aspect.map(|aspect| Framing { aspect, fill: options.fill });
    let plan = Plan::for_options(instance, options, target, started);
    let (layout, progress) = schedule::run(instance, &start.layout, rules, framing, plan);
    let profit = verify(instance, &layout, options.model)?.profit;
    start.progress = progress;
    if profit >= before.profit {
        start.layout = layout;
    } else if !is_allowed {
        let lost_claim =
            start.guarantee.is_some().then(|| "the guarantee does not hold under these options".to_owned());
        start.notes.extend(lost_claim);
        let upper_bound = Some(target).filter(|bound| bound.is_finite());
        start = Proposal { layout, upper_bound, guarantee: None, in_expectation: false, optimal: false, ..start };
    }
    Ok(start)
}
