//! Rows that share a key, for tables and charts.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use super::Row;
use super::stats::{Estimate, Stats, instance_means};
use crate::record::Status;

pub(crate) struct Group<'a, K> {
    pub key: K,
    pub rows: Vec<&'a Row<'a>>,
}

/// The groups in the order in which their keys first occur.
pub(crate) fn group<'a, K: Clone + Eq + Hash>(
    rows: impl IntoIterator<Item = &'a Row<'a>>,
    key: impl Fn(&'a Row<'a>) -> K,
) -> Vec<Group<'a, K>> {
    let mut groups: Vec<Group<K>> = Vec::new();
    let mut index_by_key = HashMap::new();
    for row in rows {
        let index = *index_by_key.entry(key(row)).or_insert_with_key(|key: &K| {
            groups.push(Group { key: key.clone(), rows: Vec::new() });
            groups.len() - 1
        });
        groups[index].rows.push(row);
    }
    groups
}

/// The groups in the order of their keys.
pub(crate) fn group_sorted<'a, K: Clone + Ord + Hash>(
    rows: impl IntoIterator<Item = &'a Row<'a>>,
    key: impl Fn(&'a Row<'a>) -> K,
) -> Vec<Group<'a, K>> {
    let mut groups = group(rows, key);
    groups.sort_by(|first, second| first.key.cmp(&second.key));
    groups
}

/// One group for each solver, in the order of the registry, with external solvers last.
pub(crate) fn by_solver<'a>(rows: impl IntoIterator<Item = &'a Row<'a>>) -> Vec<Group<'a, &'a str>> {
    let rank = |name| max_crown::algorithms::all().iter().position(|algorithm| algorithm.name() == name);
    let mut groups = group(rows, |row| row.solver.as_str());
    groups.sort_by_key(|group| rank(group.rows[0].algorithm()).unwrap_or(usize::MAX));
    groups
}

impl<'a, K> Group<'a, K> {
    pub fn iter(&self) -> impl Iterator<Item = &'a Row<'a>> {
        self.rows.iter().copied()
    }

    /// How many different instances its runs were on.
    pub fn instances(&self) -> usize {
        self.iter().map(Row::instance_id).collect::<HashSet<_>>().len()
    }

    /// Of the rows that have the value. The extremes are those of single runs, and the rest is over instances.
    pub fn stats(&self, value: impl Fn(&'a Row<'a>) -> Option<f64>) -> Option<Stats> {
        let values: Vec<_> = self.iter().filter_map(|row| Some((row.instance_id(), value(row)?))).collect();
        let extreme = |pick| values.iter().map(|&(_, value)| value).reduce(pick);
        let (min, max) = (extreme(f64::min as fn(f64, f64) -> f64)?, extreme(f64::max)?);
        Some(Stats { min, max, ..Stats::of(instance_means(values))? })
    }

    /// The geometric mean over instances with its interval, for ratios, shares and times.
    pub fn estimate(&self, value: impl Fn(&'a Row<'a>) -> Option<f64>) -> Option<Estimate> {
        Estimate::of(self.iter().filter_map(|row| Some((row.instance_id(), value(row)?))))
    }

    pub fn mean(&self, value: impl Fn(&'a Row<'a>) -> Option<f64>) -> Option<f64> {
        self.stats(value).map(|stats| stats.mean)
    }

    pub fn median(&self, value: impl Fn(&'a Row<'a>) -> Option<f64>) -> Option<f64> {
        self.stats(value).map(|stats| stats.median)
    }

    pub fn max(&self, value: impl Fn(&'a Row<'a>) -> Option<f64>) -> Option<f64> {
        self.iter().filter_map(value).reduce(f64::max)
    }

    /// The `failed` cell of a table: "0", or counts such as "2 timeout, 1 error, 3 late".
    pub fn failed(&self) -> String {
        let late = self.iter().filter(|row| row.is_late()).count();
        let counts =
            Vec::from_iter(failure_counts(self.iter()).into_iter().chain((late > 0).then(|| format!("{late} late"))));
        if counts.is_empty() { "0".into() } else { counts.join(", ") }
    }

    /// The smallest and largest n, as "5 to 100". A spreadsheet would take "5-10" for a date.
    pub fn size_range(&self) -> String {
        let (least, most) = (self.iter().map(Row::n).min().unwrap_or(0), self.iter().map(Row::n).max().unwrap_or(0));
        if least == most { least.to_string() } else { format!("{least} to {most}") }
    }
}

pub(crate) fn failure_counts<'a>(rows: impl Iterator<Item = &'a Row<'a>>) -> Option<String> {
    let statuses: Vec<Status> = rows.map(|row| row.status).filter(|status| status.is_failure()).collect();
    let describe = |kind: Status| {
        let count = statuses.iter().filter(|&&status| status == kind).count();
        (count > 0).then(|| format!("{count} {}", kind.name()))
    };
    (!statuses.is_empty()).then(|| Status::FAILURES.into_iter().filter_map(describe).collect::<Vec<_>>().join(", "))
}
