//! Moves that win a contact by shoving other boxes within their slack.

use super::Mover;
use crate::solvers::search::line_search::Track;
use crate::solvers::search::sets::BoxSet;
use crate::solvers::search::tile::{Axis, Tile};

/// How far a box is pulled at most, as a part of its size.
const PULL_REACH: f64 = 0.7;
/// The places that a wedge tries on each side of its host, and the most boxes that it may overlap.
const WEDGE_TRIES: usize = 3;
const MOST_WEDGED_APART: usize = 3;
/// What an overlap as deep as the wedge itself is expected to cost, and the benefit of the doubt, in typical contacts.
const OVERLAP_COST: f64 = 3.0;
const WEDGE_OPTIMISM: f64 = 0.5;

/// The shortest shift along `axis` that takes `resting` clear of `tile`.
fn way_out(tile: Tile, resting: Tile, axis: Axis) -> i64 {
    let (up, down) = (tile.high[axis] - resting.low[axis], resting.high[axis] - tile.low[axis]);
    if up < down { up } else { -down }
}

impl<Set: BoxSet> Mover<'_, Set> {
    /// Closes the gap between the subject and a neighbour nearby.
    pub(super) fn pull_together(&mut self, subject: usize) -> bool {
        let problem = self.board.problem;
        let (tile, scores) = (self.board.tile(subject), self.board.scores_of(subject));
        let reach = tile.size().map(|side| (side as f64 * PULL_REACH) as i64);
        let (mut target, mut seen) = (None, 0.0);
        self.board.near(tile.grown(reach)).for_each(|other| {
            let resting = self.board.tile(other);
            if scores.to(other) > 0
                && problem.earnings(tile, resting, scores.to(other)) == Some(0)
                && tile.grown(reach).overlaps(resting)
            {
                seen += f64::from(scores.to(other));
                if self.random.unit() * seen <= f64::from(scores.to(other)) {
                    target = Some(other);
                }
            }
        });
        let Some(target) = target else { return false };
        let goal = self.board.tile(target);
        let shared = Axis::BOTH.map(|axis| tile.shared(goal, axis));
        // The axis on which they will abut is moved last, so that they do not meet at a corner on the way.
        let abutting = if shared[Axis::X] > 0 {
            Axis::Y
        } else if shared[Axis::Y] > 0 {
            Axis::X
        } else {
            self.random.axis()
        };
        [(abutting.other(), problem.least_contact), (abutting, 0)].into_iter().all(|(axis, wanted)| {
            let distance = wanted - shared[axis];
            let direction = if tile.low[axis] < goal.low[axis] { 1 } else { -1 };
            distance <= 0 || self.shove(subject, axis, direction * distance, target)
        })
    }

    /// Puts the subject where it would earn most if little were in the way, and shoves aside or evicts what is.
    pub(super) fn wedge(&mut self, subject: usize) -> bool {
        let Some(host) = self.untouched_neighbour(subject) else { return false };
        self.make_hole(subject);
        let Some(tile) = self.place_for_wedge(subject, host) else { return false };
        let mut overlapped = 0;
        let is_cleared = self.board.near(tile).all(|other| {
            let resting = self.board.tile(other);
            if !resting.overlaps(tile) {
                return true;
            }
            overlapped += 1;
            let depth = |axis: Axis| way_out(tile, resting, axis).abs() as f64 / tile.size()[axis] as f64;
            let axis = if depth(Axis::Y) < depth(Axis::X) { Axis::Y } else { Axis::X };
            let shift = way_out(tile, resting, axis);
            if overlapped > MOST_WEDGED_APART {
                false
            } else if self.plan_shove(other, axis, shift, host) {
                self.carry_out_shove(axis, shift.signum())
            } else {
                self.evict(other);
                true
            }
        });
        is_cleared && self.board.try_put(subject, tile) && self.reinsert_lifted()
    }

    /// The best of a few places beside `host`, by the edges to the boxes that it meets less the depth of its overlaps.
    fn place_for_wedge(&mut self, subject: usize, host: usize) -> Option<Tile> {
        let problem = self.board.problem;
        let (size, scores, typical_score) =
            (problem.sizes[subject], self.board.scores_of(subject), problem.typical_scores[subject]);
        let (tracks, region) = self.tracks_beside(host, size, problem.least_contact);
        self.surroundings.clear();
        let near = self.board.near(region);
        near.for_each(|other| self.surroundings.push((self.board.tile(other), scores.to(other))));
        let cost = size.map(|side| OVERLAP_COST * typical_score / side as f64);
        let (mut best, mut best_worth) =
            (None, (self.threshold - self.board.score()) as f64 - WEDGE_OPTIMISM * typical_score);
        self.looks += WEDGE_TRIES * self.surroundings.len();
        for Track { along, moving, from, to } in tracks.into_iter().filter(|track| !track.is_empty()) {
            for _ in 0..WEDGE_TRIES {
                let (beside, _) = self.surroundings[self.random.below(self.surroundings.len())];
                let shift = if self.random.chance(0.5) { beside.high[along] } else { beside.low[along] - size[along] };
                let tile = moving.shifted(along, shift.clamp(from, to));
                let mut worth = self.temperature * self.random.unit();
                for &(resting, score) in &self.surroundings {
                    if tile.shared(resting, Axis::X).min(tile.shared(resting, Axis::Y)) >= 0 {
                        let loss = |axis: Axis| way_out(tile, resting, axis).abs() as f64 * cost[axis];
                        worth += f64::from(score) - loss(Axis::X).min(loss(Axis::Y));
                    }
                }
                if worth > best_worth {
                    (best, best_worth) = (Some(tile), worth);
                }
            }
        }
        best
    }
}
