//! Spends the slack that is left at the end on long contacts.

use super::Mover;
use super::group::Motion;

const PASSES: usize = 3;
const LARGEST_GROUP: usize = 32;

impl<const WORDS: usize> Mover<'_, WORDS> {
    /// Slides each row and column of abutting boxes towards the middle of the range in which it keeps its contacts.
    pub fn lengthen_contacts(&mut self) {
        let problem = self.board.problem;
        for _ in 0..PASSES {
            for (subject, along) in (0..problem.box_count()).flat_map(|subject| [(subject, 0), (subject, 1)]) {
                if !self.gather_abutting(subject, along, LARGEST_GROUP)
                    || self.group.iter().any(|&member| member < subject)
                {
                    continue;
                }
                let (reach, before) = (problem.sizes[subject][along], self.board.score());
                self.scan_group_rail(along, -reach, reach, Motion::NONE);
                // Whole steps keep the coordinates short in print.
                let shift = self.rail.most_slack() / problem.fine_step * problem.fine_step;
                if shift != 0 && self.move_group(Motion::along(along, shift)) && self.board.score() >= before {
                    self.board.keep_step();
                } else {
                    self.board.undo_step();
                }
            }
        }
    }
}
