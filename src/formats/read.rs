//! The entry points that choose a reader.

use std::path::Path;

use super::assemble::Assembler;
use super::error::{excerpt, file_name};
use super::format::Part;
use super::placer::{Placer, Places, Starter};
use super::{Format, FormatError, Loaded, ReadOptions, StoredLayout, advice, instance_name, read_text_with};
use super::{detect, dot, gexf, gml, graph6, graphml, json, layout_csv, lines, table};
use crate::{Instance, Start};

/// The most graphs that a message lists by name.
const MOST_NAMED_GRAPHS: usize = 12;

/// Reads an instance from a file, or from standard input if `path` is `-`. One without a name takes the file's.
///
/// # Errors
///
/// If the file cannot be read, breaks its format's rules or a limit, or can be understood in more than one way.
pub fn read_instance(path: &Path, options: &ReadOptions<'_>) -> Result<Loaded, FormatError> {
    let decoded = read_text_with(path, options)?;
    let input = Input { text: &decoded.text, path: Some(path), warning: decoded.warning, options };
    input.single().map_err(|error| input.place(error))
}

/// Reads an instance from text.
///
/// # Errors
///
/// As for [`read_instance`].
pub fn parse_instance(text: &str, options: &ReadOptions<'_>) -> Result<Loaded, FormatError> {
    let input = Input { text, path: None, warning: None, options };
    input.single().map_err(|error| input.place(error))
}

/// Hands over every graph of a file, one at a time. Only graph6, sparse6 and Pajek files hold more than one.
///
/// Each of several graphs comes with its number, which [`ReadOptions::graph`] takes to read it again.
///
/// # Errors
///
/// As for [`read_instance`], at the first graph that has a fault.
pub fn for_each_instance(
    path: &Path,
    options: &ReadOptions<'_>,
    mut take: impl FnMut(Option<usize>, Loaded),
) -> Result<(), FormatError> {
    let decoded = read_text_with(path, options)?;
    let input = Input { text: &decoded.text, path: Some(path), warning: decoded.warning, options };
    input.each(&mut |number, loaded| take(number, loaded)).map_err(|error| input.place(error))
}

struct Input<'a> {
    text: &'a str,
    path: Option<&'a Path>,
    /// What decoding had to say.
    warning: Option<String>,
    options: &'a ReadOptions<'a>,
}

impl Input<'_> {
    fn place(&self, error: FormatError) -> FormatError {
        self.path.into_iter().fold(error.advising(self.options.advice), FormatError::in_file)
    }

    /// The format, and the graphs, of which there is at least one.
    fn survey(&self) -> Result<(Format, Vec<Part<'_>>), FormatError> {
        if self.text.trim_start().is_empty() {
            return Err(FormatError::malformed("is empty"));
        }
        let format = self.options.format.map_or_else(|| detect::format(self.text, self.path), Ok)?;
        let unnamed = |text| Part { name: "", text };
        let parts = match format {
            Format::Graph6 => graph6::graphs(self.text).map(unnamed).collect(),
            Format::Pajek => lines::pajek_project::networks(self.text)?,
            _ => vec![unnamed(self.text)],
        };
        if parts.is_empty() { Err(FormatError::malformed("holds no graph")) } else { Ok((format, parts)) }
    }

    fn single(&self) -> Result<Loaded, FormatError> {
        let (format, parts) = self.survey()?;
        self.chosen(format, &parts)
    }

    fn chosen(&self, format: Format, parts: &[Part<'_>]) -> Result<Loaded, FormatError> {
        let count = parts.len();
        if count > 1 && self.options.graph.is_none() {
            let named = parts.iter().zip(1..).take(MOST_NAMED_GRAPHS).filter(|(part, _)| !part.name.is_empty());
            let names: String = named.map(|(part, number)| format!(", {number} is {}", excerpt(part.name))).collect();
            let message = format!("has more than one graph ({count}){names}");
            return Err(FormatError::ambiguous(message).remedy(advice::GRAPH));
        }
        let number = self.options.graph.unwrap_or(1);
        if !(1..=count).contains(&number) {
            // Only reading shows whether a file of another format has several.
            if count == 1 {
                self.assemble(format, parts[0].text, None)?;
            }
            return Err(FormatError::malformed(format!("has no graph number {number}; it holds {count}")));
        }
        self.assemble(format, parts[number - 1].text, (count > 1).then_some(number))
    }

    fn each(&self, take: &mut dyn FnMut(Option<usize>, Loaded)) -> Result<(), FormatError> {
        let (format, parts) = self.survey()?;
        if parts.len() == 1 || self.options.graph.is_some() {
            let number = self.options.graph.filter(|_| parts.len() > 1);
            return self.chosen(format, &parts).map(|loaded| take(number, loaded));
        }
        for (part, number) in parts.iter().zip(1..) {
            take(Some(number), self.assemble(format, part.text, Some(number))?);
        }
        Ok(())
    }

    /// Reads the graph that is in `part` of the text.
    fn assemble(&self, format: Format, part: &str, number: Option<usize>) -> Result<Loaded, FormatError> {
        let mut assembler = Assembler::new(self.options);
        let mut warnings: Vec<String> = self.warning.iter().cloned().collect();
        let suffix = number.map(|number| format!("#{number}")).unwrap_or_default();
        if let Some(path) = self.options.boxes {
            let decoded = read_text_with(path, self.options)?;
            table::parse_boxes(&decoded.text, &mut assembler).map_err(|error| error.in_file(path))?;
            warnings.extend(decoded.warning);
            warnings.extend(assembler.take_warnings().iter().map(|text| format!("{}: {text}", file_name(path))));
            assembler.close_boxes();
        }
        assembler.measures_missing_side =
            matches!(format, Format::Graphml | Format::Gml | Format::Gexf | Format::Pajek);
        match format {
            Format::Json => json::parse_instance(part, &mut assembler),
            Format::Csv | Format::EdgeList | Format::Matrix => table::parse_graph(part, format, &mut assembler),
            Format::Graphml => graphml::parse(part, &mut assembler),
            Format::Dot => dot::parse(part, &mut assembler),
            Format::Gml => gml::parse(part, &mut assembler),
            Format::Gexf => gexf::parse(part, &mut assembler),
            Format::Graph6 => graph6::parse(part, &mut assembler).map_err(|error| error.at_part(self.text, part)),
            Format::Pajek => lines::pajek::parse(self.text, part, &mut assembler),
            Format::MatrixMarket => lines::matrix_market::parse(part, &mut assembler),
            Format::Dimacs => lines::small::parse_dimacs(part, &mut assembler),
            Format::AdjacencyList => lines::small::parse_adjacency_list(part, &mut assembler),
            Format::Tgf => lines::small::parse_tgf(part, &mut assembler),
            Format::Lgl => lines::small::parse_lgl(part, &mut assembler),
        }?;
        assembler.check_edges()?;
        let prefix = self.path.map(|path| format!("{}{suffix}: ", file_name(path))).unwrap_or_default();
        warnings.extend(assembler.take_warnings().iter().map(|text| format!("{prefix}{text}")));
        let mut loaded = Loaded { warnings, ..assembler.finish()? };
        if let Some(path) = self.path.filter(|_| loaded.instance.name().is_empty()) {
            loaded.instance = loaded.instance.with_name(instance_name(path) + &suffix);
        }
        Ok(loaded)
    }
}

