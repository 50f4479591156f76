//! Phase three: turns the sides of the edges into their order around each vertex.

use super::orientation::{Orientation, Step};
use crate::graphs::decompose::NONE;

/// A planar drawing, as darts: edge `e` is the darts `2e` and `2e + 1`, one out of each end.
pub(in crate::graphs::decompose) struct Embedding {
    /// The vertex that each dart leaves.
    pub origin: Vec<usize>,
    /// The next dart around that vertex.
    pub next: Vec<usize>,
    previous: Vec<usize>,
}

impl Embedding {
    pub(super) fn new(graph: &Orientation, is_left: &[bool]) -> Self {
        let (n, darts) = (graph.height.len(), 2 * graph.tail.len());
        let origin = graph.tail.iter().zip(&graph.head).flat_map(|(&tail, &head)| [tail, head]).collect();
        let mut this = Self { origin, next: (0..darts).collect(), previous: (0..darts).collect() };
        let out = graph
            .out_edges(|edge| if is_left[edge] { 2 * n - graph.nesting[edge] } else { 2 * n + graph.nesting[edge] });

        let mut last: Vec<usize> =
            graph.parent_edge.iter().map(|&edge| if edge == NONE { NONE } else { 2 * edge + 1 }).collect();
        for (vertex, last) in last.iter_mut().enumerate() {
            let mut edge = out.first[vertex];
            while edge != NONE {
                if *last != NONE {
                    this.insert_after(*last, 2 * edge);
                }
                (*last, edge) = (2 * edge, out.next[edge]);
            }
        }
        // Back edges arrive on either side of the tree edge that the search is under.
        let (mut leftmost, mut open) = (vec![NONE; n], vec![NONE; n]);
        graph.walk(&out, |step| {
            if let Step::Enter(edge) = step {
                let (tail, head) = (graph.tail[edge], graph.head[edge]);
                if graph.is_tree_edge(edge) {
                    (leftmost[tail], open[tail]) = (2 * edge, 2 * edge);
                } else if is_left[edge] {
                    this.insert_after(this.previous[leftmost[head]], 2 * edge + 1);
                    leftmost[head] = 2 * edge + 1;
                } else {
                    this.insert_after(open[head], 2 * edge + 1);
                }
            }
            Some(())
        });
        this
    }

    fn insert_after(&mut self, before: usize, dart: usize) {
        let after = std::mem::replace(&mut self.next[before], dart);
        (self.previous[dart], self.next[dart], self.previous[after]) = (before, after, dart);
    }

    /// The darts around each face.
    pub fn faces(&self) -> impl Iterator<Item = Vec<usize>> {
        let mut is_seen = vec![false; self.next.len()];
        (0..self.next.len()).filter_map(move |start| {
            let around = std::iter::successors(Some(start), |&dart| Some(self.next[dart ^ 1]));
            let face: Vec<_> = around.take_while(|&dart| !std::mem::replace(&mut is_seen[dart], true)).collect();
            (!face.is_empty()).then_some(face)
        })
    }
}
