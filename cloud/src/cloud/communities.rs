//! Communities of a weighted graph by the Louvain method (Blondel, Guillaume, Lambiotte and Lefebvre), without chance.

use std::collections::BTreeMap;

use max_crown::Edge;

/// The community of each vertex, numbered in order of their first vertices.
pub(super) fn communities(count: usize, edges: &[Edge]) -> Vec<usize> {
    let mut community: Vec<usize> = (0..count).collect();
    let mut groups = count;
    loop {
        // Each community so far is one vertex. Its inner edges become a loop, which counts twice.
        let mut weights = vec![BTreeMap::new(); groups];
        for edge in edges {
            let (a, b) = (community[edge.source], community[edge.target]);
            *weights[a].entry(b).or_insert(0.0) += edge.profit;
            *weights[b].entry(a).or_insert(0.0) += edge.profit;
        }
        let merged = move_vertices(&weights);
        let mut numbers = BTreeMap::new();
        for own in &mut community {
            let next = numbers.len();
            *own = *numbers.entry(merged[*own]).or_insert(next);
        }
        if numbers.len() == groups {
            return community;
        }
        groups = numbers.len();
    }
}

/// Moves vertices to the neighbouring community that gains most modularity, until none gains.
fn move_vertices(weights: &[BTreeMap<usize, f64>]) -> Vec<usize> {
    let degrees: Vec<f64> = weights.iter().map(|row| row.values().sum()).collect();
    let total: f64 = degrees.iter().sum();
    let mut community: Vec<usize> = (0..weights.len()).collect();
    let mut volumes = degrees.clone();
    let mut moved = total > 0.0;
    while std::mem::take(&mut moved) {
        for (vertex, row) in weights.iter().enumerate() {
            let own = community[vertex];
            volumes[own] -= degrees[vertex];
            let mut ties = BTreeMap::from([(own, 0.0)]);
            for (&neighbour, weight) in row.iter().filter(|&(&neighbour, _)| neighbour != vertex) {
                *ties.entry(community[neighbour]).or_insert(0.0) += weight;
            }
            let gain = |to: usize| ties[&to] - degrees[vertex] * volumes[to] / total;
            let best = ties.keys().fold(own, |best, &to| if gain(to) > gain(best) + 1e-12 * total { to } else { best });
            moved |= best != own;
            community[vertex] = best;
            volumes[best] += degrees[vertex];
        }
    }
    community
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_cliques_of_a_ring_of_cliques() {
        let edge = |source, target| Edge { source, target, profit: 1.0 };
        let within = (0..20).flat_map(|a| (a + 1..20).filter(move |b| a % 4 == b % 4).map(move |b| edge(a, b)));
        let edges: Vec<Edge> = within.chain((0..4).map(|clique| edge(clique, 4 + (clique + 1) % 4))).collect();
        let expected: Vec<usize> = (0..20).map(|vertex| vertex % 4).chain([4]).collect();
        assert_eq!(communities(21, &edges), expected);
    }
}
