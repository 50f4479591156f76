//! `unweighted-planar` (Theorem 8).

use super::combination::Workers;
use super::{Algorithm, Proposal, max_degree};
use crate::decompose::{classes, divide};
use crate::exact::{Effort, solve_exactly};
use crate::pack::pack;
use crate::{Instance, Layout, Options, SolveError, verify};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    name: "unweighted-planar",
    summary: "divides the graph by planar separators and solves each piece exactly",
    source: "Theorem 8",
    input: "planar graph with equal profits",
    default_gap: None,
    check: |instance| classes::equal_profits(instance).and_then(|()| classes::planar(instance)),
    ratio: |terms| Some(1.0 + terms.epsilon),
    run,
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
    let workers = Workers::new(instance, options);
    let mut best = solve_division(instance, options, &workers, ROUNDS[0], true)?;
    for &round in &ROUNDS[1..] {
        if best.ratio() <= 1.0 + options.epsilon || best.cut == 0 || best.unsolved > 0 {
            break;
        }
        match solve_division(instance, options, &workers, round, false) {
            Ok(next) if next.ratio() < best.ratio() => best = next,
            Ok(_) => {}
            Err(SolveError::Stopped { .. }) => break,
            Err(error) => return Err(error),
        }
    }

    let (ratio, Division { layout, bound, r, cut, unsolved, .. }) = (best.ratio(), best);
    let mut notes = Vec::new();
    if ratio > 1.0 + options.epsilon && cut > 0 {
        let edges = instance.edges().len();
        notes.push(format!("pieces of up to {r} boxes cut {cut} of {edges} edges, so the guarantee is above 1 + ε"));
    }
    if unsolved > 0 {
        notes.push(format!("the exact solver left {unsolved} of the pieces unproven; they count with their bounds"));
    }
    let guarantee = Some(ratio).filter(|ratio| ratio.is_finite());
    Ok(Proposal { guarantee, upper_bound: Some(bound), optimal: ratio == 1.0, notes, ..Proposal::new(layout) })
}

/// The solved pieces of one r-division, packed together.
struct Division {
    r: usize,
    layout: Layout,
    profit: f64,
    bound: f64,
    cut: usize,
    unsolved: usize,
}

impl Division {
    fn ratio(&self) -> f64 {
        if self.bound <= self.profit * (1.0 + 1e-9) { 1.0 } else { self.bound / self.profit }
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
    let solved = workers.map(0..pieces.len(), |number| {
        let piece = instance.induced(&pieces[number]);
        // A piece that the budget leaves no time for still keeps its heaviest paths and cycles.
        let start = max_degree::ALGORITHM.propose(&piece, options).ok().map(|proposal| proposal.layout);
        let effort = Effort { conflicts, seed: 0, budget: &options.budget };
        let outcome = solve_exactly(&piece, options.model, start.as_ref(), effort);
        if outcome.proven || must_finish { Ok((outcome, piece.edges().len())) } else { Err(STOPPED) }
    })?;

    let cut = instance.edges().len() - solved.iter().map(|(_, edges)| edges).sum::<usize>();
    let cut_profit = cut as f64 * instance.edges().first().map_or(0.0, |edge| edge.profit);
    let bound = solved.iter().fold(cut_profit, |sum, (outcome, _)| sum + outcome.upper_bound);
    let unsolved = solved.iter().filter(|(outcome, _)| !outcome.proven).count();
    let drawn = pieces
        .into_iter()
        .zip(&solved)
        .map(|(boxes, (outcome, _))| boxes.into_iter().zip(outcome.layout.positions().iter().copied()).collect());
    let layout = pack(instance, drawn.collect());
    let invalid = |fault| SolveError::Invalid { algorithm: ALGORITHM.name, fault };
    let profit = verify(instance, &layout, options.model).map_err(invalid)?.profit;
    Ok(Division { r, layout, profit, bound, cut, unsolved })
}
