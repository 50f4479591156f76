//! Putting boxes on a board for the first time.

use super::Mover;
use crate::Budget;
use crate::solvers::search::board::Board;
use crate::solvers::search::line_search::Track;
use crate::solvers::search::problem::Problem;
use crate::solvers::search::scores::Score;
use crate::solvers::search::sets::BoxSet;
use crate::solvers::search::tile::{Axis, Tile};
use crate::solvers::search::tuning::Tuning;

/// How many random places a box is offered before parking fails.
const PARKING_TRIES: usize = 24;
/// A new box is tried beside this many of its heaviest neighbours at most.
const MOST_ANCHORS: usize = 32;

impl<'a, Set: BoxSet> Mover<'a, Set> {
    /// A start inside a frame, with the largest box in the middle and each next largest where it earns most. Large
    /// boxes hardly move once it is crowded, so they had better begin away from its walls. Fails if one finds no room
    /// or the budget expires.
    pub fn construct(problem: &'a Problem, seed: u64, budget: &Budget) -> Option<Board<'a, Set>> {
        let area = |index: usize| i128::from(problem.sizes[index][0]) * i128::from(problem.sizes[index][1]);
        let mut order: Vec<usize> = (0..problem.box_count()).collect();
        order.sort_by_key(|&index| std::cmp::Reverse(area(index)));

        let mut mover = Self::new(Board::empty(problem), Tuning::of(problem), seed);
        let size = problem.sizes[*order.first()?];
        let middle = Axis::BOTH.map(|axis| problem.rounded((problem.frame.high[axis] - size[axis]) / 2));
        let is_complete = mover.board.try_put(order[0], Tile::at(middle, size))
            && order.iter().enumerate().skip(1).all(|(placed, &index)| {
                let mut spot = mover.best_spot(index, 0);
                for &anchor in order[..placed].iter().rev() {
                    if spot.is_found() {
                        break;
                    }
                    mover.scan_around(index, anchor, &mut spot);
                }
                mover.settle(index, &spot) && !budget.expired()
            });
        is_complete.then(|| mover.board.filled())
    }

    /// A board with the boxes on these tiles. Those that the rules do not allow there are added anew, and then `others`.
    pub fn replant(
        problem: &'a Problem,
        tiles: impl Iterator<Item = (usize, Tile)>,
        others: &[usize],
    ) -> Option<Board<'a, Set>> {
        let mut mover = Self::new(Board::empty(problem), Tuning::GROWTH, 0);
        let mut refused = Vec::new();
        let mut centre = Tile::default();
        for (index, tile) in tiles {
            centre = tile;
            if mover.board.try_put(index, tile) { mover.board.keep_added(index) } else { refused.push((index, tile)) }
        }
        let mut waiting = refused.into_iter().chain(others.iter().map(|&index| (index, centre)));
        waiting.all(|(index, centre)| mover.add(index, centre)).then_some(mover.board)
    }

    /// Puts a new box where it earns most, or else somewhere near `centre`. Fails if there is no room at all.
    pub fn add(&mut self, index: usize, centre: Tile) -> bool {
        self.temperature = 0.0;
        let neighbours = self.board.problem.neighbours[index].iter().map(|edge| edge.other);
        self.around_holes = Set::of(neighbours.filter(|&other| self.board.is_placed(other)).take(MOST_ANCHORS));
        let spot = self.best_spot(index, 0);
        let is_placed = self.put_flush(index, spot.earnings()) || self.settle(index, &spot) || self.park(index, centre);
        if is_placed {
            self.board.keep_added(index);
        }
        is_placed
    }

    /// Puts a new box flush with a neighbour's side of its own length, if it earns `wanted` there.
    ///
    /// Where little is known of its place yet, equal sides are the best hint. They line up in rows and tables.
    fn put_flush(&mut self, index: usize, wanted: Score) -> bool {
        let size = self.board.problem.sizes[index];
        !self.around_holes.clone().all(|neighbour| {
            let host = self.board.tile(neighbour);
            let mut tracks = Track::around(host, size, 0);
            self.random.shuffle(&mut tracks);
            !tracks.into_iter().filter(|track| host.size()[track.along] == size[track.along]).any(|track| {
                let tile = track.moving.shifted(track.along, host.low[track.along]);
                self.board.earnings(index, tile).is_some_and(|earned| earned >= wanted)
                    && self.board.try_put(index, tile)
            })
        })
    }

    /// Puts a lifted box on any free place, which is sought ever farther from `centre`.
    pub(super) fn park(&mut self, index: usize, centre: Tile) -> bool {
        let problem = self.board.problem;
        let size = problem.sizes[index];
        let mut reach = Axis::BOTH.map(|axis| 2 * (size[axis] + centre.size()[axis]));
        (0..PARKING_TRIES).any(|_| {
            let corner = Axis::BOTH.map(|axis| {
                let from = centre.low[axis].saturating_sub(reach[axis]).max(problem.frame.low[axis]);
                let to = centre.low[axis].saturating_add(reach[axis]).min(problem.frame.high[axis] - size[axis]);
                reach[axis] = reach[axis].saturating_add(reach[axis] / 2);
                self.random.between(from, to.max(from)) / problem.grid * problem.grid
            });
            self.board.try_put(index, Tile::at(corner, size))
        })
    }
}
