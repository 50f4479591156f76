//! Layouts of any size, which are changed through windows that are small enough to be one problem.
//!
//! ```text
//!   ░░░░░░░░░░▓▒▒▒▒▒┊·······        ░ the sheet so far, unseen      ▒ its rim, which may move
//!   ░░░░░░░░░░▓▒▒▒▒▒┊·······        ▓ pinned boxes                  · the next part
//!             └── window ──┘
//! ```
//!
//! A *sheet* is a set of parts in one system of coordinates.

use rustc_hash::FxHashSet;

use super::anneal::{Annealed, anneal};
use super::board::Board;
use super::growth::grow;
use super::moves::Mover;
use super::plan::Plan;
use super::problem::{Problem, Rules, Setting};
use super::tile::Tile;
use super::tuning::Tuning;
use crate::{Instance, Progress, Rect};

/// The most boxes of the sheet in a window.
const RIM_BOXES: usize = 256;
/// A part joins if its window misses at most this part of its edges.
const TOLERATED_PART: f64 = 0.03;

pub(super) struct Sheets<'a> {
    instance: &'a Instance,
    rules: Rules,
    /// For each box that has joined, its sheet and its tile.
    places: Vec<Option<(usize, Tile)>>,
    /// For each sheet, its profit over time.
    sheets: Vec<Vec<Progress>>,
    on_gain: &'a dyn Fn(f64),
}

/// Boxes of the instance, the problem that they pose, and the corners of those that it keeps.
struct Window {
    boxes: Vec<usize>,
    problem: Problem,
    corners: Vec<[i64; 2]>,
}

impl<'a> Sheets<'a> {
    pub fn new(instance: &'a Instance, rules: Rules, on_gain: &'a dyn Fn(f64)) -> Self {
        Self { instance, rules, places: vec![None; instance.box_count()], sheets: Vec::new(), on_gain }
    }

    /// Begins an empty sheet, and returns its number.
    pub fn begin(&mut self) -> usize {
        self.sheets.push(Vec::new());
        self.sheets.len() - 1
    }

    pub fn has_joined(&self, index: usize) -> bool {
        self.places[index].is_some()
    }

    fn tile(&self, index: usize, sheet: usize) -> Option<Tile> {
        self.places[index].filter(|&(own, _)| own == sheet).map(|(_, tile)| tile)
    }

    /// Whether two boxes of `sheet` touch, or `None` if one is not on it.
    fn touch(&self, ends: [usize; 2], sheet: usize) -> Option<bool> {
        let rect = |index: usize| Some(Rect::at(self.tile(index, sheet)?.corner(), self.instance.sizes()[index]));
        Some(self.rules.model.touches(rect(ends[0])?, rect(ends[1])?))
    }

    fn neighbours(&self, index: usize) -> impl Iterator<Item = usize> {
        self.instance.graph().neighbours(index).iter().map(|next| next.vertex())
    }

    /// Whether `part` misses an edge within its sheet.
    pub fn is_flawed(&self, part: &[usize], sheet: usize) -> bool {
        part.iter().any(|&index| self.neighbours(index).any(|other| self.touch([index, other], sheet) == Some(false)))
    }

    /// The part and the nearest boxes of the sheet. Those next to a part that has yet to join were placed without
    /// knowing it, so they are not kept but grown again.
    fn window(&self, part: &[usize], sheet: usize) -> Window {
        let mut inside: FxHashSet<usize> = part.iter().copied().collect();
        let (mut boxes, mut visited) = (part.to_vec(), 0);
        let most = (part.len() + RIM_BOXES).min(Problem::MAX_BOXES);
        while let Some(&index) = boxes.get(visited) {
            visited += 1;
            let on_sheet = self.neighbours(index).filter(|&other| self.tile(other, sheet).is_some());
            boxes.extend(on_sheet.filter(|&other| inside.len() < most && inside.insert(other)));
        }
        let is_new = |index: usize| self.tile(index, sheet).is_none();
        let is_pinned = |index: usize| self.neighbours(index).any(|other| !is_new(other) && !inside.contains(&other));
        let is_loose = |index: usize| self.neighbours(index).any(|other| is_new(other) && inside.contains(&other));
        let (pinned, rest): (Vec<_>, Vec<_>) = boxes.iter().partition(|&&index| !is_new(index) && is_pinned(index));
        let (grown, kept): (Vec<_>, Vec<_>) = rest.iter().partition(|&&index| is_new(index) || is_loose(index));
        let setting = Setting::Window { pinned: pinned.len(), kept: pinned.len() + kept.len() };
        let boxes: Vec<usize> = [pinned, kept, grown].concat();
        let problem = Problem::new(&self.instance.induced(&boxes), self.rules, setting);
        let corners = boxes[..problem.kept].iter().filter_map(|&index| Some(self.tile(index, sheet)?.low)).collect();
        Window { boxes, problem, corners }
    }

