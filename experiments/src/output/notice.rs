//! What a reader must know before comparing runs: unequal efforts or limits, late runs, timeouts and other machines.

use std::collections::{BTreeSet, HashSet};

use super::text::{count, list};
use crate::allowance;
use crate::record::Status;
use crate::results::{Group, Row, by_solver, group};
use crate::task::Work;

/// The most names that are listed for one value.
const MAX_NAMES: usize = 4;

type Describe = fn(&Row) -> String;

const TERMS: [(&str, Describe); 5] = [
    ("Efforts", |row| row.settings().effort.unwrap_or(1.0).to_string()),
    ("Budgets", |row| row.settings().budget.map_or("none".into(), |seconds| format!("{seconds} s"))),
    ("Threads", |row| row.settings().threads.to_string()),
    ("Time limits", |row| format!("{} s", row.job.limits.seconds)),
    ("Memory limits", |row| format!("{} MB", row.job.limits.megabytes)),
];

/// What may explain which run got which value, the simplest first.
const EXPLANATIONS: [Describe; 6] = [
    |row| row.algorithm().to_owned(),
    |row| row.family().to_owned(),
    |row| format!("{} contacts", row.model()),
    |row| format!("n = {}", row.n()),
    |row| format!("{} with {} contacts", row.family(), row.model()),
    |row| format!("{} on {}", row.algorithm(), row.family()),
];

/// A sentence for each term that differs between the rows, or nothing.
pub(crate) fn unequal_terms(rows: &[&Row]) -> String {
    let mut sentences = Vec::new();
    for (term, value) in TERMS {
        let mut values = group(rows.iter().copied(), value);
        values.sort_by_key(|value| value.rows.len());
        if values.len() > 1 {
            sentences.push(format!("{term} differ: {}.", who_got_what(&values)));
        }
    }
    // Only some algorithms heed the effort, so even one effort for all changes how they compare.
    let efforts = group(rows.iter().copied(), TERMS[0].1);
    if efforts.len() == 1 && efforts[0].key != "1" {
        sentences.push(format!("Algorithms that search got {} times their default effort.", efforts[0].key));
    }
    sentences.join(" ")
}

/// As in "60 s for complete and delaunay; 6 s for the rest". The commonest value comes last.
fn who_got_what(values: &[Group<String>]) -> String {
    let names = |explanation: Describe| -> Vec<Vec<String>> {
        values.iter().map(|value| group(value.iter(), explanation).into_iter().map(|name| name.key).collect()).collect()
    };
    let is_unambiguous = |names: &Vec<Vec<String>>| {
        let mut seen = HashSet::new();
        names.iter().flatten().all(|name| seen.insert(name))
    };
    let unambiguous = EXPLANATIONS.into_iter().map(names).find(is_unambiguous);
    let some = if unambiguous.is_some() { "" } else { "runs of " };
    let names = unambiguous.unwrap_or_else(|| names(EXPLANATIONS[0]));
    let describe = |(index, (value, names)): (usize, (&Group<String>, Vec<String>))| {
        if index + 1 == values.len() && names.len() > 1 {
            return format!("{} for the rest", value.key);
        }
        format!("{} for {some}{}", value.key, some_of(names))
    };
    values.iter().zip(names).enumerate().map(describe).collect::<Vec<_>>().join("; ")
}

/// Says which solvers were late, and what that means.
pub(crate) fn lateness(rows: &[Row]) -> Option<String> {
    let solvers = by_solver(rows.iter().filter(|row| row.is_late()));
    let late: usize = solvers.iter().map(|runs| runs.rows.len()).sum();
    let names = some_of(solvers.iter().map(|runs| runs.key.to_owned()).collect());
    (late > 0).then(|| late_runs(late, &names))
}

pub(crate) fn late_runs(number: usize, solvers: &str) -> String {
    let (runs, allowance) = (count(number, "run"), allowance::in_words());
    let have = if number == 1 { "has" } else { "have" };
    format!(
        "{runs} of {solvers} went over the budget and {allowance}, and so {have} no result in a comparison of profit."
    )
}

/// What may help an external solver that was killed before it had printed anything.
pub(crate) fn timeout_hint(rows: &[Row]) -> Option<&'static str> {
    let had_no_warning = |row: &Row| matches!(&row.job.work, Work::External { solver, .. } if !solver.soft_stop);
    rows.iter().any(|row| row.status == Status::Timeout && had_no_warning(row)).then_some(
        "A solver that prints its layout on SIGTERM needs a `budget`, and `stop = \"sigterm\"` in its [solvers.NAME]. \
         One that prints each better layout as it finds it keeps the best, even if it is killed.",
    )
}

fn some_of(mut names: Vec<String>) -> String {
    if names.len() > MAX_NAMES {
        let more = names.split_off(MAX_NAMES - 1).len();
        names.push(format!("{more} more"));
    }
    list(&names)
}

/// What a run's time depends on beside the run. What was not recorded is empty.
pub(crate) struct Setup<'a> {
    pub host: &'a str,
    pub cpu: &'a str,
    pub version: &'a str,
}

/// Warns if the runs come from several machines or builds.
pub(crate) fn unequal_setups<'a>(setups: impl Iterator<Item = Setup<'a>>) -> Option<String> {
    let mut kinds =
        [("hosts", BTreeSet::new()), ("processors", BTreeSet::new()), ("versions of crown", BTreeSet::new())];
    for Setup { host, cpu, version } in setups {
        for ((_, names), name) in kinds.iter_mut().zip([host, cpu, version]).filter(|(_, name)| !name.is_empty()) {
            names.insert(name);
        }
    }
    let several = kinds.iter().filter(|(_, names)| names.len() > 1);
    let counts: Vec<String> = several.map(|(kind, names)| format!("{} {kind}", names.len())).collect();
    (!counts.is_empty()).then(|| {
        let counts = list(&counts);
        format!("The runs come from {counts}, so their times, and what they reach in a budget, may not be comparable.")
    })
}
