//! What a chart shows: panels of series on shared axes.

use super::axis::Scale;

pub(crate) struct Chart {
    /// The stem of its files.
    pub name: String,
    pub title: String,
    pub subtitle: String,
    /// Each axis's label and scale.
    pub x: (String, Scale),
    pub y: (String, Scale),
    pub panels: Vec<Panel>,
}

pub(crate) struct Panel {
    pub title: String,
    pub series: Vec<Series>,
}

/// Series with the same label share an entry of the legend. An infinite value is drawn as an arrow at the edge.
pub(crate) struct Series {
    pub label: String,
    pub style: Style,
    /// Its colour. Without one, each label gets its own.
    pub tone: Option<usize>,
    pub points: Vec<(f64, f64)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Style {
    /// A line with a mark at each point.
    Line,
    /// A thin line with hollow marks.
    Thin,
    Dashed,
    /// Each value holds until the next point.
    Steps,
    Marks,
    HollowMarks,
}

impl Chart {
    pub fn new(name: impl Into<String>, title: impl Into<String>, x: (&str, Scale), y: (&str, Scale)) -> Self {
        Self {
            name: name.into(),
            title: title.into(),
            subtitle: String::new(),
            x: (x.0.to_owned(), x.1),
            y: (y.0.to_owned(), y.1),
            panels: Vec::new(),
        }
    }

    pub fn with_subtitle(self, subtitle: impl Into<String>) -> Self {
        Self { subtitle: subtitle.into(), ..self }
    }

    /// Adds a panel with those of the series that have points, if any do.
    pub fn add_panel(&mut self, title: impl Into<String>, series: impl IntoIterator<Item = Series>) {
        let series: Vec<Series> = series.into_iter().filter(|series| !series.points.is_empty()).collect();
        if !series.is_empty() {
            self.panels.push(Panel { title: title.into(), series });
        }
    }
}

impl Series {
    pub fn new(label: impl Into<String>, style: Style, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self { label: label.into(), style, tone: None, points: points.into_iter().collect() }
    }

    pub fn in_tone(self, tone: usize) -> Self {
        Self { tone: Some(tone), ..self }
    }
}
