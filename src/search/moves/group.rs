//! Moves that carry a rigid group of boxes. The group stays on the board until a place for it is found.

use super::Mover;
use crate::search::index::BoxSet;
use crate::search::problem::Score;
use crate::search::tile::{Tile, Vector};

/// A rigid motion: mirror on some axes, then shift.
#[derive(Clone, Copy)]
pub(super) struct Motion {
    mirror: [bool; 2],
    offset: Vector,
}

impl Motion {
    pub const NONE: Self = Self { mirror: [false; 2], offset: [0; 2] };

    pub fn along(axis: usize, shift: i64) -> Self {
        let mut motion = Self::NONE;
        motion.offset[axis] = shift;
        motion
    }

    #[inline(always)]
    fn apply(self, mut tile: Tile) -> Tile {
        for axis in 0..2 {
            tile = if self.mirror[axis] { tile.mirrored(axis) } else { tile }.shifted(axis, self.offset[axis]);
        }
        tile
    }
}

impl<const WORDS: usize> Mover<'_, WORDS> {
    /// Slides the subject, with the boxes that it touches end to end along one axis, to where they earn most.
    pub(super) fn slide_group(&mut self, subject: usize) -> bool {
        let problem = self.board.problem;
        let along = usize::from(self.dice.chance(0.4_f64));
        if !self.gather_abutting(subject, along, 12) {
            return false;
        }
        let reach = problem.sizes[subject][along];
        self.scan_group_rail(along, -reach, reach, Motion::NONE);
        let Some((shift, _)) = self.rail.best(&mut self.dice) else { return false };
        let mut motion = Motion::NONE;
        motion.offset[along] = shift;
        shift != 0 && self.move_group(motion)
    }

    /// Carries a loosely attached group around the subject, perhaps mirrored, to a box that it wants to touch.
    pub(super) fn transplant_group(&mut self, subject: usize) -> bool {
        let problem = self.board.problem;
        let most = (2.0 * (40.0_f64 / 2.0).min(problem.box_count() as f64 / 2.).powf(self.dice.unit())) as usize;
        let cut = self.grow_loose_group(subject, most);
        let needed = cut + self.floor - self.board.score();
        let mut best = None;
        for _ in 0..2 + (self.group.len() as f64 * 0.3_f64) as usize {
            let place = self.dice.below(self.group.len());
            self.group.swap(0, place);
            let lead = self.group[0];
            let mut host = None;
            for wish in problem.wishes[lead].iter().filter(|wish| !self.members.contains(wish.other)) {
                if self.dice.chance(0.4_f64) {
                    host = Some(wish);
                    break;
                }
            }
            if let Some(host) = host.filter(|host| host.score as f64 * 2.5_f64 >= needed as f64) {
                self.scan_group_around(host.other, needed, &mut best);
            }
        }
        best.is_some_and(|(_, motion)| self.move_group(motion))
    }

    /// Makes the group the boxes that must move with `subject` along the axis. Fails if there are more than `most`.
    pub(super) fn gather_abutting(&mut self, subject: usize, along: usize, most: usize) -> bool {
        self.start_group(subject);
        let mut visited = 0;
        while let Some(&member) = self.group.get(visited) {
            visited += 1;
            let tile = self.board.tile(member);
            self.board.contacts(member).without(&self.members).for_each(|other| {
                if tile.shared(self.board.tile(other), along) == 0 {
                    self.members.insert(other);
                    self.group.push(other);
                }
            });
            if self.group.len() > most {
                return false;
            }
        }
        true
    }

    fn start_group(&mut self, first: usize) {
        self.group.clear();
        self.group.push(first);
        self.members = BoxSet::EMPTY;
        self.members.insert(first);
    }

    /// Adds the most firmly attached box again and again, up to `most`, and goes back to the group that cost least
    /// to cut loose. Returns that cost.
    fn grow_loose_group(&mut self, subject: usize, most: usize) -> Score {
        let problem = self.board.problem;
        self.start_group(subject);
        self.frontier.clear();
        let (mut cut, mut newest) = (0, subject);
        let (mut best_rank, mut best_cut, mut best_size) = (Score::MAX, 0, 1);
        loop {
            let scores = problem.scores_of(newest);
            self.board.contacts(newest).without(&self.members).for_each(|other| {
                let score = Score::from(scores[other]);
                cut += score;
                match self.frontier.iter_mut().find(|(known, _)| *known == other) {
                    Some((_, attachment)) => *attachment += score,
                    None => self.frontier.push((other, score)),
                }
            });
            let rank = cut + (self.dice.unit() * 1.0_f64 * problem.stakes[subject]) as Score;
            if self.group.len() == 1 || (self.group.len() as f64) <= most as f64 * 0.3_f64 + 1. || rank < best_rank {
                (best_rank, best_cut, best_size) =
                    (if self.group.len() == 1 { Score::MAX } else { rank }, cut, self.group.len());
            }
            let firmest = (0..self.frontier.len()).max_by_key(|&place| self.frontier[place].1);
            let Some(firmest) = firmest.filter(|_| self.group.len() < most) else { break };
            let (next, attachment) = self.frontier.swap_remove(firmest);
            cut -= attachment;
            newest = next;
            self.members.insert(next);
            self.group.push(next);
        }
        for dropped in self.group.drain(best_size..) {
            self.members.toggle(dropped);
        }
        best_cut
    }

    /// Tries the group's first member on each side of `host`, in each of the four mirror images.
    fn scan_group_around(&mut self, host: usize, needed: Score, best: &mut Option<(i64, Motion)>) {
        let problem = self.board.problem;
        let (host, lead) = (self.board.tile(host), self.board.tile(self.group[0]));
        let size = lead.size();
        let open_sides = |this: &mut Self, centre: Tile, size: Vector, obstacles: BoxSet<WORDS>| {
            [0, 1, 2, 3].map(|side| {
                let (along, moving, from, to) = beside(centre, size, side, problem.least_touch);
                this.rail.reset(along, from, to);
                obstacles.all(|other| {
                    this.rail.observe(problem, moving, this.board.tile(other), 0);
                    this.rail.is_open()
                })
            })
        };
        let lead_sides =
            open_sides(self, lead, host.size(), self.board.near(lead.grown(host.size())).and(&self.members));
        if lead_sides == [false; 4] {
            return;
        }
        let host_sides = open_sides(self, host, size, self.board.near(host.grown(size)).without(&self.members));
        for side in (0..4).filter(|&side| host_sides[side]) {
            let (along, moving, from, to) = beside(host, size, side, problem.least_touch);
            for mirror in [[false, false], [false, true], [true, false], [true, true]] {
                if !lead_sides[if mirror[1 - along] { side } else { side ^ 2 }] {
                    continue;
                }
                let mirrored = Motion { mirror, offset: [0; 2] }.apply(lead);
                let mut motion = Motion { mirror, offset: [0, 1].map(|axis| moving.low[axis] - mirrored.low[axis]) };
                self.scan_group_rail(along, from, to, motion);
                if let Some((shift, earnings)) =
                    self.rail.best(&mut self.dice).filter(|&(_, earnings)| earnings >= needed)
                {
                    motion.offset[along] += shift;
                    let rank = self.dice.break_tie(earnings);
                    if motion.apply(lead) != lead || mirror != [false; 2] {
                        if best.is_none_or(|(best_rank, _)| rank > best_rank) {
                            *best = Some((rank, motion));
                        }
                    }
                }
            }
        }
    }

    /// Sets the rail up for the group after `motion`.
    pub(super) fn scan_group_rail(&mut self, along: usize, from: i64, to: i64, motion: Motion) {
        let problem = self.board.problem;
        self.rail.reset(along, from, to);
        for &member in &self.group {
            let moving = motion.apply(self.board.tile(member));
            self.rail.confine(moving, problem.frame);
            let Some((from, to)) = self.rail.extent() else { return };
            let swept = Tile { low: moving.shifted(along, from).low, high: moving.shifted(along, to).high };
            let scores = problem.scores_of(member);
            self.board.near(swept).without(&self.members).all(|other| {
                self.rail.observe(problem, moving, self.board.tile(other), scores[other]);
                self.rail.is_open()
            });
        }
    }

    pub(super) fn move_group(&mut self, motion: Motion) -> bool {
        for &member in &self.group {
            self.board.lift(member);
        }
        self.group.iter().all(|&member| self.board.try_put(member, motion.apply(self.board.tile(member))))
    }
}

/// The axis, the tile at shift 0, and the range of shifts with which a box of `size` touches one side of `host`.
#[inline(always)]
pub(super) fn beside(host: Tile, size: Vector, side: usize, least: i64) -> (usize, Tile, i64, i64) {
    let (along, across) = (side & 1, !side & 1);
    let level = if side < 2 { host.low[across] - size[across] } else { host.high[across] };
    (
        along,
        Tile::at([0, 0], size).shifted(across, level),
        host.low[along] - size[along] + least,
        host.high[along] - least,
    )
}
