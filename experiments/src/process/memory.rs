//! How much memory a process, or a tree of them, holds.

use std::time::Instant;

use super::tree::{Process, descendants, living_from_ps};
use super::{LINUX, from_kibibytes};

/// A line such as `VmHWM:  1234 kB` of a file in /proc.
fn proc_megabytes(id: u32, file: &str, key: &str) -> Option<f64> {
    let bytes = std::fs::read(format!("/proc/{id}/{file}")).ok()?;
    let text = String::from_utf8_lossy(&bytes);
    text.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok().map(from_kibibytes)
}

/// The most memory that a process has held since [`reset_peak_memory`]. Off Linux, what it holds now.
pub(crate) fn peak_megabytes(id: u32) -> Option<f64> {
    if LINUX {
        proc_megabytes(id, "status", "VmHWM:")
    } else {
        living_from_ps().into_iter().find(|process| process.id == id).map(|process| process.megabytes)
    }
}

/// This process's peak, where the system keeps one that can be reset.
pub(crate) fn own_peak_megabytes() -> Option<f64> {
    LINUX.then(|| peak_megabytes(std::process::id())).flatten()
}

/// Hands freed memory back and restarts the peak, so that one run is not charged for an earlier one.
pub(crate) fn reset_peak_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: `malloc_trim` only releases memory that is already free.
    unsafe {
        libc::malloc_trim(0);
    }
    if LINUX {
        // If this is refused, the peak is too high rather than too low.
        let _ = std::fs::write("/proc/self/clear_refs", "5");
    }
}

/// Follows the peak memory of an external solver's processes, counting a page that they share once.
pub(crate) struct TreeGauge {
    worker: u32,
    launcher: u32,
    peak: Option<f64>,
    next_sum: Instant,
}

impl TreeGauge {
    /// The solver is all that descends from `worker`, apart from `launcher`.
    pub fn new(worker: u32, launcher: u32) -> Self {
        Self { worker, launcher, peak: None, next_sum: Instant::now() }
    }

    /// Takes another look, and returns the most that it has seen.
    pub fn peak_megabytes(&mut self) -> Option<f64> {
        let mut processes = descendants(self.worker);
        processes.retain(|process| process.id != self.launcher);
        let Some(largest) = processes.iter().map(|process| process.megabytes).reduce(f64::max) else {
            return self.peak;
        };
        let mut peak = self.peak.unwrap_or(0.0).max(largest);
        let ceiling: f64 = processes.iter().map(|process| process.megabytes).sum();
        let start = Instant::now();
        if ceiling > peak && start >= self.next_sum {
            // Shares shift when a process ends during the sum, which then comes out too high.
            peak = peak.max(proportional_sum(&processes).min(proportional_sum(&processes)));
            // The kernel walks every page for it, which must not slow a large solver down.
            self.next_sum = start + start.elapsed() * 10;
        }
        self.peak = Some(peak);
        self.peak
    }
}

/// The sum of proportional set sizes, in which each of k processes that share a page is charged 1/k of it.
fn proportional_sum(processes: &[Process]) -> f64 {
    // Between `vfork` and `exec` a child has its parent's very address space, and both report all of it.
    let size = |id| proc_megabytes(id, "status", "VmSize:");
    let is_twin = |child: &&Process| {
        let parent = processes.iter().find(|parent| parent.id == child.parent);
        LINUX && parent.is_some_and(|parent| parent.megabytes == child.megabytes && size(parent.id) == size(child.id))
    };
    let share = |process: &Process| {
        // Without proportional sizes, all that it holds counts, unless it has ended since.
        let whole = || if LINUX { proc_megabytes(process.id, "status", "VmRSS:") } else { Some(process.megabytes) };
        proc_megabytes(process.id, "smaps_rollup", "Pss:").or_else(whole)
    };
    processes.iter().filter(|process| !is_twin(process)).filter_map(share).sum()
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    use super::*;

    /// The gauge's reading once ten forks of a shell each stand waiting with a text of 10 MB.
    fn megabytes_of_ten_forks(before_fork: &str, after_fork: &str) -> f64 {
        let forks = format!("for i in 0 1 2 3 4 5 6 7 8 9; do ({after_fork}; echo; read end <&3) & done; wait");
        let mut command = Command::new("sh");
        command.args(["-c", &format!("exec 3<&0; {before_fork}; {forks}")]);
        let mut shell = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        assert_eq!(BufReader::new(shell.stdout.take().unwrap()).lines().take(10).count(), 10);
        let peak = TreeGauge::new(shell.id(), 0).peak_megabytes();
        // This closes its input, for which the forks wait.
        shell.wait().unwrap();
        peak.unwrap()
    }

    #[test]
    fn shared_memory_counts_once_and_private_memory_for_each_process() {
        let hold = "text=$(head -c 10000000 /dev/zero | tr '\\0' x)";
        assert!((10.0..70.0).contains(&megabytes_of_ten_forks(hold, "true")));
        assert!(megabytes_of_ten_forks("true", hold) > 100.0);
    }
}
