//! Solves problems with few kinds of bins by merging the bins of each kind.
//!
//! ```text
//! left, right   → one bin of twice the centre's height
//! top, bottom   → one bin of twice its width
//! corners       → one bin for four leaves
//! ```
//! Merging removes the symmetry between equal bins, and leaves three constraints. Their LP is so tight that only a few
//! items can deviate from it in a better assignment. Those sets of deviations are enumerated in passes of growing
//! reach. One that fits the merged bins is then split among the real ones, which rarely fails where a bin holds many.

mod kinds;
mod pass;
mod rates;
mod regrets;
mod split;

use std::cmp::Reverse;

use super::model::{Choice, Model};
use super::record::{Assignment, Record};
use crate::basics::units::Units;
use crate::basics::work::Work;
use kinds::{KINDS, Kind};
use pass::{Judge, Pass, Reach};
use rates::Rates;
use regrets::{Regrets, Seat};
use split::Split;

/// The first pass lets this many different deviations take part, and each later one a part more.
const FIRST_CORE: f64 = 8.0;
const CORE_GROWTH: f64 = 1.25;
/// The first pass allows this part of the gap as regret, and each later one more.
const FIRST_REGRET: f64 = 1.0 / 32.0;
const REGRET_GROWTH: f64 = 1.5;
/// The steps that a split may take at first, beside one sweep over its items.
const FIRST_SPLIT_STEPS: u64 = 100_000;
/// With this many failed splits, the merged bins are a poor picture of the real ones.
const MANY_FAILURES: usize = 50;
/// The steps for each choice that go into finding how many items fit.
const COUNTING_STEPS: u64 = 2000;
/// Rates under a cardinality constraint keep one part in this many of the plain ones, which orders the items that the
/// constraint makes equal.
const PLAIN_PARTS: Units = 200;

pub(super) struct Merged<'a> {
    model: &'a Model,
    kinds: [Kind<'a>; KINDS],
    rates: Rates,
    regrets: Regrets,
    pass: Pass,
    passes: i32,
    first_gap: f64,
    splits: Splits,
}

/// How the splits have gone.
struct Splits {
    /// What one may take.
    steps: u64,
    failures: usize,
    /// The highest worth that this pass could neither split nor rule out.
    undecided: Units,
}

impl<'a> Merged<'a> {
    /// Gives `record` the bound of the merged LP. Returns `None` if the bins are of too many kinds.
    pub fn new(model: &'a Model, record: &mut Record, work: &mut Work) -> Option<Self> {
        let kinds = kinds::of(model)?;
        let rates = rates::find(&kinds, model.item_count, None, work);
        Some(Self::at(model, kinds, rates, record))
    }

