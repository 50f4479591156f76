//! Layouts as JSON.

use std::fmt;

use super::assemble::BoxRecord;
use super::fields::{self, Field};
use super::json::{Document, Number, Quoted, VERSION, write_list};
use super::placer::Placer;
use super::{FormatError, StoredLayout};
use crate::{Instance, Length, Solution};

/// The solution as JSON, with exact coordinates and one box a line. Nothing in it depends on the clock.
pub fn layout_to_json(instance: &Instance, solution: &Solution) -> String {
    let json = fmt::from_fn(|out| {
        let (model, algorithm) = (solution.model, Quoted(solution.algorithm));
        write!(out, "{{\"version\": {VERSION}, \"model\": \"{model}\", \"algorithm\": {algorithm},")?;
        if let Some(backend) = solution.gap_backend {
            write!(out, " \"gap_backend\": \"{}\",", backend.name())?;
        }
        let [profit, bound, guarantee] = [Some(solution.profit), solution.upper_bound, solution.guarantee].map(Number);
        write!(out, "\n \"profit\": {profit}, \"upper_bound\": {bound}, \"optimal\": {},", solution.optimal)?;
        write!(out, " \"guarantee\": {guarantee},")?;
        if solution.guarantee_in_expectation && solution.guarantee.is_some() {
            out.write_str(" \"guarantee_in_expectation\": true,")?;
        }
        if let Some(aspect) = solution.aspect {
            write!(out, " \"aspect\": \"{aspect}\",")?;
        }
        if solution.min_contact > Length::ZERO {
            write!(out, " \"min_contact\": {},", solution.min_contact)?;
        }
        if !solution.notes.is_empty() {
            out.write_str("\n \"notes\": ")?;
            write_list(out, &solution.notes, |out, note| write!(out, "{}", Quoted(note)))?;
            out.write_str(",")?;
        }
        out.write_str("\n \"boxes\": ")?;
        let boxes = instance.ids().iter().zip(instance.sizes()).zip(solution.layout.positions());
        write_list(out, boxes, |out, ((id, size), corner)| {
            write!(out, "{{\"id\": {}, \"x\": {}, \"y\": {},", Quoted(id), corner.x, corner.y)?;
            write!(out, " \"width\": {}, \"height\": {}}}", size.width, size.height)
        })?;
        out.write_str("}\n")
    });
    json.to_string()
}

pub(super) fn parse(text: &str, instance: &Instance) -> Result<StoredLayout, FormatError> {
    let document = Document::new(text)?;
    let root = document.root()?;
    root.refuse_newer_version()?;
    let boxes = root.raw(Field(&["boxes"]))?.ok_or_else(|| FormatError::malformed("has no list of \"boxes\""))?;
    let mut placer = Placer::new(instance);
    document.each(boxes, |object| {
        let id = object.optional(fields::ID)?.ok_or_else(|| FormatError::malformed("a box has no \"id\""))?;
        let (width, height) = (object.optional(fields::WIDTH)?, object.optional(fields::HEIGHT)?);
        let record = BoxRecord { id: &id, label: None, width: width.as_deref(), height: height.as_deref() };
        placer.place(record, object.text(fields::X)?.as_deref(), object.text(fields::Y)?.as_deref())
    })?;
    let placed = placer.finish()?;
    Ok(StoredLayout {
        model: root.parsed(Field(&["model"]), "\"proper\" or \"point\"")?,
        algorithm: root.optional(Field(&["algorithm"]))?.map(String::from),
        profit: root.parsed(Field(&["profit"]), "a number")?,
        upper_bound: root.parsed(Field(&["upper_bound"]), "a number")?,
        optimal: root.parsed(Field(&["optimal"]), "true or false")?.unwrap_or(false),
        guarantee: root.parsed(Field(&["guarantee"]), "a number")?,
        guarantee_in_expectation: root.parsed(Field(&["guarantee_in_expectation"]), "true or false")?.unwrap_or(false),
        min_contact: root.parsed(Field(&["min_contact"]), "a length")?.unwrap_or_default(),
        ..placed
    })
}
