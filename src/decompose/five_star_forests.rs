//! Searches for a partition of a planar graph into five star forests.
//!
//! One always exists (Hakimi, Mitchem and Schmeichel), but the proof rests on Borodin's acyclic colouring and gives
//! no practical algorithm.

use std::cmp::Reverse;

use rand::RngExt;

use super::other_end;
use super::star_forests::{Spoke, StarForest};
use crate::{Budget, Instance, rng};

const FORESTS: usize = 5;
const STEPS_PER_EDGE: usize = 200;
const STEPS_PER_POLL: usize = 1024;

/// What meets a vertex in one forest.
#[derive(Clone, Copy, Default)]
struct Seat {
    edges: u32,
    /// The exclusive or of the edges' indices, which is the edge when there is only one.
    only_edge: u32,
    /// The sum of the edges' weights.
    load: u64,
}

struct Search<'a> {
    instance: &'a Instance,
    seats: Vec<[Seat; FORESTS]>,
    forest_of: Vec<Option<u8>>,
    /// One more than the number of times that each edge was ejected.
    weight: Vec<u64>,
    pending: Vec<usize>,
}

/// Places each edge where it ejects the least weight of other edges, which then weigh more and are placed again.
///
/// Returns `None` after O(m) steps or when the budget expires. The same graph always gives the same result.
pub(super) fn search(instance: &Instance, budget: &Budget) -> Option<Vec<StarForest>> {
    let (graph, edges) = (instance.graph(), instance.edges());
    // Edges between hubs go first, since a hub that has become a centre is costly to turn into a leaf.
    let mut pending: Vec<usize> = (0..edges.len()).collect();
    pending.sort_by_cached_key(|&edge| graph.degree(edges[edge].source).min(graph.degree(edges[edge].target)));
    let mut search = Search {
        instance,
        seats: vec![Default::default(); instance.box_count()],
        forest_of: vec![None; edges.len()],
        weight: vec![1; edges.len()],
        pending,
    };
    let mut rng = rng::seeded(0);
    for step in 1..=STEPS_PER_EDGE * (edges.len() + 100) {
        let Some(edge) = search.pending.pop() else { return Some(search.forests()) };
        if step % STEPS_PER_POLL == 0 && budget.expired() {
            break;
        }
        let (u, v) = (edges[edge].source, edges[edge].target);
        let moves = (0..FORESTS).flat_map(|forest| [(forest, u, v), (forest, v, u)]);
        let (forest, centre, leaf) = moves.min_by_key(|&(forest, centre, leaf)| {
            let seat = search.seats[centre][forest];
            let is_leaf = search.is_leaf(centre, forest);
            let ejected = search.seats[leaf][forest].load + if is_leaf { seat.load } else { 0 };
            // Joining a star takes one free seat, and starting one takes two.
            (ejected, Reverse(seat.edges > 0 && !is_leaf), rng.random::<u32>())
        })?;
        if search.is_leaf(centre, forest) {
            search.clear(centre, forest);
        }
        search.clear(leaf, forest);
        search.toggle(edge, forest);
    }
    None
}

impl Search<'_> {
    /// Whether the vertex hangs on a star of several edges. Either end of a lone edge can become the centre.
    fn is_leaf(&self, vertex: usize, forest: usize) -> bool {
        let seat = self.seats[vertex][forest];
        seat.edges == 1
            && self.seats[other_end(self.instance.edges()[seat.only_edge as usize], vertex)][forest].edges > 1
    }

    /// Ejects the vertex's edges from a forest.
    fn clear(&mut self, vertex: usize, forest: usize) {
        let mut neighbours = self.instance.graph().neighbours(vertex).iter().map(|next| next.edge());
        loop {
            let edge = match self.seats[vertex][forest] {
                Seat { edges: 0, .. } => None,
                Seat { edges: 1, only_edge, .. } => Some(only_edge as usize),
                _ => neighbours.find(|&edge| self.forest_of[edge] == Some(forest as u8)),
            };
            let Some(edge) = edge else { return };
            self.toggle(edge, forest);
            self.weight[edge] += 1;
            self.pending.push(edge);
        }
    }

    /// Puts a pending edge into the forest, or takes a placed one out of it.
    fn toggle(&mut self, edge: usize, forest: usize) {
        let is_entering = self.forest_of[edge].is_none();
        self.forest_of[edge] = is_entering.then_some(forest as u8);
        for end in [self.instance.edges()[edge].source, self.instance.edges()[edge].target] {
            let seat = &mut self.seats[end][forest];
            seat.only_edge ^= edge as u32;
            (seat.edges, seat.load) = match is_entering {
                true => (seat.edges + 1, seat.load + self.weight[edge]),
                false => (seat.edges - 1, seat.load - self.weight[edge]),
            };
        }
    }

    fn forests(&self) -> Vec<StarForest> {
        let mut forests = vec![Vec::new(); FORESTS];
        for (index, (edge, forest)) in self.instance.edges().iter().zip(self.forest_of.iter().flatten()).enumerate() {
            let forest = usize::from(*forest);
            let centre = if self.seats[edge.target][forest].edges > 1 { edge.target } else { edge.source };
            forests[forest].push(Spoke { centre, edge: index });
        }
        forests
    }
}
