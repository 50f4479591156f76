//! `bipartite` (Theorem 2).

use super::Algorithm;
use super::RatioTerms;
use super::combination::Candidate;
use super::combination::best_of_cover;
use super::gap_based::{GapBased, Run};
use crate::ContactModel;
use crate::SolveError;
use crate::decompose::{SpanningForest, classes};
use crate::gap::Backend;
use crate::realize::Plan;

pub(super) const METHOD: GapBased = GapBased {
    algorithm: Algorithm {
        name: "bipartite",
        summary: "the better of two GAP instances, with the centres on either side",
        source: "Theorem 2",
        input: "bipartite graph",
        default_gap: Some(Backend::Fgms),
        check: classes::bipartite,
        ratio: |terms| Some(ratio(terms)),
        run: |instance, options| METHOD.propose(instance, options),
    },
    epsilon_parts: 1.0,
    plan,
};

/// An optimum splits into four star forests, or six with point contacts. Making contacts proper keeps 3/4.
pub(super) fn ratio(terms: RatioTerms) -> f64 {
    match terms.model {
        ContactModel::Proper => 16.0 * terms.gap_ratio / 3.0,
        ContactModel::Point => 6.0 * terms.gap_ratio,
    }
}

/// Needs a bipartite graph. Two GAP calls with O(m) offers.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    solve_cut(run, &SpanningForest::new(run.instance.graph()).parities())
}

/// Solves the bipartite graph of the edges whose ends differ in `side`.
pub(super) fn solve_cut(run: &Run, side: &[bool]) -> Result<Candidate, SolveError> {
    best_of_cover(run.instance, &run.workers, 2, |part| {
        let centres = (0..side.len()).filter(|&vertex| side[vertex] == (part == 1));
        let wishes = centres.map(|centre| run.wish(centre, |leaf| side[leaf] != side[centre]));
        let (stars, _) =
            run.seat(wishes.filter(|wish| !wish.leaves.is_empty()).collect(), None, &run.options.budget)?;
        Ok(Plan::of_stars(stars.into_iter().map(|star| run.fit_to_model(star)).collect()).into())
    })
}
