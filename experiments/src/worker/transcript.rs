//! Copies what an external solver prints to a file as it comes, so that even a run that is killed leaves it.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::PathBuf;

use crate::task::Job;

/// Tells a worker the results folder.
pub(crate) const RESULTS_VARIABLE: &str = "_CROWN_RESULTS";

/// A solver that prints without end must not fill the disk. Of a longer stream, this much of each end is kept.
const HEAD_BYTES: usize = 16_000_000;
const TAIL_BYTES: usize = 64_000;

/// A stream that keeps what is read from it. A file that cannot be written costs the copy, not the run.
pub(super) struct Transcript<Stream> {
    stream: Stream,
    file: Option<File>,
    length: usize,
    /// The latest bytes after the head.
    tail: Vec<u8>,
}

impl<Stream> Transcript<Stream> {
    pub fn new(stream: Stream, job: &Job, extension: &str) -> Self {
        let create = || {
            let path = PathBuf::from(std::env::var_os(RESULTS_VARIABLE)?).join(format!("{}.{extension}", job.log()?));
            std::fs::create_dir_all(path.parent()?).and_then(|()| File::create(&path)).ok()
        };
        Self { stream, file: create(), length: 0, tail: Vec::new() }
    }

    fn write(&mut self, bytes: &[u8]) {
        self.file.take_if(|file| file.write_all(bytes).is_err());
    }
}

impl<Stream: Read> Read for Transcript<Stream> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.stream.read(buffer)?;
        let (head, tail) = buffer[..count].split_at(count.min(HEAD_BYTES.saturating_sub(self.length)));
        self.length += count;
        self.write(head);
        self.tail.extend_from_slice(tail);
        if self.tail.len() > 2 * TAIL_BYTES {
            self.tail.drain(..self.tail.len() - TAIL_BYTES);
        }
        Ok(count)
    }
}

impl<Stream> Drop for Transcript<Stream> {
    fn drop(&mut self) {
        let tail = std::mem::take(&mut self.tail);
        let left_out = self.length.saturating_sub(HEAD_BYTES + tail.len());
        if left_out > 0 {
            self.write(format!("\n[crown left out {left_out} bytes]\n").as_bytes());
        }
        self.write(&tail);
    }
}
