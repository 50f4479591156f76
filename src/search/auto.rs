//! `auto`: the best theorem algorithm, then a proof where that is quick. `solve` runs the search on from there.

use std::time::Duration;

use crate::algorithms::{self, Algorithm, Proposal};
use crate::exact::{Effort, solve_exactly};
use crate::gap::Backend;
use crate::pack::pack;
use crate::{Instance, Options, SolveError, verify};

pub(crate) const AUTO: Algorithm = Algorithm {
    name: "auto",
    summary: "exact when that is quick, else the best theorem algorithm improved by the search",
    source: "this project",
    input: "any graph",
    default_gap: None,
    check: |_| Ok(()),
    ratio: |_| None,
    run,
};

/// A proof is only tried when no connected component has more boxes than this.
const PROOF_REACH: usize = 20;
/// Components up to this size are proven in a few hundred conflicts.
const EASY_COMPONENT: usize = 6;
/// The work allowed for a proof without a deadline: about half a second.
const PROOF_CONFLICTS: f64 = 40_000.0;
/// The part of `auto`'s time that a theorem algorithm may take.
const THEOREM_SHARE: f64 = 0.6;
/// About ten times what `general-derandomized` needs for each pair of a box and an edge.
const TIME_TO_SPARE_FOR_ALL_CUTS: Duration = Duration::from_micros(5);

fn run(instance: &Instance, options: &Options) -> Result<Proposal, SolveError> {
    let proposal = best_theorem(instance, options)?;
    let components = instance.graph().components();
    if proposal.optimal || components.iter().any(|component| component.len() > PROOF_REACH) {
        return Ok(proposal);
    }
    let hard_components = components.iter().filter(|component| component.len() > EASY_COMPONENT).count().max(1);
    let conflicts = match options.budget.remaining() {
        Some(_) => u64::MAX,
        None => (PROOF_CONFLICTS * options.effort / hard_components as f64).max(500.0) as u64,
    };
    // A short search first, since a proof is quickest from an optimal layout.
    let steps = 500 * instance.box_count().min(10 * PROOF_REACH) as u64;
    let searched = super::heuristic_layout(instance, options.model, options.seed, steps, &options.budget.share(0.3));
    let profit = |layout| verify(instance, layout, options.model).map_or(0.0, |realized| realized.profit);
    let start = if profit(&searched) > profit(&proposal.layout) { &searched } else { &proposal.layout };
    let effort = Effort { conflicts, seed: options.seed, budget: &options.budget };
    let outcome = solve_exactly(instance, options.model, Some(start), effort);
    if outcome.proven {
        return Ok(Proposal { guarantee: Some(1.0), optimal: true, ..Proposal::new(outcome.layout) });
    }
    let upper_bound = proposal.upper_bound.map_or(outcome.upper_bound, |bound| bound.min(outcome.upper_bound));
    Ok(Proposal { layout: outcome.layout, upper_bound: Some(upper_bound), ..proposal })
}

/// The layout of the affordable algorithm with the best ratio that earns a guarantee in time.
fn best_theorem(instance: &Instance, options: &Options) -> Result<Proposal, SolveError> {
    // The search gains more from the time than a linear program would.
    let settings = |algorithm: &Algorithm| Options {
        gap: options.gap.or((algorithm.default_gap == Some(Backend::Fgms)).then_some(Backend::LocalRatio)),
        budget: options.budget.share(THEOREM_SHARE),
        ..options.clone()
    };
    let all_cuts = TIME_TO_SPARE_FOR_ALL_CUTS.mul_f64(instance.box_count() as f64 * instance.edges().len() as f64);
    let is_hurried = options.budget.remaining().is_some_and(|left| left < all_cuts);
    let mut candidates = algorithms::applicable(instance, options);
    candidates.retain(|algorithm| !(is_hurried && algorithm.name == "general-derandomized"));
    let max_degree = instance.max_degree();
    let ratio =
        |algorithm: &Algorithm| algorithm.promised_ratio(&settings(algorithm), max_degree).unwrap_or(f64::INFINITY);
    candidates.sort_by(|a, b| ratio(a).total_cmp(&ratio(b)));

    for algorithm in candidates {
        match (algorithm.run)(instance, &settings(algorithm)) {
            Ok(mut proposal) if proposal.guarantee.is_some() => {
                proposal.notes.insert(0, format!("the guarantee is that of `{}`", algorithm.name));
                return Ok(proposal);
            }
            Ok(_) | Err(SolveError::Stopped { .. }) if options.budget.expired() => break,
            Ok(_) | Err(SolveError::Stopped { .. }) => {}
            Err(error) => return Err(error),
        }
    }
    let notes = vec!["no theorem algorithm finished in time, so there is no guarantee".to_owned()];
    Ok(Proposal { notes, ..Proposal::new(pack(instance, Vec::new())) })
}
