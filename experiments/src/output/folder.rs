//! The files that an experiment writes. Each is replaced atomically, and those of an earlier spec are removed.

use std::collections::BTreeSet;
use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};

use max_crown::formats::write_atomically;

use super::manifest::{self, Manifest};
use crate::error::{Result, file_error};

pub(crate) struct Folder {
    path: PathBuf,
    /// The files that the folder's manifest says crown wrote.
    own: BTreeSet<String>,
    /// Where other files that are in the way go.
    aside: Option<PathBuf>,
    pub written: BTreeSet<String>,
    pub warnings: Vec<String>,
}

impl Folder {
    pub fn new(path: &Path) -> Self {
        let listed = Manifest::read(path).ok().flatten().map(|manifest| manifest.files);
        let own = listed.into_iter().flat_map(|files| files.into_iter().chain([manifest::FILE.to_owned()])).collect();
        Self { path: path.to_owned(), own, aside: None, written: BTreeSet::new(), warnings: Vec::new() }
    }

    /// Makes the next of `earlier/1`, `earlier/2` and so on, for what would be lost otherwise.
    pub fn new_place_for_earlier(path: &Path) -> Result<PathBuf> {
        let parent = path.join("earlier");
        std::fs::create_dir_all(&parent).map_err(file_error("create", &parent))?;
        let mut number = 0;
        loop {
            number += 1;
            let place = parent.join(number.to_string());
            match std::fs::create_dir(&place) {
                Err(cause) if cause.kind() == ErrorKind::AlreadyExists => {}
                made => return made.map_err(file_error("create", &place)).map(|()| place),
            }
        }
    }

    pub fn write(&mut self, name: &str, bytes: impl AsRef<[u8]>) -> Result<()> {
        let path = self.path.join(name);
        let is_own = self.own.contains(name) || self.written.contains(name);
        if !is_own && path.is_file() && !std::fs::read(&path).is_ok_and(|old| old == bytes.as_ref()) {
            self.set_aside(name)?;
        }
        create_parent(&path)?;
        write_atomically(&path, bytes.as_ref()).map_err(file_error("write", &path))?;
        self.written.insert(name.to_owned());
        Ok(())
    }

    fn set_aside(&mut self, name: &str) -> Result<()> {
        let aside = self.aside.take().map_or_else(|| Self::new_place_for_earlier(&self.path), Ok)?;
        let (from, to) = (self.path.join(name), self.aside.insert(aside).join(name));
        create_parent(&to)?;
        std::fs::rename(&from, &to).map_err(file_error("move", &from))?;
        self.warnings.push(format!("no manifest lists {}, so it is kept as {}", from.display(), to.display()));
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

pub(super) fn create_parent(path: &Path) -> Result<()> {
    path.parent().map_or(Ok(()), |parent| std::fs::create_dir_all(parent).map_err(file_error("create", parent)))
}
