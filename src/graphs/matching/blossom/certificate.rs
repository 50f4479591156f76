//! The bound that a set of dual values proves, worked out without trust in the search that found them.

use super::nest::{NONE, Nest};
use super::{Weight, WeightedGraph};

/// A weight that no matching exceeds: `Σ y(v) + Σ z(B) ⌊|B| / 2⌋`, if no dual is negative and each edge uv has
/// `y(u) + y(v) + Σ z(B) ≥ weight` over the blossoms that hold both ends.
///
/// Returns `None` if the duals fail that. O(m log n) time.
pub(super) fn bound(graph: &WeightedGraph, nest: &Nest) -> Option<Weight> {
    let count = nest.mate.len();
    let (mut bound, mut visited) = (0, 0);
    // Depth first, the vertices of each blossom get consecutive ranks.
    let mut rank = vec![NONE; count];
    // The blossoms around the current vertex, outermost first: their ranks, and the sum of z down to them.
    let mut around: Vec<(std::ops::Range<usize>, Weight)> = Vec::new();
    let mut pending: Vec<usize> = (0..count).filter(|&vertex| nest.base(nest.top(vertex)) == vertex).collect();
    pending.iter_mut().for_each(|entry| *entry = nest.top(*entry));
    while let Some(blossom) = pending.pop() {
        while around.pop_if(|(ranks, _)| ranks.end <= visited).is_some() {}
        if let Some((dual, cycle)) = nest.cycle(blossom) {
            bound += Some(*dual).filter(|&dual| dual >= 0)? * (nest.size(blossom) / 2) as Weight;
            around.push((visited..visited + nest.size(blossom), dual + around.last().map_or(0, |outer| outer.1)));
            pending.extend(cycle.iter().map(|&(child, _)| child));
            continue;
        }
        let dual = Some(nest.vertex_dual(blossom)).filter(|&dual| dual >= 0)?;
        for next in graph.edges.neighbours(blossom).iter().filter(|next| rank[next.vertex()] != NONE) {
            let shared = &around[..around.partition_point(|(ranks, _)| ranks.start <= rank[next.vertex()])];
            let covered = dual + nest.vertex_dual(next.vertex()) + shared.last().map_or(0, |innermost| innermost.1);
            if covered < graph.weights[next.edge()] {
                return None;
            }
        }
        rank[blossom] = visited;
        visited += 1;
        bound += dual;
    }
    (visited == count).then_some(bound)
}
