//! The append-only file of finished jobs. Each line is a checksum, a space and a record as JSON.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::digest;
use crate::error::{Error, Result, file_error};
use crate::record::Record;

/// A written record survives any kill at once. This is how long it may wait to survive a power cut as well.
pub(crate) const SYNC_INTERVAL: Duration = Duration::from_millis(200);

pub(crate) struct Journal {
    path: PathBuf,
    file: File,
    unsynced_since: Option<Instant>,
    code: String,
    /// The latest record of each job that this code ran.
    pub records: HashMap<String, Record>,
}

impl Journal {
    /// Opens or creates the journal. A torn last line is cut off, and a damaged line only costs its own run.
    pub fn open(path: &Path, code: &str) -> Result<Self> {
        let file = File::options().create(true).append(true).open(path).map_err(file_error("open", path))?;
        let mut records = HashMap::new();
        let whole = read_from(path, 0, |record| {
            if record.code == code {
                records.insert(record.id.clone(), record);
            }
        })
        .map_err(file_error("read", path))?;
        if file.metadata().map_err(file_error("read", path))?.len() > whole {
            file.set_len(whole).map_err(file_error("repair", path))?;
        }
        // Makes the new file's name durable. Not every file system can sync a folder.
        let _ = path.parent().map(|folder| File::open(folder).and_then(|folder| folder.sync_all()));
        Ok(Self { path: path.to_owned(), file, unsynced_since: None, code: code.to_owned(), records })
    }

    pub fn append(&mut self, record: Record) -> Result<()> {
        let json = serde_json::to_string(&record).map_err(|cause| self.failure(cause.into()))?;
        let line = format!("{} {json}\n", digest::of_bytes(&json));
        self.file.write_all(line.as_bytes()).map_err(|cause| self.failure(cause))?;
        self.unsynced_since.get_or_insert_with(Instant::now);
        if record.code == self.code {
            self.records.insert(record.id.clone(), record);
        }
        Ok(())
    }

    pub fn sync_if_due(&mut self) -> Result<()> {
        if self.unsynced_since.is_some_and(|since| since.elapsed() >= SYNC_INTERVAL) { self.sync() } else { Ok(()) }
    }

    pub fn sync(&mut self) -> Result<()> {
        match self.unsynced_since.take() {
            Some(_) => self.file.sync_data().map_err(|cause| self.failure(cause)),
            None => Ok(()),
        }
    }

    fn failure(&self, cause: io::Error) -> Error {
        Error::Journal { path: self.path.clone(), cause }
    }
}

/// Hands over each intact record after `offset`, and returns where the last whole line ends.
pub(crate) fn read_from(path: &Path, mut offset: u64, mut take: impl FnMut(Record)) -> io::Result<u64> {
    let mut reader = BufReader::new(File::open(path)?);
    reader.seek(SeekFrom::Start(offset))?;
    let mut line = Vec::new();
    while reader.read_until(b'\n', &mut line)? > 0 && line.ends_with(b"\n") {
        offset += line.len() as u64;
        parse(&line).into_iter().for_each(&mut take);
        line.clear();
    }
    Ok(offset)
}

fn parse(line: &[u8]) -> Option<Record> {
    let (checksum, json) = std::str::from_utf8(line).ok()?.trim_end().split_once(' ')?;
    (digest::of_bytes(json) == checksum).then(|| serde_json::from_str(json).ok()).flatten()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn record(id: &str, code: &str) -> Record {
        Record { id: id.into(), code: code.into(), message: "naïve\nline".into(), ..Record::default() }
    }

    fn ids(journal: &Journal) -> Vec<&str> {
        let mut ids: Vec<&str> = journal.records.keys().map(String::as_str).collect();
        ids.sort_unstable();
        ids
    }

    #[test]
    fn a_cut_or_a_flipped_bit_anywhere_costs_only_the_lines_it_touches() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("journal");
        let mut journal = Journal::open(&path, "new").unwrap();
        for (id, code) in [("a", "new"), ("b", "new"), ("stale", "old")] {
            journal.append(record(id, code)).unwrap();
        }
        let bytes = std::fs::read(&path).unwrap();
        let ends: Vec<usize> = (1..=bytes.len()).filter(|&end| bytes[end - 1] == b'\n').collect();
        for cut in 0..=bytes.len() {
            std::fs::write(&path, &bytes[..cut]).unwrap();
            Journal::open(&path, "new").unwrap().append(record("z", "new")).unwrap();
            let mut expected = ["a", "b"][..ends[..2].iter().filter(|&&end| end <= cut).count()].to_vec();
            expected.push("z");
            assert_eq!(ids(&Journal::open(&path, "new").unwrap()), expected, "cut at {cut}");
        }
        for place in 0..ends[0] - 1 {
            let mut damaged = bytes.clone();
            damaged[place] ^= 1;
            std::fs::write(&path, damaged).unwrap();
            assert_eq!(ids(&Journal::open(&path, "new").unwrap()), ["b"], "flip at {place}");
        }
    }
}
