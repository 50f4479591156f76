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
use crate::basics::ablation::is_switched_off;
use crate::contract::entry::{Algorithm, Chance, Procedure, near_linear};
use crate::contract::input_class::InputClass;
use crate::contract::proposal::Proposal;
use crate::drawing::pack::pack;
use crate::gap::Backend;
use crate::graphs::hubs::Hubs;
use crate::graphs::prospects::{HeavyEdges, likely_contacts};
use crate::problem::verify::more_profitable;
use crate::solvers::baselines::star_forest;
use crate::solvers::search;
use crate::solvers::theorems::{bipartite, star};
use crate::{Budget, Instance, Layout, Options, SolveError};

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
/// A linear program costs about this many times its estimate on an edge between a hub and a leaf.
const SPOKE_COST: f64 = 20.0;
/// The ε of the crowded stars for each of their edges. On a few stars only a proof or the work limit of `ptas` ends its
/// run. Among many, no single one matters that much.
const EPSILON_PER_SPOKE: f64 = 1e-6;
/// A proof is only tried when no connected component has more boxes than this.
const PROOF_REACH: usize = 20;
/// Components up to this size are proven in a few hundred conflicts.
const EASY_COMPONENT: usize = 6;
/// The work allowed for a proof without a deadline: about half a second.
const PROOF_CONFLICTS: f64 = 40_000.0;

pub(super) fn run(
    instance: &Instance,
    options: &Options,
    registry: &'static [Algorithm],
) -> Result<Proposal, SolveError> {
    let started = Instant::now();
    let [for_bound, for_theorem, for_stars, for_proof] =
        [BOUND_ENDS, THEOREM_ENDS, STARS_END, PROOF_ENDS].map(|end| options.budget.share(end));
    let hubs = Hubs::new(instance, &HeavyEdges::new(instance));
    let spare = options.budget.remaining().map_or(AFFORDABLE_SECONDS, |limit| AFFORDABLE_PART * limit.as_secs_f64());
    let affordable = spare / (1.0 + SPOKE_COST * hubs.spokes.len() as f64 / instance.edges().len().max(1) as f64);

    let theorem = || best_theorem(registry, instance, &options.within(for_theorem), affordable);
    let mut best = stages::bounded(instance, options, &for_bound, theorem)?;
    if !is_switched_off("stars") {
        best = pack_crowded_stars(instance, &hubs, &options.within(for_stars), best);
    }
    if !is_switched_off("proof") {
        best = try_proof(instance, options, best, &for_proof);
    }
    stages::improve(ALGORITHM.name, instance, options, best, started)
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
    // The best layout of those that were stopped short of a guarantee.
    let mut held: Option<Layout> = None;
    let better = |held: Option<Layout>, layout| match held {
        Some(held) => more_profitable(instance, options.model, layout, held),
        None => layout,
    };
    let ranked = selection::ranked(registry, instance, affordable.max(f64::MIN_POSITIVE), settings);
    for algorithm in ranked.filter(|_| !is_switched_off("theorem")) {
        let Procedure::Construct(construct) = algorithm.procedure else { continue };
        match construct(instance, &settings(algorithm)) {
            Ok(mut proposal) if proposal.guarantee.is_some() => {
                proposal.notes.insert(0, format!("the guarantee is that of `{}`", algorithm.name));
                return Ok(Proposal { layout: better(held, proposal.layout), ..proposal });
            }
            Ok(proposal) => held = Some(better(held, proposal.layout)),
            Err(SolveError::Stopped { .. }) => {}
            Err(error) => return Err(error),
        }
        if options.budget.expired() {
            break;
        }
    }
    let notes = vec!["no theorem algorithm finished in time, so there is no guarantee".to_owned()];
    Ok(Proposal { notes, ..Proposal::new(held.unwrap_or_else(|| pack(instance, Vec::new()))) })
}

/// Where sides cannot hold all neighbours, the layout is decided by an assignment problem, and GAP solves that better
/// than annealing does. A more profitable layout keeps the guarantee.
fn pack_crowded_stars(instance: &Instance, hubs: &Hubs, options: &Options, mut best: Proposal) -> Proposal {
    // Stars that hold the lesser part of the profit cannot beat a layout of the whole.
    if hubs.spokes.is_empty() || hubs.crowding(instance, &likely_contacts(instance)) < Hubs::DECISIVE {
        return best;
    }
    let stars = instance.with_edges(&hubs.spokes);
    let epsilon = (EPSILON_PER_SPOKE * hubs.spokes.len() as f64).min(options.epsilon);
    for (algorithm, part) in [(star::ALGORITHM, 1.0), (star_forest::ALGORITHM, 0.6), (bipartite::ALGORITHM, 0.5)] {
        if best.optimal || options.budget.expired() {
            break;
        }
        let backend = options.gap.unwrap_or(Backend::Ptas);
        let settings = options.within(options.budget.share(part)).with_gap(backend).with_epsilon(epsilon);
        // What holds for the stars alone is no claim about the instance.
        let on_stars = || Some(algorithm.construct(&stars, &settings)?.map(|found| Proposal::new(found.layout)));
        let Some(Ok(found)) = algorithm.construct(instance, &settings).or_else(on_stars) else { continue };
        if found.optimal {
            best = Proposal::proven(found.layout);
        } else {
            best.layout = more_profitable(instance, options.model, best.layout, found.layout);
        }
        best = best.bounded_by(found.upper_bound);
        if algorithm.input == InputClass::StarForest {
            break;
        }
    }
    best
}

/// The conflicts that a proof gets on components of these sizes, unless one is out of its reach.
pub(super) fn proof_conflicts(sizes: impl Iterator<Item = usize> + Clone, options: &Options) -> Option<u64> {
    let hard_components = sizes.clone().filter(|&size| size > EASY_COMPONENT).count().max(1);
    sizes.into_iter().all(|size| size <= PROOF_REACH).then(|| match options.budget.remaining() {
        Some(_) => u64::MAX,
        None => (PROOF_CONFLICTS * options.effort / hard_components as f64).max(500.0) as u64,
    })
}

/// Proves the optimum where that is quick. A failed attempt still leaves a better layout and bound.
fn try_proof(instance: &Instance, options: &Options, proposal: Proposal, budget: &Budget) -> Proposal {
    let conflicts = proof_conflicts(instance.graph().components().iter().map(Vec::len), options);
    let Some(conflicts) = conflicts.filter(|_| !proposal.optimal) else { return proposal };
    // A short search first, since a proof is quickest from an optimal layout.
    let steps = 500 * instance.box_count().min(10 * PROOF_REACH) as u64;
    let searched = search::heuristic_layout(instance, options.model, options.seed, steps, &budget.share(0.3));
    let start = more_profitable(instance, options.model, proposal.layout, searched);
    let outcome = solve_exactly(instance, options.model, Some(&start), Effort::new(options, conflicts, budget));
    if outcome.proven {
        return Proposal::proven(outcome.layout);
    }
    Proposal { layout: outcome.layout, ..proposal }.bounded_by(Some(outcome.upper_bound))
}
