//! What an algorithm returns.

use crate::gap::Backend;
use crate::{Layout, Progress};

/// Positions and claims, before the verifier has seen them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Proposal {
    pub layout: Layout,
    /// The ratio that this run earned.
    pub guarantee: Option<f64>,
    pub in_expectation: bool,
    /// It holds in the real numbers, so whatever is rounded on the way to it is rounded up.
    pub upper_bound: Option<f64>,
    /// Proven without any tolerance.
    pub optimal: bool,
    pub gap_backend: Option<Backend>,
    pub notes: Vec<String>,
    pub progress: Vec<Progress>,
}

impl Proposal {
    /// A layout without any claim.
    pub fn new(layout: Layout) -> Self {
        Self { layout, ..Self::default() }
    }

    /// A layout that is proven optimal.
    pub fn proven(layout: Layout) -> Self {
        Self { guarantee: Some(1.0), optimal: true, ..Self::new(layout) }
    }

    /// Keeps the lower of its own upper bound and this one.
    pub fn bounded_by(self, bound: Option<f64>) -> Self {
        Self { upper_bound: self.upper_bound.into_iter().chain(bound).reduce(f64::min), ..self }
    }
}
