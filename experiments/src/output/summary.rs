//! `summary.csv`: the runs grouped over their seeds, by polars.
//!
//! Grouping takes two steps, since repeats on one instance are not independent: runs to instances, and those to lines.

#![allow(deprecated, reason = "polars points to its lazy engine, which would take ten times as long to build")]

use max_crown::Options;
use polars::prelude::{Column as Values, DataFrame, GroupBy, PolarsResult};

use super::runs::{self, Column, show};
use super::text::{csv_cell, csv_text};
use crate::record::Status;
use crate::results::stats::{Estimate, or_infinite};
use crate::results::{Group, Row, group};
use crate::task::Work;

type Key = fn(&Row) -> String;
type Aggregate = fn(&GroupBy) -> PolarsResult<DataFrame>;

/// What the runs of one line share, with [`runs::axes`]. No line mixes kinds of reference.
const KEYS: &[(&str, Key)] = &[
    ("family", |row| row.job.source.family().into()),
    ("n", |row| row.n().to_string()),
    ("model", |row| row.model().to_string()),
    ("algorithm", |row| csv_text(row.algorithm())),
    ("gap_backend", |row| row.backend().into()),
    ("variant", |row| row.variant.clone()),
    ("box_sizes", |row| show(row.job.source.draw().and_then(|draw| draw.box_sizes))),
    ("profits", |row| show(row.job.source.draw().and_then(|draw| draw.profits))),
    ("reference_kind", |row| show(row.kind().map(|kind| kind.name()))),
    ("instance", |row| show(is_fixed_instance(row).then(|| csv_text(&row.run.instance)))),
    ("epsilon", |row| row.settings().epsilon.unwrap_or_else(|| Options::default().epsilon).to_string()),
    ("effort", |row| row.settings().effort.unwrap_or_else(|| Options::default().effort).to_string()),
    ("budget", |row| show(row.settings().budget)),
    ("threads", |row| row.settings().threads.to_string()),
    ("improve", |row| row.settings().improve.to_string()),
    ("aspect", |row| show(row.settings().aspect.as_deref().map(csv_cell))),
    ("min_contact", |row| show(row.settings().min_contact)),
    ("mutations", |row| show(search_size(row).map(|size| size.0))),
    ("max_boxes", |row| show(search_size(row).map(|size| size.1))),
    ("time_limit", |row| row.job.limits.seconds.to_string()),
    ("memory_limit", |row| row.job.limits.megabytes.to_string()),
    ("set", |row| csv_text(row.set())),
];

const STATUSES: [Status; 5] = [Status::Ok, Status::Timeout, Status::Memory, Status::Error, Status::Invalid];

/// Whether the seed leaves the instance alone, so that nothing but its name tells it from others of its size.
fn is_fixed_instance(row: &Row) -> bool {
    row.job.source.recipe().is_none() || row.family() == crate::source::GADGET
}

fn search_size(row: &Row) -> Option<(usize, usize)> {
    if let Work::WorstCase { mutations, max_boxes, .. } = row.job.work { Some((mutations, max_boxes)) } else { None }
}

