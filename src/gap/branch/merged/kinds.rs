//! Finds the bins that differ only in their capacity.

use std::cmp::Reverse;

use crate::gap::branch::model::{Choice, Model};

/// A star has three: its vertical sides, its horizontal sides and its corners.
pub(super) const KINDS: usize = 3;
/// Sums of sizes up to this are safe in an `i64`.
const MOST_SIZE: u128 = 1 << 61;

/// Bins in which each item has the same size and worth, if it fits at all.
#[derive(Default)]
pub(super) struct Kind<'a> {
    /// Largest first.
    pub bins: Vec<usize>,
    /// Of all its bins together.
    pub capacity: i64,
    /// Those of the largest bin.
    pub choices: &'a [Choice],
}

/// The kinds of bins, padded with empty ones, unless there are too many or their sizes are too large to add.
pub(super) fn of(model: &Model) -> Option<[Kind<'_>; KINDS]> {
    let mut bins: Vec<usize> = model.bins().filter(|&bin| !model.choices_of(bin).is_empty()).collect();
    bins.sort_by_key(|&bin| Reverse(model.capacities[bin]));
    let mut kinds: [Kind; KINDS] = Default::default();
    for bin in bins {
        let terms = |choice: &Choice| (choice.item, choice.size, choice.worth);
        let (capacity, choices) = (model.capacities[bin], model.choices_of(bin));
        let kind = kinds.iter_mut().find(|kind| {
            let fitting = kind.choices.iter().filter(|choice| choice.size <= capacity);
            kind.bins.is_empty() || fitting.map(terms).eq(choices.iter().map(terms))
        })?;
        let total: u128 = choices.iter().map(|choice| u128::from(choice.size)).sum();
        if total + u128::from(capacity) + kind.capacity as u128 > MOST_SIZE {
            return None;
        }
        if kind.bins.is_empty() {
            kind.choices = choices;
        }
        kind.bins.push(bin);
        kind.capacity += capacity as i64;
    }
    Some(kinds)
}
