//! The worst ratio that a search or a construction could exhibit for each algorithm, beside the one proven.

use max_crown::{ContactModel, algorithms};

use super::cases::{case, has_optimum, in_prose, is_telling, worst_run};
use super::{Findings, constructions, guarantee_cell, has_default_backend, say_guarantees, with_backend};
use crate::output::exhibit::{worst, worst_stem};
use crate::output::text::{NONE, fixed, list, rounded_up};
use crate::output::{Chart, Series, Style, Table, cells};
use crate::results::{Group, Row, by_solver, group, group_sorted, ratio};
use crate::task::Work;

/// A ratio beyond this and beyond every guarantee would flatten the chart.
const LEAST_TOP: f64 = 30.0;
/// With fewer seeds, a mean says too little about an expectation.
const LEAST_SEEDS: usize = 10;

/// One solver in one model, and the worst that it did.
struct Line<'a> {
    name: String,
    runs: Group<'a, ContactModel>,
    /// Whether it shows single draws of an algorithm whose guarantee holds in expectation.
    is_one_seed: bool,
    found: Option<Found<'a>>,
}

/// A ratio, and the run that has it or one of those whose mean has it.
#[derive(Clone, Copy)]
struct Found<'a> {
    ratio: f64,
    row: &'a Row<'a>,
    seeds: usize,
}

pub(super) fn analyse<'a>(rows: &'a [Row<'a>], findings: &mut Findings) {
    let (usual, others): (Vec<&Row>, Vec<&Row>) =
        rows.iter().filter(|row| is_telling(row)).partition(|row| has_default_backend(row));
    let main = lines(&usual);
    say_shares(&main, findings);
    findings.tables.push(table("worst-case", "The worst ratio found, against proven optima", &main, rows));
    findings
        .tables
        .push(table("worst-case-backends", "The same with other GAP back ends", &lines(&others), rows).files_only());
    findings.charts.push(chart(&main).compares(usual.iter().copied()));
    constructions::analyse(&usual, findings);
    say_guarantees(rows, findings);
}

fn is_search(row: &Row) -> bool {
    matches!(row.job.work, Work::WorstCase { .. })
}

fn worst_single<'a>(rows: impl IntoIterator<Item = &'a Row<'a>>) -> Option<Found<'a>> {
    worst_run(rows).and_then(|row| Some(Found { ratio: row.ratio()?, row, seeds: 1 }))
}

/// The highest optimum / mean profit. A search takes that mean itself, and the other runs are averaged over the seeds of
/// one family and size. If a family has such a ratio on average, then so has one of its instances.
fn worst_in_expectation<'a, K>(runs: &Group<'a, K>) -> Option<Found<'a>> {
    let draws = runs.iter().filter(|row| !is_search(row) && has_optimum(row) && row.profit().is_some());
    let of_seeds = |cell: Group<'a, _>| {
        let optimum = cell.mean(|row| Some(row.reference?.value))?;
        let seeds = group(cell.iter(), |row| (row.instance_id(), row.settings().seed)).len();
        let found = Found { ratio: ratio(optimum, cell.mean(Row::profit)?), row: cell.rows[0], seeds };
        (seeds >= LEAST_SEEDS).then_some(found)
    };
    let means = group(draws, |row| (case(row), row.n())).into_iter().filter_map(of_seeds);
    means.chain(worst_single(runs.iter().filter(|row| is_search(row)))).max_by(|a, b| a.ratio.total_cmp(&b.ratio))
}

fn lines<'a>(rows: &[&'a Row<'a>]) -> Vec<Line<'a>> {
    let mut lines = Vec::new();
    for runs in by_solver(rows.iter().copied()).iter().flat_map(|solver| group_sorted(solver.iter(), Row::model)) {
        let name = with_backend(runs.rows[0]);
        if !algorithms::find(runs.rows[0].algorithm()).is_ok_and(|algorithm| algorithm.guarantee_in_expectation()) {
            lines.push(Line { name, is_one_seed: false, found: worst_single(runs.iter()), runs });
            continue;
        }
        let draws = Group { key: runs.key, rows: runs.iter().filter(|row| !is_search(row)).collect() };
        let found = worst_in_expectation(&runs);
        if found.is_some() || runs.iter().any(is_search) {
            lines.push(Line { name: name.clone(), is_one_seed: false, found, runs });
        }
        if !draws.rows.is_empty() {
            lines.push(Line {
                name: name + ", one seed",
                is_one_seed: true,
                found: worst_single(draws.iter()),
                runs: draws,
            });
        }
    }
    lines
}

