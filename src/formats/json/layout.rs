//! Reading layouts from JSON.

use super::VERSION;
use super::document::Document;
use crate::formats::assemble::BoxRecord;
use crate::formats::fields::{self, Field};
use crate::formats::placer::Places;
use crate::formats::{FormatError, StoredLayout};

/// Hands the boxes to `placer`, and returns the claims.
pub(in crate::formats) fn parse(text: &str, placer: &mut impl Places) -> Result<StoredLayout, FormatError> {
    let document = Document::new(text)?;
    let root = document.root()?;
    root.version(VERSION)?;
    let boxes = root.raw(Field(&["boxes"]))?.ok_or_else(|| FormatError::malformed("has no list of \"boxes\""))?;
    document.each(boxes, |object| {
        let id = object.optional(fields::ID)?.ok_or_else(|| FormatError::malformed("a box has no \"id\""))?;
        let (width, height) = (object.optional(fields::WIDTH)?, object.optional(fields::HEIGHT)?);
        let record = BoxRecord { id: &id, label: None, width: width.as_deref(), height: height.as_deref() };
        placer.place(record, object.text(fields::X)?.as_deref(), object.text(fields::Y)?.as_deref())
    })?;
    Ok(StoredLayout {
        model: root.parsed(Field(&["model"]), "\"proper\" or \"point\"")?,
        algorithm: root.optional(Field(&["algorithm"]))?.map(String::from),
        profit: root.parsed(Field(&["profit"]), "a number")?,
        upper_bound: root.parsed(Field(&["upper_bound"]), "a number")?,
        optimal: root.parsed(Field(&["optimal"]), "true or false")?.unwrap_or(false),
        guarantee: root.parsed(Field(&["guarantee"]), "a number")?,
        guarantee_in_expectation: root.parsed(Field(&["guarantee_in_expectation"]), "true or false")?.unwrap_or(false),
        min_contact: root.parsed(Field(&["min_contact"]), "a length")?.unwrap_or_default(),
        ..StoredLayout::default()
    })
}
