//! `runs.csv`: one line for each run.

use super::text::csv_text;
use crate::record::Outcome;
use crate::results::{Row, ratio};

type Cell = fn(&Row) -> String;

fn show(value: Option<impl ToString>) -> String {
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
    ("family", |row| row.family().into()),
    ("n", |row| row.n().to_string()),
    ("m", |row| show(row.record.facts.as_ref().map(|facts| facts.m))),
    ("seed", |row| row.settings().seed.to_string()),
    ("model", |row| row.model().to_string()),
    ("algorithm", |row| csv_text(row.algorithm())),
    ("gap_backend", |row| row.backend().into()),
    ("status", |row| row.status.name().into()),
    ("profit", |row| show(result(row, |outcome| Some(outcome.profit)))),
    ("reference", |row| show(row.reference.map(|reference| reference.value))),
    ("reference_kind", |row| show(row.kind().map(|kind| kind.name()))),
    ("ratio", |row| show(result(row, |outcome| Some(ratio(row.reference?.value, outcome.profit))))),
    ("guarantee", |row| show(result(row, |outcome| outcome.guarantee))),
    ("seconds", |row| decimals(Some(row.record.usage.seconds), 7)),
    ("cpu_seconds", |row| decimals(row.record.usage.cpu_seconds, 6)),
    ("peak_megabytes", |row| decimals(row.record.usage.peak_megabytes, 1)),
    ("variant", |row| row.variant.clone()),
    ("box_sizes", |row| show(row.job.source.recipe().map(|recipe| recipe.box_sizes))),
    ("profits", |row| show(row.job.source.recipe().map(|recipe| recipe.profits))),
    ("in_expectation", |row| show(result(row, |outcome| outcome.guarantee.map(|_| outcome.in_expectation)))),
    ("optimal", |row| show(result(row, |outcome| Some(outcome.optimal)))),
    ("upper_bound", |row| show(result(row, |outcome| outcome.upper_bound))),
    ("compactness", |row| decimals(result(row, |outcome| outcome.compactness), 4)),
    ("distortion", |row| decimals(result(row, |outcome| outcome.distortion), 4)),
    ("instance_hash", |row| show(row.record.facts.as_ref().map(|facts| &facts.digest))),
    ("message", |row| csv_text(&row.message)),
];

/// The command that computes a row again. `invocation` is the experiment's own.
pub(crate) fn command(invocation: &str, row: &Row) -> String {
    format!("{invocation} --row {}", row.job.id)
}

pub(crate) fn csv(rows: &[Row], invocation: &str) -> Vec<u8> {
    let header: Vec<String> = COLUMNS.iter().map(|column| column.0).chain(["command"]).map(str::to_owned).collect();
    let line = |row| COLUMNS.iter().map(|column| column.1(row)).chain([command(invocation, row)]).collect();
    super::to_csv(std::iter::once(header).chain(rows.iter().map(line)))
}
