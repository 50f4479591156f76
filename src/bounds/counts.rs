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
    let mut peeling = Peeling::new(graph);
    for mut boxes in graph.components().into_iter().filter(|boxes| boxes.len() >= 4).take_while(|_| !budget.expired()) {
        let mut bipartite = true;
        for &vertex in &boxes {
            let other = !*side[vertex].get_or_insert(false);
            for neighbour in graph.neighbours(vertex) {
                bipartite &= *side[neighbour.vertex()].get_or_insert(other) == other;
            }
        }
        let mut add_row = |boxes: &[usize], peeling: &Peeling| {
            let limit = most_contacts(boxes.len(), bipartite, model) as f64;
            relaxation.add_if_broken(peeling.edges(boxes).map(|edge| (edge, 1.0)), limit);
        };
        add_row(&boxes, &peeling);

        // A box with no more edges than it adds to the limit only slackens the row.
        let allowance = most_contacts(7, bipartite, model) - most_contacts(6, bipartite, model);
        let whole = boxes.len();
        peeling.peel(&mut boxes, allowance);
        if boxes.len() < whole {
            add_row(&boxes, &peeling);
        }
    }
}

/// Takes boxes of low degree out of a graph, one connected component at a time.
pub(super) struct Peeling<'a> {
    graph: &'a Graph,
    degree: Vec<usize>,
    is_peeled: Vec<bool>,
}

impl<'a> Peeling<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let degree: Vec<usize> = (0..graph.vertex_count()).map(|vertex| graph.degree(vertex)).collect();
        Self { graph, is_peeled: vec![false; degree.len()], degree }
    }

    /// Leaves the largest part of a component in which every box has more than `allowance` edges.
    pub fn peel(&mut self, component: &mut Vec<usize>, allowance: usize) {
        let mut loose: Vec<usize> =
            component.iter().copied().filter(|&vertex| self.degree[vertex] <= allowance).collect();
        while let Some(vertex) = loose.pop() {
            self.is_peeled[vertex] = true;
            for neighbour in self.graph.neighbours(vertex).iter().map(|neighbour| neighbour.vertex()) {
                self.degree[neighbour] -= 1;
                if self.degree[neighbour] == allowance {
                    loose.push(neighbour);
                }
            }
        }
        component.retain(|&vertex| !self.is_peeled[vertex]);
    }

    /// The edges among the boxes that are left of a component.
    pub fn edges(&self, component: &[usize]) -> impl Iterator<Item = usize> + Clone {
        component.iter().flat_map(|&vertex| {
            let onward = self.graph.neighbours(vertex).iter().filter(move |next| next.vertex() > vertex);
            onward.filter(|next| !self.is_peeled[next.vertex()]).map(|next| next.edge())
        })
    }
}
