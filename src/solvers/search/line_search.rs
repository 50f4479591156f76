//! An exact line search: the best shift t for boxes that slide together along one axis.
//!
//! Each pair of a moving box M and a resting box R gives two shifts at which they abut, and the depth by which they
//! overlap across the axis, which no shift changes:
//!
//! ```text
//!   first = R.low − M.high                  last = R.high − M.low
//!
//!   depth > 0    ┌───┐┌─────┐┌───┐          first < t < last is blocked,
//!                │ M ││  R  ││ M │          and t = first and t = last earn the edge
//!                └───┘└─────┘└───┘
//!                  ┌───┐   ┌───┐
//!   depth = 0      │ M │ → │ M │            first + c ≤ t ≤ last − c earns the edge,
//!                  └──┬┴───┴┬──┘            where c is the shortest contact that counts
//!                     └─ R ─┘
//! ```
//!
//! So the free shifts are a union of closed intervals, the earnings are a sum of scores over closed intervals, and
//! the maximum lies at an end of one of them. This is the no-fit polygon of cutting and packing, which for two
//! rectangles is a rectangle, cut by a line. Moving a shape to the best breakpoint along an axis is the
//! neighbourhood of Egeblad, Nielsen and Odgaard, "Fast neighborhood search for two- and three-dimensional nesting
//! problems" (2007), where the function is the overlap.

use super::problem::Problem;
use super::random::Random;
use super::scores::Score;
use super::tile::{Axis, Side, Tile, Vector};

/// A tile, and the range of shifts along one axis that are open to it.
#[derive(Clone, Copy)]
pub(super) struct Track {
    pub along: Axis,
    pub moving: Tile,
    pub from: i64,
    pub to: i64,
}

impl Track {
    /// The tracks on which a box of `size` shares at least `least` with each `Side` of `host`.
    #[inline(always)]
    pub fn around(host: Tile, size: Vector, least: i64) -> [Self; 4] {
        let track = |side: Side| {
            let (along, across) = (side.along(), side.along().other());
            let level = if side.is_high() { host.high[across] } else { host.low[across] - size[across] };
            Self {
                along,
                moving: Tile::at([0, 0], size).shifted(across, level),
                from: host.low[along] - size[along] + least,
                to: host.high[along] - least,
            }
        };
        [track(Side::Bottom), track(Side::Left), track(Side::Top), track(Side::Right)]
    }

    /// The part of the track on which its tile lies inside `region`.
    pub fn within(self, region: Tile) -> Self {
        let Self { along, moving, from, to } = self;
        let is_in_line = region.low[along.other()] <= moving.low[along.other()]
            && moving.high[along.other()] <= region.high[along.other()];
        let from = from.max(region.low[along] - moving.low[along]);
        Self { from, to: if is_in_line { to.min(region.high[along] - moving.high[along]) } else { from - 1 }, ..self }
    }

    pub fn is_empty(self) -> bool {
        self.from > self.to
    }

    /// Whether some shift on the track makes its tile touch `resting`.
    #[inline(always)]
    pub fn can_touch(self, resting: Tile) -> bool {
        let Self { along, moving, from, to } = self;
        let depth = moving.shared(resting, along.other());
        let (first, last) = (resting.low[along] - moving.high[along], resting.high[along] - moving.low[along]);
        let runs_into_it = ((from <= first) & (first <= to)) | ((from <= last) & (last <= to));
        ((depth > 0) & runs_into_it) | ((depth == 0) & (first <= to) & (from <= last))
    }
}

/// A closed range of shifts.
#[derive(Clone, Copy, Debug)]
struct Interval {
    from: i64,
    to: i64,
}

/// Learns from each pair of a moving and a resting tile which shifts are blocked and which earn something.
#[derive(Clone, Default)]
pub(super) struct LineSearch {
    axis: Axis,
    free: Vec<Interval>,
    rewards: Vec<(Interval, Score)>,
}

impl LineSearch {
    /// Starts again with every shift of `track` allowed.
    #[inline]
    pub fn reset(&mut self, Track { along, from, to, .. }: Track) {
        self.axis = along;
        self.free.clear();
        self.rewards.clear();
        self.free.push(Interval { from, to });
    }

