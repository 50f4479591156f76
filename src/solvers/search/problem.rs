//! An instance of at most `MAX_BOXES` boxes, in the form that the moves read.

use std::cmp::Reverse;

use super::index::BoxSet;
use super::tile::{Axis, Tile, Vector, size_vector};
use crate::{ContactModel, Instance, Length};

/// Profits are whole numbers here, so that millions of updates add no rounding error.
pub(super) type Score = i64;

const HEAVIEST_SCORE: f64 = (1 << 28) as f64;
/// Any eight neighbours of moderate size fit, at the four sides and the four corners.
pub(super) const HUB_DEGREE: usize = 9;

/// What a layout has to respect, beyond not overlapping.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rules {
    pub model: ContactModel,
    pub min_contact: Length,
}

impl Rules {
    /// The space to leave between boxes that are not meant to touch, where a chance contact could be too short.
    pub fn gap(self) -> Length {
        if self.min_contact > Length::ZERO { Length::SIZE_STEP } else { Length::ZERO }
    }
}

/// What lies around the boxes of a problem.
pub(super) enum Setting {
    Open,
    /// A frame of this size.
    Frame(Vector),
    /// The rest of a larger layout. The first `kept` boxes have their places in it, and the first `pinned` of them
    /// have edges into that rest and may not move.
    Window {
        pinned: usize,
        kept: usize,
    },
}

/// The other end of an edge, and the edge's score.
#[derive(Clone, Copy, Debug)]
pub(super) struct Neighbour {
    pub other: usize,
    pub score: Score,
}

#[derive(Clone)]
pub(super) struct Problem {
    pub sizes: Vec<Vector>,
    /// For each box, its edges from the heaviest down.
    pub neighbours: Vec<Vec<Neighbour>>,
    /// An n × n matrix. Every edge scores at least 1, so 0 means that there is none.
    scores: Vec<i32>,
    /// For each box, what one of its contacts is typically worth.
    pub typical_scores: Vec<f64>,
    /// The boxes with more neighbours than a box can touch without care, most of which have far fewer.
    pub hubs: Vec<usize>,
    /// For each box, the greatest width and height among its neighbours.
    pub largest_neighbour: Vec<Vector>,
    pub edge_count: usize,
    pub total_score: Score,
    pub profit_per_score: f64,
    /// The shortest contact that scores.
    pub least_contact: i64,
    /// Boxes joined by an edge may not touch along this length or more unless they reach `least_contact`.
    pub least_touch: i64,
    /// The grid that all sizes lie on.
    pub grid: i64,
    /// A power of ten below 1/n of the size grid. No set of contacts needs finer coordinates.
    fine_step: i64,
    pub gap: Length,
    pub frame: Tile,
    pub is_framed: bool,
    /// As in `Setting::Window`, and otherwise 0.
    pub pinned: usize,
    pub kept: usize,
}

impl Problem {
    pub const MAX_BOXES: usize = 1024;
    /// The words of a `BoxSet` for that many.
    pub const MOST_WORDS: usize = Self::MAX_BOXES / 64;
    pub const UNIT_SCORE: Score = 1 << 20;
    /// How far boxes may go from the origin: enough for any layout, and too little for any sum to overflow.
    pub const REACH: Length = Length::from_units(2_100_000_000);

