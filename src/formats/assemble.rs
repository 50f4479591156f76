//! From the boxes and edges that a reader finds to an instance. All formats share these rules.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::error::excerpt;
use super::{FormatError, Loaded, Measure};
use crate::{InstanceBuilder, Length, Size};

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

pub(super) struct Assembler<'a> {
    builder: InstanceBuilder,
    measure: Option<&'a Measure<'a>>,
    labels: Vec<Option<String>>,
    warnings: Vec<String>,
    rounded: Tally,
    measured: Tally,
    loops: Tally,
    /// A numeric field that may have been meant as the profit.
    unread_number: Option<String>,
    any_profit: bool,
}

impl<'a> Assembler<'a> {
    pub fn new(measure: Option<&'a Measure<'a>>) -> Self {
        Self {
            builder: InstanceBuilder::new(""),
            measure,
            labels: Vec::new(),
            warnings: Vec::new(),
            rounded: Tally::default(),
            measured: Tally::default(),
            loops: Tally::default(),
            unread_number: None,
            any_profit: false,
        }
    }

    pub fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    pub fn add_box(&mut self, record: BoxRecord<'_>) -> Result<(), FormatError> {
        let id = composed(record.id);
        let label = record.label.map(composed).filter(|label| !label.trim().is_empty() && *label != id);
        let size = match (record.width, record.height) {
            (Some(width), Some(height)) => {
                Size::new(self.side(&id, "width", width)?, self.side(&id, "height", height)?)
            }
            (None, None) => self.measure(&id, label.as_deref().unwrap_or(&id))?,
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
            self.rounded.add(|| format!("box {id:?}: its {side} {} was rounded to {length}", text.trim()));
        }
        Ok(length)
    }

    fn measure(&mut self, id: &str, label: &str) -> Result<Size, FormatError> {
        let refusal = || FormatError::malformed(format!("box {id:?} has no width and height"));
        let measure = self.measure.ok_or_else(refusal)?;
        self.measured.add(|| format!("box {id:?} has no size, unlike others, and was measured from its label"));
        Ok(measure(label))
    }

    pub fn add_edge(&mut self, source: &str, target: &str, profit: Option<&str>) -> Result<(), FormatError> {
        let (source, target) = (composed(source), composed(target));
        self.any_profit |= profit.is_some();
        let profit = profit.map_or(Ok(1.0), |text| {
            text.trim().parse().ok().filter(|profit: &f64| !profit.is_nan()).ok_or_else(|| {
                let text = excerpt(text);
                FormatError::malformed(format!("edge {source:?} - {target:?}: its profit {text} is not a number"))
            })
        })?;
        self.builder.add_edge(&source, &target, profit)?;
        if source == target {
            self.loops.add(|| format!("skipped the self-loop at box {source:?}"));
        }
        Ok(())
    }

    /// Notes an edge's field that no reader knows. If no edge has a profit, this may be a misspelt one.
    pub fn note_unread(&mut self, name: &str, value: &str) {
        let bookkeeping = ["id", "key", "index", ""].iter().any(|known| name.eq_ignore_ascii_case(known));
        if self.unread_number.is_none() && !bookkeeping && value.trim().parse::<f64>().is_ok() {
            self.unread_number = Some(name.into());
        }
    }

    pub fn finish(self, name: &str) -> Loaded {
        let instance = self.builder.build().with_name(composed(name));
        let mixed = self.measured.count < instance.box_count();
        let unread = self.unread_number.filter(|_| !self.any_profit).map(|name| {
            format!("every edge has profit 1; if {} holds the profits, rename it to \"profit\"", excerpt(&name))
        });
        let mut warnings = self.warnings;
        let measured = self.measured.warning().filter(|_| mixed);
        warnings.extend([self.rounded.warning(), measured, self.loops.warning(), unread].into_iter().flatten());
        let labels = self.labels.iter().any(Option::is_some).then(|| {
            self.labels.into_iter().zip(instance.ids()).map(|(label, id)| label.unwrap_or_else(|| id.clone())).collect()
        });
        Loaded { instance, labels, warnings }
    }
}

/// `text` with its accents composed, so that two spellings of one id are one id.
pub(super) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { Cow::Borrowed(text) } else { Cow::Owned(text.nfc().collect()) }
}
