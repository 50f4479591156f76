//! An assignment under construction.

use super::knapsack::{Knapsack, Method};
use super::{Offer, Problem};
use crate::basics::units::Units;

/// A packing, and a profit that none exceeds.
pub(super) struct Bounded {
    pub packing: Packing,
    pub bound: f64,
}

/// The same, with the bound in the units of the problem's scale.
pub(super) struct Proven {
    pub packing: Packing,
    pub bound: Units,
}

impl Bounded {
    pub fn in_units(self, problem: &Problem) -> Proven {
        Proven { packing: self.packing, bound: problem.scale().up(self.bound.min(problem.uncapacitated_bound())) }
    }
}

/// Items in bins, never over capacity.
#[derive(Clone, Debug)]
pub(super) struct Packing {
    /// Each packed item's bin and size.
    places: Vec<Option<(usize, u64)>>,
    /// Above zero for packed items. It is read for every offer, and so kept apart to stay in cache.
    earned: Vec<f64>,
    room: Vec<u64>,
}

impl Packing {
    pub fn empty(problem: &Problem) -> Self {
        let room = (0..problem.bin_count()).map(|bin| problem.capacity(bin)).collect();
        Self { places: vec![None; problem.item_count()], earned: vec![0.0; problem.item_count()], room }
    }

    /// Moves an item into a bin that has room for it.
    pub fn put(&mut self, bin: usize, offer: Offer) {
        self.remove(offer.item);
        self.room[bin] -= offer.size;
        self.places[offer.item] = Some((bin, offer.size));
        self.earned[offer.item] = offer.profit;
    }

    pub fn remove(&mut self, item: usize) {
        if let Some((bin, size)) = self.places[item].take() {
            self.room[bin] += size;
            self.earned[item] = 0.0;
        }
    }

    pub fn room(&self, bin: usize) -> u64 {
        self.room[bin]
    }

    pub fn bin_of(&self, item: usize) -> Option<usize> {
        self.places[item].map(|(bin, _)| bin)
    }

    /// What the item earns where it is.
    pub fn earned(&self, item: usize) -> f64 {
        self.earned[item]
    }

    /// Each packed item's bin and offer.
    pub fn places(&self) -> impl Iterator<Item = (usize, Offer)> {
        let place =
            |item: usize| self.places[item].map(|(bin, size)| (bin, Offer { item, size, profit: self.earned[item] }));
        (0..self.places.len()).filter_map(place)
    }

    pub fn profit(&self) -> f64 {
        self.earned.iter().fold(0.0, |sum, profit| sum + profit)
    }

    pub fn assignment(&self) -> Vec<Option<usize>> {
        (0..self.places.len()).map(|item| self.bin_of(item)).collect()
    }

    /// Gives the room that is left to the items that are left.
    pub fn fill(&mut self, problem: &Problem, method: Method) {
        let mut knapsack = Knapsack::new(method);
        for bin in 0..problem.bin_count() {
            let offers = problem.offers(bin);
            knapsack.solve(
                self.room[bin],
                offers,
                |offer| if self.earned(offer.item) == 0.0 { offer.profit } else { 0.0 },
            );
            knapsack.chosen().for_each(|index| self.put(bin, offers[index]));
        }
    }
}
