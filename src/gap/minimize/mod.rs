//! GAP as its literature poses it.
//!
//! ```text
//! minimise    Σ cost(i,b) x(i,b)
//! subject to  Σ_b x(i,b) = 1                       for each item i
//!             Σ_i size(i,b) x(i,b) ≤ capacity(b)   for each bin b
//!             x(i,b) ∈ {0, 1}
//! ```
//! Even to decide whether an assignment exists is NP-complete, so no back end has a ratio here.

mod problem;

pub use problem::CostProblem;
use serde::Serialize;

use super::allowance::allowance;
use super::branch::{self, Form, Model, Record};
use super::{Backend, GapError, Offer, Problem, solve};
use crate::Budget;
use crate::basics::units::Units;
use crate::basics::work::Work;

/// Low, since a packing that was made without prices is no good guide.
const FIRST_PENALTY: f64 = 0.02;

/// A checked assignment of every item if one was found, and what the run proved.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CostSolution {
    /// The cost of the assignment, or `None` if none was found.
    pub cost: Option<f64>,
    /// A cost that no assignment is below, or `None` if it is proven that there is no assignment.
    pub lower_bound: Option<f64>,
    /// Whether the assignment is proven to cost least.
    pub optimal: bool,
    /// The bin of each item.
    pub assignment: Option<Vec<usize>>,
    /// What the user should know about this run.
    #[serde(skip)]
    pub notes: Vec<String>,
}

/// Gives every item a bin, at the least cost that `backend` can find.
///
/// `exact` searches until it has a proof or the budget expires. `ptas` runs the same search under a work limit, until
/// the cost is within 1 + `epsilon` of the bound. The others pack the items for profits that fall as the costs rise,
/// and a local search then makes room for those that they left out.
///
/// ```
/// use max_crown::Budget;
/// use max_crown::gap::{self, Backend};
///
/// // Both items are cheapest in the first bin, which holds only one.
/// let problems = gap::read_or_library_costs("2 2\n1 2\n5 9\n3 3\n3 3\n4 4\n")?;
/// let solution = gap::minimize(&problems[0], Backend::Exact, 0.1, &Budget::default())?;
/// assert_eq!((solution.cost, solution.assignment), (Some(7.0), Some(vec![1, 0])));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If `epsilon` is not above 0 and at most 1. A problem without an assignment is no error.
pub fn minimize(
    problem: &CostProblem,
    backend: Backend,
    epsilon: f64,
    budget: &Budget,
) -> Result<CostSolution, GapError> {
    solve::check_epsilon(epsilon)?;
    let model = Model::new(&problem.0, Form::LeastCost);
    let mut record = Record::new(&model, if backend == Backend::Ptas { epsilon / (1.0 + epsilon) } else { 0.0 });
    let limited = || allowance(model.choices.len(), 1.0, budget);
    let searches = matches!(backend, Backend::Ptas | Backend::Exact);

    let packer = if searches { Backend::Greedy } else { backend };
    let packed = solve::solve(&with_profits(&problem.0), packer, epsilon, &budget.share(0.5))?;
    let first = branch::complete(&model, &packed.assignment, FIRST_PENALTY, &mut limited());
    first.iter().for_each(|first| record.offer(first));
    let prices = second_best_worths(&model);
    match backend {
        Backend::Exact => branch::search(&model, prices, &mut record, &mut Work::up_to(u64::MAX, budget)),
        Backend::Ptas => branch::search(&model, prices, &mut record, &mut limited()),
        _ => {
            branch::bound_root(&model, prices, &mut record, &mut limited());
            // What the bound came across is not this back end's answer, unless it has no other.
            record.best = first.or(record.best);
        }
    }

    let assignment: Option<Vec<usize>> =
        record.best.map(|best| best.choices.iter().flatten().map(|choice| choice.bin).collect());
    let checked = |bins: &Vec<usize>| problem.cost_of(bins).ok_or(GapError::Infeasible(backend));
    let cost = assignment.as_ref().map(checked).transpose()?;
    let below = model.scale.float_down(-record.bound);
    let optimal = assignment.as_ref().is_some_and(|bins| {
        let costs =
            bins.iter().enumerate().map(|(item, &bin)| model.scale.up(model.offer(&problem.0, bin, item).profit));
        costs.sum::<Units>() <= -record.bound
    });
    let lower_bound = match cost {
        Some(cost) => Some(if optimal { cost } else { below.min(cost.next_down()).max(0.0) }),
        None => (record.bound > record.worth).then_some(below),
    };
    Ok(CostSolution { cost, lower_bound, optimal, assignment, notes: packed.notes })
}

/// The packing problem in which each offer earns what it costs less than twice the dearest.
fn with_profits(costs: &Problem) -> Problem {
    let dearest = costs.best_profits().into_iter().fold(f64::MIN_POSITIVE, f64::max);
    let mut problem = Problem::new(costs.item_count());
    for bin in 0..costs.bin_count() {
        let offers = costs.offers(bin).iter().map(|&offer| Offer { profit: 2.0 - offer.profit / dearest, ..offer });
        problem.add_twins(1, costs.capacity(bin), offers);
    }
    problem
}

/// The prices at which each item is wanted by its cheapest bin alone.
fn second_best_worths(model: &Model) -> Vec<Units> {
    let mut best = vec![[-model.largest; 2]; model.item_count];
    for choice in &model.choices {
        let [first, second] = best[choice.item];
        best[choice.item] = [first.max(choice.worth), second.max(first.min(choice.worth))];
    }
    best.into_iter().map(|[_, second]| second).collect()
}