    pub fn new(instance: &Instance, rules: Rules, setting: Setting) -> Self {
        let n = instance.box_count();
        debug_assert!(n <= Self::MAX_BOXES);
        let heaviest = instance.edges().iter().map(|edge| edge.profit).fold(f64::MIN_POSITIVE, f64::max);
        let mut scores = vec![0; n * n];
        let mut neighbours = vec![Vec::new(); n];
        let mut total_score = 0;
        for edge in instance.edges() {
            let score = ((edge.profit / heaviest * HEAVIEST_SCORE).round() as Score).max(1);
            total_score += score;
            for (from, other) in [(edge.source, edge.target), (edge.target, edge.source)] {
                scores[from * n + other] = score as i32;
                neighbours[from].push(Neighbour { other, score });
            }
        }
        for list in &mut neighbours {
            list.sort_unstable_by_key(|edge| (Reverse(edge.score), edge.other));
        }
        let typical_score = |list: &Vec<Neighbour>| {
            let top = &list[..list.len().min(4)];
            top.iter().map(|edge| edge.score as f64).sum::<f64>() / top.len().max(1) as f64
        };
        let sizes: Vec<Vector> = instance.sizes().iter().copied().map(size_vector).collect();
        let largest = |list: &Vec<Neighbour>| {
            Axis::BOTH.map(|axis| list.iter().map(|edge| sizes[edge.other][axis]).max().unwrap_or(0))
        };
        let is_hub = |&index: &usize| {
            let degree = neighbours[index].len();
            let leaves = neighbours[index].iter().filter(|edge| 2 * neighbours[edge.other].len() < degree);
            degree >= HUB_DEGREE && 2 * leaves.count() > degree
        };
        // All windows of one layout must agree on the shortest contact.
        let (frame, pinned, kept, hairlines) = match setting {
            Setting::Open => (None, 0, 0, n.max(1)),
            Setting::Frame(size) => (Some(size), 0, 0, n.max(1)),
            Setting::Window { pinned, kept } => (None, pinned, kept, Self::MAX_BOXES),
        };
        let grid = instance.size_grid().ticks();
        let fine_step = 10_i64.pow((grid / hairlines as i64).max(1).ilog10());
        let hairline = if rules.model == ContactModel::Proper { fine_step } else { 0 };
        let has_minimum = rules.min_contact > Length::ZERO;
        Self {
            hubs: (0..n).filter(is_hub).collect(),
            largest_neighbour: neighbours.iter().map(largest).collect(),
            edge_count: instance.edges().len(),
            sizes,
            typical_scores: neighbours.iter().map(typical_score).collect(),
            neighbours,
            scores,
            total_score,
            profit_per_score: heaviest / HEAVIEST_SCORE,
            least_contact: if has_minimum {
                rules.min_contact.min(Instance::MAX_SIDE + Length::SIZE_STEP).ticks()
            } else {
                hairline
            },
            least_touch: if has_minimum { hairline.min(1) } else { hairline },
            grid,
            fine_step,
            gap: rules.gap(),
            frame: frame.map_or(Tile::default().grown([Self::REACH.ticks(); 2]), |size| Tile::at([0, 0], size)),
            is_framed: frame.is_some(),
            pinned,
            kept,
        }
    }

    /// The same problem with the score `UNIT_SCORE` on every edge.
    pub fn unweighted(&self) -> Self {
        let mut flat = self.clone();
        for (index, list) in flat.neighbours.iter_mut().enumerate() {
            for edge in list {
                edge.score = Self::UNIT_SCORE;
                flat.scores[index * self.box_count() + edge.other] = Self::UNIT_SCORE as i32;
            }
        }
        flat.typical_scores.fill(Self::UNIT_SCORE as f64);
        flat.total_score = Self::UNIT_SCORE * self.edge_count as Score;
        flat
    }

    pub fn box_count(&self) -> usize {
        self.sizes.len()
    }

    /// The scores of one box's edges, by the other end.
    pub fn scores_of(&self, index: usize) -> &[i32] {
        &self.scores[index * self.box_count()..][..self.box_count()]
    }

    /// The total score of the edges from one box to `others`.
    #[inline]
    pub fn score_towards<const WORDS: usize>(&self, index: usize, others: BoxSet<WORDS>) -> Score {
        let (scores, mut total) = (self.scores_of(index), 0);
        others.for_each(|other| total += Score::from(scores[other]));
        total
    }

    /// Rounds towards zero to the fine step, which keeps coordinates short in print.
    pub fn rounded(&self, length: i64) -> i64 {
        length / self.fine_step * self.fine_step
    }

    pub fn typical_size(&self) -> Vector {
        Axis::BOTH.map(|axis| self.sizes.iter().map(|size| size[axis]).sum::<i64>() / self.box_count().max(1) as i64)
    }

    /// What two tiles joined by an edge of `score` (0 for none) earn, or `None` if they may not lie like this.
    #[inline(always)]
    pub fn earnings(&self, a: Tile, b: Tile, score: i32) -> Option<Score> {
        let (x, y) = (a.shared(b, Axis::X), a.shared(b, Axis::Y));
        let (depth, length) = (x.min(y), x.max(y));
        let touching = depth == 0;
        let too_short = touching & (score > 0) & (length >= self.least_touch) & (length < self.least_contact);
        if (depth > 0) | too_short {
            return None;
        }
        Some(Score::from(score) * Score::from(touching & (length >= self.least_contact)))
    }
}
