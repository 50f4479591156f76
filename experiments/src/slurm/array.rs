//! One submitted array and its folder on the shared file system.
//!
//! Element i reads `i.json` and appends to `i.journal`, so no file has two writers, which NFS could not serve.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::shard::Shard;
use super::{SlurmOptions, client};
use crate::error::{Result, file_error};
use crate::run::{Chain, Journal, Session, journal};
use crate::{digest, process};

const PREFIX: &str = "crown-";

/// Elements run in the array's folder, so no path needs quoting. They open their own log, because `sbatch --output`
/// takes a `%` in the folder's path for a pattern.
const SCRIPT: &str =
    "#!/bin/sh\nexec ./crown worker \"$SLURM_ARRAY_TASK_ID.json\" >>\"$SLURM_ARRAY_TASK_ID.out\" 2>&1\n";

/// How long the controller may be out of reach before following is given up.
const PATIENCE: Duration = Duration::from_secs(600);

pub(super) struct Array {
    /// Also the job's name. The folder exists before the job does, so a kill at any moment leaves no job unknown.
    pub name: String,
    pub folder: PathBuf,
    /// How far each element's journal has been merged.
    merged: HashMap<PathBuf, u64>,
}

impl Array {
    /// The arrays that earlier commands left in `parent`.
    pub fn leftovers(parent: &Path) -> Vec<Self> {
        let names = std::fs::read_dir(parent)
            .into_iter()
            .flatten()
            .flatten()
            .filter_map(|entry| entry.file_name().into_string().ok());
        let ours = |name: &String| {
            name.strip_prefix(PREFIX)
                .is_some_and(|id| id.len() == 41 && !id.contains(|c: char| !c.is_ascii_hexdigit() && c != '-'))
        };
        names.filter(ours).map(|name| Self::at(parent, name)).collect()
    }

    fn at(parent: &Path, name: String) -> Self {
        Self { folder: parent.join(&name), name, merged: HashMap::new() }
    }

    /// Deals the chains out to `count` elements and submits them.
    pub fn submit(
        parent: &Path,
        chains: &[Chain],
        count: usize,
        options: &SlurmOptions,
        session: &Session,
    ) -> Result<Self> {
        let unique = digest::of_bytes(format!("{parent:?} {} {:?}", std::process::id(), std::time::SystemTime::now()));
        let array = Self::at(parent, format!("{PREFIX}{unique}-{}", session.code));
        let cores = chains.iter().map(|chain| chain[0].threads()).max().unwrap_or(1);
        let submitted = array
            .prepare(chains, count, cores)
            .and_then(|script| client::submit(&array.name, &script, count, cores, options));
        match submitted {
            Ok(id) => {
                session.say(format_args!("submitted Slurm job {id}, an array of {count}"));
                Ok(array)
            }
            Err(error) => {
                // sbatch can fail after the controller has taken the job.
                let _ = client::cancel(&array.name).and(array.remove());
                Err(error)
            }
        }
    }

    fn prepare(&self, chains: &[Chain], count: usize, cores: usize) -> Result<PathBuf> {
        let write = |name: String, bytes: &[u8]| {
            let path = self.folder.join(name);
            std::fs::write(&path, bytes).map_err(file_error("write", &path)).map(|()| path)
        };
        std::fs::create_dir_all(&self.folder).map_err(file_error("create", &self.folder))?;
        // With its own copy, a queued job survives a rebuild, and only this folder has to be shared.
        let copy = self.folder.join("crown");
        process::executable().and_then(|own| std::fs::copy(own, &copy)).map_err(file_error("write", &copy))?;
        for index in 0..count {
            let shard = Shard { cores, chains: chains.iter().skip(index).step_by(count).collect::<Vec<_>>() };
            write(
                format!("{index}.json"),
                &serde_json::to_vec(&shard).expect("planning refuses paths that are not UTF-8"),
            )?;
        }
        write("job.sh".into(), SCRIPT.as_bytes())
    }

    pub fn runs_code(&self, code: &str) -> bool {
        self.name.ends_with(code)
    }

    /// Appends the elements' new records to the main journal.
    pub fn merge(&mut self, session: &Session, journal: &mut Journal) -> Result<()> {
        for path in self.files("journal") {
            let mut records = Vec::new();
            let merged = self.merged.entry(path.clone()).or_default();
            *merged =
                journal::read_from(&path, *merged, |record| records.push(record)).map_err(file_error("read", &path))?;
            session.progress.inc(records.len() as u64);
            records.into_iter().try_for_each(|record| journal.append(record))?;
        }
        journal.sync()
    }

    fn files(&self, extension: &str) -> impl Iterator<Item = PathBuf> + use<> {
        let entries = std::fs::read_dir(&self.folder).into_iter().flatten().flatten().map(|entry| entry.path());
        entries.filter(|path| path.extension().is_some_and(|own| own == extension)).collect::<BTreeSet<_>>().into_iter()
    }

    /// Merges records until every element has ended, and returns the states that they ended in.
    pub fn follow(&mut self, session: &Session, journal: &mut Journal) -> Result<BTreeSet<String>> {
        let (start, mut last_answer) = (Instant::now(), Instant::now());
        let mut reasons = BTreeSet::from(["None".to_owned(), "Priority".to_owned(), "Resources".to_owned()]);
        loop {
            let answer = client::elements(&self.name);
            self.merge(session, journal)?;
            match answer {
                Ok(elements) if elements.iter().all(client::Element::has_ended) => {
                    return Ok(elements.into_iter().map(|element| element.state).collect());
                }
                Ok(elements) => {
                    last_answer = Instant::now();
                    let waiting: Vec<_> = elements.iter().filter(|element| element.state == "PENDING").collect();
                    let running = elements.iter().filter(|element| element.state == "RUNNING").count();
                    session.progress.set_message(format!("{running} running, {} pending", waiting.len()));
                    for element in waiting.into_iter().filter(|element| reasons.insert(element.reason.clone())) {
                        session.say(format_args!("Slurm keeps the job pending because of {}", element.reason));
                    }
                }
                Err(error) if last_answer.elapsed() > PATIENCE => return Err(error),
                Err(error) => session.say(format_args!("warning: {error}; asking again")),
            }
            // Short jobs are noticed soon, and long ones do not burden the controller.
            session.pause((start.elapsed() / 10).clamp(Duration::from_millis(500), Duration::from_secs(30)))?;
        }
    }

    /// The last thing that an element printed, which is usually why it failed.
    pub fn last_words(&self) -> Option<String> {
        self.files("out")
            .filter_map(|path| std::fs::File::open(path).ok())
            .map(process::last_words)
            .find(|words| !words.is_empty())
    }

    pub fn remove(&self) -> Result<()> {
        std::fs::remove_dir_all(&self.folder).map_err(file_error("remove", &self.folder))?;
        // It only goes if it is empty.
        let _ = self.folder.parent().map(std::fs::remove_dir);
        Ok(())
    }
}
