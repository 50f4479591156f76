//! `runs.csv`, with one line for each run, and `progress.csv`.

use std::collections::BTreeSet;

use super::cells;
use super::text::{csv_cell, csv_text};
use crate::plan::Origin;
use crate::record::Outcome;
use crate::results::Row;
use crate::source::Recipe;

type Cell = fn(&Row) -> String;
type OriginCell = fn(&Origin) -> &str;

pub(super) fn show(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn decimals(value: Option<f64>, count: usize) -> String {
    show(value.map(|value| format!("{value:.count$}")))
}

/// A refuted row keeps its numbers, so that the fault can be seen.
fn result<T>(row: &Row, field: impl Fn(&Outcome) -> Option<T>) -> Option<T> {
    row.verified().and_then(field)
}

/// Columns are only ever added, at the end or in between, so read them by name.
const COLUMNS: &[(&str, Cell)] = &[
    ("instance", |row| csv_text(&row.run.instance)),
    ("family", |row| row.job.source.family().into()),
    ("n", |row| row.n().to_string()),
    ("m", |row| show(row.record.facts.as_ref().map(|facts| facts.m))),
    ("seed", |row| row.settings().seed.to_string()),
    ("model", |row| row.model().to_string()),
    ("algorithm", |row| csv_text(row.algorithm())),
    ("gap_backend", |row| row.backend().into()),
    ("status", |row| row.status.name().into()),
    ("profit", |row| show(result(row, |outcome| (!row.settings().minimize).then_some(outcome.profit)))),
    ("reference", |row| show(row.reference.map(|reference| reference.value))),
    ("reference_kind", |row| show(row.kind().map(|kind| kind.name()))),
    ("ratio", |row| show(result(row, |outcome| row.ratio_of(outcome)))),
    ("guarantee", |row| show(result(row, |outcome| outcome.guarantee))),
    ("seconds", |row| decimals(Some(row.record.usage.seconds), 7)),
    ("cpu_seconds", |row| decimals(row.record.usage.cpu_seconds, 6)),
    ("peak_megabytes", |row| decimals(row.record.usage.peak_megabytes, 1)),
    ("variant", |row| row.variant.clone()),
    ("box_sizes", |row| show(row.job.source.draw().and_then(|draw| draw.box_sizes))),
    ("profits", |row| show(row.job.source.draw().and_then(|draw| draw.profits))),
    ("in_expectation", |row| show(result(row, |outcome| outcome.guarantee.map(|_| outcome.in_expectation)))),
    ("optimal", |row| show(result(row, |outcome| Some(outcome.optimal)))),
    ("upper_bound", |row| show(result(row, |outcome| outcome.upper_bound))),
    ("compactness", |row| decimals(result(row, |outcome| outcome.compactness), 4)),
    ("distortion", |row| decimals(result(row, |outcome| outcome.distortion), 4)),
    ("instance_hash", |row| show(row.record.facts.as_ref().map(|facts| &facts.digest))),
    ("message", |row| csv_text(&row.message)),
    ("cost", |row| show(result(row, |outcome| row.settings().minimize.then_some(outcome.profit)))),
    ("lower_bound", |row| show(result(row, |outcome| outcome.lower_bound))),
    ("time_limit", |row| row.job.limits.seconds.to_string()),
    ("memory_limit", |row| row.job.limits.megabytes.to_string()),
    ("host", |row| csv_text(&row.record.host)),
    ("cpu", |row| csv_text(&row.record.cpu)),
    ("log", |row| show(row.log())),
    ("set", |row| csv_text(row.set())),
    ("best_known", |row| show(row.best_known)),
    ("ratio_floor", |row| show(result(row, |outcome| row.ratio_floor_of(outcome)))),
    ("over_budget", |row| row.is_over_budget().to_string()),
    ("primal_integral", |row| decimals(row.primal_integral(), 7)),
];

/// A column whose name depends on the experiment.
pub(super) struct Column<'a> {
    pub name: String,
    pub cell: Box<dyn Fn(&Row) -> String + 'a>,
}

