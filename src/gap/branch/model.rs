//! A problem in whole numbers, as the searches see it.

use std::ops::Range;

use crate::basics::units::{Scale, Units, gcd};
use crate::gap::{Offer, Problem};

/// One item in one bin.
#[derive(Clone, Copy, Debug)]
pub(in crate::gap) struct Choice {
    pub item: usize,
    pub bin: usize,
    /// Its place among the bin's offers.
    pub offer: usize,
    pub size: u64,
    /// The profit, or the negated cost.
    pub worth: Units,
}

/// What is asked of an assignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::gap) enum Form {
    /// The most profit. An item may stay out.
    Packing,
    /// The least cost, with every item in a bin.
    LeastCost,
}

pub(in crate::gap) struct Model {
    pub form: Form,
    pub item_count: usize,
    pub capacities: Vec<u64>,
    /// By bin, and then by item.
    pub choices: Vec<Choice>,
    pub scale: Scale,
    /// Every worth is a multiple of it.
    pub step: Units,
    /// No worth is further from zero.
    pub largest: Units,
    bin_starts: Vec<usize>,
}

impl Model {
    /// Divides each bin by the common divisor of its sizes, which drops room that nothing could fill.
    pub fn new(problem: &Problem, form: Form) -> Self {
        let scale = problem.scale();
        let (mut capacities, mut choices) = (Vec::new(), Vec::with_capacity(problem.offer_count()));
        for bin in 0..problem.bin_count() {
            let divisor = problem.offers(bin).iter().fold(0, |divisor, offer| gcd(divisor, offer.size));
            capacities.push(problem.capacity(bin).checked_div(divisor).unwrap_or(0));
            choices.extend(problem.offers(bin).iter().enumerate().map(|(place, offer)| Choice {
                item: offer.item,
                bin,
                offer: place,
                size: offer.size / divisor.max(1),
                worth: if form == Form::Packing { scale.up(offer.profit) } else { -scale.down(offer.profit) },
            }));
        }
        let step = problem.profit_step(scale);
        let largest = choices.iter().map(|choice| choice.worth.abs()).fold(step, Units::max);
        let blank =
            Self { form, scale, step, largest, item_count: 0, capacities: vec![], choices: vec![], bin_starts: vec![] };
        blank.with(problem.item_count(), capacities, choices)
    }

    /// A model of the same form and scale, whose `choices` come from this one.
    pub fn with(&self, item_count: usize, capacities: Vec<u64>, mut choices: Vec<Choice>) -> Self {
        choices.sort_by_key(|choice| (choice.bin, choice.item));
        let bin_starts = (0..=capacities.len()).map(|bin| choices.partition_point(|choice| choice.bin < bin)).collect();
        Self { item_count, capacities, choices, bin_starts, ..*self }
    }

    pub fn bins(&self) -> Range<usize> {
        0..self.capacities.len()
    }

    pub fn choices_of(&self, bin: usize) -> &[Choice] {
        &self.choices[self.indices_of(bin)]
    }

    pub fn indices_of(&self, bin: usize) -> Range<usize> {
        self.bin_starts[bin]..self.bin_starts[bin + 1]
    }

    /// The index of a choice that is known to exist.
    pub fn index(&self, bin: usize, item: usize) -> usize {
        self.bin_starts[bin] + self.choices_of(bin).partition_point(|choice| choice.item < item)
    }

    /// The offer behind a choice, in the `problem` that this model was made of.
    pub fn offer(&self, problem: &Problem, bin: usize, item: usize) -> Offer {
        problem.offers(bin)[self.choices[self.index(bin, item)].offer]
    }

    /// Each item's choices, by bin.
    pub fn choices_by_item(&self) -> Vec<Vec<Choice>> {
        let mut by_item = vec![Vec::new(); self.item_count];
        self.choices.iter().for_each(|&choice| by_item[choice.item].push(choice));
        by_item
    }
}
