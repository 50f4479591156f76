//! Earlier heuristics for word clouds, to compare with. None has a guarantee.

pub(crate) mod cycle_cover;
pub(crate) mod star_forest;
pub(crate) mod wordle;
