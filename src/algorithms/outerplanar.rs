//! `outerplanar` (Theorem 1).

use super::Algorithm;
use super::combination::Candidate;
use super::gap_based::{GapBased, Run};
use super::star;
use crate::SolveError;
use crate::decompose::{classes, star_forests};
use crate::gap::Backend;

pub(super) const METHOD: GapBased = GapBased {
    algorithm: Algorithm {
        name: "outerplanar",
        summary: "the best of three star forests",
        source: "Theorem 1",
        input: "outerplanar graph",
        default_gap: Some(Backend::Ptas),
        check: classes::outerplanar,
        ratio: |terms| Some(3.0 * terms.gap_ratio),
        run: |instance, options| METHOD.propose(instance, options),
    },
    epsilon_parts: 3.0,
    plan,
};

/// Needs an outerplanar graph, but no embedding. Linear time beside the GAP calls for its stars.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    star::solve_cover(run, &star_forests::of_outerplanar(run.instance))
}
