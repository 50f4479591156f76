//! Assignments, and the best one that the searches have found between them.

use super::model::{Choice, Form, Model};
use crate::basics::units::{self, Units, round_down};

/// Items in bins, never over capacity.
#[derive(Clone)]
pub(in crate::gap) struct Assignment {
    /// The choice that each item has made.
    pub choices: Vec<Option<Choice>>,
    pub room: Vec<u64>,
    pub worth: Units,
}

impl Assignment {
    pub fn empty(model: &Model) -> Self {
        Self { choices: vec![None; model.item_count], room: model.capacities.clone(), worth: 0 }
    }

    /// The assignment that makes these choices, which fit.
    pub fn of(model: &Model, choices: impl IntoIterator<Item = Choice>) -> Self {
        let mut assignment = Self::empty(model);
        choices.into_iter().for_each(|choice| assignment.put(choice));
        assignment
    }

    /// Moves an item into a bin that has room for it.
    pub fn put(&mut self, choice: Choice) {
        self.remove(choice.item);
        self.room[choice.bin] -= choice.size;
        self.worth += choice.worth;
        self.choices[choice.item] = Some(choice);
    }

    pub fn remove(&mut self, item: usize) {
        if let Some(choice) = self.choices[item].take() {
            self.room[choice.bin] += choice.size;
            self.worth -= choice.worth;
        }
    }
}

/// The best assignment and the lowest bound so far.
pub(in crate::gap) struct Record {
    pub best: Option<Assignment>,
    /// The worth of the best, or without one, less than that of any assignment.
    pub worth: Units,
    pub bound: Units,
    /// A bound up to this is good enough.
    pub enough: Units,
    tolerance: f64,
    form: Form,
    step: Units,
}

impl Record {
    /// A record that is settled once the bound is within `tolerance` times the best worth of it.
    pub fn new(model: &Model, tolerance: f64) -> Self {
        let mut ranges: Vec<(Units, Units)> = vec![(0, 0); model.item_count];
        for choice in &model.choices {
            let (least, most) = &mut ranges[choice.item];
            (*least, *most) = (choice.worth.min(*least), choice.worth.max(*most));
        }
        let worth = ranges.iter().map(|range| range.0).sum::<Units>() - model.step;
        let bound = ranges.iter().map(|range| range.1).sum();
        Self { best: None, worth, bound, enough: worth, tolerance, form: model.form, step: model.step }
    }

    /// Keeps `assignment` if it has the model's form and is at least as good as the best.
    pub fn offer(&mut self, assignment: &Assignment) {
        if assignment.worth >= self.worth
            && (self.form == Form::Packing || assignment.choices.iter().all(Option::is_some))
        {
            self.worth = assignment.worth;
            self.enough = round_down(self.worth + units::times(self.worth.abs(), self.tolerance), self.step);
            self.best = Some(assignment.clone());
        }
    }

    /// Takes note that nothing better than the best exceeds `bound`.
    pub fn limit(&mut self, bound: Units) {
        self.bound = self.bound.min(round_down(bound, self.step).max(self.worth));
    }

    pub fn is_settled(&self) -> bool {
        self.bound <= self.enough
    }

    pub fn is_optimal(&self) -> bool {
        self.bound <= self.worth
    }
}
