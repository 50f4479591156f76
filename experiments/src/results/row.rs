//! One row of the results: a run, its record and its reference.

use max_crown::formats::{ReadOptions, parse_instance};
use max_crown::{ContactModel, Instance};

use super::Steps;
use crate::allowance;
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
    pub(super) family: &'a str,
    /// The highest profit, or least cost, of the library's record, a stated optimum and all verified runs on the instance.
    pub best_known: Option<f64>,
}

impl<'a> Row<'a> {
    pub fn algorithm(&self) -> &'a str {
        &self.run.algorithm
    }

    /// What the runs on one instance share: its content, whatever its name or seed.
    pub fn instance_id(&self) -> &'a str {
        self.record.facts.as_ref().map_or(&self.run.instance, |facts| &facts.digest)
    }

    /// What tables and charts group by: the family, or the set of an instance that is not generated.
    pub fn family(&self) -> &'a str {
        self.family
    }

    /// The library's set, or the folder of a file. Otherwise it is empty.
    pub fn set(&self) -> &'a str {
        &self.run.set
    }

    /// The profit of the library's layout, which the run's worker verified.
    pub fn library_record(&self) -> Option<f64> {
        let is_as_stored = matches!(self.job.work, Work::Solve { .. } | Work::External { .. });
        self.job.source.in_library().filter(|_| is_as_stored).and(self.record.facts.as_ref()?.best_known)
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

    /// In a merged folder, the setting that tells this run from the same one of another folder.
    pub fn folder_word(&self) -> Option<String> {
        Some(format!("folder={}", self.run.origin.as_ref()?.folder))
    }

    /// The stem of the files with an external solver's output, in the folder that it was run in.
    pub fn log(&self) -> Option<String> {
        self.run.origin.as_ref().map_or_else(|| self.job.log(), |origin| origin.log.clone())
    }

    pub fn is_external(&self) -> bool {
        matches!(self.job.work, Work::External { .. })
    }

    /// Whether its answer, or its failure, came after its budget and the allowance.
    pub fn is_over_budget(&self) -> bool {
        // Each step of a worst-case search has the budget anew.
        let budget = self.settings().budget.filter(|_| !matches!(self.job.work, Work::WorstCase { .. }));
        let seconds = self.verified().and_then(|outcome| outcome.answered).unwrap_or(self.record.usage.seconds);
        self.record.over_budget.unwrap_or(budget.is_some_and(|budget| seconds > allowance::deadline(budget)))
    }

    /// Whether it is ok, but over its budget.
    pub fn is_late(&self) -> bool {
        self.status == Status::Ok && self.is_over_budget()
    }

    /// What counts in a comparison of profit.
    fn in_time(&self) -> Option<&'a Outcome> {
        self.outcome().filter(|_| !self.is_over_budget())
    }

    /// Like the ratios and the share, it is missing for a late run.
    pub fn profit(&self) -> Option<f64> {
        Some(self.in_time()?.profit)
    }

    /// The profit over time of a layout run that is ok, unless it was read from a `runs.csv` alone.
    pub fn steps(&self) -> Option<Steps> {
        let outcome = self.outcome().filter(|_| !self.is_gap() && !matches!(self.job.work, Work::WorstCase { .. }))?;
        let is_known = !self.record.code.is_empty() || !outcome.progress.is_empty() || outcome.answered.is_some();
        let mut steps = outcome.progress.clone();
        if steps.last().is_none_or(|last| last.1 < outcome.profit) {
            steps.push((outcome.answered.unwrap_or(self.record.usage.seconds), outcome.profit));
        }
        is_known.then_some(Steps(steps))
    }

    /// Over its budget, against the best known.
    pub fn primal_integral(&self) -> Option<f64> {
        let budget = self.in_time().and(self.settings().budget)?;
        Some(self.steps()?.primal_integral(self.best_known?, budget))
    }

    /// Reference / profit, or cost / reference if the run minimises.
    pub fn ratio(&self) -> Option<f64> {
        self.ratio_of(self.in_time()?)
    }

    pub fn ratio_of(&self, outcome: &Outcome) -> Option<f64> {
        Some(self.against(self.reference?.value, outcome))
    }

    /// Best known / profit. The ratio against the optimum lies between this and [`Self::ratio`].
    pub fn ratio_floor(&self) -> Option<f64> {
        self.ratio_floor_of(self.in_time()?)
    }

    pub fn ratio_floor_of(&self, outcome: &Outcome) -> Option<f64> {
        Some(self.against(self.best_known?, outcome))
    }

    fn against(&self, best: f64, outcome: &Outcome) -> f64 {
        if self.settings().minimize { super::ratio(outcome.profit, best) } else { super::ratio(best, outcome.profit) }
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

    pub fn is_proven_in_time(&self) -> bool {
        self.in_time().is_some_and(|outcome| outcome.optimal)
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
