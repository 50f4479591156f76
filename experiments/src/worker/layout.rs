//! Runs a built-in algorithm, finds references, and measures layouts.

use std::time::Duration;

use max_crown::gap::GapError;
use max_crown::{Budget, ContactModel, Instance, Layout, Length, Options, Rect, Solution, SolveError, bounds};

use super::{Attempt, Meter, fail};
use crate::framed;
use crate::record::{Outcome, Record, Reference, ReferenceKind, Status, StoredLayout};
use crate::results::exceeds;
use crate::source::LibraryRecord;
use crate::task::Settings;

/// How far apart in time the kept steps of a run's progress are: for a primal integral, and for a chart alone.
pub(super) const FINE_STEPS: f64 = 1.02;
const COARSE_STEPS: f64 = 1.1;

pub(super) fn solve(
    instance: &Instance,
    algorithm: &str,
    model: ContactModel,
    settings: &Settings,
    meter: &mut Meter,
) -> Attempt {
    if !instance.space().is_free() && (settings.disguise.is_some() || settings.frame_fill.is_some()) {
        return Err(fail(Status::Skipped, "it has a frame, obstacles or pins of its own"));
    }
    let disguised = settings.disguise.map(|disguise| disguise.apply(instance, settings.seed));
    let disguised = disguised.transpose().map_err(|cause| fail(Status::Error, cause))?;
    let options = settings.options(model).map_err(|cause| fail(Status::Error, cause))?;
    let framed = settings.frame_fill.map(|fill| framed::framed(instance, fill, &options));
    let framed = framed.transpose().map_err(|cause| fail(Status::Skipped, cause))?;
    // Only the search keeps a record of its own progress, so a run with a budget is watched as well.
    let mut watched: Vec<(f64, f64)> = Vec::new();
    let watch = |status: max_crown::Status| watched.extend(status.profit.map(|profit| (status.seconds, profit)));
    let solution = meter.measure(|| match (&disguised, &framed, settings.budget) {
        (Some(disguised), ..) => disguised.solve(instance, algorithm, &options),
        (_, Some(framed), _) => framed::solve(instance, framed, algorithm, &options),
        (.., Some(_)) => max_crown::solve_with_progress(instance, algorithm, &options, watch),
        _ => max_crown::solve(instance, algorithm, &options),
    });
    let solution = solution.map_err(|error| match error {
        // A frame that is too full is an answer, and no fault of the run.
        SolveError::NoPacking { .. } if framed.is_some() => fail(Status::Skipped, error),
        _ => failure(error),
    })?;
    let layout = stored(&solution.layout, solution.profit, meter.record);
    watched.extend(solution.progress.iter().map(|step| (step.seconds, step.profit)));
    let spacing = if settings.budget.is_some() { FINE_STEPS } else { COARSE_STEPS };
    let progress = thinned(gains(watched, solution.profit).into_iter(), spacing);
    Ok(Outcome { layout, progress, ..outcome(instance, solution) })
}

/// The layout, if it is small or beats the library's `record`.
pub(super) fn stored(layout: &Layout, profit: f64, record: Option<f64>) -> Option<StoredLayout> {
    if record.is_some_and(|record| profit > record) {
        Some(StoredLayout::new(layout))
    } else {
        StoredLayout::if_small(layout)
    }
}

pub(super) fn failure(error: SolveError) -> Box<Record> {
    match error {
        SolveError::NotApplicable { reason, .. } => fail(Status::Skipped, reason),
        SolveError::Stopped { .. } | SolveError::NoPacking { is_proven: false, .. } => fail(Status::Timeout, error),
        SolveError::Invalid { .. } | SolveError::Gap(GapError::Infeasible(_)) => fail(Status::Invalid, error),
        _ => fail(Status::Error, error),
    }
}

pub(super) fn outcome(instance: &Instance, solution: Solution) -> Outcome {
    Outcome {
        profit: solution.profit,
        upper_bound: solution.upper_bound,
        optimal: solution.optimal,
        guarantee: solution.guarantee,
        in_expectation: solution.guarantee_in_expectation,
        backend: solution.gap_backend.map(|backend| backend.name().to_owned()),
        notes: solution.notes,
        ..shape(instance, &solution.layout)
    }
}

/// What can be said of a layout from its positions alone.
pub(super) fn shape(instance: &Instance, layout: &Layout) -> Outcome {
    let frame = layout.bounding_box(instance).map(Rect::size);
    Outcome {
        compactness: Some(layout.compactness(instance)),
        distortion: distortion(instance, layout),
        aspect_ratio: frame.map(|size| size.width.to_f64() / size.height.to_f64()),
        layout: StoredLayout::if_small(layout),
        ..Outcome::default()
    }
}

