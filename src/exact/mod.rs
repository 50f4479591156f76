//! Exact solvers.

use crate::SolveError;
use crate::algorithms::Algorithm;

pub(crate) const EXACT: Algorithm = Algorithm {
    name: "exact",
    summary: "not built yet",
    source: "",
    input: "any graph",
    default_gap: None,
    check: |_| Err("it is not built yet".into()),
    ratio: |_| None,
    run: |_, _| Err(SolveError::Stopped { algorithm: "exact" }),
};

pub(crate) const ENUMERATE: Algorithm = Algorithm {
    name: "enumerate",
    summary: "not built yet",
    source: "",
    input: "any graph",
    default_gap: None,
    check: |_| Err("it is not built yet".into()),
    ratio: |_| None,
    run: |_, _| Err(SolveError::Stopped { algorithm: "enumerate" }),
};
