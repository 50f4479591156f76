//! An instance in a file.

use std::path::{Path, PathBuf};

use max_crown::formats::{Loaded, ReadOptions};
use serde::{Deserialize, Serialize};

use crate::digest;

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub(crate) struct InstanceFile {
    pub path: PathBuf,
    /// The table of sizes that goes with an edge list.
    pub boxes: Option<PathBuf>,
    pub digest: String,
    pub n: usize,
}

impl InstanceFile {
    /// Hashes the files. `n` is left for the caller, who parses them.
    pub fn new(path: &Path, boxes: Option<&Path>) -> Result<Self, String> {
        let mut digests = String::new();
        let mut absolute = |path: &Path| {
            let refuse = |cause| format!("cannot read {}: {cause}", path.display());
            digests += &digest::of_file(path).map_err(refuse)?;
            let absolute = std::path::absolute(path).map_err(refuse)?;
            if absolute.to_str().is_some() { Ok(absolute) } else { Err(format!("the path {absolute:?} is not UTF-8")) }
        };
        let (path, boxes) = (absolute(path)?, boxes.map(absolute).transpose()?);
        Ok(Self { path, boxes, digest: digests, n: 0 })
    }

    /// Keeps a result from being filed under content that it was not computed from.
    pub fn check_unchanged(&self) -> Result<(), String> {
        let same = Self::new(&self.path, self.boxes.as_deref())?.digest == self.digest;
        if same { Ok(()) } else { Err(format!("{} changed while the experiment ran", self.path.display())) }
    }
}

/// Reads an instance in any format, as `crown solve` does.
pub(crate) fn read_instance(path: &Path, boxes: Option<&Path>) -> Result<Loaded, String> {
    let mut options = ReadOptions::default();
    options.boxes = boxes;
    crown_cloud::read_instance_with(path, options).map_err(|error| error.to_string())
}
