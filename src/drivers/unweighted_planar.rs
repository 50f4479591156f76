//! `unweighted-planar` (Theorem 8).

use std::cmp::max_by_key;

use super::proof::{Effort, solve_exactly};
use crate::basics::progress::Monitor;
use crate::basics::rounding::{div_up, mul_up};
use crate::basics::workers::Workers;
use crate::contract::entry::{Algorithm, Chance, Procedure, exponential};
use crate::contract::input_class::InputClass;
use crate::contract::proposal::Proposal;
use crate::drawing::pack::pack;
use crate::graphs::decompose::divide;
use crate::solvers::theorems::combination::workers_for;
use crate::solvers::theorems::max_degree;
use crate::{Instance, Layout, Options, SolveError, verify};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "unweighted-planar",
    summary: "divides the graph by planar separators and solves each piece exactly",
    source: "Theorem 8",
    input: InputClass::UnweightedPlanar,
    gap: None,
    ratio: |terms| Some(1.0 + terms.epsilon),
    chance: Chance::Nothing,
    cost: exponential,
    procedure: Procedure::Construct(run),
};

/// The values of r to try in turn, and the conflicts that the exact solver may spend on one piece. The first has far
/// more than it needs, and the others are only taken where they come cheap.
const ROUNDS: [(usize, u64); 6] = [(10, 200_000), (14, 2000), (20, 2000), (28, 2000), (40, 2000), (56, 2000)];
const STOPPED: SolveError = SolveError::Stopped { algorithm: ALGORITHM.name };

/// The theorem asks for pieces of r = Θ(Δ⁴/ε²) boxes, far more than can be solved. So r grows until the layout is
/// within 1 + ε or a piece is too hard, and the guarantee is what the run proves: no layout exceeds the pieces'
/// optima plus the edges between pieces.
///
/// Needs a planar graph with equal profits. O(n log² n) time, and the exact solver on O(n) pieces of bounded size.
fn run(instance: &Instance, options: &Options) -> Result<Proposal, SolveError> {
    let workers = workers_for(instance, options);
    let profit_each = instance.edges().first().map_or(0.0, |edge| edge.profit);
    let mut best = solve_division(instance, options, &workers, ROUNDS[0], true)?;
    for &round in &ROUNDS[1..] {
        options.monitor.post_profit(best.realized as f64 * profit_each);
        if best.ratio() <= 1.0 + options.epsilon || best.cut == 0 || best.unsolved > 0 {
            break;
        }
        match solve_division(instance, options, &workers, round, false) {
            // The bound of either division holds for the layout of the other.
            Ok(next) => {
                let most = best.most.min(next.most);
                best = Division { most, ..max_by_key(best, next, |division| division.realized) };
            }
            Err(SolveError::Stopped { .. }) => break,
            Err(error) => return Err(error),
        }
    }

    let (ratio, Division { layout, most, r, cut, unsolved, .. }) = (best.ratio(), best);
    let mut notes = Vec::new();
    if ratio > 1.0 + options.epsilon && cut > 0 {
        let edges = instance.edges().len();
        notes.push(format!("pieces of up to {r} boxes cut {cut} of {edges} edges, so the guarantee is above 1 + ε"));
    }
    if unsolved > 0 {
        notes.push(format!("the exact solver left {unsolved} of the pieces unproven; they count with their bounds"));
    }
    let bound = mul_up(most as f64, profit_each);
    let guarantee = Some(ratio).filter(|ratio| ratio.is_finite());
    Ok(Proposal { guarantee, upper_bound: Some(bound), optimal: ratio == 1.0, notes, ..Proposal::new(layout) })
}

/// The solved pieces of one r-division, packed together.
struct Division {
    r: usize,
    layout: Layout,
    /// The edges that it realizes, and the most that any layout does. Counts need no rounding.
    realized: usize,
    most: usize,
    cut: usize,
    unsolved: usize,
}

impl Division {
    fn ratio(&self) -> f64 {
        if self.most <= self.realized { 1.0 } else { div_up(self.most as f64, self.realized as f64) }
    }
}

/// Stops at the first piece that it cannot solve, unless it `must_finish`.
fn solve_division(
    instance: &Instance,
    options: &Options,
    workers: &Workers,
    (r, conflicts): (usize, u64),
    must_finish: bool,
) -> Result<Division, SolveError> {
    let pieces = divide(instance, r, &options.budget).ok_or(STOPPED)?;
    let solved = workers.try_map(0..pieces.len(), |number| {
        let piece = instance.induced(&pieces[number]).with_profits(|_| 1.0);
        // A piece that the budget leaves no time for still keeps its heaviest paths and cycles.
        let start =
            max_degree::ALGORITHM.construct(&piece, options).and_then(Result::ok).map(|proposal| proposal.layout);
        let effort = Effort { conflicts, seed: 0, budget: &options.budget, monitor: &Monitor::default(), threads: 1 };
        let outcome = solve_exactly(&piece, options.model, start.as_ref(), effort);
        if outcome.proven || must_finish { Ok((outcome, piece.edges().len())) } else { Err(STOPPED) }
    })?;

    let cut = instance.edges().len() - solved.iter().map(|(_, edges)| edges).sum::<usize>();
    let most = cut + solved.iter().map(|(outcome, _)| outcome.upper_bound as usize).sum::<usize>();
    let unsolved = solved.iter().filter(|(outcome, _)| !outcome.proven).count();
    let drawn = pieces
        .into_iter()
        .zip(&solved)
        .map(|(boxes, (outcome, _))| boxes.into_iter().zip(outcome.layout.positions().iter().copied()).collect());
    let layout = pack(instance, drawn.collect());
    let invalid = |fault| SolveError::Invalid { algorithm: ALGORITHM.name, fault };
    let realized = verify(instance, &layout, options.model).map_err(invalid)?.edges.len();
    Ok(Division { r, layout, realized, most, cut, unsolved })
}
