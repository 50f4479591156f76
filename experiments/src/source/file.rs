//! An instance in a file.

use std::path::{Path, PathBuf};

use crown_generators::{Profits, Sizes};
use max_crown::Instance;
use max_crown::formats::Loaded;
use serde::{Deserialize, Serialize};

use super::Reading;
use crate::digest;

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub(crate) struct InstanceFile {
    pub path: PathBuf,
    /// The table of sizes that goes with an edge list.
    pub boxes: Option<PathBuf>,
    pub digest: String,
    pub n: usize,
    #[serde(default, skip_serializing_if = "Reading::is_default")]
    pub reading: Reading,
    /// Which of the file's graphs it is, from 1, if there are several.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub graph: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub draw: Option<Draw>,
}

/// Seeded sizes and profits for a graph that has none.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
pub(crate) struct Draw {
    pub box_sizes: Option<Sizes>,
    pub profits: Option<Profits>,
    pub seed: u64,
}

impl Draw {
    /// What follows the file's name in the instance's.
    pub fn suffix(self) -> String {
        let sizes = self.box_sizes.map(|sizes| format!("-{sizes}-sizes")).unwrap_or_default();
        let profits = self.profits.map(|profits| format!("-{profits}-profits")).unwrap_or_default();
        format!("-s{}{sizes}{profits}", self.seed)
    }
}

impl InstanceFile {
    /// Hashes the files. The rest is left for the caller, who parses them.
    pub fn new(path: &Path, boxes: Option<&Path>) -> Result<Self, String> {
        let mut digests = String::new();
        let mut absolute = |path: &Path| {
            let refuse = |cause| format!("cannot read {}: {cause}", path.display());
            digests += &digest::of_current_file(path).map_err(refuse)?;
            let absolute = std::path::absolute(path).map_err(refuse)?;
            if absolute.to_str().is_some() { Ok(absolute) } else { Err(format!("the path {absolute:?} is not UTF-8")) }
        };
        let (path, boxes) = (absolute(path)?, boxes.map(absolute).transpose()?);
        Ok(Self { path, boxes, digest: digests, ..Self::default() })
    }

    /// All that decides the instance.
    pub(super) fn content(&self) -> String {
        let graph = self.graph.map(|number| format!("#{number}")).unwrap_or_default();
        format!("{}{}{graph}{}", self.digest, self.reading.content(), self.draw.map(Draw::suffix).unwrap_or_default())
    }

    /// Reads the graphs of the file at `path`, as `crown solve` does, or only the one that `graph` names.
    pub fn each_graph(&self, path: &Path, take: impl FnMut(Option<usize>, Loaded)) -> Result<(), String> {
        self.reading.apply(|options| {
            let mut options = options;
            (options.boxes, options.graph) = (self.boxes.as_deref(), self.graph);
            crown_cloud::for_each_instance_with(path, options, take)
        })
    }

    pub(super) fn instance(&self) -> Result<Instance, String> {
        self.check_unchanged()?;
        let mut graph = None;
        self.each_graph(&self.path, |_, loaded| graph = Some(loaded.instance))?;
        let graph = graph.ok_or_else(|| format!("{} holds no graph", self.path.display()))?;
        let Some(Draw { box_sizes, profits, seed }) = self.draw else { return Ok(graph) };
        // Otherwise all of a file's graphs with the same n would get the same boxes.
        let seed = seed.wrapping_add((self.graph.unwrap_or(1) as u64 - 1) << 32);
        crown_generators::redraw(&graph, box_sizes, profits, seed).map_err(|error| error.to_string())
    }

    /// Keeps a result from being filed under content that it was not computed from.
    pub fn check_unchanged(&self) -> Result<(), String> {
        let same = Self::new(&self.path, self.boxes.as_deref())?.digest == self.digest;
        if same { Ok(()) } else { Err(format!("{} changed while the experiment ran", self.path.display())) }
    }
}
