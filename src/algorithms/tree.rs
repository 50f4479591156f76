//! `tree` (Theorem 1).

use super::Algorithm;
use super::combination::Candidate;
use super::gap_based::{GapBased, Run};
use super::star;
use crate::SolveError;
use crate::decompose::{classes, star_forests};
use crate::gap::Backend;

pub(super) const METHOD: GapBased = GapBased {
    algorithm: Algorithm {
        name: "tree",
        summary: "the better of two star forests",
        source: "Theorem 1",
        input: "forest",
        default_gap: Some(Backend::Ptas),
        check: classes::forest,
        ratio: |terms| Some(2.0 * terms.gap_ratio),
        run: |instance, options| METHOD.propose(instance, options),
    },
    epsilon_parts: 2.0,
    plan,
};

/// Needs a forest. Linear time beside the GAP calls for its stars.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    star::solve_cover(run, &star_forests::of_forest(run.instance.graph()))
}
