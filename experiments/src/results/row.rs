//! One row of the results: a run, its record and its reference.

use max_crown::formats::{ReadOptions, parse_instance};
use max_crown::{ContactModel, Instance};

use crate::plan::Run;
use crate::record::{Outcome, Record, Reference, ReferenceKind, Status};
use crate::task::{Job, Settings, Work};

pub(crate) struct Row<'a> {
    pub run: &'a Run,
    pub job: &'a Job,
    pub record: &'a Record,
    pub reference: Option<&'a Reference>,
    /// The record's status, or `Invalid` if the reference or another run refutes it.
    pub status: Status,
    pub message: String,
    pub variant: String,
    /// The algorithm, with what tells this way of running it from the experiment's others.
    pub solver: String,
}

impl<'a> Row<'a> {
    pub fn algorithm(&self) -> &'a str {
        &self.run.algorithm
    }

    /// What the runs on one instance share: its content, whatever its name or seed.
    pub fn instance_id(&self) -> &'a str {
        self.record.facts.as_ref().map_or(&self.run.instance, |facts| &facts.digest)
    }

    pub fn family(&self) -> &'a str {
        self.job.source.family()
    }

    pub fn model(&self) -> ContactModel {
        self.job.model
    }

    pub fn settings(&self) -> &'a Settings {
        self.job.work.settings().expect("references make no rows")
    }

    /// The back end that was asked for, or else the one that the algorithm chose.
    pub fn backend(&self) -> &'a str {
        self.settings().backend.as_deref().or_else(|| self.verified()?.backend.as_deref()).unwrap_or_default()
    }

    pub fn n(&self) -> usize {
        self.record.facts.as_ref().map_or_else(|| self.job.source.size(), |facts| facts.n)
    }

    /// Whether it solves an assignment problem rather than a layout.
    pub fn is_gap(&self) -> bool {
        matches!(self.job.work, Work::Gap { .. })
    }

    pub fn kind(&self) -> Option<ReferenceKind> {
        self.reference.map(|reference| reference.kind)
    }

    /// What passed the verifier, even if a claim was refuted later. Statistics use [`Self::outcome`].
    pub fn verified(&self) -> Option<&'a Outcome> {
        self.record.outcome.as_ref().filter(|_| self.record.status == Status::Ok)
    }

    /// The result of a run that is ok.
    pub fn outcome(&self) -> Option<&'a Outcome> {
        self.verified().filter(|_| self.status == Status::Ok)
    }

    pub fn profit(&self) -> Option<f64> {
        Some(self.outcome()?.profit)
    }

    /// Reference / profit, or cost / reference if the run minimises.
    pub fn ratio(&self) -> Option<f64> {
        self.ratio_of(self.outcome()?)
    }

    pub fn ratio_of(&self, outcome: &Outcome) -> Option<f64> {
        let (reference, value) = (self.reference?.value, outcome.profit);
        Some(if self.settings().minimize { super::ratio(value, reference) } else { super::ratio(reference, value) })
    }

    /// Profit / reference, which stays finite when the profit is zero.
    pub fn share(&self) -> Option<f64> {
        self.ratio().map(f64::recip)
    }

    pub fn guarantee(&self) -> Option<f64> {
        self.outcome()?.guarantee
    }

    pub fn is_optimal(&self) -> bool {
        self.outcome().is_some_and(|outcome| outcome.optimal)
    }

    /// The time of a run that is ok.
    pub fn seconds(&self) -> Option<f64> {
        self.outcome().map(|_| self.record.usage.seconds)
    }

    /// The instance that the row is about, loaded again.
    pub fn instance(&self) -> Result<Instance, String> {
        match self.record.outcome.as_ref().and_then(|outcome| outcome.found.as_ref()) {
            Some(json) => parse_instance(json, &ReadOptions::default())
                .map(|loaded| loaded.instance)
                .map_err(|error| error.to_string()),
            None => self.job.source.instance(),
        }
    }
}
