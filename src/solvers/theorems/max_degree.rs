//! `max-degree` (Table 1, from Barth et al.).

use super::combination::best_of_cover;
use crate::basics::workers::Workers;
use crate::contract::entry::{Algorithm, Chance, Procedure, near_linear};
use crate::contract::input_class::InputClass;
use crate::contract::proposal::Proposal;
use crate::drawing::realize::Plan;
use crate::graphs::decompose::cover_by_paths_and_cycles;
use crate::{Instance, Options, SolveError};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "max-degree",
    summary: "the heaviest of ⌈Δ/2⌉ subgraphs of paths and cycles",
    source: "Table 1",
    input: InputClass::Any,
    gap: None,
    ratio: |terms| Some(terms.max_degree.div_ceil(2).max(1) as f64),
    chance: Chance::Nothing,
    cost: near_linear,
    procedure: Procedure::Construct(run),
};

/// Each subgraph is realized whole, so Lemma 1 gives their number as the ratio. About O(m log n) time.
fn run(instance: &Instance, options: &Options) -> Result<Proposal, SolveError> {
    let cover = cover_by_paths_and_cycles(instance, &options.budget)
        .ok_or(SolveError::Stopped { algorithm: ALGORITHM.name })?;
    let best =
        best_of_cover(instance, &Workers::NONE, cover.len(), |part| Ok(Plan::of_chains(cover[part].clone()).into()))?;
    let guarantee = ALGORITHM.promised_ratio(options, instance.max_degree());
    Ok(Proposal { guarantee, optimal: cover.len() <= 1, ..Proposal::new(best.plan.draw(instance)) })
}
