//! Instances: read, parsed or generated.

use std::path::PathBuf;

use crown_generators::Parameters;
use max_crown::formats::{self, FormatError, Loaded, ReadOptions, StoredLayout};
use max_crown::{ContactModel, Length, Point, Rect, Size};
use pyo3::prelude::*;

use crate::error::refuse;
use crate::keywords::Keywords;

#[pyclass(frozen, module = "max_crown._native")]
pub struct Instance(pub Loaded);

/// The profit, the realized edges, the compactness, and a warning if coordinates were rounded.
type Verdict = (f64, Vec<usize>, f64, Option<String>);

/// For text that the package wrote from Python objects, whose lines the caller has never seen.
fn refuse_generated(error: FormatError) -> PyErr {
    refuse(error.without_line())
}

#[pymethods]
impl Instance {
    #[staticmethod]
    fn read(py: Python, path: PathBuf, keywords: Keywords) -> PyResult<Self> {
        py.detach(|| keywords.reading(|options| crown_cloud::read_instance_with(&path, options).map_err(refuse)))
            .map(Self)
    }

    /// From instance JSON. Boxes without a size are measured.
    #[staticmethod]
    fn parse(py: Python, json: &str, keywords: Keywords) -> PyResult<Self> {
        let parse =
            |options: ReadOptions<'_>| crown_cloud::parse_instance_with(json, options).map_err(refuse_generated);
        py.detach(|| keywords.reading(parse)).map(Self)
    }

    /// From what [`Self::json`] and [`Self::labels`] gave.
    #[staticmethod]
    fn restore(json: &str, labels: Option<Vec<String>>) -> PyResult<Self> {
        let mut loaded = formats::parse_instance(json, &Default::default()).map_err(refuse_generated)?;
        loaded.labels = labels.filter(|labels| labels.len() == loaded.instance.box_count());
        Ok(Self(loaded))
    }

    #[staticmethod]
    fn generate(py: Python, family: &str, keywords: Keywords) -> PyResult<Self> {
        let mut parameters = Parameters::new(0, 0);
        keywords.set("n", &mut parameters.n)?;
        keywords.set("seed", &mut parameters.seed)?;
        keywords.set("sizes", &mut parameters.sizes)?;
        keywords.set("profits", &mut parameters.profits)?;
        keywords.set("max_degree", &mut parameters.max_degree)?;
        let instance = py.detach(|| crown_generators::find(family)?.generate(&parameters));
        Ok(Self(instance.map_err(refuse)?.into()))
    }

    /// The same instance with those parts of its space replaced that are given. Lengths are decimal text.
    fn with_space(
        &self,
        keywords: Keywords,
        obstacles: Option<Vec<[String; 4]>>,
        pins: Option<Vec<(usize, [String; 2])>>,
    ) -> PyResult<Self> {
        let length = |text: &String| text.parse::<Length>().map_err(|cause| refuse(format_args!("{text} {cause}")));
        let point = |x, y| PyResult::Ok(Point::new(length(x)?, length(y)?));
        let (mut loaded, mut space) = (self.0.clone(), self.0.instance.space().clone());
        space.frame = keywords.get("frame")?.or(space.frame);
        if let Some(obstacles) = &obstacles {
            let rects = obstacles
                .iter()
                .map(|[x, y, width, height]| Ok(Rect::at(point(x, y)?, Size::new(length(width)?, length(height)?))));
            space.obstacles = rects.collect::<PyResult<_>>()?;
        }
        if let Some(pins) = &pins {
            space.pins = pins.iter().map(|(index, [x, y])| Ok((*index, point(x, y)?))).collect::<PyResult<_>>()?;
        }
        if space != *loaded.instance.space() {
            loaded.instance = loaded.instance.with_space(space).map_err(refuse)?;
        }
        Ok(Self(loaded))
    }

    fn frame(&self) -> Option<(f64, f64)> {
        self.0.instance.space().frame.map(|size| (size.width.to_f64(), size.height.to_f64()))
    }

    fn obstacles(&self) -> Vec<(f64, f64, f64, f64)> {
        let numbers = |rect: &Rect| [rect.left, rect.bottom, rect.size().width, rect.size().height].map(Length::to_f64);
        self.0.instance.space().obstacles.iter().map(|rect| numbers(rect).into()).collect()
    }

    fn pins(&self) -> Vec<(usize, f64, f64)> {
        self.0.instance.space().pins.iter().map(|(&index, pin)| (index, pin.x.to_f64(), pin.y.to_f64())).collect()
    }

    fn name(&self) -> &str {
        self.0.instance.name()
    }

    fn ids(&self) -> Vec<String> {
        self.0.instance.ids().to_vec()
    }

    fn labels(&self) -> Option<Vec<String>> {
        self.0.labels.clone()
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings.clone()
    }

    fn sizes(&self) -> Vec<(f64, f64)> {
        self.0.instance.sizes().iter().map(|size| [size.width, size.height].map(Length::to_f64).into()).collect()
    }

    fn edges(&self) -> Vec<(usize, usize, f64)> {
        self.0.instance.edges().iter().map(|edge| (edge.source, edge.target, edge.profit)).collect()
    }

    fn known_optimum(&self, model: &str) -> PyResult<Option<f64>> {
        Ok(self.0.instance.known_optimum().get(model.parse().map_err(refuse)?))
    }

    fn json(&self) -> String {
        formats::instance_to_json(&self.0.instance)
    }

    fn verify_json(&self, json: &str, keywords: Keywords) -> PyResult<Verdict> {
        let stored = formats::parse_layout(json, &self.0.instance).map_err(refuse_generated)?;
        self.verify("the layout", &stored, keywords.get("model")?)
    }

    fn verify_file(&self, path: PathBuf, keywords: Keywords) -> PyResult<Verdict> {
        let stored =
            keywords.reading(|options| formats::read_layout(&path, &self.0.instance, &options).map_err(refuse))?;
        self.verify(&path.display().to_string(), &stored, keywords.get("model")?)
    }
}

impl Instance {
    /// Claims are checked in the layout's own model, and the profit is counted in the one asked for.
    fn verify(&self, name: &str, stored: &StoredLayout, model: Option<ContactModel>) -> PyResult<Verdict> {
        let (instance, own_model) = (&self.0.instance, stored.model.or(model).unwrap_or_default());
        stored.check(instance, own_model).map_err(|cause| refuse(format_args!("{name} is invalid: {cause}")))?;
        let realized = max_crown::verify(instance, &stored.layout, model.unwrap_or(own_model)).map_err(refuse)?;
        Ok((realized.profit, realized.edges, stored.layout.compactness(instance), stored.rounding_note(instance)))
    }
}
