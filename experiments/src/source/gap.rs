//! Assignment problems that come without boxes: from OR-Library files, and from the GAP families.

use std::path::Path;

use max_crown::formats::{Advice, read_text};
use max_crown::gap::{CostProblem, OrLibraryError, Problem, read_or_library, read_or_library_costs};

use super::{Recipe, Source};

fn read<T>(path: &Path, parse: fn(&str) -> Result<Vec<T>, OrLibraryError>) -> Result<Vec<T>, String> {
    let decoded = read_text(path, None).map_err(|error| error.advising(Advice::NO_OPTIONS).to_string())?;
    parse(&decoded.text).map_err(|cause| format!("{}: {cause}", path.display()))
}

pub(crate) fn read_gap_problems(path: &Path) -> Result<Vec<Problem>, String> {
    read(path, read_or_library)
}

fn read_cost_problems(path: &Path) -> Result<Vec<CostProblem>, String> {
    read(path, read_or_library_costs)
}

impl Recipe {
    /// Its problem in the form that asks for the least cost.
    pub fn cost_problem(&self) -> Result<CostProblem, String> {
        let refusal = || format!("the family {:?} has no costs to `minimize`", self.family);
        let text = self.is_gap().then(|| self.gap_instance()).transpose()?.and_then(|made| made.to_or_library_costs());
        read_or_library_costs(&text.ok_or_else(refusal)?).map_err(|cause| cause.to_string())?.pop().ok_or_else(refusal)
    }
}

impl Source {
    pub fn cost_problem(&self) -> Result<CostProblem, String> {
        match self {
            Self::Generated(recipe) => recipe.cost_problem(),
            Self::GapFile { file, index } => {
                file.check_unchanged()?;
                read_cost_problems(&file.path)?.into_iter().nth(*index).ok_or_else(|| "the problem is gone".into())
            }
            Self::File(_) | Self::Library(_) | Self::Saved { .. } => Err("a graph has no costs to minimize".into()),
        }
    }
}
