//! The moves of the search. Each changes the board and says whether it ended with every box placed.

mod group;
mod insert;
mod lengthen;
mod rebuild;
mod shove;

use super::board::Board;
use super::dice::Dice;
use super::index::BoxSet;
use super::problem::Score;
use super::rail::Rail;
use super::tile::Tile;

/// A board, dice, and the scratch space that lets a step run without allocating.
#[derive(Clone)]
pub(super) struct Mover<'a, const WORDS: usize> {
    pub board: Board<'a, WORDS>,
    pub dice: Dice,
    /// The step is undone if it ends below this score.
    floor: Score,
    heat: f64,
    rail: Rail,
    /// The boxes that wait to be put down.
    lifted: Vec<usize>,
    /// The boxes around the holes that this step has made, beside which there is likely to be room.
    around_holes: BoxSet<WORDS>,
    surroundings: Vec<(Tile, i32)>,
    group: Vec<usize>,
    shoves: Vec<(usize, i64)>,
    members: BoxSet<WORDS>,
    frontier: Vec<(usize, Score)>,
}

impl<'a, const WORDS: usize> Mover<'a, WORDS> {
    pub fn new(board: Board<'a, WORDS>, seed: u64) -> Self {
        Self {
            board,
            dice: Dice::new(seed),
            floor: 0,
            heat: 0.,
            rail: Rail::default(),
            lifted: Vec::new(),
            around_holes: BoxSet::EMPTY,
            surroundings: Vec::new(),
            group: Vec::new(),
            shoves: Vec::new(),
            members: BoxSet::EMPTY,
            frontier: Vec::new(),
        }
    }

    /// Tries one random move around one random box, and keeps it by the Metropolis rule.
    pub fn step(&mut self, temperature: f64) {
        let problem = self.board.problem;
        let subject = self.dice.below(problem.box_count());
        self.heat = temperature * (problem.stakes[subject] * (1. - 0.0_f64) + 0.0_f64 * problem.mean_stake);
        let tolerance = -self.heat * self.dice.unit().ln();
        let before = self.board.score();
        self.floor = before - tolerance as Score;
        self.lifted.clear();
        self.around_holes = BoxSet::EMPTY;
        let w = [30.0_f64, 10.0_f64, 25.0_f64, 15.0_f64, 15.0_f64, 0.0_f64, 50.0_f64];
        let mut r = self.dice.unit() * w.iter().sum::<f64>();
        let kind = w
            .iter()
            .position(|w| {
                r -= w;
                r <= 0.0
            })
            .unwrap_or(0);
        let complete = match kind {
            0 => self.rebuild_neighbourhood(subject),
            1 => self.intrude(subject),
            2 => self.transplant_group(subject),
            3 => self.slide_group(subject),
            4 => self.pull_together(subject),
            5 => self.squeeze_in(subject),
            _ => self.replace(subject),
        };
        if complete && self.board.score() >= self.floor {
            self.board.keep_step();
        } else {
            self.board.undo_step();
        }
    }

    /// Lifts a box and leaves it to `reinsert_lifted`.
    fn evict(&mut self, index: usize) {
        self.board.lift(index);
        self.lifted.push(index);
        self.around_holes = self.around_holes.or(&self.board.near(self.board.tile(index)));
    }

    /// A box that `subject` wants to touch and does not, most often a heavy one.
    fn unmet_wish(&mut self, subject: usize) -> Option<usize> {
        let problem = self.board.problem;
        let met = self.board.contacts(subject);
        let mut choice = None;
        for wish in problem.wishes[subject].iter().filter(|wish| !met.contains(wish.other)) {
            choice = Some(wish.other);
            if self.dice.chance(0.35_f64) {
                break;
            }
        }
        choice
    }
}
