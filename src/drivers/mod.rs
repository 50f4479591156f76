//! Algorithms that are made of others: theorems, the search, the prover and the bounds.

pub(crate) mod auto;
pub(crate) mod exact;
mod fitting;
pub(crate) mod fixed_space;
pub(crate) mod plain;
pub(crate) mod proof;
pub(crate) mod search;
pub(crate) mod selection;
mod split;
mod stages;
#[cfg(test)]
mod tests;
pub(crate) mod unweighted_planar;

use crate::Instance;
use crate::contract::entry::Algorithm;
use crate::contract::input_class::InputClass;

/// Beyond this many boxes, `exact` is unlikely to finish.
const EXACT_REACH: usize = 20;

/// What to suggest when `refused` does not apply.
pub(crate) fn alternative(registry: &'static [Algorithm], refused: &Algorithm, instance: &Instance) -> &'static str {
    let suggestion = match refused.input {
        _ if !instance.space().is_free() => None,
        InputClass::Tiny => Some(&exact::ALGORITHM).filter(|_| instance.box_count() <= EXACT_REACH),
        _ => selection::most_specific(registry, instance),
    };
    suggestion.map_or(auto::ALGORITHM.name, Algorithm::name)
}
