//! Solves the connected components apart and packs them together.

use super::MAX_COMPONENT;
use super::lengthen::lengthen_contacts;
use super::prove::Prover;
use crate::graph::Graph;
use crate::pack::{Piece, pack};
use crate::{Budget, ContactModel, Instance, Layout, Rect};

/// How hard [`solve_exactly`] may try.
#[derive(Clone, Copy)]
pub(crate) struct Effort<'a> {
    /// The most conflicts, over all components. This limit gives the same result on every run.
    pub conflicts: u64,
    /// Seeds the heuristic. It can change which optimal layout is found.
    pub seed: u64,
    pub budget: &'a Budget,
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
    let start = start.cloned().unwrap_or_else(|| pack(instance, Vec::new()));
    let paying = instance.edges().iter().filter(|edge| edge.profit > 0.0);
    let mut components =
        Graph::new(instance.box_count(), paying.clone().map(|edge| (edge.source, edge.target))).components();
    components.retain(|boxes| boxes.len() > 1);
    components.sort_by_key(Vec::len);

    let mut pieces: Vec<Piece> = Vec::new();
    let mut untried = vec![false; instance.box_count()];
    let (mut upper_bound, mut proven, mut conflicts_left) = (0.0, true, effort.conflicts);
    for boxes in components {
        if boxes.len() > MAX_COMPONENT || conflicts_left == 0 || effort.budget.expired() {
            boxes.iter().for_each(|&index| untried[index] = true);
            continue;
        }
        let part = instance.induced(&boxes);
        let mut prover =
            Prover::new(&part, model, Layout::new(boxes.iter().map(|&index| start.positions()[index]).collect()));
        prover.run(conflicts_left, effort.budget);
        conflicts_left = conflicts_left.saturating_sub(prover.conflicts());
        upper_bound += prover.upper_bound();
        proven &= prover.is_proven();
        let layout = lengthen_contacts(&part, prover.best(), model);
        pieces.push(boxes.into_iter().zip(layout.positions().iter().copied()).collect());
    }

    let rect = |index: usize| Rect::at(start.positions()[index], instance.sizes()[index]);
    for edge in paying.filter(|edge| untried[edge.source]) {
        upper_bound += edge.profit;
        proven &= model.touches(rect(edge.source), rect(edge.target));
    }
    pieces.push(start.positions().iter().copied().enumerate().filter(|&(index, _)| untried[index]).collect());
    Outcome { layout: pack(instance, pieces), upper_bound, proven }
}
