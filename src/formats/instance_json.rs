//! Instances as JSON: Crown's own form, and networkx's node-link form.

use std::borrow::Cow;
use std::fmt;

use super::FormatError;
use super::assemble::{Assembler, BoxRecord};
use super::error::excerpt;
use super::fields::{self, Field};
use super::json::{Document, Number, Object, Quoted, VERSION, write_list};
use crate::{ContactModel, Instance, KnownOptimum};

const BOXES: Field = Field(&["boxes", "nodes", "vertices"]);
const EDGES: Field = Field(&["edges", "links"]);
const NAME: Field = Field(&["name"]);

/// The instance as JSON, with one box or edge a line.
pub fn instance_to_json(instance: &Instance) -> String {
    let id = |index: usize| Quoted(&instance.ids()[index]);
    let json = fmt::from_fn(|out| {
        writeln!(out, "{{\"version\": {VERSION}, \"name\": {},", Quoted(instance.name()))?;
        let known = |model| Some(format!("\"{model}\": {}", Number(Some(instance.known_optimum().get(model)?))));
        let optima: Vec<String> = ContactModel::ALL.into_iter().filter_map(known).collect();
        if !optima.is_empty() {
            writeln!(out, " \"optimum\": {{{}}},", optima.join(", "))?;
        }
        out.write_str(" \"boxes\": ")?;
        write_list(out, instance.sizes().iter().enumerate(), |out, (index, size)| {
            write!(out, "{{\"id\": {}, \"width\": {}, \"height\": {}}}", id(index), size.width, size.height)
        })?;
        out.write_str(",\n \"edges\": ")?;
        write_list(out, instance.edges(), |out, edge| {
            let (source, target, profit) = (id(edge.source), id(edge.target), Number(Some(edge.profit)));
            write!(out, "{{\"source\": {source}, \"target\": {target}, \"profit\": {profit}}}")
        })?;
        out.write_str("}\n")
    });
    json.to_string()
}

pub(super) fn parse(text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let document = Document::new(text)?;
    let root = document.root()?;
    root.refuse_newer_version()?;
    let boxes = root.raw(BOXES)?.ok_or_else(|| FormatError::malformed("has no list of \"boxes\" or \"nodes\""))?;
    // Old releases of networkx, and d3, refer to nodes by position. That is unmistakable if no id is a number.
    let mut positional = root.raw(Field(&["nodes"]))?.map(|_| Vec::new());
    document.each(boxes, |object| {
        let id = add_box(object, assembler)?;
        match &mut positional {
            Some(ids) if id.parse::<usize>().is_err() => ids.push(id),
            _ => positional = None,
        }
        Ok(())
    })?;
    let positional = positional.unwrap_or_default();

    let other_list = root.0.iter().find(|(key, value)| value.get().starts_with('[') && !BOXES.matches(key.as_ref()));
    match (root.raw(EDGES)?, other_list) {
        (Some(edges), _) => document.each(edges, |object| add_edge(object, &positional, assembler))?,
        (None, Some((key, _))) => {
            let message = format!("has a list {}, but none of \"edges\" or \"links\"", excerpt(key.as_ref()));
            return Err(FormatError::malformed(message));
        }
        (None, None) => {}
    }

    let graph = root.raw(Field(&["graph"]))?.and_then(|graph| document.object(graph).ok());
    let name = root.optional(NAME)?.or(graph.map_or(Ok(None), |graph| graph.optional(NAME))?);
    assembler.name = name.unwrap_or_default().into();
    if let Some(value) = root.raw(Field(&["optimum"]))?.filter(|value| value.get() != "null") {
        assembler.optimum = known_optimum(&document.object(value)?)?;
    }
    Ok(())
}

fn add_box<'a>(object: &Object<'a>, assembler: &mut Assembler<'_>) -> Result<Cow<'a, str>, FormatError> {
    let id = object.optional(fields::ID)?.ok_or_else(|| FormatError::malformed("a box has no \"id\""))?;
    let (label, width, height) =
        (object.optional(fields::LABEL)?, object.text(fields::WIDTH)?, object.text(fields::HEIGHT)?);
    let record = BoxRecord { id: &id, label: label.as_deref(), width: width.as_deref(), height: height.as_deref() };
    assembler.add_box(record).map(|()| id)
}

fn add_edge(
    object: &Object<'_>,
    positional: &[Cow<'_, str>],
    assembler: &mut Assembler<'_>,
) -> Result<(), FormatError> {
    let (source, target) = Assembler::ends(object.optional(fields::SOURCE)?, object.optional(fields::TARGET)?)?;
    let at = |end: &str| positional.get(end.parse::<usize>().ok()?);
    let (source, target) = at(&source).zip(at(&target)).unwrap_or((&source, &target));
    let profit = object.text(fields::PROFIT)?;
    if profit.is_none() && object.0.len() > 2 {
        let is_end = |key: &str| fields::SOURCE.matches(key) || fields::TARGET.matches(key);
        for (key, value) in object.0.iter().filter(|(key, _)| !is_end(key.as_ref())) {
            assembler.note_unread(key.as_ref(), value.get());
        }
    }
    assembler.add_edge(source, target, profit.as_deref())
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
