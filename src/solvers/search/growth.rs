//! A start for sparse graphs, grown box by box like a crystal from one seed.
//!
//! Annealing a whole layout forms many good patches that are mirrored against each other, and cannot join them. One
//! front that moves through the graph has a single orientation. After each box, only the front is annealed, and only
//! while it misses a contact. Profits are ignored, since a light edge says as much about a box's place as a heavy one.

use std::collections::BinaryHeap;

use super::board::Board;
use super::moves::Mover;
use super::plan::{Allowance, Plan, in_parallel};
use super::problem::{Problem, Score};
use super::random::Random;
use super::tile::{Tile, Vector};
use super::tuning::Tuning;

/// Waiting for this many boxes counts as much as one placed neighbour, which keeps the front short.
const PATIENCE: i64 = 100;
/// The front is sound if this many of the latest boxes miss no contact.
const FRONT: usize = 30;
/// A step is at the newest box with this chance, and otherwise at one whose age is exponential with this mean.
const NEWEST_CHANCE: f64 = 0.2;
const MEAN_AGE: f64 = 15.0;
/// An attempt saves up at most this many steps for each box, and may spend this many boxes' steps on one.
const MOST_STEPS_PER_BOX: u64 = 600;
const BURST: f64 = 10.0;
/// Steps between looks at the front and the clock.
const BATCH: usize = 8;
/// An attempt is given up once it misses this many edges and this part of those between its boxes.
const TOLERATED_MISSES: f64 = 4.0;
const TOLERATED_PART: f64 = 0.08;
/// The graph is taken to be far from realizable when this many attempts have been given up and none finished.
const MOST_FAILURES: usize = 4;

/// The outcome of `grow`.
pub(super) struct Grown {
    /// The layout with the most contacts and the number of edges that it misses, if an attempt was finished.
    pub best: Option<(Vec<Tile>, usize)>,
    /// The steps that a chain has taken.
    pub steps: u64,
}

/// Grows layouts until one realizes every edge or the `part` of the plan is spent. The problem's kept boxes begin at
/// `corners`.
pub(super) fn grow<const WORDS: usize>(problem: &Problem, corners: &[Vector], plan: Plan, part: f64) -> Grown {
    let problem = &problem.unweighted();
    let mut start = Board::<WORDS>::empty(problem);
    let mut grown = Grown { best: None, steps: 0 };
    for (index, &corner) in corners.iter().enumerate().take(problem.kept) {
        if !start.try_put(index, Tile::at(corner, problem.sizes[index])) {
            return grown;
        }
        start.keep_added(index);
    }
    let (whole, mut seeds, mut attempts) = (plan.allowance(part), Random::new(plan.seed), 0);
    while !plan.budget.expired() && grown.best.as_ref().map_or(attempts < MOST_FAILURES, |&(_, missed)| missed > 0) {
        // A later attempt is only worth beginning if a fair part of the allowance is left for it.
        let left = 1.0 - whole.spent(grown.steps);
        if attempts > 0 && left < 0.25 {
            break;
        }
        let most_steps = MOST_STEPS_PER_BOX * (problem.box_count() - problem.kept) as u64;
        let allowance = whole.rest(grown.steps).at_most(most_steps);
        let attempt = |_| {
            let mover = Mover::new(start.clone(), Tuning::GROWTH, seeds.bits());
            Attempt { mover, order: growth_order(problem, seeds.below(problem.box_count())), is_finished: false }
        };
        let mut round: Vec<Attempt<WORDS>> = (0..plan.chains).map(attempt).collect();
        in_parallel(&mut round, plan.threads, |attempt| attempt.is_finished = attempt.run(allowance, plan));
        attempts += round.len();
        grown.steps += round.iter().map(|attempt| attempt.mover.steps).max().unwrap_or(0) + problem.box_count() as u64;
        for Attempt { mover, .. } in round.iter().filter(|attempt| attempt.is_finished) {
            let missed = ((problem.total_score - mover.board.score()) / Problem::UNIT_SCORE) as usize;
            if grown.best.as_ref().is_none_or(|&(_, fewest)| missed < fewest) {
                grown.best = Some((mover.board.tiles().to_vec(), missed));
            }
        }
    }
    grown
}

