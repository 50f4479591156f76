//! Upper bounds on the optimum. `docs/bounds.md` derives them.

mod clusters;
mod corners;
mod counts;
mod forest;
mod relaxation;
mod stars;
#[cfg(test)]
mod tests;

use clusters::Clusters;
pub(crate) use forest::forest_bound;
use relaxation::{Relaxation, keep_largest};

use crate::basics::adjacency::Graph;
use crate::solvers::exact::bound_by_proof;
use crate::{Budget, ContactModel, Edge, Instance};

/// The relaxation sees this many of the heaviest edges for each box, or as many as the corner bound can take.
const EDGES_PER_BOX: usize = 6;
/// The rounds of new rows are this divided by the number of edges, within [`ROUNDS`].
const ROUND_WORK: usize = 100_000;
const ROUNDS: (usize, usize) = (1, 3);
/// An instance of at most this many boxes is handed to the exact solver, for at most so many conflicts.
const TINY: (usize, u64) = (7, 600);

/// A profit that no layout of `instance` exceeds in `model`.
///
/// It is the dual value of linear relaxations that count edges and corners, measure what fits around each box, and
/// hold the optima of small subgraphs. The time is near-linear. Without a deadline the result is the same on every run,
/// and when `budget` expires a weaker bound is returned at once.
///
/// ```
/// use max_crown::{Budget, ContactModel, Edge, Instance, Size, bounds::upper_bound};
///
/// let spokes = (1..=20).map(|target| Edge { source: 0, target, profit: 1.0 });
/// let star = Instance::from_parts("star", [Size::from_units(1, 1); 21], spokes)?;
/// assert_eq!(upper_bound(&star, ContactModel::Proper, &Budget::default()), 6.0);
/// assert_eq!(upper_bound(&star, ContactModel::Point, &Budget::default()), 8.0);
/// # Ok::<(), max_crown::InstanceError>(())
/// ```
pub fn upper_bound(instance: &Instance, model: ContactModel, budget: &Budget) -> f64 {
    // Where the bound is just the total profit, it also covers a caller's float sum of all profits.
    let (bound, total) = (certified_bound(instance, model, budget), instance.total_profit());
    if bound < total { bound } else { total.max(instance.edges().iter().map(|edge| edge.profit).sum()) }
}

/// The same bound, but one that holds in the real numbers even where the total profit is rounded down.
pub(crate) fn certified_bound(instance: &Instance, model: ContactModel, budget: &Budget) -> f64 {
    let most_contacts = match budget.expired() {
        true => counts::most_contacts(instance.box_count(), false, model),
        false => counts::most_in_graph(instance, model),
    };
    let mut profits: Vec<f64> = instance.edges().iter().map(|edge| edge.profit).collect();
    keep_largest(&mut profits, most_contacts);
    let mut bound = profits.iter().fold(0.0, |sum, profit| sum + profit);
    if bound > 0.0 && !budget.expired() {
        if instance.box_count() <= TINY.0 {
            bound = bound.min(bound_by_proof(instance, model, TINY.1, budget).0);
        }
        bound = bound.min(relax(instance, model, most_contacts, budget));
    }

    // Far more than rounding can lose.
    let total = instance.exact_profit(0..instance.edges().len()).up();
    bound += total * (1e-10 + 16.0 * f64::EPSILON * instance.edges().len() as f64) + f64::MIN_POSITIVE;
    let whole = instance.edges().iter().all(|edge| edge.profit.fract() == 0.0);
    total.min(if whole { bound.floor() } else { bound })
}

/// The heaviest edges of an instance, ready for a relaxation.
///
/// Every contact is paid the profit of the heaviest edge left out, so the kept ones only count for the rest.
struct Heaviest {
    /// With profits up to 1.
    edges: Vec<Edge>,
    graph: Graph,
    unit: f64,
    paid: f64,
}

impl Heaviest {
    fn new(instance: &Instance, count: usize, most_contacts: usize) -> Self {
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

    fn restore(&self, bound: f64) -> f64 {
        bound * self.unit + self.paid
    }
}

fn relax(instance: &Instance, model: ContactModel, most_contacts: usize, budget: &Budget) -> f64 {
    let n = instance.box_count();
    let heaviest = Heaviest::new(instance, corners::MAX_EDGES.max(EDGES_PER_BOX * n), most_contacts);
    let Heaviest { edges, graph, .. } = &heaviest;
    if edges.is_empty() || budget.expired() {
        return f64::INFINITY;
    }
    let mut relaxation = Relaxation::new(edges.iter().map(|edge| edge.profit).collect());
    counts::add_component_rows(graph, model, &mut relaxation, budget);
    relaxation.optimise(budget);
    for round in (0..(ROUND_WORK / edges.len()).clamp(ROUNDS.0, ROUNDS.1)).take_while(|_| !budget.expired()) {
        stars::add_rows(instance, graph, model, &mut relaxation, budget);
        Clusters::new(graph, edges, &relaxation).add_count_rows(round, model, &mut relaxation, budget);
        relaxation.optimise(budget);
    }
    // On denser graphs the relaxation would just turn to other edges.
    if edges.len() <= 4 * n && !budget.expired() {
        Clusters::new(graph, edges, &relaxation).add_solved_rows(instance, model, &mut relaxation, budget);
        relaxation.optimise(budget);
    }
    let bound = heaviest.restore(relaxation.into_bound(budget));
    // With fewer edges, the boxes have corners to spare.
    if model == ContactModel::Point || edges.len() <= n || edges.len() > corners::MAX_EDGES || budget.expired() {
        return bound;
    }
    if let Some(by_corners) = corners::bound(instance, edges, graph, budget) {
        return bound.min(heaviest.restore(by_corners));
    }
    // There are too many triangles, and few of them consist of heavy edges only.
    let counts = std::iter::successors(Some(edges.len()), |count| Some(count * 3 / 4)).skip(1);
    let by_corners = counts.take_while(|&count| count > 3 * n && !budget.expired()).find_map(|count| {
        let fewer = Heaviest::new(instance, count, most_contacts);
        let by_corners = corners::bound(instance, &fewer.edges, &fewer.graph, budget)?;
        Some(fewer.restore(by_corners))
    });
    by_corners.map_or(bound, |by_corners| bound.min(by_corners))
}
