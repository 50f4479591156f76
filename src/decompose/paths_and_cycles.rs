//! Partitions a graph of maximum degree Δ into ⌈Δ/2⌉ subgraphs of paths and cycles (Petersen).

use super::edge_colouring::colour_edges;
use super::renumbered::Renumbered;
use crate::graph::Graph;
use crate::{Budget, Instance};

/// The edges of each subgraph, or `None` if the budget expires.
///
/// Euler tours give each vertex at most ⌈Δ/2⌉ edges in and as many out. In the bipartite graph of tails and heads,
/// an edge colouring with that many colours then leaves each vertex one edge in and one out of each colour.
pub(crate) fn cover_by_paths_and_cycles(instance: &Instance, budget: &Budget) -> Option<Vec<Vec<usize>>> {
    let Renumbered { graph, edges, .. } = Renumbered::new(instance.graph());
    let colours = colour_edges(2 * graph.vertex_count(), &orient(&graph, edges.len()), budget)?;
    let mut classes = vec![Vec::new(); graph.max_degree().div_ceil(2)];
    edges.into_iter().zip(colours).for_each(|(edge, colour)| classes[colour as usize].push(edge as usize));
    Some(classes)
}

/// Directs the edges along trails, first those between vertices of odd degree and then closed ones. An edge from u
/// to v becomes the nodes 2u and 2v + 1.
fn orient(graph: &Graph, edge_count: usize) -> Vec<[u32; 2]> {
    const UNUSED: [u32; 2] = [0, 0];
    let n = graph.vertex_count();
    let mut arcs = vec![UNUSED; edge_count];
    let mut unused: Vec<_> = (0..n).map(|vertex| graph.neighbours(vertex).iter()).collect();
    let mut walk_from = |mut vertex: usize| {
        while let Some(next) = unused[vertex].find(|next| arcs[next.edge()] == UNUSED) {
            arcs[next.edge()] = [2 * vertex as u32, 2 * next.vertex() as u32 + 1];
            vertex = next.vertex();
        }
        vertex
    };
    let mut is_odd: Vec<bool> = (0..n).map(|vertex| graph.degree(vertex) % 2 == 1).collect();
    for start in 0..n {
        if is_odd[start] {
            is_odd[walk_from(start)] = false;
        }
    }
    (0..n).for_each(|start| _ = walk_from(start));
    arcs
}
