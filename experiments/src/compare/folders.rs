//! Pairs the runs of two results folders, and says what changed in quality and time.

use std::collections::HashMap;
use std::path::Path;

use super::stored::{Run, read_runs};
use crate::error::{Error, Result};
use crate::output::manifest::Manifest;
use crate::output::notice::late_runs;
use crate::output::text::{NONE, count, fixed, interval};
use crate::output::{Table, cells};
use crate::results::contest::{SAME_PROFIT, SHORTEST_SECONDS};
use crate::results::ratio;
use crate::results::stats::{Estimate, instance_means};

/// What changed from one results folder to another, or how solvers compare.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// A table for the terminal.
    pub text: String,
    /// The same table as CSV.
    pub csv: String,
    /// What could not be paired, and what differs between the two set-ups, a line each.
    pub messages: Vec<String>,
}

type Pair<'a> = (&'a Run, &'a Run);

/// Compares the runs in folder `b` with their partners in folder `a`.
///
/// # Errors
///
/// If a folder has no readable `runs.csv`, or the two have no run in common.
pub fn compare(a: &Path, b: &Path) -> Result<Comparison> {
    let mut messages = setup_changes(Manifest::read(a)?, Manifest::read(b)?);
    let (runs_a, runs_b) = (read_runs(a)?, read_runs(b)?);
    let (mut left_a, mut left_b) = (runs_a.iter().collect(), runs_b.iter().collect());
    // Two sets may each have an instance of one name, but the folders need not agree on the sets' names.
    let mut pairs = pair_off(&mut left_a, &mut left_b, |run| format!("{} {}", run.set, run.settings()));
    pairs.extend(pair_off(&mut left_a, &mut left_b, Run::settings));
    // What remains may be the same runs under a changed setting.
    pairs.extend(pair_off(&mut left_a, &mut left_b, |run| run.set.clone()));
    pairs.extend(pair_off(&mut left_a, &mut left_b, |_| String::new()));
    for (folder, left) in [(a, left_a), (b, left_b)].iter().filter(|(_, left)| !left.is_empty()) {
        messages.push(format!("left out {} of {} without a partner", count(left.len(), "run"), folder.display()));
    }
    let (same, changed): (Vec<Pair>, Vec<Pair>) = pairs.into_iter().partition(|(a, b)| {
        a.instance_hash == b.instance_hash || a.instance_hash.is_empty() || b.instance_hash.is_empty()
    });
    if let Some((run, _)) = changed.first() {
        messages.push(format!(
            "left out {} whose instances differ in content, such as {:?}",
            count(changed.len(), "pair"),
            run.instance
        ));
    }
    if same.is_empty() {
        let (a, b) = (a.display(), b.display());
        return Err(Error::Input(format!("{a} and {b} have no run with the same instance, seed, model and algorithm")));
    }
    let late =
        [same.iter().filter(|pair| pair.0.is_late()).count(), same.iter().filter(|pair| pair.1.is_late()).count()];
    for (side, runs) in ["A", "B"].into_iter().zip(late).filter(|&(_, runs)| runs > 0) {
        messages.push(format!("{} The table counts that as a failure.", late_runs(runs, side)));
    }
    let table = table(&same);
    Ok(Comparison {
        text: format!("{}\n{}\n", table.plain(), table.note),
        csv: String::from_utf8_lossy(&table.csv_with_text()).into(),
        messages,
    })
}

fn setup_changes(a: Option<Manifest>, b: Option<Manifest>) -> Vec<String> {
    let Some((a, b)) = a.zip(b) else { return Vec::new() };
    let changed = a.facts().into_iter().zip(b.facts()).filter(|(a, b)| a != b);
    changed.map(|((name, a), (_, b))| format!("{name} differs: {a:?} in A, {b:?} in B")).collect()
}

