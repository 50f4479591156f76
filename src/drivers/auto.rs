//! `auto`, the default. Its whole schedule is [`run`].
//!
//! ```text
//! 0     10%         37%             50%     55%               100% of a time limit
//! ├─bound─┼─theorem──┼─crowded stars─┼─proof─┼──────search──────┤
//! ```
//!
//! Each stage has a latest end, and the next one gets whatever time it leaves. Without a time limit each stage does a
//! fixed amount of work.

use std::time::Instant;

use super::proof::{Effort, solve_exactly};
use super::selection;
use super::stages::{self, BOUND_ENDS};
use crate::basics::rounding::ExactSum;
use crate::contract::entry::{Algorithm, Chance, Procedure, near_linear};
use crate::contract::input_class::InputClass;
use crate::contract::proposal::Proposal;
use crate::drawing::pack::pack;
use crate::gap::Backend;
use crate::solvers::baselines::star_forest;
use crate::solvers::search;
use crate::solvers::theorems::{bipartite, star};
use crate::{Budget, Instance, Layout, Options, SolveError, verify};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "auto",
    summary: "exact when that is quick, else the best theorem algorithm improved by the search",
    source: "this project",
    input: InputClass::Any,
    gap: None,
    ratio: |_| None,
    chance: Chance::Layout,
    cost: near_linear,
    procedure: Procedure::Schedule(run),
};

const THEOREM_ENDS: f64 = 0.37;
const STARS_END: f64 = 0.5;
const PROOF_ENDS: f64 = 0.55;
/// A theorem algorithm is affordable if it is expected to take this part of a time limit, or without one these seconds.
const AFFORDABLE_PART: f64 = 0.05;
const AFFORDABLE_SECONDS: f64 = 0.1;
/// Small enough that the work limit of `ptas`, or a proof, ends its run.
const STARS_EPSILON: f64 = 1e-4;
/// With more boxes, no single star matters enough.
const STARS_REACH: usize = 5_000;
const MOST_HUBS_OF_A_LEAF: usize = 10;
/// A proof is only tried when no connected component has more boxes than this.
const PROOF_REACH: usize = 20;
/// Components up to this size are proven in a few hundred conflicts.
const EASY_COMPONENT: usize = 6;
/// The work allowed for a proof without a deadline: about half a second.
const PROOF_CONFLICTS: f64 = 40_000.0;

fn run(instance: &Instance, options: &Options, registry: &'static [Algorithm]) -> Result<Proposal, SolveError> {
    let started = Instant::now();
    let [for_bound, for_theorem, for_stars, for_proof] =
        [BOUND_ENDS, THEOREM_ENDS, STARS_END, PROOF_ENDS].map(|end| options.budget.share(end));
    let is_crowded = instance.box_count() <= STARS_REACH && has_hub(instance);
    let spare = options.budget.remaining().map_or(AFFORDABLE_SECONDS, |limit| AFFORDABLE_PART * limit.as_secs_f64());
    // The cost of a linear program over crowded stars is far above its estimate.
    let affordable = if is_crowded { 0.0 } else { spare };

    let theorem = || best_theorem(registry, instance, &options.within(for_theorem), affordable);
    let guaranteed = stages::bounded(instance, options, &for_bound, theorem)?;
    let packed = match is_crowded {
        true => pack_crowded_stars(instance, &options.within(for_stars), guaranteed),
        false => guaranteed,
    };
    let start = try_proof(instance, options, packed, &for_proof);
    stages::improve(ALGORITHM.name, instance, options, start, started)
}

/// The layout of the affordable algorithm with the best ratio that earns a guarantee in time.
fn best_theorem(
    registry: &'static [Algorithm],
    instance: &Instance,
    options: &Options,
    affordable: f64,
) -> Result<Proposal, SolveError> {
    // The search gains more from the time than `fgms` would.
    let settings = |algorithm: &Algorithm| Options {
        gap: options.gap.or((algorithm.default_gap() == Some(Backend::Fgms)).then_some(Backend::LocalRatio)),
        ..options.clone()
    };
    for algorithm in selection::ranked(registry, instance, affordable.max(f64::MIN_POSITIVE), settings) {
        let Procedure::Construct(construct) = algorithm.procedure else { continue };
        match construct(instance, &settings(algorithm)) {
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

/// Where sides cannot hold all neighbours, the layout is decided by an assignment problem, and GAP solves that better
/// than annealing does. A more profitable layout keeps the guarantee.
fn pack_crowded_stars(instance: &Instance, options: &Options, mut best: Proposal) -> Proposal {
    let profit = |layout: &Layout| exact_profit(instance, options, layout);
    for (algorithm, part) in [(star::ALGORITHM, 1.0), (star_forest::ALGORITHM, 0.6), (bipartite::ALGORITHM, 0.5)] {
        if best.optimal || options.budget.expired() {
            break;
        }
        let settings = options.within(options.budget.share(part)).with_gap(Backend::Ptas).with_epsilon(STARS_EPSILON);
        let Some(Ok(found)) = algorithm.construct(instance, &settings) else { continue };
        if found.optimal {
            best = Proposal::proven(found.layout);
        } else if profit(&found.layout) > profit(&best.layout) {
            best.layout = found.layout;
        }
        best = best.bounded_by(found.upper_bound);
        if algorithm.input == InputClass::StarForest {
            break;
        }
    }
    best
}

/// Whether some box has more neighbours than its corners and sides surely hold, and far more than most of them have.
fn has_hub(instance: &Instance) -> bool {
    let graph = instance.graph();
    (0..instance.box_count()).filter(|&hub| graph.degree(hub) > 8).any(|hub| {
        let minor = graph.neighbours(hub).iter().filter(|next| 2 * graph.degree(next.vertex()) < graph.degree(hub));
        let leaves = minor.filter(|next| graph.degree(next.vertex()) <= MOST_HUBS_OF_A_LEAF);
        2 * leaves.count() > graph.degree(hub)
    })
}

fn exact_profit(instance: &Instance, options: &Options, layout: &Layout) -> Option<ExactSum> {
    verify(instance, layout, options.model).ok().map(|realized| instance.exact_profit(realized.edges))
}

/// Proves the optimum where that is quick. A failed attempt still leaves a better layout and bound.
fn try_proof(instance: &Instance, options: &Options, proposal: Proposal, budget: &Budget) -> Proposal {
    let components = instance.graph().components();
    if proposal.optimal || components.iter().any(|component| component.len() > PROOF_REACH) {
        return proposal;
    }
    let hard_components = components.iter().filter(|component| component.len() > EASY_COMPONENT).count().max(1);
    let conflicts = match budget.remaining() {
        Some(_) => u64::MAX,
        None => (PROOF_CONFLICTS * options.effort / hard_components as f64).max(500.0) as u64,
    };
    // A short search first, since a proof is quickest from an optimal layout.
    let steps = 500 * instance.box_count().min(10 * PROOF_REACH) as u64;
    let searched = search::heuristic_layout(instance, options.model, options.seed, steps, &budget.share(0.3));
    let profit = |layout| exact_profit(instance, options, layout);
    let start = if profit(&searched) > profit(&proposal.layout) { &searched } else { &proposal.layout };
    let effort =
        Effort { conflicts, seed: options.seed, budget, monitor: &options.monitor, threads: options.thread_count() };
    let outcome = solve_exactly(instance, options.model, Some(start), effort);
    if outcome.proven {
        return Proposal::proven(outcome.layout);
    }
    Proposal { layout: outcome.layout, ..proposal }.bounded_by(Some(outcome.upper_bound))
}
