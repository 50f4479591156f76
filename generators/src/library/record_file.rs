//! A set's records as they are on disk, where they can be improved.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use max_crown::formats::write_atomically;
use max_crown::{Budget, Layout, Options, verify};

use super::record::StoredRecord;
use super::{Certificate, Entry, LibraryError, MODEL, Method, Record, positions};

/// The file that holds an entry's record, in a folder such as `generators/library`.
///
/// Every change reads the file afresh under a lock and replaces it in one step. So threads and processes can share
/// it, and an interruption loses nothing.
#[derive(Debug)]
pub struct RecordFile<'a> {
    entry: &'a Entry,
    folder: &'a Path,
    path: PathBuf,
}

impl<'a> RecordFile<'a> {
    /// The file for `entry` in `folder`.
    pub fn new(folder: &'a Path, entry: &'a Entry) -> Self {
        Self { entry, folder, path: folder.join(format!("{}.records.jsonl", entry.set())) }
    }

    /// The verified record. An entry that has none yet is given a quick first one.
    pub fn record(&self) -> Result<Record, LibraryError> {
        if let Some(stored) = self.read()?.iter().find(|stored| stored.instance == self.entry.name()) {
            return stored.verify(self.entry.instance()?);
        }
        let first = self.first_record()?;
        self.update(|records| {
            if records.iter().all(|stored| stored.instance != first.instance) {
                records.push(first);
            }
            Ok(true)
        })?;
        self.record()
    }

    /// Keeps `layout` if it earns more than the record, and says whether it did.
    pub fn offer_layout(&self, layout: &Layout, found_by: &str) -> Result<bool, LibraryError> {
        let realized = verify(&self.entry.instance()?, layout, MODEL).map_err(|fault| self.refuse(fault))?.profit;
        self.change(|stored| {
            (realized > stored.best_known).then(|| StoredRecord {
                best_known: realized,
                found_by: found_by.to_owned(),
                positions: positions::write(layout),
                ..stored.clone()
            })
        })
    }

    /// Derives a bound by `method`, keeps it if it is below the record's, and says whether it did.
    pub fn offer_bound(&self, method: Method, budget: &Budget) -> Result<bool, LibraryError> {
        let Some(bound) = method.derive(&self.entry.instance()?, budget)? else { return Ok(false) };
        self.change(|stored| (bound < stored.upper_bound).then(|| with_bound(stored, bound, method)))
    }

    /// Replaces the bound by what this release derives with the record's method, even if that is weaker.
    pub fn renew_bound(&self, budget: &Budget) -> Result<(), LibraryError> {
        let Record { instance, certificate: Certificate { method, .. }, .. } = self.record()?;
        let Some(bound) = method.derive(&instance, budget)? else { return Ok(()) };
        self.change(|stored| Some(with_bound(stored, bound, method))).map(drop)
    }

    fn first_record(&self) -> Result<StoredRecord, LibraryError> {
        let (instance, algorithm) = (self.entry.instance()?, "max-degree");
        let mut options = Options::default().with_model(MODEL);
        options.bound = false;
        let solution = max_crown::solve(&instance, algorithm, &options).map_err(|cause| self.refuse(cause))?;
        let method = match instance.known_optimum().get(MODEL) {
            Some(_) => Method::Construction,
            None => Method::Relaxation { effort: 1.0 },
        };
        Ok(StoredRecord {
            instance: self.entry.name().to_owned(),
            best_known: solution.profit,
            found_by: algorithm.to_owned(),
            upper_bound: method.derive(&instance, &Budget::default())?.expect("this budget never expires"),
            certificate: Certificate::of_this_release(method),
            positions: positions::write(&solution.layout),
        })
    }

    /// Stores what `changed` makes of the record, if anything, once that has been verified as a reader will.
    fn change(&self, changed: impl FnOnce(&StoredRecord) -> Option<StoredRecord>) -> Result<bool, LibraryError> {
        let Record { instance, .. } = self.record()?;
        self.update(|records| {
            let stored = records.iter_mut().find(|stored| stored.instance == self.entry.name());
            let stored = stored.ok_or_else(|| self.unusable("a record was removed meanwhile"))?;
            let Some(new) = changed(stored) else { return Ok(false) };
            new.verify(instance)?;
            *stored = new;
            Ok(true)
        })
    }

    /// Writes the records back, in the order of the set, if `edit` says that it changed them.
    fn update(
        &self,
        edit: impl FnOnce(&mut Vec<StoredRecord>) -> Result<bool, LibraryError>,
    ) -> Result<bool, LibraryError> {
        // The file itself cannot hold the lock, since it is replaced.
        let lock = std::fs::File::open(self.folder).map_err(|cause| self.unusable(cause))?;
        lock.lock().map_err(|cause| self.unusable(cause))?;
        let mut records = self.read()?;
        if !edit(&mut records)? {
            return Ok(false);
        }
        let entries = super::find(self.entry.set())?.entries();
        records.sort_by_cached_key(|stored| entries.iter().position(|entry| entry.name() == stored.instance));
        let line = |stored| serde_json::to_string(stored).expect("a record is plain data") + "\n";
        let text: String = records.iter().map(line).collect();
        write_atomically(&self.path, text.as_bytes()).map_err(|cause| self.unusable(cause))?;
        Ok(true)
    }

    fn read(&self) -> Result<Vec<StoredRecord>, LibraryError> {
        let text = std::fs::read_to_string(&self.path).map_err(|cause| self.unusable(cause))?;
        let records = serde_json::Deserializer::from_str(&text).into_iter().collect::<Result<_, _>>();
        records.map_err(|cause| self.unusable(cause))
    }

    fn refuse(&self, cause: impl Display) -> LibraryError {
        LibraryError::about(self.entry.name(), cause)
    }

    fn unusable(&self, cause: impl Display) -> LibraryError {
        LibraryError::File { path: self.path.display().to_string(), cause: cause.to_string() }
    }
}

fn with_bound(stored: &StoredRecord, upper_bound: f64, method: Method) -> StoredRecord {
    StoredRecord { upper_bound, certificate: Certificate::of_this_release(method), ..stored.clone() }
}
