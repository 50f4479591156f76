//! Random choices that cost one multiplication each.

use rand::Rng as _;

use super::scores::Score;
use super::tile::Axis;
use crate::basics::rng::{self, Rng};

#[derive(Clone)]
pub(super) struct Random(Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(rng::seeded(seed))
    }

    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A number below `count`, which is below 2³².
    #[inline]
    pub fn below(&mut self, count: usize) -> usize {
        (((self.bits() >> 32) * count as u64) >> 32) as usize
    }

    #[inline]
    pub fn axis(&mut self) -> Axis {
        Axis::BOTH[self.below(2)]
    }

    /// A number from `from` to `to`.
    #[inline]
    pub fn between(&mut self, from: i64, to: i64) -> i64 {
        from + ((u128::from(self.bits()) * ((to - from) as u128 + 1)) >> 64) as i64
    }

    /// A number above 0 and at most 1.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        ((self.bits() >> 11) + 1) as i64 as f64 / (1_u64 << 53) as f64
    }

    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() <= probability
    }

    /// A rank that orders by `score` first and at random among equal scores.
    #[inline]
    pub fn break_tie(&mut self, score: Score) -> i64 {
        score << 8 | (self.bits() >> 56) as i64
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
