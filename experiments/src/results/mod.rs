//! From records to rows, with every claim checked against all that the experiment knows.

mod claims;
pub(crate) mod contest;
mod group;
mod progress;
mod row;
pub(crate) mod signed_rank;
pub(crate) mod stats;

use std::collections::{BTreeSet, HashMap};

pub(crate) use claims::{Known, exceeds, is_higher, ratio};
pub(crate) use group::{Group, by_solver, failure_counts, group, group_sorted};
use max_crown::ContactModel;
pub(crate) use progress::Steps;
pub(crate) use row::Row;

use crate::plan::{Plan, reachable};
use crate::record::{Outcome, Record, Status};

#[derive(Default)]
pub(crate) struct Study<'a> {
    pub rows: Vec<Row<'a>>,
    /// Runs on instances outside their algorithm's class, each with the reason.
    pub skipped: Vec<String>,
    /// Runs left out because a smaller instance was unsolved, or not done yet.
    pub untried: usize,
    /// The references that could not be computed, each with its instance's name.
    pub failed_references: Vec<(&'a str, &'a Record)>,
}

impl<'a> Study<'a> {
    pub fn new(plan: &'a Plan, records: &'a HashMap<String, Record>) -> Self {
        let mut study = Self::default();
        let mut best: HashMap<(&str, ContactModel), Known> = HashMap::new();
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
                family: job.source.family(),
                best_known: None,
            };
            let known = best.entry(instance_key(&row)).or_insert_with(|| Known::nothing(job.minimizes()));
            outcomes.into_iter().flatten().for_each(|outcome| known.learn(outcome));
            known.hear(record.facts.as_ref().and_then(|facts| facts.best_known));
            if let Some(profit) = row.library_record() {
                known.learn(&Outcome { profit, ..Outcome::default() });
            }
            study.rows.push(row);
        }
        for row in &mut study.rows {
            let known = &best[&instance_key(row)];
            row.best_known = known.best().filter(|_| row.record.facts.is_some());
            let fault = row.verified().and_then(|outcome| known.refute(outcome, row.reference));
            if let Some(fault) = fault.or_else(|| row.record.refuted.clone()) {
                (row.status, row.message) = (Status::Invalid, fault);
            }
        }
        name_solvers(&mut study.rows);
        tell_folders_apart(&mut study.rows);
        name_families(&mut study.rows);
        study
    }
}

fn instance_key<'a>(row: &Row<'a>) -> (&'a str, ContactModel) {
    (row.record.facts.as_ref().map_or("", |facts| &facts.digest), row.model())
}

/// A solver that two merged folders ran on the same instance is one solver for each folder.
fn tell_folders_apart(rows: &mut [Row]) {
    let (mut first_folders, mut repeated) = (HashMap::new(), BTreeSet::new());
    for row in rows.iter() {
        let Some(folder) = row.folder_word() else { continue };
        let run = (row.solver.clone(), row.instance_id(), row.model());
        if *first_folders.entry(run).or_insert_with(|| folder.clone()) != folder {
            repeated.insert(row.solver.clone());
        }
    }
    for row in rows.iter_mut().filter(|row| repeated.contains(&row.solver)) {
        row.solver = format!("{} {}", row.solver, row.folder_word().unwrap_or_default());
    }
}

/// Lets its set stand for the family of an instance that has none, unless all such are files of one set.
fn name_families(rows: &mut [Row]) {
    let has_no_family = |row: &Row| row.job.source.recipe().is_none();
    let sets: BTreeSet<&str> = rows.iter().filter(|row| has_no_family(row)).map(Row::set).collect();
    for row in rows.iter_mut().filter(|row| has_no_family(row) && !row.set().is_empty()) {
        if sets.len() > 1 || row.job.source.in_library().is_some() {
            row.family = row.set();
        }
    }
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
