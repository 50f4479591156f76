//! The names under which files give ids, sizes and profits. Every reader uses these lists.

use std::rc::Rc;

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
pub(super) const SOURCE: Field = Field(&[
    "source",
    "from",
    "src",
    "sourceid",
    "sourcenode",
    "fromid",
    "fromnode",
    "fromnodeid",
    "node1",
    "vertex1",
    "word1",
    "id1",
    "origin",
    "start",
    "u",
]);
pub(super) const TARGET: Field = Field(&[
    "target",
    "to",
    "dst",
    "targetid",
    "targetnode",
    "toid",
    "tonode",
    "tonodeid",
    "node2",
    "vertex2",
    "word2",
    "id2",
    "destination",
    "dest",
    "end",
    "v",
]);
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
        for wanted in self.0 {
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

/// The label, sizes and profit among the attributes of a GraphML or DOT node or edge. Others are not kept.
#[derive(Clone, Default)]
pub(super) struct Attributes(Vec<(&'static str, Rc<str>)>);

impl Attributes {
    /// Sets an attribute. An empty value, as in DOT, unsets it.
    pub fn set(&mut self, name: &str, value: &str) {
        let mut known = [LABEL, WIDTH, HEIGHT, PROFIT].into_iter().flat_map(|field| field.0);
        if let Some(&name) = known.find(|known| name.eq_ignore_ascii_case(known)) {
            self.0.retain(|&(old, _)| old != name);
            self.0.extend((!value.is_empty()).then(|| (name, value.into())));
        }
    }

    pub fn set_all(&mut self, pairs: &[(String, String)]) {
        pairs.iter().for_each(|(name, value)| self.set(name, value));
    }

    /// Sets those of `pairs` that are not set yet.
    pub fn fill_from(&mut self, pairs: &[(impl AsRef<str>, impl AsRef<str>)]) {
        for (name, value) in pairs {
            if !self.0.iter().any(|(old, _)| old.eq_ignore_ascii_case(name.as_ref())) {
                self.set(name.as_ref(), value.as_ref());
            }
        }
    }

    pub fn pairs(&self) -> &[(&'static str, Rc<str>)] {
        &self.0
    }

    pub fn get(&self, field: Field) -> Option<&str> {
        field.pick(&self.0).ok()?.map(|value| &**value)
    }
}
