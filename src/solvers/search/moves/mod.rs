//! The moves of the search. Each changes the board and says whether it ended with every box placed.

mod bridge;
mod construct;
mod ear;
mod group;
mod insert;
mod rebuild;
mod reseat;
mod seating;
mod shove;
mod slide;
mod squeeze;
#[cfg(test)]
mod tests;
mod transplant;

use super::board::Board;
use super::history::History;
use super::index::BoxSet;
use super::line_search::LineSearch;
use super::problem::Score;
use super::random::Random;
use super::tile::Tile;
use super::tuning::{Move, Tuning};

/// How often the subject is the less satisfied of two random boxes.
const FAVOUR_UNSATISFIED: f64 = 0.4;
/// The contacts that a well placed box has.
const SATISFYING_CONTACTS: f64 = 4.0;
/// A focused step draws up to this many boxes. It takes one for sure that misses this many typical contacts.
const FOCUS_DRAWS: usize = 6;
const FOCUS_MISSED: f64 = 2.0;
/// The chance that it then goes on to a neighbour, again and again, since the fault may be the neighbour's.
const FOCUS_WALK: f64 = 0.35;
/// Going down a box's neighbours, each is chosen with this chance.
const NEIGHBOUR_CHANCE: f64 = 0.38;

/// A board, a random generator, and the scratch space that lets a step run without allocating.
pub(super) struct Mover<'a, const WORDS: usize> {
    pub board: Board<'a, WORDS>,
    pub tuning: Tuning,
    /// The steps so far. A reseat counts as several, so that all take about the same time.
    pub steps: u64,
    /// The kept steps, if another chain is going to repeat them.
    pub history: Option<History>,
    random: Random,
    /// This step's temperature, as a score.
    temperature: f64,
    /// The step is undone if it ends below this score.
    threshold: Score,
    line: LineSearch,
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
    travels: Vec<shove::Travel>,
    /// The sides that a reseat repacks, and the boxes in front of one of them.
    sides: Vec<reseat::HubSide>,
    obstacles: Vec<Tile>,
    seating: seating::Seating,
}

impl<'a, const WORDS: usize> Mover<'a, WORDS> {
    pub fn new(board: Board<'a, WORDS>, tuning: Tuning, seed: u64) -> Self {
        Self {
            board,
            tuning,
            steps: 0,
            history: None,
            random: Random::new(seed),
            temperature: 0.0,
            threshold: 0,
            line: LineSearch::default(),
            lifted: Vec::new(),
            around_holes: BoxSet::EMPTY,
            surroundings: Vec::new(),
            group: Vec::new(),
            members: BoxSet::EMPTY,
            frontier: Vec::new(),
            travels: Vec::new(),
            sides: Vec::new(),
            obstacles: Vec::new(),
            seating: seating::Seating::new(),
        }
    }

    /// A step at a random box.
    pub fn step(&mut self, temperature: f64) {
        let n = self.board.problem.box_count();
        let subject = if self.tuning.is_focused { self.focus(|random| random.below(n)) } else { self.choose_subject() };
        self.step_at(subject, temperature);
    }

    /// Tries one random move around `subject`, and keeps it by the Metropolis rule.
    ///
    /// The temperature is scaled to that box's edges, so that light and heavy regions cool together. The loss that
    /// will be accepted is drawn first, which lets a hopeless move give up early.
    pub fn step_at(&mut self, subject: usize, temperature: f64) {
        let (hubs, chance) = (self.board.hubs(), self.tuning.reseat_chance);
        let is_at_hub = || hubs.contains(subject) || !self.board.adjacent(subject).and(&hubs).is_empty();
        let reseats = chance > 0.0 && is_at_hub() && self.random.chance(chance);
        let temperature = if reseats { temperature * self.tuning.reseat_temperature } else { temperature };
        self.steps += 1;
        self.temperature = temperature * self.board.problem.typical_scores[subject];
        self.threshold = self.board.score() + (self.temperature * self.random.unit().ln()) as Score;
        self.lifted.clear();
        self.around_holes = BoxSet::EMPTY;
        let is_complete = match self.tuning.choose_move(self.random.below(100)) {
            _ if reseats => self.reseat(subject),
            Move::Rebuild => self.rebuild_neighbourhood(subject),
            Move::Replace => self.replace(subject),
            Move::Intrude => self.intrude(subject),
            Move::Transplant => self.transplant_group(subject),
            Move::Slide => self.slide_group(subject),
            Move::Pull => self.pull_together(subject),
            Move::Wedge => self.wedge(subject),
            Move::Bridge => self.bridge(subject),
            Move::Ear => self.attach_ear(subject),
        };
        self.conclude(is_complete);
    }

    fn conclude(&mut self, is_complete: bool) {
        if is_complete
            && self.board.score() >= self.threshold
            && let Some(gain) = self.board.step_gain()
        {
            if let Some(history) = &mut self.history {
                history.record(&self.board, gain);
            }
            self.board.keep_step();
        } else {
            self.board.undo_step();
        }
    }

    /// A placed box at or beside one from `draw` that misses contacts, as in focused Metropolis search.
    pub fn focus(&mut self, draw: impl Fn(&mut Random) -> usize) -> usize {
        let problem = self.board.problem;
        let mut subject = draw(&mut self.random);
        for _ in 1..FOCUS_DRAWS {
            if self.board.missed(subject) as f64 >= FOCUS_MISSED * problem.typical_scores[subject] * self.random.unit()
            {
                break;
            }
            subject = draw(&mut self.random);
        }
        while self.random.chance(FOCUS_WALK) {
            let next = problem.neighbours[subject].get(self.random.below(problem.neighbours[subject].len()));
            subject = next.map(|next| next.other).filter(|&next| self.board.placed().contains(next)).unwrap_or(subject);
        }
        subject
    }

    fn choose_subject(&mut self) -> usize {
        let problem = self.board.problem;
        let subject = self.random.below(problem.box_count());
        if !self.random.chance(FAVOUR_UNSATISFIED) {
            return subject;
        }
        let rival = self.random.below(problem.box_count());
        let want = |index: usize| SATISFYING_CONTACTS * problem.typical_scores[index] - self.board.earned(index) as f64;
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

    /// A placed box outside `excluded` that `subject` has an edge to, most often a heavy one.
    fn neighbour_outside(&mut self, subject: usize, excluded: BoxSet<WORDS>, chance: f64) -> Option<usize> {
        let eligible = self.board.placed().without(&excluded);
        let mut choice = None;
        for edge in self.board.problem.neighbours[subject].iter().filter(|edge| eligible.contains(edge.other)) {
            choice = Some(edge.other);
            if self.random.chance(chance) {
                break;
            }
        }
        choice
    }

    fn untouched_neighbour(&mut self, subject: usize) -> Option<usize> {
        self.neighbour_outside(subject, self.board.contacts(subject), NEIGHBOUR_CHANCE)
    }

    /// A random member of `set`.
    fn pick(&mut self, set: BoxSet<WORDS>) -> Option<usize> {
        set.nth(self.random.below(set.count()))
    }
}
