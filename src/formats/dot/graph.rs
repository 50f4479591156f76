//! A DOT graph as it was written. Products of subgraphs stay unexpanded until the whole file is within the limits.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::formats::assemble::{Assembler, composed};
use crate::formats::attributes::Attributes;
use crate::formats::fields::PROFIT;
use crate::formats::{FormatError, number};
use crate::{Instance, InstanceError};

pub(super) struct Node {
    pub id: String,
    pub attributes: Attributes,
    pub offset: usize,
}

/// The edges from each of some nodes to each of some others.
pub(super) struct Product {
    /// The sources, then the targets.
    nodes: Vec<u32>,
    source_count: usize,
    /// With the defaults filled in.
    attributes: Attributes,
    /// Whether the statement itself has a profit, which replaces that of an edge that a strict graph has already.
    sets_profit: bool,
    offset: usize,
}

impl Product {
    fn edges(&self) -> impl Iterator<Item = [u32; 2]> {
        let (sources, targets) = self.nodes.split_at(self.source_count);
        sources.iter().flat_map(move |&source| targets.iter().map(move |&target| [source, target]))
    }
}

#[derive(Default)]
pub(super) struct Graph {
    pub name: String,
    pub is_strict: bool,
    pub is_directed: bool,
    pub nodes: Vec<Node>,
    node_by_id: FxHashMap<String, u32>,
    products: Vec<Product>,
    /// The edges that products of more than two nodes stand for.
    implied_edges: usize,
}

impl Graph {
    /// The node that is called `id`. A new one gets the `defaults`.
    pub fn node(&mut self, id: &str, offset: usize, defaults: &Attributes) -> Result<u32, FormatError> {
        let id = composed(id);
        if let Some(&index) = self.node_by_id.get(&*id) {
            return Ok(index);
        }
        let index = self.nodes.len();
        if index == Instance::MAX_BOXES {
            return Err(InstanceError::TooManyBoxes.into());
        }
        self.node_by_id.insert(id.to_string(), index as u32);
        self.nodes.push(Node { id: id.into(), attributes: defaults.clone(), offset });
        Ok(index as u32)
    }

    /// Joins each of `sources` to each of `targets`.
    pub fn join(
        &mut self,
        [sources, targets]: [&[u32]; 2],
        own: &Attributes,
        defaults: &Attributes,
        offset: usize,
    ) -> Result<(), FormatError> {
        if sources.len().max(targets.len()) > 1 {
            // k nodes on both sides give their k² pairs as k(k − 1)/2 edges. Subgraphs are sorted.
            let shared = if sources == targets && sources.is_sorted_by(|a, b| a < b) { sources.len() } else { 0 };
            let edges = sources.len().saturating_mul(targets.len()) - shared * (shared + 1) / 2;
            self.implied_edges = self.implied_edges.saturating_add(edges);
            if self.implied_edges > Instance::MAX_EDGES {
                return Err(InstanceError::TooManyEdges.into());
            }
        }
        let mut attributes = defaults.clone();
        attributes.update(own);
        let (nodes, source_count) = ([sources, targets].concat(), sources.len());
        self.products.push(Product { nodes, source_count, attributes, sets_profit: !own.is_empty(), offset });
        Ok(())
    }

    /// Adds the edges, given the box of each node.
    pub fn add_edges(&self, boxes: &[usize], text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
        assembler.builder.reserve_edges(self.implied_edges);
        let mut owners = self.is_strict.then(|| self.owners());
        for product in &self.products {
            let parsed = product.attributes.get(PROFIT).and_then(|text| number::float(text.trim()));
            for edge in product.edges() {
                let owner = match &mut owners {
                    Some(owners) => owners.remove(&self.key(edge)).map(|owner| &self.products[owner as usize]),
                    None => Some(product),
                };
                let Some(owner) = owner else { continue };
                let ends = edge.map(|end| boxes[end as usize]);
                let added = match parsed.is_some() && std::ptr::eq(owner, product) {
                    true => assembler.join(ends, parsed),
                    false => assembler.add_edge(ends, owner.attributes.get(PROFIT)),
                };
                added.map_err(|error| error.at(text, owner.offset))?;
            }
        }
        Ok(())
    }

    /// For each edge of a strict graph, the statement that has the last word on its profit.
    fn owners(&self) -> FxHashMap<[u32; 2], u32> {
        let mut owners = FxHashMap::default();
        for (product, index) in self.products.iter().zip(0..) {
            for edge in product.edges() {
                match owners.entry(self.key(edge)) {
                    Entry::Occupied(_) if !product.sets_profit => {}
                    entry => _ = entry.insert_entry(index),
                }
            }
        }
        owners
    }

    fn key(&self, [source, target]: [u32; 2]) -> [u32; 2] {
        if self.is_directed { [source, target] } else { [source.min(target), source.max(target)] }
    }
}
