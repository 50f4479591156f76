//! `star-forest`, a baseline by Barth, Kobourov and Pupyrev.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Algorithm;
use super::combination::Candidate;
use super::gap_based::{GapBased, Run};
use super::star;
use crate::SolveError;
use crate::decompose::classes;
use crate::gap::Backend;
use crate::realize::Plan;

pub(super) const METHOD: GapBased = GapBased {
    algorithm: Algorithm {
        name: "star-forest",
        summary: "baseline: greedily takes the heaviest star that is left",
        source: "Barth, Kobourov and Pupyrev",
        input: "any graph",
        default_gap: Some(Backend::LocalRatio),
        check: classes::any,
        ratio: |_| None,
        run: |instance, options| METHOD.propose(instance, options),
    },
    epsilon_parts: 1.0,
    plan,
};

/// Makes the box with the most profit to unused neighbours a centre, seats as many of them as `star` can, and
/// repeats. O(m log n) time beside the GAP calls for its stars. It has no guarantee.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    let (graph, edges, n) = (run.instance.graph(), run.instance.edges(), run.instance.box_count());
    let mut weight: Vec<f64> = (0..n).map(|vertex| run.wish(vertex, |_| true).profit()).collect();
    // Floats that are not negative sort like their bits. Weights only fall, so a stale entry comes up too early.
    let mut heap: BinaryHeap<_> = (0..n).map(|vertex| (weight[vertex].to_bits(), Reverse(vertex))).collect();
    let mut is_used = vec![false; n];
    let mut stars = Vec::new();
    while let Some((bits, Reverse(centre))) = heap.pop() {
        if is_used[centre] {
            continue;
        }
        if bits != weight[centre].to_bits() {
            heap.push((weight[centre].to_bits(), Reverse(centre)));
            continue;
        }
        let (star, _) = star::solve_star(run, run.wish(centre, |leaf| !is_used[leaf]))?;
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