#[repr(align(128))]
struct Attempt<'a, const WORDS: usize> {
    mover: Mover<'a, WORDS>,
    order: Vec<usize>,
    is_finished: bool,
}

impl<const WORDS: usize> Attempt<'_, WORDS> {
    /// Adds the boxes in order, and says whether it got to the end.
    fn run(&mut self, allowance: Allowance, plan: Plan) -> bool {
        let Self { mover, order, .. } = self;
        let per_box = 1.0 / (order.len() as f64 + BURST);
        let (mut possible, score_at_start): (Score, Score) = (0, mover.board.score());
        for (age, &newest) in order.iter().enumerate() {
            if plan.budget.expired() || !mover.add(newest, mover.board.tile(order[age.saturating_sub(1)])) {
                return false;
            }
            possible += mover.board.earned(newest) + mover.board.missed(newest);
            let front = &order[age.saturating_sub(FRONT)..=age];
            let until = (per_box * (age as f64 + BURST)).min(allowance.spent(mover.steps) + per_box * BURST);
            while front.iter().any(|&index| mover.board.missed(index) > 0) && allowance.spent(mover.steps) < until {
                for _ in 0..BATCH {
                    let subject = mover.focus(|random| {
                        let back = if random.chance(NEWEST_CHANCE) { 0.0 } else { -random.unit().ln() * MEAN_AGE };
                        order[age - back as usize % (age + 1)]
                    });
                    mover.step_at(subject, Tuning::GROWTH.temperatures[0]);
                }
            }
            let missed = (possible + score_at_start - mover.board.score()) as f64;
            if missed > TOLERATED_MISSES * Problem::UNIT_SCORE as f64 + TOLERATED_PART * possible as f64 {
                return false;
            }
        }
        true
    }
}

/// The boxes that are not kept, by maximum cardinality search: next is the one with the most neighbours before it,
/// which closes triangles, or in a grid four-cycles. Without kept boxes, it begins at the box farthest from `origin`,
/// since a front that starts at the rim never has to meet itself.
fn growth_order(problem: &Problem, origin: usize) -> Vec<usize> {
    let n = problem.box_count();
    let mut priority: Vec<Option<i64>> = vec![None; n];
    let mut is_ordered = vec![false; n];
    let mut order = Vec::with_capacity(n);
    let mut waiting: BinaryHeap<(i64, usize)> = (0..problem.kept).map(|index| (i64::MAX, index)).collect();
    for root in std::iter::once(farthest(problem, origin)).chain(0..n) {
        waiting.push((i64::MIN, root));
        while let Some((_, next)) = waiting.pop() {
            if std::mem::replace(&mut is_ordered[next], true) {
                continue;
            }
            order.extend((next >= problem.kept).then_some(next));
            for edge in problem.neighbours[next].iter().filter(|edge| !is_ordered[edge.other]) {
                let priority = priority[edge.other].get_or_insert(-(order.len() as i64));
                *priority += PATIENCE;
                waiting.push((*priority, edge.other));
            }
        }
    }
    order
}

/// The last box of a breadth-first search from `origin`.
fn farthest(problem: &Problem, origin: usize) -> usize {
    let mut is_seen = vec![false; problem.box_count()];
    is_seen[origin] = true;
    let (mut queue, mut visited) = (vec![origin], 0);
    while let Some(&index) = queue.get(visited) {
        visited += 1;
        let others = problem.neighbours[index].iter().map(|edge| edge.other);
        queue.extend(others.filter(|&other| !std::mem::replace(&mut is_seen[other], true)));
    }
    queue[visited - 1]
}
