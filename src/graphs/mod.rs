//! Graph algorithms. None of them looks at a coordinate.

pub(crate) mod decompose;
pub(crate) mod matching;
