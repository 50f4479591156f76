//! One depth-first pass over the sets of deviations that could beat the record.

use rustc_hash::FxHashMap;

use super::regrets::{Regrets, Rooms, Seat};
use crate::basics::units::Units;
use crate::basics::work::Work;

/// A loss is a float sum of terms that are not negative, so this part of it is surely below its true value.
const SURE: f64 = 1.0 - 1e-7;
/// With more states than this in memory, no more are added.
const MOST_STATES: usize = 500_000;

/// Decides what becomes of the assignments that fit the merged bins.
pub(super) trait Judge {
    /// Assignments worth less than this are of no interest.
    fn least_worth(&self) -> Units;

    /// Looks at the assignment that gives these items these seats and all others their usual ones. Says whether it
    /// is dealt with, so that no other way to the same rooms and worth needs a look.
    fn accept(&mut self, deviations: &[(usize, Seat)], worth: Units, work: &mut Work) -> bool;
}

/// How far a pass looks.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// Only this many of the first items deviate.
    pub core: usize,
    /// Their regrets add up to no more than this.
    pub regret: f64,
}

/// A set of deviations, which is being extended by those of later items.
#[derive(Clone, Copy)]
struct State {
    rooms: Rooms,
    worth: Units,
    regret: f64,
    /// The first item that may still deviate.
    start: usize,
    /// The extensions from this item on are covered by another state.
    end: usize,
    /// The next extension: an item, and one of its other seats.
    next: (usize, usize),
    /// Whether an extension fitted the merged bins and not the real ones. Another way to these rooms may do better.
    is_unsettled: bool,
}

pub(super) struct Pass {
    reach: Reach,
    path: Vec<State>,
    deviations: Vec<(usize, Seat)>,
    /// The start and worth of the settled states, by their rooms.
    settled: FxHashMap<Rooms, Vec<(usize, Units)>>,
    settled_count: usize,
    /// The least loss of what was out of reach.
    least_unseen: f64,
    has_started: bool,
}

impl Pass {
    pub fn new(reach: Reach) -> Self {
        Self {
            reach,
            path: Vec::new(),
            deviations: Vec::new(),
            settled: FxHashMap::default(),
            settled_count: 0,
            least_unseen: f64::INFINITY,
            has_started: false,
        }
    }

    /// Goes on until `work` is over. Once finished, it returns the least loss of any assignment of interest that the
    /// judge has not seen.
    pub fn resume(&mut self, regrets: &Regrets, judge: &mut impl Judge, work: &mut Work) -> Option<f64> {
        if !std::mem::replace(&mut self.has_started, true) {
            let worth = regrets.items.iter().map(|item| item.usual.worth).sum();
            self.enter(regrets.rooms, worth, 0.0, 0, judge, work);
        }
        let (mut least_worth, mut gap) = (Units::MIN, 0.0);
        while let Some(&state) = self.path.last() {
            work.spend(2);
            if work.is_over() {
                return None;
            }
            if least_worth != judge.least_worth() {
                least_worth = judge.least_worth();
                gap = (regrets.bound - least_worth) as f64;
            }
            let (place, other) = state.next;
            if place >= state.end || (other == 0 && !self.may_extend(regrets, &state, gap)) {
                self.leave();
                continue;
            }
            let item = &regrets.items[place];
            let seat = item.others[other];
            let regret = state.regret + seat.regret;
            let is_near = self.is_in_reach(regret, regret, gap);
            let last = self.path.len() - 1;
            self.path[last].next =
                if is_near && other + 1 < item.others.len() { (place, other + 1) } else { (place + 1, 0) };
            if !is_near {
                continue;
            }
            let mut rooms = state.rooms;
            rooms[item.usual.kind] += item.usual.size;
            rooms[seat.kind] -= seat.size;
            let (vacating, filling) = regrets.completions[place + 1].costs(&rooms);
            if self.is_in_reach(regret + vacating, regret + vacating.max(filling), gap) {
                self.deviations.push((place, seat));
                self.enter(rooms, state.worth - item.usual.worth + seat.worth, regret, place + 1, judge, work);
            }
        }
        Some(self.least_unseen * SURE)
    }

    fn may_extend(&mut self, regrets: &Regrets, state: &State, gap: f64) -> bool {
        let (place, completion) = (state.next.0, &regrets.completions[state.next.0]);
        let (vacating, filling) = completion.costs(&state.rooms);
        let regret = state.regret + vacating.max(completion.regret);
        let loss = regret.max(state.regret + filling);
        if place >= self.reach.core {
            self.skip(loss, gap);
            return false;
        }
        self.is_in_reach(regret, loss, gap)
    }

    /// Whether assignments with at least this regret and loss are of interest, and are for this pass.
    fn is_in_reach(&mut self, regret: f64, loss: f64, gap: f64) -> bool {
        if regret > self.reach.regret {
            self.skip(loss, gap);
            return false;
        }
        loss * SURE <= gap
    }

    fn skip(&mut self, loss: f64, gap: f64) {
        if loss * SURE <= gap {
            self.least_unseen = self.least_unseen.min(loss);
        }
    }

    fn enter(
        &mut self,
        rooms: Rooms,
        worth: Units,
        regret: f64,
        start: usize,
        judge: &mut impl Judge,
        work: &mut Work,
    ) {
        let known = self.settled.get(&rooms).map_or(&[][..], Vec::as_slice);
        work.spend(6 + known.len() / 4);
        let covered_from = known.iter().filter(|known| known.1 >= worth).map(|known| known.0).min();
        let is_new = covered_from.is_none() && worth >= judge.least_worth() && rooms.iter().all(|&room| room >= 0);
        let is_unsettled = is_new && !judge.accept(&self.deviations, worth, work);
        let end = covered_from.unwrap_or(usize::MAX);
        self.path.push(State { rooms, worth, regret, start, end, next: (start, 0), is_unsettled });
    }

    fn leave(&mut self) {
        let Some(state) = self.path.pop() else { return };
        self.deviations.pop();
        if state.is_unsettled {
            self.path.last_mut().into_iter().for_each(|parent| parent.is_unsettled = true);
        } else if state.start < state.end && state.next.0 > state.start && self.settled_count < MOST_STATES {
            let known = self.settled.entry(state.rooms).or_default();
            known.retain(|&(start, worth)| start < state.start || worth > state.worth);
            known.push((state.start, state.worth));
            self.settled_count += 1;
        }
    }
}
