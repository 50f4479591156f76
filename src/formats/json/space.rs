//! The frame, obstacles and pins of Crown's own JSON.

use serde_json::value::RawValue;

use super::SPACE_VERSION;
use super::document::{Document, Object};
use crate::formats::FormatError;
use crate::formats::assemble::Assembler;
use crate::formats::error::excerpt;
use crate::formats::fields::{Field, HEIGHT, WIDTH, X, Y};
use crate::formats::placer::nearest;
use crate::{Instance, Length, Point, Rect, Size};

pub(super) const FRAME: Field = Field(&["frame"]);
pub(super) const OBSTACLES: Field = Field(&["obstacles"]);
const PIN: Field = Field(&["pin"]);

pub(super) struct SpaceReader<'a> {
    document: &'a Document<'a>,
    version: Option<f64>,
    is_foreign: bool,
    /// The keys that were there and were not read.
    unread: Vec<&'static str>,
}

impl<'a> SpaceReader<'a> {
    pub fn new(document: &'a Document<'a>, version: Option<f64>, is_foreign: bool) -> Self {
        Self { document, version, is_foreign, unread: Vec::new() }
    }

    /// The field's value if it counts. Version 1 left these keys to its users, and so does a file without a version
    /// unless the value has the key `telling`.
    fn stated<'o>(
        &mut self,
        object: &Object<'o>,
        field: Field,
        telling: &str,
    ) -> Result<Option<&'o RawValue>, FormatError> {
        let Some(value) = object.raw(field)?.filter(|value| !["null", "[]"].contains(&value.get())) else {
            return Ok(None);
        };
        let counts = self
            .version
            .map_or(value.get().contains(&format!("{telling:?}")), |version| version == SPACE_VERSION as f64);
        if !counts && !self.unread.contains(&field.0[0]) {
            self.unread.push(field.0[0]);
        }
        Ok(counts.then_some(value))
    }

    pub fn read_pin(
        &mut self,
        node: &Object<'_>,
        index: usize,
        assembler: &mut Assembler<'_>,
    ) -> Result<(), FormatError> {
        if let Some(value) = self.stated(node, PIN, "x")? {
            let [x, y] = self.members(value, &format!("the pin of box {:?}", assembler.builder.id(index)), [X, Y])?;
            assembler.space.pins.insert(index, Point::new(x, y));
        }
        Ok(())
    }

    /// Reads the frame and the obstacles, and warns of what was not read.
    pub fn finish(mut self, root: &Object<'_>, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
        if let Some(value) = self.stated(root, FRAME, "width")? {
            let [width, height] = self.members(value, "the frame", [WIDTH, HEIGHT])?;
            assembler.space.frame = Some(Size::new(width, height));
        }
        if let Some(list) = self.stated(root, OBSTACLES, "width")? {
            let obstacles = &mut assembler.space.obstacles;
            self.document.each(list, |obstacle| {
                let name = format!("obstacle {}", obstacles.len() + 1);
                let [x, y, width, height] = lengths(obstacle, &name, [X, Y, WIDTH, HEIGHT])?;
                obstacles.push(Rect::at(Point::new(x, y), Size::new(width, height)));
                Ok(())
            })?;
        }
        let needs = if self.is_foreign { "a list of \"boxes\" and " } else { "" };
        assembler.warn(self.unread.iter().map(|key| format!("ignored {key:?}, which needs {needs}\"version\": 2")));
        Ok(())
    }

    fn members<const N: usize>(
        &self,
        value: &RawValue,
        name: &str,
        fields: [Field; N],
    ) -> Result<[Length; N], FormatError> {
        let keys = fields.map(|field| format!("{:?}", field.0[0])).join(" and ");
        let found = match self.document.object(value) {
            Ok(object) => lengths(&object, name, fields),
            Err(_) => Err(FormatError::malformed(format!(
                "{name} is {}, but must be an object with {keys}",
                excerpt(value.get())
            ))),
        };
        found.map_err(|error| self.document.placed(error, value))
    }
}

fn lengths<const N: usize>(object: &Object<'_>, name: &str, fields: [Field; N]) -> Result<[Length; N], FormatError> {
    let mut lengths = [Length::ZERO; N];
    for (length, field) in lengths.iter_mut().zip(fields) {
        let key = field.0[0];
        let text = object.optional(field)?.ok_or_else(|| FormatError::malformed(format!("{name} has no {key:?}")))?;
        let refuse = |fault: String| FormatError::malformed(format!("{name}: its {key} {} {fault}", excerpt(&text)));
        (*length, _) = nearest(text.trim()).map_err(|error| refuse(error.to_string()))?;
        if ["width", "height"].contains(&key) && *length <= Length::ZERO {
            return Err(refuse("is not above 0".into()));
        }
        if !(-Instance::MAX_SIDE..=Instance::MAX_SIDE).contains(length) {
            return Err(refuse(format!("is too large (the limit is {})", Instance::MAX_SIDE)));
        }
    }
    Ok(lengths)
}
