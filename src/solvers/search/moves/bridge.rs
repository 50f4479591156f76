//! The move that closes a cycle of widths or of heights.
//!
//! Two boxes that already hold each other in place along an axis can only both gain a contact from boxes that fill the
//! distance between them exactly. So the move looks for that coincidence first, and for room second.
//!
//! ```text
//!   ┌───────┬─────────┬────────┐       ┌───────┬─────────┬─────────┬────────┐
//!   │ first │ subject │ second │       │ first │ subject │ partner │ second │
//!   └────┬──┴─────────┴──┬─────┘       └────┬──┴─────────┴─────────┴──┬─────┘
//! ```

use super::Mover;
use crate::solvers::search::board::Board;
use crate::solvers::search::line_search::Track;
use crate::solvers::search::scores::{Neighbour, Score};
use crate::solvers::search::sets::BoxSet;
use crate::solvers::search::tile::{Axis, Tile};

/// How many of a box's heaviest edges are tried: for a bridge of one box, and for a bridge of two.
const ENDS_TRIED: usize = 12;
const PAIR_ENDS_TRIED: usize = 7;
/// How often the bridge has two boxes.
const PAIR_CHANCE: f64 = 0.5;
/// What a box of the bridge is expected to earn on its other two sides, in typical contacts.
const BRIDGE_OPTIMISM: f64 = 0.7;
/// The noise on the choice of a bridge, in temperatures.
const BRIDGE_NOISE: f64 = 3.0;

impl<Set: BoxSet> Mover<'_, Set> {
    /// Puts the subject, alone or with a partner, between two boxes whose distance it fills exactly.
    pub(super) fn bridge(&mut self, subject: usize) -> bool {
        let problem = self.board.problem;
        let heaviest =
            |index: usize, count: usize| &problem.neighbours[index][..problem.neighbours[index].len().min(count)];
        let price = |board: &Board<Set>, index: usize| {
            board.earned(index) - (BRIDGE_OPTIMISM * problem.typical_scores[index]) as Score
        };
        let needed = self.threshold - self.board.score() + price(&self.board, subject);
        if !self.random.chance(PAIR_CHANCE) {
            let ends = heaviest(subject, ENDS_TRIED);
            let found = self.best_span([subject; 2], [ends; 2], problem.sizes[subject], needed);
            return found.is_some_and(|[(first, track), _]| self.claim(subject, first, track));
        }
        let partners = heaviest(subject, PAIR_ENDS_TRIED);
        let Some(&Neighbour { other: partner, score }) = partners.get(self.random.below(partners.len())) else {
            return false;
        };
        let shared = if self.board.touches(subject, partner) { 2 * score } else { score };
        let needed = needed + price(&self.board, partner) - shared;
        let length = Axis::BOTH.map(|axis| problem.sizes[subject][axis] + problem.sizes[partner][axis]);
        let found = self.best_span([subject, partner], [partners, heaviest(partner, PAIR_ENDS_TRIED)], length, needed);
        let Some([(first, track), (_, other_track)]) = found.filter(|_| self.board.is_placed(partner)) else {
            return false;
        };
        // The subject claims a place from which the partner's track is in reach, and the partner then finds its own.
        let along = track.along;
        let from = track.from.max(other_track.from - problem.sizes[subject][along] + problem.least_contact);
        let to = track.to.min(other_track.to + problem.sizes[partner][along] - problem.least_contact);
        if from > to {
            return false;
        }
        self.evict(partner);
        self.claim(subject, first, Track { from, to, ..track })
    }

    /// The heaviest two `ends`, worth over `needed`, that are `length` apart on one axis. Each comes with the track
    /// beside it for its box of the `bridge`. A bridge of one box touches both ends anywhere on its tracks.
    fn best_span(
        &mut self,
        bridge: [usize; 2],
        ends: [&[Neighbour]; 2],
        length: [i64; 2],
        mut needed: Score,
    ) -> Option<[(usize, Track); 2]> {
        let problem = self.board.problem;
        let mut best = None;
        for first in ends[0] {
            let low = self.board.tile(first.other);
            for second in ends[1] {
                let high = self.board.tile(second.other);
                let spans = |axis: Axis| high.low[axis] - low.high[axis] == length[axis];
                if !(spans(Axis::X) | spans(Axis::Y)) {
                    continue;
                }
                let across = if spans(Axis::X) { Axis::X } else { Axis::Y };
                let track = |index: usize, end: Tile, level: i64| {
                    let (size, along) = (problem.sizes[index], across.other());
                    let (from, to) = (end.low[along] - size[along], end.high[along]);
                    let moving = Tile::at([0, 0], size).shifted(across, level);
                    Track { along, moving, from: from + problem.least_contact, to: to - problem.least_contact }
                };
                let mut near = track(bridge[0], low, low.high[across]);
                let far = track(bridge[1], high, high.low[across] - problem.sizes[bridge[1]][across]);
                if bridge[0] == bridge[1] {
                    (near.from, near.to) = (near.from.max(far.from), near.to.min(far.to));
                }
                let is_held = |place: usize, end: usize| self.board.touches(bridge[place], end);
                let is_usable = |end: usize| self.board.is_placed(end) && !bridge.contains(&end);
                let is_joined = bridge[0] == bridge[1] || is_held(0, bridge[1]);
                let is_new = !(is_joined && is_held(0, first.other) && is_held(1, second.other));
                let rank = first.score + second.score + (self.temperature * BRIDGE_NOISE * self.random.unit()) as Score;
                if rank > needed && near.from <= near.to && is_new && is_usable(first.other) && is_usable(second.other)
                {
                    (best, needed) = (Some([(first.other, near), (second.other, far)]), rank);
                }
            }
        }
        best
    }
}
