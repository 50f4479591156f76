//! Rules out the choices that would take a node's bound below what is sought, as Posta, Ferland and Michelon do.
//!
//! ```text
//! loss(item in bin b) = loss of b's knapsack by taking it + Σ_{other bins} loss by leaving it
//! loss(item out)      = its price                         + Σ_{all bins}   loss by leaving it
//! ```

use std::ops::Range;

use super::model::Choice;
use super::node::{Node, Rest};
use super::subgradient::Relaxation;
use crate::basics::units::Units;

/// A choice that survived, for a run of equal bins.
#[derive(Clone)]
pub(super) struct Candidate {
    /// The choice of the run's first bin.
    pub choice: Choice,
    pub bins: Range<usize>,
    pub loss: Units,
}

/// Forbids what loses more than `gap`, and places the items that have one way left.
///
/// Returns the other items' candidates, by item and then by loss, or `None` if the node has no assignment left.
pub(super) fn fix(node: &mut Node, rest: &Rest, relaxation: &mut Relaxation, gap: Units) -> Option<Vec<Candidate>> {
    let Relaxation { prices, knapsack, .. } = relaxation;
    let mut leaving: Vec<Units> = vec![0; node.model.item_count];
    let mut candidates = Vec::with_capacity(rest.choices.len());
    for run in &rest.runs {
        let choices = rest.choices_of(run);
        let worths: Vec<_> = choices.iter().map(|choice| (choice.size, choice.worth - prices[choice.item])).collect();
        for (&choice, loss) in choices.iter().zip(knapsack.losses(run.room, &worths, gap)) {
            // Beyond twice the largest loss of one bin, the sum decides nothing more.
            let sum = leaving[choice.item] + loss.leaving * run.bins.len().min(2) as Units;
            leaving[choice.item] = sum.min(2 * (gap + 1));
            candidates.push(Candidate { choice, bins: run.bins.clone(), loss: loss.taking - loss.leaving });
        }
    }
    for &item in rest.items.iter().filter(|&&item| prices[item] + leaving[item] > gap) {
        node.require(item);
    }
    candidates.retain_mut(|candidate| {
        candidate.loss += leaving[candidate.choice.item];
        if candidate.loss > gap {
            node.forbid(candidate.choice.item, candidate.bins.clone());
        }
        candidate.loss <= gap
    });
    candidates.sort_by_key(|candidate| (candidate.choice.item, candidate.loss));

    let mut open = Vec::with_capacity(candidates.len());
    for of_item in candidates.chunk_by(|a, b| a.choice.item == b.choice.item) {
        match of_item {
            // Equal bins must stay equal, since the node branches into only one of them.
            [only] if only.bins.len() == 1 && node.is_required[only.choice.item] => {
                node.place(only.choice).then_some(())?
            }
            _ => open.extend_from_slice(of_item),
        }
    }
    Some(open)
}
