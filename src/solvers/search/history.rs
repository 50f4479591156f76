//! The steps that one chain has kept, for another chain to repeat on its own board.
//!
//! In a large layout, two short runs from the same state mostly change different places. Repeating one on the result
//! of the other gives nearly one run of twice the length.

use super::board::Board;
use super::scores::Score;
use super::sets::BoxSet;
use super::tile::Tile;

struct Change {
    index: usize,
    before: Tile,
    after: Tile,
}

#[derive(Default)]
pub(super) struct History {
    changes: Vec<Change>,
    /// For each step, the number of its changes and its gain.
    steps: Vec<(usize, Score)>,
}

impl History {
    /// Notes the step that `board` is about to keep.
    pub fn record<Set: BoxSet>(&mut self, board: &Board<Set>, gain: Score) {
        let known = self.changes.len();
        let changes = board.journal().iter().map(|&(index, before)| Change { index, before, after: board.tile(index) });
        self.changes.extend(changes.filter(|change| change.before != change.after));
        if self.changes.len() > known {
            self.steps.push((self.changes.len() - known, gain));
        }
    }

    /// Repeats each step that still fits and gains no less than it did, and forgets them all.
    pub fn replay<Set: BoxSet>(&mut self, board: &mut Board<Set>) {
        let mut rest = self.changes.as_slice();
        for (count, gain) in self.steps.drain(..) {
            let changes;
            (changes, rest) = rest.split_at(count);
            if changes.iter().any(|change| board.tile(change.index) != change.before) {
                continue;
            }
            for change in changes {
                board.lift(change.index);
            }
            let fits = changes.iter().all(|change| board.try_put(change.index, change.after));
            if fits && board.step_gain().is_some_and(|now| now >= gain) { board.keep_step() } else { board.undo_step() }
        }
        self.changes.clear();
    }
}
