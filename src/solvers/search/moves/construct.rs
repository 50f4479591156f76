//! Putting boxes on a board for the first time.

use super::Mover;
use crate::solvers::search::board::Board;
use crate::solvers::search::problem::Problem;
use crate::solvers::search::tile::{Axis, Tile};
use crate::solvers::search::tuning::Tuning;

/// How many random places a box is offered before parking fails.
const PARKING_TRIES: usize = 24;

impl<'a, const WORDS: usize> Mover<'a, WORDS> {
    /// A start inside a frame, with the largest box in the middle and each next largest where it earns most. Large
    /// boxes hardly move once it is crowded, so they had better begin away from its walls. Fails if one finds no room.
    pub fn construct(problem: &'a Problem, seed: u64) -> Option<Board<'a, WORDS>> {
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
                mover.settle(index, &spot)
            });
        is_complete.then(|| mover.board.filled())
    }

    /// Puts a new box where it earns most, or else somewhere near `centre`. Fails if there is no room at all.
    pub fn add(&mut self, index: usize, centre: Tile) -> bool {
        self.temperature = 0.0;
        self.around_holes = self.board.adjacent(index);
        let spot = self.best_spot(index, 0);
        let is_placed = self.settle(index, &spot) || self.park(index, centre);
        if is_placed {
            self.board.keep_added(index);
        }
        is_placed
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
