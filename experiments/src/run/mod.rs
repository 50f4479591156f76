//! Getting jobs done and recorded.

pub(crate) mod journal;
mod lock;
mod pool;
mod supervisor;

use std::collections::HashMap;
use std::fmt::Display;
use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
pub(crate) use journal::Journal;
pub(crate) use lock::{Purpose, lock_folder};
pub(crate) use pool::{run_each, run_locally};

use crate::error::{Error, Result};
use crate::plan::reachable;
use crate::record::Record;
use crate::task::Job;
use crate::{digest, process};

/// Jobs that run in order until one is unsolved. Most chains are a single job, and none is empty.
pub(crate) type Chain<'a> = Vec<&'a Job>;

/// What is left to run, in the chains' order.
pub(crate) fn unfinished<'a>(chains: &'a [Vec<Job>], records: &HashMap<String, Record>) -> Vec<Chain<'a>> {
    let left = |chain: &'a Vec<Job>| -> Chain {
        reachable(chain, records).iter().filter(|job| !records.contains_key(&job.id)).collect()
    };
    chains.iter().map(left).filter(|chain| !chain.is_empty()).collect()
}

/// What is left to run, the largest budgets and instances first so that no long job starts last.
pub(crate) fn pending<'a>(chains: &'a [Vec<Job>], records: &HashMap<String, Record>) -> Vec<Chain<'a>> {
    let mut pending = unfinished(chains, records);
    let weight =
        |job: &Job| (job.work.settings().and_then(|run| run.budget).map(|budget| budget as u64), job.source.size());
    pending.sort_by_cached_key(|chain| std::cmp::Reverse(weight(chain[chain.len() - 1])));
    pending
}

/// What all parts of one command share.
pub(crate) struct Session {
    /// The hash of this executable.
    pub code: String,
    host: String,
    cpu: String,
    /// The results folder, if external solvers' output is to be kept.
    pub results: Option<PathBuf>,
    pub progress: ProgressBar,
    interrupt: Arc<AtomicBool>,
}

impl Session {
    pub fn new(interrupt: Arc<AtomicBool>) -> Result<Self> {
        let code = process::executable().and_then(|path| digest::of_file(&path)).map_err(Error::Worker)?;
        let mut session = Self::without_runs();
        (session.code, session.interrupt) = (code, interrupt);
        Ok(session)
    }

    /// For a command that runs nothing, and so need not hash the executable.
    pub fn without_runs() -> Self {
        let (code, host, cpu) = (String::new(), process::host_name(), process::cpu_name());
        Self { code, host, cpu, results: None, progress: ProgressBar::hidden(), interrupt: Arc::default() }
    }

    /// Shows a bar for these chains, if standard error is a terminal.
    pub fn show_progress(&self, chains: &[Chain]) {
        let style = ProgressStyle::with_template("{elapsed_precise} {bar:40} {pos}/{len} {wide_msg}");
        self.progress.set_style(style.expect("the template is well formed"));
        self.progress.set_length(chains.iter().map(|chain| chain.len() as u64).sum());
        self.progress.set_draw_target(ProgressDrawTarget::stderr());
        self.progress.enable_steady_tick(Duration::from_millis(500));
    }

    /// Writes a line to standard error. If that is closed, there is nobody left to tell.
    pub fn say(&self, message: impl Display) {
        let _ = self.progress.suspend(|| writeln!(std::io::stderr(), "{message}"));
    }

    pub fn check_interrupt(&self) -> Result<()> {
        if self.interrupt.load(Ordering::Relaxed) { Err(Error::Interrupted) } else { Ok(()) }
    }

    /// Sleeps, but not through an interrupt.
    pub fn pause(&self, duration: Duration) -> Result<()> {
        let start = Instant::now();
        while start.elapsed() < duration {
            self.check_interrupt()?;
            std::thread::sleep(Duration::from_millis(20));
        }
        Ok(())
    }

    fn stamp(&self, job: &Job, record: Record) -> Record {
        Record { id: job.id.clone(), code: self.code.clone(), host: self.host.clone(), cpu: self.cpu.clone(), ..record }
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.progress.finish_and_clear();
    }
}
