//! Runs an experiment's jobs as Slurm job arrays, until none is missing.

mod array;
mod client;
mod shard;

use std::path::{Path, PathBuf};
use std::time::Duration;

use array::Array;
pub(crate) use shard::run_shard;

use crate::error::{Error, Result, file_error};
use crate::output::text::count;
use crate::plan::Plan;
use crate::run::{Journal, Session, pending};

/// The size of an array unless `--jobs` says otherwise. It is below the usual limits on submitted jobs.
const DEFAULT_ELEMENTS: usize = 32;
/// By default an element gets at least this many chains, since starting one takes a scheduler seconds.
const CHAINS_PER_ELEMENT: usize = 4;
/// After this many arrays in a row that brought no record, another would not either.
const MAX_FRUITLESS: usize = 3;

/// What is passed on to `sbatch`. Start from `SlurmOptions::default()` and assign fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SlurmOptions {
    /// `--partition`.
    pub partition: Option<String>,
    /// `--account`.
    pub account: Option<String>,
    /// `--time`, for each element of the array.
    pub time: Option<String>,
    /// `--mem`, for each element of the array.
    pub memory: Option<String>,
    /// Any other arguments.
    pub extra: Vec<String>,
}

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
    let mut chains = pending(&plan.chains, &journal.records);
    let mut fruitless = 0;
    while !chains.is_empty() {
        session.check_interrupt()?;
        let wanted = elements.unwrap_or_else(|| DEFAULT_ELEMENTS.min(chains.len().div_ceil(CHAINS_PER_ELEMENT)));
        let size = wanted.min(chains.len()).min(client::array_limit()?);
        let known = journal.records.len();
        let mut array = Array::submit(&arrays_folder(results)?, &chains, size, options, session)?;
        let states = follow(&mut array, session, journal)?;
        if !pending(&plan.chains, &journal.records).is_empty() {
            // A shared file system may show an element's last lines late.
            session.pause(Duration::from_secs(2))?;
            array.merge(session, journal)?;
        }
        chains = pending(&plan.chains, &journal.records);
        fruitless = if journal.records.len() > known { 0 } else { fruitless + 1 };
        if fruitless == MAX_FRUITLESS {
            let hint = || "no element wrote anything, so check that the nodes share the results folder".to_owned();
            let (cause, logs) = (array.last_words().unwrap_or_else(hint), array.folder.display());
            return Err(Error::Slurm(format!(
                "{MAX_FRUITLESS} arrays in a row ended ({states}) without a result: {cause}; see {logs}"
            )));
        }
        if !chains.is_empty() {
            let lost = count(chains.iter().map(Vec::len).sum(), "job");
            session.say(format_args!("the array ended ({states}) and lost {lost}; resubmitting"));
        }
        array.remove()?;
    }
    Ok(())
}

/// Follows an array to its end and names its final states. Ctrl-C cancels it.
fn follow(array: &mut Array, session: &Session, journal: &mut Journal) -> Result<String> {
    match array.follow(session, journal) {
        Ok(states) => Ok(states.into_iter().collect::<Vec<_>>().join(", ")),
        Err(Error::Interrupted) => {
            client::cancel(&array.name)?;
            session.say("cancelled the Slurm job");
            // The folder stays, since elements may write until they are killed. The next command merges the rest.
            array.merge(session, journal).and(Err(Error::Interrupted))
        }
        Err(error) => Err(error),
    }
}

/// Takes over from a command that was killed: its arrays are followed if they are still of use, else cancelled.
pub(crate) fn collect_leftovers(
    results: &Path,
    on_slurm: bool,
    session: &Session,
    journal: &mut Journal,
) -> Result<()> {
    for mut array in Array::leftovers(&arrays_folder(results)?) {
        if on_slurm && array.runs_code(&session.code) {
            session.say(format_args!("following the Slurm job {} of an earlier command", array.name));
            follow(&mut array, session, journal)?;
        } else {
            abandon(&array, session);
            array.merge(session, journal)?;
        }
        array.remove()?;
    }
    Ok(())
}

pub(crate) fn discard_leftovers(results: &Path, session: &Session) -> Result<()> {
    Array::leftovers(&arrays_folder(results)?).iter().try_for_each(|array| {
        abandon(array, session);
        array.remove()
    })
}

fn abandon(array: &Array, session: &Session) {
    // The folder may have been copied to a machine without Slurm.
    if let Err(error) = client::cancel(&array.name) {
        session.say(format_args!("warning: the Slurm job {} may still be running: {error}", array.name));
    }
}
