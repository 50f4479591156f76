//! Graph algorithms. None of them looks at a coordinate.

pub(crate) mod decompose;
pub(crate) mod hubs;
pub(crate) mod matching;
pub(crate) mod prospects;
