//! Content hashes, which name runs, instances and the code.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Read};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex, PoisonError};

use sha2::{Digest, Sha256};

/// The first 80 bits of a SHA-256, as hexadecimal: short enough to type, and a billion runs will not collide.
fn shorten(hasher: Sha256) -> String {
    let hex = |nibble: u8| char::from(b"0123456789abcdef"[usize::from(nibble)]);
    hasher.finalize()[..10].iter().flat_map(|byte| [hex(byte >> 4), hex(byte & 15)]).collect()
}

pub(crate) fn of_bytes(bytes: impl AsRef<[u8]>) -> String {
    shorten(Sha256::new_with_prefix(bytes))
}

pub(crate) fn of_file(path: &Path) -> io::Result<String> {
    let mut file = File::open(path)?;
    let mut hasher = Sha256::new();
    let mut buffer = vec![0; 1 << 16];
    loop {
        match file.read(&mut buffer)? {
            0 => return Ok(shorten(hasher)),
            length => hasher.update(&buffer[..length]),
        }
    }
}

/// What differs after any write to a file. Times are seconds and nanoseconds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Stamp {
    inode: u64,
    length: u64,
    pub modified: (i64, i64),
    pub changed: (i64, i64),
}

impl Stamp {
    pub fn of(path: &Path) -> io::Result<Self> {
        // Opening makes NFS ask the server.
        let file = File::open(path)?.metadata()?;
        let (modified, changed) = ((file.mtime(), file.mtime_nsec()), (file.ctime(), file.ctime_nsec()));
        Ok(Self { inode: file.ino(), length: file.len(), modified, changed })
    }
}

/// Hashes a file again only after it was written to, since files are checked around every run.
pub(crate) fn of_current_file(path: &Path) -> io::Result<String> {
    static KNOWN: LazyLock<Mutex<HashMap<PathBuf, (Stamp, String)>>> = LazyLock::new(Mutex::default);
    let stamp = Stamp::of(path)?;
    let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, digest)) = known.get(path).filter(|(earlier, _)| *earlier == stamp) {
        return Ok(digest.clone());
    }
    let digest = of_file(path)?;
    known.insert(path.to_owned(), (stamp, digest.clone()));
    Ok(digest)
}
