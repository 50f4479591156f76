//! Packing LPs, and the one place that chooses the LP solver.

use good_lp::variable::UnsolvedProblem;
use good_lp::{DualValues, Expression, ProblemVariables, Solution, SolutionWithDual, SolverModel, variable};

use super::GapError;
use crate::Budget;

/// The LP solver that this build uses: `clarabel`, or `highs` with the feature of that name.
pub fn lp_solver() -> &'static str {
    if cfg!(feature = "highs") { "highs" } else { "clarabel" }
}

#[cfg(feature = "highs")]
fn model(problem: UnsolvedProblem, seconds: f64) -> good_lp::solvers::highs::HighsProblem {
    good_lp::highs(problem).set_threads(1).set_time_limit(seconds)
}

#[cfg(not(feature = "highs"))]
fn model(problem: UnsolvedProblem, seconds: f64) -> good_lp::solvers::clarabel::ClarabelProblem {
    let mut model = good_lp::clarabel(problem);
    // Answers are only hints (see `Optimum`), so refining each linear solve would be wasted time.
    model.settings().time_limit(seconds).tol_feas(1e-7).tol_gap_abs(1e-7).tol_gap_rel(1e-7);
    model.settings().iterative_refinement_enable(false);
    model
}

/// Maximise p·x subject to Ax ≤ b and x ≥ 0, where nothing in p, A or b is negative.
pub(super) struct PackingLp {
    limits: Vec<f64>,
    profits: Vec<f64>,
    entries: Vec<(usize, usize, f64)>,
}

/// An optimum up to the solver's tolerance. No claim rests on it: callers derive their bounds from the prices anew.
pub(super) struct Optimum {
    pub values: Vec<f64>,
    /// The dual value of each row.
    pub prices: Vec<f64>,
}

impl PackingLp {
    /// An LP with the right-hand side `limits` and no columns yet.
    pub fn new(limits: Vec<f64>) -> Self {
        Self { limits, profits: Vec::new(), entries: Vec::new() }
    }

    /// Adds a variable, given its coefficient in each row where it has one.
    pub fn add_column(&mut self, profit: f64, entries: impl IntoIterator<Item = (usize, f64)>) {
        let column = self.profits.len();
        self.entries.extend(entries.into_iter().map(|(row, coefficient)| (row, column, coefficient)));
        self.profits.push(profit);
    }

    /// The multiplications that one factorisation takes, of which an interior point method needs about twenty.
    ///
    /// They can grow with the cube of the size. The solver's own ordering, approximate minimum degree, predicts them
    /// in about linear time.
    pub fn factorisation_cost(&self) -> usize {
        // A node for each row and then for each column. `amd` wants each to list itself.
        let rows = self.limits.len();
        let (mut starts, mut neighbours): (Vec<usize>, Vec<usize>) = ((0..=rows).collect(), (0..rows).collect());
        for (column, node) in self.entries.chunk_by(|a, b| a.1 == b.1).zip(rows..) {
            neighbours.extend(column.iter().map(|entry| entry.0).chain([node]));
            neighbours[starts[node]..].sort_unstable();
            starts.push(neighbours.len());
        }
        let ordered = amd::order(starts.len() - 1, &starts, &neighbours, &amd::Control::default());
        ordered.map_or(0, |(_, _, info)| info.n_mult_subs_ldl)
    }

    /// Returns `None` if the budget expires first.
    pub fn solve(&self, budget: &Budget) -> Result<Option<Optimum>, GapError> {
        if budget.expired() {
            return Ok(None);
        }
        if self.profits.is_empty() {
            return Ok(Some(Optimum { values: Vec::new(), prices: vec![0.0; self.limits.len()] }));
        }
        let scale = self.profits.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let mut variables = ProblemVariables::new();
        let columns = variables.add_vector(variable().min(0), self.profits.len());
        let objective: Expression = columns.iter().zip(&self.profits).map(|(&x, profit)| x * (profit / scale)).sum();
        let mut rows: Vec<Option<Expression>> = vec![None; self.limits.len()];
        for &(row, column, coefficient) in &self.entries {
            rows[row].get_or_insert_default().add_mul(coefficient, columns[column]);
        }

        let seconds = budget.remaining().map_or(f64::INFINITY, |left| left.as_secs_f64());
        let mut model = model(variables.maximise(objective), seconds);
        let rows: Vec<_> = rows
            .into_iter()
            .zip(&self.limits)
            .map(|(row, &limit)| Some(model.add_constraint(row?.leq(limit))))
            .collect();
        let mut solution = match model.solve() {
            Ok(solution) => solution,
            Err(_) if budget.expired() => return Ok(None),
            Err(error) => return Err(GapError::Lp(error.to_string())),
        };
        let values: Vec<f64> = columns.iter().map(|&x| solution.value(x).max(0.0)).collect();
        let duals = solution.compute_dual();
        // Solvers differ in the sign that they give to the dual of a maximisation.
        let prices: Vec<f64> =
            rows.into_iter().map(|row| row.map_or(0.0, |row| duals.dual(row).abs() * scale)).collect();
        if !values.iter().chain(&prices).all(|number| number.is_finite()) {
            return Err(GapError::Lp("its answer is not finite".to_owned()));
        }
        Ok(Some(Optimum { values, prices }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_that_are_all_linked_cost_far_more_than_a_chain() {
        let cost = |pairs: Vec<[usize; 2]>| {
            let mut lp = PackingLp::new(vec![1.0; 60]);
            pairs.into_iter().for_each(|rows| lp.add_column(1.0, rows.map(|row| (row, 1.0))));
            lp.factorisation_cost()
        };
        assert!(cost((1..60).map(|row| [row, row - 1]).collect()) < 300);
        assert!(cost((0..60).flat_map(|row| (0..row).map(move |other| [row, other])).collect()) > 59 * 59 * 59 / 6);
    }
}
