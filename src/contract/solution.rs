//! What `solve` returns.

use crate::gap::Backend;
use crate::{Aspect, ContactModel, Fault, Instance, Layout, Length, Progress, verify};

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
    /// The edges that are contacts, as ascending indices into [`Instance::edges`](crate::Instance::edges).
    pub realized_edges: Vec<usize>,
    /// The profit, as the verifier counted it: the exact sum, rounded to the nearest float.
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

impl Solution {
    /// A layout that `algorithm` made elsewhere or earlier, with what the verifier counts and no further claim.
    ///
    /// # Errors
    ///
    /// If the layout is invalid.
    pub fn verified(
        instance: &Instance,
        algorithm: &'static str,
        model: ContactModel,
        layout: Layout,
    ) -> Result<Self, Fault> {
        let realized = verify(instance, &layout, model)?;
        Ok(Self {
            algorithm,
            gap_backend: None,
            model,
            layout,
            realized_edges: realized.edges,
            profit: realized.profit,
            upper_bound: None,
            optimal: false,
            guarantee: None,
            guarantee_in_expectation: false,
            aspect: None,
            min_contact: Length::ZERO,
            notes: Vec::new(),
            progress: Vec::new(),
        })
    }
}
