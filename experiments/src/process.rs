//! What the harness needs from the operating system. Linux answers through /proc, other Unix systems through `ps`.

use std::io::{self, Read};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::PathBuf;
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus};

const LINUX: bool = cfg!(target_os = "linux");
const BYTES_PER_MEGABYTE: f64 = 1e6;

/// The running executable. On Linux it stays the same code even if the file is rebuilt meanwhile.
pub(crate) fn executable() -> io::Result<PathBuf> {
    let running = PathBuf::from("/proc/self/exe");
    if running.exists() { Ok(running) } else { std::env::current_exe() }
}

/// A command for this executable in a process group of its own, which the terminal's Ctrl-C does not reach.
pub(crate) fn own_command() -> io::Result<Command> {
    let mut command = Command::new(executable()?);
    command.arg0(std::env::current_exe()?).process_group(0);
    Ok(command)
}

/// Makes this process the one that inherits its orphaned descendants, so that none can slip away.
pub(crate) fn become_worker() {
    #[cfg(target_os = "linux")]
    // SAFETY: both calls only change attributes of this process, and the name is a C string.
    unsafe {
        libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1);
        libc::prctl(libc::PR_SET_NAME, c"crown".as_ptr());
    }
}

/// Starts a child that Linux kills if this thread dies, even by SIGKILL.
pub(crate) fn spawn_tied(command: &mut Command) -> io::Result<Child> {
    #[cfg(target_os = "linux")]
    // SAFETY: `prctl` is a bare system call, which is allowed between fork and exec.
    unsafe {
        command.pre_exec(|| {
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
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

fn kill(target: libc::pid_t) {
    // SAFETY: `kill` touches no memory. It fails harmlessly if the target has already ended.
    unsafe { libc::kill(target, libc::SIGKILL) };
}

/// Kills everything that `leader` started, wherever it went, and then the process group that it leads.
pub(crate) fn kill_tree(leader: u32) {
    kill_descendants(leader);
    kill(-(leader as libc::pid_t));
}

fn kill_descendants(root: u32) {
    // Looking again catches what was forked while the list was being read.
    for _ in 0..100 {
        let living = descendants(root);
        if living.is_empty() {
            return;
        }
        living.iter().for_each(|process| kill(process.id as libc::pid_t));
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
}

/// Kills and buries whatever an external solver left running.
pub(crate) fn clear_leftovers() {
    // SAFETY: a null status pointer is allowed.
    let bury = || unsafe { libc::waitpid(-1, std::ptr::null_mut(), libc::WNOHANG) };
    if bury() >= 0 {
        kill_descendants(std::process::id());
        while bury() > 0 {}
    }
}

struct Process {
    id: u32,
    parent: u32,
    megabytes: f64,
}

fn descendants(root: u32) -> Vec<Process> {
    let mut others = if LINUX { living_from_proc() } else { living_from_ps() };
    let mut found: Vec<Process> = others.extract_if(.., |process| process.parent == root).collect();
    let mut visited = 0;
    while let Some(id) = found.get(visited).map(|process| process.id) {
        found.extend(others.extract_if(.., |process| process.parent == id));
        visited += 1;
    }
    found
}

fn living_from_proc() -> Vec<Process> {
    // SAFETY: `sysconf` only reads a constant.
    let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as f64;
    let read = |entry: std::fs::DirEntry| {
        let id = entry.file_name().to_str()?.parse().ok()?;
        let stat = std::fs::read(entry.path().join("stat")).ok()?;
        // The name in brackets may hold anything. After it come the state, the parent and, 22nd, the resident pages.
        let stat = String::from_utf8_lossy(&stat);
        let fields: Vec<&str> = stat.rsplit_once(')')?.1.split_whitespace().collect();
        let megabytes = fields.get(21)?.parse::<f64>().ok()? * page / BYTES_PER_MEGABYTE;
        (fields[0] != "Z").then_some(Process { id, parent: fields[1].parse().ok()?, megabytes })
    };
    std::fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(read).collect()
}

fn living_from_ps() -> Vec<Process> {
    let arguments = ["-A", "-o", "pid=", "-o", "ppid=", "-o", "rss=", "-o", "state="];
    let Ok(ps) = Command::new("ps").args(arguments).stdout(std::process::Stdio::piped()).spawn() else {
        return Vec::new();
    };
    let own_id = ps.id();
    let listing = ps.wait_with_output().map(|output| output.stdout).unwrap_or_default();
    let parse = |line: &str| {
        let [id, parent, kibibytes, state] = line.split_whitespace().collect::<Vec<_>>()[..] else { return None };
        let megabytes = from_kibibytes(kibibytes.parse().ok()?);
        let process = Process { id: id.parse().ok()?, parent: parent.parse().ok()?, megabytes };
        (process.id != own_id && !state.starts_with('Z')).then_some(process)
    };
    String::from_utf8_lossy(&listing).lines().filter_map(parse).collect()
}

fn from_kibibytes(kibibytes: f64) -> f64 {
    kibibytes * 1024.0 / BYTES_PER_MEGABYTE
}

/// The most memory that a process has held since [`reset_peak_memory`]. Off Linux, what it holds now.
pub(crate) fn peak_megabytes(id: u32) -> Option<f64> {
    if !LINUX {
        return living_from_ps().into_iter().find(|process| process.id == id).map(|process| process.megabytes);
    }
    let status = std::fs::read_to_string(format!("/proc/{id}/status")).ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    line.split_whitespace().next()?.parse().ok().map(from_kibibytes)
}

/// This process's peak, where the system keeps one that can be reset.
pub(crate) fn own_peak_megabytes() -> Option<f64> {
    LINUX.then(|| peak_megabytes(std::process::id())).flatten()
}

/// The memory that everything started by a process holds now.
pub(crate) fn descendants_megabytes(id: u32) -> f64 {
    descendants(id).iter().fold(0.0, |sum, process| sum + process.megabytes)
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

fn cpu_seconds(usage: &libc::rusage) -> f64 {
    [usage.ru_utime, usage.ru_stime].iter().map(|time| time.tv_sec as f64 + time.tv_usec as f64 / 1e6).sum()
}

/// The processor time that this process has used.
pub(crate) fn own_cpu_seconds() -> f64 {
    // SAFETY: `rusage` is plain numbers, for which zero is valid, and `getrusage` writes nothing else.
    unsafe {
        let mut usage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_SELF, &mut usage);
        cpu_seconds(&usage)
    }
}

/// Waits for a child, and returns how it ended, its processor seconds and its peak megabytes.
pub(crate) fn wait_measured(child: Child) -> io::Result<(ExitStatus, f64, f64)> {
    let mut status = 0;
    // SAFETY: `rusage` is plain numbers, for which zero is valid.
    let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
    // SAFETY: both pointers are to live locals, and `child` is consumed, so that nobody waits for it twice.
    while unsafe { libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage) } < 0 {
        let error = io::Error::last_os_error();
        if error.kind() != io::ErrorKind::Interrupted {
            return Err(error);
        }
    }
    let peak = usage.ru_maxrss as f64;
    let megabytes = if cfg!(target_os = "macos") { peak / BYTES_PER_MEGABYTE } else { from_kibibytes(peak) };
    Ok((ExitStatus::from_raw(status), cpu_seconds(&usage), megabytes))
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

/// The processor's model name.
pub(crate) fn cpu_name() -> String {
    let from_proc = || {
        let info = std::fs::read_to_string("/proc/cpuinfo").ok()?;
        let line = info.lines().find(|line| line.starts_with("model name"))?;
        Some(line.split_once(':')?.1.trim().to_owned())
    };
    let from_sysctl = || {
        let output = Command::new("sysctl").args(["-n", "machdep.cpu.brand_string"]).output().ok()?;
        output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
    };
    if LINUX { from_proc() } else { from_sysctl() }.unwrap_or_else(|| std::env::consts::ARCH.to_owned())
}

pub(crate) fn core_count() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}
