//! A seeded hill climb over small instances that drives optimum / profit up.

use max_crown::formats::instance_to_json;
use max_crown::{Budget, ContactModel, Instance, KnownOptimum, Solution};
use rand::{RngExt, SeedableRng};

use super::mutate::{Rng, mutated};
use super::{fail, layout};
use crate::record::{Outcome, Record, Reference, ReferenceKind, Status, StoredLayout};
use crate::results::ratio;
use crate::task::Settings;

/// A guarantee in expectation is about the mean profit, taken over this many seeds during the climb.
const CLIMBING_SEEDS: u64 = 12;
/// The climb fits itself to its seeds, so the result is measured on this many others.
const FINAL_SEEDS: u64 = 256;
/// A step may lower the ratio by up to this part at first, and by nothing at the end.
const FIRST_TOLERANCE: f64 = 0.04;

pub(super) struct Search<'a> {
    pub algorithm: &'a str,
    pub model: ContactModel,
    pub settings: &'a Settings,
    pub max_boxes: usize,
}

#[derive(Clone)]
struct Case {
    instance: Instance,
    solution: Solution,
    /// The solution's profit, or the mean over seeds.
    profit: f64,
    optimum: Solution,
}

impl Case {
    fn ratio(&self) -> f64 {
        ratio(self.optimum.profit, self.profit)
    }

    fn breaks_guarantee(&self) -> bool {
        let guarantee = self.solution.guarantee.filter(|_| !self.solution.guarantee_in_expectation);
        guarantee.is_some_and(|guarantee| crate::results::exceeds(self.ratio(), guarantee))
    }
}

impl Search<'_> {
    /// The worst instance met within `mutations` steps from `start`, and how the algorithm fares on it.
    pub fn run(&self, start: &Instance, mutations: usize) -> Result<(Instance, Outcome), Box<Record>> {
        if start.box_count() > self.max_boxes {
            return Err(fail(Status::Skipped, format_args!("it has more than {} boxes", self.max_boxes)));
        }
        if !start.space().is_free() {
            return Err(fail(Status::Skipped, "it has a frame, obstacles or pins"));
        }
        let mut rng = Rng::seed_from_u64(self.settings.seed);
        let mut worst = self.case(start.clone(), 0.0)?.expect("every ratio is above zero");
        let mut current = worst.clone();
        for step in 0..mutations {
            if worst.breaks_guarantee() || worst.ratio().is_infinite() {
                break;
            }
            let tolerance = FIRST_TOLERANCE * (1.0 - step as f64 / mutations as f64) * rng.random::<f64>();
            let Some(candidate) = mutated(&current.instance, self.max_boxes, &mut rng) else { continue };
            // While the algorithm is optimal there is no slope, and a free walk would end in ever easier instances.
            if current.ratio() == 1.0 && candidate.edges().len() < current.instance.edges().len() {
                continue;
            }
            match self.case(candidate.clone(), current.ratio() * (1.0 - tolerance)) {
                Ok(Some(case)) => current = case,
                Ok(None) => continue,
                Err(failure) if failure.status == Status::Skipped => continue,
                Err(failure) => return Err(with_instance(failure, &candidate)),
            }
            if current.ratio() > worst.ratio() || current.breaks_guarantee() {
                worst = current.clone();
            }
        }
        self.conclude(worst)
    }

    /// The instance with both its profits, unless its ratio is below `wanted`.
    fn case(&self, instance: Instance, wanted: f64) -> Result<Option<Case>, Box<Record>> {
        let solution = self.solve(&instance, 0)?;
        let random = solution.guarantee_in_expectation;
        let profit = if random { self.mean_profit(&instance, 0..CLIMBING_SEEDS)? } else { solution.profit };
        // Realizing every edge is the most that the optimum can do, and often spares the exact solver.
        if ratio(instance.total_profit(), profit) < wanted {
            return Ok(None);
        }
        let optimum = layout::solve_exactly(&instance, self.model, Budget::default()).map_err(layout::failure)?;
        if !optimum.optimal {
            return Err(fail(Status::Error, "`exact` proved no optimum"));
        }
        let case = Case { instance, solution, profit, optimum };
        Ok((case.ratio() >= wanted || case.breaks_guarantee()).then_some(case))
    }

    fn solve(&self, instance: &Instance, seed_offset: u64) -> Result<Solution, Box<Record>> {
        let mut options = self.settings.options(self.model).map_err(|cause| fail(Status::Error, cause))?;
        options.seed = options.seed.wrapping_add(seed_offset);
        max_crown::solve(instance, self.algorithm, &options).map_err(layout::failure)
    }

    fn mean_profit(&self, instance: &Instance, seeds: std::ops::Range<u64>) -> Result<f64, Box<Record>> {
        let count = (seeds.end - seeds.start) as f64;
        Ok(seeds.map(|seed| Ok(self.solve(instance, seed)?.profit)).sum::<Result<f64, Box<Record>>>()? / count)
    }

    fn conclude(&self, worst: Case) -> Result<(Instance, Outcome), Box<Record>> {
        let Case { instance, solution, optimum, .. } = worst;
        let mut outcome = layout::outcome(&instance, solution);
        if outcome.in_expectation {
            outcome.profit = self.mean_profit(&instance, CLIMBING_SEEDS..CLIMBING_SEEDS + FINAL_SEEDS)?;
            outcome.optimal = false;
            outcome.notes.push(format!("the profit is the mean over {FINAL_SEEDS} seeds"));
        }
        let layout = Some(StoredLayout::new(&optimum.layout));
        outcome.reference = Some(Reference { value: optimum.profit, kind: ReferenceKind::Optimum, layout });
        let name = format!("worst-case-{}-{}", self.algorithm, self.model);
        let instance = instance.with_name(name).with_known_optimum(KnownOptimum::default());
        outcome.found = Some(instance_to_json(&instance));
        Ok((instance, outcome))
    }
}

/// Keeps the mutant that a failure happened on, which no spec could name.
fn with_instance(mut failure: Box<Record>, instance: &Instance) -> Box<Record> {
    failure.outcome = Some(Outcome { found: Some(instance_to_json(instance)), ..Outcome::default() });
    failure
}
