//! Runs a GAP back end on its own, without a layout.

use std::time::Duration;

use max_crown::gap::{self, Backend, GapError, Problem};
use max_crown::{Budget, ContactModel, Options, algorithms};

use super::{Attempt, Meter, fail, layout};
use crate::digest;
use crate::record::{Facts, Outcome, Record, Reference, ReferenceKind, Status};
use crate::source::{Source, read_gap_problems};
use crate::task::{Job, Settings, Work};

/// The algorithm whose assignment problem stands for an instance: it makes one, over the whole graph.
const ALGORITHM: &str = "general-single-gap";

pub(super) fn attempt(job: &Job, meter: &mut Meter) -> Attempt {
    let (problem, planted) = load(&job.source, job.model)?;
    meter.announce(describe(&problem, planted));
    match (&job.work, planted) {
        (Work::GapReference { .. }, Some(value)) => {
            let reference = Some(Reference { value, kind: ReferenceKind::Planted, layout: None });
            Ok(Outcome { profit: value, reference, ..Outcome::default() })
        }
        (Work::GapReference { exact_seconds }, None) => meter.measure(|| reference(&problem, *exact_seconds)),
        (work, _) => solve(&problem, work.settings().expect("a run has settings"), meter),
    }
}

/// The problem, and its optimum if its family knows that.
fn load(source: &Source, model: ContactModel) -> Result<(Problem, Option<f64>), Box<Record>> {
    let error = |cause| fail(Status::Error, cause);
    if let Some(recipe) = source.recipe().filter(|recipe| recipe.is_gap()) {
        let made = recipe.gap_instance().map_err(error)?;
        return Ok((made.problem(), made.optimum()));
    }
    let (problems, index) = if let Source::GapFile { file, index } = source {
        (file.check_unchanged().and_then(|()| read_gap_problems(&file.path)).map_err(error)?, *index)
    } else {
        let mut options = Options::default();
        options.model = model;
        let instance = source.instance().map_err(error)?;
        let problems = algorithms::find(ALGORITHM).and_then(|algorithm| algorithm.gap_problems(&instance, &options));
        (problems.map_err(layout::failure)?, 0)
    };
    problems
        .into_iter()
        .nth(index)
        .map(|problem| (problem, None))
        .ok_or_else(|| fail(Status::Skipped, "it makes no assignment problem"))
}

fn describe(problem: &Problem, best_known: Option<f64>) -> Facts {
    let digest = digest::of_bytes(format!("{problem:?}"));
    Facts { n: problem.item_count(), m: problem.bin_count(), digest, best_known }
}

pub(super) fn failure(error: GapError) -> Box<Record> {
    fail(if matches!(error, GapError::Infeasible(_)) { Status::Invalid } else { Status::Error }, error)
}

fn solve(problem: &Problem, settings: &Settings, meter: &mut Meter) -> Attempt {
    let options = settings.options(ContactModel::default()).map_err(|cause| fail(Status::Error, cause))?;
    let backend = options.gap.ok_or_else(|| fail(Status::Error, "no back end was named"))?;
    let solution = meter.measure(|| gap::solve(problem, backend, options.epsilon, &options.budget)).map_err(failure)?;
    Ok(Outcome {
        profit: solution.profit,
        upper_bound: Some(solution.upper_bound),
        optimal: solution.upper_bound <= solution.profit,
        guarantee: solution.guarantee,
        ..Outcome::default()
    })
}

/// The optimum if the `exact` back end proves it in time, else the bound that `fgms` gives.
fn reference(problem: &Problem, exact_seconds: Option<f64>) -> Attempt {
    let run = |backend, budget| gap::solve(problem, backend, Options::default().epsilon, &budget).map_err(failure);
    let attempt = exact_seconds.map(|seconds| run(Backend::Exact, Budget::within(Duration::from_secs_f64(seconds))));
    let (profit, value, kind) = match attempt.transpose()?.filter(|exact| exact.upper_bound <= exact.profit) {
        Some(exact) => (exact.profit, exact.profit, ReferenceKind::Optimum),
        None => {
            let rounded = run(Backend::Fgms, Budget::default())?;
            (rounded.profit, rounded.upper_bound, ReferenceKind::UpperBound)
        }
    };
    Ok(Outcome { profit, reference: Some(Reference { value, kind, layout: None }), ..Outcome::default() })
}
