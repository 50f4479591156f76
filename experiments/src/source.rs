//! Where an instance comes from.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crown_generators::{Parameters, Profits, Sizes};
use max_crown::Instance;
use max_crown::formats::{Loaded, ReadOptions, parse_instance};
use max_crown::gap::{self, Problem};
use serde::{Deserialize, Serialize};

use crate::digest;

/// The name, in place of a family's, of Theorem 10's gadget. Its size is the number of elements on offer.
pub(crate) const GADGET: &str = "gadget";

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub(crate) enum Source {
    Generated(Recipe),
    File(InstanceFile),
    /// One problem of an OR-Library file.
    GapFile {
        file: InstanceFile,
        index: usize,
    },
    /// Stands in for a file that is not at hand when a report is made, with its copy if the folder has one.
    #[serde(skip)]
    Saved {
        n: usize,
        json: Option<Arc<str>>,
    },
}

impl Source {
    /// All that decides the instance, given the code.
    pub fn content(&self) -> String {
        match self {
            Self::Generated(recipe) => format!("generated {}", recipe.label()),
            Self::File(file) => format!("file {}", file.digest),
            Self::GapFile { file, index } => format!("gap {} {index}", file.digest),
            Self::Saved { .. } => "saved".into(),
        }
    }

    /// The number of boxes or items, as far as it is known without loading.
    pub fn size(&self) -> usize {
        match self {
            Self::Generated(recipe) if recipe.family == GADGET => crown_generators::hardness_gadget(0).box_count(),
            Self::Generated(recipe) => recipe.n,
            Self::File(file) | Self::GapFile { file, .. } => file.n,
            Self::Saved { n, .. } => *n,
        }
    }

    pub fn recipe(&self) -> Option<&Recipe> {
        if let Self::Generated(recipe) = self { Some(recipe) } else { None }
    }

    pub fn family(&self) -> &str {
        match self {
            Self::Generated(recipe) => &recipe.family,
            Self::File(_) | Self::Saved { .. } => "file",
            Self::GapFile { .. } => "or-library",
        }
    }

    pub fn instance(&self) -> Result<Instance, String> {
        match self {
            Self::Generated(recipe) => recipe.generate(),
            Self::File(file) => {
                file.check_unchanged()?;
                Ok(read_instance(&file.path, file.boxes.as_deref())?.instance)
            }
            Self::GapFile { .. } => Err("an OR-Library problem has no boxes".into()),
            Self::Saved { json, .. } => {
                let json = json.as_deref().ok_or("the folder has no copy of this instance")?;
                Ok(parse_instance(json, &ReadOptions::default()).map_err(|error| error.to_string())?.instance)
            }
        }
    }
}

/// The arguments of `crown generate`.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub(crate) struct Recipe {
    pub family: String,
    pub n: usize,
    pub seed: u64,
    pub box_sizes: Sizes,
    pub profits: Profits,
    pub max_degree: usize,
}

impl Recipe {
    pub fn new(family: &str) -> Self {
        let Parameters { n, seed, sizes, profits, max_degree, .. } = Parameters::new(0, 0);
        Self { family: family.to_owned(), n, seed, box_sizes: sizes, profits, max_degree }
    }

    /// Refuses what `generate` would, without the cost of a large instance.
    pub fn check(&self) -> Result<(), String> {
        if self.family == GADGET {
            return if self.n <= 3 { Ok(()) } else { Err(format!("a gadget has 0 to 3 elements, not {}", self.n)) };
        }
        let range = crown_generators::find(&self.family).map_err(|error| error.to_string())?.size_range();
        let n = if range.contains(&self.n) { *range.start() } else { self.n };
        Self { n, ..self.clone() }.generate().map(drop)
    }

    /// Each axis other than family, n and seed, with its value. All recipes have the same names, in the same order.
    pub fn axes(&self) -> Vec<(&'static str, String)> {
        vec![
            ("box_sizes", self.box_sizes.to_string()),
            ("profits", self.profits.to_string()),
            ("max_degree", self.max_degree.to_string()),
        ]
    }

    /// A name that tells any two recipes apart.
    pub fn label(&self) -> String {
        if self.family == GADGET {
            return format!("{GADGET}-{}", self.n);
        }
        let usual = Self::new("");
        let parts = [
            Some(format!("{}-n{}-s{}", self.family, self.n, self.seed)),
            (self.box_sizes != usual.box_sizes).then(|| format!("{}-sizes", self.box_sizes)),
            (self.profits != usual.profits).then(|| format!("{}-profits", self.profits)),
            (self.max_degree != usual.max_degree).then(|| format!("degree{}", self.max_degree)),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join("-")
    }

    fn generate(&self) -> Result<Instance, String> {
        if self.family == GADGET {
            return Ok(crown_generators::hardness_gadget(self.n));
        }
        let mut parameters = Parameters::new(self.n, self.seed);
        parameters.sizes = self.box_sizes;
        parameters.profits = self.profits;
        parameters.max_degree = self.max_degree;
        let generated = crown_generators::find(&self.family).and_then(|family| family.generate(&parameters));
        generated.map_err(|error| error.to_string())
    }
}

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

pub(crate) fn read_gap_problems(path: &Path) -> Result<Vec<Problem>, String> {
    let decoded = max_crown::formats::read_text(path, None).map_err(|error| error.to_string())?;
    gap::read_or_library(&decoded.text).map_err(|cause| format!("{}: {cause}", path.display()))
}
