//! The entry points that choose a reader.

use std::path::Path;
use std::str::FromStr;

use super::assemble::Assembler;
use super::error::file_name;
use super::{DecimalMark, Encoding, FormatError, StoredLayout, read_text};
use super::{dot, edge_list, graphml, instance_json, layout_csv, layout_json};
use crate::{Instance, Size};

/// A file format for instances.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Crown's JSON, or networkx's node-link JSON.
    Json,
    /// An edge list with commas, tabs, semicolons, bars or spaces between its cells.
    Csv,
    /// GraphML.
    Graphml,
    /// Graphviz's DOT.
    Dot,
}

impl FromStr for Format {
    type Err = String;

    /// Reads a format's name or one of its file extensions.
    fn from_str(name: &str) -> Result<Self, String> {
        match name.to_lowercase().as_str() {
            "json" | "node-link" => Ok(Self::Json),
            "csv" | "tsv" => Ok(Self::Csv),
            "graphml" => Ok(Self::Graphml),
            "dot" | "gv" => Ok(Self::Dot),
            _ => Err(format!("unknown format {name:?}; use json, csv, tsv, graphml or dot")),
        }
    }
}

impl Format {
    fn of_content(text: &str) -> Result<Self, FormatError> {
        match text.trim_start().chars().next() {
            None => Err(FormatError::malformed("is empty")),
            Some('{' | '[') => Ok(Self::Json),
            Some('<') => Ok(Self::Graphml),
            _ if dot::looks_like_dot(text) => Ok(Self::Dot),
            _ => Ok(Self::Csv),
        }
    }

    fn of_path(path: &Path) -> Option<Self> {
        path.extension()?.to_str()?.parse().ok()
    }
}

/// Gives the size of a box that shows a label.
pub type Measure<'a> = dyn Fn(&str) -> Size + 'a;

/// How to read a file. Start from `ReadOptions::default()` and assign fields.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct ReadOptions<'a> {
    /// The instance's format, or `None` to go by its extension or else its content.
    pub format: Option<Format>,
    /// A CSV or TSV file that lists all boxes. Its sizes replace any in the instance.
    pub boxes: Option<&'a Path>,
    /// The character encoding, or `None` to detect it.
    pub encoding: Option<Encoding>,
    /// The decimal mark of CSV and TSV files, or `None` to detect it.
    pub decimal_mark: Option<DecimalMark>,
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
    let options = ReadOptions { format: options.format.or(Format::of_path(path)), ..*options };
    let mut loaded = assemble(&decoded.text, Some(path), &options).map_err(|error| error.in_file(path))?;
    loaded.warnings.splice(..0, decoded.warning);
    if let Some(stem) = path.file_stem().filter(|&stem| loaded.instance.name().is_empty() && stem != "-") {
        loaded.instance = loaded.instance.with_name(stem.to_string_lossy());
    }
    Ok(loaded)
}

/// Reads an instance from text.
pub fn parse_instance(text: &str, options: &ReadOptions<'_>) -> Result<Loaded, FormatError> {
    assemble(text, None, options)
}

fn assemble(text: &str, path: Option<&Path>, options: &ReadOptions<'_>) -> Result<Loaded, FormatError> {
    let format = Format::of_content(text).map(|guess| options.format.unwrap_or(guess))?;
    let mut assembler = Assembler::new(options.measure);
    let mut warnings = Vec::new();
    let mut collect_warnings = |assembler: &mut Assembler<'_>, path: Option<&Path>| {
        let prefix = path.map(|path| file_name(path) + ": ").unwrap_or_default();
        warnings.extend(assembler.take_warnings().iter().map(|warning| format!("{prefix}{warning}")));
    };
    let mut decoding_warning = None;
    if let Some(path) = options.boxes {
        let decoded = read_text(path, options.encoding)?;
        edge_list::parse_boxes(&decoded.text, options.decimal_mark, &mut assembler)
            .map_err(|error| error.in_file(path))?;
        decoding_warning = decoded.warning;
        collect_warnings(&mut assembler, Some(path));
        assembler.close_boxes();
    }
    match format {
        Format::Json => instance_json::parse(text, &mut assembler)?,
        Format::Csv => edge_list::parse_edges(text, options.decimal_mark, &mut assembler)?,
        Format::Graphml => graphml::parse(text, &mut assembler)?,
        Format::Dot => dot::parse(text, &mut assembler)?,
    }
    if !assembler.has_edges() {
        assembler.warn("has no edges, so no layout earns anything");
    }
    collect_warnings(&mut assembler, path);
    warnings.splice(..0, decoding_warning);
    Ok(Loaded { warnings, ..assembler.finish() })
}

/// Reads a layout of `instance` from a JSON or CSV file, or from standard input if `path` is `-`.
///
/// Of the `options`, the encoding and the decimal mark apply.
pub fn read_layout(path: &Path, instance: &Instance, options: &ReadOptions<'_>) -> Result<StoredLayout, FormatError> {
    let text = read_text(path, options.encoding)?.text;
    layout(&text, Format::of_path(path), instance, options.decimal_mark).map_err(|error| error.in_file(path))
}

/// Reads a layout of `instance` from JSON or CSV text. It must place every box once; all claims are optional.
pub fn parse_layout(text: &str, instance: &Instance) -> Result<StoredLayout, FormatError> {
    layout(text, None, instance, None)
}

fn layout(
    text: &str,
    format: Option<Format>,
    instance: &Instance,
    mark: Option<DecimalMark>,
) -> Result<StoredLayout, FormatError> {
    match Format::of_content(text).map(|guess| format.unwrap_or(guess))? {
        Format::Json => layout_json::parse(text, instance),
        Format::Csv => layout_csv::parse(text, instance, mark),
        Format::Graphml | Format::Dot => Err(FormatError::malformed("is not a layout in JSON or CSV")),
    }
}
