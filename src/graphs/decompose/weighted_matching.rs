//! Maximum-weight matching in a sparse bipartite graph.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::Budget;
use crate::basics::adjacency::Graph;
use crate::basics::sort_key::SortKey;

/// The heaviest matching among `edges` (left vertex, right vertex, weight ≥ 0), as indices into them, or `None` if
/// the budget expires.
///
/// The Hungarian method: each left vertex in turn finds a shortest augmenting path, which may end by leaving a left
/// vertex single. O(nm log n) time at worst, but a search stops at the first free vertex and so stays local.
pub(crate) fn heaviest_bipartite_matching(
    left_count: usize,
    right_count: usize,
    edges: &[(usize, usize, f64)],
    budget: &Budget,
) -> Option<Vec<usize>> {
    let graph = Graph::new(left_count + right_count, edges.iter().map(|&(left, right, _)| (left, left_count + right)));
    let mut dual = vec![0.0; graph.vertex_count()];
    let mut matched: Vec<Option<usize>> = vec![None; graph.vertex_count()];
    let mut distance = vec![f64::INFINITY; graph.vertex_count()];
    let mut reached_by = vec![0; graph.vertex_count()];
    let mut touched = Vec::new();
    let mut heap = BinaryHeap::new();

    for root in 0..left_count {
        if budget.expired() {
            return None;
        }
        let surplus = graph.neighbours(root).iter().map(|next| edges[next.edge()].2 - dual[next.vertex()]);
        dual[root] = surplus.fold(0.0, f64::max);
        // The nearest end of a path so far: a free right vertex, or a left vertex whose dual would reach zero.
        let (mut nearest, mut end) = (f64::INFINITY, root);
        let (mut left, mut left_distance) = (root, 0.0);
        loop {
            distance[left] = left_distance;
            touched.push(left);
            if left_distance + dual[left] < nearest {
                (nearest, end) = (left_distance + dual[left], left);
            }
            for next in graph.neighbours(left) {
                let right = next.vertex();
                let through = left_distance + (dual[left] + dual[right] - edges[next.edge()].2).max(0.0);
                if through < distance[right].min(nearest) {
                    if distance[right].is_infinite() {
                        touched.push(right);
                    }
                    (distance[right], reached_by[right]) = (through, next.edge());
                    match matched[right] {
                        Some(edge) => heap.push(Reverse((SortKey::new(through), right, edges[edge].0))),
                        None => (nearest, end) = (through, right),
                    }
                }
            }
            let mut queue = std::iter::from_fn(|| heap.pop());
            match queue.find(|&Reverse((key, right, _))| distance[right] == key.value()) {
                Some(Reverse((_, right, mate))) if distance[right] < nearest => {
                    (left, left_distance) = (mate, distance[right])
                }
                _ => break,
            }
        }
        heap.clear();
        for vertex in touched.drain(..) {
            let shift = (nearest - std::mem::replace(&mut distance[vertex], f64::INFINITY)).max(0.0);
            dual[vertex] = if vertex < left_count { (dual[vertex] - shift).max(0.0) } else { dual[vertex] + shift };
        }

        let right_end = |edge: usize| left_count + edges[edge].1;
        let mut freed = if end < left_count { matched[end].take().map(right_end) } else { Some(end) };
        while let Some(right) = freed {
            let edge = reached_by[right];
            matched[right] = Some(edge);
            freed = matched[edges[edge].0].replace(edge).map(right_end);
        }
    }
    Some(matched[..left_count].iter().flatten().copied().collect())
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::basics::rng;

    fn brute_force(edges: &[(usize, usize, f64)]) -> f64 {
        let Some((&(left, right, weight), rest)) = edges.split_first() else { return 0.0 };
        let apart: Vec<_> = rest.iter().copied().filter(|edge| edge.0 != left && edge.1 != right).collect();
        brute_force(rest).max(weight + brute_force(&apart))
    }

    #[test]
    fn equals_brute_force() {
        let mut rng = rng::seeded(2);
        for round in 0..500 {
            let edges: Vec<_> = (0..rng.random_range(0..22))
                .map(|_| {
                    (rng.random_range(0..6), rng.random_range(0..5), f64::from(rng.random_range(0..3 + round % 30)))
                })
                .collect();
            let matching = heaviest_bipartite_matching(6, 5, &edges, &Budget::default()).unwrap();
            for (place, &a) in matching.iter().enumerate() {
                assert!(matching[..place].iter().all(|&b| edges[a].0 != edges[b].0 && edges[a].1 != edges[b].1));
            }
            assert_eq!(matching.iter().map(|&edge| edges[edge].2).sum::<f64>(), brute_force(&edges));
        }
    }
}
