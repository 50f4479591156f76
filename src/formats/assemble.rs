//! From the boxes and edges that a reader finds to an instance. All formats share these rules.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::error::excerpt;
use super::{FormatError, Loaded, Measure};
use crate::{InstanceBuilder, KnownOptimum, Length, Size};

/// A box as a file spells it.
#[derive(Clone, Copy, Default)]
pub(super) struct BoxRecord<'a> {
    pub id: &'a str,
    pub label: Option<&'a str>,
    pub width: Option<&'a str>,
    pub height: Option<&'a str>,
}

/// The first of several like events and their number, so that a large file earns one warning and not thousands.
#[derive(Default)]
struct Tally {
    first: Option<String>,
    count: usize,
}

impl Tally {
    fn add(&mut self, describe: impl FnOnce() -> String) {
        self.first.get_or_insert_with(describe);
        self.count += 1;
    }

    fn warning(self) -> Option<String> {
        let more = if self.count > 1 { format!(" (and {} more like it)", self.count - 1) } else { String::new() };
        self.first.map(|first| first + &more)
    }
}

/// What the user should hear about the file that is being read.
#[derive(Default)]
struct Remarks {
    plain: Vec<String>,
    rounded: Tally,
    measured: Tally,
    loops: Tally,
    empty_profits: Tally,
    /// A numeric field that may have been meant as the profit.
    unread_number: Option<String>,
    any_profit: bool,
    any_size: bool,
    any_edge: bool,
}

pub(super) struct Assembler<'a> {
    pub name: String,
    pub optimum: KnownOptimum,
    builder: InstanceBuilder,
    measure: Option<&'a Measure<'a>>,
    labels: Vec<Option<String>>,
    /// Whether a box file has listed all boxes.
    closed: bool,
    remarks: Remarks,
}

impl<'a> Assembler<'a> {
    pub fn new(measure: Option<&'a Measure<'a>>) -> Self {
        Self {
            name: String::new(),
            optimum: KnownOptimum::default(),
            builder: InstanceBuilder::new(""),
            measure,
            labels: Vec::new(),
            closed: false,
            remarks: Remarks::default(),
        }
    }

    pub fn warn(&mut self, warning: impl Into<String>) {
        self.remarks.plain.push(warning.into());
    }

    /// From now on a file may only mention the boxes that there are, and their sizes stand.
    pub fn close_boxes(&mut self) {
        self.closed = true;
    }

    pub fn has_box(&self, id: &str) -> bool {
        self.builder.index_of(&composed(id)).is_some()
    }

    /// Adds a box that is only known as the end of an edge.
    pub fn add_implied_box(&mut self, id: &str) -> Result<(), FormatError> {
        if self.closed || self.has_box(id) { Ok(()) } else { self.add_box(BoxRecord { id, ..BoxRecord::default() }) }
    }

    pub fn add_box(&mut self, record: BoxRecord<'_>) -> Result<(), FormatError> {
        let id = composed(record.id);
        let label = record.label.map(composed).filter(|label| !label.trim().is_empty() && *label != id);
        if self.closed {
            let unlisted = || FormatError::malformed(format!("box {id:?} is not in the file of boxes"));
            let listed = &mut self.labels[self.builder.index_of(&id).ok_or_else(unlisted)?];
            *listed = listed.take().or(label.map(Cow::into_owned));
            return Ok(());
        }
        self.remarks.any_size |= record.width.is_some();
        let size = match (record.width, record.height) {
            (Some(width), Some(height)) => {
                Size::new(self.side(&id, "width", width)?, self.side(&id, "height", height)?)
            }
            (None, None) => self.measure(&id, label.as_deref())?,
            (Some(_), None) => return Err(FormatError::malformed(format!("box {id:?} has a width but no height"))),
            (None, Some(_)) => return Err(FormatError::malformed(format!("box {id:?} has a height but no width"))),
        };
        self.builder.add_box(id, size)?;
        self.labels.push(label.map(Cow::into_owned));
        Ok(())
    }

