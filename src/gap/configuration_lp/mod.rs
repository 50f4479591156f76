//! The configuration LP, solved by column generation and rounded without randomness. `fgms` and `hosting-lp` share it.
//!
//! ```text
//! maximise    Σ profit(b,S) x(b,S)           over the bins b and the sets S that fit them
//! subject to  Σ_{b, S∋i} x(b,S) ≤ c(i)       for each item i, with the dual price λ(i)
//!             Σ_S x(b,S) ≤ copies(b)         for each bin b
//!             x ≥ 0
//! ```
//! For any prices λ ≥ 0 its value is at most the Lagrangian bound
//!
//! ```text
//! Σ c(i) λ(i) + Σ_b copies(b) max_S Σ_{i∈S} (profit(b,i) − λ(i))
//! ```
//! Source: Fleischer, Goemans, Mirrokni and Sviridenko, *Tight approximation algorithms for maximum separable
//! assignment problems*, which has c = 1.

mod balancing;
mod master;
mod rounding;
#[cfg(test)]
mod tests;

use balancing::Balancing;
pub(crate) use master::Master;

use crate::Budget;

/// The LP solver gets masters of at most so many rows, for so many rounds, when the gap is to be this small.
/// Otherwise its factorisations cost more than the method of multipliers, and cannot be bounded in advance.
const SOLVER_ROWS: usize = 300;
const SOLVER_ROUNDS: usize = 60;
const SOLVER_GAP: f64 = 2e-3;
/// Columns are sought at these mixes of the best prices so far and the LP solver's own, which swing wildly.
const SMOOTHING: [f64; 4] = [0.9, 0.7, 0.4, 0.0];
/// The rounds are this divided by the number of offers, within [`ROUNDS`].
const ROUND_WORK: usize = 200_000_000;
const ROUNDS: (usize, usize) = (30, 400);
/// A round costs about so many steps for each offer, and the LP solver so many for each pair of rows.
const STEPS_PER_OFFER: usize = 10;
const SOLVER_STEPS: usize = 12;
/// The most calls of [`Oracle::prove`].
const PROOFS: usize = 20;

/// An item in a bin.
pub(crate) trait Entry: Copy {
    fn item(&self) -> usize;
    fn profit(&self) -> f64;
}

/// Knows which sets fit a bin. Every subset of such a set must fit too.
pub(crate) trait Oracle {
    type Entry: Entry;
    type Error;

    /// The number of pairs of a bin and an item that it would take.
    fn offer_count(&self) -> usize;

    /// The factor that a bound may be above the master's value, beside the gap, for the LP to count as solved.
    fn ratio(&self) -> f64 {
        1.0
    }

    /// Quickly finds a good set for a bin, given what an item and its profit are worth.
    fn propose(&mut self, bin: usize, worth: impl Fn(usize, f64) -> f64) -> Vec<Self::Entry>;

    /// Returns the Lagrangian bound at these prices, rounded up. Shows `visit` a set for each bin, such that the bound
    /// over those sets alone is within the oracle's ratio of it.
    fn prove(&mut self, prices: &[f64], visit: impl FnMut(usize, Vec<Self::Entry>)) -> Result<f64, Self::Error>;
}

/// What column generation proved. The fractional solution stays in the master.
pub(crate) struct Outcome {
    /// The least that [`Oracle::prove`] returned, and its prices.
    pub bound: f64,
    pub prices: Vec<f64>,
    /// Whether the master's value is within the gap and the oracle's ratio of the optimum.
    pub is_solved: bool,
    /// About the steps that it took, as the other back ends count them.
    pub work: usize,
}

/// Adds columns to `master` until its value is within 1 + `gap` of the Lagrangian bound, as far as the oracle can
/// tell. `prices` is a first guess. The work is at most linear in the size, and the budget may end it sooner.
pub(crate) fn generate<O: Oracle>(
    master: &mut Master<O::Entry>,
    oracle: &mut O,
    prices: Vec<f64>,
    gap: f64,
    budget: &Budget,
) -> Result<Outcome, O::Error> {
    let rounds = (ROUND_WORK / oracle.offer_count().max(1)).clamp(ROUNDS.0, ROUNDS.1);
    let solver_rounds = if gap <= SOLVER_GAP && master.row_count() <= SOLVER_ROWS { SOLVER_ROUNDS } else { 0 };
    let mut outcome = Outcome { bound: f64::INFINITY, prices: prices.clone(), is_solved: false, work: 0 };
    let mut best = Estimate { bound: master.add_proposals(oracle, &prices, &prices, budget), prices };
    let mut balancing = None;
    let mut proofs = 0;
    for round in 0..=rounds {
        if round < rounds && !budget.expired() {
            let solved = (round < solver_rounds && balancing.is_none()).then(|| master.solve(budget)).flatten();
            let mixes = if solved.is_some() { &SMOOTHING[..] } else { &[0.0] };
            outcome.work += STEPS_PER_OFFER * mixes.len() * oracle.offer_count();
            outcome.work += if solved.is_some() { SOLVER_STEPS * master.row_count().pow(2) } else { 0 };
            // Balancing also takes over if the LP solver fails.
            let duals = solved
                .unwrap_or_else(|| balancing.get_or_insert_with(|| Balancing::new(&best.prices)).step(master, budget));
            for mix in mixes {
                let prices: Vec<f64> = best.prices.iter().zip(&duals).map(|(a, b)| mix * a + (1.0 - mix) * b).collect();
                let bound = master.add_proposals(oracle, &prices, &duals, budget);
                if bound < best.bound {
                    best = Estimate { bound, prices };
                }
            }
        }
        let (value, is_last) = (master.value(), round == rounds || budget.expired());
        // Half of the gap is left for what the proposals have missed.
        if is_last || best.bound <= (1.0 + gap / 2.0) * value {
            let bound = oracle.prove(&best.prices, |bin, set| master.add(bin, set, 0.0))?;
            best.bound = master.lagrangian(&best.prices);
            if bound < outcome.bound {
                (outcome.bound, outcome.prices) = (bound, best.prices.clone());
            }
            proofs += 1;
            outcome.is_solved = outcome.bound <= oracle.ratio() * (1.0 + gap) * value
                || (best.bound <= (1.0 + gap) * value && !budget.expired());
            if outcome.is_solved || is_last || proofs == PROOFS {
                break;
            }
        }
    }
    Ok(outcome)
}

/// Prices, and their Lagrangian bound over the columns known then. No claim rests on it.
struct Estimate {
    prices: Vec<f64>,
    bound: f64,
}
