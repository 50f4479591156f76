//! `planar` (Theorem 1).

use super::Algorithm;
use super::combination::Candidate;
use super::gap_based::{GapBased, Run};
use super::star;
use crate::SolveError;
use crate::decompose::{classes, star_forests};
use crate::gap::Backend;

const FORESTS: f64 = 5.0;

pub(super) const METHOD: GapBased = GapBased {
    algorithm: Algorithm {
        name: "planar",
        summary: "the best of five star forests",
        source: "Theorem 1",
        input: "planar graph",
        default_gap: Some(Backend::Ptas),
        check: classes::planar,
        ratio: |terms| Some(FORESTS * terms.gap_ratio),
        run: |instance, options| METHOD.propose(instance, options),
    },
    epsilon_parts: FORESTS,
    plan,
};

/// Needs a planar graph, but no embedding. The search for the cover takes about linear time, and then each star
/// costs its GAP calls.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    let stopped = SolveError::Stopped { algorithm: METHOD.algorithm.name };
    let forests = star_forests::of_planar(run.instance, &run.options.budget).ok_or(stopped)?;
    if forests.len() as f64 > FORESTS {
        run.weaken(forests.len() as f64 / FORESTS, "the search for five star forests gave up, so six were used");
    }
    star::solve_cover(run, &forests)
}
