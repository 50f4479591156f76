//! How many contacts a set of boxes can have, whatever their sizes.

use super::relaxation::Relaxation;
use crate::graph::Graph;
use crate::{Budget, ContactModel};

/// The most contacts among `n` boxes. With `bipartite`, only those between two classes count.
pub(crate) fn most_contacts(n: usize, bipartite: bool, model: ContactModel) -> usize {
    if n < 4 {
        return n * n.saturating_sub(1) / 2;
    }
    let planar = if bipartite { 2 * n - 4 } else { 3 * n - 7 };
    match model {
        ContactModel::Proper => planar,
        // Boxes that touch pairwise share a point, and five cannot.
        ContactModel::Point if n == 5 && !bipartite => 9,
        // Each point where four corners meet adds one edge to a planar graph.
        ContactModel::Point => planar + n - 3,
    }
}

/// Limits the edges of each connected component, and of the densest part of it that peeling finds.
pub(super) fn add_component_rows(graph: &Graph, model: ContactModel, relaxation: &mut Relaxation, budget: &Budget) {
    let mut side = vec![None; graph.vertex_count()];
    let mut degree: Vec<usize> = (0..graph.vertex_count()).map(|vertex| graph.degree(vertex)).collect();
    let mut peeled = vec![false; graph.vertex_count()];
    for mut boxes in graph.components().into_iter().filter(|boxes| boxes.len() >= 4).take_while(|_| !budget.expired()) {
        let mut bipartite = true;
        for &vertex in &boxes {
            let other = !*side[vertex].get_or_insert(false);
            for neighbour in graph.neighbours(vertex) {
                bipartite &= *side[neighbour.vertex()].get_or_insert(other) == other;
            }
        }
        let mut add_row = |boxes: &[usize], peeled: &[bool]| {
            let edges = boxes.iter().flat_map(|&vertex| {
                let onward = graph.neighbours(vertex).iter().filter(move |next| next.vertex() > vertex);
                onward.filter(|next| !peeled[next.vertex()]).map(|next| (next.edge(), 1.0))
            });
            relaxation.add_if_broken(edges, most_contacts(boxes.len(), bipartite, model) as f64);
        };
        add_row(&boxes, &peeled);

        // A box with no more edges than it adds to the limit only slackens the row.
        let allowance = most_contacts(7, bipartite, model) - most_contacts(6, bipartite, model);
        let mut loose: Vec<usize> = boxes.iter().copied().filter(|&vertex| degree[vertex] <= allowance).collect();
        if loose.is_empty() {
            continue;
        }
        while let Some(vertex) = loose.pop() {
            peeled[vertex] = true;
            for neighbour in graph.neighbours(vertex).iter().map(|neighbour| neighbour.vertex()) {
                degree[neighbour] -= 1;
                if degree[neighbour] == allowance {
                    loose.push(neighbour);
                }
            }
        }
        boxes.retain(|&vertex| !peeled[vertex]);
        add_row(&boxes, &peeled);
    }
}
