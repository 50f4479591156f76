//! The profit of all solvers over time, external and built-in alike.

use super::text::count;
use super::{Chart, Scale, Series, Style};
use crate::results::contest::{Contest, Measure, SHORTEST_SECONDS};

/// Points of a curve, evenly spaced in the logarithm of time.
const POINTS: i32 = 200;

/// A panel for each arena that is run against the clock, over the instances that all its solvers have in common.
pub(super) fn chart(contest: &Contest) -> Chart {
    let (x, y) = (("seconds", Scale::Log), ("profit / best known", Scale::Linear));
    let mut chart = Chart::new("profit-over-time", "Profit over time", x, y).with_subtitle(
        "Means over the instances, in which a run has no profit before its first layout, or at all if it failed or was \
         late. An external solver's time includes starting it. A built-in algorithm's layouts from before its search may \
         show up to 0.1 s after they were found.",
    );
    for arena in &contest.arenas {
        let solvers: Vec<usize> =
            (0..contest.solvers.len()).filter(|&solver| arena.has_results(solver, Measure::Integral)).collect();
        let trials = arena.common(&solvers, Measure::Integral);
        let runs = || trials.iter().flat_map(|trial| solvers.iter().flat_map(|&solver| trial.steps(solver)));
        let times = || runs().flat_map(|steps| &steps.0).map(|step| step.0.max(SHORTEST_SECONDS));
        let (Some(first), Some(last)) = (times().reduce(f64::min), times().reduce(f64::max)) else { continue };
        // A little room on both sides shows the first rise and the final profit.
        let (start, end) = (first / 1.2, last * 1.5);
        let curve = |&solver: &usize| {
            let point = |index: i32| {
                let seconds = start * (end / start).powf(f64::from(index) / f64::from(POINTS));
                (seconds, trials.iter().map(|trial| trial.share_at(solver, seconds)).sum::<f64>() / trials.len() as f64)
            };
            Series::new(&contest.solvers[solver], Style::Steps, (0..=POINTS).map(point)).in_tone(solver)
        };
        chart.add_panel(format!("{}\n{}", arena.label(), count(trials.len(), "instance")), solvers.iter().map(curve));
    }
    chart
}
