//! A layout under change: boxes are lifted and put down, and a step is kept or undone.

use super::index::{BoxSet, SlabIndex};
use super::problem::{Problem, Score};
use super::tile::{Tile, Vector};
use crate::drawing::pack::Shelves;
use crate::{Length, Size};

#[derive(Clone)]
pub(super) struct Board<'a, const WORDS: usize> {
    pub problem: &'a Problem,
    /// Where each box is, or last was if it is lifted.
    tiles: Vec<Tile>,
    index: SlabIndex<WORDS>,
    placed: BoxSet<WORDS>,
    score: Score,
    /// Each box's realized edges, as they were before this step.
    contacts: Vec<BoxSet<WORDS>>,
    /// For each box, the score of those edges, and that of all its edges to boxes on the board.
    realized: Vec<Score>,
    possible: Vec<Score>,
    /// Whether this step has put a box down, after which `contacts` may be out of date.
    has_put: bool,
    /// Each box's neighbours in the graph.
    adjacent: Vec<BoxSet<WORDS>>,
    hubs: BoxSet<WORDS>,
    pinned: BoxSet<WORDS>,
    /// The boxes that this step has moved, with their tiles before it.
    journal: Vec<(usize, Tile)>,
    journaled: BoxSet<WORDS>,
    score_before_step: Score,
}

impl<'a, const WORDS: usize> Board<'a, WORDS> {
    /// A board with the boxes at `corners`. Those that the rules do not allow there go on shelves instead, and in a
    /// frame, which may have no room to spare, all do.
    pub fn starting_from(problem: &'a Problem, corners: impl Iterator<Item = Vector>) -> Self {
        let mut board = Self::empty(problem);
        let mut refused: Vec<usize> = Vec::new();
        for (index, corner) in corners.enumerate() {
            if !board.try_put(index, Tile::at(corner, problem.sizes[index])) {
                refused.push(index);
            }
        }
        if problem.is_framed && !refused.is_empty() {
            board = Self::empty(problem);
            refused = (0..problem.box_count()).collect();
        }
        let size = |&index: &usize| problem.sizes[index].map(Length::from_ticks);
        let sizes: Vec<Size> = refused.iter().map(size).map(|[width, height]| Size::new(width, height)).collect();
        let (shelves, bottom) = if problem.is_framed {
            (Shelves::fill(&sizes, Length::from_ticks(problem.frame.high[0]), problem.gap), Length::ZERO)
        } else {
            // Starts have no negative coordinates.
            let shelves = Shelves::squarish(&sizes, problem.gap);
            let bottom = -shelves.extent.height - Length::SIZE_STEP;
            (shelves, bottom)
        };
        for (&index, corner) in refused.iter().zip(shelves.corners) {
            let fits =
                board.try_put(index, Tile::at([corner.x, corner.y + bottom].map(Length::ticks), problem.sizes[index]));
            assert!(fits, "shelves break no rule");
        }
        board.filled()
    }

    /// Makes a board on which every box has been put down ready for its first step.
    pub fn filled(mut self) -> Self {
        for index in 0..self.tiles.len() {
            self.keep_added(index);
        }
        self
    }

    /// A board on which every box is lifted.
    pub fn empty(problem: &'a Problem) -> Self {
        Self {
            problem,
            tiles: problem.sizes.iter().map(|&size| Tile::at([0, 0], size)).collect(),
            index: SlabIndex::new(problem.typical_size()),
            placed: BoxSet::EMPTY,
            score: 0,
            contacts: vec![BoxSet::EMPTY; problem.box_count()],
            realized: vec![0; problem.box_count()],
            possible: vec![0; problem.box_count()],
            has_put: false,
            adjacent: problem
                .neighbours
                .iter()
                .map(|neighbours| neighbours.iter().map(|edge| edge.other).collect())
                .collect(),
            hubs: problem.hubs.iter().copied().collect(),
            pinned: (0..problem.pinned).collect(),
            journal: Vec::new(),
            journaled: BoxSet::EMPTY,
            score_before_step: 0,
        }
    }

    pub fn tiles(&self) -> &[Tile] {
        &self.tiles
    }

    pub fn tile(&self, index: usize) -> Tile {
        self.tiles[index]
    }

    pub fn score(&self) -> Score {
        self.score
    }

    pub fn placed(&self) -> BoxSet<WORDS> {
        self.placed
    }

    /// The neighbours of `index` in the graph.
    pub fn adjacent(&self, index: usize) -> BoxSet<WORDS> {
        self.adjacent[index]
    }

    /// What `index` earns from the contacts that it had before this step and that are not lifted.
    pub fn earned(&self, index: usize) -> Score {
        if self.journal.is_empty() {
            return self.realized[index];
        }
        self.problem.score_towards(index, self.contacts[index].and(&self.placed))
    }

    /// What the unrealized edges from `index` to boxes on the board would earn, between steps.
    pub fn missed(&self, index: usize) -> Score {
        self.possible[index] - self.realized[index]
    }

    pub fn hubs(&self) -> BoxSet<WORDS> {
        self.hubs
    }

    /// The boxes that this step has lifted, with their tiles before it.
    pub fn journal(&self) -> &[(usize, Tile)] {
        &self.journal
    }

