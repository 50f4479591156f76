//! Runs an algorithm that calls a GAP back end, and works out the guarantee that the run earned.
//!
//! Each such theorem proves a ratio f(a) for any back end of ratio a. A call that is cut short earns a larger a, so
//!
//! ```text
//! guarantee = f(the largest ratio that any call earned) × (the factors given to `weaken`)
//! ```

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::combination::{Candidate, exact_profit, workers_for};
use super::reduction;
use crate::basics::rounding::ExactSum;
use crate::basics::workers::Workers;
use crate::contract::entry::{Algorithm, RatioTerms};
use crate::contract::proposal::Proposal;
use crate::drawing::realize::{Axis, Leaf, Seat, Star};
use crate::gap::{self, Backend, Problem};
use crate::{Budget, ContactModel, Instance, Length, Options, SolveError};

/// The part of an algorithm that chooses the contacts.
pub(crate) type Planner = fn(&Run) -> Result<Candidate, SolveError>;

/// Draws the plan, with the claims that it earned.
pub(crate) fn propose(
    algorithm: &Algorithm,
    planner: Planner,
    instance: &Instance,
    options: &Options,
) -> Result<Proposal, SolveError> {
    let run = Run::new(algorithm, instance, options);
    let Candidate { plan, bound } = planner(&run)?;
    let Earned { gap_ratio, penalty, mut notes, .. } = std::mem::take(&mut *run.earned());
    if gap_ratio > run.backend.ratio(run.epsilon) {
        notes.push(format!("`{}` stopped short of its ratio, and earned {gap_ratio:.3}", run.backend));
    }
    let guarantee = algorithm.proven_ratio(RatioTerms::new(options.model, gap_ratio));
    Ok(Proposal {
        guarantee: guarantee.map(|ratio| ratio * penalty).filter(|ratio| ratio.is_finite()),
        in_expectation: algorithm.guarantee_in_expectation(),
        upper_bound: bound.as_ref().map(ExactSum::up),
        optimal: bound.is_some_and(|bound| bound <= exact_profit(&plan, instance)),
        gap_backend: Some(run.backend),
        notes,
        ..Proposal::new(plan.draw(instance))
    })
}

/// The GAP instances that the planner poses, in order, when `greedy` answers them.
pub(crate) fn problems(
    algorithm: &Algorithm,
    planner: Planner,
    instance: &Instance,
    options: &Options,
) -> Result<Vec<Problem>, SolveError> {
    let options = Options::default().with_model(options.model).with_seed(options.seed);
    let options = options.with_gap(Backend::Greedy).with_threads(1);
    let run = Run::new(algorithm, instance, &options);
    run.earned().posed = Some(Vec::new());
    planner(&run)?;
    Ok(run.earned().posed.take().unwrap_or_default())
}

/// One run of such an algorithm.
pub(crate) struct Run<'a> {
    pub instance: &'a Instance,
    pub options: &'a Options,
    pub workers: Workers,
    backend: Backend,
    epsilon: f64,
    grid: Length,
    earned: Mutex<Earned>,
}

/// What the calls so far add up to.
#[derive(Default)]
struct Earned {
    gap_ratio: f64,
    /// The factor by which the run falls short of its theorem for other reasons than the back end.
    penalty: f64,
    notes: Vec<String>,
    /// The steps that the back end has taken.
    work: u64,
    /// The instances, if they are being collected.
    posed: Option<Vec<Problem>>,
}

impl<'a> Run<'a> {
    pub fn new(algorithm: &Algorithm, instance: &'a Instance, options: &'a Options) -> Self {
        let (backend, epsilon) = algorithm.gap_settings(options).expect("its entry names a back end");
        let earned = Earned { gap_ratio: backend.least_ratio(epsilon), penalty: 1.0, ..Earned::default() };
        let workers = workers_for(instance, options);
        Self { instance, options, workers, backend, epsilon, grid: instance.size_grid(), earned: Mutex::new(earned) }
    }

    /// The star around `centre` of all the neighbours that `is_wanted`, whether they fit or not.
    pub fn full_star(&self, centre: usize, is_wanted: impl Fn(usize) -> bool) -> Star {
        let neighbours = self.instance.graph().neighbours(centre).iter().filter(|next| is_wanted(next.vertex()));
        Star { centre, leaves: neighbours.map(|next| self.leaf(next.vertex(), next.edge())).collect() }
    }

    pub fn leaf(&self, vertex: usize, edge: usize) -> Leaf {
        Leaf { vertex, profit: self.instance.edges()[edge].profit, seat: Seat::Corner }
    }

    /// Assigns each box to at most one of the stars that list it, by one GAP call, and gives GAP's upper bound.
    pub fn assign_leaves(
        &self,
        mut stars: Vec<Star>,
        shrunk: Option<Axis>,
        budget: &Budget,
    ) -> Result<(Vec<Star>, ExactSum), SolveError> {
        let problem = reduction::to_gap(self.instance, self.grid, &stars, shrunk);
        // The calls of a run share one allowance of work, so that many hard stars do not add up to a stall.
        let share = stars.iter().map(|star| star.leaves.len()).sum::<usize>() as f64
            / self.instance.edges().len().max(1) as f64;
        let solution = gap::solve_share(&problem, self.backend, self.epsilon, share.min(1.0), budget)?;
        reduction::apply_assignment(&mut stars, &solution.assignment);
        // A proven optimum bounds itself, and only its exact sum is sure not to be rounded down.
        let bound = match solution.upper_bound == solution.profit {
            true => stars.iter().flat_map(|star| &star.leaves).map(|leaf| leaf.profit).collect(),
            false => solution.upper_bound.into(),
        };

        let mut earned = self.earned();
        earned.gap_ratio = earned.gap_ratio.max(solution.guarantee.unwrap_or(f64::INFINITY));
        earned.work += solution.work;
        for note in solution.notes {
            if !earned.notes.contains(&note) {
                earned.notes.push(note);
            }
        }
        if let Some(posed) = &mut earned.posed {
            posed.push(problem);
        }
        Ok((stars, bound))
    }

    /// Makes an assigned star's contacts proper if the model asks for it, which keeps at least 3/4 of its profit.
    pub fn fit_to_model(&self, mut star: Star) -> Star {
        if self.options.model == ContactModel::Proper {
            star.make_proper(self.instance.sizes());
        }
        star
    }

    /// Multiplies the guarantee by `factor`, which is infinite if none is left, and tells the user why.
    pub fn weaken(&self, factor: f64, note: &str) {
        let mut earned = self.earned();
        if !earned.notes.iter().any(|known| known == note) {
            earned.penalty *= factor;
            earned.notes.push(note.to_owned());
        }
    }

    /// The steps that the back end has taken so far. They do not depend on the threads.
    pub fn work(&self) -> u64 {
        self.earned().work
    }

    /// What the calls so far have to tell the user, for an algorithm that makes its own claims.
    pub fn take_notes(&self) -> Vec<String> {
        std::mem::take(&mut self.earned().notes)
    }

    fn earned(&self) -> MutexGuard<'_, Earned> {
        self.earned.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
