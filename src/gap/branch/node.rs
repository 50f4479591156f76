//! The decisions on the way to a node of the tree, and the problem that they leave.

use std::ops::Range;

use super::model::{Choice, Form, Model};
use super::record::Assignment;

pub(super) struct Node<'a> {
    pub model: &'a Model,
    pub placed: Assignment,
    /// Items that may not stay out.
    pub is_required: Vec<bool>,
    /// By the index of the choice.
    is_forbidden: Vec<bool>,
    trail: Vec<Decision>,
}

enum Decision {
    Placed { item: usize },
    Required { item: usize },
    Forbade { index: usize },
}

/// What is still open at a node.
pub(super) struct Rest {
    pub runs: Vec<Run>,
    /// The open choices of the first bin of each run.
    pub choices: Vec<Choice>,
    /// The items that have such a choice.
    pub items: Vec<usize>,
}

/// Neighbouring bins that have the same room and the same open choices.
pub(super) struct Run {
    pub bins: Range<usize>,
    pub room: u64,
    pub choices: Range<usize>,
}

impl<'a> Node<'a> {
    pub fn root(model: &'a Model) -> Self {
        Self {
            model,
            placed: Assignment::empty(model),
            is_required: vec![model.form == Form::LeastCost; model.item_count],
            is_forbidden: vec![false; model.choices.len()],
            trail: Vec::new(),
        }
    }

    /// Makes the choice if it fits, and says whether it did.
    pub fn place(&mut self, choice: Choice) -> bool {
        let fits = choice.size <= self.placed.room[choice.bin];
        if fits {
            self.placed.put(choice);
            self.trail.push(Decision::Placed { item: choice.item });
        }
        fits
    }

    pub fn require(&mut self, item: usize) {
        if !std::mem::replace(&mut self.is_required[item], true) {
            self.trail.push(Decision::Required { item });
        }
    }

    /// Keeps an item out of some bins that are open to it.
    pub fn forbid(&mut self, item: usize, bins: Range<usize>) {
        for index in bins.map(|bin| self.model.index(bin, item)) {
            self.is_forbidden[index] = true;
            self.trail.push(Decision::Forbade { index });
        }
    }

    /// The number of decisions so far.
    pub fn depth(&self) -> usize {
        self.trail.len()
    }

    pub fn undo_to(&mut self, depth: usize) {
        for decision in self.trail.drain(depth..) {
            match decision {
                Decision::Placed { item } => self.placed.remove(item),
                Decision::Required { item } => self.is_required[item] = false,
                Decision::Forbade { index } => self.is_forbidden[index] = false,
            }
        }
    }

    /// Returns `None` if a required item has no bin left.
    pub fn rest(&self) -> Option<Rest> {
        let (mut runs, mut choices) = (Vec::<Run>::new(), Vec::<Choice>::new());
        let mut is_open = vec![false; self.model.item_count];
        for (bin, &room) in self.placed.room.iter().enumerate() {
            let start = choices.len();
            for index in self.model.indices_of(bin).filter(|&index| !self.is_forbidden[index]) {
                let choice = self.model.choices[index];
                if choice.size <= room && self.placed.choices[choice.item].is_none() {
                    choices.push(choice);
                    is_open[choice.item] = true;
                }
            }
            let terms =
                |range: Range<usize>| choices[range].iter().map(|choice| (choice.item, choice.size, choice.worth));
            let own = start..choices.len();
            match runs.last_mut() {
                Some(run)
                    if (run.bins.end, run.room) == (bin, room) && terms(run.choices.clone()).eq(terms(own.clone())) =>
                {
                    run.bins.end += 1;
                    choices.truncate(start);
                }
                _ if own.is_empty() => {}
                _ => runs.push(Run { bins: bin..bin + 1, room, choices: own }),
            }
        }
        let is_stranded = |item: usize| self.is_required[item] && !is_open[item] && self.placed.choices[item].is_none();
        let items = (0..is_open.len()).filter(|&item| is_open[item]).collect();
        (!(0..is_open.len()).any(is_stranded)).then_some(Rest { runs, choices, items })
    }
}

impl Rest {
    pub fn choices_of(&self, run: &Run) -> &[Choice] {
        &self.choices[run.choices.clone()]
    }
}
