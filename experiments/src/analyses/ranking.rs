//! The one chart that ranks the algorithms for general graphs: what is proven, what is usual, and what can happen.

use super::Findings;
use super::cases::{case, extremes, finished, in_prose, mean_on, mean_ratio};
use crate::output::text::{count, fixed};
use crate::output::{Chart, Series, Style};
use crate::record::ReferenceKind;
use crate::results::{Group, Row, by_solver, group, group_sorted};

/// The case that stands for ordinary input, if it was run.
const USUAL: &str = "planted";
/// A ratio beyond this and beyond every guarantee would flatten the chart.
const LEAST_TOP: f64 = 30.0;

/// Ranks the solvers that finished every instance with a planted optimum, in the first contact model.
pub(super) fn analyse<'a>(rows: &[&'a Row<'a>], findings: &mut Findings) {
    let planted = rows.iter().copied().filter(|row| row.kind() == Some(ReferenceKind::Planted));
    let Some(all) = group_sorted(planted, Row::model).into_iter().next() else { return };
    let (instances, cases) = (finished(&all), group(all.iter(), case));
    let mut solvers = by_solver(all.iter());
    solvers.retain(|runs| finished(runs) == instances);
    if solvers.len() < 2 || cases.len() < 2 {
        return;
    }
    let usual = &cases.iter().find(|runs| runs.key == USUAL).unwrap_or(&cases[0]).key;
    let on_usual =
        |runs: &Group<'a, &str>| Group { key: (), rows: runs.iter().filter(|row| case(row) == *usual).collect() };
    let usual_mean = |runs: &Group<'a, &str>| mean_ratio(&on_usual(runs)).unwrap_or(f64::INFINITY);
    solvers.sort_by(|a, b| usual_mean(a).total_cmp(&usual_mean(b)));

    let top = solvers.iter().filter_map(proven).fold(LEAST_TOP, f64::max);
    let places = || (0..).map(f64::from).zip(&solvers);
    let shown = |place: f64, runs: &Group<'a, _>| Some((place, runs.estimate(Row::ratio)?));
    let capped = |mut series: Series| {
        series.points.iter_mut().filter(|point| point.0 > top).for_each(|point| point.0 = f64::INFINITY);
        series.intervals.retain(|[_, high]| high.0 <= top);
        series
    };
    let usual_points = places().filter_map(|(place, runs)| shown(place, &on_usual(runs)));
    let hardest_points = places().filter_map(|(place, runs)| Some((mean_ratio(&extremes(runs.iter())?[1])?, place)));
    let series = [
        Series::new(
            "weakest guarantee of any run",
            Style::Bar,
            places().filter_map(|(place, runs)| Some((proven(runs)?, place))),
        )
        .in_tone(3),
        capped(Series::new(
            format!("mean on its hardest of {} families", cases.len()),
            Style::HollowMarks,
            hardest_points,
        ))
        .in_tone(1),
        capped(Series::estimates(format!("mean on {}", in_prose(usual)), Style::Marks, usual_points).transposed())
            .in_tone(0),
    ];
    let in_expectation =
        |runs: &Group<&str>| runs.iter().filter_map(Row::outcome).any(|outcome| outcome.in_expectation);
    let name = |runs: &Group<&str>| format!("{}{}", runs.key, if in_expectation(runs) { " (expected)" } else { "" });
    let names = solvers.iter().map(name).collect();
    let title = "How far each algorithm is from the optimum, and how far it is allowed to be";
    let mut chart = Chart::ranking("ranking", title, "optimum / profit (1 is optimal)", names)
        .with_subtitle(format!(
            "All on the same {} of {} boxes, with {} contacts and a known optimum.",
            count(all.instances(), "instance"),
            all.size_range(),
            all.key
        ))
        .compares(solvers.iter().flat_map(Group::iter));
    chart.add_panel("", series);
    findings.charts.push(chart);

    let means: Vec<_> =
        solvers.iter().map(|runs| format!("{} {}", runs.key, fixed(Some(usual_mean(runs)), 2))).collect();
    let sizes = on_usual(&solvers[0]).size_range();
    findings.say(format!(
        "On {} with {sizes} boxes and {} contacts, the mean ratios are: {}.",
        in_prose(usual),
        all.key,
        means.join(", ")
    ));
    for runs in solvers.iter().filter(|runs| proven(runs).is_some()) {
        let Some([easiest, hardest]) = extremes(runs.iter()) else { continue };
        findings.say(format!(
            "With {} contacts, {} averages from {} to {}. Its weakest guarantee was {}.",
            all.key,
            runs.key,
            mean_on(&easiest),
            mean_on(&hardest),
            fixed(proven(runs), 2)
        ));
    }
}

/// The weakest guarantee, if every run had one.
fn proven<K>(runs: &Group<K>) -> Option<f64> {
    runs.max(Row::guarantee).filter(|_| runs.iter().all(|row| row.guarantee().is_some()))
}
