//! A breadth-first spanning forest.

use std::collections::VecDeque;

use crate::basics::adjacency::{Graph, Neighbour};

/// One breadth-first tree for each component, rooted at its smallest vertex.
pub(crate) struct SpanningForest {
    /// Every vertex, after its parent.
    pub order: Vec<usize>,
    pub parent: Vec<Option<Neighbour>>,
    pub depth: Vec<usize>,
}

impl SpanningForest {
    pub fn new(graph: &Graph) -> Self {
        let n = graph.vertex_count();
        let (mut order, mut parent, mut depth) = (Vec::with_capacity(n), vec![None; n], vec![0; n]);
        let mut is_seen = vec![false; n];
        let mut roots = 0..n;
        let mut queue = VecDeque::new();
        while let Some((vertex, level)) = queue.pop_front().or_else(|| Some((roots.find(|&root| !is_seen[root])?, 0))) {
            is_seen[vertex] = true;
            order.push(vertex);
            depth[vertex] = level;
            for next in graph.neighbours(vertex) {
                if !std::mem::replace(&mut is_seen[next.vertex()], true) {
                    parent[next.vertex()] = Some(next.reversed(vertex));
                    queue.push_back((next.vertex(), level + 1));
                }
            }
        }
        Self { order, parent, depth }
    }

    /// The vertices of each tree.
    pub fn trees(&self) -> impl Iterator<Item = &[usize]> {
        self.order.chunk_by(|_, &next| self.parent[next].is_some())
    }

    /// Whether the forest holds this edge between `u` and `v`.
    pub fn contains(&self, edge: usize, u: usize, v: usize) -> bool {
        [u, v].iter().any(|&end| self.parent[end].is_some_and(|parent| parent.edge() == edge))
    }

    /// Whether each vertex lies at an odd depth, which is a two-colouring if the graph has one.
    pub fn parities(&self) -> Vec<bool> {
        self.depth.iter().map(|depth| depth % 2 == 1).collect()
    }
}
