//! One worker process, seen from its parent, which alone enforces the limits.

use std::io::{self, BufRead, BufReader, Write};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, ChildStdin, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use crate::process::{self, Stopwatch, TreeGauge};
use crate::record::{Facts, Record, Status, Usage};
use crate::task::{Job, Limits, Work};
use crate::worker::{HALT, RESULTS_VARIABLE, Reply, SCRATCH_VARIABLE};

/// How often a running job's time and memory are looked at.
const WATCH_INTERVAL: Duration = Duration::from_millis(20);

/// A job that ends just inside its limit still has to send its result.
const GRACE_SECONDS: f64 = 0.05;

/// Slurm stops a worker a moment before its parent. One that stays stopped on its own has hung, and its time counts.
const MAX_STOPPED_SECONDS: f64 = 60.0;

/// Loading, running or judging. Only running is the algorithm's own, so each has its own clock and limits.
struct Stage {
    limits: Limits,
    clock: Stopwatch,
    stopped_seconds: f64,
    peak: Option<f64>,
    /// Measures an external solver, which is not charged for the worker.
    solver: Option<TreeGauge>,
}

impl Stage {
    fn new(limits: Limits) -> Self {
        Self { limits, clock: Stopwatch::start(), stopped_seconds: 0.0, peak: None, solver: None }
    }

    fn seconds(&mut self, is_stopped: bool) -> f64 {
        if is_stopped && self.stopped_seconds < MAX_STOPPED_SECONDS {
            self.stopped_seconds += self.clock.skip();
        }
        self.clock.seconds()
    }

    fn peak(&mut self, worker: u32) -> Option<f64> {
        let now = self.solver.as_mut().map_or_else(|| process::peak_megabytes(worker), TreeGauge::peak_megabytes);
        self.peak = larger(self.peak, now);
        self.peak
    }
}

/// Dropping it kills the worker and all that it started.
pub(super) struct Worker {
    child: Child,
    requests: ChildStdin,
    replies: Receiver<Reply>,
    last_words: Option<JoinHandle<String>>,
    buried: bool,
    suspended: bool,
    _scratch: Option<tempfile::TempDir>,
}

impl Worker {
    /// External solvers' output is kept in `results`.
    pub fn start(threads: usize, results: Option<&Path>) -> io::Result<Self> {
        // Only a solver that takes `{instance}` misses it.
        let scratch = tempfile::Builder::new().prefix("crown-").tempdir().ok();
        let mut child = process::worker_command()?
            // The terminal's Ctrl-C must not reach it.
            .process_group(0)
            .envs(results.map(|folder| (RESULTS_VARIABLE, folder)))
            .env_remove(SCRATCH_VARIABLE)
            .envs(scratch.as_ref().map(|folder| (SCRATCH_VARIABLE, folder.path())))
            .env("RAYON_NUM_THREADS", threads.to_string())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        let (requests, stdout, stderr) = process::take_pipes(&mut child);
        let (sender, replies) = mpsc::channel();
        thread::Builder::new().spawn(move || {
            let lines = BufReader::new(stdout).split(b'\n').map_while(Result::ok);
            lines.filter_map(|line| Reply::parse(&line)).try_for_each(|reply| sender.send(reply).ok())
        })?;
        let last_words = Some(thread::Builder::new().spawn(move || process::last_words(stderr))?);
        Ok(Self { child, requests, replies, last_words, buried: false, suspended: false, _scratch: scratch })
    }

