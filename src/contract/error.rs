//! Why `solve` returned no layout.

use crate::gap::GapError;
use crate::{Fault, Size};

/// Why [`solve`](crate::solve) returned no layout.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum SolveError {
    #[error("there is no algorithm {name:?}; the algorithms are {known}")]
    UnknownAlgorithm { name: String, known: String },
    #[error("`{algorithm}` does not apply: {reason}; use `{alternative}` instead")]
    NotApplicable { algorithm: &'static str, reason: String, alternative: &'static str },
    #[error("{0}")]
    BadOption(String),
    #[error("`{algorithm}` was stopped before it had a layout")]
    Stopped { algorithm: &'static str },
    #[error(transparent)]
    Gap(#[from] GapError),
    #[error("`{algorithm}` produced an invalid result, which is a bug: {fault}")]
    Invalid { algorithm: &'static str, fault: Fault },
    #[error("box {id:?} is {size}, and the obstacles and pinned boxes leave no place of that size")]
    NoPlace { id: String, size: Size },
    /// `fill` is the part of the room that the boxes need. `is_proven` says that no packing exists.
    #[error(
        "{} the frame of {frame}, of whose room they need {:.1}%; a frame of {sufficient} would do",
        if *is_proven { "the boxes cannot be packed into" } else { "found no packing of the boxes in time for" },
        100.0 * fill
    )]
    NoPacking { frame: Size, fill: f64, sufficient: Size, is_proven: bool },
}
