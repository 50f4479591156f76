//! Adjacency lists in one flat array.

/// One end of an edge, seen from the other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Neighbour {
    vertex: u32,
    edge: u32,
}

impl Neighbour {
    pub fn vertex(self) -> usize {
        self.vertex as usize
    }

    /// The edge's place in the list that the graph was built from.
    pub fn edge(self) -> usize {
        self.edge as usize
    }

    /// The same edge as seen from its other end, which leads back to `from`.
    pub fn reversed(self, from: usize) -> Self {
        Self { vertex: from as u32, ..self }
    }
}

/// An undirected graph. Each vertex lists its neighbours in edge order.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    starts: Vec<u32>,
    neighbours: Vec<Neighbour>,
}

impl Graph {
    pub fn new(vertex_count: usize, edges: impl Iterator<Item = (usize, usize)> + Clone) -> Self {
        let mut starts = vec![0_u32; vertex_count + 1];
        for (u, v) in edges.clone() {
            starts[u + 1] += 1;
            starts[v + 1] += 1;
        }
        for vertex in 0..vertex_count {
            starts[vertex + 1] += starts[vertex];
        }
        let mut next = starts.clone();
        let mut neighbours = vec![Neighbour::default(); starts[vertex_count] as usize];
        for (edge, (u, v)) in edges.enumerate() {
            for (from, to) in [(u, v), (v, u)] {
                neighbours[next[from] as usize] = Neighbour { vertex: to as u32, edge: edge as u32 };
                next[from] += 1;
            }
        }
        Self { starts, neighbours }
    }

    pub fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn neighbours(&self, vertex: usize) -> &[Neighbour] {
        &self.neighbours[self.starts[vertex] as usize..self.starts[vertex + 1] as usize]
    }

    pub fn degree(&self, vertex: usize) -> usize {
        self.neighbours(vertex).len()
    }

    pub fn max_degree(&self) -> usize {
        (0..self.vertex_count()).map(|vertex| self.degree(vertex)).max().unwrap_or(0)
    }

    /// The connected components, each in breadth-first order from its smallest vertex.
    pub fn components(&self) -> Vec<Vec<usize>> {
        let mut seen = vec![false; self.vertex_count()];
        let mut components = Vec::new();
        for root in 0..self.vertex_count() {
            if std::mem::replace(&mut seen[root], true) {
                continue;
            }
            let mut component = vec![root];
            let mut visited = 0;
            while let Some(&vertex) = component.get(visited) {
                visited += 1;
                let unseen = self.neighbours(vertex).iter().map(|neighbour| neighbour.vertex());
                component.extend(unseen.filter(|&next| !std::mem::replace(&mut seen[next], true)));
            }
            components.push(component);
        }
        components
    }
}
