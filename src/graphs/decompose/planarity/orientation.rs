//! Phase one: a depth-first search orients the edges and finds how far down each returns.

use crate::basics::adjacency::Graph;
use crate::graphs::decompose::NONE;

/// Tree edges point away from the root, and back edges towards it.
pub(super) struct Orientation {
    pub height: Vec<usize>,
    pub parent_edge: Vec<usize>,
    pub tail: Vec<usize>,
    pub head: Vec<usize>,
    /// The lowest height that a back edge from each edge's subtree reaches.
    pub lowpoint: Vec<usize>,
    /// Edges out of one vertex nest inside each other in this order. Below twice the number of vertices.
    pub nesting: Vec<usize>,
}

/// An event of a depth-first search.
pub(super) enum Step {
    Enter(usize),
    /// The edge's subtree is done. The flag says whether it was the first edge out of its tail.
    Leave(usize, bool),
}

impl Orientation {
    pub fn new(graph: &Graph) -> Self {
        let n = graph.vertex_count();
        let m = (0..n).map(|vertex| graph.degree(vertex)).sum::<usize>() / 2;
        let mut this = Self {
            height: vec![NONE; n],
            parent_edge: vec![NONE; n],
            tail: vec![NONE; m],
            head: vec![NONE; m],
            lowpoint: vec![0; m],
            nesting: vec![0; m],
        };
        let mut second_lowpoint = vec![0; m];
        let mut path = Vec::new();
        for root in 0..n {
            if this.height[root] == NONE {
                this.height[root] = 0;
                path.push((root, graph.neighbours(root).iter()));
            }
            while let Some((vertex, rest)) = path.last_mut() {
                let vertex = *vertex;
                let Some(next) = rest.find(|next| this.tail[next.edge()] == NONE) else {
                    path.pop();
                    if vertex != root {
                        this.finish(this.parent_edge[vertex], &mut second_lowpoint);
                    }
                    continue;
                };
                let (edge, head, height) = (next.edge(), next.vertex(), this.height[vertex]);
                (this.tail[edge], this.head[edge]) = (vertex, head);
                (this.lowpoint[edge], second_lowpoint[edge]) = (height.min(this.height[head]), height);
                if this.height[head] == NONE {
                    (this.height[head], this.parent_edge[head]) = (height + 1, edge);
                    path.push((head, graph.neighbours(head).iter()));
                } else {
                    this.finish(edge, &mut second_lowpoint);
                }
            }
        }
        this
    }

    /// Passes a finished edge's two lowest return points on to the edge above it.
    fn finish(&mut self, edge: usize, second_lowpoint: &mut [usize]) {
        let (low, second) = (self.lowpoint[edge], second_lowpoint[edge]);
        self.nesting[edge] = 2 * low + usize::from(second < self.height[self.tail[edge]]);
        let above = self.parent_edge[self.tail[edge]];
        if above != NONE {
            let lowest = low.min(self.lowpoint[above]);
            let heights = [low, second, self.lowpoint[above]].into_iter().filter(|&height| height > lowest);
            second_lowpoint[above] = heights.fold(second_lowpoint[above], usize::min);
            self.lowpoint[above] = lowest;
        }
    }

    pub fn is_tree_edge(&self, edge: usize) -> bool {
        self.parent_edge[self.head[edge]] == edge
    }

    /// The edges out of each vertex by ascending key, which must be below four times the number of vertices.
    pub fn out_edges(&self, key: impl Fn(usize) -> usize) -> OutEdges {
        let mut first_with_key = vec![NONE; 4 * self.height.len()];
        let mut next = vec![NONE; self.tail.len()];
        for (edge, next) in next.iter_mut().enumerate() {
            *next = std::mem::replace(&mut first_with_key[key(edge)], edge);
        }
        let mut first = vec![NONE; self.height.len()];
        for mut edge in first_with_key.into_iter().rev() {
            while edge != NONE {
                let follower = std::mem::replace(&mut first[self.tail[edge]], edge);
                edge = std::mem::replace(&mut next[edge], follower);
            }
        }
        OutEdges { first, next }
    }

    /// Repeats the search with the edges in a new order, until `visit` returns `None`.
    pub fn walk(&self, out: &OutEdges, mut visit: impl FnMut(Step) -> Option<()>) -> Option<()> {
        for root in (0..self.height.len()).filter(|&vertex| self.height[vertex] == 0) {
            let (mut vertex, mut edge) = (root, out.first[root]);
            while edge != NONE || vertex != root {
                if edge == NONE {
                    edge = self.parent_edge[vertex];
                    vertex = self.tail[edge];
                } else {
                    visit(Step::Enter(edge))?;
                    if self.is_tree_edge(edge) {
                        vertex = self.head[edge];
                        edge = out.first[vertex];
                        continue;
                    }
                }
                visit(Step::Leave(edge, out.first[vertex] == edge))?;
                edge = out.next[edge];
            }
        }
        Some(())
    }
}

/// A linked list of edges for each vertex.
pub(super) struct OutEdges {
    pub first: Vec<usize>,
    pub next: Vec<usize>,
}