/// Takes out the runs that have exactly one partner with the same instance, seed, model, algorithm and `detail`.
fn pair_off<'a>(a: &mut Vec<&'a Run>, b: &mut Vec<&'a Run>, detail: fn(&Run) -> String) -> Vec<Pair<'a>> {
    let key = |run: &'a Run| (&run.instance, run.seed, &run.model, &run.algorithm, detail(run));
    let mut sides: HashMap<_, [Vec<&Run>; 2]> = HashMap::new();
    for (side, runs) in [&*a, &*b].into_iter().enumerate() {
        runs.iter().for_each(|&run| sides.entry(key(run)).or_default()[side].push(run));
    }
    let pair = |run: &'a Run| match &sides[&key(run)] {
        [first, second] if first.len() == 1 && second.len() == 1 => Some((first[0], second[0])),
        _ => None,
    };
    let pairs = a.iter().filter_map(|run| pair(run)).collect();
    a.retain(|run| pair(run).is_none());
    b.retain(|run| pair(run).is_none());
    pairs
}

fn set_of<'a>((a, b): &Pair<'a>) -> &'a str {
    [&a.set, &b.set].into_iter().find(|set| !set.is_empty()).map_or(NONE, String::as_str)
}

fn table(pairs: &[Pair]) -> Table {
    let header = [
        "algorithm",
        "model",
        "pairs",
        "instances",
        "profit B/A",
        "profit 95% CI",
        "better",
        "worse",
        "time B/A",
        "time 95% CI",
        "failed A",
        "failed B",
    ];
    let mut table = Table::new("compare", "B against A", &header).with_note(
        "B/A is a geometric mean over the pairs in which both runs are ok, taken within each instance first. The\n\
         intervals, better and worse count instances. A profit of zero on one side only has no ratio, and counts\n\
         as better or worse alone. An interval that excludes 1 shows a change.",
    );
    let mut groups: Vec<(_, Vec<Pair>)> = Vec::new();
    for &(a, b) in pairs {
        let settings =
            if a.settings() == b.settings() { a.settings() } else { format!("{} → {}", a.settings(), b.settings()) };
        let key = (format!("{} {}", a.algorithm, settings.trim()).trim().to_owned(), a.model.as_str(), set_of(&(a, b)));
        match groups.iter_mut().find(|group| group.0 == key) {
            Some(group) => group.1.push((a, b)),
            None => groups.push((key, vec![(a, b)])),
        }
    }
    if groups.len() > 1 {
        groups.push((("all".into(), NONE, NONE), pairs.to_vec()));
    }
    let has_sets = pairs.iter().any(|pair| set_of(pair) != NONE);
    table.header.extend(has_sets.then(|| "set".to_owned()));
    let result = |run: &Run| run.result().filter(|_| !run.is_late());
    for ((solver, model, set), pairs) in groups {
        let results: Vec<_> =
            pairs.iter().filter_map(|(a, b)| Some((a.instance_id(), result(a)?, result(b)?))).collect();
        let profits = results.iter().map(|(instance, a, b)| (instance, ratio(b.0, a.0)));
        let times =
            results.iter().map(|(instance, a, b)| (instance, b.1.max(SHORTEST_SECONDS) / a.1.max(SHORTEST_SECONDS)));
        let (profit, time) =
            (Estimate::of(profits.clone().filter(|(_, ratio)| ratio.is_normal())), Estimate::of(times));
        let gains = instance_means(profits.map(|(instance, ratio)| (instance, ratio.ln())));
        let better = gains.iter().filter(|&&gain| gain > SAME_PROFIT).count();
        let worse = gains.iter().filter(|&&gain| gain < -SAME_PROFIT).count();
        let failed_a = pairs.iter().filter(|pair| result(pair.0).is_none()).count();
        let failed_b = pairs.iter().filter(|pair| result(pair.1).is_none()).count();
        let mut line = cells![
            solver,
            model,
            pairs.len(),
            gains.len(),
            fixed(profit.map(|profit| profit.mean), 3),
            interval(profit, 3),
            better,
            worse,
            fixed(time.map(|time| time.mean), 3),
            interval(time, 3),
            failed_a,
            failed_b
        ];
        line.extend(has_sets.then(|| set.to_owned()));
        table.push(line);
    }
    table
}
