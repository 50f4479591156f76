//! The search of one part: a start that suits its kind of graph, coolings, and last the lengthening of contacts.

use super::board::Board;
use super::cooling::{Chain, Cooling};
use super::growth::grow;
use super::moves::Mover;
use super::plan::Plan;
use super::problem::{Problem, Score};
use super::tile::{Axis, Tile, Vector};
use super::tuning::{Kind, Tuning};
use crate::Progress;
use crate::basics::adjacency::Graph;

/// A cooling lasts at most this many steps times n³. Small instances gain more from starting again.
const COOLING_STEPS: u64 = 50;
/// A sparse graph of this many boxes or more is first grown, with up to this part of the work.
const GROWN_FROM: usize = 24;
const GROWTH_PART: f64 = 0.5;
/// The part of the work in which crowded hubs lie apart and only trade leaves.
const ASSIGNMENT_PART: f64 = 0.35;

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
        257..=512 => anneal_with::<8>(problem, start, plan, on_gain),
        _ => anneal_with::<{ Problem::MOST_WORDS }>(problem, start, plan, on_gain),
    }
}

fn anneal_with<'a, const WORDS: usize>(
    problem: &'a Problem,
    start: &[Vector],
    mut plan: Plan,
    on_gain: &dyn Fn(f64),
) -> Annealed {
    let target = problem.total_score.min((plan.target / problem.profit_per_score).ceil() as Score);
    let mut board = Board::<WORDS>::starting_from(problem, start.iter().copied());
    let is_open = !problem.is_framed && problem.kept == 0 && board.score() < target && !plan.budget.expired();
    let (kind, n) = (Kind::of(problem), problem.box_count());
    let mut rival = None;
    if problem.is_framed && !plan.budget.expired() {
        rival = Mover::construct(problem, plan.seed);
    } else if is_open && kind == Kind::Crowded {
        rival = with_hubs_apart(&board);
    } else if is_open && kind == Kind::Sparse && n >= GROWN_FROM {
        let grown = grow::<WORDS>(problem, &[], plan, GROWTH_PART);
        plan = plan.after(grown.steps);
        rival = grown.best.map(|(tiles, _)| Board::starting_from(problem, tiles.iter().map(|tile| tile.low)));
    }
    board = rival.filter(|rival| rival.score() >= board.score()).unwrap_or(board);

    let mut chains: Vec<Chain<WORDS>> =
        (0..plan.chains as u64).map(|number| Chain::new(board.clone(), plan.seed ^ number << 56)).collect();
    let mut progress: Vec<Progress> = Vec::new();
    let (started, budget) = (plan.started, plan.budget);
    let mut record = |chains: &[Chain<'a, WORDS>]| {
        let score = chains.iter().map(|chain| chain.best_score).max().unwrap_or(0);
        let profit = score as f64 * problem.profit_per_score;
        if progress.last().is_none_or(|last| last.profit < profit) {
            on_gain(profit - progress.last().map_or(0.0, |last| last.profit));
            progress.push(Progress { seconds: started.elapsed().as_secs_f64(), profit });
        }
        score >= target || budget.expired()
    };

    let longest_cooling = COOLING_STEPS * (n as u64).pow(3).max(64);
    let mut is_done = record(&chains);
    if !is_done && is_open && kind == Kind::Crowded {
        let allowance = plan.allowance(ASSIGNMENT_PART).at_most(longest_cooling);
        is_done = Cooling { tuning: Tuning::ASSIGNMENT, allowance, target, plan }.run(&mut chains, &mut record);
        plan = plan.after(allowance.steps);
    }
    while !is_done && plan.steps != Some(0) {
        let steps = plan.steps.map_or(longest_cooling, |left| left / left.div_ceil(longest_cooling));
        let allowance = plan.allowance(1.0).at_most(steps);
        is_done = Cooling { tuning: Tuning::of(problem), allowance, target, plan }.run(&mut chains, &mut record);
        plan = plan.after(steps);
    }

    let Chain { mut mover, best, best_score } =
        chains.into_iter().max_by_key(|chain| chain.best_score).expect("there is a chain");
    mover.board.adopt(&best);
    debug_assert_eq!(mover.board.score(), best_score);
    mover.lengthen_contacts();
    Annealed { tiles: mover.board.tiles().to_vec(), contacts: mover.board.realized_edges(), progress }
}

/// The same contacts, with each island that has a hub moved to where all its sides have room for any leaf.
fn with_hubs_apart<'a, const WORDS: usize>(board: &Board<'a, WORDS>) -> Option<Board<'a, WORDS>> {
    let problem = board.problem;
    let mut tiles = board.tiles().to_vec();
    let mut corner = tiles.iter().copied().reduce(Tile::union)?.high;
    let margin = Axis::BOTH.map(|axis| problem.hubs.iter().map(|&hub| problem.largest_neighbour[hub][axis]).max());
    let margin = [margin[Axis::X]?, margin[Axis::Y]?];
    let mut islands = Graph::new(tiles.len(), board.realized_edges().into_iter()).components();
    islands.retain(|island| island.iter().any(|&index| board.hubs().contains(index)));
    // Along a diagonal, where the spatial index tells the islands apart on both axes.
    for island in islands {
        let room = island.iter().map(|&index| tiles[index]).reduce(Tile::union)?.grown(margin);
        for axis in Axis::BOTH {
            let end = corner[axis].checked_add(room.size()[axis]).filter(|&end| end < problem.frame.high[axis])?;
            for &index in &island {
                tiles[index] = tiles[index].shifted(axis, corner[axis] - room.low[axis]);
            }
            corner[axis] = end;
        }
    }
    Some(Board::starting_from(problem, tiles.iter().map(|tile| tile.low)))
}
