//! One descent from hot to cold, by chains that regularly all go on from the best of them.

use super::board::Board;
use super::history::History;
use super::moves::Mover;
use super::plan::{Allowance, Plan, in_parallel};
use super::problem::Score;
use super::tile::Tile;
use super::tuning::Tuning;

/// How often in one cooling the chains are compared.
const ROUNDS: u64 = 16;
/// Threads are started for each round, which only pays if it has this many steps.
const SHORTEST_ROUND: u64 = 2_000;
/// Steps between looks at the clock and changes of temperature.
const BATCH: u64 = 64;
/// From this many boxes on, chains work in pairs on one layout, and merge their steps after this many each.
const PAIRED_FROM: usize = 400;
const STEPS_BETWEEN_MERGES: u64 = 512;

/// Aligned so that chains on different cores share no cache line.
#[repr(align(128))]
pub(super) struct Chain<'a, const WORDS: usize> {
    pub mover: Mover<'a, WORDS>,
    pub best: Vec<Tile>,
    pub best_score: Score,
}

impl<'a, const WORDS: usize> Chain<'a, WORDS> {
    pub fn new(board: Board<'a, WORDS>, seed: u64) -> Self {
        let tuning = Tuning::of(board.problem);
        Self { best: board.tiles().to_vec(), best_score: board.score(), mover: Mover::new(board, tuning, seed) }
    }

    #[inline]
    pub fn note_best(&mut self) {
        let board = &self.mover.board;
        if board.score() > self.best_score {
            self.best_score = board.score();
            self.best.copy_from_slice(board.tiles());
        }
    }
}

pub(super) struct Cooling<'a> {
    pub tuning: Tuning,
    pub allowance: Allowance,
    /// A score at which to stop.
    pub target: Score,
    pub plan: Plan<'a>,
}

impl Cooling<'_> {
    /// Cools the chains. `is_done` sees them after each round, and may end the cooling, which is then returned.
    pub fn run<'a, const WORDS: usize>(
        &self,
        chains: &mut [Chain<'a, WORDS>],
        is_done: &mut dyn FnMut(&[Chain<'a, WORDS>]) -> bool,
    ) -> bool {
        for chain in chains.iter_mut() {
            (chain.mover.tuning, chain.mover.steps) = (self.tuning, 0);
        }
        let team_size = if chains[0].best.len() >= PAIRED_FROM { 2 } else { 1 };
        let rounds = (self.allowance.steps / SHORTEST_ROUND).clamp(1, ROUNDS);
        for round in 1..=rounds {
            let until = round as f64 / rounds as f64;
            let mut teams: Vec<_> = chains.chunks_mut(team_size).collect();
            in_parallel(&mut teams, self.plan.threads, |team| match team {
                [_, _] => self.advance_pair(team, until),
                _ => _ = self.advance(&mut team[0], until, u64::MAX),
            });
            follow_the_best(&mut teams);
            if is_done(chains) {
                return true;
            }
        }
        false
    }

    /// Both chains go on from the same layout for a short while, and then the first repeats the second's steps.
    fn advance_pair<const WORDS: usize>(&self, pair: &mut [Chain<WORDS>], until: f64) {
        pair[1].mover.history = Some(History::default());
        // An advance by no steps only asks whether there is more to do.
        while self.advance(&mut pair[0], until, 0) {
            let stop = pair[0].mover.steps + STEPS_BETWEEN_MERGES;
            in_parallel(pair, self.plan.threads, |chain| _ = self.advance(chain, until, stop));
            let [first, second] = pair else { unreachable!("a pair has two chains") };
            second.mover.history.iter_mut().for_each(|history| history.replay(&mut first.mover.board));
            first.note_best();
            second.mover.board.adopt(first.mover.board.tiles());
        }
        pair[1].mover.history = None;
    }

    /// Runs a chain until the part `until` of the cooling is over. Says whether its step number `stop` came first.
    fn advance<const WORDS: usize>(&self, chain: &mut Chain<WORDS>, until: f64, stop: u64) -> bool {
        let [hot, cold] = self.tuning.temperatures;
        while chain.best_score < self.target && !self.plan.budget.expired() {
            let spent = self.allowance.spent(chain.mover.steps);
            if spent >= until {
                break;
            }
            if chain.mover.steps >= stop {
                return true;
            }
            let (temperature, end) = (hot * (cold / hot).powf(spent), chain.mover.steps + BATCH);
            while chain.mover.steps < end {
                chain.mover.step(temperature);
                chain.note_best();
            }
        }
        debug_assert_eq!(chain.mover.board.recount(), Some(chain.mover.board.score()));
        false
    }
}

/// The worse half of the teams goes on from the better half.
fn follow_the_best<const WORDS: usize>(teams: &mut [&mut [Chain<WORDS>]]) {
    teams.sort_by_key(|team| std::cmp::Reverse(team[0].mover.board.score()));
    let (leaders, laggards) = teams.split_at_mut(teams.len().div_ceil(2));
    for (laggard, leader) in laggards.iter_mut().zip(leaders) {
        for chain in laggard.iter_mut() {
            chain.mover.board.adopt(leader[0].mover.board.tiles());
        }
    }
}
