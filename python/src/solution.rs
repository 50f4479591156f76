//! Solving, and what it returns.

use std::path::PathBuf;

use crown_cloud::LayoutFormat;
use max_crown::{Length, Options, formats};
use pyo3::prelude::*;

use crate::error::refuse;
use crate::instance::Instance;
use crate::keywords::{Keywords, StartSource};
use crate::watch::Watch;

#[pyclass(frozen, module = "max_crown._native")]
pub struct Solution(pub max_crown::Solution);

#[pymethods]
impl Solution {
    /// `progress` gets seconds, profit and bound, and stops the run by returning true.
    #[staticmethod]
    fn solve(
        py: Python,
        instance: &Instance,
        algorithm: &str,
        keywords: Keywords,
        start: Option<StartSource>,
        progress: Py<PyAny>,
    ) -> PyResult<Self> {
        let (mut options, mut watch) = (keywords.solver(Options::default(), start)?, Watch::default());
        options.budget = watch.guard(options.budget);
        let solved = py.detach(|| {
            max_crown::solve_with_progress(&instance.0.instance, algorithm, &options, |status| {
                watch.look(|py| progress.call1(py, (status.seconds, status.profit, status.upper_bound))?.is_truthy(py));
            })
        });
        watch.finish(solved)?.map(Self).map_err(refuse)
    }

    /// From what [`Self::json`] gave, which is verified again. The keywords and `notes` hold what that reader skips.
    #[staticmethod]
    fn restore(instance: &Instance, json: &str, keywords: Keywords, notes: Vec<String>) -> PyResult<Self> {
        let stored = formats::parse_layout(json, &instance.0.instance).map_err(refuse)?;
        let model = stored.model.unwrap_or_default();
        stored.check(&instance.0.instance, model).map_err(refuse)?;
        let algorithm = max_crown::algorithms::find(&stored.algorithm.unwrap_or_default()).map_err(refuse)?.name();
        let mut solution =
            max_crown::Solution::verified(&instance.0.instance, algorithm, model, stored.layout).map_err(refuse)?;
        (solution.gap_backend, solution.aspect) = (keywords.get("gap")?, keywords.get("aspect")?);
        (solution.min_contact, solution.notes) = (stored.min_contact, notes);
        (solution.upper_bound, solution.optimal) = (stored.upper_bound, stored.optimal);
        (solution.guarantee, solution.guarantee_in_expectation) = (stored.guarantee, stored.guarantee_in_expectation);
        Ok(Self(solution))
    }

    /// The algorithm, the model, the back end and the aspect.
    fn settings(&self) -> (&str, &str, Option<&str>, Option<String>) {
        let max_crown::Solution { algorithm, model, gap_backend, aspect, .. } = self.0;
        (algorithm, model.name(), gap_backend.map(|backend| backend.name()), aspect.map(|aspect| aspect.to_string()))
    }

    /// The profit, the bound, whether it is optimal, the guarantee and whether that holds in expectation.
    fn claims(&self) -> (f64, Option<f64>, bool, Option<f64>, bool) {
        let max_crown::Solution { profit, upper_bound, optimal, guarantee, guarantee_in_expectation, .. } = self.0;
        (profit, upper_bound, optimal, guarantee, guarantee_in_expectation)
    }

    fn notes(&self) -> Vec<String> {
        self.0.notes.clone()
    }

    fn realized_edges(&self) -> Vec<usize> {
        self.0.realized_edges.clone()
    }

    /// The corners in ticks of 10⁻⁹.
    fn ticks(&self) -> Vec<(i64, i64)> {
        self.0.layout.positions().iter().map(|corner| [corner.x, corner.y].map(Length::ticks).into()).collect()
    }

    fn json(&self, instance: &Instance) -> String {
        formats::layout_to_json(&instance.0.instance, &self.0)
    }

    /// The content of a file of this name, and a warning if it cannot show a label.
    fn render(&self, py: Python, instance: &Instance, name: PathBuf) -> PyResult<(Vec<u8>, Option<String>)> {
        let format = LayoutFormat::of_path(&name).map_err(refuse)?;
        let rendered = py.detach(|| crown_cloud::render_layout(&instance.0, &self.0, format)).map_err(refuse)?;
        Ok((rendered.bytes, rendered.warning))
    }
}
