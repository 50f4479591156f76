//! The merged problem, written as deviations from the choices that its LP prefers.
//!
//! At a rate for each kind's room, a seat's *regret* is how far its reduced worth, worth − rate · size − μ, falls
//! short of the item's best. Here μ is the multiplier of the cardinality constraint. For every assignment,
//!
//! ```text
//! worth = bound − Σ_items regret − Σ_kinds rate · room left − μ · (most items − items packed)
//! ```

use std::array::from_fn;

use rustc_hash::{FxHashMap, FxHashSet};

use super::kinds::{KINDS, Kind};
use super::rates::Rates;
use crate::basics::sort_key::SortKey;
use crate::basics::units::Units;

/// The kind of the seat that an item has when it stays out.
pub(super) const OUT: usize = KINDS;
/// For the order of the items, a regret below this part of the worth counts as a tie.
const TIE: f64 = 1e-5;

/// The room left in each kind, which is negative while it is overfull. That of `OUT` is how many more
/// items may be packed, if μ is positive: an item that stays out has the size −1.
pub(super) type Rooms = [i64; KINDS + 1];

#[derive(Clone, Copy)]
pub(super) struct Seat {
    pub kind: usize,
    pub size: i64,
    pub worth: Units,
    pub regret: f64,
}

pub(super) struct Item {
    pub number: usize,
    pub usual: Seat,
    /// Least regret first.
    pub others: Vec<Seat>,
}

/// A completion bound: the least that it costs to complete a partial assignment with deviations from some item on.
///
/// ```text
/// regret ≥ max(Σ_kinds vacating · overflow, dropping · items too many)
/// loss   ≥ max(Σ_kinds filling · room left, adding · items too few)
/// ```
#[derive(Clone, Copy)]
pub(super) struct CompletionBound {
    /// Of any one deviation.
    pub regret: f64,
    /// For each unit of room that is freed in a kind.
    vacating: [f64; KINDS],
    /// For each unit of room that is filled, or else left empty.
    filling: [f64; KINDS],
    /// For each item that goes out.
    dropping: f64,
    /// For each item that comes in, or else is missing from the most that there could be.
    adding: f64,
}

pub(super) struct Regrets {
    pub bound: Units,
    /// By the regret of their cheapest deviation, so that every prefix is a core, as in knapsack algorithms.
    pub items: Vec<Item>,
    /// From each item on, and last from beyond all items.
    pub completions: Vec<CompletionBound>,
    /// What the usual seats leave.
    pub rooms: Rooms,
}

impl Regrets {
    pub fn new(kinds: &[Kind; KINDS], rates: Rates, item_count: usize) -> Self {
        let is_counted = i64::from(rates.cardinality > 0);
        let mut seats = vec![vec![Seat { kind: OUT, size: -is_counted, worth: 0, regret: 0.0 }]; item_count];
        for (kind, choice) in (0..KINDS).flat_map(|kind| kinds[kind].choices.iter().map(move |choice| (kind, choice))) {
            seats[choice.item].push(Seat { kind, size: choice.size as i64, worth: choice.worth, regret: 0.0 });
        }
        let reduced = |seat: &Seat| {
            seat.worth - rates.room.get(seat.kind).map_or(0, |rate| rate * Units::from(seat.size) + rates.cardinality)
        };
        let mut bound: Units = kinds.iter().zip(rates.room).map(|(kind, rate)| rate * Units::from(kind.capacity)).sum();
        bound += rates.cardinality * rates.most_items as Units;
        let mut items = Vec::new();
        for (number, mut seats) in seats.into_iter().enumerate().filter(|(_, seats)| seats.len() > 1) {
            let best = seats.iter().map(reduced).fold(0, Units::max);
            bound += best;
            seats.iter_mut().for_each(|seat| seat.regret = (best - reduced(seat)) as f64);
            seats.sort_by(|a, b| a.regret.total_cmp(&b.regret));
            items.push(Item { number, usual: seats.remove(0), others: seats });
        }
        let spare_items = is_counted * (rates.most_items as i64 - items.len() as i64);
        let rooms = break_ties(&mut items, from_fn(|kind| kinds.get(kind).map_or(spare_items, |kind| kind.capacity)));
        let items = by_least_regret(items);
        Self { bound, completions: completion_bounds(&items, rates), items, rooms }
    }

