//! The best place for boxes that slide together along one axis.

use super::dice::Dice;
use super::problem::{Problem, Score};
use super::tile::{Tile, Vector};

/// A tile, and the range of shifts along one axis that are open to it.
#[derive(Clone, Copy)]
pub(super) struct Track {
    pub along: usize,
    pub moving: Tile,
    pub from: i64,
    pub to: i64,
}

impl Track {
    /// The tracks on which a box of `size` shares at least `least` with `host`: below, left, above and right.
    #[inline(always)]
    pub fn around(host: Tile, size: Vector, least: i64) -> [Self; 4] {
        let track = |along: usize, level: i64| Self {
            along,
            moving: Tile::at([0, 0], size).shifted(1 - along, level),
            from: host.low[along] - size[along] + least,
            to: host.high[along] - least,
        };
        [
            track(0, host.low[1] - size[1]),
            track(1, host.low[0] - size[0]),
            track(0, host.high[1]),
            track(1, host.high[0]),
        ]
    }

    /// Whether some shift on the track makes its tile touch `resting`.
    #[inline(always)]
    pub fn can_touch(self, resting: Tile) -> bool {
        let Self { along, moving, from, to } = self;
        let depth = moving.shared(resting, 1 - along);
        let (first, last) = (resting.low[along] - moving.high[along], resting.high[along] - moving.low[along]);
        let runs_into_it = ((from <= first) & (first <= to)) | ((from <= last) & (last <= to));
        ((depth > 0) & runs_into_it) | ((depth == 0) & (first <= to) & (from <= last))
    }
}

/// A closed range of shifts.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    from: i64,
    to: i64,
}

/// Learns from each pair of a moving and a resting tile which shifts are blocked and which earn something.
#[derive(Clone, Default)]
pub(super) struct Rail {
    axis: usize,
    free: Vec<Stretch>,
    rewards: Vec<(Stretch, Score)>,
}

impl Rail {
    /// Starts again with every shift of `track` allowed.
    #[inline]
    pub fn reset(&mut self, Track { along, from, to, .. }: Track) {
        self.axis = along;
        self.free.clear();
        self.rewards.clear();
        self.free.push(Stretch { from, to });
    }

    /// The smallest and the largest free shift.
    #[inline]
    pub fn extent(&self) -> Option<(i64, i64)> {
        self.free.iter().map(|free| (free.from, free.to)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
    }

    /// Blocks the shifts that take `moving` out of the frame.
    #[inline]
    pub fn confine(&mut self, moving: Tile, frame: Tile) {
        let (along, across) = (self.axis & 1, !self.axis & 1);
        if moving.low[across] < frame.low[across] || moving.high[across] > frame.high[across] {
            self.free.clear();
        }
        self.free.retain_mut(|stretch| {
            stretch.from = stretch.from.max(frame.low[along] - moving.low[along]);
            stretch.to = stretch.to.min(frame.high[along] - moving.high[along]);
            stretch.from <= stretch.to
        });
    }

    /// Takes account of `resting`, which an edge of `score` (0 for none) joins to `moving`. Says whether any
    /// shift is still free.
    #[inline(always)]
    pub fn observe(&mut self, problem: &Problem, moving: Tile, resting: Tile, score: i32) -> bool {
        let (along, across) = (self.axis & 1, !self.axis & 1);
        let depth = moving.shared(resting, across);
        if depth < 0 {
            return true;
        }
        // At these two shifts the tiles abut along the axis.
        let (first, last) = (resting.low[along] - moving.high[along], resting.high[along] - moving.low[along]);
        let (least, touch) = (problem.least_contact, problem.least_touch);
        if depth > 0 {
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
        self.rewards.push((Stretch { from, to }, Score::from(score)));
    }

    #[inline(always)]
    fn block(&mut self, from: i64, to: i64) {
        for place in (0..self.free.len()).rev() {
            let stretch = self.free[place];
            if stretch.to < from || to < stretch.from || to < from {
                continue;
            }
            match (stretch.from < from, to < stretch.to) {
                (true, true) => {
                    self.free[place].to = from - 1;
                    self.free.push(Stretch { from: to + 1, to: stretch.to });
                }
                (true, false) => self.free[place].to = from - 1,
                (false, true) => self.free[place].from = to + 1,
                (false, false) => drop(self.free.swap_remove(place)),
            }
        }
    }

    /// The free shift, reached without a collision, that is nearest the middle of the contacts held at shift 0.
    pub fn most_slack(&self) -> i64 {
        let holds_zero = |stretch: &Stretch| stretch.from <= 0 && 0 <= stretch.to;
        let held = self.rewards.iter().map(|&(stretch, _)| stretch).filter(holds_zero);
        let common = held.reduce(|a, b| Stretch { from: a.from.max(b.from), to: a.to.min(b.to) });
        let free = self.free.iter().copied().find(holds_zero);
        common.zip(free).map_or(0, |(common, free)| common.from.midpoint(common.to).clamp(free.from, free.to))
    }

    /// The free shift that earns most, with its earnings. Ties fall to the dice.
    ///
    /// Only the ends of stretches are tried: one of them is best, and a box at an end leaves most room for others.
    #[inline]
    pub fn best(&self, dice: &mut Dice) -> Option<(i64, Score)> {
        let mut best: Option<(i64, Score)> = None;
        let mut best_rank = -1;
        for free in &self.free {
            let mut consider = |shift: i64| {
                let earned = |&(stretch, score): &(Stretch, Score)| {
                    score * Score::from((stretch.from <= shift) & (shift <= stretch.to))
                };
                let earnings: Score = self.rewards.iter().map(earned).sum();
                let rank = dice.break_tie(earnings);
                if rank > best_rank {
                    (best, best_rank) = (Some((shift, earnings)), rank);
                }
            };
            consider(free.from);
            consider(free.to);
            for (stretch, _) in &self.rewards {
                for shift in [stretch.from, stretch.to] {
                    if free.from < shift && shift < free.to {
                        consider(shift);
                    }
                }
            }
        }
        best
    }
}
