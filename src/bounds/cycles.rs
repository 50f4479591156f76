//! Lists all short cycles of a graph.

use std::cmp::Reverse;

use crate::Budget;
use crate::basics::adjacency::Graph;
use crate::basics::work::Work;

const FAR: u8 = u8::MAX;

/// Every simple cycle of up to [`longest`](Self::longest) edges, each once. A length is listed whole or not at all,
/// since the face rows would be wrong if a cycle were missing.
#[derive(Default)]
pub(super) struct Cycles {
    /// From length 3 on: the edges of one cycle after another, each in the order of a walk around it.
    by_length: Vec<Vec<u32>>,
}

impl Cycles {
    pub fn longest(&self) -> usize {
        self.by_length.len() + 2
    }

    pub fn of_length(&self, length: usize) -> impl Iterator<Item = &[u32]> {
        self.by_length.get(length - 3).into_iter().flat_map(move |edges| edges.chunks_exact(length))
    }

    /// Shortest first.
    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        (3..=self.longest()).flat_map(|length| self.of_length(length))
    }

    /// Lists one more length after another, up to `longest`, while there are at most `most` cycles in all and listing
    /// them takes at most `steps` looks at an edge.
    pub fn extend(&mut self, graph: &Graph, longest: usize, most: usize, steps: usize, budget: &Budget) {
        let n = graph.vertex_count();
        // With the hubs gone first, the triangles take O(m √m) steps at worst (Chiba and Nishizeki).
        let mut roots: Vec<usize> = (0..n).filter(|&vertex| graph.degree(vertex) >= 2).collect();
        roots.sort_by_key(|&vertex| Reverse(graph.degree(vertex)));
        let mut work = Work::up_to(steps as u64, budget);
        for length in self.longest() + 1..=longest {
            let mut search = Search {
                graph,
                length,
                is_blocked: (0..n).map(|vertex| graph.degree(vertex) < 2).collect(),
                distance: vec![FAR; n],
                spoke: vec![0; n],
                path: Vec::new(),
                found: Vec::new(),
                most_found: length * most.saturating_sub(self.iter().count()),
                work,
            };
            if roots.iter().try_for_each(|&root| search.list_through(root)).is_none() {
                return;
            }
            work = search.work;
            self.by_length.push(search.found);
        }
    }
}

/// The search for the cycles of one length. Its methods return `None` once a limit is passed.
struct Search<'a> {
    graph: &'a Graph,
    length: usize,
    /// The earlier roots, whose cycles are all listed, and the vertices on the path.
    is_blocked: Vec<bool>,
    /// From the root, as far as a cycle can get.
    distance: Vec<u8>,
    /// For a neighbour of the root, the edge between them.
    spoke: Vec<u32>,
    path: Vec<u32>,
    found: Vec<u32>,
    most_found: usize,
    work: Work<'a>,
}

impl Search<'_> {
    fn list_through(&mut self, root: usize) -> Option<()> {
        self.graph.neighbours(root).iter().for_each(|next| self.spoke[next.vertex()] = next.edge() as u32);
        (self.is_blocked[root], self.distance[root]) = (true, 0);
        let (mut near, mut visited) = (vec![root], 0);
        while let Some(&vertex) = near.get(visited).filter(|&&near| usize::from(self.distance[near]) < self.length / 2)
        {
            visited += 1;
            self.spend(self.graph.degree(vertex))?;
            for next in self.graph.neighbours(vertex).iter().map(|next| next.vertex()) {
                if self.distance[next] == FAR && !self.is_blocked[next] {
                    self.distance[next] = self.distance[vertex] + 1;
                    near.push(next);
                }
            }
        }
        self.walk_on(root)?;
        near.into_iter().for_each(|vertex| self.distance[vertex] = FAR);
        Some(())
    }

    /// Extends the path from its end `tip` in every way that can still get back to the root in time.
    fn walk_on(&mut self, tip: usize) -> Option<()> {
        self.spend(self.graph.degree(tip))?;
        let edges_after = self.length - self.path.len() - 1;
        for next in self.graph.neighbours(tip) {
            let vertex = next.vertex();
            if usize::from(self.distance[vertex]) > edges_after || self.is_blocked[vertex] {
                continue;
            }
            self.path.push(next.edge() as u32);
            if edges_after > 1 {
                self.is_blocked[vertex] = true;
                self.walk_on(vertex)?;
                self.is_blocked[vertex] = false;
            } else if self.path[0] < self.spoke[vertex] {
                // The walk the other way round fails this test.
                self.found.extend(self.path.iter().chain([&self.spoke[vertex]]));
            }
            self.path.pop();
        }
        (self.found.len() <= self.most_found).then_some(())
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.work.try_spend(steps).then_some(())
    }
}
