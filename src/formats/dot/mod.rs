//! Instances in Graphviz's DOT language.
//!
//! The parser is our own, so that it can place each fault, limit nesting and refuse a huge product of subgraphs early.

mod graph;
mod label;
mod lexer;
mod parser;

use rustc_hash::FxHashMap;

use self::graph::{Graph, Node};
use self::label::Template;
use super::assemble::{Assembler, BoxRecord};
use super::error::excerpt;
use super::fields::{Field, HEIGHT, LABEL, WIDTH};
use super::remarks::Tally;
use super::{Cause, FormatError, MAX_TOTAL_LABEL_BYTES, number};

const POINTS_PER_INCH: f64 = 72.0;
/// Graphviz's default, at which labels are measured too.
const FONT_SIZE: f64 = 14.0;
const REGULAR_SHAPES: [&str; 6] = ["square", "circle", "doublecircle", "Msquare", "Mcircle", "point"];

pub(super) fn looks_like_dot(text: &str) -> bool {
    lexer::Lexer::new(text).and_then(|mut lexer| parser::heading(&mut lexer)).is_ok()
}

pub(super) fn parse(text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let graph = parser::parse(text, assembler)?;
    let (templates, template_by_node) = templates(&graph)?;
    let in_inches = graph.nodes.iter().any(|node| sides(node) != [None; 2]);
    let (mut boxes, mut too_small) = (Vec::new(), Tally::default());
    for (node, template) in graph.nodes.iter().zip(template_by_node) {
        let label = template.map(|index| templates[index].fill(&node.id));
        let added = add_box(node, label.as_deref(), in_inches, assembler);
        boxes.push(added.map_err(|error| error.at(text, node.offset))?);
        if assembler.takes_sizes() && would_grow(node, label.as_deref().unwrap_or(&node.id), assembler) {
            too_small.add(|| {
                format!("box {} keeps its size, which Graphviz would grow to fit its label", excerpt(&node.id))
            });
        }
    }
    assembler.warn(too_small.warning());
    graph.add_edges(&boxes, text, assembler)
}

/// The distinct labels, and each node's. Their total size is checked before any is copied or measured.
fn templates(graph: &Graph) -> Result<(Vec<Template>, Vec<Option<usize>>), FormatError> {
    let (mut templates, mut by_address, mut by_node, mut total) = (Vec::new(), FxHashMap::default(), Vec::new(), 0);
    for node in &graph.nodes {
        let is_record = matches!(style(node, &["shape"]), Some("record" | "Mrecord"));
        let index = node.attributes.get(LABEL).map(|label| {
            *by_address.entry((label.as_ptr(), is_record)).or_insert_with(|| {
                templates.push(Template::new(label, &graph.name, is_record));
                templates.len() - 1
            })
        });
        total += index.map_or(0, |index| templates[index].size(&node.id));
        if total > MAX_TOTAL_LABEL_BYTES {
            return Err(Cause::LabelsTooLarge.into());
        }
        by_node.push(index);
    }
    Ok((templates, by_node))
}

fn style<'a>(node: &'a Node, name: &'static [&'static str]) -> Option<&'a str> {
    node.attributes.get(Field(name))
}

fn is_on(value: Option<&str>) -> bool {
    value.is_some_and(|value| ["true", "yes", "1", "shape"].iter().any(|on| value.eq_ignore_ascii_case(on)))
}

/// The width and height as written. Zero leaves a side to the label, and a regular shape has the longer side twice.
fn sides(node: &Node) -> [Option<&str>; 2] {
    let sides = [WIDTH, HEIGHT].map(|field| node.attributes.get(field).filter(|side| number::float(side) != Some(0.0)));
    if !is_on(style(node, &["regular"]))
        && !style(node, &["shape"]).is_some_and(|shape| REGULAR_SHAPES.contains(&shape))
    {
        return sides;
    }
    // What is no number comes out on top, to be refused.
    let length = |side: &&str| number::float(side).unwrap_or(f64::INFINITY);
    [sides.into_iter().flatten().max_by(|a, b| length(a).total_cmp(&length(b))); 2]
}

/// The node's font size as a multiple of the default. Graphviz takes at least one point.
fn font_scale(node: &Node) -> f64 {
    style(node, &["fontsize"]).and_then(number::float).map_or(1.0, |size| size.max(1.0) / FONT_SIZE)
}

/// DOT gives sizes in inches and often only one side, whereas labels are measured in points.
fn add_box(
    node: &Node,
    label: Option<&str>,
    in_inches: bool,
    assembler: &mut Assembler<'_>,
) -> Result<usize, FormatError> {
    let [width, height] = sides(node);
    let record = BoxRecord { id: &node.id, label, width, height };
    let scale = font_scale(node) / if in_inches { POINTS_PER_INCH } else { 1.0 };
    if width.is_some() && height.is_some() || scale == 1.0 && !in_inches || !assembler.takes_sizes() {
        return assembler.add_box(record);
    }
    let size = assembler.measure(&node.id, label.filter(|label| !label.is_empty()))?;
    let [wide, high] = [size.width, size.height].map(|side| format!("{:.3}", (side.to_f64() * scale).max(0.001)));
    let index = assembler.add_box(BoxRecord { width: width.or(Some(&wide)), height: height.or(Some(&high)), ..record });
    assembler.remarks.any_size = in_inches;
    index
}

/// Whether a side that is only a minimum for Graphviz is too short for the label.
fn would_grow(node: &Node, label: &str, assembler: &mut Assembler<'_>) -> bool {
    let [width, height] = sides(node).map(|side| side.and_then(number::float).unwrap_or(f64::INFINITY));
    let scale = font_scale(node) / POINTS_PER_INCH;
    let fits = |wide: f64, high: f64| wide * scale <= width && high * scale <= height;
    // No letter is two ems wide, which spares most labels the measuring.
    let generous = |count: usize| 2.0 * FONT_SIZE * (count + 1) as f64;
    let is_exempt = is_on(style(node, &["fixedsize"])) || style(node, &["shape"]) == Some("point");
    if is_exempt || fits(generous(label.len()), generous(label.lines().count())) {
        return false;
    }
    assembler.size_of(label).is_some_and(|size| !fits(size.width.to_f64(), size.height.to_f64()))
}
