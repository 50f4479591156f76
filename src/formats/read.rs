//! The entry points that choose a reader.

use std::path::Path;

use super::assemble::Assembler;
use super::error::file_name;
use super::{Encoding, FormatError, StoredLayout, instance_json, layout_json, read_text};
use crate::{Instance, Size};

/// Gives the size of a box that shows a label.
pub type Measure<'a> = dyn Fn(&str) -> Size + 'a;

/// How to read a file. Start from `ReadOptions::default()` and assign fields.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct ReadOptions<'a> {
    /// The character encoding, or `None` to detect it.
    pub encoding: Option<Encoding>,
    /// Sizes the boxes that have no size. Without it they are an error.
    pub measure: Option<&'a Measure<'a>>,
}

/// An instance from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The instance.
    pub instance: Instance,
    /// The text of each box, if the file gives any box a label other than its id.
    pub labels: Option<Vec<String>>,
    /// What was rounded, skipped or guessed.
    pub warnings: Vec<String>,
}

impl From<Instance> for Loaded {
    fn from(instance: Instance) -> Self {
        Self { instance, labels: None, warnings: Vec::new() }
    }
}

/// Reads an instance from a file, or from standard input if `path` is `-`. One without a name takes the file's.
pub fn read_instance(path: &Path, options: &ReadOptions<'_>) -> Result<Loaded, FormatError> {
    let decoded = read_text(path, options.encoding)?;
    let mut loaded = parse_instance(&decoded.text, options).map_err(|error| error.in_file(path))?;
    let own = loaded.warnings.iter().map(|warning| format!("{}: {warning}", file_name(path)));
    loaded.warnings = decoded.warning.into_iter().chain(own).collect();
    if let Some(stem) = path.file_stem().filter(|&stem| loaded.instance.name().is_empty() && stem != "-") {
        loaded.instance = loaded.instance.with_name(stem.to_string_lossy());
    }
    Ok(loaded)
}

/// Reads an instance from text.
pub fn parse_instance(text: &str, options: &ReadOptions<'_>) -> Result<Loaded, FormatError> {
    instance_json::parse(text, Assembler::new(options.measure))
}

/// Reads a layout of `instance` from a file, or from standard input if `path` is `-`.
pub fn read_layout(path: &Path, instance: &Instance, options: &ReadOptions<'_>) -> Result<StoredLayout, FormatError> {
    parse_layout(&read_text(path, options.encoding)?.text, instance).map_err(|error| error.in_file(path))
}

/// Reads a layout of `instance` from text. It must place every box once; all claims are optional.
pub fn parse_layout(text: &str, instance: &Instance) -> Result<StoredLayout, FormatError> {
    layout_json::parse(text, instance)
}