impl<'a> Column<'a> {
    pub fn new(name: impl Into<String>, cell: impl Fn(&Row) -> String + 'a) -> Self {
        Self { name: name.into(), cell: Box::new(cell) }
    }
}

/// A column for each axis of the generators and of the external solvers, and for where merged rows come from, apart
/// from those named in `except`.
pub(super) fn axes<'a>(rows: &'a [Row], except: &[&str]) -> Vec<Column<'a>> {
    let of_recipe = |(index, (name, _)): (usize, (&'static str, String))| {
        Column::new(name, move |row| show(row.job.source.recipe().map(|recipe| recipe.axes().swap_remove(index).1)))
    };
    let parameters: BTreeSet<&String> = rows.iter().flat_map(|row| row.settings().parameters.keys()).collect();
    let of_solver = |name: &'a String| {
        Column::new(format!("param_{name}"), move |row| {
            show(row.settings().parameters.get(name).map(|value| csv_cell(value)))
        })
    };
    let of_origin = |(name, field): (&str, OriginCell)| {
        Column::new(name, move |row| show(row.run.origin.as_deref().map(field).map(csv_text)))
    };
    let origin: [(&str, OriginCell); 2] = [("folder", |origin| &origin.folder), ("version", |origin| &origin.version)];
    let is_merged = rows.iter().any(|row| row.run.origin.is_some());
    let columns = Recipe::new("").axes().into_iter().enumerate().map(of_recipe);
    let columns = columns.chain(parameters.into_iter().map(of_solver));
    let columns = columns.chain(origin.into_iter().filter(|_| is_merged).map(of_origin));
    columns.filter(|column| !except.contains(&column.name.as_str())).collect()
}

/// The names of all that the external solvers reported about their runs.
pub(super) fn metrics<'a>(rows: &'a [Row]) -> BTreeSet<&'a String> {
    rows.iter().filter_map(Row::verified).flat_map(|outcome| outcome.metrics.keys()).collect()
}

/// The command that computes a row again. `invocation` is the experiment's own.
pub(crate) fn command(invocation: &str, row: &Row) -> String {
    row.run
        .origin
        .as_ref()
        .map_or_else(|| format!("{invocation} --row {}", row.job.id), |origin| origin.command.clone())
}

pub(crate) fn csv(rows: &[Row], invocation: &str) -> Vec<u8> {
    let mut columns: Vec<Column> = COLUMNS.iter().map(|&(name, cell)| Column::new(name, cell)).collect();
    columns.extend(axes(rows, &COLUMNS.iter().map(|column| column.0).collect::<Vec<_>>()));
    for name in metrics(rows) {
        let cell = move |row: &Row| show(result(row, |outcome| outcome.metrics.get(name).copied()));
        columns.push(Column::new(format!("metric_{name}"), cell));
    }
    columns.push(Column::new("command", |row| command(invocation, row)));
    let header: Vec<String> = columns.iter().map(|column| column.name.clone()).collect();
    let lines = rows.iter().map(|row| columns.iter().map(|column| (column.cell)(row)).collect());
    super::to_csv(std::iter::once(header).chain(lines))
}

/// `progress.csv`: each gain of each run, if some run is external or has a budget.
pub(super) fn progress_csv(rows: &[Row]) -> Option<Vec<u8>> {
    let mut lines = vec![cells!["row", "instance", "algorithm", "seconds", "profit"]];
    let mut seen = BTreeSet::new();
    let is_timed = rows.iter().any(|row| row.is_external() || row.settings().budget.is_some());
    for row in rows.iter().filter(|_| is_timed).filter(|row| seen.insert(&row.job.id)) {
        for (seconds, profit) in row.steps().unwrap_or_default().0 {
            lines.push(cells![row.job.id, csv_text(&row.run.instance), csv_text(row.algorithm()), seconds, profit]);
        }
    }
    (lines.len() > 1).then(|| super::to_csv(lines.into_iter()))
}
