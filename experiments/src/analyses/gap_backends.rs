//! Quality against time for each GAP back end, alone and inside the layout algorithms.

use super::{Basis, Findings, by_basis, guarantee_cell};
use crate::output::text::{fixed, rounded};
use crate::output::{Chart, Scale, Series, Style, Table, cells};
use crate::results::{Group, Row, group, ratio};
use crate::source::Source;

pub(super) fn analyse<'a>(rows: &'a [Row<'a>], findings: &mut Findings) {
    let problems = || rows.iter().filter(|row| row.is_gap());
    for basis in by_basis(problems()) {
        let title = format!("GAP back ends {}", basis.phrase());
        report(&basis, "gap", title, "problems", origin, findings);
    }
    findings.charts.push(profile("time", "seconds / least seconds", problems(), |row| row.seconds()));
    findings.charts.push(profile("quality", "best profit / profit", problems(), |row| row.profit().map(f64::recip)));
    for basis in by_basis(rows.iter().filter(|row| !row.is_gap())) {
        let title = format!("Layouts by back end, {}", basis.phrase());
        report(&basis, "layouts", title, "algorithm", |row| row.algorithm(), findings);
    }
}

fn origin<'a>(row: &Row<'a>) -> &'a str {
    if matches!(row.job.source, Source::GapFile { .. }) { "OR-Library" } else { "from layouts" }
}

fn backend(row: &Row) -> String {
    format!("{} {}", row.backend(), row.variant).trim_end().to_owned()
}

/// A table and a chart of ratio and time for each back end, in one part for each value of `part`.
fn report<'a>(
    basis: &Basis<'a>,
    stem: &str,
    title: String,
    heading: &str,
    part: fn(&Row<'a>) -> &'a str,
    findings: &mut Findings,
) {
    let header = [
        heading,
        "back end",
        "n",
        "runs",
        "failed",
        "mean ratio",
        "worst ratio",
        "proven",
        "median seconds",
        "most seconds",
    ];
    let mut table = Table::new(basis.file(stem), &title, &header)
        .with_note("A ratio is reference / profit. Proven is the weakest guarantee that any of the runs reported.");
    let mut chart = Chart::new(
        basis.file(stem),
        title,
        ("mean seconds", Scale::Log),
        ("mean of reference / profit", Scale::Linear),
    )
    .with_subtitle("Down and to the left is better. Only instances that every back end finished count.");
    for part in group(basis.iter(), part) {
        let unfinished = group(part.iter().filter(|row| row.status.is_failure()), instance);
        let common = |row: &&Row| unfinished.iter().all(|failed| failed.key != instance(row));
        let mut series = Vec::new();
        for runs in group(part.iter(), backend) {
            table.push(cells![
                part.key,
                runs.key,
                runs.size_range(),
                runs.rows.len(),
                runs.failed(),
                fixed(runs.mean(Row::ratio), 4),
                fixed(runs.max(Row::ratio), 4),
                guarantee_cell(&runs),
                rounded(runs.median(Row::seconds)),
                rounded(runs.max(Row::seconds)),
            ]);
            let fair = Group { key: (), rows: runs.iter().filter(common).collect() };
            series.push(Series::new(runs.key, Style::Marks, fair.mean(Row::seconds).zip(fair.mean(Row::ratio))));
        }
        chart.add_panel(part.key, series);
    }
    findings.tables.push(if stem == "gap" { table } else { table.files_only() });
    findings.charts.push(chart);
}

fn instance<'a>(row: &Row<'a>) -> (&'a str, u64, max_crown::ContactModel) {
    (&row.run.instance, row.settings().seed, row.model())
}

/// Dolan and Moré's performance profile: the share of problems on which a back end costs at most τ times the least.
fn profile<'a>(
    measure: &str,
    factor: &str,
    rows: impl Iterator<Item = &'a Row<'a>>,
    cost: fn(&Row) -> Option<f64>,
) -> Chart {
    let (x, y) = ((&*format!("τ = {factor}"), Scale::Log), ("share of problems within τ", Scale::Linear));
    let mut chart = Chart::new(format!("profile-{measure}"), format!("Performance profile of {measure}"), x, y)
        .with_subtitle("Higher is better. A run that failed is within no τ.");
    let parts: Vec<_> = group(rows, origin).into_iter().map(|part| (part.key, factors(&part, cost))).collect();
    let all = parts.iter().flat_map(|(_, backends)| backends).flat_map(|(_, factors)| factors);
    let end = all.copied().filter(|factor| factor.is_finite()).fold(1.01, f64::max);
    for (title, backends) in parts {
        chart.add_panel(title, backends.into_iter().map(|(name, factors)| Series::profile(name, factors, end)));
    }
    chart
}

/// For each back end, its cost over the least cost on each problem.
fn factors<'a, K>(part: &Group<'a, K>, cost: fn(&Row) -> Option<f64>) -> Vec<(String, Vec<f64>)> {
    let least_of = |problem: Group<'a, _>| (problem.key, problem.iter().filter_map(cost).fold(f64::INFINITY, f64::min));
    let least: std::collections::HashMap<_, f64> = group(part.iter(), instance).into_iter().map(least_of).collect();
    let factor = |row: &'a Row| cost(row).map_or(f64::INFINITY, |cost| ratio(cost, least[&instance(row)]));
    group(part.iter(), backend).iter().map(|runs| (runs.key.clone(), runs.iter().map(factor).collect())).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_profile_counts_ties_at_once_and_failures_never() {
        let steps = super::Series::profile("", vec![2.0, 1.0, f64::INFINITY, 1.0], 5.0).points;
        assert_eq!(steps, [(1.0, 0.5), (2.0, 0.75), (5.0, 0.75)]);
    }
}
