//! `unweighted-tree` (Theorem 7).

use super::Algorithm;
use super::combination::Candidate;
use super::gap_based::{GapBased, Run};
use super::star;
use crate::SolveError;
use crate::decompose::star_forests::Spoke;
use crate::decompose::{SpanningForest, classes};
use crate::gap::Backend;

pub(super) const METHOD: GapBased = GapBased {
    algorithm: Algorithm {
        name: "unweighted-tree",
        summary: "peels stars from the leaves up and drops the edge above each",
        source: "Theorem 7",
        input: "forest with equal profits",
        default_gap: Some(Backend::Ptas),
        check: |instance| classes::forest(instance).and_then(|()| classes::equal_profits(instance)),
        ratio: |terms| Some((terms.gap_ratio + 0.25).max(2.0)),
        run: |instance, options| METHOD.propose(instance, options),
    },
    epsilon_parts: 4.0 / 3.0,
    plan,
};

/// Each star loses the edge to its parent. One of up to four leaves is realized whole, which gives ratio 2. A larger
/// one realizes at least four, which gives a + 1/4, so ε is kept within 3/4.
///
/// Needs a forest with equal profits. Linear time beside the GAP calls for its stars.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    let SpanningForest { order, parent, .. } = SpanningForest::new(run.instance.graph());
    let mut is_centre = vec![false; order.len()];
    let (mut spokes, mut dropped) = (Vec::new(), 0.0);
    for (vertex, parent) in order.into_iter().rev().filter_map(|vertex| Some((vertex, parent[vertex]?))) {
        if is_centre[vertex] {
            dropped += run.instance.edges()[parent.edge()].profit;
        } else {
            is_centre[parent.vertex()] = true;
            spokes.push(Spoke { centre: parent.vertex(), edge: parent.edge() });
        }
    }
    let Candidate { plan, bound } = star::solve_forest(run, spokes)?;
    Ok(Candidate { plan, bound: bound + dropped })
}
