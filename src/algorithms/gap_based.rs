//! What the algorithms that call a GAP back end share: the reduction, and the account of what the calls earned.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::combination::{Candidate, Workers};
use super::{Algorithm, Proposal, RatioTerms};
use crate::gap::{self, Backend, Offer, Problem};
use crate::realize::{Axis, Leaf, Seat, Star};
use crate::{Budget, ContactModel, Instance, Length, Options, SolveError};

/// The bins of a centre. The paper's four corner bins of capacity 1 are one bin of capacity 4, which is equivalent.
const SEATS: [Seat; 5] = [
    Seat::Side(Axis::Vertical, true),
    Seat::Side(Axis::Vertical, false),
    Seat::Side(Axis::Horizontal, true),
    Seat::Side(Axis::Horizontal, false),
    Seat::Corner,
];

/// An algorithm whose ratio is a function of its back end's.
pub(super) struct GapBased {
    pub algorithm: Algorithm,
    /// The back end gets ε divided by this, so that k star forests cost k + ε and not k + kε.
    pub epsilon_parts: f64,
    pub plan: fn(&Run) -> Result<Candidate, SolveError>,
}

impl GapBased {
    pub fn backend(&self, options: &Options) -> Backend {
        options.gap.or(self.algorithm.default_gap).unwrap_or(Backend::LocalRatio)
    }

    pub fn epsilon(&self, options: &Options) -> f64 {
        (options.epsilon / self.epsilon_parts).max(f64::MIN_POSITIVE)
    }

    /// Draws the plan, and puts the worst ratio that any GAP call earned into the theorem's formula.
    pub fn propose(&self, instance: &Instance, options: &Options) -> Result<Proposal, SolveError> {
        let run = self.start(instance, options, None);
        let Candidate { plan, bound } = (self.plan)(&run)?;
        let Account { gap_ratio, penalty, mut notes, .. } = std::mem::take(&mut *run.account());
        if gap_ratio > run.backend.ratio(run.epsilon) {
            notes.push(format!("`{}` stopped short of its ratio, and earned {gap_ratio:.3}", run.backend));
        }
        let guarantee = self.algorithm.proven_ratio(RatioTerms::new(options.model, gap_ratio));
        Ok(Proposal {
            guarantee: guarantee.map(|ratio| ratio * penalty).filter(|ratio| ratio.is_finite()),
            in_expectation: self.algorithm.guarantee_in_expectation(),
            upper_bound: Some(bound).filter(|bound| bound.is_finite()),
            optimal: bound <= plan.profit(instance) * (1.0 + 1e-9),
            gap_backend: Some(run.backend),
            notes,
            ..Proposal::new(plan.draw(instance))
        })
    }

    pub fn problems(&self, instance: &Instance, options: &Options) -> Result<Vec<Problem>, SolveError> {
        let options = Options {
            model: options.model,
            seed: options.seed,
            gap: Some(Backend::Greedy),
            threads: 1,
            ..Options::default()
        };
        let run = self.start(instance, &options, Some(Vec::new()));
        (self.plan)(&run)?;
        Ok(run.account().posed.take().unwrap_or_default())
    }

    fn start<'a>(&self, instance: &'a Instance, options: &'a Options, posed: Option<Vec<Problem>>) -> Run<'a> {
        let (backend, epsilon) = (self.backend(options), self.epsilon(options));
        let account =
            Account { gap_ratio: backend.earned_ratio(epsilon, 0.0, 0.0), penalty: 1.0, notes: Vec::new(), posed };
        let workers = Workers::new(instance, options);
        Run { instance, options, workers, backend, epsilon, grid: instance.size_grid(), account: Mutex::new(account) }
    }
}

/// One run of such an algorithm.
pub(super) struct Run<'a> {
    pub instance: &'a Instance,
    pub options: &'a Options,
    pub workers: Workers,
    backend: Backend,
    epsilon: f64,
    grid: Length,
    account: Mutex<Account>,
}

