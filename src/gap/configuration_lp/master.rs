//! The configuration LP on the columns found so far, with a fractional solution.

use super::{Entry, Oracle};
use crate::Budget;
use crate::gap::lp::PackingLp;

pub(super) const BINS_PER_POLL: usize = 64;
/// Lighter columns are noise.
const LEAST_WEIGHT: f64 = 1e-7;

pub(crate) struct Master<E> {
    /// How often each item may be used.
    pub(super) capacities: Vec<f64>,
    pub(super) bins: Vec<Bin<E>>,
}

/// Bins that are alike, and so share their variables and their row.
pub(super) struct Bin<E> {
    pub copies: usize,
    pub columns: Vec<Column<E>>,
}

/// A set that fits a bin, and its variable.
pub(super) struct Column<E> {
    /// By ascending item.
    pub entries: Vec<E>,
    pub profit: f64,
    pub weight: f64,
    /// The rounds since it last had weight or was proposed.
    pub idle: usize,
}

/// How much of an item goes to a bin, over all its copies.
#[derive(Clone, Copy)]
pub(super) struct Share {
    pub bin: usize,
    pub profit: f64,
    pub amount: f64,
}

/// The profit of a set beyond the prices of its items.
pub(super) fn surplus(entries: &[impl Entry], price: impl Fn(usize) -> f64) -> f64 {
    entries.iter().map(|entry| entry.profit() - price(entry.item())).sum()
}

impl<E: Entry> Master<E> {
    /// An LP without columns, given the number of copies of each bin.
    pub fn new(item_count: usize, item_capacity: usize, copies: impl IntoIterator<Item = usize>) -> Self {
        Self::with_capacities(std::iter::repeat_n(item_capacity, item_count), copies)
    }

    /// The same with a capacity for each item.
    pub fn with_capacities(
        capacities: impl IntoIterator<Item = usize>,
        copies: impl IntoIterator<Item = usize>,
    ) -> Self {
        let bins = copies.into_iter().map(|copies| Bin { copies, columns: Vec::new() }).collect();
        Self { capacities: capacities.into_iter().map(|capacity| capacity as f64).collect(), bins }
    }

    /// The fractional solution on other items, for [`round`](Self::round), which does not look at capacities.
    pub fn relabelled(&self, item_count: usize, relabel: impl Fn(&E) -> E) -> Self {
        let mut other = Self::new(item_count, 1, self.bins.iter().map(|bin| bin.copies));
        for (number, bin) in self.bins.iter().enumerate() {
            bin.support()
                .for_each(|column| other.add(number, column.entries.iter().map(&relabel).collect(), column.weight));
        }
        other
    }

    pub(super) fn item_count(&self) -> usize {
        self.capacities.len()
    }

    /// Adds `weight` to the column of a set, which is new unless the set is known.
    pub fn add(&mut self, bin: usize, mut entries: Vec<E>, weight: f64) {
        entries.sort_unstable_by_key(E::item);
        let (profit, columns) = (surplus(&entries, |_| 0.0), &mut self.bins[bin].columns);
        let is_same = |known: &&mut Column<E>| {
            known.profit == profit && known.entries.iter().map(E::item).eq(entries.iter().map(E::item))
        };
        match columns.iter_mut().find(is_same) {
            Some(known) => (known.weight, known.idle) = (known.weight + weight, 0),
            None if entries.is_empty() => {}
            None => columns.push(Column { entries, profit, weight, idle: 0 }),
        }
    }

    /// Asks for each bin's set at `prices`, and keeps it if it beats the known ones at `duals`. Returns the Lagrangian
    /// bound at `prices` over all these sets, or infinity if the budget expires.
    pub(super) fn add_proposals(
        &mut self,
        oracle: &mut impl Oracle<Entry = E>,
        prices: &[f64],
        duals: &[f64],
        budget: &Budget,
    ) -> f64 {
        let mut bound = self.price_of_capacities(prices);
        for number in 0..self.bins.len() {
            if number % BINS_PER_POLL == 0 && budget.expired() {
                return f64::INFINITY;
            }
            let (bin, set) = (&self.bins[number], oracle.propose(number, |item, profit| profit - prices[item]));
            bound += bin.copies as f64 * bin.best_surplus(prices).max(surplus(&set, |item| prices[item]));
            if surplus(&set, |item| duals[item]) > bin.best_surplus(duals) {
                self.add(number, set, 0.0);
            }
        }
        bound
    }

    /// The Lagrangian bound over the known columns.
    pub(super) fn lagrangian(&self, prices: &[f64]) -> f64 {
        let surplus: f64 = self.bins.iter().map(|bin| bin.copies as f64 * bin.best_surplus(prices)).sum();
        self.price_of_capacities(prices) + surplus
    }

    fn price_of_capacities(&self, prices: &[f64]) -> f64 {
        self.capacities.iter().zip(prices).map(|(capacity, price)| capacity * price).sum()
    }

    pub(super) fn row_count(&self) -> usize {
        self.item_count() + self.bins.len()
    }

    /// Gives the columns their optimal weights by the LP solver, and returns the prices of the items. Changes nothing
    /// if the solver fails or the budget expires.
    pub(super) fn solve(&mut self, budget: &Budget) -> Option<Vec<f64>> {
        let limits = self.capacities.iter().copied();
        let mut lp = PackingLp::new(limits.chain(self.bins.iter().map(|bin| bin.copies as f64)).collect());
        for (bin, row) in self.bins.iter().zip(self.item_count()..) {
            for column in &bin.columns {
                lp.add_column(column.profit, column.entries.iter().map(E::item).chain([row]).map(|row| (row, 1.0)));
            }
        }
        let mut optimum = lp.solve(budget).ok()??;
        if !optimum.values.iter().chain(&optimum.prices).all(|value| value.is_finite()) {
            return None;
        }
        let columns = self.bins.iter_mut().flat_map(|bin| &mut bin.columns);
        columns.zip(optimum.values).for_each(|(column, weight)| column.weight = weight);
        optimum.prices.truncate(self.item_count());
        Some(optimum.prices)
    }

    /// The profit of the fractional solution. An item that is used too often only counts where it earns most, since it
    /// can be taken out of the other sets.
    pub fn value(&self) -> f64 {
        let mut value = 0.0;
        for (shares, mut left) in self.shares().into_iter().zip(self.capacities.iter().copied()) {
            for share in shares {
                value += share.profit * share.amount.min(left);
                left -= share.amount.min(left);
            }
        }
        value
    }

    /// Each item's shares, most profitable first.
    pub(super) fn shares(&self) -> Vec<Vec<Share>> {
        let mut shares: Vec<Vec<Share>> = vec![Vec::new(); self.item_count()];
        for (number, bin) in self.bins.iter().enumerate() {
            for column in bin.support() {
                for entry in &column.entries {
                    let shares = &mut shares[entry.item()];
                    match shares.last_mut().filter(|last| last.bin == number) {
                        Some(last) => last.amount += column.weight,
                        None => shares.push(Share { bin: number, profit: entry.profit(), amount: column.weight }),
                    }
                }
            }
        }
        shares.iter_mut().for_each(|shares| shares.sort_by(|a, b| b.profit.total_cmp(&a.profit)));
        shares
    }
}

impl<E: Entry> Bin<E> {
    pub fn support(&self) -> impl Iterator<Item = &Column<E>> {
        self.columns.iter().filter(|column| column.weight > LEAST_WEIGHT)
    }

    fn best_surplus(&self, prices: &[f64]) -> f64 {
        self.columns.iter().map(|column| surplus(&column.entries, |item| prices[item])).fold(0.0, f64::max)
    }
}
