//! The generalized assignment problem (GAP) in its packing form: an item may stay out.

/// A method for solving GAP.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Local ratio over a greedy knapsack.
    Greedy,
    /// Local ratio over an exact or FPTAS knapsack.
    LocalRatio,
    /// The assignment LP, rounded.
    LpRounding,
    /// The configuration LP, rounded.
    Fgms,
    /// The approximation scheme for few bins.
    Ptas,
    /// Branch and bound.
    Exact,
}

/// Why a GAP instance was not solved.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GapError {
    /// The LP solver failed.
    #[error("the LP solver failed: {0}")]
    Lp(String),
}
