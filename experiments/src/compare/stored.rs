//! Reads the columns of `runs.csv` that a comparison needs, from this release or an earlier one.

use std::path::Path;

use serde::Deserialize;

use crate::allowance;
use crate::error::Result;
use crate::results::Steps;
use crate::store::{RUNS, runs_csv, table_path};

#[derive(Deserialize)]
pub(super) struct Run {
    pub instance: String,
    pub seed: u64,
    pub model: String,
    pub algorithm: String,
    pub gap_backend: String,
    status: String,
    profit: Option<f64>,
    seconds: Option<f64>,
    #[serde(default)]
    pub variant: String,
    #[serde(default)]
    pub instance_hash: String,
    pub cost: Option<f64>,
    pub optimal: Option<bool>,
    pub metric_solve_seconds: Option<f64>,
    pub time_limit: Option<f64>,
    pub memory_limit: Option<f64>,
    #[serde(default)]
    pub set: String,
    pub best_known: Option<f64>,
    over_budget: Option<bool>,
    #[serde(default)]
    pub host: String,
    #[serde(default)]
    pub cpu: String,
    /// In a merged folder, where the row came from and which crown made it.
    #[serde(default)]
    pub folder: String,
    #[serde(default)]
    pub version: String,
    #[serde(skip)]
    pub steps: Option<Steps>,
}

impl Run {
    pub fn settings(&self) -> String {
        format!("{} {}", self.gap_backend, self.variant).trim().to_owned()
    }

    /// What the runs on one instance share: the hash of its content, or its name if the file has no such hash.
    pub fn instance_id(&self) -> &str {
        let is_hash = self.instance_hash.len() == 20 && self.instance_hash.bytes().all(|byte| byte.is_ascii_hexdigit());
        if is_hash { &self.instance_hash } else { &self.instance }
    }

    pub fn budget(&self) -> Option<f64> {
        self.variant.split_whitespace().find_map(|word| word.strip_prefix("budget=")?.parse().ok())
    }

    /// Whether it is ok, but over its budget. Without that column, its time tells.
    pub fn is_late(&self) -> bool {
        let by_time = self.seconds.zip(self.budget()).is_some_and(|(time, budget)| time > allowance::deadline(budget));
        self.status == "ok" && self.over_budget.unwrap_or(by_time)
    }

    /// Profit, or 1 / cost, and seconds, if it is ok.
    pub fn result(&self) -> Option<(f64, f64)> {
        self.profit.or(self.cost.map(f64::recip)).zip(self.seconds).filter(|_| self.status == "ok")
    }
}

pub(super) fn read_runs(folder: &Path) -> Result<Vec<Run>> {
    let path = if folder.is_file() { folder.to_owned() } else { table_path(folder, RUNS) };
    let (mut runs, progress) = (Vec::new(), runs_csv::read_progress(path.parent().unwrap_or(folder))?);
    runs_csv::each_line(&path, |line| {
        let steps = line.id().ok().and_then(|id| progress.get(&id).cloned());
        line.fields().map(|run| runs.push(Run { steps, ..run }))
    })?;
    Ok(runs)
}
