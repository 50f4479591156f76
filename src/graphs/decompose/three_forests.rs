//! Partitions a planar graph into three forests by matroid partition (Edmonds).

use super::{NONE, other_end};
use crate::{Budget, Edge, Instance};

const FORESTS: usize = 3;

/// The edges of each forest, or `None` if three do not suffice or the budget expires.
///
/// A new edge may push another out of the cycle that it closes, and so on along a shortest chain of such exchanges.
/// Polynomial but not linear, which is why it is only a last resort.
pub(super) fn partition(instance: &Instance, budget: &Budget) -> Option<Vec<Vec<usize>>> {
    let edges = instance.edges();
    let mut forests = vec![RootedForest { edges, up: vec![NONE; instance.box_count()] }; FORESTS];
    let mut home = vec![NONE; edges.len()];
    let mut pushed_by = vec![NONE; edges.len()];
    for new in 0..edges.len() {
        let (mut queue, mut visited) = (vec![new], 0);
        let (mut edge, mut target) = 'search: loop {
            let edge = *queue.get(visited).filter(|_| !budget.expired())?;
            visited += 1;
            for target in (0..FORESTS).filter(|&forest| forest != home[edge]) {
                let Some(cycle) = forests[target].path_between_ends(edge) else { break 'search (edge, target) };
                for other in cycle {
                    if pushed_by[other] == NONE {
                        pushed_by[other] = edge;
                        queue.push(other);
                    }
                }
            }
        };
        while edge != NONE {
            forests[target].link(edge);
            target = std::mem::replace(&mut home[edge], target);
            if target != NONE {
                forests[target].cut(edge);
            }
            edge = pushed_by[edge];
        }
        queue.into_iter().for_each(|edge| pushed_by[edge] = NONE);
    }
    Some((0..FORESTS).map(|forest| (0..edges.len()).filter(|&edge| home[edge] == forest).collect()).collect())
}

#[derive(Clone)]
struct RootedForest<'a> {
    edges: &'a [Edge],
    /// Each vertex's edge to its parent.
    up: Vec<usize>,
}

impl RootedForest<'_> {
    /// The root above a vertex, and the edges on the way there.
    fn climb(&self, mut vertex: usize) -> (usize, Vec<usize>) {
        let mut path = Vec::new();
        while self.up[vertex] != NONE {
            path.push(self.up[vertex]);
            vertex = other_end(self.edges[self.up[vertex]], vertex);
        }
        (vertex, path)
    }

    fn path_between_ends(&self, edge: usize) -> Option<Vec<usize>> {
        let ((root, a), (other_root, b)) = (self.climb(self.edges[edge].source), self.climb(self.edges[edge].target));
        let shared = a.iter().rev().zip(b.iter().rev()).take_while(|(a, b)| a == b).count();
        (root == other_root).then(|| [&a[..a.len() - shared], &b[..b.len() - shared]].concat())
    }

    /// Joins two trees, turning round the path from one end to its root.
    fn link(&mut self, mut edge: usize) {
        let mut vertex = self.edges[edge].source;
        loop {
            edge = std::mem::replace(&mut self.up[vertex], edge);
            if edge == NONE {
                return;
            }
            vertex = other_end(self.edges[edge], vertex);
        }
    }

    fn cut(&mut self, edge: usize) {
        let Edge { source, target, .. } = self.edges[edge];
        let child = if self.up[source] == edge { source } else { target };
        self.up[child] = NONE;
    }
}
