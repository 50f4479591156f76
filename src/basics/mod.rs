//! What every layer needs, and what knows nothing of boxes: limits on time and work, safe arithmetic, randomness.

pub(crate) mod ablation;
pub(crate) mod adjacency;
pub(crate) mod budget;
pub(crate) mod progress;
pub(crate) mod rng;
pub(crate) mod rounding;
pub(crate) mod sort_key;
pub(crate) mod units;
pub(crate) mod work;
pub(crate) mod workers;
