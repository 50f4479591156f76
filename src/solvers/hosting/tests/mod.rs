//! Holds each step of `docs/better-ratios.md` to real layouts, and each ratio to true optima.

mod lemmas;
mod ratios;
mod tilings;

use crate::{Budget, ContactModel, Edge, Instance, Options};

fn options(model: ContactModel) -> Options {
    Options { model, bound: false, threads: 1, ..Options::default() }
}

/// The same boxes with other edges.
fn with_edges(instance: &Instance, edges: impl IntoIterator<Item = Edge>) -> Instance {
    Instance::from_parts("", instance.sizes().iter().copied(), edges).unwrap()
}

/// Whether `orient` finds an orientation, which is then checked.
fn is_orientable(vertex_count: usize, edges: &[(usize, usize)], limit: usize) -> bool {
    let graph = crate::basics::adjacency::Graph::new(vertex_count, edges.iter().copied());
    let Some(tails) = super::orientation::orient(&graph, limit, &Budget::default()) else { return false };
    assert!(edges.iter().zip(&tails).all(|(&(u, v), &tail)| tail == u || tail == v));
    assert!((0..vertex_count).all(|vertex| tails.iter().filter(|&&tail| tail == vertex).count() <= limit));
    true
}
