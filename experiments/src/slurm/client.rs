//! Slurm's commands. docs/slurm.md lists what is assumed of each, with the manual page that says so.

use std::ffi::OsString;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, Stdio};

use super::SlurmOptions;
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

/// One element of an array.
pub(super) struct Element {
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
    // A user's default filters would hide our jobs.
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
pub(super) fn array_limit() -> Result<usize> {
    match parse_array_limit(&call("scontrol", ["show", "config"])?) {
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

/// Submits `script` as elements 0 to `count` - 1, working in its folder, and returns the job's id.
pub(super) fn submit(name: &str, script: &Path, count: usize, cpus: usize, options: &SlurmOptions) -> Result<String> {
    let SlurmOptions { partition, account, time, memory, extra } = options;
    let named = [("partition", partition), ("account", account), ("time", time), ("mem", memory)];
    let mut arguments = vec!["--nodes=1".to_owned(), "--ntasks=1".to_owned(), format!("--cpus-per-task={cpus}")];
    arguments.extend(named.iter().filter_map(|(key, value)| Some(format!("--{key}={}", value.as_ref()?))));
    arguments.extend(extra.iter().cloned());
    // These come last, so that nothing overrides what following the job depends on.
    arguments.extend(["--parsable".into(), format!("--job-name={name}"), format!("--array=0-{}", count - 1)]);
    arguments.extend(["--output=/dev/null", "--chdir"].map(String::from));
    let paths = [script.parent().unwrap_or(script), script].map(OsString::from);
    let answer = call("sbatch", arguments.into_iter().map(OsString::from).chain(paths))?;
    Ok(answer.lines().last().unwrap_or_default().split(';').next().unwrap_or_default().to_owned())
}

/// The elements that the controller still remembers. Asking by name works after it has forgotten a job's id.
pub(super) fn elements(name: &str) -> Result<Vec<Element>> {
    let by_name = format!("--name={name}");
    let listing = call("squeue", ["--noheader", "--all", "--array", "--states=all", "--format=%T|%r", &by_name])?;
    let element = |(state, reason): (&str, &str)| Element { state: state.trim().into(), reason: reason.trim().into() };
    Ok(listing.lines().filter_map(|line| line.split_once('|')).map(element).collect())
}

pub(super) fn cancel(name: &str) -> Result<()> {
    call("scancel", [format!("--name={name}")]).map(drop)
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
