//! Prices on the boxes, which bound the heaviest subgraph and show the few edges that it may need.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::Weight;
use crate::basics::units::gcd;
use crate::{Budget, Instance};

/// The first guess makes up to so many sweeps, as long as it reads no more than so many edges.
const SWEEPS: usize = 30;
const SWEPT_EDGES: usize = 10_000_000;

/// What each box charges an edge. No price is negative.
#[derive(Clone)]
pub(super) struct Prices(pub Vec<Weight>);

impl Prices {
    /// Lowers [`Self::bound`] one price at a time. Any price between the second and the third best bid for a box is
    /// best for now, and the middle leaves the most room to its neighbours.
    pub fn guess(instance: &Instance, weights: &[Weight], budget: &Budget) -> Self {
        let middle = |vertex: usize, prices: &[Weight]| {
            let mut best = [0; 3];
            for next in instance.graph().neighbours(vertex) {
                let bid = weights[next.edge()] - prices[next.vertex()];
                if bid > best[2] {
                    best = [best[0].max(bid), bid.clamp(best[1], best[0]), best[1].min(bid)];
                }
            }
            (best[1] + best[2]) / 2
        };
        let boxes = 0..instance.box_count();
        let free = vec![0; boxes.len()];
        let mut prices: Vec<Weight> = boxes.clone().map(|vertex| middle(vertex, &free) / 2).collect();
        for _ in (0..(SWEPT_EDGES / weights.len().max(1)).clamp(1, SWEEPS)).take_while(|_| !budget.expired()) {
            boxes.clone().for_each(|vertex| prices[vertex] = middle(vertex, &prices));
        }
        Self(prices)
    }

    /// Rounds to multiples of half the weights' greatest common divisor. Edges that tie then stay tied, and one search
    /// settles what would take one for each small difference.
    pub fn rounded(&self, weights: &[Weight]) -> Self {
        let step = weights.iter().fold(0, |step, &weight| gcd(step, weight)).max(4) / 2;
        Self(self.0.iter().map(|price| (price + step / 2) / step * step).collect())
    }

    /// What an edge is worth beyond the prices of its ends.
    pub fn surplus(&self, instance: &Instance, weights: &[Weight], edge: usize) -> Weight {
        weights[edge] - self.0[instance.edges()[edge].source] - self.0[instance.edges()[edge].target]
    }

    /// A weight that no subgraph of degree at most 2 exceeds: twice the prices, and every positive surplus.
    pub fn bound(&self, instance: &Instance, weights: &[Weight]) -> Weight {
        let surplus: Weight = (0..weights.len()).map(|edge| self.surplus(instance, weights, edge).max(0)).sum();
        2 * self.0.iter().sum::<Weight>() + surplus
    }

    /// Makes candidates of `count` more edges at each box, those of the highest surplus.
    pub fn nominate(&self, instance: &Instance, weights: &[Weight], count: usize, is_candidate: &mut [bool]) {
        let (mut nominees, mut ranked) = (Vec::new(), Vec::new());
        for vertex in 0..instance.box_count() {
            let open = instance.graph().neighbours(vertex).iter().filter(|next| !is_candidate[next.edge()]);
            ranked.clear();
            ranked.extend(open.filter(|next| weights[next.edge()] > 0).map(|next| {
                // Ties are scattered, or all boxes would nominate the same few neighbours.
                let lot = FxBuildHasher.hash_one((next.edge() as u64).pow(2));
                (Reverse(weights[next.edge()] - self.0[next.vertex()]), lot, next.edge())
            }));
            if ranked.len() > count {
                ranked.select_nth_unstable(count);
            }
            nominees.extend(ranked.iter().take(count).map(|&(_, _, edge)| edge));
        }
        nominees.into_iter().for_each(|edge| is_candidate[edge] = true);
    }
}
