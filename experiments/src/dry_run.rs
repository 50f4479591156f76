//! What an experiment would run and what it would reuse.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use crate::error::Result;
use crate::experiment::{RunOptions, keep_reusable, prepare};
use crate::output::text::{count, printable};
use crate::output::{Table, cells};
use crate::publish::Conclusion;
use crate::record::Status;
use crate::run::{Session, pending};
use crate::spec::Spec;
use crate::store;

#[derive(Default)]
struct Tally {
    to_run: usize,
    reused: usize,
    kept_timeouts: usize,
    /// The sum of the time limits of what is to run.
    most_seconds: f64,
}

/// Says for each algorithm what [`run`](crate::run) would compute and reuse. Nothing is run, submitted or written.
///
/// # Errors
///
/// Where `run` would refuse to start.
pub fn dry_run(spec: &Spec, options: &RunOptions) -> Result<Conclusion> {
    let session = Session::new(Arc::clone(&options.interrupt))?;
    let (plan, folder, _) = prepare(spec, options, &session)?;
    let mut by_code = if options.fresh { Vec::new() } else { store::read_records(&folder)? };
    let own = by_code.iter().position(|(code, _)| *code == session.code);
    let mut records = own.map_or_else(HashMap::new, |index| by_code.remove(index).1);
    let reused = keep_reusable(&plan, &mut records, options);
    let due: HashMap<&str, _> =
        pending(&plan.chains, &records).into_iter().flatten().map(|job| (&*job.id, job)).collect();

    let mut tallies: Vec<(&str, Tally)> = Vec::new();
    let runs = plan.runs.iter().map(|run| (run.algorithm.as_str(), plan.job(run.job)));
    let mut seen = HashSet::new();
    let references =
        plan.runs.iter().filter_map(|run| Some(plan.job(run.reference?))).filter(|job| seen.insert(&job.id));
    for (name, job) in runs.chain(references.map(|job| ("(references)", job))) {
        let known = tallies.iter().position(|(own, _)| *own == name);
        let index = known.unwrap_or(tallies.len());
        tallies.extend(known.is_none().then(|| (name, Tally::default())));
        let tally = &mut tallies[index].1;
        match records.get(&job.id).map(|record| record.status) {
            Some(Status::Skipped) => {}
            Some(status) => {
                tally.reused += 1;
                tally.kept_timeouts += usize::from(status == Status::Timeout);
            }
            None if due.contains_key(&*job.id) => {
                tally.to_run += 1;
                tally.most_seconds += job.limits.seconds;
            }
            None => {}
        }
    }
    let header = ["algorithm", "to run", "reused", "timeouts among those", "seconds at most"];
    let mut table = Table::new("dry-run", "What would run", &header);
    for (name, tally) in &tallies {
        table.push(cells![name, tally.to_run, tally.reused, tally.kept_timeouts, tally.most_seconds.ceil()]);
    }

    let missing = plan.missing(&records);
    let mut messages =
        vec![format!("would compute {} and reuse {reused} in {}", count(missing, "run"), folder.display())];
    let outdated = due.keys().filter(|&&id| by_code.iter().any(|(_, records)| records.contains_key(id))).count();
    if outdated > 0 {
        messages.push(format!("{} of another build of crown cannot be reused", count(outdated, "result")));
    }
    if missing > 0 {
        messages.push("a run outside its algorithm's class, or after an unsolved instance, will be left out".into());
    }
    Ok(Conclusion {
        results: table.plain(),
        messages: messages.iter().map(|line| printable(line)).collect(),
        faults: Vec::new(),
    })
}
