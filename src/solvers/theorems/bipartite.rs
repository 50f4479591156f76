//! `bipartite` (Theorem 2).

use petgraph::unionfind::UnionFind;

use super::combination::Candidate;
use super::gap_based::{self, Run};
use crate::contract::entry::{Algorithm, Chance, GapUse, Procedure, RatioTerms, near_linear};
use crate::contract::input_class::InputClass;
use crate::drawing::realize::Plan;
use crate::gap::Backend;
use crate::graphs::decompose::SpanningForest;
use crate::{ContactModel, SolveError};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "bipartite",
    summary: "the better of two GAP instances, with the centres on either side",
    source: "Theorem 2",
    input: InputClass::Bipartite,
    gap: Some(GapUse {
        default: Backend::Fgms,
        epsilon_parts: 1.0,
        problems: |instance, options| gap_based::problems(&ALGORITHM, plan, instance, options),
    }),
    ratio: |terms| Some(ratio(terms)),
    chance: Chance::Nothing,
    cost: near_linear,
    procedure: Procedure::Construct(|instance, options| gap_based::propose(&ALGORITHM, plan, instance, options)),
};

/// An optimum splits into four star forests, or six with point contacts. Making contacts proper keeps 3/4.
pub(super) fn ratio(terms: RatioTerms) -> f64 {
    match terms.model {
        ContactModel::Proper => 16.0 * terms.gap_ratio / 3.0,
        ContactModel::Point => 6.0 * terms.gap_ratio,
    }
}

/// Needs a bipartite graph. Two GAP calls with O(m) offers.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    solve_cut(run, &SpanningForest::new(run.instance.graph()).parities())
}

/// Solves the bipartite graph of the edges whose ends differ in `side`.
///
/// Each of its components may call either side the first, so each keeps the better of the two answers.
pub(super) fn solve_cut(run: &Run, side: &[bool]) -> Result<Candidate, SolveError> {
    let answers = run.workers.try_map(0..2, |part| -> Result<_, SolveError> {
        let centres = (0..side.len()).filter(|&vertex| side[vertex] == (part == 1));
        let stars = centres.map(|centre| run.full_star(centre, |leaf| side[leaf] != side[centre]));
        let (stars, _) =
            run.assign_leaves(stars.filter(|star| !star.leaves.is_empty()).collect(), None, &run.options.budget)?;
        Ok(stars.into_iter().map(|star| run.fit_to_model(star)).collect::<Vec<_>>())
    })?;

    let mut components = UnionFind::<u32>::new(side.len());
    for edge in run.instance.edges().iter().filter(|edge| side[edge.source] != side[edge.target]) {
        components.union(edge.source as u32, edge.target as u32);
    }
    let component = components.into_labeling();
    let mut profits = vec![[0.0; 2]; side.len()];
    for star in answers.iter().flatten() {
        profits[component[star.centre] as usize][usize::from(side[star.centre])] += star.profit();
    }
    let is_better = |centre: usize| {
        let [first, second] = profits[component[centre] as usize];
        side[centre] == (second > first)
    };
    Ok(Plan::of_stars(answers.into_iter().flatten().filter(|star| is_better(star.centre)).collect()).into())
}
