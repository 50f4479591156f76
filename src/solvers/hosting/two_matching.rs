//! `two-matching`: the heaviest subgraph of degree at most 2, drawn as `path-cycle` draws it.

use super::SOURCE;
use crate::basics::rounding::mul_up;
use crate::contract::entry::{Algorithm, Chance, Procedure};
use crate::contract::input_class::InputClass;
use crate::contract::proposal::Proposal;
use crate::drawing::realize::Plan;
use crate::graphs::matching::{TwoMatching, heaviest_two_matching};
use crate::{Instance, Options, SolveError};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "two-matching",
    summary: "the heaviest disjoint paths and cycles, by a weighted matching",
    source: SOURCE,
    input: InputClass::Any,
    gap: None,
    ratio: |terms| Some(parts(terms.max_degree) * (1.0 + terms.epsilon)),
    chance: Chance::Nothing,
    cost: |instance| 4e-5 * instance.box_count() as f64 + 2e-6 * instance.edges().len() as f64,
    procedure: Procedure::Construct(propose),
};

/// A graph splits into this many subgraphs of degree at most 2 (Petersen), none of them heavier than the heaviest.
fn parts(max_degree: usize) -> f64 {
    max_degree.div_ceil(2).max(1) as f64
}

fn propose(instance: &Instance, options: &Options) -> Result<Proposal, SolveError> {
    let matching = heaviest_two_matching(instance, options.epsilon, &options.budget);
    let parts = parts(instance.max_degree());
    let guarantee = mul_up(parts, matching.ratio);
    Ok(Proposal {
        guarantee: Some(guarantee),
        upper_bound: Some(mul_up(parts, matching.bound)),
        optimal: guarantee == 1.0,
        notes: note(&matching).into_iter().collect(),
        ..Proposal::new(Plan::of_chains(matching.edges).draw(instance))
    })
}

/// Says so if the paths and cycles are not proven heaviest.
pub(super) fn note(matching: &TwoMatching) -> Option<String> {
    (matching.ratio > 1.0).then(|| {
        let shown = (matching.ratio * 1e6).ceil() / 1e6;
        format!("the paths and cycles are not proven heaviest: their dual bound puts them within a factor of {shown}")
    })
}
