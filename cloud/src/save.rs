//! A solution as a file of any kind.

use std::path::Path;

use max_crown::Solution;
use max_crown::formats::{self, Loaded};

use crate::font::check_glyphs;
use crate::picture::{LayoutPicture, PngError, svg_to_png};

/// A kind of file that a layout is written as.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LayoutFormat {
    /// Positions and claims, which `verify` reads.
    #[default]
    Json,
    /// Positions, which `verify` reads.
    Csv,
    /// A picture.
    Svg,
    /// The same picture in pixels.
    Png,
    /// The graph with its positions.
    Graphml,
    /// The graph with pinned positions, for `neato -n`.
    Dot,
}

const EXTENSIONS: [(&str, LayoutFormat); 7] = [
    ("json", LayoutFormat::Json),
    ("csv", LayoutFormat::Csv),
    ("svg", LayoutFormat::Svg),
    ("png", LayoutFormat::Png),
    ("graphml", LayoutFormat::Graphml),
    ("dot", LayoutFormat::Dot),
    ("gv", LayoutFormat::Dot),
];

impl LayoutFormat {
    /// The kind that a file's extension asks for. Without one, as in `/dev/stdout`, it is JSON.
    ///
    /// # Errors
    ///
    /// A message that lists the known extensions.
    pub fn of_path(path: &Path) -> Result<Self, String> {
        let Some(extension) = path.extension() else { return Ok(Self::default()) };
        let found = EXTENSIONS.iter().find(|(known, _)| extension.eq_ignore_ascii_case(known));
        found.map(|&(_, format)| format).ok_or_else(|| {
            let known = EXTENSIONS.map(|(known, _)| format!(".{known}")).join(", ");
            format!("cannot write {}: its extension must be one of {known}", path.display())
        })
    }
}

/// The content of a layout's file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rendered {
    /// What to write.
    pub bytes: Vec<u8>,
    /// Set if the file cannot show a label.
    pub warning: Option<String>,
}

/// The solution of `loaded` as a file.
///
/// # Errors
///
/// If a PNG cannot be drawn.
pub fn render_layout(loaded: &Loaded, solution: &Solution, format: LayoutFormat) -> Result<Rendered, PngError> {
    let instance = &loaded.instance;
    let labels = loaded.labels.as_deref().unwrap_or(instance.ids());
    let svg = || {
        let picture = LayoutPicture::new(instance, &solution.layout, solution.model);
        picture.labels(labels).caption(caption(instance.name(), solution)).svg()
    };
    let text = match format {
        LayoutFormat::Json => formats::layout_to_json(instance, solution),
        LayoutFormat::Csv => formats::layout_to_csv(instance, solution),
        LayoutFormat::Graphml => formats::layout_to_graphml(instance, solution, Some(labels)),
        LayoutFormat::Dot => formats::layout_to_dot(instance, solution, Some(labels)),
        LayoutFormat::Svg => svg(),
        LayoutFormat::Png => {
            let texts = labels.iter().map(String::as_str).chain([instance.name()]);
            let missing = texts.filter(|text| !text.is_ascii()).find_map(|text| check_glyphs(text).err());
            let warning =
                missing.map(|error| format!("{error}, so the PNG cannot show it; install one, or write an SVG"));
            return Ok(Rendered { bytes: svg_to_png(&svg(), 1.5)?, warning });
        }
    };
    Ok(Rendered { bytes: text.into_bytes(), warning: None })
}

/// Rounds a profit for people to read: to six significant digits, but never before the point.
pub fn six_digits(value: f64) -> f64 {
    if value.abs() >= 1e5 { value.round() } else { format!("{value:.5e}").parse().unwrap_or(value) }
}

fn caption(name: &str, solution: &Solution) -> String {
    let standing = match solution.upper_bound {
        _ if solution.optimal => ", proven optimal".into(),
        Some(bound) => format!(", upper bound {}", six_digits(bound)),
        None => String::new(),
    };
    let Solution { algorithm, model, profit, .. } = solution;
    format!("{name}\n{algorithm}, {model} contacts: profit {}{standing}", six_digits(*profit)).trim_start().into()
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_digit_before_the_point_is_lost() {
        assert_eq!(
            [10_000_000_013.0, 1_234_567.4, 0.123_456_78].map(super::six_digits),
            [10_000_000_013.0, 1_234_567.0, 0.123_457]
        );
    }
}
