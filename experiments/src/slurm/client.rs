//! Slurm's commands. docs/slurm.md lists what is assumed of each, with the manual page that says so.

use std::ffi::OsString;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, Stdio};

use serde::{Deserialize, Serialize};

use super::request::{Request, seconds};
use crate::error::{Error, Result};

/// The states in which a job will not run again. Any other, including one that is new to us, is waited for.
const FINAL_STATES: [&str; 10] = [
    "BOOT_FAIL",
    "CANCELLED",
    "COMPLETED",
    "DEADLINE",
    "FAILED",
    "NODE_FAIL",
    "OUT_OF_MEMORY",
    "PREEMPTED",
    "REVOKED",
    "TIMEOUT",
];

/// What finds a job. Its name still does so after the controller has forgotten its id.
#[derive(Deserialize, Serialize)]
pub(super) struct Address {
    pub name: String,
    /// Who submitted it. Asking for one user's jobs spares the controller a walk through everybody's.
    user: u32,
    pub clusters: Option<String>,
}

impl Address {
    pub fn new(name: String, clusters: Option<String>) -> Self {
        Self { name, user: rustix::process::getuid().as_raw(), clusters }
    }

    /// For `squeue` and `scancel`.
    fn filters(&self) -> impl Iterator<Item = String> {
        [format!("--name={}", self.name), format!("--user={}", self.user)]
            .into_iter()
            .chain(on(self.clusters.as_deref()))
    }
}

fn on(clusters: Option<&str>) -> Option<String> {
    clusters.map(|names| format!("--clusters={names}"))
}

/// One element of an array.
pub(super) struct Element {
    pub index: usize,
    /// How long it has run.
    pub seconds: f64,
    pub state: String,
    /// Why it waits, or `None`.
    pub reason: String,
}

impl Element {
    pub fn has_ended(&self) -> bool {
        FINAL_STATES.contains(&self.state.as_str())
    }
}

fn call(program: &str, arguments: impl IntoIterator<Item: Into<OsString>>) -> Result<String> {
    let mut command = Command::new(program);
    // In a group of its own, so that Ctrl-C cannot cut a submission or a cancellation short.
    command.args(arguments.into_iter().map(Into::into)).stdin(Stdio::null()).process_group(0);
    // A user's default filters would hide our jobs, and a default cluster may not be the one that has them.
    command.env_remove("SLURM_CLUSTERS");
    for (name, _) in std::env::vars_os() {
        if ["SQUEUE_", "SCANCEL_"].iter().any(|prefix| name.to_string_lossy().starts_with(prefix)) {
            command.env_remove(name);
        }
    }
    let output = command.output().map_err(|cause| {
        Error::Slurm(format!("cannot run {program} ({cause}); --slurm needs Slurm's commands on the PATH"))
    })?;
    if !output.status.success() {
        return Err(Error::Slurm(crate::process::obituary(
            program,
            output.status,
            &crate::process::last_words(&output.stderr[..]),
        )));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// The most elements that an array may have.
pub(super) fn array_limit(clusters: Option<&str>) -> Result<usize> {
    let config = |clusters| call("scontrol", on(clusters).into_iter().chain(["show".into(), "config".into()]));
    // scontrol takes only one cluster. For several, the default one's limit is the best guess.
    let config = config(clusters).or_else(|error| if clusters.is_some() { config(None) } else { Err(error) })?;
    match parse_array_limit(&config) {
        0 => Err(Error::Slurm("this cluster has job arrays switched off".into())),
        limit => Ok(limit),
    }
}

fn parse_array_limit(config: &str) -> usize {
    const DEFAULT: usize = 1001;
    let number_after = |key: &str| {
        let value = config.split_once(key)?.1.trim_start_matches([' ', '=']);
        value.split(|c: char| !c.is_ascii_digit()).next()?.parse::<usize>().ok()
    };
    number_after("MaxArraySize").unwrap_or(DEFAULT).min(number_after("max_array_tasks").unwrap_or(usize::MAX))
}

/// Submits `script` as elements 0 to `count` - 1, working in its folder. Returns the job's id, and any cluster.
pub(super) fn submit(
    address: &Address,
    script: &Path,
    count: usize,
    cpus: usize,
    request: &Request,
) -> Result<(String, Option<String>)> {
    let mut arguments = vec!["--nodes=1".to_owned(), "--ntasks=1".to_owned(), format!("--cpus-per-task={cpus}")];
    arguments.extend(request.arguments.iter().cloned().chain(on(address.clusters.as_deref())));
    // These come last, so that nothing overrides what following the job depends on.
    let throttle = request.throttle.map(|most| format!("%{most}")).unwrap_or_default();
    arguments.extend([format!("--job-name={}", address.name), format!("--array=0-{}{throttle}", count - 1)]);
    arguments.extend(["--parsable", "--output=/dev/null", "--chdir"].map(String::from));
    let paths = [script.parent().unwrap_or(script), script].map(OsString::from);
    let answer = call("sbatch", arguments.into_iter().map(OsString::from).chain(paths))?;
    let mut parts = answer.lines().last().unwrap_or_default().split(';').map(|part| part.trim().to_owned());
    Ok((parts.next().unwrap_or_default(), parts.next().filter(|cluster| !cluster.is_empty())))
}

/// The elements that the controller still remembers.
pub(super) fn elements(address: &Address) -> Result<Vec<Element>> {
    let options = ["--noheader", "--all", "--array", "--states=all", "--format=%T|%r|%K|%M"].map(String::from);
    let listing = call("squeue", options.into_iter().chain(address.filters()))?;
    // With --clusters there are also lines that name a cluster, and have no bar.
    let element = |(place, (state, rest)): (usize, (&str, &str))| {
        let mut cells = rest.split('|').map(str::trim);
        Element {
            state: state.trim().into(),
            reason: cells.next().unwrap_or_default().into(),
            // Elements that were cancelled before they started may share a line, and have no index.
            index: cells.next().and_then(|index| index.parse().ok()).unwrap_or(usize::MAX - place),
            seconds: cells.next().and_then(seconds).unwrap_or(0.0),
        }
    };
    Ok(listing.lines().filter_map(|line| line.split_once('|')).enumerate().map(element).collect())
}

pub(super) fn cancel(address: &Address) -> Result<()> {
    call("scancel", address.filters()).map(drop)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lower_of_both_array_limits_holds() {
        assert_eq!(parse_array_limit("MaxArraySize            = 4\nMaxJobCount = 10000\n"), 4);
        assert_eq!(parse_array_limit("MaxArraySize = 100001\nSchedulerParameters = a=1,max_array_tasks=50,b\n"), 50);
        assert_eq!(parse_array_limit(""), 1001);
    }
}
