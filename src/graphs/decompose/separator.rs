//! Lipton and Tarjan's planar separator.

use super::{SpanningForest, planarity};
use crate::basics::adjacency::Graph;

/// Marks at most √(8n) vertices of a connected planar graph whose removal leaves no component above 2n/3 vertices.
///
/// These are two small breadth-first levels around the median one, and if the band between them is still too heavy,
/// its part of a fundamental cycle that splits it. O(n log n) time.
pub(super) fn separate(graph: &Graph) -> Vec<bool> {
    let n = graph.vertex_count();
    let tree = SpanningForest::new(graph);
    // Levels count from 1, so that an empty one lies at either end.
    let level = |vertex: usize| tree.depth[vertex] + 1;
    let mut sizes = vec![0; level(tree.order[n - 1]) + 2];
    (0..n).for_each(|vertex| sizes[level(vertex)] += 1);
    let median = level(tree.order[n / 2]);
    let cost = |&other: &usize| sizes[other] + 2 * other.abs_diff(median);
    let lower = (0..=median).min_by_key(cost).unwrap_or(median);
    let upper = (median + 1..sizes.len()).min_by_key(cost).unwrap_or(median);

    let in_band: Vec<bool> = (0..n).map(|vertex| lower < level(vertex) && level(vertex) < upper).collect();
    let mut removed: Vec<bool> = (0..n).map(|vertex| [lower, upper].contains(&level(vertex))).collect();
    if 3 * sizes[lower + 1..upper].iter().sum::<usize>() > 2 * n {
        let [mut u, mut v] = balanced_chord(graph, &tree, &in_band);
        while u != v {
            if tree.depth[u] < tree.depth[v] {
                (u, v) = (v, u);
            }
            removed[u] |= in_band[u];
            u = tree.parent[u].map_or(v, |parent| parent.vertex());
        }
        removed[u] |= in_band[u];
    }
    removed
}

/// Two vertices of one face whose tree path, closed through the face, has at most 2/3 of the counted vertices on
/// either side.
///
/// A walk around the tree passes every corner of every face. The other edges are chords of this walk that do not
/// cross, so the corners of some face cut it into arcs that each hold at most half of the vertices.
fn balanced_chord(graph: &Graph, tree: &SpanningForest, is_counted: &[bool]) -> [usize; 2] {
    let embedding = planarity::embed(graph).expect("the graph is planar");
    let origin = &embedding.origin;
    let mut passed = vec![0; origin.len()];
    let mut is_waiting = is_counted.to_vec();
    let (mut dart, mut total) = (0, 0);
    for _ in 0..origin.len() {
        total += usize::from(std::mem::take(&mut is_waiting[origin[dart]]));
        passed[dart] = total;
        dart = embedding.next[dart ^ usize::from(tree.contains(dart / 2, origin[dart], origin[dart ^ 1]))];
    }

    let chords = embedding.faces().flat_map(|mut face| {
        face.sort_unstable_by_key(|&dart| passed[dart]);
        // Either one arc holds a third, or the arcs from the first corner on reach a third before two thirds.
        (1..face.len()).flat_map(move |end| [[face[end - 1], face[end]], [face[0], face[end]]])
    });
    let imbalance = |&[from, to]: &[usize; 2]| (2 * (passed[to] - passed[from])).abs_diff(total);
    chords.min_by_key(imbalance).expect("the graph has an edge").map(|dart| origin[dart])
}
