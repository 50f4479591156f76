//! Holds column generation to the LP with all its columns written out, and the rounding to its share.

use std::convert::Infallible;

use rand::RngExt;

use super::*;
use crate::basics::rng::{self, Rng};
use crate::gap::Offer;

/// Bins that take the subsets of a few listed sets.
struct Listed {
    sets: Vec<Vec<Vec<Offer>>>,
    copies: Vec<usize>,
    items: usize,
    capacity: usize,
}

impl Listed {
    fn random(rng: &mut Rng, round: usize) -> Self {
        let (items, bins) = (3 + round % 8, 2 + round % 7);
        let bin = |rng: &mut Rng| {
            let profit = |rng: &mut Rng| {
                [1.0, f64::from(rng.random_range(1..9)), 1e3_f64.powi(rng.random_range(0..6))][round % 3]
            };
            let offers: Vec<_> = (0..items).map(|item| Offer { item, size: 1, profit: profit(rng) }).collect();
            (0..4).map(|_| (0..3).map(|third| offers[third + 3 * rng.random_range(0..items / 3)]).collect()).collect()
        };
        let sets = (0..bins).map(|_| bin(rng)).collect();
        Self { sets, copies: (0..bins).map(|_| rng.random_range(1..=2)).collect(), items, capacity: 1 + round % 2 }
    }

    fn master(&self) -> Master<Offer> {
        Master::new(self.items, self.capacity, self.copies.iter().copied())
    }

    fn solved_in_full(&self) -> Master<Offer> {
        let mut master = self.master();
        for (bin, set) in self.sets.iter().enumerate().flat_map(|(bin, sets)| sets.iter().map(move |set| (bin, set))) {
            (1..8).for_each(|mask| {
                master.add(bin, (0..3).filter(|at| mask >> at & 1 == 1).map(|at| set[at]).collect(), 0.0)
            });
        }
        master.solve(&Budget::default()).unwrap();
        master
    }
}

impl Oracle for Listed {
    type Entry = Offer;
    type Error = Infallible;

    fn offer_count(&self) -> usize {
        self.items * self.sets.len()
    }

    fn propose(&mut self, bin: usize, worth: impl Fn(usize, f64) -> f64) -> Vec<Offer> {
        let worth = |offer: &Offer| worth(offer.item, offer.profit);
        let sets = self.sets[bin].iter().map(|set| set.iter().copied().filter(|offer| worth(offer) > 0.0).collect());
        let total = |set: &Vec<Offer>| set.iter().map(worth).sum::<f64>();
        sets.max_by(|a, b| total(a).total_cmp(&total(b))).unwrap_or_default()
    }

    fn prove(&mut self, prices: &[f64], mut visit: impl FnMut(usize, Vec<Offer>)) -> Result<f64, Infallible> {
        let mut bound = self.capacity as f64 * prices.iter().sum::<f64>();
        for bin in 0..self.sets.len() {
            let set = self.propose(bin, |item, profit| profit - prices[item]);
            bound += self.copies[bin] as f64 * master::surplus(&set, |item| prices[item]);
            visit(bin, set);
        }
        Ok(bound)
    }
}

#[test]
fn both_methods_reach_the_value_of_the_whole_lp() {
    let mut rng = rng::seeded(1);
    for round in 0..90 {
        let mut oracle = Listed::random(&mut rng, round);
        let optimum = oracle.solved_in_full().value();
        for gap in [SOLVER_GAP / 2.0, SOLVER_GAP * 4.0] {
            let (mut master, prices) = (oracle.master(), vec![0.0; oracle.items]);
            let Ok(outcome) = generate(&mut master, &mut oracle, prices, gap, &Budget::default());
            let (value, bound) = (master.value(), outcome.bound);
            assert!(value <= optimum * 1.00001 && optimum <= bound * 1.00001, "{value} {optimum} {bound}");
            assert!(outcome.is_solved && bound <= (1.0 + gap) * value, "round {round}: {value} {optimum} {bound}");
        }
    }
}

#[test]
fn the_rounding_keeps_its_share_without_the_oracle() {
    let mut rng = rng::seeded(2);
    for round in 0..120 {
        let mut oracle = Listed::random(&mut rng, round);
        let master = oracle.solved_in_full();
        oracle.sets.iter_mut().for_each(Vec::clear);
        let profit: f64 = master.round(&mut oracle).iter().flatten().map(|place| place.entry.profit).sum();
        let capacity = oracle.capacity as f64;
        assert!(profit >= (1.0 - (-capacity).exp()) / capacity * master.value());
    }
}

#[test]
fn the_rounding_leaves_an_item_to_the_bin_that_has_no_other() {
    let offer = |item, profit| Offer { item, size: 1, profit };
    let mut master = Master::new(2, 1, [1, 1]);
    master.add(0, vec![offer(0, 10.0)], 0.1);
    master.add(0, vec![offer(1, 9.0)], 0.9);
    master.add(1, vec![offer(0, 10.0)], 0.9);
    let places = master.round(&mut Listed { sets: vec![Vec::new(); 2], copies: vec![1; 2], items: 2, capacity: 1 });
    assert_eq!(places.iter().map(|place| place.map(|place| place.bin)).collect::<Vec<_>>(), [Some(1), Some(0)]);
}
