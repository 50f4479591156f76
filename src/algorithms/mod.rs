//! The registry of algorithms, which the command line, the experiment specs and `crown list` all read.

mod bipartite;
mod combination;
mod cycle_cover;
mod gap_based;
mod general_derandomized;
mod general_random;
mod general_single_gap;
mod greedy_stars;
mod max_degree;
mod outerplanar;
mod path_cycle;
mod planar;
mod selection;
mod star;
#[cfg(test)]
mod tests;
mod tree;
mod unweighted_general;
mod unweighted_planar;
mod unweighted_tree;
mod wordle;

use gap_based::GapBased;
pub(crate) use selection::applicable;

use crate::gap::{Backend, Problem};
use crate::{ContactModel, Instance, Layout, Options, Progress, SolveError, exact, search};

static REGISTRY: &[Algorithm] = &[
    search::AUTO,
    search::SEARCH,
    exact::EXACT,
    exact::ENUMERATE,
    path_cycle::ALGORITHM,
    star::METHOD.algorithm,
    tree::METHOD.algorithm,
    outerplanar::METHOD.algorithm,
    planar::METHOD.algorithm,
    max_degree::ALGORITHM,
    bipartite::METHOD.algorithm,
    general_random::METHOD.algorithm,
    general_derandomized::METHOD.algorithm,
    general_single_gap::METHOD.algorithm,
    unweighted_tree::METHOD.algorithm,
    unweighted_planar::ALGORITHM,
    unweighted_general::METHOD.algorithm,
    cycle_cover::ALGORITHM,
    greedy_stars::METHOD.algorithm,
    wordle::ALGORITHM,
];

/// The entries that can show the GAP instances they pose.
static GAP_BASED: &[GapBased] = &[
    star::METHOD,
    tree::METHOD,
    outerplanar::METHOD,
    planar::METHOD,
    bipartite::METHOD,
    general_random::METHOD,
    general_derandomized::METHOD,
    general_single_gap::METHOD,
    unweighted_tree::METHOD,
    unweighted_general::METHOD,
    greedy_stars::METHOD,
];

/// Every algorithm.
pub fn all() -> &'static [Algorithm] {
    REGISTRY
}

/// The algorithm with this name.
pub fn find(name: &str) -> Result<&'static Algorithm, SolveError> {
    REGISTRY.iter().find(|algorithm| algorithm.name == name).ok_or_else(|| SolveError::UnknownAlgorithm {
        name: name.to_owned(),
        known: REGISTRY.iter().map(Algorithm::name).collect::<Vec<_>>().join(", "),
    })
}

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
}

impl RatioTerms {
    /// The terms for a back end of ratio `gap_ratio`, with ε and the maximum degree at zero.
    pub fn new(model: ContactModel, gap_ratio: f64) -> Self {
        Self { model, gap_ratio, epsilon: 0.0, max_degree: 0 }
    }
}

/// An entry of the registry. Run it with [`solve`](crate::solve).
#[derive(Debug)]
pub struct Algorithm {
    pub(crate) name: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) source: &'static str,
    pub(crate) input: &'static str,
    pub(crate) default_gap: Option<Backend>,
    /// Says why an instance is outside the algorithm's class.
    pub(crate) check: fn(&Instance) -> Result<(), String>,
    pub(crate) ratio: fn(RatioTerms) -> Option<f64>,
    pub(crate) run: fn(&Instance, &Options) -> Result<Proposal, SolveError>,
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
        self.input
    }

    /// The back end that it uses unless told otherwise, or `None` if it has no use for one.
    pub fn default_gap(&self) -> Option<Backend> {
        self.default_gap
    }

    /// The ratio that its theorem proves, if it has one. A run reports the same formula on what it earned.
    pub fn proven_ratio(&self, terms: RatioTerms) -> Option<f64> {
        (self.ratio)(terms)
    }

    /// The ratio that a run with these options reaches unless it is stopped early.
    ///
    /// For `unweighted-planar` this is only the theorem's aim, since no run can afford pieces as large as it asks for.
    pub fn promised_ratio(&self, options: &Options, max_degree: usize) -> Option<f64> {
        let gap_ratio = self.gap_based().map_or(1.0, |method| method.backend(options).ratio(method.epsilon(options)));
        self.proven_ratio(RatioTerms { model: options.model, gap_ratio, epsilon: options.epsilon, max_degree })
    }

    /// The back ends that can serve it: all of them, or none if it has no use for one.
    pub fn backends(&self) -> &'static [Backend] {
        if self.default_gap.is_some() { &Backend::ALL } else { &[] }
    }

    /// Whether its layout depends on the seed.
    pub fn is_randomized(&self) -> bool {
        self.guarantee_in_expectation()
            || [search::AUTO, search::SEARCH, wordle::ALGORITHM].iter().any(|other| other.name == self.name)
    }

    /// Whether its guarantee only holds on average over seeds, so that one run may miss it.
    pub fn guarantee_in_expectation(&self) -> bool {
        self.name == general_random::METHOD.algorithm.name
    }

    /// The GAP instances that it poses for `instance`, in order. Stars of at most four leaves need none.
    ///
    /// Of the options only the model and the seed matter. `star-forest`, whose instances depend on earlier answers,
    /// gets those from `greedy`.
    pub fn gap_problems(&self, instance: &Instance, options: &Options) -> Result<Vec<Problem>, SolveError> {
        self.check(instance)?;
        self.gap_based().map_or(Ok(Vec::new()), |method| method.problems(instance, options))
    }

    fn gap_based(&self) -> Option<&'static GapBased> {
        GAP_BASED.iter().find(|method| method.algorithm.name == self.name)
    }

    /// Whether the instance is in the algorithm's class. The error says why not, and names one that applies.
    pub fn check(&self, instance: &Instance) -> Result<(), SolveError> {
        (self.check)(instance).map_err(|reason| SolveError::NotApplicable {
            algorithm: self.name,
            reason,
            alternative: selection::alternative(self, instance),
        })
    }

    pub(crate) fn propose(&self, instance: &Instance, options: &Options) -> Result<Proposal, SolveError> {
        self.check(instance)?;
        (self.run)(instance, options)
    }
}

/// Positions and claims, before the verifier has seen them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Proposal {
    pub layout: Layout,
    /// The ratio that this run earned.
    pub guarantee: Option<f64>,
    pub in_expectation: bool,
    pub upper_bound: Option<f64>,
    pub optimal: bool,
    pub gap_backend: Option<Backend>,
    pub notes: Vec<String>,
    pub progress: Vec<Progress>,
}

impl Proposal {
    /// A layout without any claim.
    pub fn new(layout: Layout) -> Self {
        Self { layout, ..Self::default() }
    }
}
