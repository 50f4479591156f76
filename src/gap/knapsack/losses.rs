//! What a knapsack loses when it is made to take an item, or to leave it.

use super::{Knapsack, Split};
use crate::basics::units::Units;

/// With more states than this, the losses of the LP have to do.
const MOST_STATES: usize = 100_000;

/// How far below the knapsack's bound every set stays that holds an item, and every set that lacks it.
#[derive(Clone, Copy, Debug)]
pub(in crate::gap) struct Loss {
    pub taking: Units,
    pub leaving: Units,
}

/// A set of items. A front lists those that no other dominates, smallest first.
#[derive(Clone, Copy)]
struct Set {
    size: u64,
    worth: Units,
    /// What its items lose against the LP's choice, at the LP's price of room.
    regret: Units,
}

impl Knapsack {
    /// The losses of `items` (size and worth), which all fit. Those above `gap` are given as `gap + 1`.
    ///
    /// The LP settles most items. For the others, the front of the items before is joined to that of the items after.
    pub(in crate::gap) fn losses(&mut self, capacity: u64, items: &[(u64, Units)], gap: Units) -> Vec<Loss> {
        let bound = self.solve_whole(capacity, items.iter().copied()).bound;
        let split_item = self.items.get(Split::of(&self.items, capacity).count);
        let rate = split_item.map_or(0, |item| item.worth / Units::from(item.size));
        let reduced = |(size, worth): (u64, Units)| worth - rate * Units::from(size);
        let surplus =
            rate * Units::from(capacity) + items.iter().map(|&item| reduced(item).max(0)).sum::<Units>() - bound;
        let capped = |loss: Units| loss.clamp(0, gap + 1);
        let by_lp = |&item: &(u64, Units)| Loss {
            taking: capped((-reduced(item) - surplus).max(-item.1)),
            leaving: capped(reduced(item) - surplus),
        };
        let mut losses: Vec<Loss> = items.iter().map(by_lp).collect();

        let (mut room, mut wanted, mut core) = (capacity, bound, Vec::new());
        for (index, (&(size, worth), loss)) in items.iter().zip(&losses).enumerate() {
            if loss.leaving > gap {
                let Some(left) = room.checked_sub(size) else { return losses };
                (room, wanted) = (left, wanted - worth);
            } else if worth > 0 && loss.taking <= gap {
                core.push(index);
            }
        }
        let empty = [Set { size: 0, worth: 0, regret: 0 }];
        let extend =
            |front: &[Set], index: usize| extended(front, items[index], reduced(items[index]), room, gap + surplus);
        let (mut after, mut states) = (vec![empty.to_vec()], 0);
        for &index in core.iter().rev() {
            let front = extend(&after[after.len() - 1], index);
            states += front.len();
            self.steps += 6 * front.len();
            if states > MOST_STATES {
                return losses;
            }
            after.push(front);
        }

        let loss = |before: &[Set], after: &[Set], (size, worth): (u64, Units)| {
            let best = room.checked_sub(size).and_then(|room| best_union(before, after, room));
            best.map_or(gap + 1, |best| capped(wanted - best - worth))
        };
        let mut before = empty.to_vec();
        for (&index, after) in core.iter().zip(after.iter().rev().skip(1)) {
            losses[index] = Loss { taking: loss(&before, after, items[index]), leaving: loss(&before, after, (0, 0)) };
            before = extend(&before, index);
        }
        for (&item, known) in items.iter().zip(&mut losses).filter(|(item, known)| item.1 <= 0 && known.taking <= gap) {
            known.taking = loss(&empty, &before, item);
        }
        losses
    }
}

/// The front that has one more item to choose from.
fn extended(front: &[Set], (size, worth): (u64, Units), reduced: Units, room: u64, most_regret: Units) -> Vec<Set> {
    let mut without = front.iter().map(|set| Set { regret: set.regret + reduced.max(0), ..*set }).peekable();
    let fitting = front.iter().take_while(|set| size <= room - set.size);
    let add = |set: &Set| Set { size: set.size + size, worth: set.worth + worth, regret: set.regret - reduced.min(0) };
    let mut with = fitting.map(add).peekable();
    let mut merged: Vec<Set> = Vec::with_capacity(2 * front.len());
    loop {
        let is_first = |new: &Set| without.peek().is_none_or(|old| (new.size, old.worth) < (old.size, new.worth));
        let Some(set) = with.next_if(is_first).or_else(|| without.next()) else { return merged };
        if set.regret <= most_regret && merged.last().is_none_or(|smaller| smaller.worth < set.worth) {
            merged.push(set);
        }
    }
}

/// The most that one set of each front is worth within `room`.
fn best_union(first: &[Set], mut second: &[Set], room: u64) -> Option<Units> {
    let joined = first.iter().take_while(|set| set.size <= room).map_while(|set| {
        while second.last()?.size > room - set.size {
            second = &second[..second.len() - 1];
        }
        Some(set.worth + second.last()?.worth)
    });
    joined.max()
}
