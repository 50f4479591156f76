//! From the `<node>` and `<edge>` elements of GraphML and GEXF to boxes and edges.

use rustc_hash::FxHashSet;

use super::FormatError;
use super::assemble::Assembler;
use super::attributes::Attributes;
use super::fields::PROFIT;
use super::xml::{Pairs, Tag};

/// An element that is being read.
#[derive(Default)]
pub(super) struct Element {
    offset: usize,
    pub tag: Pairs,
    pub data: Attributes,
    /// Whether it holds other nodes.
    pub is_group: bool,
}

impl Element {
    pub fn new(tag: &Tag<'_>) -> Result<Self, FormatError> {
        Ok(Self { offset: tag.offset, tag: tag.pairs()?, ..Self::default() })
    }

    fn ends(&self) -> [Option<&str>; 2] {
        [self.tag.get("source"), self.tag.get("target")]
    }
}

#[derive(Default)]
pub(super) struct Elements {
    pub node_defaults: Attributes,
    pub edge_defaults: Attributes,
    /// A group is only a box if an edge ends at it, which shows at the end of the file.
    groups: Vec<Element>,
    /// Edges from the first one on that came before its nodes.
    waiting: Vec<Element>,
    graphs: usize,
}

impl Elements {
    /// Counts a `<graph>` that is not nested.
    pub fn start_graph(&mut self) -> Result<(), FormatError> {
        self.graphs += 1;
        if self.graphs == 1 { Ok(()) } else { Err(FormatError::several_graphs()) }
    }

    pub fn node(&mut self, mut node: Element, text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
        let mut in_tag = Attributes::default();
        node.tag.0.iter().for_each(|(name, value)| in_tag.set(name, value));
        node.data.fill_from(&in_tag);
        node.data.fill_from(&self.node_defaults);
        // A file of boxes may list a group.
        if node.is_group && node.tag.get("id").is_none_or(|id| assembler.index_of(id).is_none()) {
            self.groups.push(node);
            return Ok(());
        }
        add_node(&node, text, assembler)
    }

    pub fn edge(&mut self, mut edge: Element, text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
        let mut in_tag = Attributes::default();
        let structural = ["source", "target", "sourceport", "targetport", "start", "end"];
        for (name, value) in edge.tag.0.iter().filter(|(name, _)| !structural.contains(&name.as_str())) {
            in_tag.set_on_edge(name, value, assembler);
        }
        edge.data.fill_from(&in_tag);
        edge.data.fill_from(&self.edge_defaults);
        let is_known = |end: Option<&str>| end.is_some_and(|id| assembler.index_of(id).is_some());
        if self.waiting.is_empty() && edge.ends().into_iter().all(is_known) {
            return add_edge(&edge, text, assembler);
        }
        self.waiting.push(edge);
        Ok(())
    }

    pub fn finish(self, text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
        if self.graphs == 0 {
            return Err(FormatError::malformed("has no <graph> element"));
        }
        let ends = self.waiting.iter().filter(|_| !self.groups.is_empty()).flat_map(Element::ends);
        let ends: FxHashSet<Option<&str>> = ends.collect();
        let (joined, idle): (Vec<_>, Vec<_>) =
            self.groups.iter().partition(|group| ends.contains(&group.tag.get("id")));
        assembler
            .warn((!idle.is_empty()).then(|| format!("left out {} of its nodes, as groups without edges", idle.len())));
        joined.into_iter().try_for_each(|group| add_node(group, text, assembler))?;
        self.waiting.iter().try_for_each(|edge| add_edge(edge, text, assembler))
    }
}

fn add_node(node: &Element, text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let id = node.tag.get("id").ok_or_else(|| FormatError::malformed("a node has no id"));
    id.and_then(|id| assembler.add_box(node.data.record(id))).map(drop).map_err(|error| error.at(text, node.offset))
}

fn add_edge(edge: &Element, text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let [source, target] = edge.ends();
    let ends = Assembler::ends(source, target).and_then(|(source, target)| assembler.boxes_at(source, target));
    ends.and_then(|ends| assembler.add_edge(ends, edge.data.get(PROFIT))).map_err(|error| error.at(text, edge.offset))
}
