//! Writing a file so that nobody ever sees half of it.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

const MAX_LINKS: usize = 40;

/// Writes `bytes` beside `path` and renames them into place, so that a failure or a kill leaves the old file whole.
///
/// A symbolic link is followed and stays a link, and a replaced file keeps its permissions. What cannot be replaced,
/// such as a device, a FIFO or `/dev/stdout`, is written directly. The call does not wait for the disk.
///
/// # Errors
///
/// If `path` is a folder, or cannot be created, written or replaced.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let Some(target) = replaceable_target(path)? else {
        return OpenOptions::new().append(true).open(path)?.write_all(bytes);
    };
    let (draft, mut file) = create_beside(&target)?;
    let outcome = fs::metadata(&target)
        .map_or(Ok(()), |old| file.set_permissions(old.permissions()))
        .and_then(|()| file.write_all(bytes))
        .and_then(|()| {
            drop(file);
            fs::rename(&draft, &target)
        });
    if outcome.is_err() {
        let _ = fs::remove_file(&draft);
    }
    outcome
}

/// Finds out, without changing anything, whether [`write_atomically`] can create or replace `path`.
///
/// # Errors
///
/// The error that writing would meet first.
pub fn check_writable(path: &Path) -> io::Result<()> {
    replaceable_target(path)?.map_or(Ok(()), |target| fs::remove_file(create_beside(&target)?.0))
}

/// The file to replace, or `None` if `path` has to be written directly.
fn replaceable_target(path: &Path) -> io::Result<Option<PathBuf>> {
    match fs::metadata(path) {
        Ok(existing) if existing.is_dir() => return Err(ErrorKind::IsADirectory.into()),
        Ok(existing) if !existing.is_file() => return Ok(None),
        // Renaming would get round a write protection.
        Ok(_) => drop(OpenOptions::new().append(true).open(path)?),
        Err(_) if path.to_string_lossy().ends_with(std::path::is_separator) => {
            return Err(ErrorKind::IsADirectory.into());
        }
        Err(_) => {}
    }
    follow_links(path)
}

/// The file that `path` leads to, which need not exist, or `None` if it names an open descriptor.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_path_buf();
    for _ in 0..MAX_LINKS {
        if ["/proc", "/dev/fd", "/dev/stdout", "/dev/stderr"].iter().any(|special| path.starts_with(special)) {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(next) => path = path.with_file_name("").join(next),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn create_beside(target: &Path) -> io::Result<(PathBuf, File)> {
    static DRAFTS: AtomicU64 = AtomicU64::new(0);
    loop {
        let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
        let draft = target.with_file_name(format!(".crown-{}-{number}.tmp", std::process::id()));
        match File::create_new(&draft) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            outcome => return outcome.map(|file| (draft, file)),
        }
    }
}
