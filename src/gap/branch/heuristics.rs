//! Turns prices into assignments, a knapsack at a time.

use super::model::{Choice, Form, Model};
use super::node::{Node, Rest};
use super::record::Assignment;
use crate::basics::units::Units;
use crate::gap::knapsack::Knapsack;

/// Lets each bin in turn choose at these prices among the items that are left, and then fill the room that it has left.
pub(super) fn pack_at(node: &Node, rest: &Rest, prices: &[Units], knapsack: &mut Knapsack) -> Assignment {
    let mut assignment = node.placed.clone();
    for is_priced in [true, false] {
        for (run, bin) in rest.runs.iter().flat_map(|run| run.bins.clone().map(move |bin| (run, bin))) {
            let choices = rest.choices_of(run);
            let gain = |choice: &Choice| match assignment.choices[choice.item] {
                Some(_) => 0,
                None => choice.worth - if is_priced { prices[choice.item] } else { worth_outside(node.model) },
            };
            knapsack.solve_whole(assignment.room[bin], choices.iter().map(|choice| (choice.size, gain(choice))));
            knapsack.chosen().for_each(|index| assignment.put(Choice { bin, ..choices[index] }));
        }
    }
    assignment
}

/// Empties each bin in turn and packs it again with whatever gains most there, unless that loses.
pub(super) fn repack(model: &Model, assignment: &mut Assignment, knapsack: &mut Knapsack) {
    for bin in model.bins() {
        let choices = model.choices_of(bin);
        let is_inside = |held: &Choice| held.bin == bin;
        let gain = |choice: &Choice| {
            let elsewhere = assignment.choices[choice.item].filter(|held| !is_inside(held));
            choice.worth - elsewhere.map_or(worth_outside(model), |held| held.worth)
        };
        let inside: Vec<Choice> =
            choices.iter().filter_map(|choice| assignment.choices[choice.item]).filter(is_inside).collect();
        let held: Units = inside.iter().map(gain).sum();
        if knapsack.solve_whole(model.capacities[bin], choices.iter().map(|choice| (choice.size, gain(choice)))).profit
            > held
        {
            inside.iter().for_each(|choice| assignment.remove(choice.item));
            knapsack.chosen().for_each(|index| assignment.put(choices[index]));
        }
    }
}

/// What an item without a bin counts for: nothing, or where it needs one, much less than in any bin.
fn worth_outside(model: &Model) -> Units {
    if model.form == Form::Packing { 0 } else { -64 * model.largest }
}
