//! Solves a master in linear time a step, by the [method of multipliers](crate::gap::multipliers).
//!
//! Its rows are the items, and each bin balances its weight among its columns.

use super::master::{BINS_PER_POLL, Bin, Column, surplus};
use super::{Entry, Master};
use crate::Budget;
use crate::gap::multipliers::{Multipliers, Pace};

/// The sweeps over all bins in one step.
const SWEEPS: usize = 6;
/// With less damping, the prices oscillate.
const PACE: Pace = Pace { damping: 0.15, over_relaxation: 1.0, slack_penalty: 1.0 };
/// An item's penalty, as a part of its best profit in any column.
const PENALTY: f64 = 0.15;
/// A column is dropped after so many steps without weight.
const PATIENCE: usize = 4;

/// What lasts from one step to the next, by item.
pub(super) struct Balancing {
    multipliers: Vec<f64>,
    penalties: Vec<f64>,
}

impl Balancing {
    pub fn new(prices: &[f64]) -> Self {
        Self { multipliers: prices.to_vec(), penalties: prices.iter().map(|price| PENALTY * price).collect() }
    }

    /// Improves the weights of the master, and returns new prices.
    pub fn step<E: Entry>(&mut self, master: &mut Master<E>, budget: &Budget) -> Vec<f64> {
        master.bins.iter_mut().for_each(|bin| bin.columns.retain(|column| column.idle < PATIENCE));
        let mut items = self.rows(master);
        let mut changes = Vec::new();
        for _ in 0..SWEEPS {
            for bins in master.bins.chunks_mut(BINS_PER_POLL).take_while(|_| !budget.expired()) {
                bins.iter_mut().for_each(|bin| balance(bin, &mut items, &mut changes));
            }
            items.follow_prices();
        }
        for column in master.bins.iter_mut().flat_map(|bin| &mut bin.columns) {
            column.idle = if column.weight > 0.0 { 0 } else { column.idle + 1 };
        }
        self.multipliers.copy_from_slice(items.multipliers());
        self.multipliers.clone()
    }

    /// The rows of the items under the master's load, with penalties that suit its newest columns too.
    fn rows<E: Entry>(&mut self, master: &Master<E>) -> Multipliers {
        let mut loads = vec![0.0; master.item_count()];
        for column in master.bins.iter().flat_map(|bin| &bin.columns) {
            for entry in &column.entries {
                loads[entry.item()] += column.weight;
                self.penalties[entry.item()] = self.penalties[entry.item()].max(PENALTY * entry.profit());
            }
        }
        let mut items = Multipliers::new(PACE);
        for (item, load) in loads.into_iter().enumerate() {
            let row = items.add_row(master.capacities[item], self.penalties[item], self.multipliers[item]);
            items.add_load(row, load);
        }
        items
    }
}

/// Moves weight from each column of a bin to its best one. The empty set holds the weight that is not in use.
fn balance<E: Entry>(bin: &mut Bin<E>, items: &mut Multipliers, changes: &mut Vec<(usize, f64)>) {
    let unused = bin.copies as f64 - bin.columns.iter().map(|column| column.weight).sum::<f64>();
    bin.columns.push(Column { entries: Vec::new(), profit: 0.0, weight: unused, idle: 0 });
    let surpluses = bin.columns.iter().map(|column| surplus(&column.entries, |item| items.price(item)));
    let best = surpluses.zip(0..).max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, place)| place);
    for other in 0..bin.columns.len() {
        if let Ok([from, to]) = bin.columns.get_disjoint_mut([other, best])
            && from.weight > 0.0
        {
            let mut advantage = 0.0;
            changes.clear();
            for_each_difference(&from.entries, &to.entries, |entry, sign| {
                advantage += sign * (entry.profit() - items.price(entry.item()));
                changes.push((entry.item(), sign));
            });
            if advantage > 0.0 {
                let amount = items.shift(advantage, from.weight, changes.iter().copied());
                (from.weight, to.weight) = (from.weight - amount, to.weight + amount);
            }
        }
    }
    bin.columns.pop();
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
