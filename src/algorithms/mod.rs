//! The registry of algorithms, which [`solve`](crate::solve), `auto`, the experiment specs and `crown list` all read.

pub(crate) mod solve;
#[cfg(test)]
mod tests;

pub use crate::contract::entry::{Algorithm, RatioTerms};
use crate::gap::Problem;
use crate::solvers::baselines;
use crate::solvers::exact;
use crate::solvers::hosting;
use crate::solvers::theorems;
use crate::{Instance, Options, SolveError, drivers};

static REGISTRY: &[Algorithm] = &[
    drivers::auto::ALGORITHM,
    drivers::search::ALGORITHM,
    drivers::exact::ALGORITHM,
    exact::ENUMERATE,
    theorems::path_cycle::ALGORITHM,
    theorems::star::ALGORITHM,
    theorems::tree::ALGORITHM,
    theorems::outerplanar::ALGORITHM,
    theorems::planar::ALGORITHM,
    theorems::max_degree::ALGORITHM,
    theorems::bipartite::ALGORITHM,
    theorems::general_random::ALGORITHM,
    theorems::general_derandomized::ALGORITHM,
    theorems::general_single_gap::ALGORITHM,
    theorems::unweighted_tree::ALGORITHM,
    drivers::unweighted_planar::ALGORITHM,
    theorems::unweighted_general::ALGORITHM,
    hosting::greedy::ALGORITHM,
    hosting::lp::ALGORITHM,
    hosting::two_matching::ALGORITHM,
    baselines::cycle_cover::ALGORITHM,
    baselines::star_forest::ALGORITHM,
    baselines::wordle::ALGORITHM,
];

/// Every algorithm.
pub fn all() -> &'static [Algorithm] {
    REGISTRY
}

/// The algorithm with this name.
///
/// # Errors
///
/// [`SolveError::UnknownAlgorithm`], which lists the names.
pub fn find(name: &str) -> Result<&'static Algorithm, SolveError> {
    REGISTRY.iter().find(|algorithm| algorithm.name == name).ok_or_else(|| SolveError::UnknownAlgorithm {
        name: name.to_owned(),
        known: REGISTRY.iter().map(Algorithm::name).collect::<Vec<_>>().join(", "),
    })
}

// These methods are here because a refusal names another entry of the registry.
impl Algorithm {
    /// Whether the instance is in the algorithm's class.
    ///
    /// # Errors
    ///
    /// [`SolveError::NotApplicable`] says why not, and names an algorithm that applies.
    pub fn check(&self, instance: &Instance) -> Result<(), SolveError> {
        let in_class = match instance.space().is_free() || drivers::fixed_space::is_solved_by(self) {
            true => self.input.check(instance),
            false => Err("it cannot keep to a frame, obstacles or pins".to_owned()),
        };
        in_class.map_err(|reason| SolveError::NotApplicable {
            algorithm: self.name,
            reason,
            alternative: drivers::alternative(REGISTRY, self, instance),
        })
    }

    /// The GAP instances that it poses for `instance`, in order. Stars of at most four leaves need none.
    ///
    /// Of the options only the model and the seed matter. An algorithm whose instances depend on earlier answers, such
    /// as `star-forest`, gets those from `greedy`.
    ///
    /// # Errors
    ///
    /// As for [`check`](Self::check).
    pub fn gap_problems(&self, instance: &Instance, options: &Options) -> Result<Vec<Problem>, SolveError> {
        self.check(instance)?;
        self.gap.as_ref().map_or(Ok(Vec::new()), |gap| (gap.problems)(instance, options))
    }
}
