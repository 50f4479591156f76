//! The GAP literature's types C, D and E, and multiple knapsack.

use max_crown::gap::Offer;
use rand::RngExt;

use super::{GapFamily, Table};
use crate::Rng;

pub(super) const TYPE_C: GapFamily = GapFamily {
    name: "gap-c",
    summary: "type C: sizes and profits are unrelated",
    build: |n, rng| of_type(n, 60, rng, |rng| (rng.random_range(5..=25), rng.random_range(10..=50))),
};
pub(super) const TYPE_D: GapFamily = GapFamily {
    name: "gap-d",
    summary: "type D: profit rises in step with size",
    build: |n, rng| {
        of_type(n, 121, rng, |rng| {
            let size = rng.random_range(1..=100);
            (size, rng.random_range(101..=121) - size)
        })
    },
};
pub(super) const TYPE_E: GapFamily = GapFamily {
    name: "gap-e",
    summary: "type E: most items are small, and cost falls with the inverse of size",
    build: |n, rng| {
        of_type(n, 1001, rng, |rng| {
            // The whole part of 1 − 10 ln U is geometric, which needs no logarithm and so no platform's rounding.
            let size =
                1 + std::iter::repeat_with(|| rng.random_bool(EXP_MINUS_TENTH)).take_while(|&on| on).count() as u64;
            (size, (1000 / size).saturating_sub(rng.random_range(0..=10)).max(1))
        })
    },
};
pub(super) const MULTIPLE_KNAPSACK: GapFamily = GapFamily {
    name: "multiple-knapsack",
    summary: "each item is the same in every bin, and the densest half fills the bins exactly",
    build: multiple_knapsack,
};

const EXP_MINUS_TENTH: f64 = 0.904_837_418_035_959_6;
const MOST_BINS: usize = 80;

/// One bin to 20 items, each holding 0.8 of its share. `draw` gives a size and a cost below `ceiling`, and the profit
/// is what the cost leaves of that.
fn of_type(items: usize, ceiling: u64, rng: &mut Rng, draw: fn(&mut Rng) -> (u64, u64)) -> Table {
    let count = (items / 20).clamp(2, MOST_BINS);
    let bin = |_| {
        let offer = |item| {
            let (size, cost) = draw(rng);
            Offer { item, size, profit: (ceiling - cost) as f64 }
        };
        let offers: Vec<Offer> = (0..items).map(offer).collect();
        (4 * offers.iter().map(|offer| offer.size).sum::<u64>() / (5 * count as u64), offers)
    };
    Table { items, bins: (0..count).map(bin).collect(), optimum: None, ceiling: Some(ceiling as f64) }
}

/// Half of the items earn at least their size and fill the bins exactly. The others earn less than their size, so not
/// even a fractional packing does better.
fn multiple_knapsack(items: usize, rng: &mut Rng) -> Table {
    let mut capacities = vec![0; (items / 10).clamp(2, MOST_BINS)];
    let (mut offers, mut optimum) = (Vec::new(), 0.0);
    for item in 0..items {
        let size: u64 = rng.random_range(10..=1000);
        let is_packed = item < items / 2;
        let profit =
            if is_packed { size + rng.random_range(0..=size / 10) } else { size - rng.random_range(1..=size / 10) };
        offers.push(Offer { item, size, profit: profit as f64 });
        if is_packed {
            let bin = item % capacities.len();
            capacities[bin] += size;
            optimum += profit as f64;
        }
    }
    let bins = capacities.into_iter().map(|capacity| (capacity, offers.clone())).collect();
    Table { items, bins, optimum: Some(optimum), ceiling: None }
}
