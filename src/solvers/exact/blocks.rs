//! The blocks of a small graph: its bridges and its maximal subgraphs without a cut vertex.

use crate::basics::adjacency::Graph;

/// The edges of each block, by Hopcroft and Tarjan's depth-first search. It recurses as deep as the graph is large.
pub(crate) fn blocks(graph: &Graph) -> Vec<Vec<usize>> {
    let mut search = Search { graph, depth: vec![None; graph.vertex_count()], open: Vec::new(), blocks: Vec::new() };
    for root in 0..graph.vertex_count() {
        if search.depth[root].is_none() {
            search.visit(root, 0);
        }
    }
    search.blocks
}

struct Search<'a> {
    graph: &'a Graph,
    depth: Vec<Option<usize>>,
    /// The edges whose block is not complete yet.
    open: Vec<usize>,
    blocks: Vec<Vec<usize>>,
}

impl Search<'_> {
    /// Returns the least depth that an edge from the subtree of `vertex` reaches.
    fn visit(&mut self, vertex: usize, depth: usize) -> usize {
        self.depth[vertex] = Some(depth);
        let mut lowest = depth;
        for next in self.graph.neighbours(vertex) {
            match self.depth[next.vertex()] {
                None => {
                    let first = self.open.len();
                    self.open.push(next.edge());
                    let reached = self.visit(next.vertex(), depth + 1);
                    if reached >= depth {
                        self.blocks.push(self.open.split_off(first));
                    }
                    lowest = lowest.min(reached);
                }
                Some(above) if above + 1 < depth => {
                    self.open.push(next.edge());
                    lowest = lowest.min(above);
                }
                Some(_) => {}
            }
        }
        lowest
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_triangles_on_a_vertex_a_bridge_and_a_square() {
        let pairs = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2), (4, 5), (5, 6), (6, 7), (7, 8), (8, 5)];
        let mut found = blocks(&Graph::new(10, pairs.into_iter()));
        found.iter_mut().for_each(|block| block.sort_unstable());
        found.sort();
        assert_eq!(found, [vec![0, 1, 2], vec![3, 4, 5], vec![6], vec![7, 8, 9, 10]]);
    }
}
