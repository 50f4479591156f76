//! Quality against time for each GAP back end, alone and inside the layout algorithms, family by family.

use std::collections::HashMap;

use max_crown::ContactModel;

use super::cases::{case, finished, in_prose, mean_ratio};
use super::{Basis, Findings, by_basis, gap_pairs, guarantee_cell, with_backend};
use crate::output::text::{count, fixed, rounded};
use crate::output::{Chart, Scale, Series, Style, Table, cells};
use crate::results::stats::instance_means;
use crate::results::{Group, Row, group, ratio};

/// The families that are built against one back end. Their ratios of 2 and 3 would flatten all others in a chart.
const TIGHT_PREFIX: &str = "tight-";

pub(super) fn analyse<'a>(rows: &'a [Row<'a>], findings: &mut Findings) {
    let (problems, layouts): (Vec<_>, Vec<_>) = rows.iter().partition(|row| row.is_gap());
    let problem_cell = |row: &Row| vec![origin(row)];
    let layout_cell = |row: &Row| vec![row.algorithm().to_owned(), case(row), row.model().to_string()];
    let (problem_headings, layout_headings) = (["problems"], ["algorithm", "family", "contacts"]);
    gap_pairs::say_gains(&layouts, findings);
    for basis in by_basis(problems.iter().copied()) {
        let title = format!("GAP back ends {}", basis.phrase());
        findings.tables.push(table(&basis, "gap", &title, &problem_headings, problem_cell));
        findings.charts.push(trade_off(&basis, title));
        say_ratios(&basis, findings);
    }
    findings.tables.push(gap_pairs::table(
        "gap-pairs",
        "GAP back ends in pairs",
        &problems,
        &problem_headings,
        problem_cell,
    ));
    let (tight, ordinary): (Vec<_>, Vec<_>) = problems.iter().partition(|row| row.family().starts_with(TIGHT_PREFIX));
    findings.charts.extend([
        profile("profile-time", "time", "seconds / least seconds", &problems, |row| row.seconds()),
        profile("profile-quality", "quality", "best value / value", &ordinary, loss),
        profile("profile-quality-tight", "quality on the tight families", "best value / value", &tight, loss),
    ]);
    for basis in by_basis(layouts.iter().copied()) {
        let title = format!("Layouts by back end, {}", basis.phrase());
        findings.tables.push(table(&basis, "layouts", &title, &layout_headings, layout_cell).files_only());
        findings.charts.push(gap_pairs::layout_chart(&basis));
    }
    findings.tables.push(gap_pairs::table(
        "layouts-pairs",
        "Layouts by pairs of back ends",
        &layouts,
        &layout_headings,
        layout_cell,
    ));
}

fn origin(row: &Row) -> String {
    let family = if row.family() == "or-library" { "OR-Library".to_owned() } else { case(row) };
    if row.settings().minimize { format!("{family}, least cost") } else { family }
}

/// Lower is better, in either form of the problem.
pub(super) fn loss(row: &Row) -> Option<f64> {
    row.profit().map(|value| if row.settings().minimize { value } else { value.recip() })
}

pub(super) fn backend(row: &Row) -> String {
    with_backend(row).trim_start_matches(row.algorithm()).trim().to_owned()
}

pub(super) fn instance<'a>(row: &Row<'a>) -> (&'a str, u64, ContactModel) {
    (&row.run.instance, row.settings().seed, row.model())
}

/// Each back end's runs, and those of them on the instances that every back end finished.
fn by_backend<'a, K>(part: &Group<'a, K>) -> Vec<(Group<'a, String>, Group<'a, ()>)> {
    let backends = group(part.iter(), backend);
    let results: Vec<_> = backends.iter().map(finished).collect();
    let is_common = |row: &&'a Row<'a>| results.iter().all(|done| done.contains(&(row.instance_id(), row.model())));
    let with_common = |runs: Group<'a, String>| {
        let common = Group { key: (), rows: runs.iter().filter(is_common).collect() };
        (runs, common)
    };
    backends.into_iter().map(with_common).collect()
}

