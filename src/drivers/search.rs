//! `search`: the annealer on its own.

use std::time::Instant;

use super::stages::{self, BOUND_ENDS};
use crate::contract::entry::{Algorithm, Chance, Procedure, near_linear};
use crate::contract::input_class::InputClass;
use crate::contract::proposal::Proposal;
use crate::drawing::pack::pack;
use crate::{Instance, Options, SolveError};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "search",
    summary: "anytime simulated annealing; the best layouts, but no guarantee",
    source: "this project",
    input: InputClass::Any,
    gap: None,
    ratio: |_| None,
    chance: Chance::Layout,
    cost: near_linear,
    procedure: Procedure::Schedule(run),
};

pub(super) fn run(instance: &Instance, options: &Options, _: &'static [Algorithm]) -> Result<Proposal, SolveError> {
    let started = Instant::now();
    let for_bound = options.budget.share(BOUND_ENDS);
    let on_shelves = stages::bounded(instance, options, &for_bound, || Ok(Proposal::new(pack(instance, Vec::new()))))?;
    stages::improve(ALGORITHM.name, instance, options, on_shelves, started)
}
