//! An instance in the form that the moves read.

use std::cmp::Reverse;

use super::scores::{Neighbour, Score, ScoreTable};
use super::sets::{BoxSet, Mask};
use super::tether::{Homes, Tether};
use super::tile::{Axis, Tile, Vector, point_vector, size_vector};
use crate::graphs::hubs::Hubs;
use crate::graphs::prospects::{HeavyEdges, likely_contacts, stakes};
use crate::{ContactModel, Edge, Instance, Length, Point, Rect, Size, Space};

/// Triangles are sought among this many of a box's heaviest edges.
const TRIANGLE_EDGES: usize = 8;

/// What a layout has to respect, beyond not overlapping.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rules {
    pub model: ContactModel,
    pub min_contact: Length,
    /// The size of a frame at the origin.
    pub frame: Option<Size>,
}

/// Obstacles are further boxes, which have no edges and are fixed.
pub(super) struct Problem {
    pub sizes: Vec<Vector>,
    /// For each box, its edges from the heaviest down.
    pub neighbours: Vec<Vec<Neighbour>>,
    pub scores: ScoreTable,
    /// For each box, what one of its contacts is typically worth.
    pub typical_scores: Vec<f64>,
    /// For each box, what one of its contacts is likely to earn, given that other boxes want the same seats.
    pub stakes: Vec<f64>,
    pub hubs: Mask,
    /// The hubs and their leaves.
    pub at_hubs: Mask,
    /// The part of all profit that is on edges between a hub and a leaf.
    pub crowding: f64,
    /// The edges for each box, apart from negligible ones.
    pub density: f64,
    /// The part of the likely contacts that form a triangle with two heavy edges.
    pub triangle_part: f64,
    /// For each box, the greatest width and height among its neighbours.
    pub largest_neighbour: Vec<Vector>,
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
    pub rules: Rules,
    pub frame: Tile,
    /// The part of the room that the boxes cover.
    pub fill: f64,
    /// The boxes that never move, with their tiles.
    pub fixed: Vec<(usize, Tile)>,
    pub is_fixed: Mask,
    tether: Option<Tether>,
}

impl Problem {
    pub const HEAVIEST_SCORE: f64 = (1 << 28) as f64;

    /// The problem for boards that use `Set`.
    pub fn new<Set: BoxSet>(instance: &Instance, rules: Rules) -> Self {
        let (n, space) = (instance.box_count(), instance.space());
        let count = n + space.obstacles.len();
        let heaviest = instance.heaviest_profit().max(f64::MIN_POSITIVE);
        let edges_of = |index: usize| {
            let score =
                |edge: usize| (instance.edges()[edge].profit / heaviest * Self::HEAVIEST_SCORE).round() as Score;
            let ends = instance.graph().neighbours(index).iter();
            let mut edges: Vec<Neighbour> =
                ends.map(|next| Neighbour { other: next.vertex(), score: score(next.edge()).max(1) }).collect();
            edges.sort_unstable_by_key(|edge| (Reverse(edge.score), edge.other));
            edges
        };
        let mut neighbours: Vec<Vec<Neighbour>> = (0..n).map(edges_of).collect();
        neighbours.resize(count, Vec::new());
        let typical_score = |list: &Vec<Neighbour>| {
            let floor = list.first().map_or(0.0, |edge| edge.score as f64 * HeavyEdges::NEGLIGIBLE);
            let top = &list[..list.iter().take(4).filter(|edge| edge.score as f64 >= floor).count()];
            top.iter().map(|edge| edge.score as f64).sum::<f64>() / top.len().max(1) as f64
        };
        let obstacles = space.obstacles.iter().map(|obstacle| obstacle.size());
        let sizes: Vec<Vector> = instance.sizes().iter().copied().chain(obstacles).map(size_vector).collect();
        let largest = |list: &Vec<Neighbour>| {
            Axis::BOTH.map(|axis| list.iter().map(|edge| sizes[edge.other][axis]).max().unwrap_or(0))
        };
        let heavy = HeavyEdges::new(instance);
        let mut hubs = Hubs::new(instance, &heavy);
        hubs.is_hub.resize(count, false);
        let likely = likely_contacts(instance);
        let stakes: Vec<f64> =
            stakes(instance, &likely).iter().map(|stake| stake / heaviest * Self::HEAVIEST_SCORE).collect();
        let mut at_hubs = vec![false; count];
        for edge in hubs.spokes.iter().map(|&edge| instance.edges()[edge]) {
            (at_hubs[edge.source], at_hubs[edge.target]) = (true, true);
        }

        let scores = ScoreTable::new::<Set>(&neighbours);
        let grid = instance.size_grid().ticks();
        let fine_step = 10_i64.pow((grid / n.max(1) as i64).max(1).ilog10());
        let hairline = if rules.model == ContactModel::Proper { fine_step } else { 0 };
        let fixed: Vec<(usize, Tile)> =
            space.pins.keys().copied().chain(n..).zip(instance.fixed_rects().map(Tile::of)).collect();
        let mut is_fixed = Mask::new(count);
        fixed.iter().for_each(|&(index, _)| is_fixed.toggle(index));
        let frame = rules.frame.map_or(Space::default().bounds(), |size| Rect::at(Point::default(), size));
        let box_area: f64 = instance.sizes().iter().map(|size| size.area()).sum();
        let has_minimum = rules.min_contact > Length::ZERO;
        Self {
            triangle_part: triangle_part::<Set>(instance, &likely, &neighbours, &scores),
            scores,
            typical_scores: neighbours.iter().map(typical_score).collect(),
            stakes,
            hubs: Mask::of(&hubs.is_hub),
            at_hubs: Mask::of(&at_hubs),
            crowding: hubs.crowding(instance, &likely),
            density: heavy.above(HeavyEdges::NEGLIGIBLE).count() as f64 / n.max(1) as f64,
            largest_neighbour: neighbours.iter().map(largest).collect(),
            total_score: neighbours.iter().flatten().map(|edge| edge.score).sum::<Score>() / 2,
            sizes,
            neighbours,
            profit_per_score: heaviest / Self::HEAVIEST_SCORE,
            least_contact: if has_minimum {
                rules.min_contact.min(Instance::MAX_SIDE + Length::SIZE_STEP).ticks()
            } else {
                hairline
            },
            least_touch: if has_minimum { hairline.min(1) } else { hairline },
            grid,
            fine_step,
            rules,
            frame: Tile::of(frame),
            fill: if space.is_free() { box_area / frame.size().area() } else { instance.fill() },
            fixed,
            is_fixed,
            tether: None,
        }
    }

