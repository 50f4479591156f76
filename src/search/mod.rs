//! The anytime optimiser.

use crate::SolveError;
use crate::algorithms::Algorithm;

pub(crate) const AUTO: Algorithm = Algorithm {
    name: "auto",
    summary: "not built yet",
    source: "",
    input: "any graph",
    default_gap: None,
    check: |_| Err("it is not built yet".into()),
    ratio: |_| None,
    run: |_, _| Err(SolveError::Stopped { algorithm: "auto" }),
};

pub(crate) const SEARCH: Algorithm = Algorithm {
    name: "search",
    summary: "not built yet",
    source: "",
    input: "any graph",
    default_gap: None,
    check: |_| Err("it is not built yet".into()),
    ratio: |_| None,
    run: |_, _| Err(SolveError::Stopped { algorithm: "search" }),
};
