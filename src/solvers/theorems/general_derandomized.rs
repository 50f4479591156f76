//! `general-derandomized` (Theorems 4 and 5).

use std::cmp::max_by_key;
use std::sync::atomic::{AtomicBool, Ordering};

use rand::seq::SliceRandom;

use super::bipartite;
use super::combination::{Candidate, best_of_cover, exact_profit};
use super::gap_based::{self, Run};
use crate::basics::rng;
use crate::basics::rounding::div_up;
use crate::contract::entry::{Algorithm, Chance, GapUse, Procedure};
use crate::contract::input_class::InputClass;
use crate::drawing::realize::Plan;
use crate::gap::Backend;
use crate::{Edge, SolveError};

const SECONDS_PER_CUT_AND_EDGE: f64 = 5e-7;
/// The work of a whole run, in the steps of the back ends: about 20 s on two slow cores.
const MOST_WORK: u64 = 2_000_000_000;
/// What posing and checking the problems of one cut takes, in the same steps.
const WORK_PER_BOX_AND_EDGE: u64 = 45;
const LARGEST_BATCH: usize = 32;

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
///
/// A run that ends after k cuts, each edge being in at least c of them, has had one with c/k of an optimum. The masks
/// come in a fixed, shuffled order, so that c is soon near k/2.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    plan_within(run, MOST_WORK)
}

fn plan_within(run: &Run, most_work: u64) -> Result<Candidate, SolveError> {
    let n = run.instance.box_count();
    // The mask 0 cuts nothing.
    let mut masks: Vec<usize> = (1..n.next_power_of_two()).collect();
    masks.shuffle(&mut rng::seeded(0));
    let is_odd = |mask: usize, vertex: usize| (mask & vertex).count_ones() % 2 == 1;
    let (mut best, mut tried) = (Plan::default(), 0);
    while tried < masks.len() && (tried == 0 || !run.options.budget.expired()) {
        // Each batch takes at most half of the work that is left, so that the last one overshoots little.
        let per_cut =
            run.work() / tried.max(1) as u64 + WORK_PER_BOX_AND_EDGE * (n + run.instance.edges().len()) as u64;
        let affordable = (most_work / per_cut).saturating_sub(tried as u64) as usize;
        if affordable == 0 && tried > 0 {
            break;
        }
        let batch = &masks[tried..masks.len().min(tried + (affordable / 2).min(tried).clamp(1, LARGEST_BATCH))];
        let is_whole = AtomicBool::new(true);
        let found = best_of_cover(run.instance, &run.workers, batch.len(), |part| {
            if part > 0 && run.options.budget.expired() {
                is_whole.store(false, Ordering::Relaxed);
                return Ok(Plan::default().into());
            }
            bipartite::solve_cut(run, &(0..n).map(|vertex| is_odd(batch[part], vertex)).collect::<Vec<_>>())
        });
        best = max_by_key(found?.plan, best, |plan| exact_profit(plan, run.instance));
        tried += if is_whole.into_inner() { batch.len() } else { 1 };
    }
    if tried < masks.len() {
        let cuts_with =
            |edge: &Edge| masks[..tried].iter().filter(|&&mask| is_odd(mask, edge.source ^ edge.target)).count();
        let fewest = run.instance.edges().iter().filter(|edge| edge.profit > 0.0).map(cuts_with).min().unwrap_or(tried);
        let (factor, outcome) = match fewest {
            0 => (f64::INFINITY, "so it has no guarantee"),
            _ => (div_up(tried as f64, 2.0 * fewest as f64).max(1.0).next_up(), "which weakens its guarantee"),
        };
        run.weaken(factor, &format!("the run was stopped after {tried} of {} cuts, {outcome}", masks.len()));
    }
    Ok(best.into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;
    use crate::problem::testing::random_instance;

    #[test]
    fn a_run_that_meets_its_work_limit_earns_a_weaker_guarantee_or_none() {
        let instance = random_instance(&mut rng::seeded(1), 200, 9, 0.02);
        let run = |planner, threads| {
            let options = Options::default().with_gap(Backend::Greedy).with_threads(threads);
            gap_based::propose(&ALGORITHM, planner, &instance, &options).unwrap()
        };
        let part: gap_based::Planner = |run| plan_within(run, 2_000_000);
        let (whole, stopped, hardly_begun) = (run(plan, 1), run(part, 1), run(|run| plan_within(run, 0), 1));
        assert!(whole.notes.is_empty() && stopped.notes[0].contains("of 255 cuts"), "{:?}", stopped.notes);
        let factor = stopped.guarantee.unwrap() / whole.guarantee.unwrap();
        assert!(1.0 < factor && factor < 3.0, "{factor}");
        assert_eq!(hardly_begun.guarantee, None);
        assert_eq!((run(part, 3).layout, run(part, 3).guarantee), (stopped.layout, stopped.guarantee));
    }
}
