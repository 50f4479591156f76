//! From the boxes and edges that a reader finds to an instance. All formats share these rules.

mod edges;

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::advice::Remedy;
use super::error::excerpt;
use super::number::{self, MAX_NUMBER_BYTES};
use super::remarks::Remarks;
use super::{Cause, Duplicates, FormatError, Loaded, MAX_LABEL_CHARS, MAX_TOTAL_LABEL_BYTES, ReadOptions};
use crate::{InstanceBuilder, KnownOptimum, Length, ParseLengthError, Size, Space};

/// A box as a file spells it.
#[derive(Clone, Copy, Default)]
pub(super) struct BoxRecord<'a> {
    pub id: &'a str,
    pub label: Option<&'a str>,
    pub width: Option<&'a str>,
    pub height: Option<&'a str>,
}

pub(super) struct Assembler<'a> {
    pub options: &'a ReadOptions<'a>,
    pub name: String,
    pub optimum: KnownOptimum,
    pub space: Space,
    pub builder: InstanceBuilder,
    pub remarks: Remarks,
    /// Whether a box may state one side only, as drawing programs allow. In Crown's own formats that is a slip.
    pub measures_missing_side: bool,
    labels: Vec<Option<String>>,
    label_bytes: usize,
    /// A default gives many boxes in a row the same label.
    last_measured: Option<(String, Size)>,
    /// Whether a box file has listed all boxes.
    closed: bool,
    has_sizes: bool,
    has_profits: bool,
}

impl<'a> Assembler<'a> {
    pub fn new(options: &'a ReadOptions<'a>) -> Self {
        Self {
            options,
            name: String::new(),
            optimum: KnownOptimum::default(),
            space: Space::default(),
            builder: InstanceBuilder::new(""),
            remarks: Remarks::default(),
            measures_missing_side: false,
            labels: Vec::new(),
            label_bytes: 0,
            last_measured: None,
            closed: false,
            has_sizes: false,
            has_profits: false,
        }
    }

    pub fn warn(&mut self, warnings: impl IntoIterator<Item = String>) {
        self.remarks.plain.extend(warnings);
    }

    pub fn advise(&mut self, warning: impl std::fmt::Display, remedy: Remedy) {
        self.warn([self.options.advice.on(warning, &remedy)]);
    }

    /// From now on a file may only mention the boxes that there are, and their sizes stand.
    pub fn close_boxes(&mut self) {
        self.closed = true;
    }

    /// Whether the sizes in the graph's own file count.
    pub fn takes_sizes(&self) -> bool {
        !self.closed
    }

    pub fn index_of(&self, id: &str) -> Option<usize> {
        self.builder.index_of(&composed(id))
    }

    /// The box that is called `id`, which is added if it is new.
    pub fn implied_box(&mut self, id: &str) -> Result<usize, FormatError> {
        self.index_of(id).map_or_else(|| self.add_box(BoxRecord { id, ..BoxRecord::default() }), Ok)
    }

    pub fn add_box(&mut self, record: BoxRecord<'_>) -> Result<usize, FormatError> {
        let id = composed(record.id);
        let label = record.label.filter(|&label| label != record.id).map(|label| composed(self.cut(&id, label)));
        let label = label.filter(|label| !label.trim().is_empty() && *label != id);
        self.label_bytes += label.as_ref().map_or(0, |label| label.len());
        if self.label_bytes > MAX_TOTAL_LABEL_BYTES {
            return Err(Cause::LabelsTooLarge.into());
        }
        if self.closed {
            let unlisted = || FormatError::malformed(format!("box {id:?} is not in the file of boxes"));
            let index = self.builder.index_of(&id).ok_or_else(unlisted)?;
            self.labels[index] = self.labels[index].take().or(label.map(Cow::into_owned));
            return Ok(index);
        }
        self.remarks.any_size |= record.width.or(record.height).is_some();
        let size = match (record.width, record.height) {
            (Some(width), Some(height)) => {
                Size::new(self.side(&id, "width", width)?, self.side(&id, "height", height)?)
            }
            (None, None) => self.measure(&id, label.as_deref())?,
            (Some(width), None) if self.measures_missing_side => {
                Size::new(self.side(&id, "width", width)?, self.measure(&id, label.as_deref())?.height)
            }
            (None, Some(height)) if self.measures_missing_side => {
                Size::new(self.measure(&id, label.as_deref())?.width, self.side(&id, "height", height)?)
            }
            (Some(_), None) => return Err(FormatError::malformed(format!("box {id:?} has a width but no height"))),
            (None, Some(_)) => return Err(FormatError::malformed(format!("box {id:?} has a height but no width"))),
        };
        self.labels.push(label.map(Cow::into_owned));
        Ok(self.builder.add_box(id, size)?)
    }

