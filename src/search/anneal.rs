//! Simulated annealing of one part, by chains that regularly all go on from the best of them.

use std::time::Instant;

use super::board::Board;
use super::moves::Mover;
use super::problem::{Problem, Score};
use super::schedule::Plan;
use super::tile::{Tile, Vector};
use crate::Progress;

/// The first and the last temperature, as parts of what a contact is typically worth: in the open, and in a frame,
/// where boxes are harder to move.
const TEMPERATURES: [[f64; 2]; 2] = [[0.5, 0.08], [0.6, 0.1]];
/// How often in one cooling the chains are compared.
const ROUNDS: u32 = 16;
/// Steps between looks at the clock and changes of temperature.
const BATCH: u64 = 64;
/// A cooling lasts at most this many steps times n³. Small instances gain more from starting again.
const COOLING_STEPS: u64 = 50;

pub(super) struct Annealed {
    pub tiles: Vec<Tile>,
    /// The realized edges.
    pub contacts: Vec<(usize, usize)>,
    pub progress: Vec<Progress>,
}

/// Calls `on_gain` with each rise of the best profit, counted from zero.
pub(super) fn anneal(problem: &Problem, start: &[Vector], plan: Plan, on_gain: &dyn Fn(f64)) -> Annealed {
    match problem.box_count() {
        ..=128 => anneal_with::<2>(problem, start, plan, on_gain),
        129..=256 => anneal_with::<4>(problem, start, plan, on_gain),
        _ => anneal_with::<{ Problem::MAX_BOXES / 64 }>(problem, start, plan, on_gain),
    }
}

fn anneal_with<const WORDS: usize>(problem: &Problem, start: &[Vector], plan: Plan, on_gain: &dyn Fn(f64)) -> Annealed {
    let board = Board::<WORDS>::starting_from(problem, start.iter().copied());
    let constructed =
        (problem.is_framed && !plan.budget.expired()).then(|| Mover::construct(problem, plan.seed)).flatten();
    let board = constructed.filter(|constructed| constructed.score() >= board.score()).unwrap_or(board);
    let target = problem.total_score.min((plan.target / problem.profit_per_score).ceil() as Score);
    let mut chains: Vec<Chain<WORDS>> =
        (0..plan.chains as u64).map(|number| Chain::new(board.clone(), plan.seed ^ number << 56)).collect();
    let mut progress: Vec<Progress> = Vec::new();
    let mut record = |chains: &[Chain<WORDS>]| {
        let score = chains.iter().map(|chain| chain.best_score).max().unwrap_or(0);
        let profit = score as f64 * problem.profit_per_score;
        if progress.last().is_none_or(|last| last.profit < profit) {
            on_gain(profit - progress.last().map_or(0.0, |last| last.profit));
            progress.push(Progress { seconds: plan.started.elapsed().as_secs_f64(), profit });
        }
        score >= target || plan.budget.expired()
    };

    let longest_cooling = COOLING_STEPS * (problem.box_count() as u64).pow(3).max(BATCH);
    let mut steps_left = plan.steps.unwrap_or(u64::MAX);
    let mut is_done = record(&chains);
    while !is_done && steps_left > 0 {
        let steps = steps_left / steps_left.div_ceil(longest_cooling);
        steps_left -= steps;
        let seconds = plan.budget.remaining().map_or(f64::INFINITY, |left| left.as_secs_f64());
        let cooling = Cooling { steps, seconds, began: Instant::now(), target, plan };
        for chain in &mut chains {
            chain.steps = 0;
        }
        // Threads are started for each round, which only pays if the rounds are long.
        let rounds = (steps / 2_000).clamp(1, u64::from(ROUNDS));
        for round in 1..=rounds {
            cooling.advance(&mut chains, round as f64 / rounds as f64);
            is_done = record(&chains);
            if is_done {
                break;
            }
            follow_the_best(&mut chains);
        }
    }

    let best = chains.into_iter().max_by_key(|chain| chain.best_score).expect("there is a chain");
    let mut finisher = Mover::new(Board::<WORDS>::starting_from(problem, best.best.iter().map(|tile| tile.low)), 0);
    debug_assert_eq!(finisher.board.score(), best.best_score);
    finisher.lengthen_contacts();
    Annealed { tiles: finisher.board.tiles().to_vec(), contacts: finisher.board.realized_edges(), progress }
}

fn follow_the_best<const WORDS: usize>(chains: &mut [Chain<WORDS>]) {
    chains.sort_by_key(|chain| std::cmp::Reverse(chain.mover.board.score()));
    let (leaders, laggards) = chains.split_at_mut(chains.len().div_ceil(2));
    for (laggard, leader) in laggards.iter_mut().zip(leaders) {
        laggard.mover.board = leader.mover.board.clone();
    }
}

/// Aligned so that chains on different cores share no cache line.
#[repr(align(128))]
struct Chain<'a, const WORDS: usize> {
    mover: Mover<'a, WORDS>,
    /// Steps since the cooling began.
    steps: u64,
    best: Vec<Tile>,
    best_score: Score,
}

impl<'a, const WORDS: usize> Chain<'a, WORDS> {
    fn new(board: Board<'a, WORDS>, seed: u64) -> Self {
        Self { steps: 0, best: board.tiles().to_vec(), best_score: board.score(), mover: Mover::new(board, seed) }
    }
}

/// One descent from hot to cold, which ends with its steps or its time, whichever runs out first.
struct Cooling<'a> {
    steps: u64,
    seconds: f64,
    began: Instant,
    target: Score,
    plan: Plan<'a>,
}

impl Cooling<'_> {
    /// Runs every chain until the part `until` of the cooling is over.
    fn advance<const WORDS: usize>(&self, chains: &mut [Chain<WORDS>], until: f64) {
        let run = |chains: &mut [Chain<WORDS>]| chains.iter_mut().for_each(|chain| self.run(chain, until));
        let mut shares = chains.chunks_mut(chains.len().div_ceil(self.plan.threads));
        std::thread::scope(|scope| {
            let own = shares.next();
            for share in shares {
                scope.spawn(move || run(share));
            }
            own.map(run);
        });
    }

    fn run<const WORDS: usize>(&self, chain: &mut Chain<WORDS>, until: f64) {
        let [hot, cold] = TEMPERATURES[usize::from(chain.mover.board.problem.is_framed)];
        while chain.best_score < self.target && !self.plan.budget.expired() {
            let done = (chain.steps as f64 / self.steps as f64).max(self.began.elapsed().as_secs_f64() / self.seconds);
            if done >= until {
                break;
            }
            let temperature = hot * (cold / hot).powf(done);
            for _ in 0..BATCH {
                chain.mover.step(temperature);
                let board = &chain.mover.board;
                if board.score() > chain.best_score {
                    chain.best_score = board.score();
                    chain.best.copy_from_slice(board.tiles());
                }
            }
            chain.steps += BATCH;
        }
        debug_assert_eq!(chain.mover.board.recount(), Some(chain.mover.board.score()));
    }
}
