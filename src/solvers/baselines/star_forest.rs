//! `star-forest`, a baseline by Barth, Kobourov and Pupyrev.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::SolveError;
use crate::basics::sort_key::SortKey;
use crate::contract::entry::{Algorithm, Chance, GapUse, Procedure, near_linear};
use crate::contract::input_class::InputClass;
use crate::drawing::realize::Plan;
use crate::gap::Backend;
use crate::solvers::theorems::combination::Candidate;
use crate::solvers::theorems::gap_based::{self, Run};
use crate::solvers::theorems::star;

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "star-forest",
    summary: "baseline: greedily takes the heaviest star that is left",
    source: "Barth, Kobourov and Pupyrev",
    input: InputClass::Any,
    gap: Some(GapUse {
        default: Backend::LocalRatio,
        epsilon_parts: 1.0,
        problems: |instance, options| gap_based::problems(&ALGORITHM, plan, instance, options),
    }),
    ratio: |_| None,
    chance: Chance::Nothing,
    cost: near_linear,
    procedure: Procedure::Construct(|instance, options| gap_based::propose(&ALGORITHM, plan, instance, options)),
};

/// Makes the box with the most profit to unused neighbours a centre, seats as many of them as `star` can, and
/// repeats. O(m log n) time beside the GAP calls for its stars. It has no guarantee.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    let (graph, edges, n) = (run.instance.graph(), run.instance.edges(), run.instance.box_count());
    let mut weight: Vec<f64> = (0..n).map(|vertex| run.full_star(vertex, |_| true).profit()).collect();
    // Weights only fall, so a stale entry comes up too early.
    let mut heap: BinaryHeap<_> = (0..n).map(|vertex| (SortKey::new(weight[vertex]), Reverse(vertex))).collect();
    let mut is_used = vec![false; n];
    let mut stars = Vec::new();
    while let Some((key, Reverse(centre))) = heap.pop() {
        if is_used[centre] {
            continue;
        }
        if key.value() != weight[centre] {
            heap.push((SortKey::new(weight[centre]), Reverse(centre)));
            continue;
        }
        let (star, _) = star::solve_star(run, run.full_star(centre, |leaf| !is_used[leaf]))?;
        for vertex in star.leaves.iter().map(|leaf| leaf.vertex).chain([centre]) {
            is_used[vertex] = true;
            for next in graph.neighbours(vertex) {
                weight[next.vertex()] = (weight[next.vertex()] - edges[next.edge()].profit).max(0.0);
            }
        }
        stars.push(star);
    }
    Ok(Plan::of_stars(stars).into())
}
