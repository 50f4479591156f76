//! What a box's sides can seat, and the boxes for which that is the question.

use super::prospects::HeavyEdges;
use crate::{Instance, Length};

const CORNERS: usize = 4;

/// About how many of its neighbours can touch a box at once: four at its corners, and average ones along its sides.
pub(crate) fn seats(instance: &Instance, centre: usize) -> usize {
    let (neighbours, sizes) = (instance.graph().neighbours(centre), instance.sizes());
    if neighbours.len() <= CORNERS {
        return CORNERS;
    }
    let shorter_sides = neighbours.iter().map(|next| sizes[next.vertex()]).map(|size| size.width.min(size.height));
    let mean = shorter_sides.sum::<Length>().to_f64() / neighbours.len() as f64;
    CORNERS + (2.0 * (sizes[centre].width + sizes[centre].height).to_f64() / mean) as usize
}

/// A *hub* is a box whose sides pose a knapsack problem. With the *load* of a box as its edges over its seats:
///
/// - its sides seat more neighbours than its corners do,
/// - its load is above 1, so that not all of them fit, and
/// - most of them have under half its load. In a dense graph all boxes are overloaded alike, and none is a hub.
///
/// Negligible edges do not count.
pub(crate) struct Hubs {
    pub is_hub: Vec<bool>,
    /// The edges between a hub and a box that is none, its *leaf*.
    pub spokes: Vec<usize>,
}

impl Hubs {
    /// From this [`crowding`](Self::crowding) on, the hubs decide the layout.
    pub const DECISIVE: f64 = 0.5;

    pub fn new(instance: &Instance, heavy: &HeavyEdges) -> Self {
        let (n, edges) = (instance.box_count(), instance.edges());
        let arcs = || {
            let counted = heavy.above(HeavyEdges::NEGLIGIBLE).map(|edge| edges[edge]);
            counted.flat_map(|edge| [(edge.source, edge.target), (edge.target, edge.source)])
        };
        let seats: Vec<usize> = (0..n).map(|index| seats(instance, index)).collect();
        let (mut degree, mut less_loaded) = (vec![0; n], vec![0; n]);
        arcs().for_each(|(from, _)| degree[from] += 1);
        let load = |index: usize| degree[index] as f64 / seats[index] as f64;
        arcs().for_each(|(from, to)| less_loaded[from] += usize::from(2.0 * load(to) < load(from)));
        let is_hub =
            |index: usize| seats[index] > 2 * CORNERS && load(index) > 1.0 && 2 * less_loaded[index] > degree[index];
        let is_hub: Vec<bool> = (0..n).map(is_hub).collect();

        let is_spoke = |&edge: &usize| is_hub[edges[edge].source] != is_hub[edges[edge].target];
        let spokes: Vec<usize> = heavy.above(HeavyEdges::NEGLIGIBLE).filter(is_spoke).collect();
        Self { is_hub, spokes }
    }

    /// The part of the profit of `edges` that is between a hub and a leaf.
    pub fn crowding(&self, instance: &Instance, edges: &[usize]) -> f64 {
        let edges = || edges.iter().map(|&edge| instance.edges()[edge]);
        let on_spokes = edges().filter(|edge| self.is_hub[edge.source] != self.is_hub[edge.target]);
        let at_stake: f64 = on_spokes.map(|edge| edge.profit).sum();
        if at_stake > 0.0 { (at_stake / edges().map(|edge| edge.profit).sum::<f64>()).min(1.0) } else { 0.0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::testing::instance;

    /// The hubs of a graph whose box 0 has this side, and all others side 10.
    fn hubs(side: i32, n: usize, profit: impl Fn(usize, usize) -> Option<f64>) -> Vec<usize> {
        let pairs = (0..n).flat_map(|v| (0..v).map(move |u| (u, v)));
        let edges: Vec<_> = pairs.filter_map(|(u, v)| Some((u, v, profit(u, v)?))).collect();
        let graph = instance(&[vec![(side, side)], vec![(10, 10); n - 1]].concat(), &edges);
        let is_hub = Hubs::new(&graph, &HeavyEdges::new(&graph)).is_hub;
        (0..n).filter(|&index| is_hub[index]).collect()
    }

    #[test]
    fn a_hub_seats_many_of_its_neighbours_but_not_all() {
        let star = |u, _| (u == 0).then_some(1.0);
        // Sides of 50 seat 20 leaves, and the corners four more.
        assert_eq!([hubs(50, 26, star), hubs(50, 25, star), hubs(5, 26, star)], [vec![0], vec![], vec![]]);
        assert_eq!(hubs(50, 60, |_, _| Some(1.0)), [0; 0]);
        assert_eq!(hubs(50, 60, |u, _| Some(if u == 0 { 1.0 } else { 0.001 })), [0]);
    }
}
