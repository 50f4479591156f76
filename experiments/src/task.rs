//! What a worker is asked to do, and the content key that names it.

use std::collections::BTreeMap;
use std::path::PathBuf;

use max_crown::{Budget, ContactModel, Options};
use serde::{Deserialize, Serialize};

use crate::digest;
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
            solver.folder.clear();
        }
        let key = serde_json::to_vec(&(source.content(), model, content)).expect("a key has no paths");
        Self { id: digest::of_bytes(key), source, model, work, limits }
    }

    /// Where an external solver's output and errors are kept in the results folder, without `.out` and `.err`.
    pub fn log(&self) -> Option<String> {
        matches!(self.work, Work::External { .. }).then(|| format!("logs/{}", self.id))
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
}

impl Work {
    pub fn settings(&self) -> Option<&Settings> {
        match self {
            Self::Reference { .. } | Self::GapReference { .. } => None,
            Self::Solve { settings, .. }
            | Self::External { settings, .. }
            | Self::WorstCase { settings, .. }
            | Self::Gap { settings } => Some(settings),
        }
    }
}

/// Somebody else's solver.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct External {
    pub command: Vec<String>,
    /// The folder that it runs in.
    pub folder: PathBuf,
    /// A hash of its version and of the files that its command names.
    pub digest: String,
}

/// The parameters of one run. `None` leaves the library's default.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub(crate) struct Settings {
    pub seed: u64,
    pub threads: usize,
    pub backend: Option<String>,
    pub epsilon: Option<f64>,
    pub effort: Option<f64>,
    /// Seconds after which the algorithm is asked to return what it has.
    pub budget: Option<f64>,
    pub improve: bool,
    pub aspect: Option<String>,
    pub min_contact: Option<f64>,
    // Settings are part of a job's id. Later ones are left out at their defaults, so that earlier ids stand.
    /// Whether an assignment problem asks for the least cost of assigning every item.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub minimize: bool,
    /// An external solver's own parameters.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub parameters: BTreeMap<String, String>,
}

impl Settings {
    /// The options for `solve`, whose budget starts now. The bound is off, so that the algorithm alone is timed.
    pub fn options(&self, model: ContactModel) -> Result<Options, String> {
        let mut options = Options::default();
        options.model = model;
        options.seed = self.seed;
        options.threads = self.threads;
        options.improve = self.improve;
        options.bound = false;
        options.epsilon = self.epsilon.unwrap_or(options.epsilon);
        options.effort = self.effort.unwrap_or(options.effort);
        options.gap = self.backend.as_deref().map(str::parse).transpose()?;
        options.aspect = self.aspect.as_deref().map(str::parse).transpose()?;
        if let Some(length) = self.min_contact {
            options.min_contact = length.to_string().parse().map_err(|error| format!("`min_contact`: {error}"))?;
        }
        if let Some(seconds) = self.budget {
            options.budget = Budget::within(std::time::Duration::from_secs_f64(seconds));
        }
        options.validate().map_err(|error| error.to_string())?;
        Ok(options)
    }

    /// The settings that have no column of their own and are not at their default, as `key=value` words.
    pub fn variant(&self) -> String {
        let word = |key: &str, value: Option<f64>| value.map(|value| format!("{key}={value}"));
        let words = [
            word("epsilon", self.epsilon),
            word("effort", self.effort),
            word("budget", self.budget),
            (self.threads != 1).then(|| format!("threads={}", self.threads)),
            self.improve.then(|| "improve=true".to_owned()),
            self.aspect.as_ref().map(|aspect| format!("aspect={aspect}")),
            word("min_contact", self.min_contact),
            self.minimize.then(|| "minimize=true".to_owned()),
        ];
        let own = self.parameters.iter().map(|(name, value)| format!("{name}={}", escape(value)));
        words.into_iter().flatten().chain(own).collect::<Vec<_>>().join(" ")
    }
}

/// Keeps a value in one word, as in a URL.
fn escape(value: &str) -> String {
    let encode = |c: char| match c {
        _ if c == '%' || c.is_whitespace() => c.to_string().bytes().map(|byte| format!("%{byte:02X}")).collect(),
        _ => c.to_string(),
    };
    value.chars().map(encode).collect()
}

/// What a run may use before it is killed.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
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
