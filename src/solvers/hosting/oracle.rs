//! The star oracle: the heaviest set of neighbours that can touch a box at once, under any weights.

use super::dominance::drop_dominated;
use super::first_fit;
use crate::SolveError;
use crate::basics::rounding::{ExactSum, add_up};
use crate::drawing::realize::{Leaf, Star};
use crate::solvers::theorems::gap_based::Run;
use crate::solvers::theorems::star::solve_star;

/// Theorem 1's guests for `host` when each pays its price, and a bound on the surplus of any guests.
pub(super) fn best_guests(run: &Run, host: usize, prices: &[f64]) -> Result<(Vec<Leaf>, ExactSum), SolveError> {
    worthiest_guests(run, host, |guest, profit| surplus(profit, prices[guest]))
}

/// Guests and a bound for every host, given what a neighbour and its profit are worth.
///
/// A host keeps its guests from first fit, under the worth of all its neighbours, while the gaps between the two add up to
/// at most `allowance`. The hosts with the widest gaps get Theorem 1's.
pub(super) fn guests_of_all(
    run: &Run,
    worth: impl Fn(usize, f64) -> f64 + Sync,
    mut allowance: f64,
) -> Result<Vec<(Vec<Leaf>, ExactSum)>, SolveError> {
    let (mut answers, mut gaps) = (Vec::new(), Vec::new());
    for host in 0..run.instance.box_count() {
        let star = weighted(run, host, &worth);
        let seated = first_fit::seat_many(&star, run.instance.sizes(), run.options.model);
        let total = total_weight(&star);
        if seated.len() < star.leaves.len() {
            gaps.push((total.up() - seated.iter().map(|leaf| leaf.profit).sum::<f64>(), host));
        }
        answers.push((with_profits(run, host, seated), total));
    }
    gaps.sort_by(|a, b| a.0.total_cmp(&b.0));
    gaps.retain(|(gap, _)| {
        allowance -= gap;
        allowance <= 0.0
    });
    let solved = run.workers.try_map(0..gaps.len(), |place| worthiest_guests(run, gaps[place].1, &worth))?;
    gaps.into_iter().zip(solved).for_each(|((_, host), answer)| answers[host] = answer);
    Ok(answers)
}

fn worthiest_guests(
    run: &Run,
    host: usize,
    worth: impl Fn(usize, f64) -> f64,
) -> Result<(Vec<Leaf>, ExactSum), SolveError> {
    let (seated, bound) = best_seating(run, weighted(run, host, worth))?;
    Ok((with_profits(run, host, seated), bound))
}

/// Theorem 1's leaves for a star, and a bound on its optimum.
///
/// Where all leaves plainly fit, they are the optimum and no back end is asked.
pub(crate) fn best_seating(run: &Run, mut star: Star) -> Result<(Vec<Leaf>, ExactSum), SolveError> {
    if let Some(seated) = first_fit::seat_all(&star, run.instance.sizes(), run.options.model) {
        return Ok((seated, total_weight(&star)));
    }
    drop_dominated(&mut star, run.instance.sizes());
    solve_star(run, star).map(|(star, bound)| (star.leaves, bound))
}

/// Guests for `host` by first fit, given what a neighbour and its profit are worth.
pub(super) fn good_guests(run: &Run, host: usize, worth: impl Fn(usize, f64) -> f64) -> Vec<Leaf> {
    let seated = first_fit::seat_many(&weighted(run, host, worth), run.instance.sizes(), run.options.model);
    with_profits(run, host, seated)
}

/// The surplus of all neighbours of `host`, whether they fit or not.
pub(super) fn total_surplus(run: &Run, host: usize, prices: &[f64]) -> ExactSum {
    total_weight(&weighted(run, host, |guest, profit| surplus(profit, prices[guest])))
}

/// Rounded up, so that a bound on surpluses holds for the true differences.
pub(super) fn surplus(profit: f64, price: f64) -> f64 {
    if profit > price { add_up(profit, -price) } else { 0.0 }
}

fn neighbours(run: &Run, host: usize) -> impl Iterator<Item = Leaf> {
    run.instance.graph().neighbours(host).iter().map(|next| run.leaf(next.vertex(), next.edge()))
}

/// The star of the neighbours that are worth something, with that worth in place of their profit.
fn weighted(run: &Run, host: usize, worth: impl Fn(usize, f64) -> f64) -> Star {
    let leaves = neighbours(run, host).map(|leaf| Leaf { profit: worth(leaf.vertex, leaf.profit), ..leaf });
    Star { centre: host, leaves: leaves.filter(|leaf| leaf.profit > 0.0).collect() }
}

fn total_weight(star: &Star) -> ExactSum {
    star.leaves.iter().map(|leaf| leaf.profit).collect()
}

/// Gives seated leaves their true profits back.
fn with_profits(run: &Run, host: usize, mut seated: Vec<Leaf>) -> Vec<Leaf> {
    seated.sort_unstable_by_key(|leaf| leaf.vertex);
    for next in run.instance.graph().neighbours(host) {
        if let Ok(place) = seated.binary_search_by_key(&next.vertex(), |leaf| leaf.vertex) {
            seated[place].profit = run.instance.edges()[next.edge()].profit;
        }
    }
    seated
}
