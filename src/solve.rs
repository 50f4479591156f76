//! From an algorithm's proposal to a verified solution.

use crate::algorithms::{self, Proposal};
use crate::gap::Backend;
use crate::{Aspect, ContactModel, Instance, Layout, Length, Options, SolveError, bounds, verify};

/// A layout that has passed the verifier, with all that is known about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The name of the algorithm that was asked for.
    pub algorithm: &'static str,
    /// The GAP back end that it used, if any.
    pub gap_backend: Option<Backend>,
    /// The contact model.
    pub model: ContactModel,
    /// The positions.
    pub layout: Layout,
    /// The profit, as the verifier counted it.
    pub profit: f64,
    /// A profit that no layout exceeds.
    pub upper_bound: Option<f64>,
    /// Whether the layout is proven optimal.
    pub optimal: bool,
    /// The ratio optimum / profit that this run is proven not to exceed.
    pub guarantee: Option<f64>,
    /// Whether the guarantee only holds on average over seeds.
    pub guarantee_in_expectation: bool,
    /// The frame that was asked for.
    pub aspect: Option<Aspect>,
    /// A length that every realized contact reaches.
    pub min_contact: Length,
    /// What the user should know about this run, such as why its guarantee is weaker than the theorem's.
    pub notes: Vec<String>,
    /// How the best profit grew while the search ran. Empty if it did not run.
    pub progress: Vec<Progress>,
}

/// The best profit at one moment of a run.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// Seconds since [`solve`] was called.
    pub seconds: f64,
    /// The best profit by then.
    pub profit: f64,
}

/// Runs the named algorithm and verifies its layout.
pub fn solve(instance: &Instance, algorithm: &str, options: &Options) -> Result<Solution, SolveError> {
    options.validate()?;
    let algorithm = algorithms::find(algorithm)?;
    let Proposal { layout, guarantee, in_expectation, upper_bound, optimal, gap_backend, notes, progress } =
        algorithm.propose(instance, options)?;
    let layout = layout.at_origin();
    let invalid = |fault| SolveError::Invalid { algorithm: algorithm.name(), fault };
    let realized = verify(instance, &layout, options.model).map_err(invalid)?;
    let general_bound =
        (options.bound && !optimal).then(|| bounds::upper_bound(instance, options.model, &options.budget));
    let upper_bound = upper_bound.into_iter().chain(general_bound).reduce(f64::min);
    realized.check_claims(None, upper_bound).map_err(invalid)?;
    Ok(Solution {
        algorithm: algorithm.name(),
        gap_backend,
        model: options.model,
        layout,
        profit: realized.profit,
        upper_bound: if optimal { Some(realized.profit) } else { upper_bound },
        optimal,
        guarantee,
        guarantee_in_expectation: in_expectation,
        aspect: options.aspect,
        min_contact: options.min_contact,
        notes,
        progress,
    })
}
