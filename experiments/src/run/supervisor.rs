//! One worker process, seen from its parent, which alone enforces the limits.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::process;
use crate::record::{Facts, Record, Status, Usage};
use crate::task::{Job, Work};
use crate::worker::Reply;

/// How often a running job's time and memory are looked at.
const WATCH_INTERVAL: Duration = Duration::from_millis(20);

/// A job that ends just inside its limit still has to send its result.
const GRACE_SECONDS: f64 = 0.05;

/// Dropping it kills the worker and all that it started.
pub(super) struct Worker {
    child: Child,
    requests: ChildStdin,
    replies: Receiver<Reply>,
    last_words: Option<JoinHandle<String>>,
    buried: bool,
}

impl Worker {
    pub fn start(threads: usize) -> io::Result<Self> {
        let mut child = process::own_command()?
            .arg("worker")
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
        Ok(Self { child, requests, replies, last_words, buried: false })
    }

    /// Runs a job to its end or its limit. `None` means that `stopped` came true first.
    pub fn run(&mut self, job: &Job, stopped: impl Fn() -> bool) -> io::Result<Option<Record>> {
        let mut request = serde_json::to_vec(job)?;
        request.push(b'\n');
        // If the worker is dead, the closed channel says so below.
        let _ = self.requests.write_all(&request);

        // Loading the instance is not the algorithm's time, so the clock starts again afterwards.
        let (mut start, mut limits) = (Instant::now(), job.limits.at_least_default());
        let mut facts: Option<Facts> = None;
        let mut peak: Option<f64> = None;
        let record = loop {
            let reply = self.replies.recv_timeout(WATCH_INTERVAL);
            let seconds = start.elapsed().as_secs_f64();
            match reply {
                Ok(Reply::Loaded(loaded)) => {
                    (facts, start, limits, peak) = (Some(loaded), Instant::now(), job.limits, None)
                }
                Ok(Reply::Done(mut record)) => {
                    record.usage.peak_megabytes = larger(record.usage.peak_megabytes, peak);
                    let counts = record.status != Status::Invalid;
                    break record.usage.overrun(limits).filter(|_| counts).unwrap_or(*record);
                }
                Err(_) if stopped() => return Ok(None),
                Err(RecvTimeoutError::Disconnected) => {
                    break Record {
                        usage: Usage { seconds, cpu_seconds: None, peak_megabytes: peak },
                        ..self.crash()?
                    };
                }
                Err(RecvTimeoutError::Timeout) => {
                    peak = larger(peak, self.megabytes(job));
                    let usage = Usage { seconds, cpu_seconds: None, peak_megabytes: peak };
                    if let Some(overrun) = (Usage { seconds: seconds - GRACE_SECONDS, ..usage }).overrun(limits) {
                        break Record { usage, ..overrun };
                    }
                }
            }
        };
        Ok(Some(Record { facts: record.facts.clone().or(facts), ..record }))
    }

    fn megabytes(&self, job: &Job) -> Option<f64> {
        let own = process::peak_megabytes(self.child.id())?;
        // The worker itself still counts, since it holds whatever the solver prints.
        let external = matches!(job.work, Work::External { .. });
        Some(if external { own.max(process::descendants_megabytes(self.child.id())) } else { own })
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

fn larger(first: Option<f64>, second: Option<f64>) -> Option<f64> {
    first.into_iter().chain(second).reduce(f64::max)
}
