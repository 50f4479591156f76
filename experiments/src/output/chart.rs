//! What a chart shows: panels of series on shared axes.

use super::notice::unequal_terms;
use crate::results::Row;
use crate::results::stats::Estimate;

#[derive(Clone)]
pub(crate) struct Chart {
    /// The stem of its files.
    pub name: String,
    /// Title and subtitle head the picture on a screen. For print they are its caption.
    pub title: String,
    pub subtitle: String,
    /// What the reader must know to compare the series. `None` leaves it to be worked out from all rows.
    pub notice: Option<String>,
    /// Each axis's label and scale.
    pub x: (String, Scale),
    pub y: (String, Scale),
    pub panels: Vec<Panel>,
}

#[derive(Clone, Debug)]
pub(crate) enum Scale {
    Linear,
    /// Linear, with ticks only at whole numbers.
    Count,
    Log,
    /// Logarithmic, and never below 1, the least ratio that there can be.
    Ratio,
    /// Value i is the i-th name, from the top.
    Names(Vec<String>),
}

#[derive(Clone)]
pub(crate) struct Panel {
    pub title: String,
    pub series: Vec<Series>,
}

/// Series with the same label share an entry of the legend. A value beyond the scale, such as an infinite one, is
/// drawn at the edge with an arrow.
#[derive(Clone)]
pub(crate) struct Series {
    pub label: String,
    pub style: Style,
    /// Its colour, and with it the shape of its marks. Without one, each label gets its own.
    pub tone: Option<usize>,
    pub points: Vec<(f64, f64)>,
    /// The two ends of each 95% confidence interval.
    pub intervals: Vec<[(f64, f64); 2]>,
    /// Whether x is the τ of a performance profile.
    is_profile: bool,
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
    /// In a ranking, a pale bar up to the value, with the value written at its end. A chart has at most one such label.
    Bar,
    /// A pale grey area from a ratio of 1 up to the values. Put it first, so that it lies behind the others.
    Band,
}

impl Chart {
    pub fn new(name: impl Into<String>, title: impl Into<String>, x: (&str, Scale), y: (&str, Scale)) -> Self {
        Self {
            name: name.into(),
            title: title.into(),
            subtitle: String::new(),
            notice: None,
            x: (x.0.to_owned(), x.1),
            y: (y.0.to_owned(), y.1),
            panels: Vec::new(),
        }
    }

    /// A line for each name, on a logarithmic scale of ratios. Its points are (ratio, index of the name).
    pub fn ranking(name: impl Into<String>, title: impl Into<String>, ratio: &str, names: Vec<String>) -> Self {
        Self::new(name, title, (ratio, Scale::Ratio), ("", Scale::Names(names)))
    }

    pub fn with_subtitle(self, subtitle: impl Into<String>) -> Self {
        Self { subtitle: subtitle.into(), ..self }
    }

    /// Names the rows that it shows, so that its notice of unequal efforts and limits speaks of those alone.
    pub fn compares<'a>(self, rows: impl IntoIterator<Item = &'a Row<'a>>) -> Self {
        Self { notice: Some(unequal_terms(&rows.into_iter().collect::<Vec<_>>())), ..self }
    }

    /// Adds a panel with those of the series that have points, if any do.
    pub fn add_panel(&mut self, title: impl Into<String>, series: impl IntoIterator<Item = Series>) {
        let series: Vec<Series> = series.into_iter().filter(|series| !series.points.is_empty()).collect();
        if !series.is_empty() {
            self.panels.push(Panel { title: title.into(), series });
        }
    }

    pub(super) fn is_profile(&self) -> bool {
        self.series().any(|series| series.is_profile)
    }

    /// Makes each performance profile end at this τ.
    pub(super) fn end_profiles_at(&mut self, end: f64) {
        for series in self.panels.iter_mut().flat_map(|panel| &mut panel.series).filter(|series| series.is_profile) {
            series.points.retain(|point| point.0 <= end);
            series.points.extend(series.points.last().map(|last| (end, last.1)));
        }
    }

    pub(super) fn series(&self) -> impl Iterator<Item = &Series> {
        self.panels.iter().flat_map(|panel| &panel.series)
    }
}

impl Series {
    pub fn new(label: impl Into<String>, style: Style, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self {
            label: label.into(),
            style,
            tone: None,
            points: points.into_iter().collect(),
            intervals: Vec::new(),
            is_profile: false,
        }
    }

    /// At each x, a mean with its interval.
    pub fn estimates(
        label: impl Into<String>,
        style: Style,
        points: impl IntoIterator<Item = (f64, Estimate)>,
    ) -> Self {
        let mut series = Self::new(label, style, []);
        for (x, Estimate { mean, interval }) in points {
            series.points.push((x, mean));
            series.intervals.extend(interval.map(|(low, high)| [(x, low), (x, high)]));
        }
        series
    }

    /// With x and y exchanged, as estimates in a ranking need.
    pub fn transposed(mut self) -> Self {
        self.points.iter_mut().chain(self.intervals.iter_mut().flatten()).for_each(|point| *point = (point.1, point.0));
        self
    }

    pub fn in_tone(self, tone: usize) -> Self {
        Self { tone: Some(tone), ..self }
    }

    /// Dolan and Moré's performance profile: for each τ from 1 to `end`, the share of the factors that are at most τ.
    pub fn profile(label: impl Into<String>, mut factors: Vec<f64>, end: f64) -> Self {
        factors.sort_by(f64::total_cmp);
        let within = |tau: f64| (tau, factors.partition_point(|&factor| factor <= tau) as f64 / factors.len() as f64);
        let mut steps: Vec<_> =
            [1.0].iter().chain(&factors).chain(&[end]).filter(|&&tau| tau <= end).map(|&tau| within(tau)).collect();
        steps.dedup();
        Self { is_profile: true, ..Self::new(label, Style::Steps, steps) }
    }
}
