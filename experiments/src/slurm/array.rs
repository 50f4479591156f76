//! One submitted array and its folder on the shared file system.
//!
//! Element i reads `i.json` and appends to `i.journal`, so no file has two writers, which NFS could not serve.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use max_crown::formats::write_atomically;
use serde::{Deserialize, Serialize};

use super::client::{self, Address};
use super::request::Request;
use super::shard::{END_MARK, Shard};
use crate::error::{Result, file_error};
use crate::record::Record;
use crate::run::{Chain, Journal, Session, journal};
use crate::{digest, process};

const PREFIX: &str = "crown-";
const STATE: &str = "array.json";
const EXECUTABLE: &str = "crown";

/// Elements run in the array's folder, so no path needs quoting. They open their own log, because `sbatch --output`
/// takes a `%` in the folder's path for a pattern.
const SCRIPT: &str =
    "#!/bin/sh\nexec ./crown worker \"$SLURM_ARRAY_TASK_ID.json\" >>\"$SLURM_ARRAY_TASK_ID.out\" 2>&1\n";

/// This long after an array's end, its journals are whole. NFS caches for a minute by default.
const SETTLING_SECONDS: u64 = 600;

pub(super) struct Array {
    pub folder: PathBuf,
    state: State,
}

/// What a later command needs in order to take over.
#[derive(Deserialize, Serialize)]
struct State {
    /// The folder exists before the job does and has its name, so a kill at any moment leaves no job unknown.
    address: Address,
    /// When it was seen to have ended, or was cancelled.
    ended_at: Option<u64>,
    journals: Vec<Reading>,
}

/// How far an element's journal has been merged.
#[derive(Clone, Copy, Default, Deserialize, PartialEq, Serialize)]
pub(super) struct Reading {
    pub visible: bool,
    pub bytes: u64,
    /// Whether its last line says that the element did all its jobs.
    pub complete: bool,
}

impl Array {
    /// The arrays in `parent`.
    pub fn leftovers(parent: &Path) -> Vec<Self> {
        let entries = std::fs::read_dir(parent).into_iter().flatten().flatten();
        let ours = |name: &String| {
            name.strip_prefix(PREFIX)
                .is_some_and(|id| id.len() == 41 && !id.contains(|c: char| !c.is_ascii_hexdigit() && c != '-'))
        };
        let open = |name: String| {
            let folder = parent.join(&name);
            let stored = std::fs::read(folder.join(STATE)).ok().and_then(|json| serde_json::from_slice(&json).ok());
            let count = || (0..).take_while(|index| folder.join(format!("{index}.json")).exists()).count();
            let mut state = stored.unwrap_or_else(|| State::new(Address::new(String::new(), None), count()));
            state.address.name = name;
            Self { folder, state }
        };
        entries.filter_map(|entry| entry.file_name().into_string().ok()).filter(ours).map(open).collect()
    }

    /// Submits one element for each share of the chains.
    pub fn submit(parent: &Path, shares: &[Vec<&Chain>], request: &Request, session: &Session) -> Result<Self> {
        let unique = digest::of_bytes(format!("{parent:?} {} {:?}", std::process::id(), std::time::SystemTime::now()));
        let address = Address::new(format!("{PREFIX}{unique}-{}", session.code), request.clusters.clone());
        let mut array = Self { folder: parent.join(&address.name), state: State::new(address, shares.len()) };
        let cores = shares.iter().flatten().map(|chain| chain[0].threads()).max().unwrap_or(1);
        let submitted = array
            .prepare(shares, cores)
            .and_then(|script| client::submit(array.address(), &script, shares.len(), cores, request));
        match submitted {
            Ok((id, cluster)) => {
                let place = cluster.as_ref().map(|cluster| format!(" on {cluster}")).unwrap_or_default();
                session.say(format_args!("submitted Slurm job {id}{place}, an array of {}", shares.len()));
                // Of several clusters, sbatch has now chosen one.
                array.state.address.clusters = cluster.or(array.state.address.clusters);
                array.save().map(|()| array)
            }
            Err(error) => {
                // sbatch can fail after the controller has taken the job.
                let _ = client::cancel(array.address()).and(array.remove());
                Err(error)
            }
        }
    }

