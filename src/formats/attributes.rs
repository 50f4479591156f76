//! The attributes of a node or an edge in GraphML, GEXF, GML, DOT or Pajek.

use std::rc::Rc;

use super::assemble::{Assembler, BoxRecord};
use super::fields::{Field, HEIGHT, LABEL, PROFIT, WIDTH};
use super::number;

/// What Graphviz sizes a node by, besides its label.
const STYLE: Field = Field(&["fontsize", "shape", "regular", "fixedsize"]);

/// The attributes that bear on an instance. Others are not kept. Clones share their values, as defaults have many.
#[derive(Clone, Default)]
pub(super) struct Attributes(Vec<(&'static str, Rc<str>)>);

impl Attributes {
    /// Sets a node's attribute. An empty value, as in DOT, counts as none but hides a default.
    pub fn set(&mut self, name: &str, value: &str) {
        let mut known = [LABEL, WIDTH, HEIGHT, STYLE].into_iter().flat_map(|field| field.0);
        if let Some(&name) = known.find(|known| name.eq_ignore_ascii_case(known)) {
            self.put(name, value.into());
        }
    }

    /// Sets an edge's attribute if it may be the profit, and otherwise notes that it was not read.
    pub fn set_on_edge(&mut self, name: &str, value: &str, assembler: &mut Assembler<'_>) {
        let known = match assembler.options.columns {
            Some(columns) => {
                columns.profit.as_ref().filter(|chosen| name.eq_ignore_ascii_case(chosen)).map(|_| "profit")
            }
            None => PROFIT.0.iter().copied().find(|known| name.eq_ignore_ascii_case(known)),
        };
        match known {
            Some(name) => self.put(name, value.into()),
            None => assembler.remarks.note_unread(name, value),
        }
    }

    fn put(&mut self, name: &'static str, value: Rc<str>) {
        self.0.retain(|&(old, _)| old != name);
        self.0.push((name, value));
    }

    /// Sets all that `newer` has.
    pub fn update(&mut self, newer: &Self) {
        newer.0.iter().for_each(|(name, value)| self.put(name, value.clone()));
    }

    /// Takes from `defaults` what has no value yet.
    pub fn fill_from(&mut self, defaults: &Self) {
        for (name, value) in &defaults.0 {
            if !self.0.iter().any(|(old, value)| old == name && !value.is_empty()) {
                self.put(name, value.clone());
            }
        }
    }

    /// Whether an attribute has another value than in `earlier`.
    pub fn contradicts(&self, earlier: &Self) -> bool {
        earlier.0.iter().any(|old| !self.0.contains(old))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, field: Field) -> Option<&str> {
        let value = |wanted: &&str| self.0.iter().find(|(name, value)| name == wanted && !value.is_empty());
        field.0.iter().find_map(value).map(|(_, value)| &**value)
    }

    /// The box that a node with these attributes stands for. igraph gives a node without a size one of NaN by NaN.
    pub fn record<'a>(&'a self, id: &'a str) -> BoxRecord<'a> {
        let sides = [WIDTH, HEIGHT].map(|field| self.get(field));
        let unknown = sides.iter().all(|side| side.is_none_or(number::is_missing));
        let [width, height] = if unknown { [None; 2] } else { sides };
        BoxRecord { id, label: self.get(LABEL), width, height }
    }
}
