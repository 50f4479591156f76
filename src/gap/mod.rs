//! The generalized assignment problem (GAP) in its packing form: an item may stay out.
//!
//! ```
//! use max_crown::Budget;
//! use max_crown::gap::{self, Backend, Offer, Problem};
//!
//! let mut problem = Problem::new(2);
//! problem.add_bin(10, [Offer { item: 0, size: 7, profit: 5.0 }, Offer { item: 1, size: 6, profit: 4.0 }])?;
//! problem.add_bin(8, [Offer { item: 0, size: 8, profit: 3.0 }])?;
//! let solution = gap::solve(&problem, Backend::Exact, 0.1, &Budget::default())?;
//! assert_eq!((solution.assignment, solution.profit), (vec![Some(1), Some(0)], 7.0));
//! # Ok::<(), gap::GapError>(())
//! ```

mod assignment_lp;
mod backend;
mod branch;
pub(crate) mod configuration_lp;
mod fgms;
mod knapsack;
mod lagrangian;
mod local_ratio;
mod lp;
mod lp_rounding;
mod or_library;
mod packing;
mod presolve;
mod problem;
#[cfg(test)]
mod tests;

pub use backend::Backend;
pub use lp::lp_solver;
pub use or_library::{OrLibraryError, read_or_library};
pub use problem::{Offer, Problem};
use serde::Serialize;

use crate::Budget;
use knapsack::Method;
use packing::Bounded;

/// Profits that differ by less than this part are taken as equal, since sums of floats depend on their order.
const TOLERANCE: f64 = 1e-9;

/// Why a GAP instance was not built or not solved.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum GapError {
    #[error("the LP solver failed: {0}")]
    Lp(String),
    #[error("item {item} is offered, but there are only {count} items")]
    UnknownItem { item: usize, count: usize },
    #[error("item {item} is offered to one bin twice")]
    RepeatedItem { item: usize },
    #[error("item {item} has the profit {profit:?}, which must be between 0 and {:e}", Problem::MAX_PROFIT)]
    ProfitOutOfRange { item: usize, profit: f64 },
    #[error("epsilon is {0}, but must be above 0 and at most 1")]
    EpsilonOutOfRange(f64),
    #[error("`{0}` overfilled a bin, which is a bug")]
    Infeasible(Backend),
}

/// A checked assignment, with what its run proved.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// The profit of the assignment.
    pub profit: f64,
    /// A profit that no assignment exceeds.
    pub upper_bound: f64,
    /// The back end's ratio if the bound certifies it, and otherwise `upper_bound / profit`. That is larger, and
    /// happens when the budget ran out. `None` if nothing was packed by then.
    pub guarantee: Option<f64>,
    /// The bin of each item, if it has one.
    pub assignment: Vec<Option<usize>>,
}

/// Solves `problem` with `backend`. Only `local-ratio` and `ptas` depend on `epsilon`.
///
/// When the budget expires, the run finishes greedily and reports the guarantee that it earned.
pub fn solve(problem: &Problem, backend: Backend, epsilon: f64, budget: &Budget) -> Result<Solution, GapError> {
    if !(epsilon > 0.0 && epsilon <= 1.0) {
        return Err(GapError::EpsilonOutOfRange(epsilon));
    }
    let Bounded { packing, bound } = match backend {
        Backend::Greedy => local_ratio::solve(problem, Method::Greedy, budget),
        Backend::LocalRatio => local_ratio::solve(problem, Method::Within(epsilon), budget),
        Backend::LpRounding => presolve::by_parts(problem, budget, |part| lp_rounding::solve(part, budget))?,
        Backend::Fgms => presolve::by_parts(problem, budget, |part| fgms::solve(part, budget))?,
        Backend::Ptas => presolve::by_parts(problem, budget, |part| branch::solve(part, epsilon, budget))?,
        Backend::Exact => presolve::by_parts(problem, budget, |part| branch::solve(part, 0.0, budget))?,
    };
    let assignment = packing.assignment();
    let profit = problem.profit_of(&assignment).ok_or(GapError::Infeasible(backend))?;
    debug_assert!(bound >= profit * (1.0 - 1e-6), "{backend}: the bound {bound} is below the profit {profit}");
    let upper_bound = if bound <= profit * (1.0 + 2.0 * TOLERANCE) { profit } else { bound };
    let guarantee = Some(backend.earned_ratio(epsilon, profit, upper_bound)).filter(|ratio| ratio.is_finite());
    Ok(Solution { profit, upper_bound, guarantee, assignment })
}
