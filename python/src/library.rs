//! The benchmark library.

use crown_generators::library::{self, Entry};
use pyo3::prelude::*;

use crate::error::refuse;
use crate::instance::Instance;

/// The instance, its best known profit, its bound, who found the layout, and that layout as JSON.
type Record = (Instance, f64, f64, String, String);

/// The verified records of a set.
#[pyfunction]
pub fn library_records(py: Python, set: &str) -> PyResult<Vec<Record>> {
    let record = |entry: &Entry| {
        let record = entry.record().map_err(refuse)?;
        let layout = record.layout_to_json();
        Ok((Instance(record.instance.into()), record.best_known, record.upper_bound, record.found_by, layout))
    };
    py.detach(|| library::find(set).map_err(refuse)?.entries().iter().map(record).collect())
}

/// The names of the sets.
#[pyfunction]
pub fn library_sets() -> Vec<&'static str> {
    library::sets().iter().map(library::Set::name).collect()
}
