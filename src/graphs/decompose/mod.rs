//! Recognises graph classes, and covers graphs with subgraphs that can be drawn.

pub(crate) mod classes;
mod cover_search;
mod division;
mod edge_colouring;
mod heavy_stars;
#[cfg(test)]
mod lopsided_tests;
mod matching;
mod paths_and_cycles;
mod planarity;
mod renumbered;
mod separator;
mod spanning_forest;
mod spoke;
pub(crate) mod star_forests;
#[cfg(test)]
mod tests;
mod three_forests;
pub(crate) mod two_star_forests;
mod weighted_matching;

pub(crate) use division::divide;
pub(crate) use matching::{maximal_matching, maximum_matching};
pub(crate) use paths_and_cycles::cover_by_paths_and_cycles;
pub(crate) use spanning_forest::SpanningForest;
pub(crate) use weighted_matching::heaviest_bipartite_matching;

use crate::Edge;
use crate::basics::adjacency::Graph;

/// Stands for no vertex or edge in the tables that are too large for `Option`.
const NONE: usize = usize::MAX;

/// The end of an edge that is not `vertex`.
pub(crate) fn other_end(edge: Edge, vertex: usize) -> usize {
    edge.source + edge.target - vertex
}

/// The graph on the chosen edges, which it numbers by their place in `chosen`.
pub(crate) fn subgraph(vertex_count: usize, edges: &[Edge], chosen: &[usize]) -> Graph {
    Graph::new(vertex_count, chosen.iter().map(|&edge| (edges[edge].source, edges[edge].target)))
}
