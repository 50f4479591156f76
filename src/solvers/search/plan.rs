//! How much to search, in steps or in time.

use std::time::Instant;

use super::tether::Homes;
use crate::basics::progress::Monitor;
use crate::basics::workers::Workers;
use crate::{Budget, Instance, Options};

/// Without a deadline there are always this many chains, so that the result does not depend on the threads.
const FIXED_CHAINS: usize = 2;
/// More chains than this gain nothing, since all go on from the best.
const MOST_CHAINS: usize = 64;

/// How much to search, and with what.
#[derive(Clone, Copy)]
pub(super) struct Plan<'a> {
    /// The steps of each chain, or `None` to use all the time in the budget.
    pub steps: Option<u64>,
    pub chains: usize,
    pub threads: usize,
    pub workers: &'a Workers,
    pub seed: u64,
    pub budget: &'a Budget,
    /// A profit at which to stop, because no layout exceeds it.
    pub target: f64,
    pub started: Instant,
    pub monitor: &'a Monitor,
    /// Set if the start is the user's own.
    pub homes: Option<Homes<'a>>,
}

impl<'a> Plan<'a> {
    pub fn thread_count(options: &Options) -> usize {
        options.thread_count().min(MOST_CHAINS)
    }

    pub fn for_options(
        instance: &Instance,
        options: &'a Options,
        workers: &'a Workers,
        target: f64,
        started: Instant,
    ) -> Self {
        let (threads, n) = (Self::thread_count(options), instance.box_count() as f64);
        // Each box gets fewer steps the more there are, so that large instances do not take minutes.
        let fixed_steps = (4_000.0 * n).min(180_000.0 * n.sqrt().sqrt() + 50.0 * n) * options.effort;
        let steps = options.budget.remaining().is_none().then_some(fixed_steps as u64);
        let chains = if steps.is_some() { FIXED_CHAINS } else { threads };
        Self {
            steps,
            chains,
            threads,
            workers,
            seed: options.seed,
            budget: &options.budget,
            target,
            started,
            monitor: &options.monitor,
            homes: None,
        }
    }

    /// The given part of the time that is left. Without a deadline, that is the whole budget.
    pub fn time_share(&self, part: f64) -> Budget {
        if self.steps.is_some() { self.budget.clone() } else { self.budget.share(part.min(1.0)) }
    }

    /// The same plan with its steps multiplied by `factor`.
    pub fn scaled(self, factor: f64) -> Self {
        Self { steps: self.steps.map(|steps| (steps as f64 * factor).ceil() as u64), ..self }
    }

    /// The same plan after each chain has taken `steps`.
    pub fn after(self, steps: u64) -> Self {
        Self { steps: self.steps.map(|planned| planned.saturating_sub(steps)), ..self }
    }

    /// The given part of the steps and of the time that is left, from now on.
    pub fn allowance(&self, part: f64) -> Allowance {
        Allowance {
            steps: self.steps.map_or(u64::MAX, |steps| (steps as f64 * part).ceil() as u64),
            seconds: self.budget.remaining().map_or(f64::INFINITY, |left| left.as_secs_f64() * part),
            began: Instant::now(),
        }
    }
}

/// Work that ends with its steps or its time, whichever runs out first.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    pub steps: u64,
    seconds: f64,
    began: Instant,
}

impl Allowance {
    /// The part that is spent once a chain has taken `steps`.
    pub fn spent(&self, steps: u64) -> f64 {
        if self.steps == 0 || self.seconds == 0.0 {
            return 1.0;
        }
        (steps as f64 / self.steps as f64).max(self.began.elapsed().as_secs_f64() / self.seconds)
    }

    /// What is left from now on, once a chain has taken `steps`.
    pub fn rest(self, steps: u64) -> Self {
        let seconds = (self.seconds - self.began.elapsed().as_secs_f64()).max(0.0);
        Self { steps: self.steps.saturating_sub(steps), seconds, began: Instant::now() }
    }

    pub fn part(self, part: f64) -> Self {
        let steps = if self.steps == u64::MAX { self.steps } else { (self.steps as f64 * part) as u64 };
        Self { steps, seconds: self.seconds * part, ..self }
    }

    pub fn at_most(self, steps: u64) -> Self {
        Self { steps: self.steps.min(steps), ..self }
    }
}
