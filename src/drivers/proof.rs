//! Proves the optimum of each connected component, with the search and the bound as helpers.

use super::split::Split;
use crate::basics::adjacency::Graph;
use crate::basics::progress::Monitor;
use crate::basics::rounding::{ExactSum, add_up};
use crate::drawing::pack::{Piece, pack};
use crate::solvers::exact::{Prover, Team, lengthen_contacts};
use crate::solvers::search::{heuristic_layout, searched_from};
use crate::{Budget, ContactModel, Instance, Layout, Options, Rect, bounds};

/// The most boxes of a connected component on which a proof is tried.
pub(super) const MAX_COMPONENT: usize = 100;
/// The conflicts of the first turn. Each later turn ends at four times the count of the one before.
const FIRST_TURN: u64 = 2000;
/// A proof that takes more conflicts is shared out.
const CONFLICTS_ALONE: u64 = 30_000;
/// Without a deadline a team has this size, so that the result does not depend on the threads.
const FIXED_TEAM: usize = 2;
/// A turn of the heuristic has at most this many steps times n³. More would not find a better layout.
const MOST_STEPS: u64 = 100;

/// How hard [`solve_exactly`] may try.
#[derive(Clone, Copy)]
pub(crate) struct Effort<'a> {
    /// The most conflicts, over all components. This limit gives the same result on every run.
    pub conflicts: u64,
    /// Seeds the heuristic. It can change which optimal layout is found.
    pub seed: u64,
    pub budget: &'a Budget,
    pub monitor: &'a Monitor,
    pub threads: usize,
}

impl<'a> Effort<'a> {
    pub fn new(options: &'a Options, conflicts: u64, budget: &'a Budget) -> Self {
        Self { conflicts, seed: options.seed, budget, monitor: &options.monitor, threads: options.thread_count() }
    }
}

pub(crate) struct Outcome {
    /// Never worse than the start.
    pub layout: Layout,
    pub upper_bound: f64,
    /// Whether the layout is optimal.
    pub proven: bool,
}

/// Improves the valid layout `start`, or one of its own, until it is proven optimal or the effort is spent.
pub(crate) fn solve_exactly(
    instance: &Instance,
    model: ContactModel,
    start: Option<&Layout>,
    effort: Effort,
) -> Outcome {
    if let Some(start) = start.filter(|_| effort.budget.expired()) {
        return Outcome {
            layout: start.clone(),
            upper_bound: instance.exact_profit(0..instance.edges().len()).up(),
            proven: instance.edges().is_empty(),
        };
    }
    let paying = instance.edges().iter().filter(|edge| edge.profit > 0.0);
    let mut components =
        Graph::new(instance.box_count(), paying.clone().map(|edge| (edge.source, edge.target))).components();
    components.retain(|boxes| boxes.len() > 1);
    components.sort_by_key(Vec::len);

    let is_beyond_proof = components.last().is_some_and(|boxes| boxes.len() > MAX_COMPONENT);
    let start = start.cloned().unwrap_or_else(|| first_layout(instance, model, is_beyond_proof, effort));
    let mut pieces: Vec<Piece> = Vec::new();
    let mut untried = vec![false; instance.box_count()];
    let (mut upper_bound, mut proven, mut conflicts_left) = (0.0, true, effort.conflicts);
    let mut earned = 0.0;
    for boxes in components {
        if boxes.len() > MAX_COMPONENT || conflicts_left == 0 || effort.budget.expired() {
            boxes.iter().for_each(|&index| untried[index] = true);
            continue;
        }
        let part = instance.induced(&boxes);
        let mut prover =
            Prover::new(&part, model, Layout::new(boxes.iter().map(|&index| start.positions()[index]).collect()));
        let (bound, conflicts) =
            alternate(&part, model, &mut prover, earned, Effort { conflicts: conflicts_left, ..effort });
        conflicts_left = conflicts_left.saturating_sub(conflicts);
        upper_bound = add_up(upper_bound, bound);
        earned += prover.profit().nearest();
        proven &= prover.is_proven();
        let layout = lengthen_contacts(&part, prover.best(), model);
        pieces.push(boxes.into_iter().zip(layout.positions().iter().copied()).collect());
    }

    let rect = |index: usize| Rect::at(start.positions()[index], instance.sizes()[index]);
    for edge in paying.filter(|edge| untried[edge.source]) {
        upper_bound = add_up(upper_bound, edge.profit);
        proven &= model.touches(rect(edge.source), rect(edge.target));
    }
    if pieces.is_empty() {
        return Outcome { layout: start, upper_bound, proven };
    }
    pieces.push(start.positions().iter().copied().enumerate().filter(|&(index, _)| untried[index]).collect());
    Outcome { layout: pack(instance, pieces), upper_bound, proven }
}

