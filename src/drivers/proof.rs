//! Proves the optimum of each connected component, with the search and the bound as helpers.

use crate::exact::{Prover, lengthen_contacts};
use crate::graph::Graph;
use crate::pack::{Piece, pack};
use crate::progress::Monitor;
use crate::rounding::add_up;
use crate::search::heuristic_layout;
use crate::{Budget, ContactModel, Instance, Layout, Rect, bounds};

/// The most boxes of a connected component on which a proof is tried.
pub(super) const MAX_COMPONENT: usize = 100;
/// The conflicts of the first turn. Each later turn ends at four times the count of the one before.
const FIRST_TURN: u64 = 2000;

/// How hard [`solve_exactly`] may try.
#[derive(Clone, Copy)]
pub(crate) struct Effort<'a> {
    /// The most conflicts, over all components. This limit gives the same result on every run.
    pub conflicts: u64,
    /// Seeds the heuristic. It can change which optimal layout is found.
    pub seed: u64,
    pub budget: &'a Budget,
    pub monitor: &'a Monitor,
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
        alternate(&part, model, &mut prover, earned, Effort { conflicts: conflicts_left, ..effort });
        conflicts_left = conflicts_left.saturating_sub(prover.conflicts());
        upper_bound = add_up(upper_bound, prover.upper_bound());
        earned += prover.profit();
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
fn alternate(part: &Instance, model: ContactModel, prover: &mut Prover, earned_elsewhere: f64, effort: Effort) {
    let Effort { conflicts, seed, budget, monitor } = effort;
    let n = part.box_count() as u64;
    let (mut turn, mut bound) = (FIRST_TURN, f64::INFINITY);
    loop {
        // The larger the component, the less likely a proof, and the more the layout is all that will be left.
        let steps = turn.min(conflicts).saturating_mul(n * n) / 200;
        if n > 8 || turn > FIRST_TURN {
            prover.offer(heuristic_layout(part, model, seed.wrapping_add(turn), steps, &budget.share(0.5)));
        }
        prover.accept_bound(bound);
        monitor.post_profit(earned_elsewhere + prover.profit());
        prover.run(turn.min(conflicts), budget);
        if prover.is_proven() || turn >= conflicts || budget.expired() {
            return;
        }
        // Counting arguments, which clauses find hard, settle many instances with equal boxes or profits.
        if turn == FIRST_TURN {
            bound = bounds::certified_bound(part, model, &budget.share(0.1));
        }
        turn = turn.saturating_mul(4);
    }
}
