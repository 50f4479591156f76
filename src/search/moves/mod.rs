//! The moves of the search. Each changes the board and says whether it ended with every box placed.

mod construct;
mod group;
mod insert;
mod rebuild;
mod shove;
mod slide;
mod transplant;

use super::board::Board;
use super::dice::Dice;
use super::index::BoxSet;
use super::problem::Score;
use super::rail::Rail;
use super::tile::Tile;

/// How often the subject is the less satisfied of two random boxes.
const FAVOUR_UNSATISFIED: f64 = 0.4;
/// The contacts that a well placed box has.
const SATISFYING_CONTACTS: f64 = 4.0;
/// Going down a box's wishes, each is chosen with this chance.
const WISH_CHANCE: f64 = 0.38;

/// A board, dice, and the scratch space that lets a step run without allocating.
pub(super) struct Mover<'a, const WORDS: usize> {
    pub board: Board<'a, WORDS>,
    dice: Dice,
    /// This step's temperature, as a score.
    heat: f64,
    /// The step is undone if it ends below this score.
    floor: Score,
    rail: Rail,
    /// The boxes that wait to be put down.
    lifted: Vec<usize>,
    /// The boxes around the holes that this step has made, beside which there is likely to be room.
    around_holes: BoxSet<WORDS>,
    /// The tiles around an anchor, with the score of their edge to the box that is being placed.
    surroundings: Vec<(Tile, i32)>,
    /// The boxes that move together, as a list and as a set.
    group: Vec<usize>,
    members: BoxSet<WORDS>,
    /// The boxes in contact with the group, and what that earns.
    frontier: Vec<(usize, Score)>,
    /// The boxes that a shove moves, and how far.
    shoves: Vec<(usize, i64)>,
}

impl<'a, const WORDS: usize> Mover<'a, WORDS> {
    pub fn new(board: Board<'a, WORDS>, seed: u64) -> Self {
        Self {
            board,
            dice: Dice::new(seed),
            heat: 0.0,
            floor: 0,
            rail: Rail::default(),
            lifted: Vec::new(),
            around_holes: BoxSet::EMPTY,
            surroundings: Vec::new(),
            group: Vec::new(),
            members: BoxSet::EMPTY,
            frontier: Vec::new(),
            shoves: Vec::new(),
        }
    }

    /// Tries one random move around one random box, and keeps it by the Metropolis rule.
    ///
    /// The temperature is scaled to that box's edges, so that light and heavy regions cool together. The loss that
    /// will be accepted is drawn first, which lets a hopeless move give up early.
    pub fn step(&mut self, temperature: f64) {
        let subject = self.choose_subject();
        self.heat = temperature * self.board.problem.stakes[subject];
        self.floor = self.board.score() + (self.heat * self.dice.unit().ln()) as Score;
        self.lifted.clear();
        self.around_holes = BoxSet::EMPTY;
        let is_complete = match self.dice.below(100) {
            0..21 => self.rebuild_neighbourhood(subject),
            21..56 => self.replace(subject),
            56..62 => self.intrude(subject),
            62..84 => self.transplant_group(subject),
            84..95 => self.slide_group(subject),
            _ => self.pull_together(subject),
        };
        self.conclude(is_complete);
    }

    fn conclude(&mut self, is_complete: bool) {
        if is_complete && self.board.score() >= self.floor {
            self.board.keep_step();
        } else {
            self.board.undo_step();
        }
    }

    fn choose_subject(&mut self) -> usize {
        let problem = self.board.problem;
        let subject = self.dice.below(problem.box_count());
        if !self.dice.chance(FAVOUR_UNSATISFIED) {
            return subject;
        }
        let rival = self.dice.below(problem.box_count());
        let want = |index: usize| SATISFYING_CONTACTS * problem.stakes[index] - self.board.holdings(index) as f64;
        if want(rival) > want(subject) { rival } else { subject }
    }

    /// Lifts a box and leaves it to `reinsert_lifted`.
    fn evict(&mut self, index: usize) {
        self.make_hole(index);
        self.lifted.push(index);
    }

    fn make_hole(&mut self, index: usize) {
        self.board.lift(index);
        self.around_holes = self.around_holes.or(&self.board.near(self.board.tile(index)));
    }

    /// A placed box outside `excluded` that `subject` wants to touch, most often a heavy one.
    fn wish_outside(&mut self, subject: usize, excluded: BoxSet<WORDS>, chance: f64) -> Option<usize> {
        let eligible = self.board.placed().without(&excluded);
        let mut choice = None;
        for wish in self.board.problem.wishes[subject].iter().filter(|wish| eligible.contains(wish.other)) {
            choice = Some(wish.other);
            if self.dice.chance(chance) {
                break;
            }
        }
        choice
    }

    fn unmet_wish(&mut self, subject: usize) -> Option<usize> {
        self.wish_outside(subject, self.board.contacts(subject), WISH_CHANCE)
    }

    /// A random member of `set`.
    fn pick(&mut self, set: BoxSet<WORDS>) -> Option<usize> {
        set.nth(self.dice.below(set.count()))
    }
}
