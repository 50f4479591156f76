//! `planar` (Theorem 1).

use super::combination::Candidate;
use super::gap_based::{self, Run};
use super::star;
use crate::SolveError;
use crate::decompose::star_forests;
use crate::entry::{Algorithm, Chance, GapUse, Procedure, near_linear};
use crate::gap::Backend;
use crate::input_class::InputClass;

const FORESTS: f64 = 5.0;

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "planar",
    summary: "the best of five star forests",
    source: "Theorem 1",
    input: InputClass::Planar,
    gap: Some(GapUse {
        default: Backend::Ptas,
        epsilon_parts: FORESTS,
        problems: |instance, options| gap_based::problems(&ALGORITHM, plan, instance, options),
    }),
    ratio: |terms| Some(FORESTS * terms.gap_ratio),
    chance: Chance::Nothing,
    cost: near_linear,
    procedure: Procedure::Construct(|instance, options| gap_based::propose(&ALGORITHM, plan, instance, options)),
};

/// Needs a planar graph, but no embedding. The search for the cover takes about linear time, and then each star
/// costs its GAP calls.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    let stopped = SolveError::Stopped { algorithm: ALGORITHM.name };
    let forests = star_forests::of_planar(run.instance, &run.options.budget).ok_or(stopped)?;
    if forests.len() as f64 > FORESTS {
        run.weaken(forests.len() as f64 / FORESTS, "the search for five star forests gave up, so six were used");
    }
    star::solve_cover(run, &forests)
}
