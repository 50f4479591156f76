//! From records to rows, with every claim checked against all that the experiment knows.

mod group;
mod row;
pub(crate) mod stats;

use std::collections::{BTreeSet, HashMap};

pub(crate) use group::{Group, by_solver, failure_counts, group, group_sorted};
use max_crown::ContactModel;
pub(crate) use row::Row;

use crate::plan::{Plan, reachable};
use crate::record::{Outcome, Record, Status};

/// Reference / profit. Nothing out of nothing is perfect, and nothing out of something is infinitely bad.
pub(crate) fn ratio(reference: f64, profit: f64) -> f64 {
    if reference == profit { 1.0 } else { reference / profit }
}

/// Whether `value` is above `limit` by more than rounding, with the verifier's allowance of one part in a million.
pub(crate) fn exceeds(value: f64, limit: f64) -> bool {
    value > limit * (1.0 + 1e-6)
}

#[derive(Default)]
pub(crate) struct Study<'a> {
    pub rows: Vec<Row<'a>>,
    /// Runs on instances outside their algorithm's class, each with the reason.
    pub skipped: Vec<String>,
    /// Runs left out because a smaller instance was unsolved.
    pub untried: usize,
    /// The references that could not be computed, each with its instance's name.
    pub failed_references: Vec<(&'a str, &'a Record)>,
}

impl<'a> Study<'a> {
    pub fn new(plan: &'a Plan, records: &'a HashMap<String, Record>) -> Self {
        let mut study = Self::default();
        // The most profit that is known to be possible on each instance.
        let mut best: HashMap<(&str, ContactModel), f64> = HashMap::new();
        let mut reported = BTreeSet::new();
        let ends: Vec<usize> = plan.chains.iter().map(|chain| reachable(chain, records).len()).collect();
        for run in &plan.runs {
            let job = plan.job(run.job);
            let Some(record) = records.get(&job.id).filter(|_| run.job.step < ends[run.job.chain]) else {
                study.untried += 1;
                continue;
            };
            if record.status == Status::Skipped {
                study.skipped.push(format!("{} on {}: {}", run.algorithm, run.instance, record.message));
                continue;
            }
            let shared = run.reference.and_then(|place| records.get(&plan.job(place).id));
            if let Some(failed) = shared.filter(|shared| shared.status != Status::Ok && reported.insert(&shared.id)) {
                study.failed_references.push((&run.instance, failed));
            }
            let outcomes =
                [Some(record), shared].map(|record| record.filter(|r| r.status == Status::Ok)?.outcome.as_ref());
            let reference = outcomes.into_iter().flatten().find_map(|outcome| outcome.reference.as_ref());
            let row = Row {
                run,
                job,
                record,
                reference,
                status: record.status,
                message: outcomes[0].map_or_else(|| record.message.clone(), |outcome| outcome.notes.join("; ")),
                variant: job.work.settings().map(|settings| settings.variant()).unwrap_or_default(),
                solver: String::new(),
            };
            let optimum = reference.filter(|reference| reference.kind.is_exact()).map(|reference| reference.value);
            let known = best.entry(instance_key(&row)).or_default();
            *known = outcomes.into_iter().flatten().map(|outcome| outcome.profit).chain(optimum).fold(*known, f64::max);
            study.rows.push(row);
        }
        for row in &mut study.rows {
            if let Some(fault) = row.verified().and_then(|outcome| refute(row, outcome, best[&instance_key(row)])) {
                (row.status, row.message) = (Status::Invalid, fault);
            }
        }
        name_solvers(&mut study.rows);
        study
    }
}

fn instance_key<'a>(row: &Row<'a>) -> (&'a str, ContactModel) {
    (row.record.facts.as_ref().map_or("", |facts| &facts.digest), row.model())
}

/// Why the result cannot be right, given that a profit of `possible` can be had.
fn refute(row: &Row, outcome: &Outcome, possible: f64) -> Option<String> {
    let profit = outcome.profit;
    if let Some(reference) = row.reference.filter(|reference| exceeds(profit, reference.value)) {
        return Some(format!(
            "the profit {profit} is above the reference {} ({})",
            reference.value,
            reference.kind.name()
        ));
    }
    if outcome.optimal && exceeds(possible, profit) {
        return Some(format!("it claims that {profit} is optimal, but {possible} is possible"));
    }
    if let Some(bound) = outcome.upper_bound.filter(|&bound| exceeds(possible, bound)) {
        return Some(format!("it claims an upper bound of {bound}, but {possible} is possible"));
    }
    let broken = |&guarantee: &f64| !outcome.in_expectation && exceeds(ratio(possible, profit), guarantee);
    let guarantee = outcome.guarantee.filter(broken)?;
    Some(format!("its guarantee of {guarantee} is broken: the profit is {profit}, but {possible} is possible"))
}

/// Names each row's solver by its algorithm and the settings that not all of that algorithm's rows share.
fn name_solvers(rows: &mut [Row]) {
    fn words<'a>(row: &'a Row) -> impl Iterator<Item = &'a str> {
        row.settings().backend.as_deref().into_iter().chain(row.variant.split_whitespace())
    }
    let mut shared: HashMap<&str, Vec<String>> = HashMap::new();
    for row in rows.iter() {
        let common = shared.entry(row.algorithm()).or_insert_with(|| words(row).map(str::to_owned).collect());
        common.retain(|word| words(row).any(|own| own == word));
    }
    for row in rows {
        let telling = words(row).filter(|word| !shared[row.algorithm()].iter().any(|common| common == word));
        row.solver = std::iter::once(row.algorithm()).chain(telling).collect::<Vec<_>>().join(" ");
    }
}
