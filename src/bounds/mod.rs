//! Upper bounds on the optimum. `docs/bounds.md` derives them.

mod clusters;
mod corners;
mod counts;
mod cycles;
mod effort;
mod faces;
mod forest;
mod heaviest;
mod joint;
mod program;
mod relaxation;
mod stars;
#[cfg(test)]
mod tests;

use clusters::Clusters;
use cycles::Cycles;
use effort::Effort;
use faces::Parts;
pub(crate) use forest::forest_bound;
use heaviest::{Heaviest, keep_largest};
use relaxation::Relaxation;

use crate::graphs::decompose::classes;
use crate::solvers::exact::bound_by_proof;
use crate::{Budget, ContactModel, Instance};

/// The relaxation sees this many of the heaviest edges for each box, or [`LEAST_EDGES`] if that is more.
const EDGES_PER_BOX: usize = 6;
const LEAST_EDGES: usize = 6_000;
/// The joint program takes this many triangles, or one for each edge if that is more.
const TRIANGLES: usize = 15_000;
/// Longer cycles would add next to nothing.
const LONGEST_CYCLE: usize = 15;
/// The rounds of new rows are this divided by the number of edges, within [`ROUNDS`].
const ROUND_WORK: usize = 100_000;
const ROUNDS: (usize, usize) = (1, 3);
/// An instance of at most this many boxes is handed to the exact solver, for at most so many conflicts.
const TINY: (usize, u64) = (7, 600);

/// A profit that no layout of `instance` exceeds in `model`.
///
/// It is the dual value of linear relaxations that count edges, corners and faces, measure what fits around each box, and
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
    certified_bound_at(instance, model, 1.0, budget)
}

/// [`certified_bound`] at an [`effort`](crate::Options::effort).
pub(crate) fn certified_bound_at(instance: &Instance, model: ContactModel, effort: f64, budget: &Budget) -> f64 {
    let effort = Effort::new(effort, budget);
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
        bound = bound.min(relax(instance, model, most_contacts, effort, budget));
    }

    // Far more than rounding can lose.
    let total = instance.exact_profit(0..instance.edges().len()).up();
    bound += total * (1e-10 + 16.0 * f64::EPSILON * instance.edges().len() as f64) + f64::MIN_POSITIVE;
    let whole = instance.edges().iter().all(|edge| edge.profit.fract() == 0.0);
    // Four neighbours always fit, so the bound for forests would be the total.
    if instance.max_degree() > 4 && !budget.expired() && classes::forest(instance).is_ok() {
        bound = bound.min(forest_bound(instance, model, budget).up());
    }
    total.min(if whole { bound.floor() } else { bound })
}

/// The lower of the quick relaxation's bound and, where the instance is small enough, the joint program's.
fn relax(instance: &Instance, model: ContactModel, most_contacts: usize, effort: Effort, budget: &Budget) -> f64 {
    let n = instance.box_count();
    let heaviest = Heaviest::new(instance, LEAST_EDGES.max(EDGES_PER_BOX * n), most_contacts);
    let Heaviest { edges, graph, .. } = &heaviest;
    if edges.is_empty() || budget.expired() {
        return f64::INFINITY;
    }
    let mut relaxation = Relaxation::new(edges.iter().map(|edge| edge.profit).collect());
    counts::add_component_rows(graph, model, &mut relaxation, budget);
    // With fewer edges, the boxes have corners and faces to spare.
    let cycles = (edges.len() > n).then(|| short_cycles(instance, &heaviest, effort, budget)).flatten();
    if let Some(cycles) = &cycles {
        Parts::new(graph, edges.len()).add_count_rows(cycles, model, &mut relaxation);
    }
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
    let bound = heaviest.restore(relaxation.bound(budget));
    if edges.len() <= n || edges.len() > effort.edges() || budget.expired() {
        return bound;
    }

    let jointly = |heaviest: &Heaviest, cycles: &Cycles, relaxation| {
        let found = joint::bound(instance, model, heaviest, cycles, relaxation, effort, budget);
        found.map_or(bound, |found| bound.min(heaviest.restore(found)))
    };
    match (cycles, model) {
        (Some(cycles), _) => jointly(&heaviest, &cycles, Some(&relaxation)),
        (None, ContactModel::Point) => bound,
        // There are too many triangles, and few of them consist of heavy edges only.
        (None, ContactModel::Proper) => {
            let counts = std::iter::successors(Some(edges.len()), |count| Some(count * 3 / 4)).skip(1);
            let by_fewer = counts.take_while(|&count| count > 3 * n && !budget.expired()).find_map(|count| {
                let fewer = Heaviest::new(instance, count, most_contacts);
                short_cycles(instance, &fewer, effort, budget).map(|cycles| jointly(&fewer, &cycles, None))
            });
            by_fewer.unwrap_or(bound)
        }
    }
}

/// All triangles, and as many longer cycles as the effort allows. `None` if even the triangles are too many.
fn short_cycles(instance: &Instance, heaviest: &Heaviest, effort: Effort, budget: &Budget) -> Option<Cycles> {
    let Heaviest { edges, graph, .. } = heaviest;
    let (mut cycles, is_joint) = (Cycles::default(), edges.len() <= effort.edges());
    let triangles = if is_joint { TRIANGLES.max(edges.len()) } else { TRIANGLES };
    cycles.extend(graph, 3, triangles, effort.listing_steps(), &budget.share(0.5));
    if cycles.longest() < 3 {
        return None;
    }
    // The face rows allow all edges of a planar graph. On a large one, the test would take longer than the listing.
    if !is_joint || classes::planar(instance).is_err() {
        cycles.extend(graph, LONGEST_CYCLE, effort.cycles(edges.len()), effort.listing_steps(), &budget.share(0.3));
    }
    Some(cycles)
}