    fn side(&mut self, id: &str, side: &str, text: &str) -> Result<Length, FormatError> {
        let (length, rounded) = Length::parse_size(text.trim())
            .map_err(|error| FormatError::malformed(format!("box {id:?}: its {side} {} {error}", excerpt(text))))?;
        if rounded {
            self.remarks.rounded.add(|| format!("box {id:?}: its {side} {} was rounded to {length}", text.trim()));
        }
        Ok(length)
    }

    pub fn measure(&mut self, id: &str, label: Option<&str>) -> Result<Size, FormatError> {
        let refusal = || FormatError::malformed(format!("box {id:?} has no width and height"));
        let measure = self.measure.ok_or_else(refusal)?;
        self.remarks.measured.add(|| format!("box {id:?} has no full size and was measured from its label"));
        Ok(measure(label.unwrap_or(id)))
    }

    /// Insists on both ends of an edge.
    pub fn ends<T: std::fmt::Debug>(source: Option<T>, target: Option<T>) -> Result<(T, T), FormatError> {
        match (source, target) {
            (Some(source), Some(target)) => Ok((source, target)),
            (Some(id), None) => Err(FormatError::malformed(format!("the edge from {id:?} has no target"))),
            (None, Some(id)) => Err(FormatError::malformed(format!("the edge to {id:?} has no source"))),
            (None, None) => Err(FormatError::malformed("an edge has no source and no target")),
        }
    }

    pub fn add_edge(&mut self, source: &str, target: &str, profit: Option<&str>) -> Result<(), FormatError> {
        let (source, target) = (composed(source), composed(target));
        self.remarks.any_edge = true;
        self.remarks.any_profit |= profit.is_some();
        let profit = profit.map_or(Ok(1.0), |text| {
            text.trim().parse().ok().filter(|profit: &f64| !profit.is_nan()).ok_or_else(|| {
                let text = excerpt(text);
                FormatError::malformed(format!("edge {source:?} - {target:?}: its profit {text} is not a number"))
            })
        })?;
        self.builder.add_edge(&source, &target, profit)?;
        if source == target {
            self.remarks.loops.add(|| format!("skipped the self-loop at box {source:?}"));
        }
        Ok(())
    }

    /// Notes an edge's field that no reader knows. If no edge has a profit, this may be a misspelt one.
    pub fn note_unread(&mut self, name: &str, value: &str) {
        let bookkeeping = ["id", "key", "index", ""].iter().any(|known| name.eq_ignore_ascii_case(known));
        if self.remarks.unread_number.is_none() && !bookkeeping && value.trim().parse::<f64>().is_ok() {
            self.remarks.unread_number = Some(name.into());
        }
    }

    pub fn note_empty_profit(&mut self, source: &str, target: &str) {
        self.remarks
            .empty_profits
            .add(|| format!("edge {source:?} - {target:?} has an empty profit, which counts as 1"));
    }

    pub fn has_edges(&self) -> bool {
        self.remarks.any_edge
    }

    /// The warnings since the last call.
    pub fn take_warnings(&mut self) -> Vec<String> {
        let remarks = std::mem::take(&mut self.remarks);
        let unread = remarks.unread_number.filter(|_| !remarks.any_profit).map(|name| {
            format!("every edge has profit 1; if {} holds the profits, rename it to \"profit\"", excerpt(&name))
        });
        let measured = remarks.measured.warning().filter(|_| remarks.any_size);
        let tallied = [remarks.rounded, remarks.loops, remarks.empty_profits].map(Tally::warning);
        remarks.plain.into_iter().chain(tallied.into_iter().chain([measured, unread]).flatten()).collect()
    }

    pub fn finish(self) -> Loaded {
        // An optimum holds for the sizes that came with it.
        let optimum = if self.closed { KnownOptimum::default() } else { self.optimum };
        let instance = self.builder.build().with_name(composed(&self.name)).with_known_optimum(optimum);
        let labels = self.labels.iter().any(Option::is_some).then(|| {
            self.labels.into_iter().zip(instance.ids()).map(|(label, id)| label.unwrap_or_else(|| id.clone())).collect()
        });
        Loaded { instance, labels, warnings: Vec::new() }
    }
}

/// `text` with its accents composed, so that two spellings of one id are one id.
pub(super) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { Cow::Borrowed(text) } else { Cow::Owned(text.nfc().collect()) }
}
