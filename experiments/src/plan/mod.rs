//! From a spec's grids to the list of runs and the jobs behind them.

mod files;
mod planner;
mod sets;
mod solvers;

use std::collections::HashMap;

pub(crate) use planner::{built_in_work, reference_job};
use serde::{Deserialize, Serialize};

use crate::record::Record;
use crate::task::Job;

#[derive(Default, Deserialize, Serialize)]
pub(crate) struct Plan {
    /// One for each row, in the order of the rows.
    pub runs: Vec<Run>,
    /// Every job once, references included.
    pub chains: Vec<Vec<Job>>,
    #[serde(skip)]
    pub warnings: Vec<String>,
}

/// A job under the names that the spec gives it.
#[derive(Deserialize, Serialize)]
pub(crate) struct Run {
    pub instance: String,
    /// The library's set, or the name of the file's folder.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub set: String,
    pub algorithm: String,
    pub job: Place,
    pub reference: Option<Place>,
    /// Only in a merged folder, which has no stored plan.
    #[serde(skip)]
    pub origin: Option<Box<Origin>>,
}

/// Where a merged row was computed.
#[derive(Clone)]
pub(crate) struct Origin {
    pub folder: String,
    /// The version of crown and the hash of its executable.
    pub version: String,
    pub command: String,
    pub log: Option<String>,
}

impl Origin {
    /// The id of a job after merging, since two folders may hold the same one.
    pub fn id(folder: &str, own_id: &str) -> String {
        crate::digest::of_bytes(format!("{folder} {own_id}"))
    }
}

/// Where a job stands in [`Plan::chains`].
#[derive(Clone, Copy, Deserialize, Serialize)]
pub(crate) struct Place {
    pub chain: usize,
    pub step: usize,
}

impl Plan {
    pub fn job(&self, place: Place) -> &Job {
        &self.chains[place.chain][place.step]
    }

    /// Whether every run has its jobs, which a stored plan may have lost.
    pub fn is_sound(&self) -> bool {
        let job = |place: Place| self.chains.get(place.chain)?.get(place.step);
        let is_whole = |run: &Run| {
            job(run.job).is_some_and(|job| job.work.settings().is_some())
                && run.reference.is_none_or(|place| job(place).is_some())
        };
        // An id also names files.
        self.runs.iter().all(is_whole)
            && self.chains.iter().flatten().all(|job| job.id.chars().all(|c| c.is_ascii_hexdigit()))
    }

    /// Drops the records of this plan's jobs that are `unfit`.
    pub fn forget(&self, records: &mut HashMap<String, Record>, unfit: impl Fn(&Job, &Record) -> bool) {
        for job in self.chains.iter().flatten() {
            if records.get(&job.id).is_some_and(|record| unfit(job, record)) {
                records.remove(&job.id);
            }
        }
    }

    /// How many runs are still to be done.
    pub fn missing(&self, records: &HashMap<String, Record>) -> usize {
        let ends: Vec<usize> = self.chains.iter().map(|chain| reachable(chain, records).len()).collect();
        let is_due = |place: Place| place.step < ends[place.chain] && !records.contains_key(&self.job(place).id);
        self.runs.iter().filter(|run| is_due(run.job)).count()
    }

    /// The plan for the row with this id alone.
    pub fn only(&self, id: &str) -> Option<Self> {
        let run = self.runs.iter().find(|run| self.job(run.job).id == id)?;
        let chains = std::iter::once(run.job).chain(run.reference).map(|place| vec![self.job(place).clone()]).collect();
        let run = Run {
            instance: run.instance.clone(),
            set: run.set.clone(),
            algorithm: run.algorithm.clone(),
            job: Place { chain: 0, step: 0 },
            reference: run.reference.map(|_| Place { chain: 1, step: 0 }),
            origin: None,
        };
        Some(Self { runs: vec![run], chains, warnings: Vec::new() })
    }
}

/// The part of a chain that is to run at all, given the records so far.
pub(crate) fn reachable<'a>(chain: &'a [Job], records: &HashMap<String, Record>) -> &'a [Job] {
    let end = chain.iter().position(|job| records.get(&job.id).is_some_and(Record::is_unsolved));
    end.map_or(chain, |last| &chain[..=last])
}
