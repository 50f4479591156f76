//! `general-derandomized` (Theorems 4 and 5).

use super::bipartite;
use super::combination::{Candidate, best_of_cover};
use super::gap_based::{self, Run};
use crate::SolveError;
use crate::contract::entry::{Algorithm, Chance, GapUse, Procedure};
use crate::contract::input_class::InputClass;
use crate::drawing::realize::Plan;
use crate::gap::Backend;

const SECONDS_PER_CUT_AND_EDGE: f64 = 5e-7;

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "general-derandomized",
    summary: "`bipartite` on every cut of a pairwise independent family",
    source: "Theorem 5",
    input: InputClass::Any,
    gap: Some(GapUse {
        default: Backend::Fgms,
        epsilon_parts: 1.0,
        problems: |instance, options| gap_based::problems(&ALGORITHM, plan, instance, options),
    }),
    ratio: |terms| Some(2.0 * bipartite::ratio(terms)),
    chance: Chance::Nothing,
    cost: |instance| SECONDS_PER_CUT_AND_EDGE * instance.box_count() as f64 * instance.edges().len() as f64,
    procedure: Procedure::Construct(|instance, options| gap_based::propose(&ALGORITHM, plan, instance, options)),
};

/// Box i goes to the side given by the parity of `mask & i`. Any two boxes are parted by exactly half of all masks,
/// so some cut holds half of an optimum. Fewer than 4n GAP calls with O(m) offers.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    let n = run.instance.box_count();
    // The mask 0 cuts nothing.
    best_of_cover(run.instance, &run.workers, n.next_power_of_two() - 1, |part| {
        if part > 0 && run.options.budget.expired() {
            run.weaken(f64::INFINITY, "the run was stopped before it had tried every cut, so it has no guarantee");
            return Ok(Plan::default().into());
        }
        let side: Vec<bool> = (0..n).map(|vertex| ((part + 1) & vertex).count_ones() % 2 == 1).collect();
        bipartite::solve_cut(run, &side)
    })
}
