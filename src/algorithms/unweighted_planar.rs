//! `unweighted-planar` (Theorem 8).

use super::combination::Workers;
use super::{Algorithm, Proposal, max_degree};
use crate::decompose::{classes, divide};
use crate::exact::{Effort, solve_exactly};
use crate::pack::{Piece, pack};
use crate::{Instance, Options, SolveError, verify};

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

/// The largest piece that the exact solver is given.
const LARGEST_PIECE: usize = 10;
/// Far more than almost any piece needs, so that a rare hard one cannot hold up the run.
const CONFLICTS_PER_PIECE: u64 = 200_000;

/// The theorem asks for pieces of r = Δ⁴/ε² boxes, far more than can be solved. So r has a cap, and the guarantee is
/// what this run proves: no layout exceeds the pieces' optima plus the edges between pieces.
///
/// Needs a planar graph with equal profits. O(n log² n) time, and the exact solver on O(n/r) pieces.
fn run(instance: &Instance, options: &Options) -> Result<Proposal, SolveError> {
    let wanted = (instance.max_degree() as f64).powi(4) / options.epsilon.powi(2);
    let r = (wanted.ceil() as usize).clamp(2, LARGEST_PIECE);
    let division = divide(instance, r, &options.budget).ok_or(SolveError::Stopped { algorithm: ALGORITHM.name })?;
    let solved = Workers::new(instance, options)
        .map(0..division.len(), |piece| Ok(solve_piece(instance, &division[piece], options)))?;

    let unsolved = solved.iter().filter(|piece| !piece.is_optimal).count();
    let cut = instance.edges().len() - solved.iter().map(|piece| piece.edges).sum::<usize>();
    let bound = solved
        .iter()
        .fold(cut as f64 * instance.edges().first().map_or(0.0, |edge| edge.profit), |sum, piece| sum + piece.bound);
    let layout = pack(instance, solved.into_iter().map(|piece| piece.boxes).collect());
    let invalid = |fault| SolveError::Invalid { algorithm: ALGORITHM.name, fault };
    let profit = verify(instance, &layout, options.model).map_err(invalid)?.profit;

    let optimal = bound <= profit * (1.0 + 1e-9);
    let guarantee = if optimal { 1.0 } else { bound / profit };
    let mut notes = Vec::new();
    if guarantee > 1.0 + options.epsilon {
        notes.push(format!("pieces of at most {r} boxes cut {cut} edges, so the guarantee is weaker than 1 + ε"));
    }
    if unsolved > 0 {
        notes.push(format!(
            "{unsolved} of {} pieces were not solved exactly, and count with their bounds",
            division.len()
        ));
    }
    let guarantee = Some(guarantee).filter(|ratio| ratio.is_finite());
    Ok(Proposal { guarantee, upper_bound: Some(bound), optimal, notes, ..Proposal::new(layout) })
}

struct SolvedPiece {
    boxes: Piece,
    edges: usize,
    bound: f64,
    is_optimal: bool,
}

fn solve_piece(instance: &Instance, boxes: &[usize], options: &Options) -> SolvedPiece {
    let piece = instance.induced(boxes);
    let effort = Effort { conflicts: CONFLICTS_PER_PIECE, seed: 0, budget: &options.budget };
    // A piece that the budget leaves no time for still keeps its heaviest paths and cycles.
    let start = max_degree::ALGORITHM.propose(&piece, options).ok().map(|proposal| proposal.layout);
    let outcome = solve_exactly(&piece, options.model, start.as_ref(), effort);
    let boxes = boxes.iter().copied().zip(outcome.layout.positions().iter().copied()).collect();
    SolvedPiece { boxes, edges: piece.edges().len(), bound: outcome.upper_bound, is_optimal: outcome.proven }
}
