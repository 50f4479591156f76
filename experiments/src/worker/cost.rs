//! Runs a GAP back end on the form that asks for the least cost of assigning every item.

use std::time::Duration;

use max_crown::gap::{Backend, CostProblem, minimize};
use max_crown::{Budget, ContactModel, Options};

use super::gap::failure;
use super::{Attempt, Meter, fail};
use crate::digest;
use crate::record::{Facts, Outcome, Reference, ReferenceKind, Status};
use crate::task::{Job, Settings, Work};

const INFEASIBLE: &str = "no assignment of every item exists";

pub(super) fn attempt(job: &Job, meter: &mut Meter) -> Attempt {
    let problem = job.source.cost_problem().map_err(|cause| fail(Status::Error, cause))?;
    let digest = digest::of_bytes(format!("costs {problem:?}"));
    meter.announce(Facts { n: problem.item_count(), m: problem.bin_count(), digest, best_known: None });
    match &job.work {
        Work::CostReference { exact_seconds } => meter.measure(|| reference(&problem, *exact_seconds)),
        work => solve(&problem, work.settings().expect("a run has settings"), meter),
    }
}

fn solve(problem: &CostProblem, settings: &Settings, meter: &mut Meter) -> Attempt {
    let options = settings.options(ContactModel::default()).map_err(|cause| fail(Status::Error, cause))?;
    let backend = options.gap.ok_or_else(|| fail(Status::Error, "no back end was named"))?;
    let solution = meter.measure(|| minimize(problem, backend, options.epsilon, &options.budget)).map_err(failure)?;
    let (lower_bound, optimal) = (solution.lower_bound, solution.optimal);
    let cause = if lower_bound.is_some() { "it found no assignment of every item" } else { INFEASIBLE };
    let cost = solution.cost.ok_or_else(|| fail(Status::Error, cause))?;
    Ok(Outcome { profit: cost, lower_bound, optimal, notes: solution.notes, ..Outcome::default() })
}

/// The least cost if the `exact` back end proves it in time, else the bound of `fgms`, which no clock changes.
fn reference(problem: &CostProblem, exact_seconds: Option<f64>) -> Attempt {
    let run = |backend, budget| minimize(problem, backend, Options::default().epsilon, &budget).map_err(failure);
    let attempt = exact_seconds.map(|seconds| run(Backend::Exact, Budget::within(Duration::from_secs_f64(seconds))));
    let proven = attempt.transpose()?.filter(|exact| exact.optimal);
    let solution = proven.map_or_else(|| run(Backend::Fgms, Budget::default()), Ok)?;
    let (value, kind) = match solution.cost.filter(|_| solution.optimal) {
        Some(cost) => (cost, ReferenceKind::Optimum),
        None => (solution.lower_bound.ok_or_else(|| fail(Status::Error, INFEASIBLE))?, ReferenceKind::LowerBound),
    };
    Ok(Outcome { reference: Some(Reference { value, kind, layout: None }), ..Outcome::default() })
}