    fn prepare(&self, shares: &[Vec<&Chain>], cores: usize) -> Result<PathBuf> {
        let write = |name: String, bytes: &[u8]| {
            let path = self.folder.join(name);
            std::fs::write(&path, bytes).map_err(file_error("write", &path)).map(|()| path)
        };
        std::fs::create_dir_all(&self.folder).map_err(file_error("create", &self.folder))?;
        self.save()?;
        // With its own copy, a queued job survives a rebuild, and only this folder has to be shared.
        let copy = self.folder.join(EXECUTABLE);
        process::executable().and_then(|own| std::fs::copy(own, &copy)).map_err(file_error("write", &copy))?;
        for (index, chains) in shares.iter().enumerate() {
            let json = serde_json::to_vec(&Shard { cores, chains }).expect("planning refuses paths that are not UTF-8");
            write(format!("{index}.json"), &json)?;
        }
        write("job.sh".into(), SCRIPT.as_bytes())
    }

    fn save(&self) -> Result<()> {
        let path = self.folder.join(STATE);
        let json = serde_json::to_vec(&self.state).expect("the state is plain data");
        write_atomically(&path, &json).map_err(file_error("write", &path))
    }

    pub fn address(&self) -> &Address {
        &self.state.address
    }

    pub fn journals(&self) -> &[Reading] {
        &self.state.journals
    }

    pub fn has_ended(&self) -> bool {
        self.state.ended_at.is_some()
    }

    pub fn mark_ended(&mut self) -> Result<()> {
        self.state.ended_at.get_or_insert_with(process::unix_seconds);
        self.save()
    }

    /// Hands over the records that have not been merged. Files are opened by name, since a listing may be stale.
    pub fn read(&mut self, mut take: impl FnMut(Record)) -> Result<()> {
        for (index, reading) in self.state.journals.iter_mut().enumerate().filter(|(_, reading)| !reading.complete) {
            let path = self.folder.join(format!("{index}.journal"));
            let complete = &mut reading.complete;
            let each = |record: Record| if record.id == END_MARK { *complete = true } else { take(record) };
            match journal::read_from(&path, reading.bytes, each) {
                Ok(bytes) => (reading.visible, reading.bytes) = (true, bytes),
                Err(cause) if matches!(cause.kind(), ErrorKind::NotFound | ErrorKind::StaleNetworkFileHandle) => {}
                Err(cause) => return Err(file_error("read", &path)(cause)),
            }
        }
        Ok(())
    }

    /// Appends the elements' new records to the main journal.
    pub fn merge(&mut self, session: &Session, journal: &mut Journal) -> Result<()> {
        let (before, mut records) = (self.state.journals.clone(), Vec::new());
        self.read(|record| records.push(record))?;
        // A record that shows up late must not displace the result of a second attempt.
        records.retain(|late| {
            journal.records.get(&late.id).is_none_or(|known| known.status.is_failure()) || !late.status.is_failure()
        });
        session.progress.inc(records.len() as u64);
        records.into_iter().try_for_each(|record| journal.append(record))?;
        journal.sync()?;
        if self.state.journals == before { Ok(()) } else { self.save() }
    }

    /// Merges once more, and removes the folder if no journal can hold anything unread.
    pub fn retire(mut self, session: &Session, journal: &mut Journal) -> Result<()> {
        let settled = self.state.ended_at.is_some_and(|end| process::unix_seconds() >= end + SETTLING_SECONDS);
        self.merge(session, journal)?;
        if settled || self.state.journals.iter().all(|reading| reading.complete) { self.remove() } else { Ok(()) }
    }

    /// The last thing that an element printed, which is usually why it failed.
    pub fn last_words(&self) -> Option<String> {
        let open = |index| std::fs::File::open(self.folder.join(format!("{index}.out"))).ok();
        (0..self.state.journals.len()).filter_map(open).map(process::last_words).find(|words| !words.is_empty())
    }

    /// Frees the space of the executable, once no element runs it.
    pub fn remove_executable(&self) {
        let _ = std::fs::remove_file(self.folder.join(EXECUTABLE));
    }

    pub fn remove(&self) -> Result<()> {
        std::fs::remove_dir_all(&self.folder).map_err(file_error("remove", &self.folder))?;
        // It only goes if it is empty.
        let _ = self.folder.parent().map(std::fs::remove_dir);
        Ok(())
    }
}

impl State {
    fn new(address: Address, elements: usize) -> Self {
        Self { address, ended_at: None, journals: vec![Reading::default(); elements] }
    }
}
