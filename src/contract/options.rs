//! What a caller can ask of `solve`.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use crate::basics::progress::Monitor;
use crate::gap::Backend;
use crate::{Budget, ContactModel, Length, SolveError, Start};

/// Settings for [`solve`](crate::solve). Start from `Options::default()`, and chain the `with_` methods or assign fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// What counts as a contact.
    pub model: ContactModel,
    /// The GAP back end, or `None` for the algorithm's own default.
    pub gap: Option<Backend>,
    /// The ε of approximation schemes, above 0 and at most 1.
    pub epsilon: f64,
    /// The seed of every random choice.
    pub seed: u64,
    /// When to stop. Without a deadline, the same seed gives the same layout.
    pub budget: Budget,
    /// The most threads to use, or 0 for one a core.
    pub threads: usize,
    /// Scales the fixed amount of work that the search and the [upper bound](crate::bounds) do when there is no deadline.
    pub effort: f64,
    /// Run the search on from the algorithm's layout.
    pub improve: bool,
    /// Keep the layout inside a tight frame of this shape.
    pub aspect: Option<Aspect>,
    /// The part of that frame that the boxes should cover, from 0.1 to 1. A fuller frame costs profit.
    pub fill: f64,
    /// Make every realized contact at least this long.
    pub min_contact: Length,
    /// Compute an upper bound on the optimum. Switch it off to time an algorithm alone.
    pub bound: bool,
    /// Search on from this layout. If it is a valid one for the instance, the result earns no less.
    pub start: Option<Start>,
    /// From 0 to 1, how much profit is traded for staying near the start. At 1, a box that no repair moves stays.
    pub stability: f64,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) monitor: Monitor,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            model: ContactModel::default(),
            gap: None,
            epsilon: 0.1,
            seed: 0,
            budget: Budget::default(),
            threads: 0,
            effort: 1.0,
            improve: false,
            aspect: None,
            fill: 0.655,
            min_contact: Length::ZERO,
            bound: true,
            start: None,
            stability: 0.0,
            time_limit: None,
            monitor: Monitor::default(),
        }
    }
}

impl Options {
    /// Sets [`model`](Self::model).
    #[must_use]
    pub fn with_model(self, model: ContactModel) -> Self {
        Self { model, ..self }
    }

    /// Sets [`gap`](Self::gap).
    #[must_use]
    pub fn with_gap(self, gap: Backend) -> Self {
        Self { gap: Some(gap), ..self }
    }

    /// Sets [`epsilon`](Self::epsilon).
    #[must_use]
    pub fn with_epsilon(self, epsilon: f64) -> Self {
        Self { epsilon, ..self }
    }

    /// Sets [`seed`](Self::seed).
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets [`threads`](Self::threads).
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Sets [`effort`](Self::effort).
    #[must_use]
    pub fn with_effort(self, effort: f64) -> Self {
        Self { effort, ..self }
    }

    /// Sets [`aspect`](Self::aspect).
    #[must_use]
    pub fn with_aspect(self, aspect: Aspect) -> Self {
        Self { aspect: Some(aspect), ..self }
    }

    /// Sets [`min_contact`](Self::min_contact).
    #[must_use]
    pub fn with_min_contact(self, min_contact: Length) -> Self {
        Self { min_contact, ..self }
    }

    /// Sets [`start`](Self::start) and [`stability`](Self::stability).
    #[must_use]
    pub fn with_start(self, start: Start, stability: f64) -> Self {
        Self { start: Some(start), stability, ..self }
    }

    /// Gives each call of [`solve`](crate::solve) this long, unless [`budget`](Self::budget) ends sooner.
    #[must_use]
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Checks that every value is in its range.
    ///
    /// # Errors
    ///
    /// Names the first that is not.
    pub fn validate(&self) -> Result<(), SolveError> {
        let refuse = |message: String| Err(SolveError::BadOption(message));
        if !(self.epsilon > 0.0 && self.epsilon <= 1.0) {
            return refuse(format!("epsilon is {}, but must be above 0 and at most 1", self.epsilon));
        }
        if !(self.effort > 0.0 && self.effort <= 1e6) {
            return refuse(format!("effort is {}, but must be above 0 and at most 1000000", self.effort));
        }
        if !(0.1..=1.0).contains(&self.fill) {
            return refuse(format!("the fill is {}, but must be from 0.1 to 1", self.fill));
        }
        if self.min_contact < Length::ZERO {
            return refuse(format!("the minimum contact is {}, but cannot be negative", self.min_contact));
        }
        if !(0.0..=1.0).contains(&self.stability) {
            return refuse(format!("the stability is {}, but must be from 0 to 1", self.stability));
        }
        if self.stability > 0.0 && self.start.is_none() {
            return refuse("a stability needs a start to stay near".to_owned());
        }
        Ok(())
    }

    pub(crate) fn within(&self, budget: Budget) -> Self {
        Self { budget, ..self.clone() }
    }

    pub(crate) fn thread_count(&self) -> usize {
        if self.threads == 0 { std::thread::available_parallelism().map_or(1, usize::from) } else { self.threads }
    }
}

/// The shape of a frame, written `W:H`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Aspect {
    width: f64,
    height: f64,
}

impl Aspect {
    /// The shape of a slide, 16:9.
    pub const WIDESCREEN: Self = Self { width: 16.0, height: 9.0 };

    /// A shape between 1:100 and 100:1.
    pub fn new(width: f64, height: f64) -> Option<Self> {
        (width > 0.0 && (0.01..=100.0).contains(&(width / height))).then_some(Self { width, height })
    }

    /// Width over height.
    pub fn ratio(self) -> f64 {
        self.width / self.height
    }
}

impl fmt::Display for Aspect {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.width, self.height)
    }
}

impl FromStr for Aspect {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parse = |(width, height): (&str, &str)| Self::new(width.trim().parse().ok()?, height.trim().parse().ok()?);
        let refusal = || format!("{text:?} is not a shape W:H between 1:100 and 100:1, such as 16:9");
        text.split_once(':').and_then(parse).ok_or_else(refusal)
    }
}
