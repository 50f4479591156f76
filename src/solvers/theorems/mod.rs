//! The paper's approximation algorithms, one a file.

pub(crate) mod bipartite;
pub(crate) mod combination;
pub(crate) mod gap_based;
pub(crate) mod general_derandomized;
pub(crate) mod general_random;
pub(crate) mod general_single_gap;
pub(crate) mod max_degree;
pub(crate) mod outerplanar;
pub(crate) mod path_cycle;
pub(crate) mod planar;
pub(crate) mod reduction;
pub(crate) mod star;
pub(crate) mod tree;
pub(crate) mod unweighted_general;
pub(crate) mod unweighted_tree;
