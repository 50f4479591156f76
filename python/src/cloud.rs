//! Word clouds.

use std::collections::HashMap;
use std::path::PathBuf;

use crown_cloud::{CloudOptions, Mask, PictureFormat, Relations};
use pyo3::prelude::*;

use crate::error::refuse;
use crate::instance::Instance;
use crate::keywords::{Keywords, StartSource};
use crate::solution::Solution;
use crate::watch::Watch;

#[pyclass(frozen, module = "max_crown._native")]
pub struct Cloud(crown_cloud::Cloud);

/// What a cloud is made from: the one of these that is set.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Source {
    text: Option<String>,
    table: Option<String>,
    answers: Option<Vec<String>>,
    counts: Option<Vec<(String, f64)>>,
    files: Option<Vec<PathBuf>>,
}

#[derive(FromPyObject)]
enum Related {
    Pairs(Vec<(String, String, f64)>),
    File(PathBuf),
}

fn cloud_options(keywords: &Keywords, mut lists: HashMap<String, Vec<String>>) -> PyResult<CloudOptions> {
    let mut options = CloudOptions::default();
    keywords.set("words", &mut options.words)?;
    keywords.set("stemming", &mut options.stemming)?;
    keywords.set("keep_numbers", &mut options.keep_numbers)?;
    keywords.set("keep_emoji", &mut options.keep_emoji)?;
    keywords.set("rank", &mut options.ranking)?;
    keywords.set("similarity", &mut options.similarity)?;
    keywords.set("skip_negative", &mut options.skip_negative)?;
    keywords.set("items", &mut options.items)?;
    (options.counts, options.color_by) = (keywords.get("counts")?, keywords.get("color_by")?);
    keywords.set("grid", &mut options.grid)?;
    keywords.set("background", &mut options.style.background)?;
    keywords.set("show_contacts", &mut options.style.show_contacts)?;
    (options.column, options.lines, options.font) =
        (keywords.get("column")?, keywords.get("lines")?, keywords.get("font")?);
    (options.encoding, options.decimal_mark) = (keywords.get("encoding")?, keywords.get("decimal")?);
    (options.style.colors, options.style.width) = (keywords.get("colors")?, keywords.get("width")?);
    options.mask = keywords.get::<PathBuf>("mask")?.map(|name| Mask::read(&name)).transpose().map_err(refuse)?;

    options.stop_words = lists.remove("stopwords");
    options.exclude = lists.remove("exclude").unwrap_or_default();
    options.set_phrases(&lists.remove("phrases").unwrap_or_default());
    let languages = lists.remove("language").unwrap_or_default();
    options.set_languages(&languages.iter().map(|name| name.parse().map_err(refuse)).collect::<PyResult<Vec<_>>>()?);
    Ok(options)
}

#[pymethods]
impl Cloud {
    #[staticmethod]
    fn lay_out(
        py: Python,
        source: Source,
        related: Option<Related>,
        keywords: Keywords,
        lists: HashMap<String, Vec<String>>,
        start: Option<StartSource>,
    ) -> PyResult<(Self, Instance, Solution)> {
        let (mut options, watch) = (cloud_options(&keywords, lists)?, Watch::default());
        let mut defaults = crown_cloud::Cloud::layout_options();
        defaults.aspect = defaults.aspect.filter(|_| options.mask.is_none());
        defaults.stability = if start.is_some() { crown_cloud::Cloud::STABILITY } else { 0.0 };
        let mut solver = keywords.solver(defaults, start)?;
        solver.budget = watch.guard(solver.budget);
        watch.run(py, move || {
            let relations = related.map(|related| match related {
                Related::Pairs(pairs) => Relations::new(pairs),
                Related::File(path) => Relations::read(&path, options.encoding, options.decimal_mark),
            });
            options.related = relations.transpose().map_err(refuse)?;
            let cloud = match source {
                Source { answers: Some(answers), .. } => crown_cloud::Cloud::from_answers(answers, &options),
                Source { counts: Some(counts), .. } => crown_cloud::Cloud::from_counts(counts, &options),
                Source { files: Some(files), .. } => crown_cloud::Cloud::from_files(&files, &options),
                Source { table: Some(table), .. } => crown_cloud::Cloud::from_csv(&table, &options),
                Source { text, .. } => crown_cloud::Cloud::from_text(&text.unwrap_or_default(), &options),
            };
            let cloud = cloud.map_err(|error| match error.is_negative_count() {
                true => refuse(format_args!("{error}; `skip_negative=True` leaves such words out")),
                false => refuse(error),
            })?;
            let (instance, solution) = (cloud.instance().clone(), cloud.lay_out(&solver).map_err(refuse)?);
            Ok((Self(cloud), Instance(instance.into()), Solution(solution)))
        })?
    }

    /// Each word with the weight that sized it.
    fn words(&self) -> Vec<(String, f64)> {
        self.0.words().iter().map(|word| (word.text.clone(), word.weight)).collect()
    }

    fn counts_csv(&self) -> String {
        self.0.counts_csv()
    }

    fn language(&self) -> &str {
        self.0.language().code()
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }

    fn notes(&self) -> Vec<String> {
        self.0.notes().to_vec()
    }

    fn render(&self, py: Python, solution: &Solution, format: &str) -> PyResult<Vec<u8>> {
        let format = format.parse().map_err(refuse)?;
        py.detach(|| self.0.render(&solution.0, format)).map_err(refuse)
    }
}

/// The kind of picture that a file's extension asks for.
#[pyfunction]
pub fn picture_format(path: PathBuf) -> PyResult<String> {
    Ok(format!("{:?}", PictureFormat::of_path(&path).map_err(refuse)?).to_lowercase())
}
