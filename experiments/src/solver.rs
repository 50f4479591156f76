//! Somebody else's solver, and the files whose content its runs are filed under.

use std::io;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::digest::{self, Stamp};
use crate::process;

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub(crate) struct External {
    pub command: Vec<String>,
    /// The folder that it runs in.
    pub folder: PathBuf,
    /// A hash of its version and of its parts.
    pub digest: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub parts: Vec<Part>,
    /// Whether it gets SIGTERM at its budget.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub soft_stop: bool,
}

impl External {
    /// Leaves only what decides a result.
    pub fn forget_places(&mut self) {
        self.folder.clear();
        self.parts.clear();
    }

    /// The state of its files, provided that they still hold what the digest was made from.
    pub fn check_unchanged(&self) -> Result<Vec<Option<Stamp>>, String> {
        match self.parts.iter().find(|part| !part.is_unchanged()) {
            Some(part) => Err(part.complaint()),
            None => Ok(self.parts.iter().map(|part| Stamp::of(&part.path).ok()).collect()),
        }
    }

    /// Also notices an edit that was undone since `before` was taken.
    pub fn check_untouched(&self, before: &[Option<Stamp>]) -> Result<(), String> {
        let after = self.check_unchanged()?;
        let written = |stamp: &Option<Stamp>| stamp.map(|stamp| stamp.modified);
        let mut parts = self.parts.iter().zip(before.iter().zip(&after));
        parts
            .find(|(_, (before, after))| written(before) != written(after))
            .map_or(Ok(()), |(part, _)| Err(part.complaint()))
    }
}

/// A file that a solver is made of.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Part {
    path: PathBuf,
    pub digest: String,
    /// For a program on the PATH, the host that hashed it and when.
    found_on_path: Option<(String, i64)>,
}

impl Part {
    pub fn new(path: PathBuf, on_path: bool) -> io::Result<Self> {
        let now = process::unix_seconds() as i64;
        Ok(Self {
            digest: digest::of_current_file(&path)?,
            path,
            found_on_path: on_path.then(|| (process::host_name(), now)),
        })
    }

    fn is_unchanged(&self) -> bool {
        // A cluster's nodes may each have their own build of an interpreter, which is no edit.
        let is_nodes_own = |(host, hashed_at): &(String, i64)| {
            *host != process::host_name() && Stamp::of(&self.path).map_or(true, |stamp| stamp.changed.0 < *hashed_at)
        };
        digest::of_current_file(&self.path).is_ok_and(|digest| digest == self.digest)
            || self.found_on_path.as_ref().is_some_and(is_nodes_own)
    }

    fn complaint(&self) -> String {
        format!(
            "{} changed while the experiment ran; if the solver itself writes to it, list its real `files` in the spec",
            self.path.display()
        )
    }
}