/// Reads a layout of `instance` from a JSON or CSV file, or from standard input if `path` is `-`.
///
/// Of the `options`, the encoding, the decimal mark and the advice apply.
///
/// # Errors
///
/// If the file cannot be read, or as for [`parse_layout`].
pub fn read_layout(path: &Path, instance: &Instance, options: &ReadOptions<'_>) -> Result<StoredLayout, FormatError> {
    read_places(path, Placer::new(instance), options)
}

/// Reads a layout from a JSON or CSV file as a start, whatever instance it belongs to. Its claims are left out.
///
/// # Errors
///
/// If the file cannot be read, or as for [`parse_start`].
pub fn read_start(path: &Path, options: &ReadOptions<'_>) -> Result<Start, FormatError> {
    read_places(path, Starter::default(), options)
}

/// Reads a start from JSON or CSV text.
///
/// # Errors
///
/// If the text is no layout, or places a box twice.
pub fn parse_start(text: &str) -> Result<Start, FormatError> {
    places(text, None, Starter::default(), &ReadOptions::default())
}

/// Reads a layout of `instance` from JSON or CSV text. All claims are optional.
///
/// Coordinates are rounded to nine decimals, which [`StoredLayout::rounded`] counts.
///
/// # Errors
///
/// If the text is no layout, or does not place every box of the instance once and in its size.
pub fn parse_layout(text: &str, instance: &Instance) -> Result<StoredLayout, FormatError> {
    places(text, None, Placer::new(instance), &ReadOptions::default())
}

fn read_places<P: Places>(path: &Path, into: P, options: &ReadOptions<'_>) -> Result<P::Finished, FormatError> {
    let text = read_text_with(path, options)?.text;
    let format = Format::of_path(path).filter(|format| matches!(format, Format::Json | Format::Csv));
    places(&text, format, into, options).map_err(|error| error.in_file(path).advising(options.advice))
}

fn places<P: Places>(
    text: &str,
    format: Option<Format>,
    mut into: P,
    options: &ReadOptions<'_>,
) -> Result<P::Finished, FormatError> {
    if text.trim_start().is_empty() {
        return Err(FormatError::malformed("is empty"));
    }
    let claims = match format.unwrap_or_else(|| detect::of_content(text)) {
        Format::Json => json::parse_layout(text, &mut into),
        Format::Csv => layout_csv::parse(text, &mut into, options),
        _ => Err(FormatError::malformed("is not a layout in JSON or CSV")),
    };
    into.finish(claims?)
}
