//! `unweighted-general` (Theorem 9).

use super::bipartite;
use super::combination::{Candidate, best_of_cover};
use super::gap_based::{self, Run};
use crate::contract::entry::{Algorithm, Chance, GapUse, Procedure, RatioTerms, near_linear};
use crate::contract::input_class::InputClass;
use crate::drawing::realize::Plan;
use crate::gap::Backend;
use crate::graphs::decompose::{maximal_matching, maximum_matching, subgraph};
use crate::{ContactModel, SolveError};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "unweighted-general",
    summary: "the better of two matchings joined and `bipartite` on the remaining edges",
    source: "Theorem 9",
    input: InputClass::Unweighted,
    gap: Some(GapUse {
        default: Backend::Fgms,
        epsilon_parts: 1.0,
        problems: |instance, options| gap_based::problems(&ALGORITHM, plan, instance, options),
    }),
    ratio: |terms| Some(ratio(terms)),
    chance: Chance::Nothing,
    cost: near_linear,
    procedure: Procedure::Construct(|instance, options| gap_based::propose(&ALGORITHM, plan, instance, options)),
};

fn ratio(terms: RatioTerms) -> f64 {
    let among_matched = match terms.model {
        ContactModel::Proper => 5.0,
        ContactModel::Point => 7.0,
    };
    among_matched + bipartite::ratio(terms)
}

/// A maximal matching splits the edges into those among its boxes and a bipartite rest. With a maximum matching of
/// the other edges among its boxes, it forms paths and cycles.
///
/// Needs equal profits. Two GAP calls with O(m) offers, and two maximum matchings.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    let (instance, edges) = (run.instance, run.instance.edges());
    // Any maximal matching serves, and the largest gives the most paths and cycles.
    let first = maximum_matching(instance.graph(), &run.options.budget.share(0.25))
        .unwrap_or_else(|| maximal_matching(instance.graph()));
    let mut matched_by = vec![None; instance.box_count()];
    for &edge in &first {
        (matched_by[edges[edge].source], matched_by[edges[edge].target]) = (Some(edge), Some(edge));
    }
    let is_matched: Vec<bool> = matched_by.iter().map(Option::is_some).collect();
    let is_other = |vertex: usize, edge: usize| matched_by[vertex].is_some_and(|own| own != edge);
    let others: Vec<usize> = (0..edges.len())
        .filter(|&edge| is_other(edges[edge].source, edge) && is_other(edges[edge].target, edge))
        .collect();

    best_of_cover(instance, &run.workers, 2, |part| {
        if part == 1 {
            return bipartite::solve_cut(run, &is_matched);
        }
        let second = maximum_matching(&subgraph(instance.box_count(), edges, &others), &run.options.budget)
            .ok_or(SolveError::Stopped { algorithm: ALGORITHM.name })?;
        Ok(Plan::of_chains(second.into_iter().map(|place| others[place]).chain(first.iter().copied()).collect()).into())
    })
}
