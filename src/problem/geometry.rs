//! Sizes, points, rectangles, and what counts as a contact.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::{Length, ParseLengthError};

/// The fixed dimensions of a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Size {
    /// Extent along x.
    pub width: Length,
    /// Extent along y.
    pub height: Length,
}

impl Size {
    /// A size from its two lengths.
    pub const fn new(width: Length, height: Length) -> Self {
        Self { width, height }
    }

    /// A size in whole units.
    pub const fn from_units(width: i32, height: i32) -> Self {
        Self::new(Length::from_units(width), Length::from_units(height))
    }

    /// A size from floats, rounded to three decimals.
    ///
    /// # Errors
    ///
    /// If a side is NaN or beyond [`Length::MAX`].
    pub fn from_f64(width: f64, height: f64) -> Result<Self, ParseLengthError> {
        Ok(Self::new(Length::size_from_f64(width)?, Length::size_from_f64(height)?))
    }

    /// Width times height, as a float.
    pub fn area(self) -> f64 {
        self.width.to_f64() * self.height.to_f64()
    }

    /// The exact area.
    pub(crate) fn square_ticks(self) -> i128 {
        i128::from(self.width.ticks()) * i128::from(self.height.ticks())
    }

    pub(crate) fn fits_in(self, room: Self) -> bool {
        self.width <= room.width && self.height <= room.height
    }
}

/// Writes `400x300`.
impl fmt::Display for Size {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}x{}", self.width, self.height)
    }
}

impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let side = |text: &str| text.trim().parse().ok().filter(|&side| side > Length::ZERO);
        let size =
            text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some(Self::new(side(width)?, side(height)?)));
        size.ok_or_else(|| format!("{text:?} is not a size WxH with both sides above 0, such as 400x300"))
    }
}

/// A position in the plane.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Point {
    /// Horizontal coordinate.
    pub x: Length,
    /// Vertical coordinate.
    pub y: Length,
}

impl Point {
    /// A point from its two coordinates.
    pub const fn new(x: Length, y: Length) -> Self {
        Self { x, y }
    }

    pub(crate) fn distance(self, other: Self) -> f64 {
        let [x, y] = [self.x.to_f64() - other.x.to_f64(), self.y.to_f64() - other.y.to_f64()];
        // Unlike `hypot`, a square root is the same on every platform.
        (x * x + y * y).sqrt()
    }
}

impl fmt::Display for Point {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "({}, {})", self.x, self.y)
    }
}

/// A closed axis-aligned rectangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rect {
    /// Smallest x.
    pub left: Length,
    /// Smallest y.
    pub bottom: Length,
    /// Largest x.
    pub right: Length,
    /// Largest y.
    pub top: Length,
}

impl Rect {
    /// The rectangle of `size` whose smallest coordinates are `corner`.
    pub fn at(corner: Point, size: Size) -> Self {
        Self { left: corner.x, bottom: corner.y, right: corner.x + size.width, top: corner.y + size.height }
    }

    /// Its width and height.
    pub fn size(self) -> Size {
        Size::new(self.right - self.left, self.top - self.bottom)
    }

    pub(crate) fn corner(self) -> Point {
        Point::new(self.left, self.bottom)
    }

    /// The corner of a rectangle of `size` that has the same centre.
    pub(crate) fn centring(self, size: Size) -> Point {
        let own = self.size();
        Point::new(self.left + (own.width - size.width) / 2, self.bottom + (own.height - size.height) / 2)
    }

    pub(crate) fn contains(self, other: Self) -> bool {
        self.left <= other.left && other.right <= self.right && self.bottom <= other.bottom && other.top <= self.top
    }

    /// The smallest rectangle that holds both.
    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            bottom: self.bottom.min(other.bottom),
            right: self.right.max(other.right),
            top: self.top.max(other.top),
        }
    }

    /// The points that both hold: an area, a segment or a single point.
    pub fn intersection(self, other: Self) -> Option<Self> {
        let shared = Self {
            left: self.left.max(other.left),
            bottom: self.bottom.max(other.bottom),
            right: self.right.min(other.right),
            top: self.top.min(other.top),
        };
        (shared.left <= shared.right && shared.bottom <= shared.top).then_some(shared)
    }

    /// Whether the interiors meet.
    pub fn overlaps(self, other: Self) -> bool {
        self.left < other.right && other.left < self.right && self.bottom < other.top && other.bottom < self.top
    }

    /// The length of the shared boundary, zero for a corner, or `None` if the two are apart or overlap.
    pub fn contact_length(self, other: Self) -> Option<Length> {
        let Size { width, height } = self.intersection(other)?.size();
        (width.min(height) == Length::ZERO).then(|| width.max(height))
    }
}

/// Writes `40x12 at (3, 5)`.
impl fmt::Display for Rect {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} at {}", self.size(), self.corner())
    }
}

/// What two boxes must share to be in contact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ContactModel {
    /// A segment of positive length.
    #[default]
    Proper,
    /// A segment or a single point.
    Point,
}

impl ContactModel {
    /// Both models.
    pub const ALL: [Self; 2] = [Self::Proper, Self::Point];

    /// The name used in files and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Proper => "proper",
            Self::Point => "point",
        }
    }

    /// Whether the two rectangles are in contact in this model.
    pub fn touches(self, a: Rect, b: Rect) -> bool {
        a.contact_length(b).is_some_and(|length| self == Self::Point || length > Length::ZERO)
    }
}

impl fmt::Display for ContactModel {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for ContactModel {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let known = Self::ALL.into_iter().find(|model| model.name() == name);
        known.ok_or_else(|| format!("unknown contact model {name:?}; use \"proper\" or \"point\""))
    }
}
