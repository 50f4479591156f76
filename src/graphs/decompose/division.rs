//! Divides a planar graph into small pieces with few edges between them.

use std::cmp::Reverse;

use petgraph::unionfind::UnionFind;

use super::NONE;
use super::separator::separate;
use crate::basics::adjacency::Graph;
use crate::{Budget, Instance};

/// Partitions the boxes of a planar instance into connected pieces of at most `r`, or gives `None` if the budget
/// expires.
///
/// Separators are removed until no component exceeds `r`, which takes out O(n/√r) vertices (Frederickson). Then
/// adjacent pieces, the removed vertices among them, merge while they fit. That only lowers the number of edges cut.
pub(crate) fn divide(instance: &Instance, r: usize, budget: &Budget) -> Option<Vec<Vec<usize>>> {
    let (graph, n) = (instance.graph(), instance.box_count());
    let mut pieces = UnionFind::new(n);
    let mut sizes = vec![1; n];
    let mut local = vec![NONE; n];
    let mut pending = graph.components();
    while let Some(region) = pending.pop() {
        if region.len() <= r {
            region.iter().for_each(|&vertex| _ = pieces.union(region[0], vertex));
            sizes[pieces.find_mut(region[0])] = region.len();
            continue;
        }
        if budget.expired() {
            return None;
        }
        let removed = separate(&induced(graph, &region, &mut local));
        let rest: Vec<usize> =
            region.iter().zip(removed).filter(|(_, removed)| !removed).map(|(&kept, _)| kept).collect();
        let components = induced(graph, &rest, &mut local).components();
        pending.extend(components.into_iter().map(|part| part.into_iter().map(|place| rest[place]).collect()));
    }
    while merge_neighbours(instance, r, &mut pieces, &mut sizes) {}

    let mut members = vec![Vec::new(); n];
    (0..n).for_each(|vertex| members[pieces.find_mut(vertex)].push(vertex));
    members.retain(|piece| !piece.is_empty());
    Some(members)
}

/// The subgraph on `vertices`, numbered by their place. `local` is scratch space full of `NONE`.
fn induced(graph: &Graph, vertices: &[usize], local: &mut [usize]) -> Graph {
    let mut edges = Vec::new();
    for (place, &vertex) in vertices.iter().enumerate() {
        local[vertex] = place;
        let earlier = graph.neighbours(vertex).iter().map(|next| local[next.vertex()]).filter(|&other| other != NONE);
        edges.extend(earlier.map(|other| (other, place)));
    }
    vertices.iter().for_each(|&vertex| local[vertex] = NONE);
    Graph::new(vertices.len(), edges.into_iter())
}

/// Merges disjoint pairs of pieces, those with the most edges between them first, and says whether there were any.
fn merge_neighbours(instance: &Instance, r: usize, pieces: &mut UnionFind<usize>, sizes: &mut [usize]) -> bool {
    let ends = instance.edges().iter().map(|edge| (pieces.find(edge.source), pieces.find(edge.target)));
    let mut links: Vec<_> =
        ends.filter(|&(a, b)| a != b && sizes[a] + sizes[b] <= r).map(|(a, b)| (a.min(b), a.max(b))).collect();
    links.sort_unstable();
    let mut pairs: Vec<_> = links.chunk_by(|a, b| a == b).map(|run| (run.len(), run[0])).collect();
    pairs.sort_by_key(|&(edges, (a, b))| (Reverse(edges), sizes[a] + sizes[b]));
    let mut has_merged = vec![false; sizes.len()];
    for &(_, (a, b)) in &pairs {
        if !has_merged[a] && !has_merged[b] {
            (has_merged[a], has_merged[b]) = (true, true);
            pieces.union(a, b);
            sizes[pieces.find_mut(a)] = sizes[a] + sizes[b];
        }
    }
    !pairs.is_empty()
}
