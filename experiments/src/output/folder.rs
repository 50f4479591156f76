//! The files that an experiment writes. Each is replaced atomically, and those of an earlier spec are removed.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};

use max_crown::formats::write_atomically;

use crate::error::{Result, file_error};

pub(crate) struct Folder {
    path: PathBuf,
    pub written: BTreeSet<String>,
}

impl Folder {
    pub fn new(path: &Path) -> Self {
        Self { path: path.to_owned(), written: BTreeSet::new() }
    }

    pub fn write(&mut self, name: &str, bytes: impl AsRef<[u8]>) -> Result<()> {
        let path = self.path.join(name);
        let parent = path.parent().unwrap_or(&self.path);
        std::fs::create_dir_all(parent).map_err(file_error("create", parent))?;
        write_atomically(&path, bytes.as_ref()).map_err(file_error("write", &path))?;
        self.written.insert(name.to_owned());
        Ok(())
    }

    /// Removes those of the `earlier` files that were not written again, lest they pass for current.
    pub fn remove_stale(&self, earlier: &[String]) {
        let inside = |name: &&String| Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
        for name in earlier.iter().filter(inside).filter(|&name| !self.written.contains(name)) {
            let path = self.path.join(name);
            // A file that is already gone is fine, and a folder only goes if it is empty.
            let _ = std::fs::remove_file(&path);
            let _ = path.parent().filter(|&parent| parent != self.path).map(std::fs::remove_dir);
        }
    }
}
