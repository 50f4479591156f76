//! The move that uses the slack in contacts: a box moves, and those around it give way or follow as far as they must.

use super::Mover;
use crate::search::tile::Tile;

/// How far a box is pulled at most, as a part of its size.
const PULL_REACH: f64 = 0.7;
/// A shove drags boxes along until a random number up to the first has moved, and fails past the second.
const MOST_DRAGGED: usize = 10;
const MOST_PUSHED: usize = 16;

impl<const WORDS: usize> Mover<'_, WORDS> {
    /// Closes the gap between the subject and a box nearby that it wants to touch.
    pub(super) fn pull_together(&mut self, subject: usize) -> bool {
        let problem = self.board.problem;
        let (tile, scores) = (self.board.tile(subject), problem.scores_of(subject));
        let reach = tile.size().map(|side| (side as f64 * PULL_REACH) as i64);
        let (mut target, mut seen) = (None, 0.0);
        self.board.near(tile.grown(reach)).for_each(|other| {
            let resting = self.board.tile(other);
            if scores[other] > 0
                && problem.earnings(tile, resting, scores[other]) == Some(0)
                && tile.grown(reach).overlaps(resting)
            {
                seen += f64::from(scores[other]);
                if self.dice.unit() * seen <= f64::from(scores[other]) {
                    target = Some(other);
                }
            }
        });
        let Some(target) = target else { return false };
        let goal = self.board.tile(target);
        let shared = [0, 1].map(|axis| tile.shared(goal, axis));
        // The axis on which they will abut is moved last, so that they do not meet at a corner on the way.
        let abutting = if shared[0] > 0 {
            1
        } else if shared[1] > 0 {
            0
        } else {
            self.dice.below(2)
        };
        [(1 - abutting, problem.least_contact), (abutting, 0)].into_iter().all(|(axis, wanted)| {
            let distance = wanted - shared[axis];
            let direction = if tile.low[axis] < goal.low[axis] { 1 } else { -1 };
            distance <= 0 || self.shove(subject, axis, direction * distance, target)
        })
    }

    /// Moves `first` by `distance` along `axis`. Boxes ahead are pushed and boxes in contact are dragged, each only
    /// as far as needed, but `pinned` stays. Past a limit on their number, contacts break instead.
    fn shove(&mut self, first: usize, axis: usize, distance: i64, pinned: usize) -> bool {
        let problem = self.board.problem;
        let (along, across) = (axis & 1, !axis & 1);
        let sign = distance.signum();
        let forwards = |tile: Tile| if sign > 0 { tile } else { tile.mirrored(along) };
        let most_dragged = 1 + self.dice.below(MOST_DRAGGED);
        self.shoves.clear();
        self.shoves.push((first, distance.abs()));
        // As in Dijkstra's algorithm, the longest move not yet passed on is final.
        let mut settled = 0;
        while let Some(longest) = (settled..self.shoves.len()).max_by_key(|&place| self.shoves[place].1) {
            self.shoves.swap(settled, longest);
            let (index, travel) = self.shoves[settled];
            settled += 1;
            let (start, scores) = (self.board.tile(index), problem.scores_of(index));
            let end = start.shifted(along, sign * travel);
            let swept = if sign > 0 {
                Tile { low: start.low, high: end.high }
            } else {
                Tile { low: end.low, high: start.high }
            };
            let moving = forwards(start);
            let possible = self.board.near(swept).all(|other| {
                let resting = forwards(self.board.tile(other));
                let depth = moving.shared(resting, across);
                let pushed = depth > 0 && resting.low[along] >= moving.high[along];
                let slack = if pushed {
                    resting.low[along] - moving.high[along]
                } else if problem.earnings(moving, resting, scores[other]).is_some_and(|earned| earned > 0) {
                    if depth > 0 { 0 } else { resting.high[along] - moving.low[along] - problem.least_contact }
                } else {
                    return true;
                };
                if slack >= travel {
                    return true;
                }
                if let Some(known) = self.shoves.iter_mut().find(|(known, _)| *known == other) {
                    known.1 = known.1.max(travel - slack);
                } else if other != pinned && self.shoves.len() < if pushed { MOST_PUSHED } else { most_dragged } {
                    self.shoves.push((other, travel - slack));
                } else if pushed {
                    return false;
                }
                true
            });
            if !possible {
                return false;
            }
        }
        for &(index, _) in &self.shoves {
            self.board.lift(index);
        }
        self.shoves
            .iter()
            .all(|&(index, travel)| self.board.try_put(index, self.board.tile(index).shifted(along, sign * travel)))
    }
}
