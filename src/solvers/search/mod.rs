//! The anytime optimiser: simulated annealing on exact coordinates. `docs/search.md` explains the method.

mod anneal;
mod board;
mod cooling;
mod frames;
mod growth;
mod history;
mod index;
mod line_search;
mod moves;
mod parts;
mod plan;
mod problem;
mod random;
mod schedule;
mod seams;
mod sheets;
#[cfg(test)]
mod structure_tests;
#[cfg(test)]
mod tests;
mod tile;
mod tuning;

use std::time::Instant;

use frames::Framing;
use plan::Plan;
use problem::Rules;

use crate::basics::progress::Monitor;
use crate::drawing::pack::pack;
use crate::{Budget, ContactModel, Instance, Layout, Length, Options, Progress};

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
        monitor: &Monitor::default(),
    };
    schedule::run(instance, &pack(instance, Vec::new()), Rules { model, min_contact: Length::ZERO }, None, plan).0
}

/// Searches on from the valid layout `start`, which lies at the origin, until the work or the time of `options` is
/// spent or the profit reaches `target`. The result meets their aspect and minimum contact even if the start does not.
pub(crate) fn optimise(
    instance: &Instance,
    options: &Options,
    start: &Layout,
    target: f64,
    started: Instant,
) -> (Layout, Vec<Progress>) {
    let rules = Rules { model: options.model, min_contact: options.min_contact };
    let framing = options.aspect.map(|aspect| Framing { aspect, fill: options.fill });
    schedule::run(instance, start, rules, framing, Plan::for_options(instance, options, target, started))
}