    /// Runs a job to its end or its limit. `None` means that `stopped` came true first.
    pub fn run(&mut self, job: &Job, stopped: impl Fn() -> bool) -> io::Result<Option<Record>> {
        let mut request = serde_json::to_vec(job)?;
        request.push(b'\n');
        // If the worker is dead, the closed channel says so below.
        let _ = self.requests.write_all(&request);

        let mut stage = Stage::new(job.limits.at_least_default());
        let mut facts: Option<Facts> = None;
        // An external solver's peak, while its answer is judged.
        let mut solver_peak: Option<f64> = None;
        // The limit for which an external solver was halted.
        let mut halted: Option<Record> = None;
        self.suspended = false;
        let record = loop {
            let reply = self.replies.recv_timeout(WATCH_INTERVAL);
            let is_stopped = reply.is_err() && process::is_stopped(self.child.id());
            let seconds = stage.seconds(is_stopped);
            self.suspended |= stage.clock.left_out() > 0.0;
            match reply {
                // An external solver's question has still to be written.
                Ok(Reply::Loaded(loaded)) if matches!(job.work, Work::External { .. }) => facts = Some(loaded),
                Ok(Reply::Loaded(loaded)) => (facts, stage) = (Some(loaded), Stage::new(job.limits)),
                Ok(Reply::Launched(launcher)) => {
                    stage = Stage { solver: Some(TreeGauge::new(self.child.id(), launcher)), ..Stage::new(job.limits) };
                }
                Ok(Reply::Judging) if halted.is_some() => {}
                Ok(Reply::Judging) => (solver_peak, stage) = (stage.peak, Stage::new(job.limits.at_least_default())),
                Ok(Reply::Done(mut record)) => {
                    let seen = if matches!(job.work, Work::External { .. }) { solver_peak } else { stage.peak };
                    record.usage.peak_megabytes = larger(record.usage.peak_megabytes, seen);
                    let counts = record.status != Status::Invalid && facts.is_some();
                    break if counts { held_to_limits(*record, job.limits, halted) } else { *record };
                }
                Err(_) if stopped() => return Ok(None),
                Err(RecvTimeoutError::Disconnected) => {
                    let usage = Usage { seconds, cpu_seconds: None, peak_megabytes: stage.peak };
                    break Record { usage, ..self.crash()? };
                }
                Err(RecvTimeoutError::Timeout) => {
                    let usage = Usage { seconds, cpu_seconds: None, peak_megabytes: stage.peak(self.child.id()) };
                    let overrun = Usage { seconds: seconds - GRACE_SECONDS, ..usage }.overrun(stage.limits);
                    let Some(overrun) = overrun.map(|overrun| Record { usage, ..overrun }) else { continue };
                    if stage.solver.is_none() {
                        break halted.unwrap_or(overrun);
                    }
                    // The worker lives on, to judge the layouts that the solver has printed so far.
                    let _ = writeln!(self.requests, "{HALT}");
                    (halted, solver_peak) = (Some(overrun), stage.peak);
                    stage = Stage::new(job.limits.at_least_default());
                }
            }
        };
        Ok(Some(Record { facts: record.facts.clone().or(facts), ..record }))
    }

    /// Whether the last job stood still for a while.
    pub fn was_suspended(&self) -> bool {
        self.suspended
    }

    fn crash(&mut self) -> io::Result<Record> {
        let status = self.bury()?;
        let said = self.last_words.take().and_then(|reader| reader.join().ok()).unwrap_or_default();
        let kind = if said.contains("memory allocation of") { Status::Memory } else { Status::Error };
        Ok(Record::failure(kind, process::obituary("the worker", status, &said)))
    }

    fn bury(&mut self) -> io::Result<std::process::ExitStatus> {
        // Once it has been waited for, its id may be another process's.
        if !std::mem::replace(&mut self.buried, true) {
            process::kill_tree(self.child.id());
        }
        self.child.wait()
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        let _ = self.bury();
    }
}

/// The record, or the failure that its overrun amounts to. A layout that an external solver printed before it stands.
fn held_to_limits(mut record: Record, limits: Limits, halted: Option<Record>) -> Record {
    let was_halted = halted.is_some();
    let Some(overrun) = halted.or_else(|| record.usage.overrun(limits)) else { return record };
    // A spike of memory that only shows afterwards may have come before the layout.
    let came_first = |seconds| seconds <= limits.seconds && (was_halted || overrun.status == Status::Timeout);
    match record.outcome.as_mut().filter(|outcome| outcome.answered.is_some_and(came_first)) {
        Some(outcome) => {
            outcome.notes.push(format!("it went on until it was {}", overrun.message));
            Record { killed_at: Some(limits), ..record }
        }
        None => Record { usage: Usage { cpu_seconds: record.usage.cpu_seconds, ..overrun.usage }, ..overrun },
    }
}

fn larger(first: Option<f64>, second: Option<f64>) -> Option<f64> {
    first.into_iter().chain(second).reduce(f64::max)
}
