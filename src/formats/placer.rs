//! Matching the boxes of a stored layout to an instance.

use rustc_hash::FxHashMap;

use super::assemble::{BoxRecord, composed};
use super::error::excerpt;
use super::{FormatError, StoredLayout};
use crate::{Instance, Layout, Length, ParseLengthError, Point};

/// Collects one position for each box of an instance.
pub(super) struct Placer<'a> {
    instance: &'a Instance,
    index_by_id: FxHashMap<&'a str, usize>,
    positions: Vec<Option<Point>>,
    rounded: usize,
}

impl<'a> Placer<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let index_by_id = instance.ids().iter().map(String::as_str).zip(0..).collect();
        Self { instance, index_by_id, positions: vec![None; instance.box_count()], rounded: 0 }
    }

    pub fn index_of(&self, id: &str) -> Option<usize> {
        self.index_by_id.get(id).or_else(|| self.index_by_id.get(&*composed(id))).copied()
    }

    pub fn place(&mut self, record: BoxRecord<'_>, x: Option<&str>, y: Option<&str>) -> Result<(), FormatError> {
        let refuse = |fault: String| FormatError::malformed(format!("box {:?}{fault}", record.id));
        let index = self.index_of(record.id).ok_or_else(|| refuse(" is not in the instance".into()))?;
        let mut coordinate = |axis: &str, text: Option<&str>| {
            let text = text.ok_or_else(|| refuse(format!(" has no {axis:?}; is this an instance, not a layout?")))?;
            let (length, rounded) =
                nearest(text.trim()).map_err(|error| refuse(format!(": its {axis} {} {error}", excerpt(text))))?;
            self.rounded += usize::from(rounded);
            Ok::<_, FormatError>(length)
        };
        let corner = Point::new(coordinate("x", x)?, coordinate("y", y)?);
        let size = self.instance.sizes()[index];
        for (side, stated, expected) in [("width", record.width, size.width), ("height", record.height, size.height)] {
            let differs = |text: &&str| !Length::parse_size(text.trim()).is_ok_and(|(length, _)| length == expected);
            if let Some(text) = stated.filter(differs) {
                return Err(refuse(format!(": its {side} is {}, but {expected} in the instance", excerpt(text))));
            }
        }
        match self.positions[index].replace(corner) {
            Some(_) => Err(refuse(" is placed twice".into())),
            None => Ok(()),
        }
    }

    /// The layout, without claims.
    pub fn finish(self) -> Result<StoredLayout, FormatError> {
        let placed = self.positions.into_iter().zip(self.instance.ids()).map(|(position, id)| {
            position.ok_or_else(|| FormatError::malformed(format!("box {id:?} of the instance is not placed")))
        });
        let layout = Layout::new(placed.collect::<Result<_, _>>()?);
        Ok(StoredLayout { layout, rounded: self.rounded, ..StoredLayout::default() })
    }
}

/// The coordinate nearest to `text`, and whether it differs. Sums of floats print as `0.30000000000000004`.
fn nearest(text: &str) -> Result<(Length, bool), ParseLengthError> {
    match text.parse() {
        Err(ParseLengthError::TooPrecise) => {}
        exact => return exact.map(|length| (length, false)),
    }
    let rounded = match text.find('.').filter(|_| !text.contains(['e', 'E'])) {
        Some(point) => {
            let (kept, dropped) = text.split_at(point + 10);
            let away_from_zero = Length::from_ticks(if text.starts_with('-') { -1 } else { 1 });
            kept.parse::<Length>()? + away_from_zero * i64::from(dropped >= "5")
        }
        None => format!("{:.9}", text.parse::<f64>().map_err(|_| ParseLengthError::NotANumber)?).parse()?,
    };
    Ok((rounded, true))
}
