//! Which algorithms of the registry suit an instance.

use crate::contract::entry::Algorithm;
use crate::contract::input_class::InputClass;
use crate::{Instance, Options};

/// The algorithms that apply, cost less than `seconds` and keep a proven ratio on every run, best ratio first.
///
/// `settings` gives the options that each would run with. A class is only tested when its turn comes.
pub(crate) fn ranked<'a>(
    registry: &'static [Algorithm],
    instance: &'a Instance,
    seconds: f64,
    settings: impl Fn(&Algorithm) -> Options,
) -> impl Iterator<Item = &'static Algorithm> + 'a {
    let (max_degree, is_bipartite) = (instance.max_degree(), InputClass::Bipartite.check(instance).is_ok());
    let mut rated: Vec<(f64, &Algorithm)> = registry
        .iter()
        .filter(|algorithm| !algorithm.guarantee_in_expectation() && (algorithm.cost)(instance) < seconds)
        .filter_map(|algorithm| {
            Some((algorithm.promised_on(&settings(algorithm), max_degree, is_bipartite)?, algorithm))
        })
        .collect();
    rated.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.input.cmp(&b.1.input)));
    rated.into_iter().map(|(_, algorithm)| algorithm).filter(|algorithm| algorithm.input.check(instance).is_ok())
}

/// The near-linear algorithm with a guarantee whose class is the narrowest that holds the instance.
pub(super) fn most_specific(registry: &'static [Algorithm], instance: &Instance) -> Option<&'static Algorithm> {
    let near_linear = ranked(registry, instance, f64::MIN_POSITIVE, |_| Options::default());
    near_linear.min_by_key(|algorithm| (algorithm.input, algorithm.gap.is_none()))
}
