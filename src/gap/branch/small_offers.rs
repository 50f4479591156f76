//! The leaves of `ptas`, where only small offers are left.

use super::node::{Node, Rest};
use super::record::Record;
use crate::basics::units::Units;
use crate::basics::work::Work;
use crate::gap::knapsack::Method;
use crate::gap::{Offer, Problem, local_ratio, lp_rounding};

/// Rounds the LP of the rest, which loses at most one offer a bin, and returns a bound on the node.
pub(super) fn round(node: &Node, rest: &Rest, record: &mut Record, work: &mut Work) -> Units {
    let model = node.model;
    let (mut problem, mut bins) = (Problem::new(model.item_count), Vec::new());
    for run in &rest.runs {
        let offers = rest.choices_of(run).iter().map(|choice| Offer {
            item: choice.item,
            size: choice.size,
            profit: model.scale.float_up(choice.worth),
        });
        problem.add_twins(run.bins.len(), run.room, offers);
        bins.extend(run.bins.clone());
    }
    // If the LP fails, the weaker bound shows in the ratio that the run earns.
    let rounded = lp_rounding::solve(&problem, work)
        .unwrap_or_else(|_| local_ratio::prove(&problem, Method::Search, work.budget));
    let mut assignment = node.placed.clone();
    rounded.packing.places().for_each(|(bin, offer)| assignment.put(model.choices[model.index(bins[bin], offer.item)]));
    record.offer(&assignment);
    node.placed.worth + model.scale.adopt(rounded.bound, problem.scale())
}
