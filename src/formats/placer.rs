//! Collecting the boxes of a stored layout: for the instance that it belongs to, or as a start for any.

use rustc_hash::{FxHashMap, FxHashSet};

use super::assemble::{BoxRecord, composed};
use super::error::excerpt;
use super::{FormatError, StoredLayout};
use crate::{Instance, Layout, Length, ParseLengthError, Point, Rect, Size, Start};

/// Where the reader of a layout puts its boxes.
pub(super) trait Places {
    type Finished;

    /// Whether a box may have this id.
    fn takes(&self, id: &str) -> bool;
    fn place(&mut self, record: BoxRecord<'_>, x: Option<&str>, y: Option<&str>) -> Result<(), FormatError>;
    /// `claims` has no positions.
    fn finish(self, claims: StoredLayout) -> Result<Self::Finished, FormatError>;
}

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

    fn index_of(&self, id: &str) -> Option<usize> {
        self.index_by_id.get(id).or_else(|| self.index_by_id.get(&*composed(id))).copied()
    }
}

impl Places for Placer<'_> {
    type Finished = StoredLayout;

    fn takes(&self, id: &str) -> bool {
        self.index_of(id).is_some()
    }

    fn place(&mut self, record: BoxRecord<'_>, x: Option<&str>, y: Option<&str>) -> Result<(), FormatError> {
        let index = self.index_of(record.id).ok_or_else(|| refuse(record, " is not in the instance"))?;
        let corner = corner(record, x, y, &mut self.rounded)?;
        let size = self.instance.sizes()[index];
        for (side, stated, expected) in [("width", record.width, size.width), ("height", record.height, size.height)] {
            let differs = |text: &&str| !Length::parse_size(text.trim()).is_ok_and(|(length, _)| length == expected);
            if let Some(text) = stated.filter(differs) {
                return Err(refuse(
                    record,
                    &format!(": its {side} is {}, but {expected} in the instance", excerpt(text)),
                ));
            }
        }
        self.positions[index].replace(corner).map_or(Ok(()), |_| Err(refuse(record, " is placed twice")))
    }

    fn finish(self, claims: StoredLayout) -> Result<StoredLayout, FormatError> {
        let placed = self.positions.into_iter().zip(self.instance.ids()).map(|(position, id)| {
            position.ok_or_else(|| FormatError::malformed(format!("box {id:?} of the instance is not placed")))
        });
        let layout = Layout::new(placed.collect::<Result<_, _>>()?);
        Ok(StoredLayout { layout, rounded: self.rounded, ..claims })
    }
}

/// Collects whatever boxes there are.
#[derive(Default)]
pub(super) struct Starter {
    boxes: Vec<(String, Rect)>,
    ids: FxHashSet<String>,
}

impl Places for Starter {
    type Finished = Start;

    fn takes(&self, _: &str) -> bool {
        true
    }

    fn place(&mut self, record: BoxRecord<'_>, x: Option<&str>, y: Option<&str>) -> Result<(), FormatError> {
        let side = |side: &str, text: Option<&str>| {
            let Some(text) = text else { return Ok(Length::ZERO) };
            let length = Length::parse_size(text.trim()).ok().map(|(length, _)| length);
            let fault = || refuse(record, &format!(": its {side} {} is no size", excerpt(text)));
            length.filter(|length| (Length::ZERO..=Instance::MAX_SIDE).contains(length)).ok_or_else(fault)
        };
        let size = Size::new(side("width", record.width)?, side("height", record.height)?);
        let id = composed(record.id).into_owned();
        self.boxes.push((id.clone(), Rect::at(corner(record, x, y, &mut 0)?, size)));
        if self.ids.insert(id) { Ok(()) } else { Err(refuse(record, " is placed twice")) }
    }

    fn finish(self, _: StoredLayout) -> Result<Start, FormatError> {
        Ok(Start::new(self.boxes))
    }
}

fn refuse(record: BoxRecord<'_>, fault: &str) -> FormatError {
    FormatError::malformed(format!("box {:?}{fault}", record.id))
}

/// Counts the coordinates that are `rounded`.
fn corner(record: BoxRecord<'_>, x: Option<&str>, y: Option<&str>, rounded: &mut usize) -> Result<Point, FormatError> {
    let mut coordinate = |axis: &str, text: Option<&str>| {
        let text =
            text.ok_or_else(|| refuse(record, &format!(" has no {axis:?}; is this an instance, not a layout?")))?;
        let (length, differs) =
            nearest(text.trim()).map_err(|error| refuse(record, &format!(": its {axis} {} {error}", excerpt(text))))?;
        *rounded += usize::from(differs);
        Ok::<_, FormatError>(length)
    };
    Ok(Point::new(coordinate("x", x)?, coordinate("y", y)?))
}

/// The coordinate nearest to `text`, and whether it differs. Sums of floats print as `0.30000000000000004`.
pub(super) fn nearest(text: &str) -> Result<(Length, bool), ParseLengthError> {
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
