//! The native half of the Python package. `max_crown/` turns Python objects into the text and keywords that it takes.

mod cloud;
mod error;
mod gap;
mod instance;
mod keywords;
mod library;
mod solution;
mod watch;

use pyo3::prelude::*;

/// The names in the registries of algorithms, back ends, families and GAP families.
#[pyfunction]
fn names() -> [Vec<&'static str>; 4] {
    [
        max_crown::algorithms::all().iter().map(|algorithm| algorithm.name()).collect(),
        max_crown::gap::Backend::ALL.iter().map(|backend| backend.name()).collect(),
        crown_generators::families().iter().map(|family| family.name()).collect(),
        crown_generators::gap_families().iter().map(|family| family.name()).collect(),
    ]
}

#[pymodule]
#[pyo3(name = "_native")]
fn native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<instance::Instance>()?;
    module.add_class::<solution::Solution>()?;
    module.add_class::<cloud::Cloud>()?;
    module.add_function(wrap_pyfunction!(names, module)?)?;
    module.add_function(wrap_pyfunction!(library::library_records, module)?)?;
    module.add_function(wrap_pyfunction!(library::library_sets, module)?)?;
    module.add_function(wrap_pyfunction!(error::write, module)?)?;
    module.add_function(wrap_pyfunction!(gap::solve_gap, module)?)?;
    module.add_function(wrap_pyfunction!(gap::read_gap, module)?)?;
    module.add_function(wrap_pyfunction!(gap::generate_gap, module)?)?;
    module.add_function(wrap_pyfunction!(cloud::picture_format, module)?)
}
