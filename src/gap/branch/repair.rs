//! Completes an assignment that leaves items out.

use super::model::{Choice, Model};
use super::record::Assignment;
use crate::basics::work::Work;

const MOST_SWEEPS: usize = 2000;
/// The factor on the penalty of each overfull bin, whenever no move helps.
const PENALTY_GROWTH: f64 = 1.15;
/// Smaller gains are the noise of floats, as a part of the terms that they come from.
const NOISE: f64 = 1e-9;

/// Puts the items that have no bin in `start` into their cheapest. Then it moves items and swaps pairs to lower the
/// cost plus a penalty on overfull bins, which rises until none is left. Returns `None` if that does not happen.
///
/// At first, overfilling a bin by a typical item costs `penalty` times the largest cost. A higher one stays nearer
/// to `start`.
pub(in crate::gap) fn complete(
    model: &Model,
    start: &[Option<usize>],
    penalty: f64,
    work: &mut Work,
) -> Option<Assignment> {
    let by_item = model.choices_by_item();
    let first = by_item
        .iter()
        .zip(start)
        .map(|(choices, &bin)| choices.iter().copied().max_by_key(|choice| (Some(choice.bin) == bin, choice.worth)));
    let mut state = Overfilled::new(model, first.collect::<Option<_>>()?, penalty);
    for _ in 0..MOST_SWEEPS {
        let mut has_moved = false;
        for choices in &by_item {
            has_moved |= !work.is_over() && choices.iter().any(|&choice| state.try_move(choice, &by_item, work));
        }
        if !has_moved {
            if state.fits() || work.is_over() {
                break;
            }
            let overfull = state.penalties.iter_mut().zip(&state.excess).filter(|&(_, &excess)| excess > 0);
            overfull.for_each(|(penalty, _)| *penalty *= PENALTY_GROWTH);
        }
    }
    state.fits().then(|| Assignment::of(model, state.held))
}

/// Every item in a bin, whether it fits or not.
struct Overfilled {
    held: Vec<Choice>,
    /// The items of each bin.
    members: Vec<Vec<usize>>,
    /// Each bin's load less its capacity.
    excess: Vec<i128>,
    /// For each unit of excess.
    penalties: Vec<f64>,
}

impl Overfilled {
    fn new(model: &Model, held: Vec<Choice>, penalty: f64) -> Self {
        let penalty = |bin: usize| {
            let choices = model.choices_of(bin);
            let total: f64 = choices.iter().map(|choice| choice.size as f64).sum();
            penalty * model.largest as f64 * choices.len() as f64 / total.max(1.0)
        };
        let mut members = vec![Vec::new(); model.capacities.len()];
        let mut excess: Vec<i128> = model.capacities.iter().map(|&capacity| -i128::from(capacity)).collect();
        for choice in &held {
            members[choice.bin].push(choice.item);
            excess[choice.bin] += i128::from(choice.size);
        }
        Self { held, members, excess, penalties: model.bins().map(penalty).collect() }
    }

    fn fits(&self) -> bool {
        self.excess.iter().all(|&excess| excess <= 0)
    }

    /// Makes `choice`, alone or in exchange for an item of its bin, if that gains. Says whether it did.
    fn try_move(&mut self, choice: Choice, by_item: &[Vec<Choice>], work: &mut Work) -> bool {
        let old = self.held[choice.item];
        if old.bin == choice.bin {
            return false;
        }
        work.spend(1 + 2 * self.members[choice.bin].len());
        let gains = |worth: i128, in_old_bin: u64, out_of_new_bin: u64| {
            let terms = [
                (worth + choice.worth - old.worth) as f64,
                self.relief(old.bin, i128::from(in_old_bin) - i128::from(old.size)),
                self.relief(choice.bin, i128::from(choice.size) - i128::from(out_of_new_bin)),
            ];
            terms.iter().sum::<f64>() > NOISE * terms.iter().map(|term| term.abs()).sum::<f64>()
        };
        if !gains(0, 0, 0) {
            let mut returns = self.members[choice.bin].iter().filter_map(|&other| {
                Some(by_item[other][by_item[other].binary_search_by_key(&old.bin, |back| back.bin).ok()?])
            });
            let pays =
                |back: &Choice| gains(back.worth - self.held[back.item].worth, back.size, self.held[back.item].size);
            let Some(back) = returns.find(pays) else { return false };
            self.make(back);
        }
        self.make(choice);
        true
    }

    /// How much the penalty of a bin falls when its load grows by `change`.
    fn relief(&self, bin: usize, change: i128) -> f64 {
        self.penalties[bin] * (self.excess[bin].max(0) - (self.excess[bin] + change).max(0)) as f64
    }

    fn make(&mut self, choice: Choice) {
        let old = std::mem::replace(&mut self.held[choice.item], choice);
        self.members[old.bin].retain(|&item| item != choice.item);
        self.members[choice.bin].push(choice.item);
        self.excess[old.bin] -= i128::from(old.size);
        self.excess[choice.bin] += i128::from(choice.size);
    }
}
