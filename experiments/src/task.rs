//! What a worker is asked to do, and the content key that names it.

use max_crown::ContactModel;
use serde::{Deserialize, Serialize};

use crate::digest;
pub(crate) use crate::settings::Settings;
use crate::solver::External;
use crate::source::Source;

/// A task with the limits that it runs under.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Job {
    /// A hash of all that decides the result, apart from the code version, which the journal keeps beside it.
    pub id: String,
    pub source: Source,
    pub model: ContactModel,
    pub work: Work,
    pub limits: Limits,
}

impl Job {
    /// Paths and limits stay out of the key: moving a file or raising a limit changes no finished run.
    pub fn new(source: Source, model: ContactModel, work: Work, limits: Limits) -> Self {
        let mut content = work.clone();
        if let Work::External { solver, .. } = &mut content {
            solver.forget_places();
        }
        let key = serde_json::to_vec(&(source.content(), model, content)).expect("a key has no paths");
        Self { id: digest::of_bytes(key), source, model, work, limits }
    }

    /// Where an external solver's output and errors are kept in the results folder, without `.out` and `.err`.
    pub fn log(&self) -> Option<String> {
        matches!(self.work, Work::External { .. }).then(|| format!("logs/{}", self.id))
    }

    /// Whether its result is a cost.
    pub fn minimizes(&self) -> bool {
        matches!(self.work, Work::CostReference { .. })
            || self.work.settings().is_some_and(|settings| settings.minimize)
    }

    pub fn threads(&self) -> usize {
        self.work.settings().map_or(1, |settings| settings.threads)
    }
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) enum Work {
    /// The instance's known optimum, else what `exact` proves in so many seconds, else an upper bound.
    Reference {
        exact_seconds: Option<f64>,
    },
    Solve {
        algorithm: String,
        settings: Settings,
    },
    External {
        solver: External,
        settings: Settings,
    },
    /// Mutates the instance to make the algorithm look as bad as possible.
    WorstCase {
        algorithm: String,
        settings: Settings,
        mutations: usize,
        max_boxes: usize,
    },
    /// The same as `Reference`, for the instance's assignment problem.
    GapReference {
        exact_seconds: Option<f64>,
    },
    Gap {
        settings: Settings,
    },
    /// The least cost if `exact` proves it in so many seconds, else a lower bound.
    CostReference {
        exact_seconds: Option<f64>,
    },
}

impl Work {
    /// Whether its result depends on a deadline.
    pub fn has_deadline(&self) -> bool {
        match self {
            Self::Reference { exact_seconds }
            | Self::GapReference { exact_seconds }
            | Self::CostReference { exact_seconds } => exact_seconds.is_some(),
            _ => self.settings().is_some_and(|settings| settings.budget.is_some()),
        }
    }

    pub fn settings(&self) -> Option<&Settings> {
        match self {
            Self::Reference { .. } | Self::GapReference { .. } | Self::CostReference { .. } => None,
            Self::Solve { settings, .. }
            | Self::External { settings, .. }
            | Self::WorstCase { settings, .. }
            | Self::Gap { settings } => Some(settings),
        }
    }
}

/// What a run may use before it is killed.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub(crate) struct Limits {
    pub seconds: f64,
    pub megabytes: f64,
}

impl Limits {
    pub const DEFAULT: Self = Self { seconds: 60.0, megabytes: 4000.0 };

    /// For work on a run's behalf, which a tight limit on the run itself must not starve.
    pub fn at_least_default(self) -> Self {
        Self {
            seconds: self.seconds.max(Self::DEFAULT.seconds),
            megabytes: self.megabytes.max(Self::DEFAULT.megabytes),
        }
    }
}
