//! Copies of a gadget on which one back end earns little more than its ratio allows. Each copy has its own scale k.

use max_crown::gap::Offer;
use rand::RngExt;

use super::{GapFamily, Table};
use crate::Rng;

/// A capacity, and offers as item, size and profit.
type Bin = (u64, Vec<(usize, u64, u64)>);

/// The first bin takes the densest item, which shuts out the other two, and the second bin gains nothing by taking it
/// away: k + 2 of 3k + 2.
pub(super) const GREEDY: GapFamily = GapFamily {
    name: "tight-greedy",
    summary: "`greedy` earns a third of the optimum",
    build: |n, rng| repeat(n, 3, rng, |k| (vec![blocked_knapsack(k), (k + 1, vec![(0, k + 1, k + 2)])], 3 * k + 2)),
};

/// The first bin takes the one item that the second could hold: k + 1 of 2k + 1.
pub(super) const LOCAL_RATIO: GapFamily = GapFamily {
    name: "tight-local-ratio",
    summary: "`local-ratio` earns half of the optimum",
    build: |n, rng| {
        repeat(n, 2, rng, |k| (vec![(k, vec![(0, k, k + 1), (1, k, k)]), (k, vec![(0, k, k + 1)])], 2 * k + 1))
    },
};

/// The LP takes the densest item and almost all of another, and rounding keeps one of the two: k + 2 of 2k.
pub(super) const LP_ROUNDING: GapFamily = GapFamily {
    name: "tight-lp-rounding",
    summary: "`lp-rounding` earns half of the optimum",
    build: |n, rng| repeat(n, 3, rng, |k| (vec![blocked_knapsack(k)], 2 * k)),
};

/// Item 0 is the densest, and leaves no room for either of the two that fill the bin.
fn blocked_knapsack(k: u64) -> Bin {
    (2 * k, vec![(0, k + 1, k + 2), (1, k, k), (2, k, k)])
}

/// `gadget` gives the bins of one copy and its optimum.
fn repeat(n: usize, items_per_copy: usize, rng: &mut Rng, gadget: fn(u64) -> (Vec<Bin>, u64)) -> Table {
    let mut table = Table { items: n - n % items_per_copy, ..Table::default() };
    for first in (0..table.items).step_by(items_per_copy) {
        let (bins, optimum) = gadget(rng.random_range(500..=1000));
        let offer = |(item, size, profit): (usize, u64, u64)| Offer { item: first + item, size, profit: profit as f64 };
        table
            .bins
            .extend(bins.into_iter().map(|(capacity, offers)| (capacity, offers.into_iter().map(offer).collect())));
        *table.optimum.get_or_insert(0.0) += optimum as f64;
    }
    table
}
