//! Pajek's networks, as Pajek, networkx, igraph and Gephi write them.

use std::borrow::Cow;

use super::pajek_project::{EDGE_HEADINGS, heading, is_other_object, lines};
use super::{box_count, each, expected, vertex};
use crate::formats::assemble::Assembler;
use crate::formats::attributes::Attributes;
use crate::formats::entries::Entries;
use crate::formats::error::{excerpt, offset_of};
use crate::formats::fields::PROFIT;
use crate::formats::named::{self, Node};
use crate::formats::remarks::Tally;
use crate::formats::table::split_blanks;
use crate::formats::{FormatError, number};

#[derive(Clone, Copy, PartialEq)]
enum Section {
    /// A description, or a project's partitions, vectors and the like.
    Other,
    Vertices,
    Edges,
    /// A vertex and its neighbours on each line.
    Lists,
    /// With the number of values so far.
    Matrix(usize),
}

struct Parser<'a, 'm> {
    text: &'a str,
    assembler: &'a mut Assembler<'m>,
    section: Section,
    nodes: Vec<Node>,
    /// The box of each vertex, once all vertices are known.
    boxes: Option<Vec<usize>>,
    /// In a two-mode network, the number of vertices of the first mode.
    first_mode: Option<usize>,
    entries: Entries,
}

/// Reads the `network` that is a part of `text`.
pub(in crate::formats) fn parse(text: &str, network: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let mut titles = Tally::default();
    for title in lines(text).take_while(|line| !line.starts_with('*')) {
        titles.add(|| format!("skipped the line {} above the network", excerpt(title)));
    }
    assembler.warn(titles.warning());
    let (section, entries) = (Section::Other, Entries::default());
    let mut parser = Parser { text, assembler, section, nodes: Vec::new(), boxes: None, first_mode: None, entries };
    let parsed = each(text, lines(network), |line| {
        let offset = offset_of(text, line);
        match heading(line) {
            Some((keyword, rest)) => parser.heading(&keyword, rest, line, offset),
            None if parser.section == Section::Other => Ok(()),
            None => {
                let words: Vec<Cow<'_, str>> = split_blanks(line).collect();
                parser.record(&words.iter().map(|word| &**word).collect::<Vec<_>>(), line, offset)
            }
        }
    });
    if parsed.is_err()
        && lines(network).nth(1).is_some()
        && lines(network).skip(1).all(|line| number::float(line).is_some())
    {
        return Err(FormatError::malformed(
            "is a Pajek partition or vector, with a number for each vertex, and no network",
        ));
    }
    parsed?;
    parser.end_section()?;
    parser.entries.finish(text, parser.assembler)
}

/// A vertex's label, of which `word` is the start. It may hold quotation marks that nothing marks as text.
fn label<'a>(word: &'a str, line: &'a str) -> &'a str {
    let from_word = line.trim_start_matches(|letter: char| !letter.is_whitespace()).trim_start();
    let is_cut = word.starts_with('"') && from_word.starts_with(word);
    if is_cut { from_word[1..].rsplit_once('"').map_or(&from_word[1..], |(label, _)| label) } else { word }
}

impl Parser<'_, '_> {
    fn heading(&mut self, keyword: &str, rest: &str, line: &str, offset: usize) -> Result<(), FormatError> {
        // A description may stand between a heading and its lines.
        if keyword == "*description" && self.section != Section::Other && !rest.is_empty() {
            return Ok(());
        }
        self.end_section()?;
        self.section = match keyword {
            "*vertices" if self.boxes.is_none() => {
                let mut counts = rest.split_ascii_whitespace();
                let count = box_count(counts.next().unwrap_or_default())?;
                self.first_mode = counts.next().and_then(|first| first.parse().ok()).filter(|&first| first < count);
                self.nodes =
                    (1..=count).map(|number| Node { id: number.to_string(), offset, ..Node::default() }).collect();
                Section::Vertices
            }
            "*edges" | "*arcs" => Section::Edges,
            "*edgeslist" | "*arcslist" => Section::Lists,
            "*matrix" => Section::Matrix(0),
            "*network" | "*vertices" | "*description" => Section::Other,
            _ if is_other_object(keyword) => Section::Other,
            _ => return Err(expected(&format!("one of {}", EDGE_HEADINGS.join(", ")), line)),
        };
        Ok(())
    }