/// The steps that raise the profit, in the order of time. None goes above the profit that was `verified` in the end.
fn gains(mut steps: Vec<(f64, f64)>, verified: f64) -> Vec<(f64, f64)> {
    steps.sort_by(|a, b| a.0.total_cmp(&b.0));
    // The search counts in rounded profits.
    steps.iter_mut().filter(|step| !exceeds(verified, step.1)).for_each(|step| step.1 = verified);
    steps.dedup_by(|later, earlier| !exceeds(later.1, earlier.1));
    steps
}

/// Of steps within a factor of `spacing` of each other in time, keeps the last.
pub(super) fn thinned(steps: impl DoubleEndedIterator<Item = (f64, f64)>, spacing: f64) -> Vec<(f64, f64)> {
    let mut kept: Vec<(f64, f64)> = Vec::new();
    for step in steps.rev() {
        if kept.last().is_none_or(|later| step.0 * spacing < later.0) {
            kept.push(step);
        }
    }
    kept.reverse();
    kept
}

/// (1 + r) / 2, where r is Pearson's correlation, over the edges, of profit and the gap between the two boxes.
/// It is 0 if gaps fall in step with profits and 0.5 if they are unrelated, and undefined if either is constant.
fn distortion(instance: &Instance, layout: &Layout) -> Option<f64> {
    let rects: Vec<Rect> = layout.rects(instance).collect();
    let apart = |first: Length, second: Length| first.max(second).max(Length::ZERO).to_f64();
    let gap =
        |a: Rect, b: Rect| apart(a.left - b.right, b.left - a.right).hypot(apart(a.bottom - b.top, b.bottom - a.top));
    let pairs: Vec<(f64, f64)> =
        instance.edges().iter().map(|edge| (edge.profit, gap(rects[edge.source], rects[edge.target]))).collect();
    crate::results::stats::Regression::of(&pairs)?.correlation.map(|r| (1.0 + r) / 2.0)
}

/// The exact solver on one thread, with this budget.
pub(super) fn solve_exactly(instance: &Instance, model: ContactModel, budget: Budget) -> Result<Solution, SolveError> {
    let mut options = Options::default();
    options.model = model;
    options.threads = 1;
    options.bound = false;
    options.budget = budget;
    max_crown::solve(instance, "exact", &options)
}

pub(super) fn reference(
    instance: &Instance,
    model: ContactModel,
    exact_seconds: Option<f64>,
    record: Option<LibraryRecord>,
) -> Attempt {
    let found = |profit, value, kind, layout| {
        Ok(Outcome { profit, reference: Some(Reference { value, kind, layout }), ..Outcome::default() })
    };
    if let Some(optimum) = instance.known_optimum().get(model) {
        return found(optimum, optimum, ReferenceKind::Planted, None);
    }
    if let Some(LibraryRecord { layout, profit, upper_bound }) = &record
        && *upper_bound == Some(*profit)
    {
        return found(*profit, *profit, ReferenceKind::Optimum, StoredLayout::if_small(layout));
    }
    let mut reached = 0.0;
    if let Some(seconds) = exact_seconds {
        match solve_exactly(instance, model, Budget::within(Duration::from_secs_f64(seconds))) {
            Ok(Solution { optimal: true, profit, layout, .. }) => {
                return found(profit, profit, ReferenceKind::Optimum, StoredLayout::if_small(&layout));
            }
            // Its bound depends on how far it got, so the general one is used, which is the same on every machine.
            Ok(solution) => reached = solution.profit,
            Err(SolveError::NotApplicable { .. } | SolveError::Stopped { .. } | SolveError::NoPacking { .. }) => {}
            Err(error) => return Err(failure(error)),
        }
    }
    let certified = record.and_then(|record| record.upper_bound);
    let bound = certified.unwrap_or_else(|| bounds::upper_bound(instance, model, &Budget::default()));
    found(reached, bound, ReferenceKind::UpperBound, None)
}

#[cfg(test)]
mod tests {
    use max_crown::{Edge, Point, Size};

    use super::*;

    #[test]
    fn distortion_is_zero_when_heavy_edges_are_short_and_one_when_they_are_long() {
        let layout = Layout::new([0, 1, 3, 5].map(|x| Point::new(Length::from_units(x), Length::ZERO)).to_vec());
        let measured = |profits: [f64; 3]| {
            let edges = (1..4).map(|target| Edge { source: 0, target, profit: profits[target - 1] });
            distortion(&Instance::from_parts("", [Size::from_units(1, 1); 4], edges).unwrap(), &layout)
        };
        assert!(measured([3.0, 2.0, 1.0]).unwrap() < 1e-12);
        assert!(measured([1.0, 2.0, 3.0]).unwrap() > 1.0 - 1e-12);
        assert_eq!(measured([0.1; 3]), None);
    }
}
