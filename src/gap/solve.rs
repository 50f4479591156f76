//! Runs a back end, checks its packing, and works out what the run has proven.

use serde::Serialize;

use super::allowance::allowance;
use super::knapsack::Method;
use super::packing::Proven;
use super::{Backend, GapError, Problem, branch, fgms, local_ratio, lp_rounding, presolve};
use crate::Budget;
use crate::basics::rounding::div_up;
use crate::basics::units::{self, Units};
use crate::basics::work::Work;

/// A checked assignment, with what its run proved.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// The profit of the assignment: the exact sum, rounded to the nearest float.
    pub profit: f64,
    /// A profit that no assignment exceeds. It equals `profit` only if the assignment is proven optimal.
    pub upper_bound: f64,
    /// The back end's ratio if the bound certifies it, and otherwise `upper_bound / profit`. That is larger, and
    /// happens when the budget or the work limit ran out. `None` if nothing was packed by then.
    pub guarantee: Option<f64>,
    /// The bin of each item, if it has one.
    pub assignment: Vec<Option<usize>>,
    /// What the user should know about this run, such as that the LP solver failed.
    #[serde(skip)]
    pub notes: Vec<String>,
    /// The steps that the run took, each about one look at an offer or a knapsack state.
    #[serde(skip)]
    pub(crate) work: u64,
}

/// Solves `problem` with `backend`. Only `local-ratio` and `ptas` depend on `epsilon`.
///
/// Every back end but `exact` has a work limit. When that is reached or the budget expires, the run finishes greedily
/// and reports the guarantee that it earned.
///
/// # Errors
/// If `epsilon` is not above 0 and at most 1.
pub fn solve(problem: &Problem, backend: Backend, epsilon: f64, budget: &Budget) -> Result<Solution, GapError> {
    solve_share(problem, backend, epsilon, 1.0, budget)
}

/// [`solve`] for one of many problems, which gets this `share` (0 to 1) of the work that they have between them.
pub(crate) fn solve_share(
    problem: &Problem,
    backend: Backend,
    epsilon: f64,
    share: f64,
    budget: &Budget,
) -> Result<Solution, GapError> {
    check_epsilon(epsilon)?;
    let run = Run { problem, backend, epsilon, share, budget };
    match backend {
        Backend::Greedy => run.certify(local_ratio::prove(problem, Method::Greedy, budget)),
        Backend::LocalRatio => run.certify(local_ratio::prove(problem, Method::Within(epsilon), budget)),
        Backend::LpRounding => run.by_parts(lp_rounding::solve),
        Backend::Fgms => run.by_parts(|part, work| Ok(fgms::solve(part, work)?.in_units(part))),
        Backend::Ptas => run.by_parts(|part, work| Ok(branch::solve(part, epsilon, work))),
        Backend::Exact => run.by_parts(|part, work| Ok(branch::solve(part, 0.0, work))),
    }
}

pub(super) fn check_epsilon(epsilon: f64) -> Result<(), GapError> {
    if epsilon > 0.0 && epsilon <= 1.0 { Ok(()) } else { Err(GapError::EpsilonOutOfRange(epsilon)) }
}

/// One call of a back end.
#[derive(Clone, Copy)]
struct Run<'a> {
    problem: &'a Problem,
    backend: Backend,
    epsilon: f64,
    share: f64,
    budget: &'a Budget,
}

impl Run<'_> {
    /// Gives each independent part to `solve`. A part on which the LP solver fails is left to local ratio.
    fn by_parts(self, solve: impl Fn(&Problem, &mut Work) -> Result<Proven, GapError>) -> Result<Solution, GapError> {
        let (mut notes, mut spent) = (Vec::new(), 0);
        let proven = presolve::by_parts(self.problem, self.budget, |part, share| {
            let mut work = match self.backend {
                Backend::Exact => Work::up_to(u64::MAX, self.budget),
                _ => allowance(part.offer_count(), self.share * share, self.budget),
            };
            let solved = solve(part, &mut work);
            spent += work.spent();
            solved.unwrap_or_else(|error| {
                notes = vec![format!("{error}; `{}` took over from `{}` there", Backend::LocalRatio, self.backend)];
                local_ratio::prove(part, Method::Search, self.budget)
            })
        });
        Ok(Solution { notes, work: spent, ..self.certify(proven)? })
    }

    /// Compares profit and bound as whole numbers, and rounds each claim to the safe side.
    fn certify(self, proven: Proven) -> Result<Solution, GapError> {
        let Self { problem, backend, epsilon, .. } = self;
        let (scale, packing) = (problem.scale(), proven.packing);
        let assignment = packing.assignment();
        let profit = problem.profit_of(&assignment).ok_or(GapError::Infeasible(backend))?;
        let earned: Units = packing.places().map(|(_, offer)| scale.down(offer.profit)).sum();
        let mut bound = units::round_down(proven.bound, problem.profit_step(scale));
        debug_assert!(bound >= earned, "{backend}: the bound is below the profit {profit}");
        // This proof also holds for profits that are too small for the scale.
        if bound > earned
            && problem.best_profits().into_iter().enumerate().all(|(item, best)| packing.earned(item) == best)
        {
            bound = earned;
        }

        let upper_bound = if bound == earned { profit } else { scale.float_up(bound).max(profit.next_up()) };
        let least = backend.least_ratio(epsilon);
        let ratio = if bound <= units::times(earned, least) {
            least
        } else {
            // Dividing may round past the ratio that local ratio promises, although the bound is within it.
            let is_promised = bound <= units::times(earned, backend.ratio(epsilon));
            let cap = if is_promised { backend.ratio(epsilon) } else { f64::INFINITY };
            div_up(upper_bound, scale.float_down(earned)).min(cap)
        };
        let guarantee = Some(ratio).filter(|ratio| ratio.is_finite());
        Ok(Solution { profit, upper_bound, guarantee, assignment, notes: Vec::new(), work: 0 })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gap::read_or_library;

    #[test]
    fn a_failing_lp_solver_costs_the_guarantee_and_not_the_run() {
        // The optimum is 19, and local ratio ends with 11.
        let problem = &read_or_library("2 3\n10 9 0.5\n10 1 1\n2 2 2\n2 2 2\n2 2").unwrap()[0];
        let run = Run { problem, backend: Backend::Fgms, epsilon: 0.1, share: 1.0, budget: &Budget::default() };
        let solution = run.by_parts(|_, _| Err(GapError::Lp("no progress".to_owned()))).unwrap();
        assert!(solution.profit == 11.0 && solution.guarantee.unwrap() >= 19.0 / 11.0, "{solution:?}");
        assert_eq!(solution.notes, ["the LP solver failed: no progress; `local-ratio` took over from `fgms` there"]);
    }
}
