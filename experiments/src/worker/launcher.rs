//! A small process between a worker and an external solver, which measures the solver.
//!
//! The peak memory that the system reports for a child starts from what its parent held at the fork. A worker holds
//! a whole instance, and a launcher next to nothing.

use std::io::{self, PipeReader, Read, Write};
use std::os::fd::{AsRawFd, FromRawFd, OwnedFd};
use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus, Stdio};

use rustix::io::{FdFlags, fcntl_setfd};
use serde::{Deserialize, Serialize};

use super::external::SCRATCH_VARIABLE;
use super::transcript::RESULTS_VARIABLE;
use crate::process;
use crate::record::Usage;

/// Makes `crown worker` a launcher. It holds the descriptor to report on and the [`Invocation`], as JSON.
const ORDER_VARIABLE: &str = "_CROWN_LAUNCH";

#[derive(Deserialize, Serialize)]
pub(super) struct Invocation {
    pub program: PathBuf,
    pub arguments: Vec<String>,
    pub folder: PathBuf,
    pub environment: Vec<(String, String)>,
    /// The budget, if the solver gets SIGTERM then.
    pub soft_stop: Option<f64>,
}

#[derive(Deserialize, Serialize)]
pub(super) struct Ending {
    raw_status: i32,
    /// Of all its processes together.
    pub usage: Usage,
    /// Whether some were still running when the command ended.
    pub left_processes: bool,
}

impl Ending {
    pub fn status(&self) -> ExitStatus {
        ExitStatus::from_raw(self.raw_status)
    }
}

/// How the solver ended, or why it could not be started. One byte goes ahead of it, when the solver's clock starts.
type Report = Result<Ending, String>;

pub(super) struct Launcher {
    /// Its three streams are the solver's.
    pub child: Child,
    report: PipeReader,
}

impl Launcher {
    /// Returns when the solver's clock starts.
    pub fn start(invocation: &Invocation) -> io::Result<Self> {
        let (mut report, writer) = io::pipe()?;
        // No other thread of a worker starts processes, so only the launcher inherits it.
        fcntl_setfd(&writer, FdFlags::empty())?;
        let mut command = process::worker_command()?;
        command.env(ORDER_VARIABLE, serde_json::to_string(&(writer.as_raw_fd(), invocation))?);
        let child = process::spawn_tied(command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()))?;
        drop(writer);
        // If the launcher is dead, `finish` says so.
        let _ = report.read_exact(&mut [0]);
        Ok(Self { child, report })
    }

    /// Waits for the solver, and kills what it left running, which would keep the streams open.
    pub fn finish(mut self) -> io::Result<Ending> {
        let own_end = self.child.wait();
        process::clear_leftovers();
        let mut json = Vec::new();
        self.report.read_to_end(&mut json)?;
        match serde_json::from_slice::<Report>(&json) {
            Ok(report) => report.map_err(io::Error::other),
            Err(_) => Err(io::Error::other(process::obituary("its parent", own_end?, ""))),
        }
    }
}

/// Runs the solver and reports on it, if this process was started as a launcher.
pub(super) fn serve_if_asked() -> Option<io::Result<()>> {
    let order = std::env::var(ORDER_VARIABLE).ok()?;
    let serve = || {
        let (descriptor, invocation) = serde_json::from_str(&order)?;
        // SAFETY: `Launcher::start` left this descriptor open for this process, in which nothing else uses it.
        let mut pipe = io::PipeWriter::from(unsafe { OwnedFd::from_raw_fd(descriptor) });
        fcntl_setfd(&pipe, FdFlags::CLOEXEC)?;
        let report: Report = measure(invocation, &mut pipe).map_err(|cause| cause.to_string());
        pipe.write_all(&serde_json::to_vec(&report)?)
    };
    Some(serve())
}

fn measure(invocation: Invocation, report: &mut impl Write) -> io::Result<Ending> {
    let Invocation { program, arguments, folder, environment, soft_stop } = invocation;
    // The system adds a process's time to that of whoever buries it, so orphans must come here.
    process::become_worker();
    let mut command = Command::new(program);
    command.args(arguments).current_dir(folder).envs(environment);
    // The solver may be a crown itself.
    command.env_remove(ORDER_VARIABLE).env_remove(RESULTS_VARIABLE).env_remove(SCRATCH_VARIABLE);
    let start = process::awake_seconds();
    report.write_all(&[0])?;
    let status = process::wait_for(process::spawn_tied(&mut command)?)?;
    if soft_stop.is_some_and(|budget| process::awake_seconds() - start >= budget) {
        // SIGTERM ends a wrapper script at once, while the solver behind it is still printing.
        process::wait_for_all_children();
    }
    let seconds = process::awake_seconds() - start;
    let left_processes = process::clear_leftovers();
    let (cpu_seconds, megabytes) = process::children_usage();
    let usage = Usage { seconds, cpu_seconds: Some(cpu_seconds), peak_megabytes: Some(megabytes) };
    Ok(Ending { raw_status: status.into_raw(), usage, left_processes })
}
