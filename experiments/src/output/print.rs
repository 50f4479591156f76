//! How tables and charts are fitted to a paper.

use std::str::FromStr;

/// How to fit tables and charts to a paper. Start from `PrintOptions::default()` and assign fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PrintOptions {
    /// The width of LaTeX tables and PDF charts.
    pub width: Width,
    /// Where performance profiles end.
    pub max_tau: Vec<ProfileRange>,
}

/// The width of a page's text, read from `240pt`, `8.5cm`, `85mm` or `3.3in`. The default is that of LaTeX's `article`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Width(f64);

impl Width {
    const POINTS_PER_INCH: f64 = 72.27;
    /// Anything narrower leaves no room for a plot beside its labels.
    const LEAST: f64 = 180.0;
    const MOST: f64 = 1200.0;

    /// In TeX's points.
    pub(super) fn points(self) -> f64 {
        self.0
    }

    /// In the points of PDF, of which an inch has 72.
    pub(super) fn big_points(self) -> f64 {
        self.0 * 72.0 / Self::POINTS_PER_INCH
    }
}

impl Default for Width {
    fn default() -> Self {
        Self(345.0)
    }
}

impl FromStr for Width {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let inch = Self::POINTS_PER_INCH;
        let units = [("pt", 1.0), ("in", inch), ("cm", inch / 2.54), ("mm", inch / 25.4), ("", 1.0)];
        let in_unit = |(unit, points): (&str, f64)| Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * points);
        match units.into_iter().find_map(in_unit) {
            Some(points) if (Self::LEAST..=Self::MOST).contains(&points) => Ok(Self(points)),
            Some(_) => Err(format!("a width must be from {}pt to {}pt", Self::LEAST, Self::MOST)),
            None => Err("a width is a number with pt, cm, mm or in, such as 240pt".into()),
        }
    }
}

/// The largest τ of all performance profiles, read from `2`, or of one, read from `profit=1.1`.
#[derive(Clone, Debug, PartialEq)]
pub struct ProfileRange {
    /// The chart's name, or its last word.
    pub(super) chart: Option<String>,
    pub(super) end: f64,
}

impl FromStr for ProfileRange {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (chart, end) = text.split_once('=').map_or((None, text), |(chart, end)| (Some(chart.to_owned()), end));
        match end.parse::<f64>() {
            Ok(end) if end > 1.0 && end.is_finite() => Ok(Self { chart, end }),
            _ => Err("τ must be a number above 1, as in 2 or profit=1.1".into()),
        }
    }
}
