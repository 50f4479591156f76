//! The boxes of formats that number their nodes and keep the names in labels: GML, Pajek and TGF.

use rustc_hash::FxHashSet;

use super::FormatError;
use super::assemble::{Assembler, composed};
use super::attributes::Attributes;
use super::fields::LABEL;

#[derive(Default)]
pub(super) struct Node {
    pub id: String,
    pub attributes: Attributes,
    pub offset: usize,
    /// Whether a line of its own has described it.
    pub is_described: bool,
}

/// Adds the nodes and returns their boxes. As in networkx, the labels are the ids, provided that they differ.
pub(super) fn add_boxes(nodes: &[Node], text: &str, assembler: &mut Assembler<'_>) -> Result<Vec<usize>, FormatError> {
    let mut seen = FxHashSet::default();
    let mut is_name = |label: &'_ str| {
        !label.trim().is_empty()
            && (assembler.takes_sizes() || assembler.index_of(label).is_some())
            && seen.insert(composed(label).into_owned())
    };
    let by_label = nodes.iter().all(|node| node.attributes.get(LABEL).is_some_and(&mut is_name));
    let boxes = nodes.iter().map(|node| {
        let id = node.attributes.get(LABEL).filter(|_| by_label).unwrap_or(&node.id);
        assembler.add_box(node.attributes.record(id)).map_err(|error| error.at(text, node.offset))
    });
    boxes.collect()
}
