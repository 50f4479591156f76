//! Runs jobs on this machine, in a pool of worker processes.

use std::collections::BTreeSet;
use std::io;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::thread;

use super::journal::SYNC_INTERVAL;
use super::supervisor::Worker;
use super::{Chain, Journal, Session};
use crate::error::{Error, Result};
use crate::record::{Record, Status};
use crate::task::{Job, Work};

/// How often a run whose budget a suspension ate into starts again. A gang scheduler would suspend every attempt.
const MAX_RESTARTS: usize = 2;

/// Runs the chains on `cores` cores and appends each record. A job with several threads takes as many cores.
pub(crate) fn run_locally(chains: &[Chain], cores: usize, session: &Session, journal: &mut Journal) -> Result<()> {
    run_each(chains, cores, session, |record| {
        record.into_iter().try_for_each(|record| journal.append(record))?;
        journal.sync_if_due()
    })
    .and(journal.sync())
}

/// Like [`run_locally`], but hands each record to `take`, which also gets `None` while nothing happens.
pub(crate) fn run_each(
    chains: &[Chain],
    cores: usize,
    session: &Session,
    mut take: impl FnMut(Option<Record>) -> Result<()>,
) -> Result<()> {
    let thread_counts: BTreeSet<usize> = chains.iter().map(|chain| chain[0].threads()).collect();
    for threads in thread_counts {
        let queue = Queue {
            chains: chains.iter().filter(|chain| chain[0].threads() == threads).collect(),
            next: AtomicUsize::new(0),
            abandoned: AtomicBool::new(false),
            threads,
            session,
        };
        thread::scope(|scope| {
            // A short queue lets the workers go on during a sync, and bounds what a kill can catch unwritten.
            let (sender, records) = mpsc::sync_channel(64);
            for _ in 0..(cores / threads).clamp(1, queue.chains.len()) {
                let (queue, sender) = (&queue, sender.clone());
                scope.spawn(move || queue.work(&sender).map_err(|cause| sender.send(Err(cause)).ok()));
            }
            drop(sender);
            let outcome = loop {
                let step = match records.recv_timeout(SYNC_INTERVAL) {
                    Ok(record) => record.map_err(Error::Worker).and_then(|record| take(Some(record))),
                    Err(RecvTimeoutError::Timeout) => take(None),
                    Err(RecvTimeoutError::Disconnected) => break Ok(()),
                };
                if step.is_err() {
                    break step;
                }
            };
            queue.abandoned.store(true, Ordering::Relaxed);
            outcome
        })?;
        session.check_interrupt()?;
    }
    Ok(())
}

struct Queue<'a> {
    chains: Vec<&'a Chain<'a>>,
    next: AtomicUsize,
    abandoned: AtomicBool,
    threads: usize,
    session: &'a Session,
}

impl Queue<'_> {
    fn stopped(&self) -> bool {
        self.abandoned.load(Ordering::Relaxed) || self.session.check_interrupt().is_err()
    }

    /// Runs a job on the `idle` worker or a new one. `None` means that the queue was stopped.
    fn run(&self, job: &Job, idle: &mut Option<Worker>) -> io::Result<Option<Record>> {
        let mut restarts = 0;
        loop {
            let start = || Worker::start(self.threads, self.session.results.as_deref());
            let mut worker = idle.take().map_or_else(start, Ok)?;
            let Some(mut record) = worker.run(job, || self.stopped())? else { return Ok(None) };
            // A solver that was killed has not been checked since it started, and its timeout would be kept.
            if let (Status::Timeout, Work::External { solver, .. }) = (record.status, &job.work)
                && let Err(cause) = solver.check_unchanged()
            {
                (record.status, record.message) = (Status::Error, cause);
            }
            // A suspension is left out of the time, but a deadline draws nearer all the same.
            let cut_short = worker.was_suspended() && job.work.has_deadline() && record.is_unsolved();
            // After a failure the worker may be dead, busy or bloated, so the next job gets a new one.
            *idle = matches!(record.status, Status::Ok | Status::Skipped).then_some(worker);
            match &mut record.outcome {
                Some(_) if cut_short && restarts < MAX_RESTARTS => restarts += 1,
                Some(outcome) if cut_short => {
                    outcome.notes.push("it was suspended for a part of its budget".into());
                    return Ok(Some(record));
                }
                _ => return Ok(Some(record)),
            }
        }
    }

    fn work(&self, records: &SyncSender<io::Result<Record>>) -> io::Result<()> {
        let mut idle: Option<Worker> = None;
        while let Some(chain) = self.chains.get(self.next.fetch_add(1, Ordering::Relaxed)) {
            for job in chain.iter() {
                if self.stopped() {
                    return Ok(());
                }
                let Some(record) = self.run(job, &mut idle)? else { return Ok(()) };
                let last = record.is_unsolved();
                if records.send(Ok(self.session.stamp(job, record))).is_err() || last {
                    break;
                }
            }
            self.session.progress.inc(chain.len() as u64);
        }
        Ok(())
    }
}
