//! Pajek's networks, as Pajek, networkx, igraph and Gephi write them.

use std::borrow::Cow;

use super::{box_count, each, expected, records, vertex};
use crate::formats::assemble::Assembler;
use crate::formats::attributes::Attributes;
use crate::formats::entries::Entries;
use crate::formats::error::offset_of;
use crate::formats::fields::PROFIT;
use crate::formats::named::{self, Node};
use crate::formats::table::split_blanks;
use crate::formats::{FormatError, number};

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Start,
    Vertices,
    Edges,
    /// A vertex and its neighbours on each line.
    Lists,
    /// With the number of values so far.
    Matrix(usize),
    /// A project's partitions, vectors and the like.
    Other,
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

pub(in crate::formats) fn parse(text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let (section, entries) = (Section::Start, Entries::default());
    let mut parser = Parser { text, assembler, section, nodes: Vec::new(), boxes: None, first_mode: None, entries };
    each(text, records(text, "%"), |line| {
        let words: Vec<Cow<'_, str>> = split_blanks(line).collect();
        let words: Vec<&str> = words.iter().map(|word| &**word).collect();
        let offset = offset_of(text, line);
        if line.starts_with('*') { parser.heading(&words, offset) } else { parser.record(&words, line, offset) }
    })?;
    if parser.section == Section::Start {
        return Err(FormatError::malformed("has no *Vertices line"));
    }
    parser.end_section()?;
    parser.entries.finish(text, parser.assembler)
}

impl Parser<'_, '_> {
    fn heading(&mut self, words: &[&str], offset: usize) -> Result<(), FormatError> {
        self.end_section()?;
        self.section = match (words[0].to_lowercase().as_str(), self.section) {
            ("*network", Section::Start) => Section::Start,
            ("*vertices", Section::Start) => {
                let count = box_count(words.get(1).unwrap_or(&""))?;
                self.first_mode = words.get(2).and_then(|first| first.parse().ok()).filter(|&first| first < count);
                self.nodes =
                    (1..=count).map(|number| Node { id: number.to_string(), offset, ..Node::default() }).collect();
                Section::Vertices
            }
            (_, Section::Start) => return Err(expected("*Vertices", words[0])),
            ("*vertices", Section::Other) => Section::Other,
            ("*network" | "*vertices", _) => {
                return Err(FormatError::several_graphs());
            }
            ("*edges" | "*arcs", _) => Section::Edges,
            ("*edgeslist" | "*arcslist", _) => Section::Lists,
            ("*matrix", _) => Section::Matrix(0),
            ("*partition" | "*vector" | "*permutation" | "*cluster" | "*hierarchy", _) => Section::Other,
            _ => return Err(expected("*Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix", words[0])),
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
        match (&mut self.section, words) {
            (Section::Vertices, [number, rest @ ..]) => {
                vertex(number, &self.nodes)?;
                let node = &mut self.nodes[number.parse::<usize>().unwrap_or(1) - 1];
                if std::mem::replace(&mut node.is_described, true) {
                    return Err(FormatError::malformed(format!("vertex {number} is listed twice")));
                }
                node.offset = offset;
                node.attributes.set("label", rest.first().unwrap_or(&""));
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
            (Section::Other, _) => {}
            (Section::Start, _) => return Err(expected("*Vertices", line)),
            _ => return Err(expected("two vertex numbers", line)),
        }
        Ok(())
    }
}
