//! `path-cycle` (Table 1, from Barth et al.).

use super::{Algorithm, Proposal};
use crate::decompose::classes;
use crate::realize::Plan;
use crate::{Instance, Options, SolveError};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    name: "path-cycle",
    summary: "realizes every edge, in winding rows",
    source: "Table 1",
    input: "disjoint paths and cycles",
    default_gap: None,
    check: classes::paths_and_cycles,
    ratio: |_| Some(1.0),
    run,
};

/// Needs a maximum degree of at most two. Linear time, beside sorting the pieces to pack them.
fn run(instance: &Instance, _: &Options) -> Result<Proposal, SolveError> {
    let layout = Plan::of_chains((0..instance.edges().len()).collect()).draw(instance);
    Ok(Proposal { guarantee: Some(1.0), optimal: true, ..Proposal::new(layout) })
}
