//! What came of a job. The journal holds one record a line.

use std::collections::BTreeMap;

use max_crown::{Instance, Layout, Length, Point};
use serde::{Deserialize, Serialize};

use crate::digest;
use crate::task::Limits;

#[derive(Clone, Copy, Debug, Default, Deserialize, Eq, Hash, Ord, PartialEq, PartialOrd, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Status {
    #[default]
    Ok,
    Timeout,
    Memory,
    Error,
    Invalid,
    /// The instance is outside the algorithm's class, or does not fit the run's frame. It is recorded, but makes no row.
    Skipped,
}

impl Status {
    pub const FAILURES: [Self; 4] = [Self::Timeout, Self::Memory, Self::Error, Self::Invalid];

    pub fn name(self) -> &'static str {
        match self {
            Self::Ok => "ok",
            Self::Timeout => "timeout",
            Self::Memory => "memory",
            Self::Error => "error",
            Self::Invalid => "invalid",
            Self::Skipped => "skipped",
        }
    }

    pub fn is_failure(self) -> bool {
        Self::FAILURES.contains(&self)
    }
}

#[derive(Clone, Copy, Debug, Deserialize, Eq, Hash, Ord, PartialEq, PartialOrd, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum ReferenceKind {
    /// Proven by a solver.
    Optimum,
    /// Optimal by construction.
    Planted,
    /// Only a ceiling on the optimum.
    UpperBound,
    /// Only a floor under the least cost.
    LowerBound,
}

impl ReferenceKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimum => "optimum",
            Self::Planted => "planted",
            Self::UpperBound => "upper-bound",
            Self::LowerBound => "lower-bound",
        }
    }

    pub fn is_exact(self) -> bool {
        matches!(self, Self::Optimum | Self::Planted)
    }
}

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default)]
pub(crate) struct Record {
    pub id: String,
    /// The hash of the executable that ran the job.
    pub code: String,
    /// The machine that ran it. Empty in the journals of the first release.
    pub host: String,
    pub cpu: String,
    pub status: Status,
    pub message: String,
    /// Missing if the instance could not be loaded.
    pub facts: Option<Facts>,
    pub usage: Usage,
    pub outcome: Option<Outcome>,
    /// The limits at which an external solver was killed after it had printed a layout, which stands.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub killed_at: Option<Limits>,
    /// What a `runs.csv` that this was read from says in its column `over_budget`.
    #[serde(skip)]
    pub over_budget: Option<bool>,
    /// Why a `runs.csv` that this was read from calls it invalid.
    #[serde(skip)]
    pub refuted: Option<String>,
}

impl Record {
    pub fn failure(status: Status, message: impl ToString) -> Self {
        Self { status, message: message.to_string(), ..Self::default() }
    }

    /// Whether a later command may take this record instead of running the job under `limits`.
    pub fn is_reusable(&self, limits: Limits) -> bool {
        let keeps_limits = self.killed_at.map_or_else(|| self.usage.overrun(limits).is_none(), |own| own == limits);
        !self.status.is_failure() && keeps_limits
    }

    /// Whether it was stopped after more time than `limits` would give it.
    pub fn is_sure_timeout(&self, limits: Limits) -> bool {
        self.status == Status::Timeout && self.usage.seconds > limits.seconds
    }

    /// Whether a ladder of growing instances ends here.
    pub fn is_unsolved(&self) -> bool {
        self.status != Status::Skipped && !self.outcome.as_ref().is_some_and(|outcome| outcome.optimal)
    }
}

/// The instance as the worker saw it. For an assignment problem, `n` counts items and `m` bins.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub(crate) struct Facts {
    pub n: usize,
    pub m: usize,
    pub digest: String,
    /// In the job's contact model: the profit of the library's verified layout, or the optimum that the instance states.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub best_known: Option<f64>,
}