fn table(basis: &Basis, stem: &str, title: &str, headings: &[&str], part: fn(&Row) -> Vec<String>) -> Table {
    let columns = [
        "back end",
        "n",
        "instances",
        "runs",
        "failed",
        "mean ratio",
        "worst ratio",
        "proven",
        "median seconds",
        "most seconds",
    ];
    let mut table = Table::new(basis.file(stem), title, &[headings, &columns].concat()).with_note(
        "A ratio is reference / profit, or cost / reference. Its geometric mean is over the instances that every back \
         end finished. Proven is the weakest guarantee that any of the runs reported.",
    );
    for part in group(basis.iter(), part) {
        for (runs, common) in by_backend(&part) {
            let line = cells![
                runs.key,
                runs.size_range(),
                runs.instances(),
                runs.rows.len(),
                runs.failed(),
                fixed(mean_ratio(&common), 4),
                fixed(runs.max(Row::ratio), 4),
                guarantee_cell(&runs),
                rounded(runs.median(Row::seconds)),
                rounded(runs.max(Row::seconds)),
            ];
            table.push([part.key.clone(), line].concat());
        }
    }
    table
}

fn trade_off(basis: &Basis, title: String) -> Chart {
    let mut chart =
        Chart::new(basis.file("gap"), title, ("seconds", Scale::Log), ("ratio to the reference", Scale::Ratio))
            .with_subtitle(
                "Geometric means over the instances that every back end finished. Down and to the left is better.",
            )
            .compares(basis.iter());
    for part in group(basis.iter(), origin) {
        let mark = |(runs, common): (Group<String>, Group<()>)| {
            let seconds = common.estimate(Row::seconds).map(|estimate| estimate.mean);
            Series::estimates(runs.key, Style::Marks, seconds.zip(common.estimate(Row::ratio)))
        };
        chart.add_panel(&part.key, by_backend(&part).into_iter().map(mark));
    }
    chart
}

fn say_ratios(basis: &Basis, findings: &mut Findings) {
    for part in group(basis.iter(), origin) {
        let describe = |(runs, common): (Group<String>, Group<()>)| {
            Some(format!("{} {:.3} ({:.3})", runs.key, mean_ratio(&common)?, runs.max(Row::ratio)?))
        };
        let means: Vec<String> = by_backend(&part).into_iter().filter_map(describe).collect();
        if !means.is_empty() {
            findings.say(format!(
                "On {} of {} with {} items, the mean (and worst) ratios {} are: {}.",
                count(part.instances(), "problem"),
                in_prose(&part.key),
                part.size_range(),
                basis.phrase(),
                means.join(", ")
            ));
        }
    }
}

/// Dolan and Moré's performance profile: the share of problems on which a back end costs at most τ times the least.
fn profile<'a>(name: &str, measure: &str, factor: &str, rows: &[&'a Row<'a>], cost: fn(&Row) -> Option<f64>) -> Chart {
    let (x, y) = ((&*format!("τ = {factor}"), Scale::Ratio), ("share of problems within τ", Scale::Linear));
    let mut chart = Chart::new(name, format!("Performance profile of {measure}"), x, y)
        .with_subtitle("Higher is better. A run that failed is within no τ.")
        .compares(rows.iter().copied());
    let parts: Vec<_> =
        group(rows.iter().copied(), origin).into_iter().map(|part| (factors(&part, cost), part.key)).collect();
    let all = parts.iter().flat_map(|(backends, _)| backends).flat_map(|(_, factors)| factors);
    let end = all.copied().filter(|factor| factor.is_finite()).fold(1.01, f64::max);
    for (backends, title) in parts {
        chart.add_panel(title, backends.into_iter().map(|(name, factors)| Series::profile(name, factors, end)));
    }
    chart
}

/// For each back end, its cost over the least cost on each problem.
fn factors<'a, K>(part: &Group<'a, K>, cost: fn(&Row) -> Option<f64>) -> Vec<(String, Vec<f64>)> {
    let least_of = |problem: Group<'a, _>| (problem.key, problem.iter().filter_map(cost).fold(f64::INFINITY, f64::min));
    let least: HashMap<_, f64> = group(part.iter(), instance).into_iter().map(least_of).collect();
    let factor = |row: &'a Row| cost(row).map_or(f64::INFINITY, |cost| ratio(cost, least[&instance(row)]));
    let per_problem =
        |runs: &Group<'a, String>| instance_means(runs.iter().map(|row| (row.instance_id(), factor(row))));
    group(part.iter(), backend).iter().map(|runs| (runs.key.clone(), per_problem(runs))).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_profile_counts_ties_at_once_and_failures_never() {
        let steps = super::Series::profile("", vec![2.0, 1.0, f64::INFINITY, 1.0], 5.0).points;
        assert_eq!(steps, [(1.0, 0.5), (2.0, 0.75), (5.0, 0.75)]);
    }
}
