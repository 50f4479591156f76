//! The measured ratio under the proven one, as n grows. It is also the analysis of a spec that names none.

use super::cases::{case, extremes, has_optimum, in_prose, is_telling, worst_run};
use super::{Findings, by_basis, over_n, ranking, ratio_tables, say_guarantees};
use crate::output::text::{count, fixed};
use crate::output::{Chart, Scale, Series, Style};
use crate::record::ReferenceKind;
use crate::results::stats::Estimate;
use crate::results::{Group, Row, by_solver, group, group_sorted};

const PROVEN_TONE: usize = 3;
/// The chart shows ratios up to this, or up to the weakest guarantee.
const LEAST_TOP: f64 = 30.0;
/// With more solvers, the tables say it better than a sentence for each.
const MAX_SENTENCES: usize = 6;

pub(super) fn analyse<'a>(all_rows: &'a [Row<'a>], findings: &mut Findings) {
    let rows: Vec<&Row> = all_rows.iter().filter(|row| is_telling(row)).collect();
    ranking::analyse(&rows, findings);
    say_worst(&rows, findings);
    say_guarantees(all_rows, findings);
    if rows.len() < all_rows.len() {
        let runs = count(all_rows.len() - rows.len(), "run");
        findings.say(format!(
            "Tables and charts leave out {runs} in which unweighted-planar cut nothing, and so was the exact solver."
        ));
    }
    findings.tables.extend(by_basis(rows.iter().copied()).flat_map(|basis| ratio_tables::tables(&basis)));
    for (index, model) in group_sorted(rows.iter().copied(), Row::model).iter().enumerate() {
        let name = |stem: &str| if index == 0 { stem.to_owned() } else { format!("{stem}-{}", model.key) };
        let (exact, bounded): (Vec<_>, Vec<_>) =
            model.iter().filter(|row| row.kind().is_some()).partition(|row| has_optimum(row));
        let title = format!("Measured and proven approximation ratios, {} contacts", model.key);
        findings.charts.push(ratio_chart(name("ratio-vs-n"), title, "optimum / profit", &exact));
        let title = format!("Ceilings on the approximation ratio, {} contacts", model.key);
        findings.charts.push(ratio_chart(name("ceiling-vs-n"), title, "upper bound / profit", &bounded));
    }
    findings.charts.push(time_chart(all_rows));
}

fn say_worst<'a>(rows: &[&'a Row<'a>], findings: &mut Findings) {
    let solvers = by_solver(rows.iter().copied());
    for solver in solvers.iter().filter(|_| solvers.len() <= MAX_SENTENCES) {
        let Some(row) = worst_run(solver.iter()) else { continue };
        findings.say(format!(
            "In {} against a known optimum, the worst ratio of {} is {}, on {} with {} boxes and {} contacts.",
            count(solver.iter().filter(|row| has_optimum(row)).count(), "run"),
            solver.key,
            fixed(row.ratio(), 2),
            in_prose(&case(row)),
            row.n(),
            row.model()
        ));
    }
}

/// A panel for each solver. Each kind of reference has its own lines, and each point is the mean of one family.
fn ratio_chart<'a>(name: String, title: String, quantity: &str, rows: &[&'a Row<'a>]) -> Chart {
    // A baseline that is hundreds of times off would flatten every other panel.
    let top = rows.iter().filter_map(|row| row.guarantee()).fold(LEAST_TOP, f64::max);
    let capped = |Estimate { mean, interval }| Estimate {
        mean: if mean > top { f64::INFINITY } else { mean },
        interval: interval.filter(|&(_, high)| high <= top),
    };
    let failed = rows.iter().filter(|row| row.status.is_failure()).count();
    let is_one_family = group(rows.iter().copied(), case).len() == 1;
    let subtitle = format!(
        "Lower is better. Each point is the geometric mean of one family. {} runs on {} instances, of which {failed} \
         failed. An arrow marks a ratio above {top:.0}.",
        rows.len(),
        group(rows.iter().copied(), Row::instance_id).len(),
    );
    let mut chart = Chart::new(name, title, ("boxes (n)", Scale::Log), (quantity, Scale::Log))
        .with_subtitle(subtitle)
        .compares(rows.iter().copied());
    for solver in by_solver(rows.iter().copied()) {
        // Families that round n down still belong to the size that was asked for.
        let sizes = |rows: &[&'a Row<'a>]| group_sorted(rows.iter().copied(), |row| row.job.source.size());
        let proven =
            sizes(&solver.rows).into_iter().filter_map(|size| Some((size.key as f64, size.max(Row::guarantee)?)));
        let mut series = vec![Series::new("proven", Style::Dashed, proven).in_tone(PROVEN_TONE)];
        for basis in by_basis(solver.iter()) {
            let (against, tone) = match basis.kind {
                Some(ReferenceKind::Optimum) => ("solved optima", 0),
                Some(ReferenceKind::Planted) => ("planted optima", 2),
                _ => ("upper bounds", 6),
            };
            let line = |what: &str, style, end: usize| {
                let points = sizes(&basis.rows).into_iter().filter_map(|size| {
                    Some((size.key as f64, capped(extremes(size.iter())?[end].estimate(Row::ratio)?)))
                });
                Series::estimates(format!("{what}, {against}"), style, points).in_tone(tone)
            };
            if is_one_family {
                series.push(line("mean", Style::Line, 0));
            } else {
                series.extend([line("easiest family", Style::Thin, 0), line("hardest family", Style::Line, 1)]);
            }
        }
        let in_expectation = solver.iter().filter_map(Row::outcome).any(|outcome| outcome.in_expectation);
        chart.add_panel(format!("{}{}", solver.key, if in_expectation { " (expected)" } else { "" }), series);
    }
    chart
}

fn time_chart<'a>(rows: &'a [Row<'a>]) -> Chart {
    let mut chart = Chart::new("time-vs-n", "Running time", ("boxes (n)", Scale::Log), ("seconds", Scale::Log))
        .with_subtitle("Over the runs that are ok, verification included.");
    for solver in by_solver(rows) {
        let longest = Series::new("longest", Style::Thin, over_n(solver.iter(), |size| size.max(Row::seconds)));
        let slowest = |size: &Group<'a, usize>| {
            let means = group(size.iter(), case).into_iter().filter_map(|runs| runs.estimate(Row::seconds));
            means.max_by(|a, b| a.mean.total_cmp(&b.mean))
        };
        let mean = Series::estimates("mean of the slowest family", Style::Line, over_n(solver.iter(), slowest));
        chart.add_panel(solver.key, [longest.in_tone(0), mean.in_tone(0)]);
    }
    chart
}
