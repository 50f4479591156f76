//! Finding and killing all that a process started.

use std::io;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, ExitStatus, Stdio};

use rustix::process::{Pid, Signal, WaitOptions, kill_process, kill_process_group, wait};

use super::{BYTES_PER_MEGABYTE, LINUX, from_kibibytes};

pub(super) struct Process {
    pub id: u32,
    pub parent: u32,
    /// Resident memory, shared pages included.
    pub megabytes: f64,
    stopped: bool,
}

fn pid(id: u32) -> Option<Pid> {
    Pid::from_raw(id.try_into().ok()?)
}

/// Kills everything that `leader` started, wherever it went, and then the process group that it leads.
pub(crate) fn kill_tree(leader: u32) {
    kill_descendants(leader);
    // Killing fails only if the target has already ended.
    let _ = pid(leader).map(|group| kill_process_group(group, Signal::KILL));
}

pub(crate) fn kill_descendants(root: u32) {
    // Looking again catches what was forked while the list was being read.
    for _ in 0..100 {
        let living = descendants(root);
        if living.is_empty() {
            return;
        }
        for target in living.iter().filter_map(|process| pid(process.id)) {
            let _ = kill_process(target, Signal::KILL);
        }
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
}

/// Kills and buries whatever an external solver left running, and says whether there was any.
pub(crate) fn clear_leftovers() -> bool {
    let mut kills = 0;
    // Waiting fails once there is no child at all. One that cannot be killed is given up.
    while let (Ok(buried), ..1000) = (wait(WaitOptions::NOHANG), kills) {
        if buried.is_none() {
            kill_descendants(std::process::id());
            std::thread::sleep(std::time::Duration::from_millis(1));
            kills += 1;
        }
    }
    kills > 0
}

/// Buries children, adopted ones too, until this one has ended.
pub(crate) fn wait_for(child: Child) -> io::Result<ExitStatus> {
    loop {
        if let Some((_, status)) = wait(WaitOptions::empty())?.filter(|ended| Some(ended.0) == pid(child.id())) {
            return Ok(ExitStatus::from_raw(status.as_raw()));
        }
    }
}

pub(crate) fn wait_for_all_children() {
    while wait(WaitOptions::empty()).is_ok() {}
}

/// Sends SIGTERM to every descendant, so that it also reaches a solver behind a wrapper script.
pub(crate) fn terminate_descendants(root: u32) {
    for target in descendants(root).iter().filter_map(|process| pid(process.id)) {
        let _ = kill_process(target, Signal::TERM);
    }
}

/// Whether some descendant has a handler for SIGTERM. Only Linux tells.
pub(crate) fn catches_sigterm(root: u32) -> bool {
    let caught = |process: &Process| {
        let status = std::fs::read(format!("/proc/{}/status", process.id)).ok()?;
        let status = String::from_utf8_lossy(&status);
        u128::from_str_radix(status.lines().find_map(|line| line.strip_prefix("SigCgt:"))?.trim(), 16).ok()
    };
    !LINUX || descendants(root).iter().filter_map(caught).any(|signals| signals >> (libc::SIGTERM - 1) & 1 == 1)
}

/// Whether a signal has stopped the process. Off Linux, asking would cost too much.
pub(crate) fn is_stopped(id: u32) -> bool {
    LINUX && from_proc(id).is_some_and(|process| process.stopped)
}

pub(super) fn descendants(root: u32) -> Vec<Process> {
    let mut others = if LINUX { living_from_proc() } else { living_from_ps() };
    let mut found: Vec<Process> = others.extract_if(.., |process| process.parent == root).collect();
    let mut visited = 0;
    while let Some(id) = found.get(visited).map(|process| process.id) {
        found.extend(others.extract_if(.., |process| process.parent == id));
        visited += 1;
    }
    found
}

fn from_proc(id: u32) -> Option<Process> {
    let stat = std::fs::read(format!("/proc/{id}/stat")).ok()?;
    // The name in brackets may hold anything. After it come the state, the parent and, 22nd, the resident pages.
    let stat = String::from_utf8_lossy(&stat);
    let fields: Vec<&str> = stat.rsplit_once(')')?.1.split_whitespace().collect();
    let megabytes = fields.get(21)?.parse::<f64>().ok()? * rustix::param::page_size() as f64 / BYTES_PER_MEGABYTE;
    (fields[0] != "Z").then_some(Process { id, parent: fields[1].parse().ok()?, megabytes, stopped: fields[0] == "T" })
}

fn living_from_proc() -> Vec<Process> {
    let read = |entry: std::fs::DirEntry| from_proc(entry.file_name().to_str()?.parse().ok()?);
    std::fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(read).collect()
}

pub(super) fn living_from_ps() -> Vec<Process> {
    let arguments = ["-A", "-o", "pid=", "-o", "ppid=", "-o", "rss=", "-o", "state="];
    let Ok(ps) = Command::new("ps").args(arguments).stdout(Stdio::piped()).spawn() else { return Vec::new() };
    let own_id = ps.id();
    let listing = ps.wait_with_output().map(|output| output.stdout).unwrap_or_default();
    let parse = |line: &str| {
        let [id, parent, kibibytes, state] = line.split_whitespace().collect::<Vec<_>>()[..] else { return None };
        let (megabytes, stopped) = (from_kibibytes(kibibytes.parse().ok()?), state.starts_with('T'));
        let process = Process { id: id.parse().ok()?, parent: parent.parse().ok()?, megabytes, stopped };
        (process.id != own_id && !state.starts_with('Z')).then_some(process)
    };
    String::from_utf8_lossy(&listing).lines().filter_map(parse).collect()
}
