//! The part of a graph that growth tries to realize whole, and the order in which it adds the boxes.

use std::collections::BinaryHeap;

use petgraph::unionfind::UnionFind;

use crate::basics::adjacency::Graph;
use crate::{Budget, Instance};

/// An edge is local if a search from one end, around the edge, finds the other among this many boxes.
const NEIGHBOURHOOD: usize = 80;
/// Waiting for this many boxes counts as much as one placed neighbour, which keeps the front short.
const PATIENCE: i64 = 100;

/// The local ones of `edges`, and the heaviest others that join what those leave apart, with the number of the
/// former. `None` if the budget expires.
///
/// Contacts enclose small faces. An edge on no short cycle either holds a branch, or leads to a far part of the
/// layout, where it would start a second front.
pub(super) fn skeleton(instance: &Instance, edges: &[usize], budget: &Budget) -> Option<(Vec<usize>, usize)> {
    let ends = |edge: usize| (instance.edges()[edge].source, instance.edges()[edge].target);
    let graph = Graph::new(instance.box_count(), edges.iter().map(|&edge| ends(edge)));
    let mut search = Search { graph: &graph, seen_for: vec![usize::MAX; instance.box_count()], queue: Vec::new() };
    let (mut kept, mut others) = (Vec::new(), Vec::new());
    for (place, &edge) in edges.iter().enumerate() {
        if place % 1024 == 0 && budget.expired() {
            return None;
        }
        if search.is_local(place, ends(edge)) { kept.push(edge) } else { others.push(edge) }
    }
    let mut components = UnionFind::new(instance.box_count());
    let mut joins = |&edge: &usize| components.union(ends(edge).0, ends(edge).1);
    kept.iter().for_each(|edge| _ = joins(edge));
    others.sort_by(|&a, &b| instance.edges()[b].profit.total_cmp(&instance.edges()[a].profit));
    let local = kept.len();
    kept.extend(others.into_iter().filter(joins));
    Some((kept, local))
}

struct Search<'a> {
    graph: &'a Graph,
    /// For each box, the last edge whose search has reached it.
    seen_for: Vec<usize>,
    queue: Vec<usize>,
}

impl Search<'_> {
    fn is_local(&mut self, edge: usize, (a, b): (usize, usize)) -> bool {
        let graph = self.graph;
        let (from, to) = if graph.degree(a) <= graph.degree(b) { (a, b) } else { (b, a) };
        self.queue.clear();
        self.queue.push(from);
        self.seen_for[from] = edge;
        let mut visited = 0;
        while let Some(&index) = self.queue.get(visited).filter(|_| self.queue.len() < NEIGHBOURHOOD) {
            visited += 1;
            // A box with very many edges would fill the neighbourhood, so only its edge to the goal is looked for.
            if graph.degree(index) > NEIGHBOURHOOD {
                let mut last_steps = graph.neighbours(to).iter().take(NEIGHBOURHOOD);
                if last_steps.any(|last| last.vertex() == index && last.edge() != edge) {
                    return true;
                }
                continue;
            }
            for next in graph.neighbours(index).iter().filter(|next| next.edge() != edge) {
                if next.vertex() == to {
                    return true;
                }
                if std::mem::replace(&mut self.seen_for[next.vertex()], edge) != edge {
                    self.queue.push(next.vertex());
                }
            }
        }
        false
    }
}

/// All boxes by maximum cardinality search: next is the one with the most neighbours before it, which closes
/// triangles, or in a grid four-cycles. It begins at the box farthest from `origin`, since a front that starts at the
/// rim never has to meet itself.
pub(super) fn growth_order(graph: &Graph, origin: usize) -> Vec<usize> {
    let n = graph.vertex_count();
    let mut priority: Vec<Option<i64>> = vec![None; n];
    let (mut is_ordered, mut is_seen) = (vec![false; n], vec![false; n]);
    let mut order = Vec::with_capacity(n);
    let mut waiting = BinaryHeap::new();
    for root in std::iter::once(origin).chain(0..n) {
        if !is_ordered[root] {
            waiting.push((0, farthest(graph, root, &mut is_seen)));
        }
        while let Some((_, index)) = waiting.pop() {
            if std::mem::replace(&mut is_ordered[index], true) {
                continue;
            }
            order.push(index);
            for next in graph.neighbours(index).iter().map(|next| next.vertex()).filter(|&next| !is_ordered[next]) {
                let priority = priority[next].get_or_insert(-(order.len() as i64));
                *priority += PATIENCE;
                waiting.push((*priority, next));
            }
        }
    }
    order
}

/// The last box of a breadth-first search from `origin`.
fn farthest(graph: &Graph, origin: usize, is_seen: &mut [bool]) -> usize {
    is_seen[origin] = true;
    let (mut queue, mut visited) = (vec![origin], 0);
    while let Some(&index) = queue.get(visited) {
        visited += 1;
        let others = graph.neighbours(index).iter().map(|next| next.vertex());
        queue.extend(others.filter(|&other| !std::mem::replace(&mut is_seen[other], true)));
    }
    queue[visited - 1]
}
