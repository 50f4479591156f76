//! All algorithms on word graphs: profit, gap to the bound, shape and time, and what frames and long contacts cost.

use std::collections::HashMap;

use max_crown::ContactModel;

use super::cases::finished;
use super::{Basis, Findings, by_basis, span};
use crate::output::text::{count, fixed, list, percent, rounded, slug};
use crate::output::{Chart, Scale, Series, Style, Table, cells};
use crate::results::{Group, Row, by_solver, group, group_sorted, ratio};
use crate::task::Settings;

/// Points of a profit-over-time curve in each factor of ten.
const CURVE_DENSITY: i32 = 16;

/// The runs on one set in one contact model.
type Part<'a> = Group<'a, (ContactModel, &'a str)>;

pub(super) fn analyse<'a>(rows: &'a [Row<'a>], findings: &mut Findings) {
    let has_sets = group(rows, Row::family).len() > 1;
    for part in &group_sorted(rows, |row| (row.model(), row.family())) {
        let (model, set) = part.key;
        let (suffix, context) = match has_sets {
            true => (format!("{model}-{}", slug(set)), format!("{set}, {model} contacts")),
            false => (model.to_string(), format!("{model} contacts")),
        };
        for basis in by_basis(part.iter()) {
            let stem = |stem: &str| basis.file(&format!("{stem}-{suffix}"));
            let context = format!("{context}, {}", basis.phrase());
            findings.tables.push(overview(stem("algorithms"), format!("Word graphs, {context}"), &basis));
            findings.charts.push(over_time(stem("profit-over-time"), format!("Profit over time, {context}"), &basis));
        }
        say_ranks(part, &context, findings);
        let costs = costs(format!("costs-{suffix}"), &context, part, findings);
        findings.tables.extend([costs, profits(format!("profits-{suffix}"), &context, part)]);
    }
}

/// The best solver against the best that only construct a layout, among those that finished every instance.
fn say_ranks(part: &Part, context: &str, findings: &mut Findings) {
    let mut solvers = by_solver(part.iter().filter(|row| !is_constrained(row)));
    solvers.retain(|runs| finished(runs) == finished(part));
    let profit = |runs: &Group<&str>| runs.estimate(Row::profit).map_or(0.0, |profit| profit.mean);
    solvers.sort_by(|a, b| profit(b).total_cmp(&profit(a)));
    let Some(best) = solvers.first() else { return };
    let source = |runs: &Group<&str>| max_crown::algorithms::find(runs.rows[0].algorithm()).map(|entry| entry.source());
    let papers = solvers.iter().find(|runs| source(runs).is_ok_and(|source| source.starts_with(['T', 'L'])));
    let hosting = solvers.iter().find(|runs| runs.rows[0].algorithm().starts_with("hosting"));
    let rivals = [(papers, "the best of the paper's algorithms"), (hosting, "the better hosting algorithm")];
    let leads = rivals.into_iter().filter_map(|(runs, what)| {
        let rival = runs?;
        let lead = |graph: Group<&str>| {
            let theirs = rival.mean(|row| row.profit().filter(|_| row.instance_id() == graph.key))?;
            Some(ratio(graph.mean(Row::profit)?, theirs))
        };
        let [least, most] = span(group(best.iter(), Row::instance_id).into_iter().filter_map(lead));
        let mean = ratio(profit(best), profit(rival));
        Some(format!("{mean:.2} times that of {}, {what} ({least:.2} to {most:.2} on single graphs)", rival.key))
    });
    findings.say(format!(
        "On these {} of {} boxes ({context}), {} earns the most profit{}.",
        count(part.instances(), "graph"),
        part.size_range(),
        best.key,
        leads.map(|lead| format!("; {lead}")).collect::<String>()
    ));
}

fn is_constrained(row: &Row) -> bool {
    row.settings().aspect.is_some() || row.settings().min_contact.is_some()
}

fn overview(name: String, title: String, basis: &Basis) -> Table {
    let header =
        ["algorithm", "runs", "failed", "profit", "gap", "compactness", "distortion", "width/height", "seconds"];
    let mut table = Table::new(name, title, &header).with_note(
        "Profit is the geometric mean of the realized profit, and gap the mean of 1 - profit / reference. Compactness is \
         box area over bounding-box area. Distortion is 0 if heavier edges are always shorter, and 0.5 if length and \
         profit are unrelated. Width/height and seconds are medians.",
    );
    let mut solvers = by_solver(basis.iter());
    solvers.sort_by(|a, b| b.mean(Row::share).unwrap_or(0.0).total_cmp(&a.mean(Row::share).unwrap_or(0.0)));
    for runs in solvers {
        table.push(cells![
            runs.key,
            runs.rows.len(),
            runs.failed(),
            rounded(runs.estimate(Row::profit).map(|profit| profit.mean)),
            percent(runs.mean(Row::share).map(|share| 1.0 - share)),
            fixed(runs.mean(|row| row.outcome()?.compactness), 3),
            fixed(runs.mean(|row| row.outcome()?.distortion), 3),
            fixed(runs.median(|row| row.outcome()?.aspect_ratio), 2),
            rounded(runs.median(Row::seconds)),
        ]);
    }
    table
}

/// Each run with a frame or a least contact length, against the same run without, as a table and a finding.
fn costs<'a>(name: String, context: &str, part: &Part<'a>, findings: &mut Findings) -> Table {
    let header = ["algorithm", "runs", "failed", "profit kept", "least kept", "compactness", "without", "width/height"];
    let mut table = Table::new(name, format!("What a frame or long contacts cost, {context}"), &header)
        .with_note("Profit kept is the geometric mean of the profit over that of the same run without the option.");
    let unconstrained = |row: &'a Row| {
        let settings = Settings { aspect: None, min_contact: None, ..row.settings().clone() };
        (&row.run.instance, row.algorithm(), settings.seed, row.backend(), settings.variant())
    };
    let free: HashMap<_, &Row> =
        part.iter().filter(|row| !is_constrained(row)).map(|row| (unconstrained(row), row)).collect();
    let partner = |row: &'a Row<'a>| free.get(&unconstrained(row)).copied();
    let kept = |row: &'a Row<'a>| Some(ratio(row.profit()?, partner(row)?.profit()?));
    let mut shares = Vec::new();
    for runs in by_solver(part.iter().filter(|row| is_constrained(row) && partner(row).is_some())) {
        let [least, most] = span(runs.iter().filter_map(kept)).map(|share| percent(Some(share)));
        shares.extend(
            runs.estimate(kept)
                .map(|kept| format!("{} ({least} to {most}) for {}", percent(Some(kept.mean)), runs.key)),
        );
        table.push(cells![
            runs.key,
            runs.rows.len(),
            runs.failed(),
            percent(runs.estimate(kept).map(|kept| kept.mean)),
            percent(runs.stats(kept).map(|kept| kept.min)),
            fixed(runs.mean(|row| row.outcome()?.compactness), 3),
            fixed(runs.mean(|row| partner(row)?.outcome()?.compactness), 3),
            fixed(runs.median(|row| row.outcome()?.aspect_ratio), 2),
        ]);
    }
    if !shares.is_empty() {
        findings.say(format!(
            "Of the profit without a frame or a least contact length, those runs keep {}.",
            list(&shares)
        ));
    }
    table
}

