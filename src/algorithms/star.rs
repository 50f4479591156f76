//! `star` (Theorem 1), and the covers by star forests that build on it.

use super::Algorithm;
use super::combination::Candidate;
use super::combination::best_of_cover;
use super::gap_based::{GapBased, Run};
use crate::ContactModel;
use crate::SolveError;
use crate::decompose::star_forests::{self, StarForest};
use crate::decompose::{classes, other_end};
use crate::gap::Backend;
use crate::realize::{Axis, Plan, Star};

pub(super) const METHOD: GapBased = GapBased {
    algorithm: Algorithm {
        name: "star",
        summary: "one GAP instance for the sides and corners of each centre",
        source: "Theorem 1",
        input: "star forest",
        default_gap: Some(Backend::Ptas),
        check: classes::star_forest,
        ratio: |terms| Some(terms.gap_ratio),
        run: |instance, options| METHOD.propose(instance, options),
    },
    epsilon_parts: 1.0,
    plan,
};

fn plan(run: &Run) -> Result<Candidate, SolveError> {
    solve_cover(run, &[star_forests::of_star_forest(run.instance)])
}

/// Lemma 1 on star forests that partition the edges: k of them give ratio ka.
pub(super) fn solve_cover(run: &Run, forests: &[StarForest]) -> Result<Candidate, SolveError> {
    assert!(star_forests::is_partition(run.instance, forests), "the guarantee rests on a cover by star forests");
    best_of_cover(run.instance, &run.workers, forests.len(), |part| solve_forest(run, forests[part].clone()))
}

/// Solves each star of the forest on its own.
pub(super) fn solve_forest(run: &Run, mut forest: StarForest) -> Result<Candidate, SolveError> {
    forest.sort_unstable();
    let spokes: Vec<_> = forest.chunk_by(|a, b| a.centre == b.centre).collect();
    let solved = run.workers.map(0..spokes.len(), |number| {
        let centre = spokes[number][0].centre;
        let leaf = |edge: usize| run.leaf(other_end(run.instance.edges()[edge], centre), edge);
        solve_star(run, Star { centre, leaves: spokes[number].iter().map(|spoke| leaf(spoke.edge)).collect() })
    })?;
    let bound = solved.iter().fold(0.0, |sum, (_, bound)| sum + bound);
    Ok(Candidate { plan: Plan::of_stars(solved.into_iter().map(|(star, _)| star).collect()), bound })
}

/// Seats leaves worth 1/a of the star's optimum, and bounds that optimum.
///
/// With point contacts the star is exactly one GAP instance. Proper contacts need room to spare on two opposite
/// sides, so the better of two instances counts.
pub(super) fn solve_star(run: &Run, wish: Star) -> Result<(Star, f64), SolveError> {
    let total = wish.profit();
    if wish.leaves.len() <= Star::CORNERS {
        return Ok((wish, total));
    }
    let budget = &run.options.budget;
    let seat = |shrunk, budget| {
        run.seat(vec![wish.clone()], shrunk, budget).map(|(mut stars, bound)| (stars.remove(0), bound))
    };
    if run.options.model == ContactModel::Point {
        return seat(None, budget);
    }
    // The weaker of the two sets the guarantee, so the first must not use up the time.
    let half = budget.share(0.5);
    let (first, first_bound) = seat(Some(Axis::Horizontal), &half)?;
    if first.leaves.len() == wish.leaves.len() {
        return Ok((first, total));
    }
    let (second, second_bound) = seat(Some(Axis::Vertical), budget)?;
    Ok((if second.profit() > first.profit() { second } else { first }, first_bound.max(second_bound)))
}
