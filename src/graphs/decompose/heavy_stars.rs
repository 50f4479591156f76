//! A heavy star forest in any graph, from which a lopsided cover can start.

use std::collections::BinaryHeap;

use super::NONE;
use super::renumbered::Renumbered;
use crate::Instance;
use crate::basics::sort_key::SortKey;
use crate::graphs::hubs::seats;

/// A centre is opened once its gain is within this part of the best that was last seen, which spares most re-sorting.
const NEAR_BEST: f64 = 0.9;

struct Stars<'a> {
    input: &'a Renumbered,
    profits: Vec<f64>,
    seats: Vec<usize>,
    /// Each leaf's edge to its centre.
    spoke: Vec<usize>,
    /// What that edge earns.
    earned: Vec<f64>,
    leaves: Vec<u32>,
}

/// The edges, in `input`'s numbering, of a star forest that is grown as in greedy facility location.
///
/// The box that gains most becomes a centre. It gives up its own spoke, and takes the neighbours that earn more with it
/// than where they are. O(m log m) time in practice.
pub(super) fn find(instance: &Instance, input: &Renumbered) -> Vec<usize> {
    let n = instance.box_count();
    let mut stars = Stars {
        input,
        profits: input.edges.iter().map(|&edge| instance.edges()[edge as usize].profit).collect(),
        seats: input.vertices.iter().map(|&vertex| seats(instance, vertex as usize)).collect(),
        spoke: vec![NONE; n],
        earned: vec![0.0; n],
        leaves: vec![0; n],
    };
    let mut takes = Vec::new();
    let mut queue: BinaryHeap<(SortKey, u32)> =
        (0..n).map(|centre| (SortKey::new(stars.gain(centre, &mut takes)), centre as u32)).collect();
    while let Some((last_gain, centre)) = queue.pop() {
        let gain = stars.gain(centre as usize, &mut takes);
        if gain > 0.0 && gain >= NEAR_BEST * last_gain.value() {
            stars.open(centre as usize, &takes);
        } else if gain > 0.0 {
            queue.push((SortKey::new(gain), centre));
        }
    }
    // Centres that lost their leaves are free again.
    for centre in 0..n {
        if stars.gain(centre, &mut takes) > 0.0 {
            stars.open(centre, &takes);
        }
    }
    stars.spoke.into_iter().filter(|&edge| edge != NONE).collect()
}

impl Stars<'_> {
    /// What `centre` would add, and in `takes` the gain, the leaf and the edge of each neighbour that it would take.
    fn gain(&self, centre: usize, takes: &mut Vec<(f64, usize, usize)>) -> f64 {
        let neighbours = self.input.graph.neighbours(centre).iter().filter(|next| self.leaves[next.vertex()] == 0);
        let offers =
            neighbours.map(|next| (self.profits[next.edge()] - self.earned[next.vertex()], next.vertex(), next.edge()));
        takes.clear();
        takes.extend(offers.filter(|&(gain, ..)| gain > 0.0));
        let free_seats = self.seats[centre] - self.leaves[centre] as usize;
        if takes.len() > free_seats {
            takes.sort_by(|a, b| b.0.total_cmp(&a.0));
            takes.truncate(free_seats);
        }
        takes.iter().fold(0.0, |sum, &(gain, ..)| sum + gain) - self.earned[centre]
    }

    fn open(&mut self, centre: usize, takes: &[(f64, usize, usize)]) {
        self.detach(centre);
        for &(_, leaf, edge) in takes {
            self.detach(leaf);
            (self.spoke[leaf], self.earned[leaf]) = (edge, self.profits[edge]);
            self.leaves[centre] += 1;
        }
    }

    fn detach(&mut self, leaf: usize) {
        if self.spoke[leaf] != NONE {
            let [u, v] = self.input.ends(self.spoke[leaf]);
            self.leaves[u + v - leaf] -= 1;
            (self.spoke[leaf], self.earned[leaf]) = (NONE, 0.0);
        }
    }
}
