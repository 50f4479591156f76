//! Instances in Graphviz's DOT language.
//!
//! The parser is our own, so that it can place each fault, limit nesting and refuse a huge product of subgraphs early.

mod lexer;
mod parser;

use super::FormatError;
use super::assemble::{Assembler, BoxRecord};
use super::fields::{HEIGHT, LABEL, WIDTH};

const POINTS_PER_INCH: f64 = 72.0;

pub(super) fn looks_like_dot(text: &str) -> bool {
    lexer::Lexer::new(text).and_then(|mut lexer| parser::skip_heading(&mut lexer)).is_ok()
}

pub(super) fn parse(text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let graph = parser::parse(text, assembler)?;
    let sized = graph.nodes.iter().any(|node| node.attributes.get(WIDTH).or(node.attributes.get(HEIGHT)).is_some());
    for node in &graph.nodes {
        let label = node.attributes.get(LABEL).map(|label| resolve_escapes(label, &node.id));
        let mut record = BoxRecord {
            id: &node.id,
            label: label.as_deref(),
            width: node.attributes.get(WIDTH),
            height: node.attributes.get(HEIGHT),
        };
        // DOT gives sizes in inches and often only one side, whereas labels are measured in points.
        let incomplete = sized && (record.width.is_none() || record.height.is_none());
        let measured = incomplete.then(|| assembler.measure(record.id, record.label)).transpose();
        let inches = measured
            .map_err(|error| error.at(text, node.offset))?
            .map(|size| [size.width, size.height].map(|side| format!("{:.3}", side.to_f64() / POINTS_PER_INCH)));
        if let Some([width, height]) = &inches {
            record.width.get_or_insert(width);
            record.height.get_or_insert(height);
        }
        assembler.add_box(record).map_err(|error| error.at(text, node.offset))?;
    }
    graph.edges.iter().try_for_each(|edge| {
        let [source, target] = edge.ends.map(|end| &graph.nodes[end as usize].id);
        assembler.add_edge(source, target, edge.profit.as_deref()).map_err(|error| error.at(text, edge.offset))
    })
}

fn resolve_escapes(label: &str, id: &str) -> String {
    let mut resolved = String::new();
    let mut letters = label.chars();
    while let Some(letter) = letters.next() {
        match if letter == '\\' { letters.next() } else { None } {
            Some('n' | 'l' | 'r') => resolved.push('\n'),
            Some('N') => resolved.push_str(id),
            escaped => resolved.push(escaped.unwrap_or(letter)),
        }
    }
    resolved.trim_end().into()
}
