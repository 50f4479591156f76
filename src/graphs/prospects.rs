//! Where the profit of an instance lies, judged from its profits and sizes alone.

use std::cmp::Reverse;

use super::hubs::seats;
use crate::Instance;
use crate::basics::sort_key::SortKey;

/// A layout has about this many contacts for each box at most.
const CONTACTS_PER_BOX: usize = 3;

/// Weighs each edge against the edges around it, so that a light region has heavy edges of its own.
pub(crate) struct HeavyEdges<'a> {
    instance: &'a Instance,
    /// The profit of each box's heaviest edge.
    pub heaviest: Vec<f64>,
}

impl<'a> HeavyEdges<'a> {
    /// Edges below this part say nothing about the shape of a good layout.
    pub const NEGLIGIBLE: f64 = 0.02;

    pub fn new(instance: &'a Instance) -> Self {
        let mut heaviest = vec![0.0_f64; instance.box_count()];
        for edge in instance.edges() {
            [edge.source, edge.target].into_iter().for_each(|end| heaviest[end] = heaviest[end].max(edge.profit));
        }
        Self { instance, heaviest }
    }

    /// The edges that earn more than this part of the heaviest one at one of their ends.
    pub fn above(&self, part: f64) -> impl Iterator<Item = usize> {
        let edges = self.instance.edges();
        (0..edges.len()).filter(move |&index| {
            let edge = edges[index];
            edge.profit > part * self.heaviest[edge.source].min(self.heaviest[edge.target])
        })
    }
}

/// The edges that a good layout might realize, geometry aside. From the heaviest down, an edge is granted while both
/// ends have a seat and one has few contacts.
pub(crate) fn likely_contacts(instance: &Instance) -> Vec<usize> {
    let (n, edges) = (instance.box_count(), instance.edges());
    let seats: Vec<usize> = (0..n).map(|index| seats(instance, index)).collect();
    let mut by_profit: Vec<_> =
        edges.iter().zip(0..).map(|(edge, index)| (Reverse(SortKey::new(edge.profit)), index)).collect();
    by_profit.sort_unstable();
    let mut granted = vec![0; n];
    let grant = |&index: &usize| {
        let ends = [edges[index].source, edges[index].target];
        let fits = ends.iter().all(|&end| granted[end] < seats[end])
            && ends.iter().any(|&end| granted[end] < CONTACTS_PER_BOX);
        ends.into_iter().for_each(|end| granted[end] += usize::from(fits));
        fits
    };
    by_profit.into_iter().map(|(_, index)| index).filter(grant).collect()
}

/// The *stake* of each box: what its best few `likely` contacts earn on average.
///
/// Its heaviest edges would overrate it, since they may lead to boxes that all others want too.
pub(crate) fn stakes(instance: &Instance, likely: &[usize]) -> Vec<f64> {
    let (mut counted, mut stakes) = (vec![0; instance.box_count()], vec![0.0; instance.box_count()]);
    for edge in likely.iter().map(|&edge| instance.edges()[edge]) {
        for end in [edge.source, edge.target] {
            counted[end] += 1;
            if counted[end] <= CONTACTS_PER_BOX {
                stakes[end] += edge.profit / CONTACTS_PER_BOX as f64;
            }
        }
    }
    stakes
}
