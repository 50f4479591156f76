//! Orients a graph so that few edges leave each vertex.

use crate::Budget;
use crate::basics::adjacency::Graph;

/// Each phase takes linear time. Giving up only costs a better ratio for a sparse input.
const PHASES: usize = 200;
const FAR: usize = usize::MAX;

/// The tail of each edge, such that no vertex is the tail of more than `limit`.
///
/// Returns `None` if there is no such orientation, or if the phases or the budget end first. As in Dinic's algorithm,
/// each phase reverses shortest paths from vertices with too many edges to vertices with room.
pub(super) fn orient(graph: &Graph, limit: usize, budget: &Budget) -> Option<Vec<usize>> {
    let n = graph.vertex_count();
    let edge_count = (0..n).map(|vertex| graph.degree(vertex)).sum::<usize>() / 2;
    if edge_count > limit * n {
        return None;
    }
    let (mut tails, mut load) = first_guess(graph, edge_count, limit);
    for _ in 0..PHASES {
        let overloaded: Vec<usize> = (0..n).filter(|&vertex| load[vertex] > limit).collect();
        if overloaded.is_empty() {
            return Some(tails);
        }
        let distance = distances_to_room(graph, &tails, |vertex| load[vertex] < limit);
        // The vertices that one without a way out reaches span more than `limit` edges each.
        if overloaded.iter().any(|&vertex| distance[vertex] == FAR) || budget.expired() {
            return None;
        }
        let mut untried: Vec<_> = (0..n).map(|vertex| graph.neighbours(vertex).iter()).collect();
        let mut path = Vec::new();
        for start in overloaded {
            while load[start] > limit {
                let tip = path.last().map_or(start, |&(head, _)| head);
                if load[tip] < limit {
                    path.drain(..).for_each(|(head, edge)| tails[edge] = head);
                    (load[start], load[tip]) = (load[start] - 1, load[tip] + 1);
                } else if let Some(next) =
                    untried[tip].find(|next| tails[next.edge()] == tip && distance[next.vertex()] < distance[tip])
                {
                    path.push((next.vertex(), next.edge()));
                } else if path.pop().is_none() {
                    break;
                }
            }
        }
    }
    None
}

/// A vertex with at most `limit` edges left takes them all, which is always right. The other edges fill up one vertex
/// after another.
fn first_guess(graph: &Graph, edge_count: usize, limit: usize) -> (Vec<usize>, Vec<usize>) {
    let n = graph.vertex_count();
    let (mut tails, mut load) = (vec![FAR; edge_count], vec![0; n]);
    let mut left: Vec<usize> = (0..n).map(|vertex| graph.degree(vertex)).collect();
    let mut light: Vec<usize> = (0..n).filter(|&vertex| left[vertex] <= limit).collect();
    while let Some(vertex) = light.pop() {
        for next in graph.neighbours(vertex) {
            if tails[next.edge()] == FAR {
                tails[next.edge()] = vertex;
                load[vertex] += 1;
                left[next.vertex()] -= 1;
                light.extend(Some(next.vertex()).filter(|&other| left[other] == limit));
            }
        }
    }
    for (vertex, next) in (0..n).flat_map(|vertex| graph.neighbours(vertex).iter().map(move |next| (vertex, next))) {
        if tails[next.edge()] == FAR {
            let is_fuller = load[vertex] >= limit && load[vertex] > load[next.vertex()];
            tails[next.edge()] = if is_fuller { next.vertex() } else { vertex };
            load[tails[next.edge()]] += 1;
        }
    }
    (tails, load)
}

fn distances_to_room(graph: &Graph, tails: &[usize], has_room: impl Fn(usize) -> bool) -> Vec<usize> {
    let mut distance = vec![FAR; graph.vertex_count()];
    let mut queue: Vec<usize> = (0..graph.vertex_count()).filter(|&vertex| has_room(vertex)).collect();
    queue.iter().for_each(|&vertex| distance[vertex] = 0);
    let mut visited = 0;
    while let Some(&head) = queue.get(visited) {
        visited += 1;
        for next in graph.neighbours(head).iter().filter(|next| tails[next.edge()] != head) {
            if distance[next.vertex()] == FAR {
                distance[next.vertex()] = distance[head] + 1;
                queue.push(next.vertex());
            }
        }
    }
    distance
}
