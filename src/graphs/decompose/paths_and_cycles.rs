//! Partitions a graph of maximum degree Δ into ⌈Δ/2⌉ subgraphs of paths and cycles (Petersen).

use super::edge_colouring::colour_edges;
use crate::basics::sort_key::SortKey;
use crate::{Budget, Edge, Instance};

const UNPAIRED: u32 = u32::MAX;

/// The edges of each subgraph, or `None` if the budget expires.
///
/// Euler tours give each vertex at most ⌈Δ/2⌉ edges in and as many out. In the bipartite graph of tails and heads,
/// an edge colouring with that many colours then leaves each vertex one edge in and one out of each colour.
///
/// The heaviest edges go first. So the two heaviest at a vertex tend to be one in and one out, and get the first colour.
pub(crate) fn cover_by_paths_and_cycles(instance: &Instance, budget: &Budget) -> Option<Vec<Vec<usize>>> {
    let mut by_profit: Vec<(Edge, usize)> = instance.edges().iter().copied().zip(0..).collect();
    by_profit.sort_by_key(|(edge, _)| std::cmp::Reverse(SortKey::new(edge.profit)));
    let (edges, indices): (Vec<Edge>, Vec<usize>) = by_profit.into_iter().unzip();
    let arcs = edges.iter().zip(orient(instance.box_count(), &edges)).map(|(edge, is_reversed)| {
        let (tail, head) = if is_reversed { (edge.target, edge.source) } else { (edge.source, edge.target) };
        [2 * tail as u32, 2 * head as u32 + 1]
    });
    let colours = colour_edges(2 * instance.box_count(), &arcs.collect::<Vec<_>>(), budget)?;
    let mut classes = vec![Vec::new(); instance.max_degree().div_ceil(2)];
    indices.into_iter().zip(colours).for_each(|(edge, colour)| classes[colour as usize].push(edge));
    Some(classes)
}

/// Whether each edge points from its target to its source.
///
/// Edge e has the ends 2e and 2e + 1. Pairing the ends at each vertex splits the graph into trails, and along a trail
/// each pair is one edge in and one out.
fn orient(n: usize, edges: &[Edge]) -> impl Iterator<Item = bool> {
    let mut waiting = vec![UNPAIRED; n];
    let mut partner = vec![UNPAIRED; 2 * edges.len()];
    for (vertex, end) in edges.iter().flat_map(|edge| [edge.source, edge.target]).zip(0..) {
        match std::mem::replace(&mut waiting[vertex], UNPAIRED) {
            UNPAIRED => waiting[vertex] = end,
            other => (partner[end as usize], partner[other as usize]) = (other, end),
        }
    }
    let mut is_reversed = vec![None; edges.len()];
    // Once the open trails have been walked from an unpaired end, only closed ones are left.
    for mut end in waiting.into_iter().chain(0..partner.len() as u32) {
        while end != UNPAIRED && is_reversed[end as usize / 2].is_none() {
            is_reversed[end as usize / 2] = Some(end % 2 == 1);
            end = partner[end as usize ^ 1];
        }
    }
    is_reversed.into_iter().flatten()
}
