//! A generated assignment problem, and its OR-Library text.

use max_crown::gap::{Offer, Problem};

use crate::Rng;
use crate::draft::permutation;

/// A problem as its family made it. Unlike a [`Problem`], it keeps the offers that can never fit.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Table {
    pub items: usize,
    /// Each bin's capacity and offers.
    pub bins: Vec<(u64, Vec<Offer>)>,
    pub optimum: Option<f64>,
    /// What a profit and its cost add up to, if the family has a form with costs.
    pub ceiling: Option<f64>,
}

/// A problem of a [`GapFamily`](crate::GapFamily).
#[derive(Clone, Debug, PartialEq)]
pub struct GapInstance(Table);

impl GapInstance {
    /// Shuffles the items. The bins keep their order, on which the tight examples rest.
    pub(super) fn shuffled(mut table: Table, rng: &mut Rng) -> Self {
        let new_index = permutation(table.items, rng);
        table.bins.iter_mut().flat_map(|(_, offers)| offers).for_each(|offer| offer.item = new_index[offer.item]);
        Self(table)
    }

    /// The packing form: profits are maximised, and an item may stay out.
    pub fn problem(&self) -> Problem {
        let mut problem = Problem::new(self.0.items);
        for (capacity, offers) in &self.0.bins {
            problem.add_bin(*capacity, offers.iter().copied()).expect("a family offers each item once");
        }
        problem
    }

    /// The optimum of the packing form, if the family knows it.
    pub fn optimum(&self) -> Option<f64> {
        self.0.optimum
    }

    /// The packing form as an OR-Library file. An item that a bin does not take earns 0 there.
    pub fn to_or_library(&self) -> String {
        self.text(|profit| profit)
    }

    /// The literature's form with costs, in which every item must be assigned. Types C, D and E have one.
    pub fn to_or_library_costs(&self) -> Option<String> {
        self.0.ceiling.map(|ceiling| self.text(|profit| ceiling - profit))
    }

    fn text(&self, value_of: impl Fn(f64) -> f64) -> String {
        let Table { items, bins, .. } = &self.0;
        let line = |numbers: Vec<u64>| numbers.iter().map(u64::to_string).collect::<Vec<_>>().join(" ") + "\n";
        let matrix = |absent: u64, number: &dyn Fn(&Offer) -> u64| -> String {
            let row = |offers: &[Offer]| {
                let mut row = vec![absent; *items];
                offers.iter().for_each(|offer| row[offer.item] = number(offer));
                line(row)
            };
            bins.iter().map(|(_, offers)| row(offers)).collect()
        };
        let (values, sizes) = (matrix(0, &|offer| value_of(offer.profit) as u64), matrix(1, &|offer| offer.size));
        format!("{} {items}\n{values}{sizes}{}", bins.len(), line(bins.iter().map(|bin| bin.0).collect()))
    }
}