fn place(Found { row, seeds, .. }: Found) -> String {
    match seeds {
        _ if is_search(row) => "a mutant".into(),
        1 => case(row),
        _ => format!("{}, mean of {seeds} seeds", case(row)),
    }
}

fn table<'a>(name: &str, title: &str, lines: &[Line<'a>], rows: &'a [Row<'a>]) -> Table {
    let header =
        ["algorithm", "source", "contacts", "proven", "worst found", "on", "n", "m", "searches", "failed", "drawing"];
    let mut table = Table::new(name, title, &header).with_note(
        "Proven is the guarantee of the run on that instance. * marks one in expectation, whose ratio is the optimum \
         over the mean profit of many seeds; one seed may exceed it. inf means that nothing was realized. Only small \
         instances are drawn. An algorithm's true worst case may be worse.",
    );
    let solvers = by_solver(rows);
    for Line { name, runs, found, .. } in lines {
        let (first, row) = (runs.rows[0], found.map(|found| found.row));
        let size = |value: Option<usize>| value.map_or(NONE.into(), |value| value.to_string());
        let own = solvers.iter().filter(|solver| solver.key == first.solver).flat_map(Group::iter);
        let drawn = worst(&own.filter(|row| row.model() == first.model()).collect::<Vec<_>>());
        let drawn =
            drawn.filter(|drawn| found.is_some_and(|found| found.seeds == 1 && found.row.job.id == drawn.job.id));
        table.push(cells![
            name,
            algorithms::find(first.algorithm()).map_or(NONE, |algorithm| algorithm.source()),
            first.model(),
            guarantee_cell(&Group { key: (), rows: row.into_iter().collect() }),
            fixed(found.map(|found| found.ratio), 3),
            found.map_or(NONE.into(), place),
            size(row.map(Row::n)),
            size(row.and_then(|row| Some(row.record.facts.as_ref()?.m))),
            runs.iter().filter(|row| is_search(row)).count(),
            runs.failed(),
            drawn.map_or(NONE.into(), |row| worst_stem(rows, row) + ".svg"),
        ]);
    }
    table
}

fn chart(lines: &[Line]) -> Chart {
    let mut names: Vec<String> = Vec::new();
    for line in lines {
        if !names.contains(&line.name) {
            names.push(line.name.clone());
        }
    }
    let top = lines.iter().filter_map(|line| line.found?.row.guarantee()).fold(LEAST_TOP, f64::max);
    let mut chart = Chart::ranking("worst-case", "The worst ratio found, beside the one proven", "optimum / profit", names.clone())
        .with_subtitle(format!("On constructions, and on small instances that were mutated to drive the ratio up. An arrow marks a ratio above {top:.0}."));
    for model in ContactModel::ALL {
        let points = |value: fn(Found) -> Option<f64>| {
            let point = |line: &Line| {
                let ratio = value(line.found?).map(|ratio| if ratio > top { f64::INFINITY } else { ratio })?;
                Some((ratio, names.iter().position(|name| *name == line.name)? as f64))
            };
            lines.iter().filter(|line| line.runs.key == model).filter_map(point).collect::<Vec<_>>()
        };
        let proven = Series::new("proven", Style::HollowMarks, points(|found| found.row.guarantee())).in_tone(3);
        let found = Series::new("worst found", Style::Marks, points(|found| Some(found.ratio))).in_tone(0);
        chart.add_panel(format!("{model} contacts"), [proven, found]);
    }
    chart
}

/// Says how much of each guarantee above 1 was exhibited, and how far the algorithms without one were driven.
fn say_shares(lines: &[Line], findings: &mut Findings) {
    for model in ContactModel::ALL {
        let found =
            || lines.iter().filter(|line| line.runs.key == model && !line.is_one_seed).filter_map(|line| line.found);
        let of_proven = |Found { ratio, row, .. }: Found| {
            Some(format!(
                "{} {ratio:.2} of {}",
                row.solver,
                rounded_up(Some(row.guarantee().filter(|&proven| proven > 1.0)?))
            ))
        };
        let unproven = |found: Found| {
            found
                .row
                .guarantee()
                .is_none()
                .then(|| format!("{} {:.2} on {}", found.row.solver, found.ratio, in_prose(&place(found))))
        };
        let kinds: [(&str, Vec<String>); 2] = [
            ("of those proven", found().filter_map(of_proven).collect()),
            ("of the algorithms that prove none", found().filter_map(unproven).collect()),
        ];
        for (kind, ratios) in kinds.iter().filter(|(_, ratios)| !ratios.is_empty()) {
            findings.say(format!("With {model} contacts, the worst ratios found, {kind}, are: {}.", list(ratios)));
        }
    }
}
