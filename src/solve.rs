//! From an algorithm's proposal to a verified solution.

use std::time::Instant;

use crate::algorithms::{self, Algorithm, Proposal};
use crate::gap::Backend;
use crate::{Aspect, ContactModel, Instance, Layout, Length, Options, SolveError, bounds, search, verify};

/// The part of a time limit that the upper bound may take.
const BOUND_SHARE: f64 = 0.1;
/// The part of the remaining time that an algorithm may take when the search follows it.
const START_SHARE: f64 = 0.5;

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
///
/// ```
/// use max_crown::{Edge, Instance, Options, Size, solve};
///
/// // Four boxes cannot all touch along segments, so the lightest of the six edges is given up.
/// let pairs = [(0, 1, 6.0), (0, 2, 5.0), (0, 3, 4.0), (1, 2, 3.0), (1, 3, 2.0), (2, 3, 1.0)];
/// let edges = pairs.map(|(source, target, profit)| Edge { source, target, profit });
/// let instance = Instance::from_parts("four", [Size::from_units(3, 1); 4], edges)?;
/// let solution = solve(&instance, "auto", &Options::default())?;
/// assert_eq!((solution.profit, solution.optimal), (20.0, true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(instance: &Instance, algorithm: &str, options: &Options) -> Result<Solution, SolveError> {
    options.validate()?;
    let algorithm = algorithms::find(algorithm)?;
    let invalid = |fault| SolveError::Invalid { algorithm: algorithm.name(), fault };
    let Proposal { layout, guarantee, in_expectation, upper_bound, optimal, gap_backend, notes, progress } =
        propose(instance, algorithm, options)?;

    let layout = layout.at_origin();
    let realized = verify(instance, &layout, options.model).map_err(invalid)?;
    realized.check_claims(None, upper_bound).map_err(invalid)?;
    realized.check_min_contact(instance, &layout, options.min_contact).map_err(invalid)?;
    let optimal = optimal || upper_bound.is_some_and(|bound| bound <= realized.profit);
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

/// The bound, the algorithm and, where the options call for it, the search, each in its share of the time.
fn propose(instance: &Instance, algorithm: &Algorithm, options: &Options) -> Result<Proposal, SolveError> {
    let started = Instant::now();
    algorithm.check(instance)?;
    let bound = options.bound.then(|| bounds::upper_bound(instance, options.model, &options.budget.share(BOUND_SHARE)));
    // Only the search can meet a frame or a minimum contact.
    let is_restricted = options.aspect.is_some() || options.min_contact > Length::ZERO;
    let searches = search::is_part_of(algorithm) || options.improve || is_restricted;
    let budget = options.budget.share(if searches { START_SHARE } else { 1.0 });
    let mut proposal = (algorithm.run)(instance, &Options { budget, ..options.clone() })?;
    proposal.upper_bound = proposal.upper_bound.into_iter().chain(bound).reduce(f64::min);
    if !searches {
        return Ok(proposal);
    }
    if !search::is_part_of(algorithm) {
        proposal.notes.push(format!("the search went on from the layout of `{}`", algorithm.name()));
    }
    let invalid = |fault| SolveError::Invalid { algorithm: algorithm.name(), fault };
    search::improve(instance, options, proposal, started).map_err(invalid)
}
