//! One element of an array, on its compute node.

use std::collections::VecDeque;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use crate::error::{Result, file_error};
use crate::record::{Record, Status};
use crate::run::{Journal, Session, run_each, unfinished};
use crate::task::Job;

/// Slurm ends a job by signalling its processes one by one, so a worker may die just before its parent. A crash is
/// only recorded if the parent outlives it by this much; otherwise the run counts as lost and is resubmitted.
const QUARANTINE: Duration = Duration::from_secs(3);

/// The id of the record that ends a journal whose element has done all its jobs.
pub(super) const END_MARK: &str = "end";

#[derive(Deserialize, Serialize)]
pub(super) struct Shard<Chains> {
    pub cores: usize,
    pub chains: Chains,
}

/// Runs one element's jobs in their order. If Slurm requeues it, it carries on from its own journal.
pub(crate) fn run_shard(path: &Path) -> Result<()> {
    let json = std::fs::read(path).map_err(file_error("read", path))?;
    let shard: Shard<Vec<Vec<Job>>> =
        serde_json::from_slice(&json).map_err(|cause| file_error("read", path)(cause.into()))?;
    let mut session = Session::new(Arc::default())?;
    // The shard is RESULTS/slurm/ARRAY/INDEX.json.
    session.results =
        std::path::absolute(path).map_err(file_error("find", path))?.ancestors().nth(3).map(Path::to_owned);
    let mut journal = Journal::open(&path.with_extension("journal"), &session.code)?;
    let mut crashes = VecDeque::new();
    run_each(&unfinished(&shard.chains, &journal.records), shard.cores, &session, |record| {
        match record {
            Some(record) if record.status == Status::Error => crashes.push_back((Instant::now(), record)),
            Some(record) => journal.append(record)?,
            None => {}
        }
        while let Some((_, record)) = crashes.pop_front_if(|(time, _)| time.elapsed() >= QUARANTINE) {
            journal.append(record)?;
        }
        journal.sync_if_due()
    })?;
    for (time, record) in crashes {
        std::thread::sleep(QUARANTINE.saturating_sub(time.elapsed()));
        journal.append(record)?;
    }
    journal.append(Record { id: END_MARK.into(), ..Record::default() })?;
    journal.sync()
}