    /// Tries to grow `part` onto `sheet` with a `share` of the plan. Returns whether it joined, and the steps taken.
    pub fn join(&mut self, part: &[usize], sheet: usize, plan: Plan, share: f64) -> (bool, u64) {
        let Window { boxes, problem, corners } = self.window(part, sheet);
        let grown = grow::<{ Problem::MOST_WORDS }>(&problem, &corners, plan, share);
        let good = grown.best.filter(|&(_, missed)| missed as f64 <= TOLERATED_PART * problem.edge_count as f64);
        let has_joined = good.is_some_and(|(tiles, _)| {
            let board = Board::<{ Problem::MOST_WORDS }>::starting_from(&problem, tiles.iter().map(|tile| tile.low));
            let mut finisher = Mover::new(board, Tuning::GROWTH, 0);
            finisher.lengthen_contacts();
            self.commit(&boxes, finisher.board.tiles(), sheet, plan)
        });
        (has_joined, grown.steps)
    }

    /// Anneals a part that has joined, within its window.
    pub fn repair(&mut self, part: &[usize], sheet: usize, plan: Plan) {
        if !plan.budget.expired() {
            let Window { boxes, problem, corners } = self.window(part, sheet);
            self.commit(&boxes, &anneal(&problem, &corners, plan, &|_| {}).tiles, sheet, plan);
        }
    }

    /// Puts `boxes` on `tiles`, unless one would overlap another box of the sheet or the sheet would lose profit.
    fn commit(&mut self, boxes: &[usize], tiles: &[Tile], sheet: usize, plan: Plan) -> bool {
        let inside: FxHashSet<usize> = boxes.iter().copied().collect();
        let profit = |work: &Self| {
            let ends = boxes
                .iter()
                .flat_map(|&index| work.instance.graph().neighbours(index).iter().map(move |next| (index, next)));
            let once = ends.filter(|&(index, next)| index < next.vertex() || !inside.contains(&next.vertex()));
            let realized = once.filter(|&(index, next)| work.touch([index, next.vertex()], sheet) == Some(true));
            realized.map(|(_, next)| work.instance.edges()[next.edge()].profit).sum::<f64>()
        };
        let extent = tiles.iter().copied().reduce(Tile::union).unwrap_or_default();
        let collides = |index: usize| {
            let unseen = self.tile(index, sheet).filter(|tile| tile.overlaps(extent) && !inside.contains(&index));
            unseen.is_some_and(|unseen| tiles.iter().any(|tile| tile.overlaps(unseen)))
        };
        if (0..self.places.len()).any(collides) {
            return false;
        }
        let before = profit(self);
        let old: Vec<_> =
            boxes.iter().zip(tiles).map(|(&index, &tile)| self.places[index].replace((sheet, tile))).collect();
        let gain = profit(self) - before;
        if gain < 0.0 {
            boxes.iter().zip(old).for_each(|(&index, place)| self.places[index] = place);
            return false;
        }
        (self.on_gain)(gain);
        let profit = self.sheets[sheet].last().map_or(0.0, |last| last.profit) + gain;
        self.sheets[sheet].push(Progress { seconds: plan.started.elapsed().as_secs_f64(), profit });
        true
    }

    /// Each sheet with its boxes.
    pub fn finish(mut self) -> Vec<(Vec<usize>, Annealed)> {
        let empty = |progress| (Vec::new(), Annealed { tiles: Vec::new(), contacts: Vec::new(), progress });
        let mut results: Vec<_> = std::mem::take(&mut self.sheets).into_iter().map(empty).collect();
        let mut local = vec![0; self.places.len()];
        for (index, &place) in self.places.iter().enumerate() {
            let Some((sheet, tile)) = place else { continue };
            let (boxes, result) = &mut results[sheet];
            local[index] = boxes.len();
            boxes.push(index);
            result.tiles.push(tile);
            let touched = self
                .neighbours(index)
                .filter(|&other| other < index && self.touch([index, other], sheet) == Some(true));
            result.contacts.extend(touched.map(|other| (local[other], local[index])));
        }
        results
    }
}
