//! Moves that use the slack in contacts: a box moves, and those around it give way or follow as far as they must.

use super::Mover;
use crate::search::tile::Tile;

impl<const WORDS: usize> Mover<'_, WORDS> {
    /// Closes the gap between the subject and a box nearby that it wants to touch.
    pub(super) fn pull_together(&mut self, subject: usize) -> bool {
        let problem = self.board.problem;
        let (tile, scores) = (self.board.tile(subject), problem.scores_of(subject));
        let reach = tile.size().map(|side| (side as f64 * 0.7_f64) as i64);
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

    /// Puts the subject beside a box that it wants to touch, and shoves aside what is in the way.
    pub(super) fn squeeze_in(&mut self, subject: usize) -> bool {
        let Some(host) = self.unmet_wish(subject) else { return false };
        self.board.lift(subject);
        let claim = self.random_tile_beside(subject, host);
        let mut shoved = 0;
        self.board.near(claim).all(|other| {
            let resting = self.board.tile(other);
            if !resting.overlaps(claim) {
                return true;
            }
            let way_out = |axis: usize| {
                let (back, forth) = (claim.low[axis] - resting.high[axis], claim.high[axis] - resting.low[axis]);
                if -back < forth { back } else { forth }
            };
            let effort = |axis: usize| way_out(axis).abs() as f64 / resting.size()[axis] as f64;
            let axis = usize::from(effort(1) < effort(0));
            shoved += 1;
            shoved <= 3 && effort(axis) < 0.8_f64 && self.shove(other, axis, way_out(axis), host)
        }) && self.board.try_put(subject, claim)
    }

    /// Moves `first` by `distance` along `axis`. Boxes ahead are pushed and boxes in contact are dragged, each only
    /// as far as needed, but `pinned` stays. Past a limit on their number, contacts break instead.
    fn shove(&mut self, first: usize, axis: usize, distance: i64, pinned: usize) -> bool {
        let problem = self.board.problem;
        let (along, across) = (axis & 1, !axis & 1);
        let sign = distance.signum();
        let forwards = |tile: Tile| if sign > 0 { tile } else { tile.mirrored(along) };
        let most_dragged = 1 + self.dice.below(10);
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
                } else if other != pinned && self.shoves.len() < if pushed { 16 } else { most_dragged } {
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