impl Facts {
    pub fn of(instance: &Instance) -> Self {
        let sizes = instance.sizes().iter().flat_map(|size| [size.width, size.height].map(|side| side.ticks() as u64));
        let edges =
            instance.edges().iter().flat_map(|edge| [edge.source as u64, edge.target as u64, edge.profit.to_bits()]);
        let mut bytes: Vec<u8> = sizes.chain(edges).flat_map(u64::to_le_bytes).collect();
        // The free plane adds nothing, so that hashes match those in earlier folders.
        let space = instance.space();
        if !space.is_free() {
            let frame = space.frame.map(|size| format!("frame {} {};", size.width, size.height));
            let obstacles =
                space.obstacles.iter().map(|at| format!("obstacle {} {} {} {};", at.left, at.bottom, at.right, at.top));
            let pins = space.pins.iter().map(|(index, at)| format!("pin {index} {} {};", at.x, at.y));
            bytes.extend(frame.into_iter().chain(obstacles).chain(pins).flat_map(String::into_bytes));
        }
        Self { n: instance.box_count(), m: instance.edges().len(), digest: digest::of_bytes(bytes), best_known: None }
    }
}

#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize)]
pub(crate) struct Usage {
    pub seconds: f64,
    pub cpu_seconds: Option<f64>,
    pub peak_megabytes: Option<f64>,
}

impl Usage {
    /// The failure that this usage amounts to, if any.
    pub fn overrun(self, limits: Limits) -> Option<Record> {
        let failure = if self.peak_megabytes.is_some_and(|peak| peak > limits.megabytes) {
            Record::failure(Status::Memory, format_args!("over the memory limit of {} MB", limits.megabytes))
        } else if self.seconds > limits.seconds {
            Record::failure(Status::Timeout, format_args!("over the time limit of {} s", limits.seconds))
        } else {
            return None;
        };
        Some(Record { usage: self, ..failure })
    }
}

/// A verified result and the claims that came with it.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default)]
pub(crate) struct Outcome {
    /// Or the cost, if the run minimizes.
    pub profit: f64,
    pub upper_bound: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower_bound: Option<f64>,
    pub optimal: bool,
    pub guarantee: Option<f64>,
    pub in_expectation: bool,
    pub backend: Option<String>,
    pub compactness: Option<f64>,
    pub distortion: Option<f64>,
    /// Width over height of the bounding box.
    pub aspect_ratio: Option<f64>,
    /// Seconds, and the best profit by then.
    pub progress: Vec<(f64, f64)>,
    /// When an external solver printed the layout that counts. Any other run answers at its end.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub answered: Option<f64>,
    pub notes: Vec<String>,
    /// What an external solver says of its own run.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub metrics: BTreeMap<String, f64>,
    pub layout: Option<StoredLayout>,
    pub reference: Option<Reference>,
    /// The instance that a worst-case search ended on, as JSON.
    pub found: Option<String>,
}

/// What a profit is measured against.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Reference {
    pub value: f64,
    pub kind: ReferenceKind,
    /// An optimal layout, if a solver found one.
    pub layout: Option<StoredLayout>,
}

/// Coordinates as one string, which is far cheaper to carry through the journal than a list.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct StoredLayout(String);

impl StoredLayout {
    /// Larger layouts make no legible drawing, and would swell the journal.
    pub const MAX_BOXES: usize = 200;

    pub fn new(layout: &Layout) -> Self {
        let coordinates = layout.positions().iter().map(|point| format!("{} {}", point.x, point.y));
        Self(coordinates.collect::<Vec<_>>().join(" "))
    }

    pub fn if_small(layout: &Layout) -> Option<Self> {
        (layout.positions().len() <= Self::MAX_BOXES).then(|| Self::new(layout))
    }

    pub fn layout(&self) -> Option<Layout> {
        let lengths: Vec<Length> = self.0.split_whitespace().map(|word| word.parse().ok()).collect::<Option<_>>()?;
        Some(Layout::new(lengths.chunks_exact(2).map(|pair| Point::new(pair[0], pair[1])).collect()))
    }
}
