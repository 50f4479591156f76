//! The bound for a forest: the heaviest set of edges such that the neighbours at every box fit around it.
//!
//! It ignores that the leaves of two adjacent boxes can be in each other's way. From the leaves up, with `free(v)` for
//! the most that the subtree of v earns and `loss(v)` for what it loses if v must also touch its parent:
//!
//! ```text
//! gain(c) = max(0, profit(v, c) − loss(c))          for each child c of v
//! free(v) = Σ free(c) + star(v, gain)
//! loss(v) = star(v, gain) − star(v, gain, with the parent forced in)
//! ```
//!
//! `star` is Theorem 1's upper bound. The parent can always take a corner from one leaf, so it is forced in by giving it
//! the largest gain as its profit. Losses may come out too low and gains too high, which only raises the bound.

use crate::basics::rounding::{ExactSum, add_up};
use crate::drawing::realize::{Leaf, Star};
use crate::gap::Backend;
use crate::graphs::decompose::SpanningForest;
use crate::solvers::hosting::best_seating;
use crate::solvers::theorems::gap_based::Run;
use crate::solvers::theorems::star;
use crate::{Budget, ContactModel, Instance, Options};

/// Small enough that `ptas` solves a star with everyday whole profits exactly. Unlike `exact` it has a work limit.
const EPSILON: f64 = 1e-6;

/// A profit that no layout of the forest `instance` exceeds.
pub(crate) fn forest_bound(instance: &Instance, model: ContactModel, budget: &Budget) -> ExactSum {
    let options = Options::default().with_model(model).with_gap(Backend::Ptas).with_epsilon(EPSILON).with_threads(1);
    let options = options.within(budget.clone());
    let run = Run::new(&star::ALGORITHM, instance, &options);
    let star_bound = |centre: usize, leaves: Vec<Leaf>| {
        let total = leaves.iter().map(|leaf| leaf.profit).collect();
        best_seating(&run, Star { centre, leaves }).map_or(total, |(_, bound)| bound)
    };

    let SpanningForest { order, parent, .. } = SpanningForest::new(instance.graph());
    let mut children: Vec<Vec<Leaf>> = vec![Vec::new(); order.len()];
    let mut bound = ExactSum::default();
    for vertex in order.into_iter().rev() {
        let mut leaves = std::mem::take(&mut children[vertex]);
        let free = star_bound(vertex, leaves.clone());
        bound.add_sum(&free);
        let Some(above) = parent[vertex] else { continue };

        let bonus = leaves.iter().map(|leaf| leaf.profit).fold(0.0, f64::max);
        leaves.push(Leaf { profit: bonus, ..run.leaf(above.vertex(), above.edge()) });
        let mut loss = free;
        loss.add(bonus);
        loss.subtract_sum(&star_bound(vertex, leaves));
        let leaf = run.leaf(vertex, above.edge());
        let gain = add_up(leaf.profit, -loss.down().max(0.0));
        children[above.vertex()].extend((gain > 0.0).then_some(Leaf { profit: gain, ..leaf }));
    }
    bound
}
