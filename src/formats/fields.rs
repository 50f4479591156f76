//! The names under which files give ids, sizes and profits. Every reader uses these lists.

use super::FormatError;

/// The names of one field, in order of preference. Letter case does not matter.
#[derive(Clone, Copy)]
pub(super) struct Field(pub &'static [&'static str]);

pub(super) const ID: Field =
    Field(&["id", "nodeid", "boxid", "node", "box", "vertex", "name", "word", "label", "text"]);
pub(super) const LABEL: Field = Field(&["label", "name", "word", "text"]);
pub(super) const WIDTH: Field = Field(&["width", "w"]);
pub(super) const HEIGHT: Field = Field(&["height", "h"]);
pub(super) const X: Field = Field(&["x"]);
pub(super) const Y: Field = Field(&["y"]);
pub(super) const PROFIT: Field = Field(&[
    "profit",
    "weight",
    "value",
    "score",
    "similarity",
    "strength",
    "count",
    "w",
    "edgeweight",
    "profits",
    "weights",
]);

impl Field {
    /// The index of the best of `names` for this field. Two equally good ones are an error.
    pub fn position<'a>(self, names: impl Iterator<Item = &'a str> + Clone) -> Result<Option<usize>, FormatError> {
        Self::position_among(self.0, names)
    }

    pub fn position_among<'a>(
        preferred: &[&str],
        names: impl Iterator<Item = &'a str> + Clone,
    ) -> Result<Option<usize>, FormatError> {
        for wanted in preferred {
            let mut found = names.clone().enumerate().filter(|(_, name)| name.eq_ignore_ascii_case(wanted));
            if let Some((index, _)) = found.next() {
                return match found.next() {
                    Some(_) => Err(FormatError::ambiguous(format!("{wanted:?} is given twice"))),
                    None => Ok(Some(index)),
                };
            }
        }
        Ok(None)
    }

    /// The value under the best name for this field.
    pub fn pick<Name: AsRef<str>, Value>(self, pairs: &[(Name, Value)]) -> Result<Option<&Value>, FormatError> {
        Ok(self.position(pairs.iter().map(|(name, _)| name.as_ref()))?.map(|index| &pairs[index].1))
    }

    pub fn matches(self, name: &str) -> bool {
        self.0.iter().any(|wanted| name.eq_ignore_ascii_case(wanted))
    }
}