#[derive(Default)]
struct Account {
    gap_ratio: f64,
    /// The factor by which the run falls short of its theorem for other reasons than the back end.
    penalty: f64,
    notes: Vec<String>,
    /// The instances so far, if they are being collected.
    posed: Option<Vec<Problem>>,
}

impl Run<'_> {
    /// The star around `centre` of all the neighbours that `is_wanted`, before any has been given a seat.
    pub fn wish(&self, centre: usize, is_wanted: impl Fn(usize) -> bool) -> Star {
        let neighbours = self.instance.graph().neighbours(centre).iter().filter(|next| is_wanted(next.vertex()));
        Star { centre, leaves: neighbours.map(|next| self.leaf(next.vertex(), next.edge())).collect() }
    }

    pub fn leaf(&self, vertex: usize, edge: usize) -> Leaf {
        Leaf { vertex, profit: self.instance.edges()[edge].profit, seat: Seat::Corner }
    }

    /// Seats each box at no more than one of the centres that wish for it, by one GAP call, and gives GAP's bound.
    ///
    /// The sides along `shrunk` keep one step of the size grid free.
    pub fn seat(
        &self,
        mut stars: Vec<Star>,
        shrunk: Option<Axis>,
        budget: &Budget,
    ) -> Result<(Vec<Star>, f64), SolveError> {
        // A lone star numbers its own leaves, so that its cost does not depend on the size of the instance.
        let is_lone = stars.len() == 1;
        let item = |place: usize, leaf: &Leaf| if is_lone { place } else { leaf.vertex };
        let steps =
            |axis: Axis, vertex: usize| (axis.extent(self.instance.sizes()[vertex]).ticks() / self.grid.ticks()) as u64;

        let mut problem = Problem::new(if is_lone { stars[0].leaves.len() } else { self.instance.box_count() });
        for star in &stars {
            let offers = |axis: Option<Axis>| {
                star.leaves.iter().enumerate().map(move |(place, leaf)| Offer {
                    item: item(place, leaf),
                    size: axis.map_or(1, |axis| steps(axis, leaf.vertex)),
                    profit: leaf.profit,
                })
            };
            for axis in [Axis::Vertical, Axis::Horizontal] {
                problem.add_twins(2, steps(axis, star.centre) - u64::from(shrunk == Some(axis)), offers(Some(axis)));
            }
            problem.add_twins(1, Star::CORNERS as u64, offers(None));
        }
        let solution = gap::solve(&problem, self.backend, self.epsilon, budget)?;
        for (number, star) in stars.iter_mut().enumerate() {
            let seated = star.leaves.iter().enumerate().filter_map(|(place, leaf)| {
                let bin = solution.assignment[item(place, leaf)].filter(|bin| bin / SEATS.len() == number)?;
                Some(Leaf { seat: SEATS[bin % SEATS.len()], ..*leaf })
            });
            star.leaves = seated.collect();
        }

        let mut account = self.account();
        account.gap_ratio = account.gap_ratio.max(solution.guarantee.unwrap_or(f64::INFINITY));
        if let Some(posed) = &mut account.posed {
            posed.push(problem);
        }
        Ok((stars, solution.upper_bound))
    }

    /// Makes a seated star's contacts proper if the model asks for it, which keeps at least 3/4 of its profit.
    pub fn fit_to_model(&self, mut star: Star) -> Star {
        if self.options.model == ContactModel::Proper {
            star.make_proper(self.instance.sizes());
        }
        star
    }

    /// Multiplies the guarantee by `factor`, which is infinite if none is left, and tells the user why.
    pub fn weaken(&self, factor: f64, note: &str) {
        let mut account = self.account();
        if !account.notes.iter().any(|known| known == note) {
            account.penalty *= factor;
            account.notes.push(note.to_owned());
        }
    }

    fn account(&self) -> MutexGuard<'_, Account> {
        self.account.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
