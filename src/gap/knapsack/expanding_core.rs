//! Dynamic programming over the items whose density is nearest to that of the split item, as in Pisinger's `minknap`.
//!
//! ```text
//! densest   taken ... taken [ ← core → ] left ... left   sparsest
//! ```
//! A state is the split solution with some items of the core flipped. The core grows on both sides until every state
//! is dominated, or could not beat the best even at the density of the next item outside.

use super::{Item, Split};
use crate::basics::units::{Units, compare_products};

/// Steps that the search may take, beside those that it gets for each item.
const STEPS: usize = 20_000;
const STEPS_PER_ITEM: usize = 40;

#[derive(Clone, Copy)]
struct State {
    /// Negative while the knapsack is overfull.
    room: i128,
    worth: Units,
    /// The last of its flips, or 0.
    flip: usize,
}

#[derive(Default)]
pub(super) struct ExpandingCore {
    /// What the last call took.
    pub steps: usize,
    /// Room falls and worth rises along the list.
    states: Vec<State>,
    merged: Vec<State>,
    /// An item's place, and the flip before it.
    flips: Vec<(usize, usize)>,
}

impl ExpandingCore {
    /// Improves `best` and `chosen`, which are at least as good as `split`, and says whether they are proven optimal.
    pub fn improve(
        &mut self,
        items: &[Item],
        capacity: u64,
        split: Split,
        best: &mut Units,
        chosen: &mut Vec<usize>,
    ) -> bool {
        self.steps = 0;
        self.flips.clear();
        self.flips.push((0, 0));
        self.states.clear();
        self.states.push(State { room: split.room.into(), worth: split.worth, flip: 0 });
        let (mut core, mut best_flip) = (split.count..split.count, 0);
        while !self.states.is_empty() && self.steps < STEPS + STEPS_PER_ITEM * items.len() {
            let adds = core.end < items.len() && (core.start == 0 || core.len().is_multiple_of(2));
            core = if adds { core.start..core.end + 1 } else { core.start - 1..core.end };
            let (place, sign) = if adds { (core.end - 1, 1) } else { (core.start, -1) };
            let (size, worth) = (sign * i128::from(items[place].size), sign * items[place].worth);
            let (to_remove, to_add) = (items[..core.start].last(), items.get(core.end));

            let Self { states, merged, flips, steps } = self;
            *steps += 2 * states.len();
            merged.clear();
            let (mut kept, mut flipped, mut richest) = (0, 0, Units::MIN);
            while kept < states.len() || flipped < states.len() {
                let changed =
                    states.get(flipped).map(|old| State { room: old.room - size, worth: old.worth + worth, ..*old });
                let is_first =
                    |new: &State| states.get(kept).is_none_or(|old| (new.room, new.worth) > (old.room, old.worth));
                let (mut state, is_new) =
                    changed.filter(is_first).map_or_else(|| (states[kept], false), |new| (new, true));
                (kept, flipped) = (kept + usize::from(!is_new), flipped + usize::from(is_new));
                if state.worth <= richest || state.room < -i128::from(capacity) {
                    continue;
                }
                richest = state.worth;
                let is_best = state.room >= 0 && state.worth > *best;
                if is_best {
                    (*best, best_flip) = (state.worth, flips.len());
                }
                let is_promising = can_beat(state, *best, to_remove, to_add);
                if is_new && (is_best || is_promising) {
                    flips.push((place, state.flip));
                    state.flip = flips.len() - 1;
                }
                if is_promising {
                    merged.push(state);
                }
            }
            std::mem::swap(states, merged);
        }
        if best_flip != 0 {
            self.read_back(best_flip, split, chosen);
        }
        self.states.is_empty()
    }

    fn read_back(&self, mut flip: usize, split: Split, chosen: &mut Vec<usize>) {
        const REMOVED: usize = usize::MAX;
        chosen.clear();
        chosen.extend(0..split.count);
        while flip != 0 {
            let place;
            (place, flip) = self.flips[flip];
            if place < split.count { chosen[place] = REMOVED } else { chosen.push(place) }
        }
        chosen.retain(|&place| place != REMOVED);
    }
}

/// Whether worth + room · density exceeds `best`, at the density of the item that would next go out or come in.
fn can_beat(state: State, best: Units, to_remove: Option<&Item>, to_add: Option<&Item>) -> bool {
    let (next, sign) = if state.room < 0 { (to_remove, -1) } else { (to_add, 1) };
    let room = state.room.unsigned_abs() as u64;
    next.is_some_and(|next| compare_products(sign * next.worth, room, best - state.worth, next.size).is_gt())
}
