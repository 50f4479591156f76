//! Says when the runs that a chart compares did not all get the same effort or limits.

use std::collections::HashSet;

use super::text::list;
use crate::results::{Group, Row, group};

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
    let describe = |(index, (value, mut names)): (usize, (&Group<String>, Vec<String>))| {
        if index + 1 == values.len() && names.len() > 1 {
            return format!("{} for the rest", value.key);
        }
        if names.len() > MAX_NAMES {
            let more = names.split_off(MAX_NAMES - 1).len();
            names.push(format!("{more} more"));
        }
        format!("{} for {some}{}", value.key, list(&names))
    };
    values.iter().zip(names).enumerate().map(describe).collect::<Vec<_>>().join("; ")
}
