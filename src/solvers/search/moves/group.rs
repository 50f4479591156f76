//! Rigid groups of boxes. A group stays on the board until a place for it is found.

use super::Mover;
use crate::solvers::search::line_search::Track;
use crate::solvers::search::sets::BoxSet;
use crate::solvers::search::tile::{Axis, Tile, Vector};

/// A rigid motion: mirror on some axes, then shift.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Motion {
    pub mirror: [bool; 2],
    pub offset: Vector,
}

impl Motion {
    /// The motion that mirrors as given and takes `from` to `to`.
    pub fn between(from: Tile, to: Tile, mirror: [bool; 2]) -> Self {
        let mirrored = Self { mirror, offset: [0; 2] }.apply(from);
        Self { mirror, offset: Axis::BOTH.map(|axis| to.low[axis] - mirrored.low[axis]) }
    }

    pub fn shifted(mut self, axis: Axis, distance: i64) -> Self {
        self.offset[axis] += distance;
        self
    }

    #[inline(always)]
    fn apply(self, mut tile: Tile) -> Tile {
        for axis in Axis::BOTH {
            tile = if self.mirror[axis] { tile.mirrored(axis) } else { tile }.shifted(axis, self.offset[axis]);
        }
        tile
    }
}

impl<Set: BoxSet> Mover<'_, Set> {
    pub(super) fn start_group(&mut self, first: usize) {
        self.group.clear();
        self.group.insert(first);
    }

    /// Sets the line search up for the group after `motion`, with the shifts of `track`.
    pub(super) fn scan_group(&mut self, track: Track, motion: Motion) {
        let problem = self.board.problem;
        self.line.reset(track);
        for &member in &self.group.list {
            let moving = motion.apply(self.board.tile(member));
            self.line.confine(moving, problem.frame);
            let Some((from, to)) = self.line.extent() else { return };
            let swept = Tile { low: moving.shifted(track.along, from).low, high: moving.shifted(track.along, to).high };
            let scores = self.board.scores_of(member);
            let others = self.board.near(swept).without(&self.group.mask);
            others.all(|other| self.line.observe(problem, moving, self.board.tile(other), scores.to(other)));
        }
    }

    pub(super) fn move_group(&mut self, motion: Motion) -> bool {
        for &member in &self.group.list {
            self.board.lift(member);
        }
        self.group.list.iter().all(|&member| self.board.try_put(member, motion.apply(self.board.tile(member))))
    }
}
