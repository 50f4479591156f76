//! Grows one layout box by box, like a crystal from one seed.
//!
//! Annealing a whole layout forms many good patches that are mirrored against each other, and cannot join them. One
//! front that moves through the graph has a single orientation. After each box, only the front is annealed, and only
//! while it misses a contact.

use super::board::Board;
use super::moves::Mover;
use super::plan::{Allowance, Plan};
use super::problem::Problem;
use super::random::Random;
use super::scores::Score;
use super::sets::BoxSet;
use super::tile::Tile;
use super::tuning::Tuning;

/// The front is sound if this many of the latest boxes miss no contact.
const FRONT: usize = 45;
/// A step is at the newest box with the first chance. Otherwise its box has an exponential age: with the second chance
/// of the second mean, since a fault may lie far back, and else of the first.
const AGE_CHANCES: [f64; 2] = [0.2, 0.12];
const MEAN_AGES: [f64; 2] = [27.0, 108.0];
/// One box may get the steps that this many have saved up.
const BURST: f64 = 20.0;
/// Mending pays while the layout is nearly whole. At this missed part it gets half of its steps, and beyond it few.
const HALF_HOPE: f64 = 0.14;
pub(super) const LEAST_HOPE: f64 = 0.02;
/// The missed part is taken as if this many more edges were realized, so that a first miss does not end all hope.
const GRACE: f64 = 30.0;
/// Steps between looks at the front and the clock.
const BATCH: usize = 8;
/// The chains each add this many boxes, and then all go on from the best.
const STAGE: usize = 48;

/// A layout with every box, if there were time and room for that, and the steps that a chain has taken.
///
/// All edges of `problem` have the same score.
pub(super) fn grow_in_order<'a, Set: BoxSet>(
    problem: &'a Problem,
    order: &[usize],
    allowance: Allowance,
    plan: Plan,
    seeds: &mut Random,
) -> (Option<Board<'a, Set>>, u64) {
    let front = |_| {
        let mover = Mover::new(Board::empty(problem), Tuning::GROWTH, seeds.bits());
        Front { mover, possible: 0, credit: 0.0, has_room: true }
    };
    let mut team: Vec<Front<Set>> = (0..plan.chains).map(front).collect();
    let is_finished = (0..order.len()).step_by(STAGE).all(|first| {
        let ages = first..order.len().min(first + STAGE);
        plan.workers
            .for_each(&mut team, |front| front.has_room = ages.clone().all(|age| front.add(order, age, allowance)));
        let goes_on = !plan.budget.expired() && team.iter().all(|front| front.has_room);
        if goes_on {
            team.sort_by_key(|front| std::cmp::Reverse(front.mover.board.score()));
            Board::follow_first(&mut team.iter_mut().map(|front| &mut front.mover.board).collect::<Vec<_>>());
        }
        goes_on
    });
    let steps = team.iter().map(|front| front.mover.steps).max().unwrap_or(0) + order.len() as u64;
    (is_finished.then(|| team.swap_remove(0).mover.board), steps)
}

/// The part of the contacts that `boxes` boxes lack, with edges of the score `possible` between them.
///
/// A compact layout of k boxes has about 3k − 3.5√k contacts at most, so edges beyond those are not missed.
pub(super) fn missed_part(score: Score, possible: Score, boxes: usize, grace: f64) -> f64 {
    let [contacts, edges] = [score, possible].map(|score| score as f64 / Problem::HEAVIEST_SCORE);
    let wanted = edges.min(3.0 * boxes as f64 - 3.5 * (boxes as f64).sqrt());
    ((wanted - contacts) / (wanted + grace).max(1.0)).max(0.0)
}

#[repr(align(128))]
struct Front<'a, Set: BoxSet> {
    mover: Mover<'a, Set>,
    /// The score of all edges between the boxes so far.
    possible: Score,
    /// The part of the allowance that the boxes so far may have spent.
    credit: f64,
    has_room: bool,
}

impl<Set: BoxSet> Front<'_, Set> {
    /// Adds the box of this age and anneals the front. Fails if there is no room.
    fn add(&mut self, order: &[usize], age: usize, allowance: Allowance) -> bool {
        let (mover, newest) = (&mut self.mover, order[age]);
        let centre = if age == 0 { Tile::default() } else { mover.board.tile(order[age - 1]) };
        if !mover.add(newest, centre) {
            return false;
        }
        self.possible += mover.board.earned(newest) + mover.board.missed(newest);

        let missed = missed_part(mover.board.score(), self.possible, age + 1, GRACE);
        let hope = (1.0 / (1.0 + (missed / HALF_HOPE).powi(8))).max(LEAST_HOPE);
        let per_box = hope / (order.len() as f64 + BURST);
        self.credit += per_box * if age == 0 { BURST } else { 1.0 };
        let until = self.credit.min(allowance.spent(mover.steps) + per_box * BURST);

        let front = &order[age.saturating_sub(FRONT)..=age];
        let draw = |random: &mut Random| {
            let mean = MEAN_AGES[usize::from(random.chance(AGE_CHANCES[1]))];
            let back = if random.chance(AGE_CHANCES[0]) { 0.0 } else { -random.unit().ln() * mean };
            order[age - back as usize % (age + 1)]
        };
        while front.iter().any(|&index| mover.board.missed(index) > 0) && allowance.spent(mover.steps) < until {
            for _ in 0..BATCH {
                let subject = mover.focus(draw);
                mover.step_at(subject, Tuning::GROWTH.temperatures[0]);
            }
        }
        true
    }
}
