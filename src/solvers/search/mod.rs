//! The anytime optimiser: simulated annealing on exact coordinates. `docs/search.md` explains the method.

mod anneal;
mod board;
mod cooling;
mod frames;
mod front;
mod grid;
mod growth;
mod history;
mod layers;
mod line_search;
mod moves;
mod plan;
mod problem;
mod random;
mod schedule;
mod scores;
mod sets;
mod skeleton;
mod slabs;
#[cfg(test)]
mod structure_tests;
#[cfg(test)]
mod tests;
mod tile;
mod tuning;

use std::time::Instant;

use plan::Plan;
use problem::Rules;

use crate::basics::progress::Monitor;
use crate::basics::workers::Workers;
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
        workers: &Workers::NONE,
        seed,
        budget,
        target: f64::INFINITY,
        started: Instant::now(),
        monitor: &Monitor::default(),
    };
    schedule::run(instance, &pack(instance, Vec::new()), Rules { model, min_contact: Length::ZERO, frame: None }, plan)
        .0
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
    let mut rules = Rules { model: options.model, min_contact: options.min_contact, frame: None };
    rules.frame = options.aspect.map(|aspect| frames::frame(instance.sizes(), aspect, options.fill, rules.gap()));
    let workers = Workers::new(Plan::thread_count(options));
    workers.enter(|| {
        schedule::run(instance, start, rules, Plan::for_options(instance, options, &workers, target, started))
    })
}
