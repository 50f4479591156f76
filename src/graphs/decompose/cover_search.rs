//! Searches for a partition of a graph into a given number of star forests.

use rand::RngExt;

use super::renumbered::Renumbered;
use super::spoke::{Spoke, StarForest};
use crate::Budget;
use crate::basics::rng;

/// About how often the other edges nearby are moved before one of the starting forest gives way.
const START_WEIGHT: u32 = 8;
const STEPS_PER_POLL: usize = 1024;
/// Degrees up to this are too small to make a hub.
const ORDINARY_DEGREE: usize = 12;

/// What meets a vertex in one forest.
#[derive(Clone, Copy, Default)]
struct Seat {
    edges: u32,
    /// The exclusive or of the edges' indices, which is the edge when there is only one.
    only_edge: u32,
    /// The same for their other ends.
    only_neighbour: u32,
    /// The sum of the edges' weights.
    load: u32,
}

struct Search<'a, const FORESTS: usize> {
    input: &'a Renumbered,
    seats: Vec<[Seat; FORESTS]>,
    forest_of: Vec<Option<u8>>,
    /// What ejecting each edge costs, which grows by one each time.
    weight: Vec<u32>,
    pending: Vec<usize>,
}

/// Places each edge where it ejects the least weight of other edges, which then weigh more and are placed again.
///
/// The first forest begins as the star forest `start`, whose edges are hard to eject, and takes every edge that it can.
/// Returns `None` when the steps are spent or the budget expires. The same input always gives the same result.
pub(super) fn search<const FORESTS: usize>(
    input: &Renumbered,
    start: &[usize],
    steps_per_edge: usize,
    budget: &Budget,
) -> Option<Vec<StarForest>> {
    let m = input.edges.len();
    let seats = vec![[Seat::default(); FORESTS]; input.vertices.len()];
    let mut search = Search { input, seats, forest_of: vec![None; m], weight: vec![1; m], pending: Vec::new() };
    for &edge in start {
        search.weight[edge] = START_WEIGHT;
        search.toggle(edge, 0);
    }
    // Edges between hubs go first, since a hub that has become a centre is costly to turn into a leaf.
    let lesser_degree = |&edge: &usize| input.ends(edge).map(|end| input.graph.degree(end)).into_iter().min();
    let unplaced = (0..m).rev().filter(|&edge| search.forest_of[edge].is_none());
    let (ordinary, mut between_hubs): (Vec<_>, Vec<_>) =
        unplaced.partition(|edge| lesser_degree(edge) <= Some(ORDINARY_DEGREE));
    between_hubs.sort_by_key(lesser_degree);
    search.pending = [ordinary, between_hubs].concat();

    let mut rng = rng::seeded(0);
    for step in 1..=steps_per_edge * (m + 100) {
        let Some(edge) = search.pending.pop() else { return Some(search.forests()) };
        if step % STEPS_PER_POLL == 0 && budget.expired() {
            break;
        }
        let [u, v] = search.input.ends(edge);
        let moves = (0..FORESTS).flat_map(|forest| [(forest, u, v), (forest, v, u)]);
        let (forest, centre, leaf) = moves.min_by_key(|&(forest, centre, leaf)| {
            let seat = search.seats[centre][forest];
            let is_leaf = search.is_leaf(centre, forest);
            let ejected = search.seats[leaf][forest].load + if is_leaf { seat.load } else { 0 };
            // Joining a star takes one free seat, and starting one takes two.
            let starts_star = seat.edges == 0 || is_leaf;
            (ejected, ejected > 0 || forest > 0, starts_star, rng.random::<u32>())
        })?;
        if search.is_leaf(centre, forest) {
            search.clear(centre, forest);
        }
        search.clear(leaf, forest);
        search.toggle(edge, forest);
    }
    None
}

impl<const FORESTS: usize> Search<'_, FORESTS> {
    /// Whether the vertex hangs on a star of several edges. Either end of a lone edge can become the centre.
    fn is_leaf(&self, vertex: usize, forest: usize) -> bool {
        let seat = self.seats[vertex][forest];
        seat.edges == 1 && self.seats[seat.only_neighbour as usize][forest].edges > 1
    }

    /// Ejects the vertex's edges from a forest.
    fn clear(&mut self, vertex: usize, forest: usize) {
        let first = self.pending.len();
        let edges = self.input.graph.neighbours(vertex).iter().map(|next| next.edge());
        match self.seats[vertex][forest] {
            Seat { edges: 0, .. } => {}
            Seat { edges: 1, only_edge, .. } => self.pending.push(only_edge as usize),
            _ => self.pending.extend(edges.filter(|&edge| self.forest_of[edge] == Some(forest as u8))),
        }
        for place in first..self.pending.len() {
            self.toggle(self.pending[place], forest);
            self.weight[self.pending[place]] += 1;
        }
    }

    /// Puts a pending edge into the forest, or takes a placed one out of it.
    fn toggle(&mut self, edge: usize, forest: usize) {
        let is_entering = self.forest_of[edge].is_none();
        self.forest_of[edge] = is_entering.then_some(forest as u8);
        let [u, v] = self.input.ends(edge);
        for (end, other) in [(u, v), (v, u)] {
            let seat = &mut self.seats[end][forest];
            seat.only_edge ^= edge as u32;
            seat.only_neighbour ^= other as u32;
            (seat.edges, seat.load) = match is_entering {
                true => (seat.edges + 1, seat.load + self.weight[edge]),
                false => (seat.edges - 1, seat.load - self.weight[edge]),
            };
        }
    }

    fn forests(&self) -> Vec<StarForest> {
        let mut forests = vec![Vec::new(); FORESTS];
        for (edge, &forest) in self.forest_of.iter().flatten().enumerate() {
            let ([u, v], forest) = (self.input.ends(edge), usize::from(forest));
            let centre = self.input.vertices[if self.seats[v][forest].edges > 1 { v } else { u }];
            forests[forest].push(Spoke { centre: centre as usize, edge: self.input.edges[edge] as usize });
        }
        forests
    }
}
