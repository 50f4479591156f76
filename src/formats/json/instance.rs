//! Where the JSON of Crown and of other programs keeps its boxes and edges.

use serde_json::value::RawValue;

use super::document::{Document, Object};
use super::native::Native;
use super::node_link::NodeLink;
use super::space::{FRAME, OBSTACLES, SpaceReader};
use super::{SPACE_VERSION, VERSION};
use crate::KnownOptimum;
use crate::formats::FormatError;
use crate::formats::assemble::Assembler;
use crate::formats::error::excerpt;
use crate::formats::fields::Field;

const BOXES: Field = Field(&["boxes", "nodes", "vertices"]);
const EDGES: Field = Field(&["edges", "links"]);
const NAME: Field = Field(&["name"]);

pub(in crate::formats) fn parse(text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    if let Some(native) = assembler.options.columns.is_none().then(|| Native::new(text)).flatten() {
        return native.assemble(text, assembler);
    }
    let document = Document::new(text)?;
    if let Some(list) = document.root_list()? {
        return mixed_list(&document, list, assembler);
    }
    let root = document.root()?;
    // Cytoscape has its lists in `elements`, and the JSON Graph Format in `graph`.
    let inner = root.raw(Field(&["elements", "graph"]))?.filter(|_| !root.has(BOXES) && !root.has(EDGES));
    if let Some(list) = inner.filter(|inner| inner.get().starts_with('[')) {
        return mixed_list(&document, list, assembler);
    }
    let inner = inner.and_then(|inner| document.object(inner).ok());
    let lists = inner.as_ref().unwrap_or(&root);
    let is_foreign = lists.has(Field(&["nodes", "links"])) && !lists.has(Field(&["boxes"]));
    // Other programs have versions of their own.
    let version = if is_foreign { Some(VERSION as f64) } else { root.version(SPACE_VERSION)? };
    let mut space = SpaceReader::new(&document, version, is_foreign);
    refuse_foreign(lists)?;
    assembler.measures_missing_side = is_foreign;
    let mut reader = NodeLink::new(&document, is_foreign);
    let is_known = |key: &str| [BOXES, FRAME, OBSTACLES].iter().any(|field| field.matches(key));
    let other_list = lists.0.iter().find(|(key, value)| value.get().starts_with('[') && !is_known(key.as_ref()));
    match (lists.raw(BOXES)?, lists.raw(EDGES)?, other_list) {
        (None, None, _) => return Err(FormatError::malformed("has no list of \"boxes\" or \"nodes\"")),
        (None, Some(_), _) if lists.0.iter().filter(|(_, value)| value.get().starts_with('[')).count() > 1 => {
            return Err(FormatError::malformed("has several lists, but none of \"boxes\" or \"nodes\""));
        }
        (Some(_), None, Some((key, _))) => {
            let message = format!("has a list {}, but none of \"edges\" or \"links\"", excerpt(key.as_ref()));
            return Err(FormatError::malformed(message));
        }
        (boxes, edges, _) => {
            let mut add_box = |node: &_| {
                let index = reader.add_box(node, assembler)?;
                space.read_pin(node, index, assembler)
            };
            boxes.map_or(Ok(()), |boxes| document.each(boxes, &mut add_box))?;
            edges.map_or(Ok(()), |edges| reader.add_edges(edges, |_| true, assembler))?;
        }
    }

    space.finish(&root, assembler)?;
    let graph = root.raw(Field(&["graph"]))?.and_then(|graph| document.object(graph).ok());
    let name = root.optional(NAME)?.or(graph.map_or(Ok(None), |graph| graph.optional(NAME))?);
    assembler.name = name.unwrap_or_default().into();
    if let Some(value) = root.raw(Field(&["optimum"]))?.filter(|value| value.get() != "null") {
        assembler.optimum = known_optimum(&document.object(value)?)?;
    }
    Ok(())
}

/// Reads pandas's records, which are all edges, or Cytoscape's one list of nodes and edges.
fn mixed_list<'a>(
    document: &'a Document<'_>,
    list: &'a RawValue,
    assembler: &mut Assembler<'_>,
) -> Result<(), FormatError> {
    if list.get()[1..].trim_start().starts_with(['[', '"']) {
        return Err(FormatError::foreign("a JSON list without field names", "write its rows as CSV"));
    }
    let is_edge = |element: &Object<'_>| {
        let data = element.raw(Field(&["data"])).ok().flatten().and_then(|data| document.object(data).ok());
        data.is_none_or(|data| {
            data.has(Field(&["source"])) && data.has(Field(&["target"])) || !data.has(Field(&["id"]))
        })
    };
    let mut reader = NodeLink::new(document, false);
    document
        .each(list, |element| if is_edge(element) { Ok(()) } else { reader.add_box(element, assembler).map(drop) })?;
    reader.add_edges(list, is_edge, assembler)
}

fn refuse_foreign(root: &Object<'_>) -> Result<(), FormatError> {
    let is_object = |value: &RawValue| value.get().starts_with('{');
    let (name, way) = match root.raw(BOXES)? {
        Some(_) if root.has(Field(&["adjacency"])) && !root.has(EDGES) => {
            ("networkx's adjacency JSON", "write node_link_data instead")
        }
        Some(nodes) if is_object(nodes) && root.has(Field(&["nodes"])) => {
            ("in version 2 of the JSON Graph Format", "turn its nodes into a list of objects with an \"id\"")
        }
        Some(_) => return Ok(()),
        None if root.has(Field(&["objects"])) => ("Graphviz's JSON", "give the DOT file itself"),
        None if root.has(Field(&["columns", "schema"])) && root.has(Field(&["data"])) => {
            ("a table from pandas", "write it with to_csv, or with orient=\"records\"")
        }
        None if !root.0.is_empty() && !root.has(EDGES) && root.0.iter().all(|(_, value)| is_object(value)) => (
            "JSON with objects in an object",
            "write it with pandas's to_csv or orient=\"records\", or with networkx's node_link_data",
        ),
        None => return Ok(()),
    };
    Err(FormatError::foreign(name, way))
}

fn known_optimum(object: &Object<'_>) -> Result<KnownOptimum, FormatError> {
    let read = |field: Field| match object.parsed::<f64>(field, "a number")? {
        Some(value) if !(value.is_finite() && value >= 0.0) => {
            Err(FormatError::malformed(format!("the {} optimum is {value}, which no profit can be", field.0[0])))
        }
        value => Ok(value),
    };
    Ok(KnownOptimum { proper: read(Field(&["proper"]))?, point: read(Field(&["point"]))? })
}
