//! `outerplanar` (Theorem 1).

use super::combination::Candidate;
use super::gap_based::{self, Run};
use super::star;
use crate::SolveError;
use crate::contract::entry::{Algorithm, Chance, GapUse, Procedure, near_linear};
use crate::contract::input_class::InputClass;
use crate::gap::Backend;
use crate::graphs::decompose::star_forests;

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "outerplanar",
    summary: "the best of three star forests",
    source: "Theorem 1",
    input: InputClass::Outerplanar,
    gap: Some(GapUse {
        default: Backend::Ptas,
        epsilon_parts: 3.0,
        problems: |instance, options| gap_based::problems(&ALGORITHM, plan, instance, options),
    }),
    ratio: |terms| Some(3.0 * terms.gap_ratio),
    chance: Chance::Nothing,
    cost: near_linear,
    procedure: Procedure::Construct(|instance, options| gap_based::propose(&ALGORITHM, plan, instance, options)),
};

/// Needs an outerplanar graph, but no embedding. Linear time beside the GAP calls for its stars.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    star::solve_cover(run, &star_forests::of_outerplanar(run.instance))
}
