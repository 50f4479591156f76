//! The generalized assignment problem (GAP) in its packing form, where an item may stay out. [`minimize`] solves the
//! form in which every item needs a bin.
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

mod allowance;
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
mod minimize;
pub(crate) mod multipliers;
mod or_library;
mod packing;
mod presolve;
mod problem;
mod solve;
#[cfg(test)]
mod tests;

pub use backend::Backend;
pub(crate) use knapsack::{Knapsack, Method};
pub use lp::lp_solver;
pub use minimize::{CostProblem, CostSolution, minimize};
pub use or_library::{OrLibraryError, read_or_library, read_or_library_costs};
pub use problem::{Offer, Problem};
pub(crate) use solve::solve_share;
pub use solve::{Solution, solve};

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
