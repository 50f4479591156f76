//! The constraint that the true literals cost no more than an allowance.

use super::trail::{Conflict, Lit, Reason, Trail};
use crate::solvers::exact::weights::Weight;

#[derive(Clone, Default)]
pub(super) struct Cost {
    number: u8,
    /// Dearest first.
    terms: Vec<(Lit, Weight)>,
    /// By literal.
    price: Vec<Weight>,
    allowance: Weight,
    spent: Weight,
    spent_by_level: Vec<Weight>,
}

impl Cost {
    pub fn new(number: u8) -> Self {
        Self { number, ..Self::default() }
    }

    pub fn add_variable(&mut self) {
        self.price.extend([0; 2]);
    }

    /// Replaces the constraint. The trail must be fully propagated at level 0.
    pub fn set(&mut self, terms: &[(Lit, Weight)], allowance: Weight, trail: &mut Trail) -> Result<(), Conflict> {
        self.terms.drain(..).for_each(|(lit, _)| self.price[lit.index()] = 0);
        self.terms.extend(terms.iter().filter(|&&(lit, _)| trail.is_open(lit)));
        self.terms.sort_by_key(|&(_, price)| -price);
        self.terms.iter().for_each(|&(lit, price)| self.price[lit.index()] = price);
        self.allowance = allowance - terms.iter().filter(|term| trail.holds(term.0)).map(|term| term.1).sum::<Weight>();
        self.spent = 0;
        self.forbid_unaffordable(trail)
    }

    #[inline]
    pub fn propagate(&mut self, lit: Lit, trail: &mut Trail) -> Result<(), Conflict> {
        let price = self.price[lit.index()];
        if price == 0 {
            return Ok(());
        }
        self.spent += price;
        self.forbid_unaffordable(trail)
    }

    fn forbid_unaffordable(&self, trail: &mut Trail) -> Result<(), Conflict> {
        let left = self.allowance - self.spent;
        if left < 0 {
            return Err((Lit::FALSE, Reason::Cost(self.number)));
        }
        for &(lit, _) in self.terms.iter().take_while(|&&(_, price)| price > left) {
            if trail.is_open(lit) {
                trail.assign(!lit, Reason::Cost(self.number));
            }
        }
        Ok(())
    }

    /// Lists few true literals that leave no room for the opposite of `lit`.
    pub fn explain(&self, lit: Lit, trail: &Trail, causes: &mut Vec<Lit>) {
        let mut left = self.allowance - self.price[(!lit).index()];
        for &(term, price) in &self.terms {
            if left < 0 {
                break;
            }
            if trail.holds_before(term, lit) {
                causes.push(term);
                left -= price;
            }
        }
        debug_assert!(left < 0);
    }

    pub fn open_level(&mut self) {
        self.spent_by_level.push(self.spent);
    }

    pub fn backtrack(&mut self, level: usize) {
        self.spent = self.spent_by_level[level];
        self.spent_by_level.truncate(level);
    }
}
