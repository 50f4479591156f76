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
mod tether;
mod tile;
mod tuning;

use std::time::Instant;

use plan::Plan;
use problem::Rules;
pub(crate) use tether::Homes;

use crate::basics::progress::Monitor;
use crate::basics::workers::Workers;
use crate::drawing::pack::{gap_for, pack};
use crate::{Budget, ContactModel, Instance, Layout, Length, Options, Progress, Size};

/// A good layout after `steps` steps on one thread, for other solvers to start from.
pub(crate) fn heuristic_layout(
    instance: &Instance,
    model: ContactModel,
    seed: u64,
    steps: u64,
    budget: &Budget,
) -> Layout {
    searched_from(instance, &pack(instance, Vec::new()), model, seed, steps, budget)
}

/// The same from a valid layout.
pub(crate) fn searched_from(
    instance: &Instance,
    start: &Layout,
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
        homes: None,
    };
    schedule::run(instance, start, Rules { model, min_contact: Length::ZERO, frame: instance.space().frame }, plan).0
}

/// The frame that the options' aspect asks for.
pub(crate) fn aspect_frame(instance: &Instance, options: &Options) -> Option<Size> {
    options.aspect.map(|aspect| frames::frame(instance.sizes(), aspect, options.fill, gap_for(options.min_contact)))
}

/// Searches on from the valid layout `start` until the work or the time of `options` is spent or the profit reaches
/// `target`. With `homes` or in a fixed space, the start must meet the options' aspect and minimum contact. Otherwise
/// it lies at the origin, and only the result does.
pub(crate) fn optimise(
    instance: &Instance,
    options: &Options,
    start: &Layout,
    homes: Option<Homes>,
    target: f64,
    started: Instant,
) -> (Layout, Vec<Progress>) {
    let frame = instance.space().frame.or_else(|| aspect_frame(instance, options));
    let rules = Rules { model: options.model, min_contact: options.min_contact, frame };
    let workers = Workers::new(Plan::thread_count(options));
    let plan = Plan { homes, ..Plan::for_options(instance, options, &workers, target, started) };
    workers.enter(|| schedule::run(instance, start, rules, plan))
}
