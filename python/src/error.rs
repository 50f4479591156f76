//! Failures as Python exceptions.

use std::fmt::Display;
use std::path::PathBuf;

use pyo3::prelude::*;

pyo3::import_exception!(max_crown._errors, CrownError);

/// A `CrownError` with the message that the command line prints.
pub fn refuse(cause: impl Display) -> PyErr {
    CrownError::new_err(cause.to_string())
}

/// Writes a file whole or not at all.
#[pyfunction]
pub fn write(path: PathBuf, content: &[u8]) -> PyResult<()> {
    max_crown::formats::write_atomically(&path, content)
        .map_err(|cause| refuse(format_args!("cannot write {}: {cause}", path.display())))
}
