//! `path-cycle` (Table 1, from Barth et al.).

use crate::contract::entry::{Algorithm, Chance, Procedure, near_linear};
use crate::contract::input_class::InputClass;
use crate::contract::proposal::Proposal;
use crate::drawing::realize::Plan;
use crate::{Instance, Options, SolveError};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "path-cycle",
    summary: "realizes every edge, in winding rows",
    source: "Table 1",
    input: InputClass::PathsAndCycles,
    gap: None,
    ratio: |_| Some(1.0),
    chance: Chance::Nothing,
    cost: near_linear,
    procedure: Procedure::Construct(run),
};

/// Needs a maximum degree of at most two. Linear time, beside sorting the pieces to pack them.
fn run(instance: &Instance, _: &Options) -> Result<Proposal, SolveError> {
    let layout = Plan::of_chains((0..instance.edges().len()).collect()).draw(instance);
    Ok(Proposal::proven(layout))
}
