//! Content hashes, which name runs, instances and the code.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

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
