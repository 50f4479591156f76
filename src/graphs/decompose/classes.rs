//! Tests for the classes of input that algorithms take. Each runs in linear time and says why it fails.

use super::{SpanningForest, planarity};
use crate::basics::adjacency::Graph;
use crate::{Edge, Instance};

pub(crate) fn any(_: &Instance) -> Result<(), String> {
    Ok(())
}

pub(crate) fn paths_and_cycles(instance: &Instance) -> Result<(), String> {
    let graph = instance.graph();
    (0..instance.box_count()).find(|&vertex| graph.degree(vertex) > 2).map_or(Ok(()), |vertex| {
        let (id, degree) = (&instance.ids()[vertex], graph.degree(vertex));
        Err(format!("the graph is not made of paths and cycles, since box {id:?} has {degree} edges"))
    })
}

pub(crate) fn star_forest(instance: &Instance) -> Result<(), String> {
    let degree = |vertex| instance.graph().degree(vertex);
    refuse_edge(instance, "a star forest", "has other edges at both ends", |_, edge| {
        degree(edge.source) > 1 && degree(edge.target) > 1
    })
}

pub(crate) fn forest(instance: &Instance) -> Result<(), String> {
    let forest = SpanningForest::new(instance.graph());
    refuse_edge(instance, "a forest", "lies on a cycle", |index, edge| {
        !forest.contains(index, edge.source, edge.target)
    })
}

pub(crate) fn bipartite(instance: &Instance) -> Result<(), String> {
    let side = SpanningForest::new(instance.graph()).parities();
    refuse_edge(instance, "bipartite", "lies on an odd cycle", |_, edge| side[edge.source] == side[edge.target])
}

/// A graph is outerplanar if it stays planar when a new vertex is joined to all others.
pub(crate) fn outerplanar(instance: &Instance) -> Result<(), String> {
    let n = instance.box_count();
    refuse_dense(instance, "outerplanar", (2 * n).saturating_sub(3))?;
    let ends = instance.edges().iter().map(|edge| (edge.source, edge.target));
    let with_apex = Graph::new(n + 1, ends.chain((0..n).map(|vertex| (vertex, n))));
    let reason = "the graph is not outerplanar, since it contains a subdivision of K4 or K2,3";
    if planarity::is_planar(&with_apex) { Ok(()) } else { Err(reason.to_owned()) }
}

pub(crate) fn planar(instance: &Instance) -> Result<(), String> {
    refuse_dense(instance, "planar", 3 * instance.box_count().max(3) - 6)?;
    let reason = "the graph is not planar, since it contains a subdivision of K5 or K3,3";
    if planarity::is_planar(instance.graph()) { Ok(()) } else { Err(reason.to_owned()) }
}

pub(crate) fn equal_profits(instance: &Instance) -> Result<(), String> {
    let edges = instance.edges();
    edges.iter().find(|edge| edge.profit != edges[0].profit).map_or(Ok(()), |&other| {
        let [first, second] = [edges[0], other].map(|edge| format!("{} has {}", name(instance, edge), edge.profit));
        Err(format!("the profits are not all equal, since {first} and {second}"))
    })
}

fn refuse_edge(
    instance: &Instance,
    class: &str,
    fault: &str,
    is_faulty: impl Fn(usize, Edge) -> bool,
) -> Result<(), String> {
    let faulty = instance.edges().iter().enumerate().find(|&(index, &edge)| is_faulty(index, edge));
    faulty.map_or(Ok(()), |(_, &edge)| Err(format!("the graph is not {class}, since {} {fault}", name(instance, edge))))
}

fn refuse_dense(instance: &Instance, class: &str, most: usize) -> Result<(), String> {
    let (n, m) = (instance.box_count(), instance.edges().len());
    if m <= most {
        return Ok(());
    }
    Err(format!("the graph is not {class}, since it has {m} edges where {n} boxes allow at most {most}"))
}

fn name(instance: &Instance, edge: Edge) -> String {
    format!("edge {:?} - {:?}", instance.ids()[edge.source], instance.ids()[edge.target])
}
