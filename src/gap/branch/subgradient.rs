//! Lowers a node's Lagrangian bound by moving the prices.
//!
//! ```text
//! bound(prices) = worth placed + Σ_items price + Σ_bins best knapsack at the worths less the prices
//! ```
//! The price of an item that may stay out is never negative.

use super::heuristics;
use super::model::Choice;
use super::node::{Node, Rest};
use super::record::Record;
use crate::basics::units::Units;
use crate::basics::work::Work;
use crate::gap::knapsack::{Knapsack, Method};

/// How long to try at one node.
#[derive(Clone, Copy)]
pub(super) struct Schedule {
    rounds: usize,
    /// Rounds without a better bound before the step is halved.
    patience: usize,
    /// How often the prices are turned into an assignment that is then repacked, if at all.
    rounds_per_packing: Option<usize>,
}

pub(super) const AT_ROOT: Schedule = Schedule { rounds: 600, patience: 15, rounds_per_packing: Some(8) };
pub(super) const BELOW_ROOT: Schedule = Schedule { rounds: 15, patience: 3, rounds_per_packing: None };
/// The part of the last direction that the next one keeps, against zigzagging.
const MOMENTUM: f64 = 0.5;
const FIRST_BOLDNESS: f64 = 1.0;
const LEAST_BOLDNESS: f64 = 1e-4;
/// No price is lower than this many times the largest worth, so that sums cannot overflow.
const LOWEST_PRICE: Units = -1024;

/// The state of the relaxation, by item.
pub(super) struct Relaxation {
    pub prices: Vec<Units>,
    /// How far each item has lately been from being packed exactly once.
    pub violation: Vec<f64>,
    pub knapsack: Knapsack,
    ceilings: Vec<Units>,
    trial: Vec<Units>,
    excess: Vec<f64>,
    direction: Vec<f64>,
    picked: Vec<Choice>,
}

impl Relaxation {
    pub fn new(prices: Vec<Units>) -> Self {
        let zeros = vec![0.0; prices.len()];
        Self {
            violation: zeros.clone(),
            knapsack: Knapsack::new(Method::Search),
            ceilings: prices.clone(),
            trial: prices.clone(),
            excess: zeros.clone(),
            direction: zeros,
            picked: Vec::new(),
            prices,
        }
    }

    /// Takes Polyak steps until the bound shows that the node holds nothing worth more than `aspiration`, or than is
    /// enough for the record. Returns the lowest bound and keeps its prices.
    pub fn tighten(
        &mut self,
        (node, rest): (&Node, &Rest),
        schedule: Schedule,
        aspiration: Units,
        record: &mut Record,
        work: &mut Work,
    ) -> Units {
        let floor = |item: usize| if node.is_required[item] { LOWEST_PRICE * node.model.largest } else { 0 };
        rest.items.iter().for_each(|&item| self.ceilings[item] = floor(item));
        rest.choices
            .iter()
            .for_each(|choice| self.ceilings[choice.item] = choice.worth.max(self.ceilings[choice.item]));
        // At their ceilings, the prices give the bound that ignores the capacities.
        let uncapacitated = node.placed.worth + rest.items.iter().map(|&item| self.ceilings[item]).sum::<Units>();
        let is_closed = |bound: Units, record: &Record| bound < aspiration.max(record.enough) + node.model.step;
        if is_closed(uncapacitated, record) {
            return uncapacitated;
        }
        for &item in &rest.items {
            self.trial[item] = self.prices[item].clamp(floor(item), self.ceilings[item]);
            (self.violation[item], self.direction[item]) = (0.0, 0.0);
        }

        let (mut lowest, mut stalled, mut boldness) = (Units::MAX, 0, FIRST_BOLDNESS);
        for round in 0..schedule.rounds {
            let bound = node.placed.worth + self.evaluate(rest);
            stalled += 1;
            if bound < lowest {
                (lowest, stalled) = (bound, 0);
                rest.items.iter().for_each(|&item| self.prices[item] = self.trial[item]);
            } else if stalled == schedule.patience {
                (boldness, stalled) = (boldness / 2.0, 0);
            }

            let (mut length, mut is_feasible) = (0.0, true);
            for &item in &rest.items {
                let is_free = self.trial[item] == 0 && !node.is_required[item];
                let at_floor = |slope: f64| if is_free { slope.max(0.0) } else { slope };
                let slope = at_floor(self.excess[item]);
                is_feasible &= slope == 0.0;
                self.violation[item] = 0.9 * self.violation[item] + slope.abs();
                self.direction[item] = at_floor(slope + MOMENTUM * self.direction[item]);
                length += self.direction[item] * self.direction[item];
            }
            if is_feasible {
                let mut assignment = node.placed.clone();
                self.picked.iter().for_each(|&choice| assignment.put(choice));
                record.offer(&assignment);
            } else if schedule.rounds_per_packing.is_some_and(|rounds| round % rounds == 0) {
                let mut assignment = heuristics::pack_at(node, rest, &self.trial, &mut self.knapsack);
                heuristics::repack(node.model, &mut assignment, &mut self.knapsack);
                record.offer(&assignment);
            }
            work.spend(self.knapsack.take_steps() + 2 * rest.items.len());
            if is_closed(lowest, record) || is_feasible || length == 0.0 || boldness < LEAST_BOLDNESS || work.is_over()
            {
                break;
            }
            let target = aspiration.max(record.worth) - node.model.step;
            let stride = boldness * (bound - target) as f64 / length;
            for &item in &rest.items {
                let moved = self.trial[item].saturating_add((stride * self.direction[item]) as Units);
                self.trial[item] = moved.clamp(floor(item), self.ceilings[item]);
            }
        }
        lowest
    }

    /// The bound of the rest at the trial prices.
    fn evaluate(&mut self, rest: &Rest) -> Units {
        let mut bound = 0;
        for &item in &rest.items {
            bound += self.trial[item];
            self.excess[item] = -1.0;
        }
        self.picked.clear();
        for run in &rest.runs {
            let choices = rest.choices_of(run);
            let worths = choices.iter().map(|choice| (choice.size, choice.worth - self.trial[choice.item]));
            bound += self.knapsack.solve_whole(run.room, worths).bound * run.bins.len() as Units;
            for choice in self.knapsack.chosen().map(|index| choices[index]) {
                self.excess[choice.item] += run.bins.len() as f64;
                self.picked.push(choice);
            }
        }
        bound
    }
}
