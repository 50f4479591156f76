//! Solves a master in linear time a step, by the method of multipliers (Hestenes; Powell).
//!
//! The items' rows give way to prices that rise with the load:
//!
//! ```text
//! price(i) = max(0, λ(i) + stiffness(i) · (load(i) − c))
//! ```
//! Each bin in turn moves weight to the column with the best surplus at these prices. Then λ moves towards them. At a
//! fixed point no item is overloaded, only full items have a price, and only best columns have weight: an optimum.

use super::master::{BINS_PER_POLL, Bin, Column, surplus};
use super::{Entry, Master};
use crate::Budget;

/// The sweeps over all bins in one step.
const SWEEPS: usize = 6;
/// The part of its way that λ moves after each sweep. Longer moves make it oscillate.
const DAMPING: f64 = 0.15;
/// An item's stiffness, as a part of its best profit in any column.
const STIFFNESS: f64 = 0.15;
/// A column is dropped after so many steps without weight.
const PATIENCE: usize = 4;

pub(super) struct Multipliers {
    items: Vec<Item>,
}

#[derive(Clone, Copy)]
struct Item {
    multiplier: f64,
    stiffness: f64,
    /// The load less the capacity.
    excess: f64,
}

impl Item {
    fn price(self) -> f64 {
        (self.multiplier + self.stiffness * self.excess).max(0.0)
    }
}

impl Multipliers {
    pub fn new(prices: &[f64]) -> Self {
        Self {
            items: prices
                .iter()
                .map(|&price| Item { multiplier: price, stiffness: STIFFNESS * price, excess: 0.0 })
                .collect(),
        }
    }

    /// Improves the weights of the master, and returns new prices.
    pub fn step<E: Entry>(&mut self, master: &mut Master<E>, budget: &Budget) -> Vec<f64> {
        self.items.iter_mut().for_each(|item| item.excess = -master.item_capacity);
        for bin in &mut master.bins {
            bin.columns.retain(|column| column.idle < PATIENCE);
            for column in &bin.columns {
                for entry in &column.entries {
                    let item = &mut self.items[entry.item()];
                    item.excess += column.weight;
                    item.stiffness = item.stiffness.max(STIFFNESS * entry.profit());
                }
            }
        }
        for _ in 0..SWEEPS {
            for bins in master.bins.chunks_mut(BINS_PER_POLL).take_while(|_| !budget.expired()) {
                bins.iter_mut().for_each(|bin| self.balance(bin));
            }
            self.items.iter_mut().for_each(|item| item.multiplier += DAMPING * (item.price() - item.multiplier));
        }
        for column in master.bins.iter_mut().flat_map(|bin| &mut bin.columns) {
            column.idle = if column.weight > 0.0 { 0 } else { column.idle + 1 };
        }
        self.items.iter().map(|item| item.multiplier).collect()
    }

    /// Moves weight from each column of a bin to its best one. The empty set holds the weight that is not in use.
    fn balance<E: Entry>(&mut self, bin: &mut Bin<E>) {
        let unused = bin.copies as f64 - bin.columns.iter().map(|column| column.weight).sum::<f64>();
        bin.columns.push(Column { entries: Vec::new(), profit: 0.0, weight: unused, idle: 0 });
        let surpluses = bin.columns.iter().map(|column| surplus(&column.entries, |item| self.items[item].price()));
        let best = surpluses.zip(0..).max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, place)| place);
        for other in 0..bin.columns.len() {
            if let Ok([from, to]) = bin.columns.get_disjoint_mut([other, best])
                && from.weight > 0.0
            {
                self.shift(from, to);
            }
        }
        bin.columns.pop();
    }

    /// Moves weight until both columns would have the same surplus, if no price stopped at zero.
    fn shift<E: Entry>(&mut self, from: &mut Column<E>, to: &mut Column<E>) {
        let (mut advantage, mut stiffness) = (0.0, 0.0);
        for_each_difference(&from.entries, &to.entries, |entry, sign| {
            let item = self.items[entry.item()];
            advantage += sign * (entry.profit() - item.price());
            stiffness += item.stiffness;
        });
        if advantage > 0.0 {
            let amount = from.weight.min(advantage / stiffness);
            (from.weight, to.weight) = (from.weight - amount, to.weight + amount);
            for_each_difference(&from.entries, &to.entries, |entry, sign| {
                self.items[entry.item()].excess += sign * amount
            });
        }
    }
}

/// Visits the entries that only `from` has with -1, and those that only `to` has with 1.
fn for_each_difference<E: Entry>(from: &[E], to: &[E], mut visit: impl FnMut(&E, f64)) {
    let mut to = to.iter().peekable();
    for old in from {
        while let Some(new) = to.next_if(|new| new.item() < old.item()) {
            visit(new, 1.0);
        }
        if to.next_if(|new| new.item() == old.item()).is_none() {
            visit(old, -1.0);
        }
    }
    to.for_each(|new| visit(new, 1.0));
}
