//! Edmonds' primal-dual algorithm for a heaviest matching in a general graph.
//!
//! The duals stay feasible and the matched edges tight, so the matching falls short of the dual bound by exactly the
//! duals of its exposed vertices. Trees grow from all of these at once, and each augmentation ends only the one or two
//! that it joins. The algorithm can thus start from any good guess, and stop at any time with a bound.

mod agenda;
mod certificate;
mod forest;
mod nest;
mod steps;

use forest::{Forest, Label};
use nest::{NONE, Nest};

use super::Weight;
use crate::basics::adjacency::Graph;
use crate::basics::work::Work;

pub(super) struct WeightedGraph {
    edges: Graph,
    ends: Vec<[u32; 2]>,
    weights: Vec<Weight>,
}

impl WeightedGraph {
    /// The weights must be even, so that all duals stay whole.
    pub fn new(vertex_count: usize, ends: impl Iterator<Item = (usize, usize)> + Clone, weights: Vec<Weight>) -> Self {
        let edges = Graph::new(vertex_count, ends.clone());
        Self { edges, ends: ends.map(|(u, v)| [u as u32, v as u32]).collect(), weights }
    }

    fn ends(&self, edge: usize) -> (usize, usize) {
        self.ends[edge].map(|end| end as usize).into()
    }
}

/// A matching with its dual values.
pub(super) struct Matching {
    graph: WeightedGraph,
    nest: Nest,
}

impl Matching {
    /// Starts from feasible duals, and disjoint edges that are tight under them. Exposed vertices need even duals.
    pub fn new(graph: WeightedGraph, duals: Vec<Weight>, tight: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut mate = vec![NONE; duals.len()];
        tight.into_iter().for_each(|(u, v)| (mate[u], mate[v]) = (v, u));
        Self { graph, nest: Nest::new(duals, mate) }
    }

    /// Brings the matching within `tolerance` of its bound, unless `work` runs out.
    pub fn optimise(&mut self, work: &mut Work, tolerance: Weight) {
        let mut forest = Forest::new(&self.graph, &mut self.nest);
        while forest.gap() > tolerance
            && work.try_spend(std::mem::take(&mut forest.steps))
            && let Some(event) = forest.next_event()
        {
            forest.handle(event);
        }
        for top in 0..forest.labels.len() {
            if forest.labels[top] != Label::Outside {
                forest.relabel(top, Label::Outside);
            }
        }
    }

    pub fn mate(&self, vertex: usize) -> Option<usize> {
        Some(self.nest.mate[vertex]).filter(|&mate| mate != NONE)
    }

    pub fn dual(&self, vertex: usize) -> Weight {
        self.nest.vertex_dual(vertex)
    }

    /// A weight that no matching exceeds, if the duals pass their check.
    pub fn bound(&self) -> Option<Weight> {
        let bound = certificate::bound(&self.graph, &self.nest);
        debug_assert!(bound.is_some(), "the duals are not feasible");
        bound
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_certificate_refuses_duals_that_miss_an_edge() {
        let graph = WeightedGraph::new(4, [(0, 1), (1, 2), (2, 0), (2, 3)].into_iter(), vec![4; 4]);
        let bound = |duals: [Weight; 4], triangle: Weight| {
            let mut nest = Nest::new(duals.to_vec(), vec![NONE, 2, 1, NONE]);
            let blossom = nest.shrink(vec![(0, (0, 1)), (1, (1, 2)), (2, (2, 0))]);
            nest.raise(blossom, -triangle / 2);
            certificate::bound(&graph, &nest)
        };
        assert_eq!([bound([2; 4], 0), bound([2, 2, 2, 4], 4)], [Some(8), Some(8)]);
        assert_eq!([bound([2, 1, 2, 2], 0), bound([2; 4], 4), bound([2; 4], -2), bound([2, 2, 5, -1], 0)], [None; 4]);
    }
}
