//! The classes of instances that algorithms take.

use crate::Instance;
use crate::graphs::decompose::classes;

/// The most boxes of a [`InputClass::Tiny`] instance.
const TINY: usize = 5;

/// Ordered from the narrowest class to the widest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum InputClass {
    Tiny,
    PathsAndCycles,
    StarForest,
    UnweightedForest,
    Forest,
    Outerplanar,
    UnweightedPlanar,
    Planar,
    Bipartite,
    Unweighted,
    Any,
}

impl InputClass {
    pub fn description(self) -> &'static str {
        match self {
            Self::Tiny => "at most 5 boxes",
            Self::PathsAndCycles => "disjoint paths and cycles",
            Self::StarForest => "star forest",
            Self::UnweightedForest => "forest with equal profits",
            Self::Forest => "forest",
            Self::Outerplanar => "outerplanar graph",
            Self::UnweightedPlanar => "planar graph with equal profits",
            Self::Planar => "planar graph",
            Self::Bipartite => "bipartite graph",
            Self::Unweighted => "any graph with equal profits",
            Self::Any => "any graph",
        }
    }

    /// Says why an instance is outside the class, in linear time.
    pub fn check(self, instance: &Instance) -> Result<(), String> {
        match self {
            Self::Tiny => match instance.box_count() {
                ..=TINY => Ok(()),
                n => Err(format!("it takes at most {TINY} boxes, not {n} (`exact` proves optima of larger instances)")),
            },
            Self::PathsAndCycles => classes::paths_and_cycles(instance),
            Self::StarForest => classes::star_forest(instance),
            Self::UnweightedForest => classes::forest(instance).and_then(|()| classes::equal_profits(instance)),
            Self::Forest => classes::forest(instance),
            Self::Outerplanar => classes::outerplanar(instance),
            Self::UnweightedPlanar => classes::equal_profits(instance).and_then(|()| classes::planar(instance)),
            Self::Planar => classes::planar(instance),
            Self::Bipartite => classes::bipartite(instance),
            Self::Unweighted => classes::equal_profits(instance),
            Self::Any => classes::any(instance),
        }
    }
}
