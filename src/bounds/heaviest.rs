//! Keeps the linear programs small by leaving out light edges.

use crate::basics::adjacency::Graph;
use crate::{Edge, Instance};

/// The heaviest edges of an instance, ready for a relaxation.
///
/// Every contact is paid the profit of the heaviest edge left out, so the kept ones only count for the rest.
pub(super) struct Heaviest {
    /// With profits up to 1.
    pub edges: Vec<Edge>,
    pub graph: Graph,
    unit: f64,
    paid: f64,
}

impl Heaviest {
    pub fn new(instance: &Instance, count: usize, most_contacts: usize) -> Self {
        let mut profits: Vec<f64> = instance.edges().iter().map(|edge| edge.profit).collect();
        let flat_rate = keep_largest(&mut profits, count);
        let unit = profits.into_iter().fold(0.0, f64::max) - flat_rate;
        let (mut edges, mut paid) = (Vec::new(), flat_rate * most_contacts as f64);
        for &edge in instance.edges().iter().filter(|edge| edge.profit > flat_rate) {
            match (edge.profit - flat_rate) / unit {
                profit if profit > 1e-12 => edges.push(Edge { profit, ..edge }),
                _ => paid += edge.profit - flat_rate,
            }
        }
        let graph = Graph::new(instance.box_count(), edges.iter().map(|edge| (edge.source, edge.target)));
        Self { edges, graph, unit, paid }
    }

    /// Turns a bound on the kept edges into one on the instance.
    pub fn restore(&self, bound: f64) -> f64 {
        bound * self.unit + self.paid
    }
}

/// Keeps `count` of the largest values, and returns the largest of the others, or zero.
pub(super) fn keep_largest(values: &mut Vec<f64>, count: usize) -> f64 {
    if values.len() <= count {
        return 0.0;
    }
    let (_, &mut next, _) = values.select_nth_unstable_by(count, |a, b| b.total_cmp(a));
    values.truncate(count);
    next
}
