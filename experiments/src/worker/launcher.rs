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
}

/// The solver's raw wait status and usage, or why it could not be started.
type Report = Result<(i32, Usage), String>;

pub(super) struct Launcher {
    /// Its three streams are the solver's.
    pub child: Child,
    report: PipeReader,
}

impl Launcher {
    pub fn start(invocation: &Invocation) -> io::Result<Self> {
        let (report, writer) = io::pipe()?;
        // No other thread of a worker starts processes, so only the launcher inherits it.
        fcntl_setfd(&writer, FdFlags::empty())?;
        let mut command = process::worker_command()?;
        command.env(ORDER_VARIABLE, serde_json::to_string(&(writer.as_raw_fd(), invocation))?);
        let child = process::spawn_tied(command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()))?;
        Ok(Self { child, report })
    }

    /// Waits for the solver, and kills what it left running, which would keep the streams open.
    pub fn finish(mut self) -> io::Result<(ExitStatus, Usage)> {
        let own_end = self.child.wait();
        process::clear_leftovers();
        let mut json = Vec::new();
        self.report.read_to_end(&mut json)?;
        match serde_json::from_slice::<Report>(&json) {
            Ok(report) => report.map(|(status, usage)| (ExitStatus::from_raw(status), usage)).map_err(io::Error::other),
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
        let report: Report = measure(invocation).map_err(|cause| cause.to_string());
        pipe.write_all(&serde_json::to_vec(&report)?)
    };
    Some(serve())
}

fn measure(Invocation { program, arguments, folder, environment }: Invocation) -> io::Result<(i32, Usage)> {
    let mut command = Command::new(program);
    command.args(arguments).current_dir(folder).envs(environment);
    // The solver may be a crown itself.
    command.env_remove(ORDER_VARIABLE).env_remove(RESULTS_VARIABLE);
    let start = process::awake_seconds();
    let status = process::spawn_tied(&mut command)?.wait()?;
    let seconds = process::awake_seconds() - start;
    let (cpu_seconds, megabytes) = process::children_usage();
    Ok((status.into_raw(), Usage { seconds, cpu_seconds: Some(cpu_seconds), peak_megabytes: Some(megabytes) }))
}
