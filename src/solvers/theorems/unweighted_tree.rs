//! `unweighted-tree` (Theorem 7).

use super::combination::Candidate;
use super::gap_based::{self, Run};
use super::star;
use crate::SolveError;
use crate::basics::rounding::ExactSum;
use crate::contract::entry::{Algorithm, Chance, GapUse, Procedure, near_linear};
use crate::contract::input_class::InputClass;
use crate::gap::Backend;
use crate::graphs::decompose::SpanningForest;
use crate::graphs::decompose::star_forests::Spoke;

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "unweighted-tree",
    summary: "peels stars from the leaves up and drops the edge above each",
    source: "Theorem 7",
    input: InputClass::UnweightedForest,
    gap: Some(GapUse {
        default: Backend::Ptas,
        epsilon_parts: 4.0 / 3.0,
        problems: |instance, options| gap_based::problems(&ALGORITHM, plan, instance, options),
    }),
    ratio: |terms| Some((terms.gap_ratio + 0.25).max(2.0)),
    chance: Chance::Nothing,
    cost: near_linear,
    procedure: Procedure::Construct(|instance, options| gap_based::propose(&ALGORITHM, plan, instance, options)),
};

/// Each star loses the edge to its parent. One of up to four leaves is realized whole, which gives ratio 2. A larger
/// one realizes at least four, which gives a + 1/4, so ε is kept within 3/4.
///
/// Needs a forest with equal profits. Linear time beside the GAP calls for its stars.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    let SpanningForest { order, parent, .. } = SpanningForest::new(run.instance.graph());
    let mut is_centre = vec![false; order.len()];
    let (mut spokes, mut dropped) = (Vec::new(), ExactSum::default());
    for (vertex, parent) in order.into_iter().rev().filter_map(|vertex| Some((vertex, parent[vertex]?))) {
        if is_centre[vertex] {
            dropped.add(run.instance.edges()[parent.edge()].profit);
        } else {
            is_centre[parent.vertex()] = true;
            spokes.push(Spoke { centre: parent.vertex(), edge: parent.edge() });
        }
    }
    let mut candidate = star::solve_forest(run, spokes)?;
    candidate.bound.iter_mut().for_each(|bound| bound.add_sum(&dropped));
    Ok(candidate)
}