    fn at(model: &'a Model, kinds: [Kind<'a>; KINDS], rates: Rates, record: &mut Record) -> Self {
        let regrets = Regrets::new(&kinds, rates, model.item_count);
        record.limit(regrets.bound);
        let first_gap = (regrets.bound - record.worth).min(model.largest) as f64;
        let pass = Pass::new(reach(&regrets, first_gap, 0));
        let splits = Splits { steps: FIRST_SPLIT_STEPS, failures: 0, undecided: 0 };
        Self { model, kinds, rates, regrets, pass, passes: 0, first_gap, splits }
    }

    /// Starts again with a cardinality constraint, a limit on the number of items, if that closes a good part of the gap.
    ///
    /// Where profits are nearly equal, the gap of the plain LP is mostly a fraction of one more item.
    pub fn with_count_limit(self, record: &mut Record, work: &mut Work) -> Self {
        let (model, plain) = (self.model, self.rates);
        let equal = model.choices.iter().map(|&choice| Choice { worth: model.largest, ..choice }).collect();
        let mut counting = model.with(model.item_count, model.capacities.clone(), equal);
        counting.step = model.largest;
        let mut count = Record::new(&counting, 0.0);
        work.part(COUNTING_STEPS * model.choices.len() as u64, |work| {
            Merged::new(&counting, &mut count, work).map(|mut merged| merged.search(true, &mut count, work))
        });

        let limited = rates::find(&self.kinds, model.item_count, Some((count.bound / counting.step) as usize), work);
        let bound = Regrets::new(&self.kinds, limited, model.item_count).bound;
        record.limit(bound);
        if self.regrets.bound - bound <= (self.regrets.bound - record.worth) / 4 {
            return self;
        }
        let mix = |limited: Units, plain: Units| limited + (plain - limited) / PLAIN_PARTS;
        let room = std::array::from_fn(|kind| mix(limited.room[kind], plain.room[kind]));
        Self::at(model, self.kinds, Rates { room, cardinality: mix(limited.cardinality, 0), ..limited }, record)
    }

    /// Whether what fits the merged bins often does not fit the real ones.
    pub fn is_hampered(&self) -> bool {
        self.splits.failures >= MANY_FAILURES
    }

    /// Goes on until `work` is over, or until the record is settled or, if that is asked for, optimal.
    ///
    /// A search for the optimum must not follow one for less.
    pub fn search(&mut self, seeks_optimum: bool, record: &mut Record, work: &mut Work) {
        let Self { model, kinds, regrets, splits, .. } = self;
        let mut judge = Splitter { model, kinds, regrets, record, seeks_optimum, splits };
        while judge.record.bound >= judge.least_worth() {
            let Some(least_unseen) = self.pass.resume(regrets, &mut judge, work) else { return };
            let unseen = regrets.bound.saturating_sub(least_unseen as Units);
            judge.record.limit(unseen.max(judge.least_worth() - model.step).max(judge.splits.undecided));
            if std::mem::take(&mut judge.splits.undecided) > judge.record.worth {
                judge.splits.steps = judge.splits.steps.saturating_mul(2);
            }
            self.passes += 1;
            self.pass = Pass::new(reach(regrets, self.first_gap, self.passes));
            work.spend(regrets.items.len());
        }
    }
}

fn reach(regrets: &Regrets, first_gap: f64, passes: i32) -> Reach {
    Reach {
        core: regrets.core_size((FIRST_CORE * CORE_GROWTH.powi(passes)) as usize),
        regret: first_gap * FIRST_REGRET * REGRET_GROWTH.powi(passes),
    }
}

/// Turns assignments to the merged bins into real ones.
struct Splitter<'a> {
    model: &'a Model,
    kinds: &'a [Kind<'a>; KINDS],
    regrets: &'a Regrets,
    record: &'a mut Record,
    seeks_optimum: bool,
    splits: &'a mut Splits,
}

impl Judge for Splitter<'_> {
    fn least_worth(&self) -> Units {
        let sought = self.model.step + if self.seeks_optimum { self.record.worth } else { self.record.enough };
        // Once the bound is reached, nothing is of interest, and so the pass ends at once.
        if sought > self.record.bound { sought.max(self.regrets.bound + 1) } else { sought }
    }

    fn accept(&mut self, deviations: &[(usize, Seat)], worth: Units, work: &mut Work) -> bool {
        let mut seats: Vec<_> = self.regrets.items.iter().map(|item| (item.number, item.usual)).collect();
        deviations.iter().for_each(|&(place, seat)| seats[place].1 = seat);
        seats.sort_unstable_by_key(|&(item, seat)| (Reverse(seat.size), item));
        work.spend(4 * seats.len());
        let mut assignment = Assignment::empty(self.model);
        for (number, kind) in self.kinds.iter().enumerate() {
            let seated = || seats.iter().filter(|(_, seat)| seat.kind == number);
            let sizes: Vec<i64> = seated().map(|(_, seat)| seat.size).collect();
            let rooms: Vec<i64> = kind.bins.iter().map(|&bin| self.model.capacities[bin] as i64).collect();
            let steps = self.splits.steps.saturating_add((sizes.len() * rooms.len()) as u64);
            match work.part(steps, |work| split::split(&sizes, rooms, work)) {
                Split::Found(places) => {
                    for (&(item, _), place) in seated().zip(places) {
                        assignment.put(self.model.choices[self.model.index(kind.bins[place], item)]);
                    }
                }
                failure => {
                    self.splits.failures += 1;
                    if matches!(failure, Split::Unknown) {
                        self.splits.undecided = worth.max(self.splits.undecided);
                    }
                    return false;
                }
            }
        }
        self.record.offer(&assignment);
        true
    }
}
