//! Experiment specs: reading them, and resolving them to grids.

mod axes;
mod block;
mod grid;
mod instances;
mod library;
mod solver;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub(crate) use axes::MAX_RUNS;
use block::Block;
pub(crate) use block::{Problem, SolverBlock, Stop, UserFiles};
pub(crate) use grid::Grid;
pub(crate) use instances::Instances;
use serde::Deserialize;

/// The newest spec format.
const VERSION: u32 = 1;

/// A checked experiment spec.
///
/// ```
/// let text = "families = 'tree'\nsizes = [5, 50]\nalgorithms = 'search'";
/// assert_eq!(crown_experiments::Spec::parse(text, "trees.toml".as_ref())?.name(), "trees");
/// assert!(crown_experiments::Spec::parse("familys = 'tree'", "trees.toml".as_ref()).is_err());
/// # Ok::<(), crown_experiments::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Spec {
    name: String,
    summary: String,
    /// What names it on the command line.
    pub(crate) origin: String,
    text: String,
    /// Where its relative paths start.
    pub(crate) folder: PathBuf,
    /// The built-in experiment whose tables and charts to make, or `None` for the default.
    pub(crate) analysis: Option<String>,
    pub(crate) jobs: Option<usize>,
    pub(crate) solvers: BTreeMap<String, SolverBlock>,
    grids: Vec<Grid>,
    quick_grids: Vec<Grid>,
}

impl Spec {
    /// The name of the experiment, and of its default folder.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What it measures, in one line.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// The TOML that it was read from.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn grids(&self, quick: bool) -> &[Grid] {
        if quick { &self.quick_grids } else { &self.grids }
    }

    /// Makes the first of several merged folders' specs stand for them all.
    pub(crate) fn stand_for_merged(&mut self, name: &str, analysis: Option<String>) {
        (self.name, self.analysis) = (name.to_owned(), analysis);
        self.summary = "The rows of several results folders together".into();
    }

    /// Checks all but the name of the analysis.
    pub(crate) fn resolve(text: &str, path: &Path) -> Result<Self, String> {
        // The version comes first, since a newer spec may have keys that look misspelt.
        #[derive(Deserialize)]
        struct Versioned {
            version: Option<u32>,
        }
        let syntax = |error: toml::de::Error| error.to_string().trim_end().to_owned();
        let version = toml::from_str::<Versioned>(text).map_err(syntax)?.version.unwrap_or(VERSION);
        if version > VERSION {
            return Err(format!("the spec has version {version}, but this crown reads up to {VERSION}; upgrade it"));
        }
        let top: Block = toml::from_str(text).map_err(syntax)?;

        let stem = || path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let name = top.name.clone().unwrap_or_else(stem);
        if name.is_empty() || name.starts_with('.') || name.contains(['/', '\\']) || name.contains(char::is_control) {
            return Err(format!("the name {name:?} cannot name a folder"));
        }
        if top.jobs == Some(0) {
            return Err("`jobs` must be at least 1".into());
        }
        let solvers = top.solvers.clone().unwrap_or_default();
        solvers.iter().try_for_each(|(name, solver)| solver.check(name))?;

        let resolve_all = |blocks: Vec<(String, Block)>| -> Result<Vec<Grid>, String> {
            let resolve = |(place, block)| Grid::new(block, &solvers).map_err(|cause| format!("{place}{cause}"));
            blocks.into_iter().map(resolve).collect()
        };
        let blocks = grid_blocks(&top, &top, "grid")?;
        let grids = resolve_all(blocks.clone())?;
        let quick_grids = match &top.quick {
            None => grids.iter().map(Grid::shrunk).collect(),
            Some(quick) => resolve_all(quick_blocks(quick, &top, blocks)?)?,
        };
        Ok(Self {
            name,
            summary: top.summary.unwrap_or_default(),
            origin: path.display().to_string(),
            text: text.to_owned(),
            folder: path.parent().unwrap_or(Path::new("")).to_owned(),
            analysis: top.analysis,
            jobs: top.jobs,
            solvers,
            grids,
            quick_grids,
        })
    }
}

/// The grids of `owner` laid over `base`, each with a prefix that places it in messages.
fn grid_blocks(owner: &Block, base: &Block, title: &str) -> Result<Vec<(String, Block)>, String> {
    let Some(grids) = &owner.grid else { return Ok(vec![(String::new(), base.clone())]) };
    if grids.is_empty() {
        return Err(format!("`{title}` is empty"));
    }
    let place_grid = |(grid, number): (&Block, usize)| {
        let place = format!("[[{title}]] number {number}: ");
        match grid.top_level_key().or(grid.grid.as_ref().map(|_| "grid")) {
            Some(key) => Err(format!("{place}`{key}` belongs at the top of the spec")),
            None => Ok((place, grid.over(base))),
        }
    };
    grids.iter().zip(1..).map(place_grid).collect()
}

/// `[quick]` overrides keys in every grid, unless it brings grids of its own.
fn quick_blocks(quick: &Block, top: &Block, blocks: Vec<(String, Block)>) -> Result<Vec<(String, Block)>, String> {
    if let Some(key) = quick.top_level_key() {
        return Err(format!("[quick]: `{key}` belongs at the top of the spec"));
    }
    if quick.grid.is_some() {
        return grid_blocks(quick, &quick.over(top), "quick.grid");
    }
    Ok(blocks.into_iter().map(|(place, block)| (format!("[quick]: {place}"), quick.over(&block))).collect())
}
