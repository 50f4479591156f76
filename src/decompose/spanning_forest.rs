//! A breadth-first spanning forest.

use crate::graph::{Graph, Neighbour};

/// One breadth-first tree for each component, rooted at its smallest vertex.
pub(crate) struct SpanningForest {
    /// Every vertex, after its parent.
    pub order: Vec<usize>,
    pub parent: Vec<Option<Neighbour>>,
    pub depth: Vec<usize>,
}

impl SpanningForest {
    pub fn new(graph: &Graph) -> Self {
        let order = graph.components().concat();
        let mut parent = vec![None; order.len()];
        let mut depth = vec![usize::MAX; order.len()];
        for &vertex in &order {
            let nearest = graph.neighbours(vertex).iter().min_by_key(|next| depth[next.vertex()]);
            parent[vertex] = nearest.copied().filter(|next| depth[next.vertex()] != usize::MAX);
            depth[vertex] = parent[vertex].map_or(0, |parent: Neighbour| depth[parent.vertex()] + 1);
        }
        Self { order, parent, depth }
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
