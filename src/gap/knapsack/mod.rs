//! The 0-1 knapsack problem, in whole numbers. No method's cost depends on the magnitude of the sizes.

mod expanding_core;
mod fptas;
mod losses;
#[cfg(test)]
mod tests;

use super::Offer;
use crate::basics::units::{self, Scale, Units, compare_products};
use expanding_core::ExpandingCore;

/// The FPTAS computes in floats, so it aims at this part of the loss that is claimed for it.
const FLOAT_MARGIN: f64 = 0.999;

/// How hard to try.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Method {
    /// By density, or the best single item: ratio 2 in O(n log n) time.
    Greedy,
    /// Dynamic programming for O(n) steps, which is exact on all but hard inputs.
    Search,
    /// The search, and the FPTAS where that does not finish: ratio 1 + ε.
    Within(f64),
}

/// What the chosen items are worth, and what no choice exceeds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Value<Number = f64> {
    pub profit: Number,
    pub bound: Number,
}

#[derive(Clone, Copy, Debug)]
struct Item {
    offer: usize,
    size: u64,
    worth: Units,
    /// The worth as a float, while it is being scaled and in the FPTAS.
    profit: f64,
}

/// A solver that keeps its buffers between calls.
pub(crate) struct Knapsack {
    pub method: Method,
    /// Densest first, unless all fit.
    items: Vec<Item>,
    /// Places in `items`.
    chosen: Vec<usize>,
    core: ExpandingCore,
    steps: usize,
}

impl Knapsack {
    pub fn new(method: Method) -> Self {
        Self { method, items: Vec::new(), chosen: Vec::new(), core: ExpandingCore::default(), steps: 0 }
    }

    /// The offers that the last call chose, as indices.
    pub fn chosen(&self) -> impl Iterator<Item = usize> {
        self.chosen.iter().map(|&place| self.items[place].offer)
    }

    /// The work done since this was last asked.
    pub(super) fn take_steps(&mut self) -> usize {
        std::mem::take(&mut self.steps)
    }

    /// Chooses among the offers whose `worth` is positive. The bound is rounded up.
    pub fn solve(&mut self, capacity: u64, offers: &[Offer], worth: impl Fn(&Offer) -> f64) -> Value {
        self.items.clear();
        for (index, offer) in offers.iter().enumerate().filter(|(_, offer)| offer.size <= capacity) {
            let profit = worth(offer);
            if profit > 0.0 {
                self.items.push(Item { offer: index, size: offer.size, worth: 0, profit });
            }
        }
        let scale = Scale::new(self.items.iter().map(|item| item.profit).fold(0.0, f64::max), self.items.len());
        self.items.iter_mut().for_each(|item| item.worth = scale.up(item.profit));
        let bound = scale.float_up(self.choose(capacity).bound);
        let profit = self.chosen().fold(0.0, |sum, index| sum + worth(&offers[index]));
        Value { profit, bound: bound.max(profit) }
    }

    /// The same for sizes and whole worths, without any rounding.
    pub(super) fn solve_whole(&mut self, capacity: u64, offers: impl Iterator<Item = (u64, Units)>) -> Value<Units> {
        self.items.clear();
        for (offer, (size, worth)) in offers.enumerate() {
            self.steps += 1;
            if worth > 0 && size <= capacity {
                self.items.push(Item { offer, size, worth, profit: 0.0 });
            }
        }
        self.choose(capacity)
    }

    fn choose(&mut self, capacity: u64) -> Value<Units> {
        let all_fit = self.items.iter().map(|item| u128::from(item.size)).sum::<u128>() <= capacity.into();
        if !all_fit {
            self.steps += self.items.len() * self.items.len().ilog2() as usize;
            self.items.sort_unstable_by(|a, b| {
                compare_products(b.worth, a.size, a.worth, b.size)
                    .then_with(|| (a.size, a.offer).cmp(&(b.size, b.offer)))
            });
        }
        let mut profit = self.choose_greedily(capacity);
        let all_share = |same: fn(&Item, &Item) -> bool| self.items.iter().all(|item| same(item, &self.items[0]));
        if all_fit || all_share(|a, b| a.size == b.size) || all_share(|a, b| a.worth == b.worth) {
            return Value { profit, bound: profit };
        }
        let split = Split::of(&self.items, capacity);
        if self.method != Method::Greedy {
            let is_proven = self.core.improve(&self.items, capacity, split, &mut profit, &mut self.chosen);
            self.steps += self.core.steps;
            if is_proven {
                return Value { profit, bound: profit };
            }
        }
        let mut bound = split.fractional_bound(&self.items);
        if let Method::Within(epsilon) = self.method
            && bound - profit > units::times(profit, epsilon * FLOAT_MARGIN)
        {
            self.items.iter_mut().for_each(|item| item.profit = item.worth as f64);
            let (chosen, loss) = fptas::solve(&self.items, capacity, epsilon * FLOAT_MARGIN.powi(2), profit as f64);
            let found = chosen.iter().map(|&place| self.items[place].worth).sum();
            if found > profit {
                (profit, self.chosen) = (found, chosen);
            }
            bound = bound.min(profit + (loss / FLOAT_MARGIN) as Units);
        }
        Value { profit, bound }
    }

    fn choose_greedily(&mut self, capacity: u64) -> Units {
        self.chosen.clear();
        let (mut room, mut profit, mut richest) = (capacity, 0, (0, 0));
        for (place, item) in self.items.iter().enumerate() {
            if item.size <= room {
                room -= item.size;
                profit += item.worth;
                self.chosen.push(place);
            } else if item.worth > richest.1 {
                richest = (place, item.worth);
            }
        }
        if richest.1 > profit {
            self.chosen.clear();
            self.chosen.push(richest.0);
        }
        profit.max(richest.1)
    }
}

/// The densest items, up to the first that does not fit.
#[derive(Clone, Copy)]
struct Split {
    count: usize,
    room: u64,
    worth: Units,
}

impl Split {
    fn of(items: &[Item], capacity: u64) -> Self {
        let mut split = Self { count: 0, room: capacity, worth: 0 };
        while let Some(item) = items.get(split.count).filter(|item| item.size <= split.room) {
            split = Self { count: split.count + 1, room: split.room - item.size, worth: split.worth + item.worth };
        }
        split
    }

    /// Dantzig's bound, which fills the room with a part of the next item.
    fn fractional_bound(self, items: &[Item]) -> Units {
        let (worth, size) = (items[self.count].worth as u128, u128::from(items[self.count].size));
        let room = u128::from(self.room);
        self.worth + (worth / size * room + worth % size * room / size) as Units
    }
}
