//! The run of an algorithm that makes one layout: the bound, the algorithm and, if asked for, the search.

use std::time::Instant;

use super::stages::{self, BOUND_ENDS};
use crate::contract::entry::Construct;
use crate::contract::proposal::Proposal;
use crate::{Instance, Length, Options, SolveError};

/// The part of a time limit by which the algorithm must be done when the search follows it.
const CONSTRUCTION_ENDS: f64 = 0.55;

pub(crate) fn run(
    name: &'static str,
    construct: Construct,
    instance: &Instance,
    options: &Options,
) -> Result<Proposal, SolveError> {
    let started = Instant::now();
    // Only the search can meet a frame or a minimum contact, or go on from a start.
    let searches =
        options.improve || options.aspect.is_some() || options.min_contact > Length::ZERO || options.start.is_some();
    let [for_bound, for_construction] =
        [BOUND_ENDS, if searches { CONSTRUCTION_ENDS } else { 1.0 }].map(|end| options.budget.share(end));

    let mut proposal =
        stages::bounded(instance, options, &for_bound, || construct(instance, &options.within(for_construction)))?;
    if !searches {
        return Ok(proposal);
    }
    let or_start = if options.start.is_some() { "the start or from " } else { "" };
    proposal.notes.push(format!("the search went on from {or_start}the layout of `{name}`"));
    stages::improve(name, instance, options, proposal, started)
}
