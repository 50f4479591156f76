//! One run of an external solver: the question goes in, its output is timed, and it is stopped when it must be.
//!
//! ```text
//! 0                budget       deadline      + GRACE_SECONDS        time_limit
//! ├──────────────────┼────────────┼──────────────┼───────────────────────┤
//!                 SIGTERM    later layouts    SIGKILL              SIGKILL without
//!                             are late                              a soft stop
//! ```

use std::io::{self, Read, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::Reply;
use super::launcher::{Ending, Invocation, Launcher};
use super::printed::Printed;
use super::transcript::Transcript;
use crate::task::Job;
use crate::{allowance, process};

const WATCH_INTERVAL: Duration = Duration::from_millis(5);
/// A solver that is a little slow to print is late, which tells more than a timeout.
const GRACE_SECONDS: f64 = 1.0;
/// Until then SIGTERM waits for a handler, since under a short budget it would kill an interpreter that is starting up.
const START_UP_SECONDS: f64 = 1.0;

pub(super) struct Conversation {
    pub ending: Ending,
    pub printed: Printed,
    pub last_words: String,
    /// When it was first signalled, if it did not end by itself.
    pub stopped: Option<f64>,
    pub flooded: bool,
}

/// Runs the solver until it ends, its grace is over, it has printed more than `most_bytes`, or `is_halted`.
pub(super) fn converse(
    invocation: &Invocation,
    question: &[u8],
    most_bytes: u64,
    job: &Job,
    is_halted: &dyn Fn() -> bool,
) -> io::Result<Conversation> {
    let mut launcher = Launcher::start(invocation)?;
    let (start, id) = (process::awake_seconds(), launcher.child.id());
    let clock = move || process::awake_seconds() - start;
    let (mut stdin, stdout, stderr) = process::take_pipes(&mut launcher.child);
    let (stdout, stderr) = (Transcript::new(stdout, job, "out"), Transcript::new(stderr, job, "err"));
    Reply::Launched(id).notify();
    let is_flood = |printed: &Printed| printed.bytes.len() as u64 > most_bytes;
    thread::scope(|scope| {
        // A solver is free not to read it all.
        scope.spawn(move || stdin.write_all(question));
        let last_words = scope.spawn(move || process::last_words(stderr));
        let printed = scope.spawn(move || {
            let printed = Printed::read(stdout.take(most_bytes + 1), clock)?;
            if is_flood(&printed) {
                process::kill_descendants(id);
            }
            io::Result::Ok(printed)
        });
        // Nothing is sent. The channel closes when the launcher has ended.
        let (running, ended) = mpsc::channel::<()>();
        let ending = scope.spawn(move || {
            let _running = running;
            launcher.finish()
        });
        let stopped = watch(id, invocation.soft_stop, clock, &ended, is_halted);

        let printed = printed.join().expect("reading does not panic")?;
        let flooded = is_flood(&printed);
        Ok(Conversation {
            ending: ending.join().expect("waiting does not panic")?,
            stopped: stopped.or(flooded.then(clock)),
            last_words: last_words.join().expect("reading does not panic"),
            printed,
            flooded,
        })
    })
}

/// Signals the launcher's descendants when it is time, and returns when it first did.
fn watch(
    launcher: u32,
    soft_stop: Option<f64>,
    clock: impl Fn() -> f64,
    ended: &Receiver<()>,
    is_halted: &dyn Fn() -> bool,
) -> Option<f64> {
    let mut stopped: Option<f64> = None;
    let mut kill_at = f64::INFINITY;
    while ended.recv_timeout(WATCH_INTERVAL) == Err(RecvTimeoutError::Timeout) {
        let now = clock();
        if is_halted() {
            kill_at = now;
        }
        if now >= kill_at {
            stopped.get_or_insert(now);
            process::kill_descendants(launcher);
        } else if let Some(budget) = soft_stop.filter(|&budget| stopped.is_none() && now >= budget)
            && (now >= START_UP_SECONDS || process::catches_sigterm(launcher))
        {
            (stopped, kill_at) = (Some(now), now.max(allowance::deadline(budget)) + GRACE_SECONDS);
            process::terminate_descendants(launcher);
        }
    }
    stopped
}