/// Like [`solve_exactly`], for an instance whose components compete for a fixed space.
pub(super) fn solve_whole(instance: &Instance, model: ContactModel, start: Layout, effort: Effort) -> Outcome {
    let mut prover = Prover::new(instance, model, start);
    let (upper_bound, _) = alternate(instance, model, &mut prover, 0.0, effort);
    Outcome { layout: lengthen_contacts(instance, prover.best(), model), upper_bound, proven: prover.is_proven() }
}

/// A large instance needs a good layout at once, since the time may run out before some components are tried.
fn first_layout(instance: &Instance, model: ContactModel, is_beyond_proof: bool, effort: Effort) -> Layout {
    let n = instance.box_count();
    if n <= MAX_COMPONENT {
        return pack(instance, Vec::new());
    }
    let (steps, share) = if is_beyond_proof { (600_000 + 150 * n, 0.7) } else { (20 * n, 0.3) };
    heuristic_layout(instance, model, effort.seed, steps as u64, &effort.budget.share(share))
}

/// Lets the proof and the heuristic take ever longer turns, since a better layout shortens the proof.
/// Returns the lowest upper bound, and the conflicts spent.
fn alternate<'a>(
    part: &'a Instance,
    model: ContactModel,
    prover: &mut Prover<'a>,
    earned_elsewhere: f64,
    effort: Effort,
) -> (f64, u64) {
    let Effort { conflicts, seed, budget, monitor, threads } = effort;
    let n = part.box_count() as u64;
    let (mut turn, mut spent, mut bound) = (FIRST_TURN, 0, part.exact_profit(0..part.edges().len()));
    let (mut split, mut team): (Option<Split>, Option<Team>) = (None, None);
    loop {
        // The larger the component, the less likely a proof, and the more the layout is all that will be left.
        let steps = (turn.min(conflicts).saturating_mul(n * n) / 200).min(MOST_STEPS * n.pow(3));
        if n > 8 || turn > FIRST_TURN {
            // In the free plane each turn starts afresh. In a fixed space, a valid layout is not that easily had.
            let start = if part.space().is_free() { &pack(part, Vec::new()) } else { prover.best() };
            prover.offer(searched_from(part, start, model, seed.wrapping_add(turn), steps, &budget.share(0.5)));
        }
        monitor.post_profit(earned_elsewhere + prover.profit().nearest());
        prover.accept_bound(&bound);
        if let Some(split) = split.as_mut().filter(|_| team.is_none()) {
            split.guide(prover, turn.min(conflicts) / 4, budget);
        }

        let until = turn.min(conflicts);
        if team.is_none() && spent >= CONFLICTS_ALONE && prover.is_past_cores() {
            team = Some(Team::new(prover, if budget.remaining().is_some() { threads } else { FIXED_TEAM }, threads));
        }
        match &mut team {
            Some(team) if !prover.is_proven() => team.run(prover, until.saturating_sub(spent), budget),
            _ => prover.run(until, budget),
        }
        spent = if team.is_some() { until } else { prover.conflicts() };
        prover.accept_bound(&bound);
        if prover.is_proven() || turn >= conflicts || budget.expired() {
            return (prover.upper_bound().min(bound.up()), spent);
        }

        // Counting arguments, which clauses find hard, settle many instances with equal boxes or profits.
        if turn == FIRST_TURN {
            bound = bound.min(bounds::certified_bound(part, model, &budget.share(0.1)).into());
            let effort =
                Effort { conflicts: conflicts / 2, budget: &budget.share(0.6), monitor: &Monitor::default(), ..effort };
            let solve_block = |block: &Instance| {
                let Outcome { layout, upper_bound, proven } = solve_exactly(block, model, None, effort);
                (layout, Some(upper_bound).filter(|_| !proven))
            };
            split = Split::new(part, model, solve_block, &budget.share(0.7));
            bound = split.iter().map(|split| split.bound().clone()).fold(bound, ExactSum::min);
        }
        turn = turn.saturating_mul(4);
    }
}
