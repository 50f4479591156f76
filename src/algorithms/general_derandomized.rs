//! `general-derandomized` (Theorems 4 and 5).

use super::Algorithm;
use super::bipartite;
use super::combination::Candidate;
use super::combination::best_of_cover;
use super::gap_based::{GapBased, Run};
use crate::SolveError;
use crate::decompose::classes;
use crate::gap::Backend;
use crate::realize::Plan;

pub(super) const METHOD: GapBased = GapBased {
    algorithm: Algorithm {
        name: "general-derandomized",
        summary: "`bipartite` on every cut of a pairwise independent family",
        source: "Theorem 5",
        input: "any graph",
        default_gap: Some(Backend::Fgms),
        check: classes::any,
        ratio: |terms| Some(2.0 * bipartite::ratio(terms)),
        run: |instance, options| METHOD.propose(instance, options),
    },
    epsilon_parts: 1.0,
    plan,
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