    /// The smallest and the largest free shift.
    #[inline]
    pub fn extent(&self) -> Option<(i64, i64)> {
        self.free.iter().map(|free| (free.from, free.to)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
    }

    /// Blocks the shifts that take `moving` out of the frame.
    #[inline]
    pub fn confine(&mut self, moving: Tile, frame: Tile) {
        let (along, across) = (self.axis, self.axis.other());
        if moving.low[across] < frame.low[across] || moving.high[across] > frame.high[across] {
            self.free.clear();
        }
        self.free.retain_mut(|interval| {
            interval.from = interval.from.max(frame.low[along] - moving.low[along]);
            interval.to = interval.to.min(frame.high[along] - moving.high[along]);
            interval.from <= interval.to
        });
    }

    /// Takes account of `resting`, which an edge of `score` (0 for none) joins to `moving`. Says whether any
    /// shift is still free.
    #[inline(always)]
    pub fn observe(&mut self, problem: &Problem, moving: Tile, resting: Tile, score: i32) -> bool {
        let (along, across) = (self.axis, self.axis.other());
        let depth = moving.shared(resting, across);
        if depth < 0 {
            return true;
        }
        let (first, last) = (resting.low[along] - moving.high[along], resting.high[along] - moving.low[along]);
        let (least, touch) = (problem.least_contact, problem.least_touch);
        if depth > 0 {
            // Under a minimum contact, two boxes with an edge may not abut along less than that.
            let too_short = i64::from(score > 0 && depth >= touch && depth < least);
            self.block(first + 1 - too_short, last - 1 + too_short);
            if score > 0 && depth >= least {
                self.reward(first, first, score);
                self.reward(last, last, score);
            }
        } else if score > 0 {
            let long_enough = moving.size()[along].min(resting.size()[along]) >= least;
            if long_enough {
                self.reward(first + least, last - least, score);
            }
            // The same rule blocks the shifts near both ends, where the contact is there but too short.
            if touch < least {
                let unearned = if long_enough { least - 1 } else { last - first - touch };
                self.block(first + touch, first + unearned);
                self.block(last - unearned, last - touch);
            }
        }
        !self.free.is_empty()
    }

    #[inline(always)]
    fn reward(&mut self, from: i64, to: i64, score: i32) {
        self.rewards.push((Interval { from, to }, Score::from(score)));
    }

    #[inline(always)]
    fn block(&mut self, from: i64, to: i64) {
        for place in (0..self.free.len()).rev() {
            let interval = self.free[place];
            if interval.to < from || to < interval.from || to < from {
                continue;
            }
            match (interval.from < from, to < interval.to) {
                (true, true) => {
                    self.free[place].to = from - 1;
                    self.free.push(Interval { from: to + 1, to: interval.to });
                }
                (true, false) => self.free[place].to = from - 1,
                (false, true) => self.free[place].from = to + 1,
                (false, false) => drop(self.free.swap_remove(place)),
            }
        }
    }

    /// The free shift, reached without a collision, that is nearest the middle of the contacts held at shift 0.
    pub fn most_slack(&self) -> i64 {
        let holds_zero = |interval: &Interval| interval.from <= 0 && 0 <= interval.to;
        let held = self.rewards.iter().map(|&(interval, _)| interval).filter(holds_zero);
        let common = held.reduce(|a, b| Interval { from: a.from.max(b.from), to: a.to.min(b.to) });
        let free = self.free.iter().copied().find(holds_zero);
        common.zip(free).map_or(0, |(common, free)| common.from.midpoint(common.to).clamp(free.from, free.to))
    }

    /// The free shift that earns most, with its earnings. Ties are broken at random.
    ///
    /// Only the ends of intervals are tried: one of them is best, and a box at an end leaves most room for others.
    #[inline]
    pub fn best(&self, random: &mut Random) -> Option<(i64, Score)> {
        let mut best: Option<(i64, Score)> = None;
        let mut best_rank = -1;
        for free in &self.free {
            let mut consider = |shift: i64| {
                let earned = |&(interval, score): &(Interval, Score)| {
                    score * Score::from((interval.from <= shift) & (shift <= interval.to))
                };
                let earnings: Score = self.rewards.iter().map(earned).sum();
                let rank = random.break_tie(earnings);
                if rank > best_rank {
                    (best, best_rank) = (Some((shift, earnings)), rank);
                }
            };
            consider(free.from);
            consider(free.to);
            for (interval, _) in &self.rewards {
                for shift in [interval.from, interval.to] {
                    if free.from < shift && shift < free.to {
                        consider(shift);
                    }
                }
            }
        }
        best
    }
}
