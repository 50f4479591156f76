//! Which algorithms suit an instance.

use super::{
    Algorithm, bipartite, general_derandomized, general_single_gap, max_degree, outerplanar, path_cycle, planar, star,
    tree, unweighted_general, unweighted_tree,
};
use crate::{Instance, Options, exact, search};

/// Beyond this many boxes, `exact` is unlikely to finish.
const EXACT_REACH: usize = 20;
/// `general-derandomized` solves two GAP instances for each box, which is quick while boxes times edges stay below this.
const DERANDOMIZED_REACH: usize = 200_000;

/// The algorithms that keep a proven ratio on every run, from the narrowest class to the widest.
static DETERMINISTIC: &[Algorithm] = &[
    path_cycle::ALGORITHM,
    star::METHOD.algorithm,
    unweighted_tree::METHOD.algorithm,
    tree::METHOD.algorithm,
    outerplanar::METHOD.algorithm,
    planar::METHOD.algorithm,
    bipartite::METHOD.algorithm,
    unweighted_general::METHOD.algorithm,
    general_single_gap::METHOD.algorithm,
    general_derandomized::METHOD.algorithm,
    max_degree::ALGORITHM,
];

/// The algorithms that apply, are affordable and keep a proven ratio on every run, best ratio first. Linear time.
pub(crate) fn applicable(instance: &Instance, options: &Options) -> Vec<&'static Algorithm> {
    let is_small = instance.box_count() * instance.edges().len() <= DERANDOMIZED_REACH;
    let is_affordable =
        |algorithm: &&Algorithm| is_small || algorithm.name != general_derandomized::METHOD.algorithm.name;
    let mut found: Vec<_> =
        DETERMINISTIC.iter().filter(is_affordable).filter(|algorithm| (algorithm.check)(instance).is_ok()).collect();
    let max_degree = instance.max_degree();
    let ratio = |algorithm: &Algorithm| algorithm.promised_ratio(options, max_degree).unwrap_or(f64::INFINITY);
    found.sort_by(|a, b| ratio(a).total_cmp(&ratio(b)));
    found
}

/// What to suggest when `refused` does not apply.
pub(super) fn alternative(refused: &Algorithm, instance: &Instance) -> &'static str {
    let applies = |algorithm: &Algorithm| (algorithm.check)(instance).is_ok();
    let suggestion = if [exact::ENUMERATE.name, exact::EXACT.name].contains(&refused.name) {
        Some(&exact::EXACT).filter(|exact| instance.box_count() <= EXACT_REACH && applies(exact))
    } else {
        DETERMINISTIC.iter().find(|algorithm| applies(algorithm))
    };
    suggestion.map_or(search::AUTO.name, |algorithm| algorithm.name)
}
