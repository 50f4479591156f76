//! The assignment problem, as OR-Library text in and lines of JSON out.

use std::path::PathBuf;

use max_crown::Options;
use max_crown::formats;
use max_crown::gap::{self, Backend};
use pyo3::prelude::*;

use crate::error::refuse;
use crate::keywords::Keywords;
use crate::watch::Watch;

/// For each problem in `text`, the JSON that `crown gap` prints and the run's notes.
#[pyfunction]
pub fn solve_gap(py: Python, name: &str, text: &str, keywords: Keywords) -> PyResult<Vec<(String, Vec<String>)>> {
    let backend = keywords.get("backend")?.unwrap_or(Backend::Fgms);
    let epsilon = keywords.get("epsilon")?.unwrap_or(Options::default().epsilon);
    let unreadable = |cause| refuse(format_args!("{name} is not an OR-Library GAP file: {cause}"));
    let mut answers = Vec::new();
    if keywords.get("minimize")? == Some(true) {
        for problem in gap::read_or_library_costs(text).map_err(unreadable)? {
            let watch = Watch::default();
            let budget = watch.guard(keywords.budget()?);
            let solution = watch.run(py, || gap::minimize(&problem, backend, epsilon, &budget))?.map_err(refuse)?;
            answers.push((serde_json::to_string(&solution).map_err(refuse)?, solution.notes));
        }
    } else {
        for problem in gap::read_or_library(text).map_err(unreadable)? {
            let watch = Watch::default();
            let budget = watch.guard(keywords.budget()?);
            let solution = watch.run(py, || gap::solve(&problem, backend, epsilon, &budget))?.map_err(refuse)?;
            answers.push((serde_json::to_string(&solution).map_err(refuse)?, solution.notes));
        }
    }
    Ok(answers)
}

/// The text of a file, and a warning about its encoding.
#[pyfunction]
pub fn read_gap(path: PathBuf) -> PyResult<(String, Option<String>)> {
    let mut options = formats::ReadOptions::default();
    options.advice = formats::Advice::NO_OPTIONS;
    let decoded = formats::read_text_with(&path, &options).map_err(refuse)?;
    Ok((decoded.text, decoded.warning))
}

#[pyfunction]
pub fn generate_gap(family: &str, keywords: Keywords) -> PyResult<String> {
    let (n, seed) = (keywords.get("n")?.unwrap_or(0), keywords.get("seed")?.unwrap_or(0));
    let instance = crown_generators::find_gap(family).and_then(|family| family.generate(n, seed)).map_err(refuse)?;
    match keywords.get("minimize")? {
        Some(true) => {
            instance.to_or_library_costs().ok_or_else(|| refuse(format_args!("`{family}` has no form with costs")))
        }
        _ => Ok(instance.to_or_library()),
    }
}
