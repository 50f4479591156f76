//! A sparse GAP instance.

use std::ops::Range;

use super::GapError;
use crate::basics::rounding::ExactSum;
use crate::basics::units::{Scale, Units};

/// What one item takes up and earns in one bin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Offer {
    /// The item, counted from 0.
    pub item: usize,
    /// The capacity that it uses.
    pub size: u64,
    /// What packing it earns.
    pub profit: f64,
}

/// Items, and bins that each list the items they would take.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    item_count: usize,
    bins: Vec<Bin>,
    offers: Vec<Offer>,
}

/// Twins are bins that are alike in every way. They stand next to each other and share their offers.
#[derive(Clone, Debug, PartialEq)]
struct Bin {
    capacity: u64,
    offers: Range<usize>,
}

impl Problem {
    /// The largest profit of one offer.
    pub const MAX_PROFIT: f64 = 1e15;

    /// A problem with this many items and no bins yet.
    pub fn new(item_count: usize) -> Self {
        Self { item_count, bins: Vec::new(), offers: Vec::new() }
    }

    /// Adds the next bin. Offers that earn nothing or can never fit are left out.
    ///
    /// # Errors
    /// If an offer names no item of the problem, names one twice, or has a profit outside 0 to [`Self::MAX_PROFIT`].
    pub fn add_bin(&mut self, capacity: u64, offers: impl IntoIterator<Item = Offer>) -> Result<(), GapError> {
        self.add_twins(1, capacity, self.checked(offers)?);
        Ok(())
    }

    /// The offers in the order of their items, if they are valid.
    pub(super) fn checked(&self, offers: impl IntoIterator<Item = Offer>) -> Result<Vec<Offer>, GapError> {
        let mut offers: Vec<Offer> = offers.into_iter().collect();
        offers.sort_by_key(|offer| offer.item);
        for (index, &Offer { item, profit, .. }) in offers.iter().enumerate() {
            if item >= self.item_count {
                return Err(GapError::UnknownItem { item, count: self.item_count });
            }
            if index > 0 && offers[index - 1].item == item {
                return Err(GapError::RepeatedItem { item });
            }
            if !(0.0..=Self::MAX_PROFIT).contains(&profit) {
                return Err(GapError::ProfitOutOfRange { item, profit });
            }
        }
        Ok(offers)
    }

    /// Adds `copies` bins that are alike. The offers must be valid and name each item at most once.
    pub(crate) fn add_twins(&mut self, copies: usize, capacity: u64, offers: impl IntoIterator<Item = Offer>) {
        self.push_twins(copies, capacity, offers.into_iter().filter(|offer| offer.profit > 0.0));
    }

    /// The same, but it keeps the offers of profit zero.
    pub(super) fn push_twins(&mut self, copies: usize, capacity: u64, offers: impl IntoIterator<Item = Offer>) {
        let start = self.offers.len();
        self.offers.extend(offers.into_iter().filter(|offer| offer.size <= capacity));
        let mut bin = Bin { capacity, offers: start..self.offers.len() };
        let is_alike =
            |last: &&Bin| last.capacity == capacity && self.offers[last.offers.clone()] == self.offers[start..];
        if let Some(last) = self.bins.last().filter(is_alike) {
            bin = last.clone();
            self.offers.truncate(start);
        }
        self.bins.extend(std::iter::repeat_n(bin, copies));
    }

    /// The number of items.
    pub fn item_count(&self) -> usize {
        self.item_count
    }

    /// The number of bins.
    pub fn bin_count(&self) -> usize {
        self.bins.len()
    }

    /// The number of pairs of an item and a bin that would take it.
    pub fn offer_count(&self) -> usize {
        self.bins.iter().map(|bin| bin.offers.len()).sum()
    }

    /// The capacity of a bin.
    pub fn capacity(&self, bin: usize) -> u64 {
        self.bins[bin].capacity
    }

    /// The items that a bin would take.
    pub fn offers(&self, bin: usize) -> &[Offer] {
        &self.offers[self.bins[bin].offers.clone()]
    }

    /// The profit of giving each item the stated bin, or `None` if a bin refuses its item or overflows.
    ///
    /// It is the exact sum, rounded to the nearest float.
    pub fn profit_of(&self, assignment: &[Option<usize>]) -> Option<f64> {
        if assignment.len() != self.item_count {
            return None;
        }
        let (mut profit, mut packed) = (ExactSum::default(), 0);
        for bin in 0..self.bin_count() {
            let mut room = self.capacity(bin);
            for offer in self.offers(bin).iter().filter(|offer| assignment[offer.item] == Some(bin)) {
                room = room.checked_sub(offer.size)?;
                profit.add(offer.profit);
                packed += 1;
            }
        }
        (packed == assignment.iter().flatten().count()).then(|| profit.nearest())
    }

    /// The bins in runs of twins.
    pub(super) fn twins(&self) -> impl Iterator<Item = Range<usize>> {
        self.bins.chunk_by(|a, b| a == b).scan(0, |start, run| {
            *start += run.len();
            Some(*start - run.len()..*start)
        })
    }

    /// The most that each item earns in any bin.
    pub(super) fn best_profits(&self) -> Vec<f64> {
        let mut best = vec![0.0; self.item_count];
        for offer in &self.offers {
            best[offer.item] = offer.profit.max(best[offer.item]);
        }
        best
    }

    /// The bound that ignores all capacities, rounded up.
    pub(super) fn uncapacitated_bound(&self) -> f64 {
        self.best_profits().into_iter().collect::<ExactSum>().up()
    }

    /// The scale in which this problem's bounds are whole numbers.
    pub(super) fn scale(&self) -> Scale {
        Scale::new(self.offers.iter().map(|offer| offer.profit).fold(0.0, f64::max), self.offer_count())
    }

    /// A step that every sum of profits is a multiple of.
    pub(super) fn profit_step(&self, scale: Scale) -> Units {
        scale.step(self.offers.iter().map(|offer| offer.profit))
    }
}