    fn end_section(&mut self) -> Result<(), FormatError> {
        let (rows, columns) = self.matrix_shape();
        match self.section {
            Section::Vertices => self.boxes = Some(named::add_boxes(&self.nodes, self.text, self.assembler)?),
            Section::Matrix(count) if count != rows * columns => {
                return Err(FormatError::malformed(format!("the matrix has {count} values, not {rows} by {columns}")));
            }
            _ => {}
        }
        Ok(())
    }

    fn matrix_shape(&self) -> (usize, usize) {
        let count = self.nodes.len();
        self.first_mode.map_or((count, count), |first| (first, count - first))
    }

    fn record(&mut self, words: &[&str], line: &str, offset: usize) -> Result<(), FormatError> {
        let (rows, columns) = self.matrix_shape();
        let boxes = self.boxes.as_deref().unwrap_or_default();
        // An edge may start with the number of its relation, as in `2: 1 5`.
        let words = &words[usize::from(self.section == Section::Edges && words[0].ends_with(':'))..];
        match (&mut self.section, words) {
            (Section::Vertices, [number, rest @ ..]) => {
                vertex(number, &self.nodes)?;
                let node = &mut self.nodes[number.parse::<usize>().unwrap_or(1) - 1];
                if std::mem::replace(&mut node.is_described, true) {
                    return Err(FormatError::malformed(format!("vertex {number} is listed twice")));
                }
                node.offset = offset;
                node.attributes.set("label", rest.first().map_or("", |word| label(word, line)));
                // Coordinates and a shape may come first, so a name is only known by its spelling.
                for pair in rest.get(1..).unwrap_or_default().windows(2) {
                    if ["width", "height"].contains(&pair[0]) {
                        node.attributes.set(pair[0], pair[1]);
                    }
                }
            }
            (Section::Edges, [source, target, rest @ ..]) => {
                let ends = [*vertex(source, boxes)?, *vertex(target, boxes)?];
                let mut attributes = Attributes::default();
                // The times at which it exists come last, as in `[1-5, 9]`.
                let times = rest.iter().position(|word| word.starts_with('[') && line.ends_with(']'));
                let rest = &rest[..times.unwrap_or(rest.len())];
                // The value may be left out before parameters such as `c Red`.
                let has_value = rest.len() % 2 == 1 || rest.first().is_some_and(|first| number::float(first).is_some());
                let (value, parameters) = rest.split_at(usize::from(has_value));
                value.iter().for_each(|value| attributes.set_on_edge("weight", value, self.assembler));
                // `w` is the width of the line.
                for pair in parameters.chunks_exact(2).filter(|pair| pair[0].len() > 2) {
                    attributes.set_on_edge(pair[0], pair[1], self.assembler);
                }
                self.assembler.add_edge(ends, attributes.get(PROFIT))?;
            }
            (Section::Lists, [source, targets @ ..]) => {
                for target in targets {
                    self.assembler.add_edge([*vertex(source, boxes)?, *vertex(target, boxes)?], None)?;
                }
            }
            (Section::Matrix(count), _) => {
                for word in words {
                    if *count == rows * columns {
                        return Err(FormatError::malformed(format!(
                            "the matrix has more than {rows} by {columns} values"
                        )));
                    }
                    let ends = [boxes[*count / columns], boxes[boxes.len() - columns + *count % columns]];
                    *count += 1;
                    if !number::is_missing(word) {
                        self.entries.add(ends, self.assembler.profit(ends, Some(word))?.unwrap_or(0.0), offset)?;
                    }
                }
            }
            _ => return Err(expected("two vertex numbers", line)),
        }
        Ok(())
    }
}
