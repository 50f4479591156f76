//! The worst ratio that a search or a construction could exhibit for each algorithm, beside the one proven.

use max_crown::{ContactModel, algorithms};

use super::cases::{case, is_telling, worst_run};
use super::{Findings, constructions, guarantee_cell, has_default_backend, say_guarantees, with_backend};
use crate::output::exhibit::{worst, worst_stem};
use crate::output::text::{NONE, fixed, list};
use crate::output::{Chart, Series, Style, Table, cells};
use crate::results::{Group, Row, by_solver, group_sorted};
use crate::task::Work;

/// A ratio beyond this and beyond every guarantee would flatten the chart.
const LEAST_TOP: f64 = 30.0;

/// One solver in one model, and its worst run.
struct Line<'a> {
    name: String,
    runs: Group<'a, (ContactModel, bool)>,
    found: Option<&'a Row<'a>>,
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

/// A search measures a guarantee in expectation by the mean of many seeds. Any other run is one seed, and kept apart.
fn is_single_draw(row: &Row) -> bool {
    !is_search(row) && algorithms::find(row.algorithm()).is_ok_and(|algorithm| algorithm.guarantee_in_expectation())
}

fn lines<'a>(rows: &[&'a Row<'a>]) -> Vec<Line<'a>> {
    let solvers = by_solver(rows.iter().copied());
    let parts = solvers.iter().flat_map(|solver| group_sorted(solver.iter(), |row| (row.model(), is_single_draw(row))));
    let line = |runs: Group<'a, (ContactModel, bool)>| Line {
        name: with_backend(runs.rows[0]) + if runs.key.1 { ", one seed" } else { "" },
        found: worst_run(runs.iter()),
        runs,
    };
    parts.map(line).collect()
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
    for Line { name, runs, found } in lines {
        let first = runs.rows[0];
        let size = |value: Option<usize>| value.map_or(NONE.into(), |value| value.to_string());
        let own = solvers.iter().filter(|solver| solver.key == first.solver).flat_map(Group::iter);
        let drawn = worst(&own.filter(|row| row.model() == first.model()).collect::<Vec<_>>());
        let drawn = drawn.filter(|drawn| found.is_some_and(|found| found.job.id == drawn.job.id));
        table.push(cells![
            name,
            algorithms::find(first.algorithm()).map_or(NONE, |algorithm| algorithm.source()),
            first.model(),
            proven_cell(*found),
            fixed(found.and_then(Row::ratio), 3),
            found.map_or(NONE.into(), |row| if is_search(row) { "a mutant".into() } else { case(row) }),
            size(found.map(Row::n)),
            size(found.and_then(|row| Some(row.record.facts.as_ref()?.m))),
            runs.iter().filter(|row| is_search(row)).count(),
            runs.failed(),
            drawn.map_or(NONE.into(), |row| worst_stem(rows, row) + ".svg"),
        ]);
    }
    table
}

/// A guarantee that its run almost reached gets the ratio's three decimals, or rounding would show it as broken.
fn proven_cell<'a>(found: Option<&'a Row<'a>>) -> String {
    let is_close = |row: &&Row| {
        row.guarantee()
            .zip(row.ratio())
            .is_some_and(|(proven, ratio)| ratio > (100.0 * proven).round() / 100.0 && ratio <= proven * (1.0 + 1e-9))
    };
    match found.filter(is_close) {
        Some(row) => fixed(row.guarantee(), 3),
        None => guarantee_cell(&Group { key: (), rows: found.into_iter().collect() }),
    }
}

fn chart(lines: &[Line]) -> Chart {
    let mut names: Vec<String> = Vec::new();
    for line in lines {
        if !names.contains(&line.name) {
            names.push(line.name.clone());
        }
    }
    let top = lines.iter().filter_map(|line| line.found?.guarantee()).fold(LEAST_TOP, f64::max);
    let mut chart = Chart::ranking("worst-case", "The worst ratio found, beside the one proven", "optimum / profit", names.clone())
        .with_subtitle(format!("On constructions, and on small instances that were mutated to drive the ratio up. An arrow marks a ratio above {top:.0}."));
    for model in ContactModel::ALL {
        let points = |value: fn(&Row) -> Option<f64>| {
            let point = |line: &Line| {
                let ratio = value(line.found?).map(|ratio| if ratio > top { f64::INFINITY } else { ratio })?;
                Some((ratio, names.iter().position(|name| *name == line.name)? as f64))
            };
            lines.iter().filter(|line| line.runs.key.0 == model).filter_map(point).collect::<Vec<_>>()
        };
        let proven = Series::new("proven", Style::HollowMarks, points(|row| row.guarantee())).in_tone(3);
        let found = Series::new("worst found", Style::Marks, points(|row| row.ratio())).in_tone(0);
        chart.add_panel(format!("{model} contacts"), [proven, found]);
    }
    chart
}

/// Says how much of each guarantee above 1 was exhibited.
fn say_shares(lines: &[Line], findings: &mut Findings) {
    for model in ContactModel::ALL {
        let describe = |line: &Line| {
            let (ratio, proven) = (line.found?.ratio()?, line.found?.guarantee().filter(|&proven| proven > 1.0)?);
            Some(format!("{} {ratio:.2} of {proven:.2}", line.found?.solver))
        };
        let shares: Vec<String> =
            lines.iter().filter(|line| line.runs.key == (model, false)).filter_map(describe).collect();
        if !shares.is_empty() {
            findings.say(format!(
                "With {model} contacts, the worst ratios found, of those proven, are: {}.",
                list(&shares)
            ));
        }
    }
}
