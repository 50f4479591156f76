//! Why `solve` returned no layout.

use crate::Fault;
use crate::gap::GapError;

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
}
