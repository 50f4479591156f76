//! A start inside a frame. Large boxes hardly move once it is crowded, so they had better begin away from its walls.

use super::Mover;
use crate::search::board::Board;
use crate::search::problem::Problem;
use crate::search::tile::Tile;

impl<'a, const WORDS: usize> Mover<'a, WORDS> {
    /// Puts the largest box in the middle and each next largest where it earns most. Fails if one finds no room.
    pub fn construct(problem: &'a Problem, seed: u64) -> Option<Board<'a, WORDS>> {
        let area = |index: usize| i128::from(problem.sizes[index][0]) * i128::from(problem.sizes[index][1]);
        let mut order: Vec<usize> = (0..problem.box_count()).collect();
        order.sort_by_key(|&index| std::cmp::Reverse(area(index)));

        let mut mover = Self::new(Board::empty(problem), seed);
        let size = problem.sizes[*order.first()?];
        let middle = [0, 1].map(|axis| problem.rounded((problem.frame.high[axis] - size[axis]) / 2));
        let is_complete = mover.board.try_put(order[0], Tile::at(middle, size))
            && order.iter().enumerate().skip(1).all(|(placed, &index)| {
                let mut spot = mover.best_spot(index, 0);
                for &stranger in order[..placed].iter().rev() {
                    if spot.is_found() {
                        break;
                    }
                    mover.scan_around(index, stranger, &mut spot);
                }
                mover.settle(index, &spot)
            });
        is_complete.then(|| mover.board.filled())
    }
}
