//! Moves that lift a few boxes and put each back where it earns most.

use super::Mover;
use super::insert::Spot;
use crate::search::problem::Score;
use crate::search::tile::Tile;

impl<const WORDS: usize> Mover<'_, WORDS> {
    /// Lifts the subject and some boxes near it.
    pub(super) fn rebuild_neighbourhood(&mut self, subject: usize) -> bool {
        self.evict(subject);
        for _ in 0..self.dice.below(7) {
            let (mut chosen, mut seen) = (None, 0);
            self.around_holes.for_each(|other| {
                if self.board.is_placed(other) {
                    seen += 1;
                    if self.dice.below(seen) == 0 {
                        chosen = Some(other);
                    }
                }
            });
            let Some(other) = chosen else { break };
            self.evict(other);
        }
        self.order_lifted();
        self.reinsert_lifted()
    }

    fn order_lifted(&mut self) {
        self.dice.shuffle(&mut self.lifted);
        let problem = self.board.problem;
        if self.dice.chance(0.0_f64) {
            self.lifted.sort_by(|&a, &b| problem.stakes[a].total_cmp(&problem.stakes[b]));
        }
    }

    /// Lets the subject take the place of a box whose neighbours suit it.
    pub(super) fn replace(&mut self, subject: usize) -> bool {
        let problem = self.board.problem;
        let own = problem.score_towards(subject, self.board.contacts(subject));
        let mut best = (Score::MIN, 0, 0);
        for _ in 0..2 {
            let Some(host) = self.unmet_wish(subject) else { return false };
            self.board.contacts(host).for_each(|victim| {
                let place = self.board.contacts(victim);
                let appeal = problem.score_towards(subject, place)
                    - ((problem.score_towards(victim, place) as f64 - 1.5_f64 * problem.stakes[victim]) * 1.0_f64
                        + self.dice.unit() * self.heat * 3.0_f64) as Score;
                best = best.max((appeal, host, victim));
            });
        }
        let (appeal, host, victim) = best;
        if appeal == Score::MIN
            || appeal - own + ((0.5_f64 * problem.stakes[subject]) as Score) < self.floor - self.board.score()
        {
            return false;
        }
        self.evict(subject);
        self.lifted.clear();
        self.evict(victim);
        for _ in 0..self.dice.below(3) {
            let mut around = self.board.near(self.board.tile(victim));
            around.toggle(host);
            if let Some(other) = self.pick(around).filter(|&other| other != host) {
                self.evict(other);
            }
        }
        let mut spot = Spot::earning(0);
        self.scan_around(subject, host, &mut spot);
        let Some(tile) = spot.tile else { return false };
        self.board.put(subject, tile, spot.earnings);
        self.around_holes.insert(subject);
        self.order_lifted();
        self.reinsert_lifted()
    }

    fn pick(&mut self, set: crate::search::index::BoxSet<WORDS>) -> Option<usize> {
        let (mut skip, mut chosen) = (self.dice.below(set.count()), None);
        set.all(|index| {
            chosen = Some(index);
            skip = skip.wrapping_sub(1);
            skip != usize::MAX
        });
        chosen
    }

    /// Makes room for the subject beside a box that it wants to touch, and finds the evicted boxes new places.
    pub(super) fn intrude(&mut self, subject: usize) -> bool {
        let Some(host) = self.unmet_wish(subject) else { return false };
        self.evict(subject);
        self.lifted.clear();
        let claim = self.random_tile_beside(subject, host);
        let room = self.board.near(claim).all(|other| {
            if self.board.tile(other).overlaps(claim) {
                self.evict(other);
            }
            self.lifted.len() <= 3
        });
        if !room {
            return false;
        }
        let mut spot = Spot::earning(0);
        self.scan_around(subject, host, &mut spot);
        let Some(tile) = spot.tile else { return false };
        self.board.put(subject, tile, spot.earnings);
        self.around_holes.insert(subject);
        self.dice.shuffle(&mut self.lifted);
        self.reinsert_lifted()
    }

    pub(super) fn random_tile_beside(&mut self, subject: usize, host: usize) -> Tile {
        let (size, host) = (self.board.problem.sizes[subject], self.board.tile(host));
        let along = usize::from(self.dice.chance(0.4_f64));
        let across = 1 - along;
        let level = if self.dice.chance(0.5) { host.low[across] - size[across] } else { host.high[across] };
        let least = self.board.problem.least_contact.min(size[along]).min(host.size()[along]);
        let (first, last) = (host.low[along] - size[along] + least, host.high[along] - least);
        let shift = if self.dice.chance(0.5_f64) {
            if self.dice.chance(0.5) { first } else { last }
        } else {
            self.dice.between(first, last)
        };
        Tile::at([0, 0], size).shifted(across, level).shifted(along, shift)
    }
}
