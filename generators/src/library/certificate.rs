//! How a record's bound was made, so that anyone can derive it again.

use std::fmt;

use max_crown::{Budget, Instance, Options};
use serde::{Deserialize, Serialize};

use super::{LibraryError, MODEL};

/// A way to bound the optimum. Each does a fixed amount of work, so that its result does not depend on the machine.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(tag = "method", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// The optimum that the instance's family proves.
    Construction,
    /// The upper bound that every solution comes with.
    Relaxation {
        /// As in [`Options::effort`].
        effort: f64,
    },
    /// The algorithm `exact`, run to its end.
    Exact,
}

impl Method {
    /// The bound that this release derives, or `None` if `budget` expired first. Give it no deadline, since a solver
    /// that has one divides its work by the clock.
    pub fn derive(self, instance: &Instance, budget: &Budget) -> Result<Option<f64>, LibraryError> {
        let mut options = Options::default().with_model(MODEL).with_threads(1);
        options.budget = budget.clone();
        let bound_of = |algorithm, options: Options| {
            max_crown::solve(instance, algorithm, &options).map(|solution| solution.upper_bound)
        };
        let bound = match self {
            Self::Construction => Ok(instance.known_optimum().get(MODEL)),
            // It takes any instance, and next to no time of its own.
            Self::Relaxation { effort } => bound_of("max-degree", options.with_effort(effort)),
            Self::Exact => bound_of("exact", options),
        };
        match bound {
            _ if budget.expired() => Ok(None),
            Ok(Some(bound)) => Ok(Some(bound)),
            Ok(None) => Err(LibraryError::about(instance.name(), format!("{self} gives no bound"))),
            Err(cause) => Err(LibraryError::about(instance.name(), cause)),
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Construction => write!(formatter, "the construction"),
            Self::Relaxation { effort } => write!(formatter, "the relaxation at effort {effort}"),
            Self::Exact => write!(formatter, "the exact solver"),
        }
    }
}

/// The method that gave a bound, and the release that ran it.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Certificate {
    /// The method.
    #[serde(flatten)]
    pub method: Method,
    /// The version of Crown.
    pub version: String,
}

impl Certificate {
    pub(super) fn of_this_release(method: Method) -> Self {
        Self { method, version: env!("CARGO_PKG_VERSION").to_owned() }
    }
}
