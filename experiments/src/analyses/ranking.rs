//! The one chart that ranks the algorithms for general graphs: what is proven, what is usual, and what can happen.

use super::Findings;
use super::cases::{case, extremes, finished, in_prose, mean_on, mean_ratio};
use crate::output::text::{count, fixed, rounded_up};
use crate::output::{Chart, Series, Style};
use crate::record::ReferenceKind;
use crate::results::{Group, Row, by_solver, group, group_sorted};

/// The case that stands for ordinary input, if it was run.
const USUAL: &str = "planted";
/// A ratio beyond this and beyond every guarantee would flatten the chart.
const LEAST_TOP: f64 = 30.0;

/// Ranks the solvers that ran on every family with a planted optimum, over the instances that all of them finished, in
/// the first contact model. A family that most solvers leave out, such as one for the unweighted theorems, does not count.
pub(super) fn analyse<'a>(rows: &[&'a Row<'a>], findings: &mut Findings) {
    let planted = rows.iter().copied().filter(|row| row.kind() == Some(ReferenceKind::Planted));
    let Some(mut all) = group_sorted(planted, Row::model).into_iter().next() else { return };
    let (solver_count, mut cases) = (by_solver(all.iter()).len(), group(all.iter(), case));
    cases.retain(|runs| 2 * by_solver(runs.iter()).len() >= solver_count);
    let mut solvers = by_solver(cases.iter().flat_map(Group::iter));
    solvers.retain(|runs| group(runs.iter().filter(|row| row.profit().is_some()), case).len() == cases.len());
    let common = solvers.iter().map(finished).reduce(|common, own| &common & &own).unwrap_or_default();
    for rows in solvers.iter_mut().map(|runs| &mut runs.rows).chain([&mut all.rows]) {
        rows.retain(|row| common.contains(&(row.instance_id(), row.model())));
    }
    let cases = group(solvers.iter().flat_map(Group::iter), case);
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
            "The dots are means of {}, and the triangles and bars draw on all {}. These are the same for every algorithm, \
             and have {} boxes, {} contacts and a known optimum.",
            count(on_usual(&solvers[0]).instances(), "instance"),
            all.instances(),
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
        "On {} of {} with {sizes} boxes and {} contacts, the mean ratios are: {}.",
        count(on_usual(&solvers[0]).instances(), "instance"),
        in_prose(usual),
        all.key,
        means.join(", ")
    ));
    for runs in solvers.iter().filter(|runs| proven(runs).is_some()) {
        let Some([easiest, hardest]) = extremes(runs.iter()) else { continue };
        findings.say(format!(
            "On {} families of {} boxes with {} contacts, {} averages from {} to {}. Its weakest guarantee was {}.",
            cases.len(),
            all.size_range(),
            all.key,
            runs.key,
            mean_on(&easiest),
            mean_on(&hardest),
            rounded_up(proven(runs))
        ));
    }
}

/// The weakest guarantee, if every run had one.
fn proven<K>(runs: &Group<K>) -> Option<f64> {
    runs.max(Row::guarantee).filter(|_| runs.iter().all(|row| row.guarantee().is_some()))
}
