//! The back ends `ptas` and `exact`, which share their searches.
//!
//! | Search | Good for | Proves |
//! |---|---|---|
//! | `merged` | Few kinds of bins with many items in each, as in a crowded star | Bounds and optima |
//! | `tree` | Any problem | Bounds and optima |
//! | `neighbourhoods` | Problems that are too large for the tree | Nothing |
//!
//! They take turns of doubling length, and share one record.

mod fixing;
mod heuristics;
mod merged;
mod model;
mod neighbourhoods;
mod node;
mod record;
mod repair;
mod small_offers;
mod subgradient;
mod tree;

pub(super) use model::{Choice, Form, Model};
pub(super) use record::{Assignment, Record};
pub(super) use repair::complete;

use super::knapsack::Method;
use super::packing::{Packing, Proven};
use super::{Problem, local_ratio};
use crate::basics::units::{self, Units};
use crate::basics::work::Work;
use merged::Merged;
use neighbourhoods::Neighbourhoods;
use tree::Tree;

/// The steps for each choice that `merged` gets first, in which it goes for the optimum whatever ε is.
const FIRST_STEPS_PER_CHOICE: u64 = 400;
/// The length of the first turn after that, for each choice.
const FIRST_TURN: u64 = 1000;
/// `merged` takes turns this many times as long as the tree's, unless its splits tend to fail.
const MERGED_TURNS: u64 = 16;

/// Finds a packing within 1 + `epsilon` of the optimum, which is an optimum if `epsilon` is zero.
///
/// An offer is large if it earns more than ε/m of the first packing found, for m bins. The tree guesses the large
/// offers, of which a packing holds O(m/ε), and rounds an LP for the small ones, which loses at most one of them a
/// bin. So it has n^O(m/ε) leaves. With ε = 0 every offer is large. A branch ends as soon as its Lagrangian bound is
/// within 1 + ε of the best packing.
pub(super) fn solve(problem: &Problem, epsilon: f64, work: &mut Work) -> Proven {
    let start = local_ratio::prove(problem, Method::Search, work.budget);
    let model = Model::new(problem, Form::Packing);
    // The ratio that is claimed is the float 1 + ε, which may be a little less than the real number.
    let tolerance = (1.0 + epsilon) - 1.0;
    let mut record = Record::new(&model, tolerance);
    let places = start.packing.places().map(|(bin, offer)| model.choices[model.index(bin, offer.item)]);
    let first = Assignment::of(&model, places);
    record.offer(&first);
    record.limit(start.bound);

    let mut merged = (!record.is_optimal()).then(|| Merged::new(&model, &mut record, work)).flatten();
    if let Some(merged) = &mut merged {
        work.part(FIRST_STEPS_PER_CHOICE * model.choices.len() as u64, |work| merged.search(true, &mut record, work));
    }
    if !record.is_settled() {
        merged = merged.map(|merged| merged.with_count_limit(&mut record, work));
        let small = units::times(first.worth, tolerance) / problem.bin_count() as Units;
        let prices = first.choices.iter().map(|held| held.map_or(0, |choice| choice.worth / 2)).collect();
        take_turns(&model, merged, prices, small, &mut record, work);
    }

    let mut packing = Packing::empty(problem);
    for &Choice { bin, item, .. } in record.best.iter().flat_map(|best| best.choices.iter().flatten()) {
        packing.put(bin, model.offer(problem, bin, item));
    }
    Proven { packing, bound: record.bound }
}

/// Bounds `model` at the root of its tree, starting from `prices`.
pub(super) fn bound_root(model: &Model, prices: Vec<Units>, record: &mut Record, work: &mut Work) {
    Tree::new(model, prices, Units::MIN, subgradient::AT_ROOT, record, work);
}

/// Searches `model` until `record` is settled or `work` is over.
pub(super) fn search(model: &Model, prices: Vec<Units>, record: &mut Record, work: &mut Work) {
    take_turns(model, None, prices, Units::MIN, record, work);
}

fn take_turns(
    model: &Model,
    mut merged: Option<Merged>,
    prices: Vec<Units>,
    small: Units,
    record: &mut Record,
    work: &mut Work,
) {
    let (mut tree, mut neighbourhoods) = (None, None);
    let mut turn = FIRST_TURN * model.choices.len().clamp(100, 1000) as u64;
    while !work.is_over() {
        if let Some(merged) = &mut merged {
            work.part(turn.saturating_mul(if merged.is_hampered() { 1 } else { MERGED_TURNS }), |work| {
                merged.search(false, record, work)
            });
        }
        if record.is_settled() || work.is_over() {
            return;
        }
        let tree =
            tree.get_or_insert_with(|| Tree::new(model, prices.clone(), small, subgradient::AT_ROOT, record, work));
        if !tree.search(turn, record, work) {
            return;
        }
        if model.capacities.len() > 2 {
            let neighbourhoods = neighbourhoods.get_or_insert_with(|| Neighbourhoods::new(model));
            work.part(turn / 2, |work| neighbourhoods.search(&tree.root_prices, record, work));
        }
        turn = turn.saturating_mul(2);
    }
}
