//! A copy of a graph in which neighbours have close numbers.

use crate::basics::adjacency::Graph;

/// A graph renumbered in breadth-first order. Walks over a large input with arbitrary numbers otherwise spend most
/// of their time waiting for memory.
pub(super) struct Renumbered {
    pub graph: Graph,
    pub ends: Vec<[u32; 2]>,
    /// The original number of each vertex.
    pub vertices: Vec<u32>,
    /// The original number of each edge.
    pub edges: Vec<u32>,
}

impl Renumbered {
    pub fn new(original: &Graph) -> Self {
        let n = original.vertex_count();
        let m = (0..n).map(|vertex| original.degree(vertex)).sum::<usize>() / 2;
        let mut number = vec![u32::MAX; n];
        let (mut vertices, mut edges, mut ends) = (Vec::with_capacity(n), Vec::with_capacity(m), Vec::with_capacity(m));
        let mut root = 0;
        for current in 0..n {
            if current == vertices.len() {
                root += number[root..].iter().take_while(|&&number| number != u32::MAX).count();
                number[root] = current as u32;
                vertices.push(root as u32);
            }
            for next in original.neighbours(vertices[current] as usize) {
                let other = &mut number[next.vertex()];
                if *other == u32::MAX {
                    *other = vertices.len() as u32;
                    vertices.push(next.vertex() as u32);
                }
                if *other as usize > current {
                    ends.push([current as u32, *other]);
                    edges.push(next.edge() as u32);
                }
            }
        }
        let graph = Graph::new(n, ends.iter().map(|&[u, v]| (u as usize, v as usize)));
        Self { graph, ends, vertices, edges }
    }

    pub fn ends(&self, edge: usize) -> [usize; 2] {
        self.ends[edge].map(|end| end as usize)
    }
}
