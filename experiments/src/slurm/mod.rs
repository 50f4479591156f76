//! Runs an experiment's jobs as Slurm job arrays, until none is missing.

mod array;
mod client;
mod follow;
mod request;
mod shard;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use array::Array;
use client::Element;
use follow::follow;
use request::Request;
pub use request::SlurmOptions;
pub(crate) use shard::run_shard;

use crate::error::{Error, Result, file_error};
use crate::output::text::{count, printable};
use crate::plan::Plan;
use crate::record::{Record, Status, Usage};
use crate::run::{Chain, Journal, Session, pending};
use crate::task::Job;

/// The size of an array unless `--jobs` says otherwise. It is below the usual limits on submitted jobs.
const DEFAULT_ELEMENTS: usize = 32;
/// By default an element gets at least this many chains, since starting one takes a scheduler seconds.
const CHAINS_PER_ELEMENT: usize = 4;
/// After this many arrays in a row that brought no record, another would not either.
const MAX_FRUITLESS: usize = 3;

fn arrays_folder(results: &Path) -> Result<PathBuf> {
    Ok(std::fs::canonicalize(results).map_err(file_error("find", results))?.join("slurm"))
}

pub(crate) fn run(
    plan: &Plan,
    options: &SlurmOptions,
    elements: Option<usize>,
    results: &Path,
    session: &Session,
    journal: &mut Journal,
) -> Result<()> {
    let parent = arrays_folder(results)?;
    let mut chains = pending(&plan.chains, &journal.records);
    let request = Request::new(options, |name| std::env::var(name).ok()).map_err(Error::Slurm)?;
    warn(&request, &chains, session);
    // The jobs that an element began with and never got past.
    let mut suspects: HashSet<&str> = HashSet::new();
    let mut fruitless = 0;
    while !chains.is_empty() {
        session.check_interrupt()?;
        let wanted = elements.unwrap_or_else(|| DEFAULT_ELEMENTS.min(chains.len().div_ceil(CHAINS_PER_ELEMENT)));
        let size = wanted.min(chains.len()).min(client::array_limit(request.clusters.as_deref())?);
        chains.sort_by_key(|chain| suspects.contains(chain[0].id.as_str()));
        let shares: Vec<Vec<&Chain>> =
            (0..size).map(|index| chains.iter().skip(index).step_by(size).collect()).collect();
        let known = journal.records.len();
        let mut array = Array::submit(&parent, &shares, &request, session)?;
        let ending = follow(&mut array, true, session, journal)?;

        let mut stuck_on = None;
        for (index, (share, reading)) in shares.iter().zip(array.journals()).enumerate() {
            // An element takes the jobs with the fewest threads first.
            let first = share.iter().map(|chain| chain[0]).min_by_key(|job| job.threads());
            let Some(job) = first.filter(|_| reading.visible && reading.bytes == 0) else { continue };
            suspects.insert(&job.id);
            stuck_on = Some(job);
            if let Some(record) = ending.0.get(&index).and_then(|element| too_large(job, element, session)) {
                journal.append(record)?;
            }
        }
        journal.sync()?;
        fruitless = if journal.records.len() > known { 0 } else { fruitless + 1 };
        if fruitless == MAX_FRUITLESS {
            let cause = array.last_words().unwrap_or_else(|| hint(plan, stuck_on));
            let (states, logs) = (ending.states(), array.folder.display());
            return Err(Error::Slurm(format!(
                "{MAX_FRUITLESS} arrays in a row ended ({states}) without a result: {cause}; see {logs}"
            )));
        }
        Array::leftovers(&parent).into_iter().try_for_each(|array| array.retire(session, journal))?;
        chains = pending(&plan.chains, &journal.records);
        if !chains.is_empty() {
            let lost = count(chains.iter().map(Vec::len).sum(), "job");
            session.say(format_args!("the array ended ({}) and lost {lost}; resubmitting", ending.states()));
        }
    }
    Ok(())
}

fn warn(request: &Request, chains: &[Chain], session: &Session) {
    request.warnings.iter().for_each(|warning| session.say(format_args!("warning: {}", printable(warning))));
    let runs = chains.iter().flatten().filter(|job| job.work.settings().is_some());
    let longest = runs.map(|job| job.limits.seconds).fold(0.0, f64::max);
    if let Some(seconds) = request.job_seconds.filter(|&seconds| seconds < longest) {
        session.say(format_args!(
            "warning: --job-time is {seconds} s, so Slurm stops a run before its `time_limit` of {longest} s"
        ));
    }
}

/// The failure of a job that had a whole element to itself, if the element's time or memory was not enough.
fn too_large(job: &Job, element: &Element, session: &Session) -> Option<Record> {
    let (status, option) = match element.state.as_str() {
        "TIMEOUT" => (Status::Timeout, "--job-time"),
        "OUT_OF_MEMORY" => (Status::Memory, "--job-memory"),
        _ => return None,
    };
    let message = format!("Slurm ended its element ({}) before this run alone was done; raise {option}", element.state);
    // Within the run's own limit, so that the next command tries it again.
    let usage = Usage { seconds: element.seconds.min(job.limits.seconds), ..Usage::default() };
    Some(Record { id: job.id.clone(), code: session.code.clone(), usage, ..Record::failure(status, message) })
}

/// Why arrays bring nothing, when no element has said why.
fn hint(plan: &Plan, stuck_on: Option<&Job>) -> String {
    let Some(job) = stuck_on else {
        return "no element wrote anything, so check that they start and that the nodes share the results folder"
            .into();
    };
    let run = plan.runs.iter().find(|run| plan.job(run.job).id == job.id);
    let name = run.map_or("a reference".into(), |run| printable(&format!("{} on {}", run.algorithm, run.instance)));
    format!("the elements started, but were ended during their first run, such as {name}")
}

/// Takes over from a command that was killed: its arrays are followed if they are still of use, else cancelled.
pub(crate) fn collect_leftovers(
    results: &Path,
    on_slurm: bool,
    session: &Session,
    journal: &mut Journal,
) -> Result<()> {
    for mut array in Array::leftovers(&arrays_folder(results)?) {
        let name = &array.address().name;
        if on_slurm && !array.has_ended() && name.ends_with(&session.code) {
            session.say(format_args!("following the Slurm job {name} of an earlier command"));
            follow(&mut array, false, session, journal)?;
        } else if abandon(&array, session) {
            array.mark_ended()?;
        }
        array.retire(session, journal)?;
    }
    Ok(())
}

/// Hands over the records that elements have written and no command has merged. Nothing is changed.
pub(crate) fn read_unmerged(results: &Path, mut take: impl FnMut(Record)) -> Result<()> {
    Array::leftovers(&results.join("slurm")).iter_mut().try_for_each(|array| array.read(&mut take))
}

pub(crate) fn discard_leftovers(results: &Path, session: &Session) -> Result<()> {
    Array::leftovers(&arrays_folder(results)?).iter().try_for_each(|array| {
        abandon(array, session);
        array.remove()
    })
}

/// Cancels an array, and says whether it is known to be over.
fn abandon(array: &Array, session: &Session) -> bool {
    // The folder may have been copied to a machine without Slurm.
    let warn = |error: &Error| {
        session.say(format_args!("warning: the Slurm job {} may still be running: {error}", array.address().name));
    };
    array.has_ended() || client::cancel(array.address()).inspect_err(warn).is_ok()
}
