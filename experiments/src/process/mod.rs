//! What the harness needs from the operating system. Linux answers through /proc, other Unix systems through `ps`.

mod clock;
mod machine;
mod memory;
mod tree;

use std::io::{self, Read};
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus};

pub(crate) use clock::{Stopwatch, awake_seconds, children_usage, own_cpu_seconds, unix_seconds};
pub(crate) use machine::{core_count, cpu_name, host_name};
pub(crate) use memory::{TreeGauge, own_peak_megabytes, peak_megabytes, reset_peak_memory};
pub(crate) use tree::{
    catches_sigterm, clear_leftovers, is_stopped, kill_descendants, kill_tree, terminate_descendants, wait_for,
    wait_for_all_children,
};

const LINUX: bool = cfg!(target_os = "linux");
pub(crate) const BYTES_PER_MEGABYTE: f64 = 1e6;

fn from_kibibytes(kibibytes: f64) -> f64 {
    kibibytes * 1024.0 / BYTES_PER_MEGABYTE
}

/// The running executable. On Linux it stays the same code even if the file is rebuilt meanwhile.
pub(crate) fn executable() -> io::Result<PathBuf> {
    let running = PathBuf::from("/proc/self/exe");
    if running.exists() { Ok(running) } else { std::env::current_exe() }
}

/// The command that makes this executable call [`serve`](crate::serve).
pub(crate) fn worker_command() -> io::Result<Command> {
    let mut command = Command::new(executable()?);
    command.arg0(std::env::current_exe()?).arg("worker");
    Ok(command)
}

/// Makes this process the one that inherits its orphaned descendants, so that none can slip away.
pub(crate) fn become_worker() {
    #[cfg(target_os = "linux")]
    {
        // A kernel that refuses either still runs the jobs.
        let _ = rustix::process::set_child_subreaper(Some(rustix::process::getpid()));
        let _ = rustix::thread::set_name(c"crown");
    }
}

/// Starts a child that Linux kills if this thread dies, even by SIGKILL.
pub(crate) fn spawn_tied(command: &mut Command) -> io::Result<Child> {
    #[cfg(target_os = "linux")]
    // SAFETY: `prctl` is a bare system call, which is allowed between fork and exec.
    unsafe {
        command.pre_exec(|| {
            let _ = rustix::process::set_parent_process_death_signal(Some(rustix::process::Signal::KILL));
            Ok(())
        });
    }
    command.spawn()
}

/// The ends of a child's three streams, all of which must be piped.
pub(crate) fn take_pipes(child: &mut Child) -> (ChildStdin, ChildStdout, ChildStderr) {
    match (child.stdin.take(), child.stdout.take(), child.stderr.take()) {
        (Some(stdin), Some(stdout), Some(stderr)) => (stdin, stdout, stderr),
        _ => unreachable!("all three streams are piped"),
    }
}

/// Reads a stream to its end and returns its last few lines as one, for a message about a crash.
pub(crate) fn last_words(mut stream: impl Read) -> String {
    const KEPT_BYTES: usize = 600;
    let (mut tail, mut buffer) = (Vec::new(), [0; 4096]);
    while let Ok(length @ 1..) = stream.read(&mut buffer) {
        tail.extend_from_slice(&buffer[..length]);
        tail.drain(..tail.len().saturating_sub(KEPT_BYTES));
    }
    let text = String::from_utf8_lossy(&tail).replace(char::is_control, " ");
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// How a process ended and what it last said.
pub(crate) fn obituary(who: &str, status: ExitStatus, last_words: &str) -> String {
    let separator = if last_words.is_empty() { "" } else { ": " };
    format!("{who} ended with {status}{separator}{last_words}")
}
