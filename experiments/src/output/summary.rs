//! `summary.csv`: the runs grouped over their seeds, by polars.

#![allow(deprecated, reason = "polars points to its lazy engine, which would take ten times as long to build")]

use polars::prelude::{Column, DataFrame, GroupBy, PolarsResult};

use super::text::csv_text;
use crate::record::Status;
use crate::results::Row;
use crate::results::stats::{margin, or_infinite};

type Key = fn(&Row) -> String;
type Measure = fn(&Row) -> Option<f64>;

/// What the runs of one line share. No line mixes kinds of reference.
const KEYS: [(&str, Key); 9] = [
    ("family", |row| row.family().into()),
    ("n", |row| row.n().to_string()),
    ("model", |row| row.model().to_string()),
    ("algorithm", |row| csv_text(row.algorithm())),
    ("gap_backend", |row| row.backend().into()),
    ("variant", |row| row.variant.clone()),
    ("box_sizes", |row| row.job.source.recipe().map(|recipe| recipe.box_sizes.to_string()).unwrap_or_default()),
    ("profits", |row| row.job.source.recipe().map(|recipe| recipe.profits.to_string()).unwrap_or_default()),
    ("reference_kind", |row| row.kind().map(|kind| kind.name()).unwrap_or_default().into()),
];

/// Each is missing for a run that failed.
const MEASURES: [(&str, Measure); 6] = [
    ("ratio", |row| row.ratio()),
    ("share", |row| row.share()),
    ("profit", |row| row.profit()),
    ("guarantee", |row| row.guarantee()),
    ("seconds", |row| row.seconds()),
    ("peak_megabytes", |row| row.outcome().and(row.record.usage.peak_megabytes)),
];

const STATUSES: [Status; 5] = [Status::Ok, Status::Timeout, Status::Memory, Status::Error, Status::Invalid];

pub(super) fn csv(rows: &[Row]) -> PolarsResult<Vec<u8>> {
    let keys = KEYS.map(|(name, key)| Column::new(name.into(), rows.iter().map(key).collect::<Vec<_>>()));
    let measures = MEASURES.map(|(name, value)| Column::new(name.into(), rows.iter().map(value).collect::<Vec<_>>()));
    let counters = STATUSES.map(|status| {
        let hits: Vec<f64> = rows.iter().map(|row| f64::from(row.status == status)).collect();
        Column::new(status.name().into(), hits)
    });
    let frame = DataFrame::new(rows.len(), keys.into_iter().chain(measures).chain(counters).collect())?;
    let groups = frame.group_by_stable(KEYS.map(|(name, _)| name))?;
    let of = |column: &str, aggregate: fn(&GroupBy) -> PolarsResult<DataFrame>| -> PolarsResult<Vec<Option<f64>>> {
        let result = aggregate(&groups.clone().select([column]))?;
        Ok(result.columns()[KEYS.len()].f64()?.iter().collect())
    };

    let mut columns: Vec<(&str, Vec<String>)> = Vec::new();
    for ((name, _), values) in KEYS.iter().zip(groups.keys()) {
        columns.push((name, values.str()?.iter().map(|value| value.unwrap_or_default().to_owned()).collect()));
    }
    let mut add = |name, values: &[Option<f64>]| {
        let show = |value: &Option<f64>| value.map(|value| or_infinite(value).to_string()).unwrap_or_default();
        columns.push((name, values.iter().map(show).collect()));
    };
    let counts = STATUSES.iter().map(|status| of(status.name(), |g| g.sum())).collect::<PolarsResult<Vec<_>>>()?;
    let lines = 0..counts[0].len();
    add("runs", &lines.clone().map(|line| counts.iter().map(|column| column[line]).sum()).collect::<Vec<_>>());
    STATUSES.iter().zip(&counts).for_each(|(status, column)| add(status.name(), column));

    let (mean, deviation) = (of("ratio", |g| g.mean())?, of("ratio", |g| g.std(1))?);
    let end = |sign: f64| -> Vec<Option<f64>> {
        lines
            .clone()
            .map(|line| Some(mean[line]? + sign * margin(deviation[line]?, counts[0][line]? as usize)?))
            .collect()
    };
    add("mean_ratio", &mean);
    add("median_ratio", &of("ratio", |g| g.median())?);
    add("worst_ratio", &of("ratio", |g| g.max())?);
    add("ratio_ci_low", &end(-1.0));
    add("ratio_ci_high", &end(1.0));
    add("guarantee", &of("guarantee", |g| g.max())?);
    add("mean_share", &of("share", |g| g.mean())?);
    add("mean_profit", &of("profit", |g| g.mean())?);
    add("mean_seconds", &of("seconds", |g| g.mean())?);
    add("median_seconds", &of("seconds", |g| g.median())?);
    add("peak_megabytes", &of("peak_megabytes", |g| g.max())?);

    let header: Vec<&str> = columns.iter().map(|column| column.0).collect();
    let body = lines.map(|line| columns.iter().map(|column| column.1[line].as_str()).collect());
    Ok(super::to_csv(std::iter::once(header).chain(body)))
}
