//! Putting one lifted box in the best place beside a box that it wants to touch.

use super::Mover;
use crate::search::problem::Score;
use crate::search::tile::Tile;

/// How many boxes are tried as anchors, at random, for a box that finds no room beside its neighbours.
const STRANGERS_TRIED: usize = 8;

/// The best place found so far.
pub(super) struct Spot {
    pub tile: Option<Tile>,
    pub earnings: Score,
    rank: i64,
}

impl Spot {
    /// No place yet; only one that earns at least `earnings` will do.
    pub fn earning(earnings: Score) -> Self {
        Self { tile: None, earnings, rank: (earnings << 8) - 1 }
    }
}

impl<const WORDS: usize> Mover<'_, WORDS> {
    /// Puts the lifted boxes down one after the other, giving up once the floor is out of reach.
    pub(super) fn reinsert_lifted(&mut self) -> bool {
        let problem = self.board.problem;
        let hope = |index: usize| (problem.stakes[index] * 3.0_f64) as Score;
        let mut hope_left: Score = self.lifted.iter().map(|&index| hope(index)).sum();
        while let Some(index) = self.lifted.pop() {
            hope_left -= hope(index);
            if !self.insert(index, (self.floor - self.board.score() - hope_left).max(0)) {
                return false;
            }
            self.around_holes.insert(index);
        }
        true
    }

    /// Puts a lifted box in the best place found, unless that earns less than `needed`.
    pub fn insert(&mut self, index: usize, needed: Score) -> bool {
        let problem = self.board.problem;
        let wishes = &problem.wishes[index];
        let mut spot = Spot::earning(needed);
        for (place, wish) in wishes.iter().enumerate() {
            // Places beside heavier wishes have been seen, and few places earn more than three contacts.
            if wishes[place..].iter().take(3).map(|wish| wish.score).sum::<Score>() < spot.earnings {
                break;
            }
            let promising =
                place < 10 || self.around_holes.contains(wish.other) || (spot.tile.is_none() && needed == 0);
            if promising && self.board.is_placed(wish.other) && !self.dice.chance(0.15_f64) {
                self.scan_around(index, wish.other, &mut spot);
            }
        }
        if spot.tile.is_none() && needed == 0 {
            if self.board.try_put(index, self.board.tile(index)) {
                return true;
            }
            for _ in 0..STRANGERS_TRIED {
                let stranger = self.dice.below(problem.box_count());
                if spot.tile.is_none() && self.board.is_placed(stranger) {
                    self.scan_around(index, stranger, &mut spot);
                }
            }
        }
        spot.tile.map(|tile| self.board.put(index, tile, spot.earnings)).is_some()
    }

    /// Slides the lifted box along all four sides of `anchor`, and records any place better than `spot`.
    pub(super) fn scan_around(&mut self, index: usize, anchor: usize, spot: &mut Spot) {
        let problem = self.board.problem;
        let (size, scores) = (problem.sizes[index], problem.scores_of(index));
        let host = self.board.tile(anchor);
        let near = self.board.near(host.grown(size));
        self.surroundings.clear();
        if problem.score_towards(index, near) < spot.earnings {
            return;
        }
        near.for_each(|other| self.surroundings.push((self.board.tile(other), scores[other])));
        for along in 0..2 {
            let across = 1 - along;
            for level in [host.low[across] - size[across], host.high[across]] {
                let moving = Tile::at([0, 0], size).shifted(across, level);
                let least = problem.least_touch;
                self.rail.reset(along, host.low[along] - size[along] + least, host.high[along] - least);
                for &(resting, score) in &self.surroundings {
                    self.rail.observe(problem, moving, resting, score);
                    if !self.rail.is_open() {
                        break;
                    }
                }
                self.rail.confine(moving, problem.frame);
                if let Some((shift, earnings)) = self.rail.best(&mut self.dice) {
                    let noise = (self.heat * 3.0_f64 * self.dice.unit()) as Score;
                    let rank = self.dice.break_tie(earnings + noise);
                    if rank > spot.rank {
                        *spot = Spot { tile: Some(moving.shifted(along, shift)), earnings, rank };
                    }
                }
            }
        }
    }
}
