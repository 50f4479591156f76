//! Tutte's reduction from a subgraph of degree at most 2 to a matching.
//!
//! Each box gets two ports, and each edge uv of weight p becomes two ends and five edges of weight p:
//!
//! ```text
//! port of u ─┐                       ┌─ port of v
//!            ├─ end at u ─ end at v ─┤
//! port of u ─┘                       └─ port of v
//! ```
//! A matching earns p from any gadget, and 2p from those whose ends are both matched to ports.

use super::Weight;
use super::blossom::{Matching, WeightedGraph};
use super::prices::Prices;
use crate::Instance;
use crate::basics::work::Work;

/// The answer on some of the edges.
pub(super) struct Answer {
    /// Edges of which no box has more than two.
    pub chosen: Vec<usize>,
    /// A weight that no such choice among these edges exceeds. Another edge adds at most its surplus at `prices`.
    pub bound: Option<Weight>,
    pub prices: Prices,
}

/// Chooses among the `candidates`, with duals that start from `prices`, which must be even.
pub(super) fn solve(
    instance: &Instance,
    weights: &[Weight],
    candidates: &[usize],
    prices: &Prices,
    work: &mut Work,
    tolerance: Weight,
) -> Answer {
    let port_count = 2 * instance.box_count();
    let ports = |vertex: usize| [2 * vertex, 2 * vertex + 1];
    let ends = |place: usize| (port_count + 2 * place, port_count + 2 * place + 1);
    let links = candidates.iter().enumerate().flat_map(|(place, &edge)| {
        let (edge, (near, far)) = (instance.edges()[edge], ends(place));
        let ([a, b], [c, d]) = (ports(edge.source), ports(edge.target));
        [(near, far), (near, a), (near, b), (far, c), (far, d)]
    });
    let link_weights = candidates.iter().flat_map(|&edge| [weights[edge]; 5]).collect();
    let graph = WeightedGraph::new(port_count + 2 * candidates.len(), links, link_weights);

    let mut duals: Vec<Weight> = prices.0.iter().flat_map(|&price| [price; 2]).collect();
    let mut unwanted = Vec::new();
    for (place, &edge) in candidates.iter().enumerate() {
        let (weight, edge) = (weights[edge], instance.edges()[edge]);
        let (near, far) = (prices.0[edge.source], prices.0[edge.target]);
        if weight > near + far {
            duals.extend([weight - near, weight - far]);
        } else {
            let share = ((weight - near + far) / 2).clamp(0, weight);
            duals.extend([share, weight - share]);
            unwanted.push(ends(place));
        }
    }

    let mut matching = Matching::new(graph, duals, unwanted);
    work.spend(20 * candidates.len() + port_count);
    matching.optimise(work, tolerance);
    let is_at_port = |end: usize| matching.mate(end).is_some_and(|mate| mate < port_count);
    let chosen = (0..candidates.len()).filter(|&place| is_at_port(ends(place).0) && is_at_port(ends(place).1));
    let price = |vertex: usize| ports(vertex).map(|port| matching.dual(port)).into_iter().min().unwrap_or(0);
    Answer {
        chosen: chosen.map(|place| candidates[place]).collect(),
        bound: matching.bound().map(|bound| bound - candidates.iter().map(|&edge| weights[edge]).sum::<Weight>()),
        prices: Prices((0..instance.box_count()).map(price).collect()),
    }
}
