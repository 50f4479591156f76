//! Holds the minimisation form to brute force.

use std::time::Duration;

use super::exactness::{totals, wide_bins};
use crate::Budget;
use crate::basics::rng;
use crate::gap::{Backend, CostProblem, minimize, read_or_library_costs};

#[test]
fn costs_and_bounds_are_true_and_exact_settles_every_problem() {
    let mut rng = rng::seeded(8);
    let mut outcomes = [0; 2];
    for round in 0..250 {
        let items = round % 8;
        let mut bins = wide_bins(&mut rng, items, round, 24);
        bins[0].1.iter_mut().step_by(3).for_each(|offer| offer.profit = 0.0);
        let least = totals(&bins, items, false).into_iter().min();
        outcomes[usize::from(least.is_some())] += 1;
        let mut problem = CostProblem::new(items);
        bins.iter().for_each(|(capacity, offers)| problem.add_bin(*capacity, offers.clone()).unwrap());
        for (backend, is_stopped) in
            Backend::ALL.map(|backend| (backend, false)).into_iter().chain([(Backend::Exact, true)])
        {
            let budget = if is_stopped { Budget::within(Duration::ZERO) } else { Budget::default() };
            let solution = minimize(&problem, backend, 0.1, &budget).unwrap();
            let context = format!("round {round}, {backend}: {solution:?} against {least:?}");
            assert_eq!(solution.cost, solution.assignment.as_ref().map(|bins| problem.cost_of(bins).unwrap()));
            match &least {
                None => assert!(solution.cost.is_none() && !solution.optimal, "{context}"),
                Some(least) if solution.optimal => assert_eq!(solution.cost, Some(least.nearest()), "{context}"),
                Some(least) => assert!(*least >= solution.lower_bound.unwrap(), "{context}"),
            }
            if backend == Backend::Exact && !is_stopped {
                assert!(if least.is_some() { solution.optimal } else { solution.lower_bound.is_none() }, "{context}");
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 40), "{outcomes:?}");
}

#[test]
fn a_file_of_costs_keeps_its_zeros_and_names_them_costs() {
    let problem = &read_or_library_costs("1 2\n0 3\n1 1\n2").unwrap()[0];
    assert_eq!(problem.cost_of(&[0, 0]), Some(3.0));
    assert!(read_or_library_costs("1 2\n0 x").unwrap_err().to_string().contains("the cost of item 1"));
}
