//! `planar` (Theorem 1).

use super::combination::Candidate;
use super::gap_based::{self, Run};
use super::star;
use crate::SolveError;
use crate::contract::entry::{Algorithm, Chance, GapUse, Procedure, near_linear};
use crate::contract::input_class::InputClass;
use crate::gap::Backend;
use crate::graphs::decompose::star_forests::{self, StarForest};

const FORESTS: f64 = 5.0;

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "planar",
    summary: "the best of five star forests",
    source: "Theorem 1",
    input: InputClass::Planar,
    gap: Some(GapUse {
        default: Backend::Ptas,
        epsilon_parts: FORESTS,
        problems: |instance, options| gap_based::problems(&ALGORITHM, plan, instance, options),
    }),
    ratio: |terms| Some(FORESTS * terms.gap_ratio),
    chance: Chance::Nothing,
    cost: near_linear,
    procedure: Procedure::Construct(|instance, options| gap_based::propose(&ALGORITHM, plan, instance, options)),
};

/// Needs a planar graph, but no embedding. The search for the cover takes about linear time, and then each star
/// costs its GAP calls.
fn plan(run: &Run) -> Result<Candidate, SolveError> {
    solve(run, star_forests::of_planar(run.instance, &run.options.budget))
}

fn solve(run: &Run, cover: Option<Vec<StarForest>>) -> Result<Candidate, SolveError> {
    let forests = cover.ok_or(SolveError::Stopped { algorithm: ALGORITHM.name })?;
    if forests.len() as f64 > FORESTS {
        run.weaken(forests.len() as f64 / FORESTS, "the search for five star forests gave up, so six were used");
    }
    star::solve_cover(run, &forests)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::testing::instance;
    use crate::{ContactModel, Options, verify};

    #[test]
    fn six_forests_give_a_valid_layout_that_reports_6a() {
        // A wall of 10 by 10 unit squares, which can be realized whole.
        let steps = |v: usize| [(v % 10 < 9, v + 1), (v < 90, v + 10), (v < 90 && !v.is_multiple_of(10), v + 9)];
        let edges = (0..100).flat_map(|v| steps(v).into_iter().filter(|step| step.0).map(move |step| (v, step.1, 1.0)));
        let wall = instance(&[(1, 1); 100], &edges.collect::<Vec<_>>());
        let without_search =
            |run: &Run| solve(run, star_forests::of_planar_within(run.instance, [0, 0], &run.options.budget));
        for (backend, gap_ratio) in [(Backend::Exact, 1.0), (Backend::Greedy, 3.0)] {
            let options = Options::default().with_gap(backend);
            let proposal = gap_based::propose(&ALGORITHM, without_search, &wall, &options).unwrap();
            assert!((proposal.guarantee.unwrap() - 6.0 * gap_ratio).abs() < 1e-9);
            assert_eq!(proposal.notes, ["the search for five star forests gave up, so six were used"]);
            let profit = verify(&wall, &proposal.layout, ContactModel::Proper).unwrap().profit;
            assert!(6.0 * gap_ratio * profit >= wall.total_profit());
            assert!(proposal.upper_bound.unwrap() >= wall.total_profit());
        }
    }
}
