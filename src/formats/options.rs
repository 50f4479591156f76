//! What a caller chooses about reading, and what it gets back.

use std::path::Path;
use std::str::FromStr;

use super::{Advice, DecimalMark, Encoding, Format};
use crate::{Instance, Size};

/// Gives the size of a box that shows a label.
pub type Measure<'a> = dyn Fn(&str) -> Size + 'a;

/// How to read a file. Start from `ReadOptions::default()` and assign fields.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct ReadOptions<'a> {
    /// The instance's format, or `None` to go by its extension or else its content.
    pub format: Option<Format>,
    /// A CSV or TSV file that lists all boxes. Its sizes replace any in the instance.
    pub boxes: Option<&'a Path>,
    /// The character encoding, or `None` to detect it.
    pub encoding: Option<Encoding>,
    /// The decimal mark of CSV and TSV files, or `None` to detect it.
    pub decimal_mark: Option<DecimalMark>,
    /// Sizes the boxes that have no size. Without it they are an error.
    pub measure: Option<&'a Measure<'a>>,
    /// The fields that hold an edge's ends and profit, or `None` to go by their names.
    pub columns: Option<&'a Columns>,
    /// Whether the first row of an edge list is an edge, whatever it looks like.
    pub no_header: bool,
    /// What becomes of an edge that is listed again. With `None`, its profits must be equal.
    pub duplicates: Option<Duplicates>,
    /// Whether edges with a negative profit are left out rather than refused.
    pub skip_negative: bool,
    /// Which graph of a graph6, sparse6 or Pajek file to read, counted from 1.
    pub graph: Option<usize>,
    /// A frame for the instance, in place of any that the file states.
    pub frame: Option<Size>,
    /// How messages spell these options.
    pub advice: Advice,
}

/// The profit of an edge that is listed more than once, in either direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Duplicates {
    /// The sum of its profits.
    Sum,
    /// The largest.
    Max,
    /// The one that comes first.
    First,
}

impl FromStr for Duplicates {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "sum" => Ok(Self::Sum),
            "max" => Ok(Self::Max),
            "first" => Ok(Self::First),
            _ => Err(format!("unknown rule for duplicates {name:?}; use sum, max or first")),
        }
    }
}

/// The fields that hold an edge's two ends and, if there is a third, its profit.
///
/// It is parsed from names, or from column numbers that count from 1: `word1,word2,pmi` or `2,3`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns {
    pub(super) ends: [String; 2],
    pub(super) profit: Option<String>,
}

impl FromStr for Columns {
    type Err = String;

    fn from_str(list: &str) -> Result<Self, String> {
        let names: Vec<&str> = list.split(',').map(str::trim).collect();
        let distinct = |(index, name): (usize, &&str)| !name.is_empty() && !names[..index].contains(name);
        if !(2..=3).contains(&names.len()) || !names.iter().enumerate().all(distinct) {
            return Err(format!("{list:?} is not two or three different columns, such as word1,word2,pmi or 1,2,4"));
        }
        Ok(Self { ends: [names[0].into(), names[1].into()], profit: names.get(2).map(|&name| name.into()) })
    }
}

impl Columns {
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.ends.iter().chain(&self.profit).map(String::as_str)
    }
}

/// An instance from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The instance.
    pub instance: Instance,
    /// The text of each box, if the file gives any box a label other than its id.
    pub labels: Option<Vec<String>>,
    /// What was rounded, skipped or guessed.
    pub warnings: Vec<String>,
    /// Whether the file or the box file states any size. If not, all were measured.
    pub has_sizes: bool,
    /// Whether the file states any profit.
    pub has_profits: bool,
}

impl From<Instance> for Loaded {
    fn from(instance: Instance) -> Self {
        Self { instance, labels: None, warnings: Vec::new(), has_sizes: true, has_profits: true }
    }
}