pub(super) fn csv<'a>(rows: &'a [Row<'a>]) -> PolarsResult<Vec<u8>> {
    let mut keys: Vec<Column> = KEYS.iter().map(|&(name, key)| Column::new(name, key)).collect();
    keys.extend(runs::axes(rows, &KEYS.iter().map(|key| key.0).collect::<Vec<_>>()));
    let lines = group(rows, |row| keys.iter().map(|key| (key.cell)(row)).collect::<Vec<_>>());
    let grouped = Grouped::new(&lines);
    let (mean, median, max): (Aggregate, Aggregate, Aggregate) = (|g| g.mean(), |g| g.median(), |g| g.max());

    let mut columns: Vec<(String, Vec<Option<f64>>)> = Vec::new();
    let mut add = |name: &str, values| columns.push((name.to_owned(), values));
    let counted = |count: &dyn Fn(&Group<_>) -> usize| lines.iter().map(|line| Some(count(line) as f64)).collect();
    add("runs", counted(&|line| line.rows.len()));
    for status in STATUSES {
        add(status.name(), counted(&|line| line.iter().filter(|row| row.status == status).count()));
    }
    add("over_budget", counted(&|line| line.iter().filter(|row| row.is_over_budget()).count()));
    add("instances", counted(&|line| line.instances()));
    let ratios: Vec<Option<Estimate>> = lines.iter().map(|line| line.estimate(Row::ratio)).collect();
    let of_ratios = |part: fn(Estimate) -> Option<f64>| ratios.iter().map(|ratio| ratio.and_then(part)).collect();
    add("mean_ratio", grouped.of(Row::ratio, mean, mean)?);
    add("median_ratio", grouped.of(Row::ratio, mean, median)?);
    add("worst_ratio", grouped.of(Row::ratio, max, max)?);
    add("geometric_mean_ratio", of_ratios(|ratio| Some(ratio.mean)));
    add("ratio_ci_low", of_ratios(|ratio| Some(ratio.interval?.0)));
    add("ratio_ci_high", of_ratios(|ratio| Some(ratio.interval?.1)));
    add("guarantee", grouped.of(Row::guarantee, max, max)?);
    add("mean_share", grouped.of(Row::share, mean, mean)?);
    add("mean_profit", grouped.of(|row| row.profit().filter(|_| !row.settings().minimize), mean, mean)?);
    add("mean_cost", grouped.of(|row| row.profit().filter(|_| row.settings().minimize), mean, mean)?);
    add("mean_seconds", grouped.of(Row::seconds, mean, mean)?);
    add("median_seconds", grouped.of(Row::seconds, mean, median)?);
    add("peak_megabytes", grouped.of(|row| row.outcome().and(row.record.usage.peak_megabytes), max, max)?);
    add("mean_ratio_floor", grouped.of(Row::ratio_floor, mean, mean)?);
    for name in runs::metrics(rows) {
        add(&format!("mean_metric_{name}"), grouped.of(|row| row.outcome()?.metrics.get(name).copied(), mean, mean)?);
    }

    let header = keys.iter().map(|key| &key.name).chain(columns.iter().map(|column| &column.0)).cloned().collect();
    let line = |(index, line): (usize, &Group<Vec<String>>)| -> Vec<String> {
        line.key.iter().cloned().chain(columns.iter().map(|column| show(column.1[index]))).collect()
    };
    Ok(super::to_csv(std::iter::once(header).chain(lines.iter().enumerate().map(line))))
}

/// The rows, numbered by their line and instance.
#[derive(Default)]
struct Grouped<'a> {
    rows: Vec<&'a Row<'a>>,
    instance_of_row: Vec<u32>,
    line_of_instance: Vec<u32>,
}

impl<'a> Grouped<'a> {
    fn new<K>(lines: &[Group<'a, K>]) -> Self {
        let mut grouped = Self::default();
        for (line, number) in lines.iter().zip(0..) {
            for instance in group(line.iter(), Row::instance_id) {
                grouped.rows.extend(instance.iter());
                grouped.instance_of_row.resize(grouped.rows.len(), grouped.line_of_instance.len() as u32);
                grouped.line_of_instance.push(number);
            }
        }
        grouped
    }

    /// For each line, the aggregate `across` its instances of the aggregate `within` each. Failed runs have no value.
    fn of(
        &self,
        value: impl Fn(&'a Row<'a>) -> Option<f64>,
        within: Aggregate,
        across: Aggregate,
    ) -> PolarsResult<Vec<Option<f64>>> {
        let instances = reduce(&self.instance_of_row, self.rows.iter().map(|row| value(row)).collect(), within)?;
        reduce(&self.line_of_instance, instances, across)
    }
}

fn reduce(groups: &[u32], values: Vec<Option<f64>>, aggregate: Aggregate) -> PolarsResult<Vec<Option<f64>>> {
    let columns = vec![Values::new("group".into(), groups), Values::new("value".into(), values)];
    let result = aggregate(&DataFrame::new(groups.len(), columns)?.group_by_stable(["group"])?.select(["value"]))?;
    Ok(result.columns()[1].f64()?.iter().map(|value| value.map(or_infinite)).collect())
}
