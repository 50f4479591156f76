//! The project's own approximation algorithms, `hosting-greedy`, `hosting-lp` and `two-matching`, and their ratios.
//!
//! A *hosting* gives each box at most one host among its neighbours, such that all guests of a host can touch it at
//! once. Half of any hosting can be drawn, and an optimal layout is a hosting in which a box may have a few hosts.
//! `docs/better-ratios.md` has the proofs, which have not been peer reviewed.
//!
//! Run the algorithms with [`solve`](crate::solve). [`Sparsity`] gives their ratios for an instance or a class.

mod certificate;
mod classes;
mod dominance;
mod first_fit;
pub(crate) mod greedy;
pub(crate) mod lp;
mod oracle;
mod orientation;
mod sparsity;
#[cfg(test)]
mod tests;
pub(crate) mod two_matching;

pub(crate) use oracle::best_seating;
pub use sparsity::Sparsity;

/// The `source` of the three entries.
const SOURCE: &str = "docs/better-ratios.md";