    /// How many of the first items offer no more than `count` different deviations as their cheapest.
    pub fn core_size(&self, count: usize) -> usize {
        let mut seen = FxHashSet::default();
        let is_inside = |item: &&Item| {
            seen.insert([item.usual, item.others[0]].map(|seat| (seat.kind, seat.size, seat.worth)));
            seen.len() <= count
        };
        self.items.iter().take_while(is_inside).count()
    }
}

impl Item {
    fn is_tied(&self, seat: &Seat) -> bool {
        seat.regret <= TIE * seat.worth.max(self.usual.worth) as f64
    }
}

impl CompletionBound {
    /// The least regret that it takes to empty the overfull kinds, and the least loss from the others' spare room.
    pub fn costs(&self, rooms: &Rooms) -> (f64, f64) {
        let (mut vacating, mut filling) = (0.0, 0.0);
        for (kind, &room) in rooms[..KINDS].iter().enumerate() {
            if room < 0 {
                vacating -= self.vacating[kind] * room as f64;
            } else {
                filling += self.filling[kind] * room as f64;
            }
        }
        match rooms[OUT] {
            ..0 => (f64::max(vacating, -self.dropping * rooms[OUT] as f64), filling),
            spare => (vacating, f64::max(filling, self.adding * spare as f64)),
        }
    }
}

/// Gives each item with a tie a usual seat that still has room, so that the search starts near a full packing. The
/// regret of a usual seat is never counted, which errs on the safe side.
fn break_ties(items: &mut [Item], mut rooms: Rooms) -> Rooms {
    items.sort_by_key(|item| item.is_tied(&item.others[0]));
    for item in items {
        let has_room = |seat: &Seat| seat.kind != OUT && seat.size <= rooms[seat.kind];
        let tied = || item.others.iter().take_while(|seat| item.is_tied(seat));
        let other = tied().position(has_room).or_else(|| tied().position(|seat| seat.kind == OUT));
        if let Some(other) = other.filter(|_| !has_room(&item.usual)) {
            std::mem::swap(&mut item.usual, &mut item.others[other]);
            item.others.sort_by(|a, b| a.regret.total_cmp(&b.regret));
        }
        rooms[item.usual.kind] -= item.usual.size;
    }
    rooms
}

/// Sorts by least regret. Ties take turns by direction, so that a short prefix can both fill and empty each kind.
fn by_least_regret(mut items: Vec<Item>) -> Vec<Item> {
    let mut counts = FxHashMap::default();
    items.sort_by_cached_key(|item| {
        let other = &item.others[0];
        let regret = SortKey::new(if item.is_tied(other) { 0.0 } else { other.regret });
        let turn = counts.entry((regret, item.usual.kind, other.kind)).or_insert(0_usize);
        *turn += 1;
        (regret, *turn)
    });
    items
}

fn completion_bounds(items: &[Item], rates: Rates) -> Vec<CompletionBound> {
    let never = f64::INFINITY;
    let mut completion = CompletionBound {
        regret: never,
        vacating: [never; KINDS],
        filling: rates.room.map(|rate| rate as f64),
        dropping: never,
        adding: rates.cardinality as f64,
    };
    let mut completions = vec![completion; items.len() + 1];
    let lower = |costs: &mut [f64; KINDS], seat: &Seat, regret: f64| {
        if seat.size > 0 {
            costs[seat.kind] = costs[seat.kind].min(regret / seat.size as f64);
        }
    };
    for (place, item) in items.iter().enumerate().rev() {
        completion.regret = completion.regret.min(item.others[0].regret);
        lower(&mut completion.vacating, &item.usual, item.others[0].regret);
        item.others.iter().for_each(|seat| lower(&mut completion.filling, seat, seat.regret));
        match item.others.iter().find(|seat| seat.kind == OUT) {
            Some(out) => completion.dropping = completion.dropping.min(out.regret),
            None => completion.adding = completion.adding.min(item.others[0].regret),
        }
        completions[place] = completion;
    }
    completions
}
