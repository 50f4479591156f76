//! Where an instance comes from.

mod file;
mod gap;
mod library;
mod reading;
mod recipe;

use std::sync::Arc;

pub(crate) use file::{Draw, InstanceFile};
pub(crate) use gap::read_gap_problems;
pub(crate) use library::{LibraryInstance, LibraryRecord};
use max_crown::Instance;
use max_crown::formats::{ReadOptions, parse_instance};
pub(crate) use reading::Reading;
pub(crate) use recipe::{GADGET, Recipe};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub(crate) enum Source {
    Generated(Recipe),
    File(InstanceFile),
    /// One problem of an OR-Library file.
    GapFile {
        file: InstanceFile,
        index: usize,
    },
    Library(LibraryInstance),
    /// Stands in for a file that is not at hand when a report is made, with its copy if the folder has one.
    #[serde(skip)]
    Saved {
        n: usize,
        draw: Option<Draw>,
        json: Option<Arc<str>>,
    },
}

impl Source {
    /// All that decides the instance, given the code.
    pub fn content(&self) -> String {
        match self {
            Self::Generated(recipe) => format!("generated {}", recipe.label()),
            Self::File(file) => format!("file {}", file.content()),
            Self::GapFile { file, index } => format!("gap {} {index}", file.digest),
            Self::Library(entry) => format!("library {} {}", entry.set, entry.name),
            Self::Saved { .. } => "saved".into(),
        }
    }

    /// The number of boxes or items, as far as it is known without loading.
    pub fn size(&self) -> usize {
        match self {
            Self::Generated(recipe) if recipe.family == GADGET => crown_generators::hardness_gadget(0).box_count(),
            Self::Generated(recipe) => recipe.n,
            Self::File(file) | Self::GapFile { file, .. } => file.n,
            Self::Library(entry) => entry.n,
            Self::Saved { n, .. } => *n,
        }
    }

    pub fn recipe(&self) -> Option<&Recipe> {
        if let Self::Generated(recipe) = self { Some(recipe) } else { self.in_library()?.recipe.as_ref() }
    }

    pub fn in_library(&self) -> Option<&LibraryInstance> {
        if let Self::Library(entry) = self { Some(entry) } else { None }
    }

    /// The distributions that its sizes and profits are drawn from, if any.
    pub fn draw(&self) -> Option<Draw> {
        match self {
            Self::File(InstanceFile { draw, .. }) | Self::Saved { draw, .. } => *draw,
            _ => {
                let recipe = self.recipe().filter(|recipe| !recipe.is_gap())?;
                Some(Draw { box_sizes: Some(recipe.box_sizes), profits: Some(recipe.profits), seed: recipe.seed })
            }
        }
    }

    pub fn family(&self) -> &str {
        match self {
            Self::Generated(recipe) => &recipe.family,
            Self::File(_) | Self::Saved { .. } => "file",
            Self::GapFile { .. } => "or-library",
            Self::Library(entry) => entry.recipe.as_ref().map_or("library", |recipe| &recipe.family),
        }
    }

    pub fn instance(&self) -> Result<Instance, String> {
        match self {
            Self::Generated(recipe) => recipe.generate(),
            Self::File(file) => file.instance(),
            Self::Library(entry) => entry.instance(),
            Self::GapFile { .. } => Err("an OR-Library problem has no boxes".into()),
            Self::Saved { json, .. } => {
                let json = json.as_deref().ok_or("the folder has no copy of this instance")?;
                Ok(parse_instance(json, &ReadOptions::default()).map_err(|error| error.to_string())?.instance)
            }
        }
    }
}
