//! Rigid groups of boxes. A group stays on the board until a place for it is found.

use super::Mover;
use crate::solvers::search::index::BoxSet;
use crate::solvers::search::line_search::Track;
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

impl<const WORDS: usize> Mover<'_, WORDS> {
    pub(super) fn start_group(&mut self, first: usize) {
        self.group.clear();
        self.members = BoxSet::EMPTY;
        self.join_group(first);
    }

    pub(super) fn join_group(&mut self, member: usize) {
        self.group.push(member);
        self.members.insert(member);
    }

    /// Sets the line search up for the group after `motion`, with the shifts of `track`.
    pub(super) fn scan_group(&mut self, track: Track, motion: Motion) {
        let problem = self.board.problem;
        self.line.reset(track);
        for &member in &self.group {
            let moving = motion.apply(self.board.tile(member));
            self.line.confine(moving, problem.frame);
            let Some((from, to)) = self.line.extent() else { return };
            let swept = Tile { low: moving.shifted(track.along, from).low, high: moving.shifted(track.along, to).high };
            let scores = problem.scores_of(member);
            let others = self.board.near(swept).without(&self.members);
            others.all(|other| self.line.observe(problem, moving, self.board.tile(other), scores[other]));
        }
    }

    pub(super) fn move_group(&mut self, motion: Motion) -> bool {
        for &member in &self.group {
            self.board.lift(member);
        }
        self.group.iter().all(|&member| self.board.try_put(member, motion.apply(self.board.tile(member))))
    }
}
