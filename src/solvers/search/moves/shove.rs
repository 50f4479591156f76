//! Push and shove: a box moves along one axis, and those around it give way or follow as far as they must.
//!
//! With the other axis fixed, a layout is a system of difference constraints. If box u travels d(u) forwards, then
//!
//! ```text
//!   d(v) ≥ d(u) − slack(u, v)      for each box v that u must keep clear of or keep touching:
//!
//!   ┌───┐ slack ┌───┐        ┌───┬───┐         ┌─────┐
//!   │ u │ ────→ │ v │        │ v │ u │ →       │  u  │ →
//!   └───┘       └───┘        └───┴───┘      ┌──┴───┬─┘
//!                                           └─ v ──┘
//!   pushed: the gap          dragged: 0     dragged: v.high − u.low − the shortest contact
//! ```
//!
//! The least solution is d(v) = max(0, d(first) − the shortest path from `first` to v), with the slacks as lengths.
//! No slack is negative, so Dijkstra's algorithm finds it and visits only the boxes that move. This is
//! one-dimensional compaction on a constraint graph, as in circuit layout. For difference constraints and shortest
//! paths, see Cormen, Leiserson, Rivest and Stein, "Introduction to Algorithms".

use super::Mover;
use crate::solvers::search::problem::Problem;
use crate::solvers::search::scores::Score;
use crate::solvers::search::sets::BoxSet;
use crate::solvers::search::tile::{Axis, Tile};

/// A shove fails if it has to push a box when this many are moving.
const MOST_PUSHED: usize = 16;

/// A box, and how far it travels.
#[derive(Clone, Copy)]
pub(super) struct Travel {
    index: usize,
    distance: i64,
}

/// Why a box has to move when another does.
#[derive(Clone, Copy, PartialEq)]
enum Constraint {
    /// It is in the way.
    Push,
    /// Their contact would break, which is allowed as a last resort.
    Drag,
}

/// The constraint that `moving` puts on `resting` as it travels up `along`, and its slack.
#[inline(always)]
fn constraint(problem: &Problem, along: Axis, moving: Tile, resting: Tile, score: i32) -> Option<(Constraint, i64)> {
    let is_in_line = moving.shared(resting, along.other()) > 0;
    if is_in_line && resting.low[along] >= moving.high[along] {
        return Some((Constraint::Push, resting.low[along] - moving.high[along]));
    }
    let slack = if is_in_line { 0 } else { resting.high[along] - moving.low[along] - problem.least_contact };
    problem.earnings(moving, resting, score).filter(|&earned| earned > 0).map(|_| (Constraint::Drag, slack))
}

impl<Set: BoxSet> Mover<'_, Set> {
    /// Moves `first` by `shift` along an axis, and all others but `pinned` as far as needed.
    pub(super) fn shove(&mut self, first: usize, along: Axis, shift: i64, pinned: usize) -> bool {
        self.plan_shove(first, along, shift, pinned) && self.carry_out_shove(along, shift.signum())
    }

    /// Finds how far each box travels, without moving any. Fails if `pinned`, an anchored box or too many would have to be pushed.
    ///
    /// Contacts break where they are lighter than a random threshold, and once a random number of boxes is moving.
    pub(super) fn plan_shove(&mut self, first: usize, along: Axis, shift: i64, pinned: usize) -> bool {
        if self.board.is_anchored(first) {
            return false;
        }
        let problem = self.board.problem;
        let forwards = |tile: Tile| if shift > 0 { tile } else { tile.mirrored(along) };
        let most_dragged = 1 + self.random.below(self.tuning.most_dragged.round() as usize);
        let lightest_dragged =
            (self.tuning.drag_threshold * problem.typical_scores[first] * self.random.unit()) as Score;
        self.travels.clear();
        self.travels.push(Travel { index: first, distance: shift.abs() });
        // The travels before `settled` are final, and the longest of the others is next.
        let mut settled = 0;
        while let Some(longest) = (settled..self.travels.len()).max_by_key(|&place| self.travels[place].distance) {
            self.travels.swap(settled, longest);
            let Travel { index, distance } = self.travels[settled];
            settled += 1;
            let (start, scores) = (self.board.tile(index), self.board.scores_of(index));
            let swept = start.union(start.shifted(along, shift.signum() * distance));
            let is_possible = self.board.near(swept).all(|other| {
                let score = if Score::from(scores.to(other)) >= lightest_dragged { scores.to(other) } else { 0 };
                let found = constraint(problem, along, forwards(start), forwards(self.board.tile(other)), score);
                let Some((kind, slack)) = found.filter(|&(_, slack)| slack < distance) else { return true };
                let most_moving = if kind == Constraint::Push { MOST_PUSHED.max(most_dragged) } else { most_dragged };
                if let Some(known) = self.travels.iter_mut().find(|known| known.index == other) {
                    known.distance = known.distance.max(distance - slack);
                } else if other != pinned && !self.board.is_anchored(other) && self.travels.len() < most_moving {
                    self.travels.push(Travel { index: other, distance: distance - slack });
                } else {
                    return kind == Constraint::Drag;
                }
                true
            });
            if !is_possible {
                return false;
            }
        }
        true
    }

    /// Moves the boxes as planned, in the direction of `sign`. Fails at the frame or at a contact that is too short.
    fn carry_out_shove(&mut self, along: Axis, sign: i64) -> bool {
        for travel in &self.travels {
            self.board.lift(travel.index);
        }
        self.travels.iter().all(|&Travel { index, distance }| {
            self.board.try_put(index, self.board.tile(index).shifted(along, sign * distance))
        })
    }
}