fn profits(name: String, context: &str, part: &Part) -> Table {
    let solvers = by_solver(part.iter().filter(|row| !is_constrained(row)));
    let header: Vec<&str> = ["instance", "n"].into_iter().chain(solvers.iter().map(|solver| solver.key)).collect();
    let title = format!("Realized profit on each instance, {context}");
    let mut table = Table::new(name, title, &header).with_note("Means over seeds.").files_only();
    for instance in group(part.iter(), |row| &row.run.instance) {
        let profit =
            |solver: &Group<&str>| fixed(instance.mean(|row| row.profit().filter(|_| row.solver == solver.key)), 4);
        table.push(cells![instance.key, instance.size_range()].into_iter().chain(solvers.iter().map(profit)).collect());
    }
    table
}

/// A panel for each size. An anytime run is a curve, and any other a point.
fn over_time(name: String, title: String, basis: &Basis) -> Chart {
    let mut chart = Chart::new(name, title, ("seconds", Scale::Log), ("profit / reference", Scale::Linear))
        .with_subtitle("Means over the instances of one size, geometric for the marks. Up and to the left is better.");
    let plain = || basis.iter().filter(|row| !is_constrained(row));
    let sizes = group_sorted(plain(), Row::n);
    let pooled = sizes.len() > 4;
    for size in if pooled { group_sorted(plain(), |_| 0) } else { sizes } {
        let series = |runs: &Group<&str>| match curve(runs) {
            Some(points) => Series::new(runs.key, Style::Steps, points),
            None => Series::estimates(runs.key, Style::Marks, runs.mean(Row::seconds).zip(runs.estimate(Row::share))),
        };
        chart.add_panel(format!("{} boxes", size.size_range()), by_solver(size.iter()).iter().map(series));
    }
    chart
}

/// The mean share over time, from the moment at which every run has a layout.
fn curve(runs: &Group<&str>) -> Option<Vec<(f64, f64)>> {
    let first_steps = runs.iter().filter_map(Row::outcome).map(|outcome| outcome.progress.first().map(|step| step.0));
    let start = first_steps.collect::<Option<Vec<f64>>>()?.into_iter().reduce(f64::max)?.max(1e-4);
    let end = runs.max(Row::seconds)?.max(start);
    let share_at = |seconds: f64| {
        runs.mean(|row| {
            let (outcome, ended) = (row.outcome()?, row.seconds()? <= seconds);
            let profit =
                if ended { outcome.profit } else { outcome.progress.iter().rfind(|step| step.0 <= seconds)?.1 };
            Some(ratio(profit, row.reference?.value))
        })
    };
    let times = (0..)
        .map(|step| start * 10_f64.powf(f64::from(step) / f64::from(CURVE_DENSITY)))
        .take_while(|&time| time < end);
    times.chain([end]).map(|seconds| Some((seconds, share_at(seconds)?))).collect()
}
