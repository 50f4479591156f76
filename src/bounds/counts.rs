//! Rows that limit the number of contacts in a connected component.

use super::relaxation::Relaxation;
use crate::basics::adjacency::Graph;
use crate::graphs::decompose::SpanningForest;
pub(super) use crate::problem::contact_count::most_contacts;
use crate::{Budget, ContactModel, Instance};

/// The most edges that any layout realizes, from the size of each connected component and whether it is bipartite.
pub(super) fn most_in_graph(instance: &Instance, model: ContactModel) -> usize {
    let graph = instance.graph();
    // So sparse a graph is hardly ever limited by a count.
    if instance.edges().len() <= instance.box_count() {
        return instance.edges().len();
    }
    let forest = SpanningForest::new(graph);
    let in_component = |boxes: &[usize]| {
        let changes_side = |&u: &usize| graph.neighbours(u).iter().all(|v| forest.depth[u] != forest.depth[v.vertex()]);
        let edges = boxes.iter().map(|&vertex| graph.degree(vertex)).sum::<usize>() / 2;
        edges.min(most_contacts(boxes.len(), boxes.iter().all(changes_side), model))
    };
    forest.trees().map(in_component).sum()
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