    /// What this step has gained, if it has put down all that it lifted and has left the pinned boxes alone.
    pub fn step_gain(&self) -> Option<Score> {
        let is_valid = self.journaled.without(&self.placed).or(&self.journaled.and(&self.pinned)).is_empty();
        is_valid.then_some(self.score - self.score_before_step)
    }

    fn is_placed(&self, index: usize) -> bool {
        self.placed.contains(index)
    }

    /// Every placed box that meets the closed `region`, and perhaps a few more.
    #[inline]
    pub fn near(&self, region: Tile) -> BoxSet<WORDS> {
        self.index.near(region)
    }

    /// What a lifted box would earn on `tile`, or `None` if it may not lie there.
    #[inline]
    pub fn earnings(&self, index: usize, tile: Tile) -> Option<Score> {
        let scores = self.problem.scores_of(index);
        let mut total = 0;
        let mut add =
            |other: usize| self.problem.earnings(tile, self.tiles[other], scores[other]).map(|score| total += score);
        (self.problem.frame.contains(tile) && self.near(tile).all(|other| add(other).is_some())).then_some(total)
    }

    /// Takes a placed box off the board, and returns what it earned.
    pub fn lift(&mut self, index: usize) -> Score {
        debug_assert!(self.is_placed(index));
        if !self.journaled.contains(index) {
            self.journaled.insert(index);
            self.journal.push((index, self.tiles[index]));
        }
        self.toggle(index);
        let earned = if self.has_put {
            self.earnings(index, self.tiles[index]).expect("a placed box lies where it may")
        } else {
            self.earned(index)
        };
        self.score -= earned;
        earned
    }

    /// Puts a lifted box where it is known to fit and earn `earned`.
    pub fn put(&mut self, index: usize, tile: Tile, earned: Score) {
        debug_assert!(!self.is_placed(index) && self.earnings(index, tile) == Some(earned));
        self.tiles[index] = tile;
        self.toggle(index);
        self.score += earned;
        self.has_put = true;
    }

    /// Puts a lifted box on `tile` if it may lie there.
    pub fn try_put(&mut self, index: usize, tile: Tile) -> bool {
        self.earnings(index, tile).map(|earned| self.put(index, tile, earned)).is_some()
    }

    pub fn keep_step(&mut self) {
        while let Some((index, before)) = self.journal.pop() {
            if before != self.tiles[index] {
                self.update_contacts(index);
            }
        }
        self.has_put = false;
        self.journaled = BoxSet::EMPTY;
        self.score_before_step = self.score;
    }

    /// Ends a step that put down a box which was not on the board before.
    pub fn keep_added(&mut self, index: usize) {
        self.keep_step();
        self.update_contacts(index);
        for edge in &self.problem.neighbours[index] {
            self.possible[edge.other] += edge.score;
        }
    }

    /// Takes on the layout `tiles`, which breaks no rule.
    pub fn adopt(&mut self, tiles: &[Tile]) {
        for (index, &tile) in tiles.iter().enumerate() {
            if self.tiles[index] != tile {
                self.lift(index);
            }
        }
        for place in 0..self.journal.len() {
            let (index, _) = self.journal[place];
            let fits = self.try_put(index, tiles[index]);
            assert!(fits, "the layout breaks no rule");
        }
        self.keep_step();
    }

    pub fn undo_step(&mut self) {
        while let Some((index, tile)) = self.journal.pop() {
            if self.is_placed(index) {
                self.toggle(index);
            }
            self.tiles[index] = tile;
            self.toggle(index);
        }
        self.journaled = BoxSet::EMPTY;
        self.has_put = false;
        self.score = self.score_before_step;
    }

    fn update_contacts(&mut self, index: usize) {
        let (tile, scores) = (self.tiles[index], self.problem.scores_of(index));
        let mut now = BoxSet::EMPTY;
        self.near(tile).for_each(|other| {
            if self.problem.earnings(tile, self.tiles[other], scores[other]).is_some_and(|earned| earned > 0) {
                now.insert(other);
            }
        });
        let before = std::mem::replace(&mut self.contacts[index], now);
        now.without(&before).or(&before.without(&now)).for_each(|other| {
            let change = Score::from(if now.contains(other) { scores[other] } else { -scores[other] });
            self.contacts[other].toggle(index);
            self.realized[other] += change;
            self.realized[index] += change;
        });
    }

    /// The boxes with which `index` realized an edge before this step.
    pub fn contacts(&self, index: usize) -> BoxSet<WORDS> {
        self.contacts[index]
    }

    pub fn realized_edges(&self) -> Vec<(usize, usize)> {
        let mut edges = Vec::new();
        for (index, contacts) in self.contacts.iter().enumerate() {
            contacts.for_each(|other| edges.extend((index < other).then_some((index, other))));
        }
        edges
    }

    fn toggle(&mut self, index: usize) {
        self.index.toggle(index, self.tiles[index]);
        self.placed.toggle(index);
    }

    /// The score counted from scratch, or `None` if the layout breaks a rule.
    pub fn recount(&self) -> Option<Score> {
        let pairs = (0..self.tiles.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        pairs.map(|(a, b)| self.problem.earnings(self.tiles[a], self.tiles[b], self.problem.scores_of(a)[b])).sum()
    }
}