    fn cut<'l>(&mut self, id: &str, label: &'l str) -> &'l str {
        let kept = shown(label);
        if kept.len() < label.len() {
            let describe = || format!("box {}: its label was cut to {MAX_LABEL_CHARS} characters", excerpt(id));
            self.remarks.cut_labels.add(describe);
        }
        kept
    }

    fn side(&mut self, id: &str, side: &str, text: &str) -> Result<Length, FormatError> {
        let parsed = match text.len() {
            ..=MAX_NUMBER_BYTES => Length::parse_size(text.trim()).or_else(|error| {
                number::hexadecimal(text.trim()).map_or(Err(error), |size| Length::parse_size(&size.to_string()))
            }),
            _ => Err(ParseLengthError::NotANumber),
        };
        let (length, rounded) = parsed
            .map_err(|error| FormatError::malformed(format!("box {id:?}: its {side} {} {error}", excerpt(text))))?;
        if rounded {
            self.remarks.rounded.add(|| format!("box {id:?}: its {side} {} was rounded to {length}", text.trim()));
        }
        Ok(length)
    }

    /// The size of a box that has none of its own.
    pub fn measure(&mut self, id: &str, label: Option<&str>) -> Result<Size, FormatError> {
        self.remarks.measured.add(|| format!("box {id:?} has no full size and was measured from its label"));
        let size = self.size_of(label.unwrap_or(id));
        size.ok_or_else(|| FormatError::malformed(format!("box {id:?} has no width and height")))
    }

    /// The size that a label needs, if labels can be measured.
    pub fn size_of(&mut self, label: &str) -> Option<Size> {
        let label = shown(label);
        if self.last_measured.as_ref().is_none_or(|(last, _)| last != label) {
            self.last_measured = Some((label.into(), self.options.measure?(label)));
        }
        self.last_measured.as_ref().map(|&(_, size)| size)
    }

    /// The warnings since the last call.
    pub fn take_warnings(&mut self) -> Vec<String> {
        let remarks = std::mem::take(&mut self.remarks);
        self.has_sizes |= remarks.any_size;
        self.has_profits |= remarks.any_profit;
        remarks.into_warnings(self.builder.edge_count(), self.options.advice)
    }

    pub fn finish(self) -> Result<Loaded, FormatError> {
        let frame = self.options.frame.or(self.space.frame);
        // An optimum holds for the sizes, the profits and the space that came with it.
        let changed = self.closed
            || self.options.columns.is_some()
            || self.options.duplicates == Some(Duplicates::Sum)
            || frame != self.space.frame;
        let optimum = if changed { KnownOptimum::default() } else { self.optimum };
        let instance = self.builder.build().with_space(Space { frame, ..self.space })?;
        let instance = instance.with_name(composed(&self.name)).with_known_optimum(optimum);
        let labels = self.labels.iter().any(Option::is_some).then(|| {
            self.labels.into_iter().zip(instance.ids()).map(|(label, id)| label.unwrap_or_else(|| id.clone())).collect()
        });
        Ok(Loaded { instance, labels, warnings: Vec::new(), has_sizes: self.has_sizes, has_profits: self.has_profits })
    }
}

/// As much of a label as is kept.
fn shown(label: &str) -> &str {
    let end = (label.len() > MAX_LABEL_CHARS).then(|| label.char_indices().nth(MAX_LABEL_CHARS)).flatten();
    end.map_or(label, |(end, _)| &label[..end])
}

/// `text` with its accents composed, so that two spellings of one id are one id.
pub(super) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { Cow::Borrowed(text) } else { Cow::Owned(text.nfc().collect()) }
}
