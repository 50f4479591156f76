//! `general-random` (Theorem 3).

use rand::RngExt;

use super::bipartite;
use super::combination::Candidate;
use super::gap_based::{self, Run};
use crate::SolveError;
use crate::basics::rng;
use crate::contract::entry::{Algorithm, Chance, GapUse, Procedure, near_linear};
use crate::contract::input_class::InputClass;
use crate::gap::Backend;

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "general-random",
    summary: "`bipartite` on a random cut; its ratio holds in expectation",
    source: "Theorem 3",
    input: InputClass::Any,
    gap: Some(GapUse {
        default: Backend::Fgms,
        epsilon_parts: 1.0,
        problems: |instance, options| gap_based::problems(&ALGORITHM, plan, instance, options),
    }),
    ratio: |terms| Some(2.0 * bipartite::ratio(terms)),
    chance: Chance::Guarantee,
    cost: near_linear,
    procedure: Procedure::Construct(|instance, options| gap_based::propose(&ALGORITHM, plan, instance, options)),
};

/// Each edge of an optimum crosses the cut with probability 1/2. Two GAP calls with O(m) offers.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    let mut rng = rng::seeded(run.options.seed);
    let side: Vec<bool> = (0..run.instance.box_count()).map(|_| rng.random::<u64>() >> 63 == 1).collect();
    bipartite::solve_cut(run, &side)
}
