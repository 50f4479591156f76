//! `tree` (Theorem 1).

use super::combination::Candidate;
use super::gap_based::{self, Run};
use super::star;
use crate::SolveError;
use crate::contract::entry::{Algorithm, Chance, GapUse, Procedure, near_linear};
use crate::contract::input_class::InputClass;
use crate::gap::Backend;
use crate::graphs::decompose::two_star_forests;

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "tree",
    summary: "the better of two star forests",
    source: "Theorem 1",
    input: InputClass::Forest,
    gap: Some(GapUse {
        default: Backend::Ptas,
        epsilon_parts: 2.0,
        problems: |instance, options| gap_based::problems(&ALGORITHM, plan, instance, options),
    }),
    ratio: |terms| Some(2.0 * terms.gap_ratio),
    chance: Chance::Nothing,
    cost: near_linear,
    procedure: Procedure::Construct(|instance, options| gap_based::propose(&ALGORITHM, plan, instance, options)),
};

/// Needs a forest. Linear time beside the GAP calls for its stars.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    star::solve_cover(run, &two_star_forests::partition(run.instance))
}