    /// The same problem with a cost for lying away from `homes`. At a stability of 1, boxes that `start` there stay.
    pub fn tethered(mut self, instance: &Instance, homes: Homes, start: &[Vector]) -> Self {
        // A box's stake is a third of what its contacts are likely to earn, and each contact has two boxes.
        self.tether = Tether::new(instance, homes, 1.5 * self.stakes.iter().sum::<f64>());
        for (index, &corner) in start.iter().enumerate().filter(|_| homes.stability == 1.0) {
            if homes.corners[index].map(point_vector) == Some(corner) && !self.is_fixed.contains(index) {
                self.is_fixed.toggle(index);
                self.fixed.push((index, Tile::at(corner, self.sizes[index])));
            }
        }
        self
    }

    /// What it costs that a box lies on `tile`.
    #[inline(always)]
    pub fn cost(&self, index: usize, tile: Tile) -> Score {
        self.tether.as_ref().map_or(0, |tether| tether.cost(index, tile))
    }

    /// Where that costs nothing, if it does elsewhere.
    #[inline(always)]
    pub fn home(&self, index: usize) -> Option<Tile> {
        Some(Tile::at(point_vector(self.tether.as_ref()?.home(index)?), self.sizes[index]))
    }

    /// Whether it matters where boxes lie, and not only how they lie to each other.
    pub fn is_in_place(&self) -> bool {
        self.is_framed() || !self.fixed.is_empty() || self.tether.is_some()
    }

    pub fn box_count(&self) -> usize {
        self.sizes.len()
    }

    pub fn is_framed(&self) -> bool {
        self.rules.frame.is_some()
    }

    /// Rounds towards zero to the fine step, which keeps coordinates short in print.
    pub fn rounded(&self, length: i64) -> i64 {
        length / self.fine_step * self.fine_step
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

fn triangle_part<Set: BoxSet>(
    instance: &Instance,
    likely: &[usize],
    neighbours: &[Vec<Neighbour>],
    scores: &ScoreTable,
) -> f64 {
    let is_in_triangle = |&&edge: &&usize| {
        let Edge { source, target, .. } = instance.edges()[edge];
        let least = (HeavyEdges::NEGLIGIBLE * f64::from(scores.of::<Set>(source).to(target))) as Score;
        [(source, target), (target, source)].into_iter().any(|(from, to)| {
            let mut sides = neighbours[from].iter().take(TRIANGLE_EDGES);
            sides.any(|side| side.score.min(scores.of::<Set>(to).to(side.other).into()) > least)
        })
    };
    likely.iter().filter(is_in_triangle).count() as f64 / likely.len().max(1) as f64
}
