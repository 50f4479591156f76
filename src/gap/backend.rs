//! The registry of GAP back ends.

use std::f64::consts::E;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// A method for solving GAP.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Backend {
    /// Local ratio over a greedy knapsack.
    Greedy,
    /// Local ratio over an exact or FPTAS knapsack.
    LocalRatio,
    /// The assignment LP, rounded.
    LpRounding,
    /// The configuration LP, rounded.
    Fgms,
    /// The approximation scheme for few bins.
    Ptas,
    /// Branch and bound.
    Exact,
}

impl Backend {
    /// Every back end, from the weakest guarantee to the strongest.
    pub const ALL: [Self; 6] = [Self::Greedy, Self::LocalRatio, Self::LpRounding, Self::Fgms, Self::Ptas, Self::Exact];

    /// The name on the command line and in specs.
    pub fn name(self) -> &'static str {
        match self {
            Self::Greedy => "greedy",
            Self::LocalRatio => "local-ratio",
            Self::LpRounding => "lp-rounding",
            Self::Fgms => "fgms",
            Self::Ptas => "ptas",
            Self::Exact => "exact",
        }
    }

    /// What it does, in one line.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Greedy => "local ratio over a greedy knapsack",
            Self::LocalRatio => "local ratio over an exact or FPTAS knapsack",
            Self::LpRounding => "the assignment LP with Shmoys-Tardos rounding",
            Self::Fgms => "the configuration LP by column generation, rounded by conditional expectations",
            Self::Ptas => "guesses the profitable assignments and rounds an LP for the rest; made for few bins",
            Self::Exact => "branch and bound over a Lagrangian relaxation",
        }
    }

    /// The ratio optimum / profit that it promises when it is not stopped early.
    pub fn ratio(self, epsilon: f64) -> f64 {
        match self {
            Self::Greedy => 3.0,
            Self::LocalRatio => 2.0 + epsilon,
            Self::LpRounding => 2.0,
            Self::Fgms => E / (E - 1.0),
            Self::Ptas => 1.0 + epsilon,
            Self::Exact => 1.0,
        }
    }

    /// The ratio that it reports when all goes well.
    pub(crate) fn least_ratio(self, epsilon: f64) -> f64 {
        // Local ratio only pays its ε where a knapsack was not solved exactly, and the bound shows that.
        self.ratio(if self == Self::LocalRatio { 0.0 } else { epsilon })
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Backend {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::ALL.into_iter().find(|backend| backend.name() == name).ok_or_else(|| {
            format!("there is no GAP back end {name:?}; the back ends are {}", Self::ALL.map(Self::name).join(", "))
        })
    }
}
