//! The move that wins a contact by shoving other boxes within their slack.

use super::Mover;
use crate::solvers::search::sets::BoxSet;
use crate::solvers::search::tile::Axis;

/// How far a box is pulled at most, as a part of its size.
const PULL_REACH: f64 = 0.7;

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
}
