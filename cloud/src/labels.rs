//! Sizes for boxes that only have a label.

use std::cell::RefCell;
use std::path::Path;

use max_crown::Size;
use max_crown::formats::{self, FormatError, Loaded, ReadOptions};
use unicode_normalization::char::is_combining_mark;

use crate::font::{Face, Shaper};

const FONT_SIZE: f32 = 14.0;
const LINE_HEIGHT: i32 = 16;
const PADDING: i32 = 4;

/// Measures labels in the embedded DejaVu Sans at 14 units.
///
/// A character that this font lacks counts as one em, so that sizes never depend on the fonts that are installed.
pub(crate) struct LabelRuler(RefCell<Shaper>);

impl Default for LabelRuler {
    fn default() -> Self {
        Self(RefCell::new(Shaper::new(Face::regular().clone())))
    }
}

impl LabelRuler {
    /// The size, in whole units, of a padded box around `label`, which may have several lines.
    pub fn measure(&self, label: &str) -> Size {
        let width = (self.width_in_ems(label) * FONT_SIZE).ceil() as i32;
        let height = LINE_HEIGHT.saturating_mul(label.lines().count().max(1) as i32);
        Size::from_units(width.saturating_add(2 * PADDING), height.saturating_add(2 * PADDING))
    }

    /// The width of the longest line.
    pub fn width_in_ems(&self, label: &str) -> f32 {
        let mut shaper = self.0.borrow_mut();
        let width = |line: &str| {
            let (known, unknown): (String, String) = line.chars().partition(|&letter| shaper.face.maps(letter));
            let squares = unknown.chars().filter(|&letter| !is_combining_mark(letter)).count();
            shaper.shape(&known, None).advance / shaper.face.em() + squares as f32
        };
        label.lines().map(width).fold(0.0, f32::max)
    }
}

/// Reads an instance file of any format, and measures the boxes that have no size from their labels.
///
/// # Errors
///
/// As for [`formats::read_instance`].
pub fn read_instance(path: &Path) -> Result<Loaded, FormatError> {
    read_instance_with(path, ReadOptions::default())
}

/// Like [`read_instance`], with options such as a box file or a format.
///
/// # Errors
///
/// As for [`formats::read_instance`].
pub fn read_instance_with(path: &Path, options: ReadOptions<'_>) -> Result<Loaded, FormatError> {
    measuring(options, |options| formats::read_instance(path, options))
}

/// Like [`read_instance_with`], from text.
///
/// # Errors
///
/// As for [`formats::parse_instance`].
pub fn parse_instance_with(text: &str, options: ReadOptions<'_>) -> Result<Loaded, FormatError> {
    measuring(options, |options| formats::parse_instance(text, options))
}

/// Like [`formats::for_each_instance`], and measures the boxes that have no size from their labels.
///
/// # Errors
///
/// As for [`formats::for_each_instance`].
pub fn for_each_instance_with(
    path: &Path,
    options: ReadOptions<'_>,
    take: impl FnMut(Option<usize>, Loaded),
) -> Result<(), FormatError> {
    measuring(options, |options| formats::for_each_instance(path, options, take))
}

fn measuring<T>(options: ReadOptions<'_>, read: impl FnOnce(&ReadOptions<'_>) -> T) -> T {
    let ruler = std::cell::LazyCell::new(LabelRuler::default);
    let measure = |label: &str| ruler.measure(label);
    let mut options = options;
    options.measure = Some(&measure);
    read(&options)
}
