//! `general-random` (Theorem 3).

use rand::RngExt;

use super::Algorithm;
use super::bipartite;
use super::combination::Candidate;
use super::gap_based::{GapBased, Run};
use crate::SolveError;
use crate::decompose::classes;
use crate::gap::Backend;
use crate::rng;

pub(super) const METHOD: GapBased = GapBased {
    algorithm: Algorithm {
        name: "general-random",
        summary: "`bipartite` on a random cut; its ratio holds in expectation",
        source: "Theorem 3",
        input: "any graph",
        default_gap: Some(Backend::Fgms),
        check: classes::any,
        ratio: |terms| Some(2.0 * bipartite::ratio(terms)),
        run: |instance, options| METHOD.propose(instance, options),
    },
    epsilon_parts: 1.0,
    plan,
};

/// Each edge of an optimum crosses the cut with probability 1/2. Two GAP calls with O(m) offers.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    let mut rng = rng::seeded(run.options.seed);
    let side: Vec<bool> = (0..run.instance.box_count()).map(|_| rng.random::<u64>() >> 63 == 1).collect();
    bipartite::solve_cut(run, &side)
}
