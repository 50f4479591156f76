//! What an algorithm declares about itself: its entry in the registry.

use crate::contract::input_class::InputClass;
use crate::contract::proposal::Proposal;
use crate::gap::{Backend, Problem};
use crate::{ContactModel, Instance, Options, SolveError};

/// What a proven ratio depends on.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct RatioTerms {
    /// The contact model.
    pub model: ContactModel,
    /// The ratio of the GAP back end.
    pub gap_ratio: f64,
    /// The ε of approximation schemes.
    pub epsilon: f64,
    /// The graph's maximum degree.
    pub max_degree: usize,
    /// Whether the graph is known to be bipartite.
    pub(crate) is_bipartite: bool,
}

impl RatioTerms {
    /// The terms for a back end of ratio `gap_ratio`, with ε and the maximum degree at zero.
    pub fn new(model: ContactModel, gap_ratio: f64) -> Self {
        Self { model, gap_ratio, epsilon: 0.0, max_degree: 0, is_bipartite: false }
    }
}

/// An entry of the registry. Run it with [`solve`](crate::solve).
#[derive(Debug)]
pub struct Algorithm {
    pub(crate) name: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) source: &'static str,
    pub(crate) input: InputClass,
    pub(crate) gap: Option<GapUse>,
    pub(crate) ratio: fn(RatioTerms) -> Option<f64>,
    pub(crate) chance: Chance,
    /// Roughly the seconds that it takes on one slow core, or zero if its time is near-linear. `auto` starts from the
    /// algorithm with the best ratio among those that it can afford.
    pub(crate) cost: fn(&Instance) -> f64,
    pub(crate) procedure: Procedure,
}

/// How an algorithm uses a GAP back end.
#[derive(Debug)]
pub(crate) struct GapUse {
    pub default: Backend,
    /// The back end gets ε divided by this, so that k star forests cost k + ε and not k + kε.
    pub epsilon_parts: f64,
    /// Lists the GAP instances that the algorithm poses.
    pub problems: fn(&Instance, &Options) -> Result<Vec<Problem>, SolveError>,
}

/// What depends on the seed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Chance {
    Nothing,
    Layout,
    /// The layout, and whether it meets the ratio, which only holds in expectation.
    Guarantee,
}

pub(crate) type Construct = fn(&Instance, &Options) -> Result<Proposal, SolveError>;

/// How an algorithm is run.
#[derive(Debug)]
pub(crate) enum Procedure {
    /// It makes one layout. The upper bound, and the search if the options ask for it, are added around it.
    Construct(Construct),
    /// It plans the whole run, and may call on the entries of the registry.
    Schedule(fn(&Instance, &Options, &'static [Algorithm]) -> Result<Proposal, SolveError>),
}

impl Algorithm {
    /// The name on the command line and in specs.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it does, in one line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// Where it comes from, such as "Theorem 1".
    pub fn source(&self) -> &'static str {
        self.source
    }

    /// The inputs that it takes, such as "forest".
    pub fn input(&self) -> &'static str {
        self.input.description()
    }

    /// The back end that it uses unless told otherwise, or `None` if it has no use for one.
    pub fn default_gap(&self) -> Option<Backend> {
        self.gap.as_ref().map(|gap| gap.default)
    }

    /// The ratio that its theorem proves, if it has one. A run reports the same formula on what it earned.
    pub fn proven_ratio(&self, terms: RatioTerms) -> Option<f64> {
        (self.ratio)(terms)
    }

    /// The ratio that a run with these options reaches unless it is stopped early.
    ///
    /// For `unweighted-planar` this is only the theorem's aim, since no run can afford pieces as large as it asks for.
    pub fn promised_ratio(&self, options: &Options, max_degree: usize) -> Option<f64> {
        self.promised_on(options, max_degree, false)
    }

    pub(crate) fn promised_on(&self, options: &Options, max_degree: usize, is_bipartite: bool) -> Option<f64> {
        let gap_ratio = self.gap_settings(options).map_or(1.0, |(backend, epsilon)| backend.ratio(epsilon));
        self.proven_ratio(RatioTerms {
            model: options.model,
            gap_ratio,
            epsilon: options.epsilon,
            max_degree,
            is_bipartite,
        })
    }

    /// The back ends that can serve it: all of them, or none if it has no use for one.
    pub fn backends(&self) -> &'static [Backend] {
        if self.gap.is_some() { &Backend::ALL } else { &[] }
    }

    /// Whether its layout depends on the seed. That of `exact` does, since the seed picks among the optima.
    pub fn is_randomized(&self) -> bool {
        self.chance != Chance::Nothing
    }

    /// Whether its guarantee only holds on average over seeds, so that one run may miss it.
    pub fn guarantee_in_expectation(&self) -> bool {
        self.chance == Chance::Guarantee
    }

    /// The back end under these options, and the ε that it gets.
    pub(crate) fn gap_settings(&self, options: &Options) -> Option<(Backend, f64)> {
        let gap = self.gap.as_ref()?;
        Some((options.gap.unwrap_or(gap.default), (options.epsilon / gap.epsilon_parts).max(f64::MIN_POSITIVE)))
    }

    /// Its layout alone, without bound or search. `None` if the instance is outside its class, or if it is a schedule.
    pub(crate) fn construct(&self, instance: &Instance, options: &Options) -> Option<Result<Proposal, SolveError>> {
        let Procedure::Construct(run) = self.procedure else { return None };
        self.input.check(instance).is_ok().then(|| run(instance, options))
    }
}

/// The [`Algorithm::cost`] of one that `auto` can always afford.
pub(crate) fn near_linear(_: &Instance) -> f64 {
    0.0
}

/// The [`Algorithm::cost`] of one that `auto` must never start from.
pub(crate) fn exponential(_: &Instance) -> f64 {
    f64::INFINITY
}
