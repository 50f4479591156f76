//! `manifest.json`: what was run, with which code, on what.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::process;
use crate::results::Study;
use crate::spec::Spec;

pub(crate) const FILE: &str = "manifest.json";

/// The newest format of a results folder.
const VERSION: u32 = 1;

#[derive(Debug, Default, Deserialize, Serialize)]
#[serde(default)]
pub(crate) struct Manifest {
    pub version: u32,
    pub name: String,
    pub command: String,
    pub crown_version: String,
    /// A hash of the executable.
    pub code_version: String,
    pub compiler: String,
    pub target: String,
    pub profile: String,
    pub lp_solver: String,
    /// The processors that the rows were computed on.
    pub cpu: String,
    /// The cores of the machine that gave the command.
    pub cores: usize,
    /// `local` or `slurm`.
    pub executor: String,
    /// Seconds since 1970 began, in UTC.
    pub finished_at: u64,
    /// The number of rows with each status.
    pub runs: BTreeMap<String, usize>,
    pub spec: String,
    pub files: Vec<String>,
}

impl Manifest {
    pub fn new(spec: &Spec, study: &Study, command: &str, code: &str, on_slurm: bool) -> Self {
        let cpus: BTreeSet<&str> = study.rows.iter().map(|row| row.record.cpu.as_str()).collect();
        let mut runs = BTreeMap::new();
        for row in &study.rows {
            *runs.entry(row.status.name().to_owned()).or_default() += 1;
        }
        Self {
            version: VERSION,
            name: spec.name().to_owned(),
            command: command.to_owned(),
            crown_version: env!("CARGO_PKG_VERSION").into(),
            code_version: code.to_owned(),
            compiler: env!("CROWN_COMPILER").into(),
            target: env!("CROWN_TARGET").into(),
            profile: env!("CROWN_PROFILE").into(),
            lp_solver: max_crown::gap::lp_solver().into(),
            cpu: cpus.into_iter().collect::<Vec<_>>().join("; "),
            cores: process::core_count(),
            executor: if on_slurm { "slurm" } else { "local" }.into(),
            finished_at: std::time::UNIX_EPOCH.elapsed().map_or(0, |elapsed| elapsed.as_secs()),
            runs,
            spec: spec.text().to_owned(),
            files: Vec::new(),
        }
    }

    /// The folder's manifest, if it has a readable one. A folder in a newer format is refused.
    pub fn read(folder: &Path) -> Result<Option<Self>> {
        let json = std::fs::read(folder.join(FILE)).ok();
        let Some(value) = json.and_then(|json| serde_json::from_slice::<serde_json::Value>(&json).ok()) else {
            return Ok(None);
        };
        if let Some(version) = value["version"].as_u64().filter(|&version| version > u64::from(VERSION)) {
            return Err(Error::Input(format!(
                "{} holds results of version {version}, but this crown reads up to {VERSION}; upgrade it",
                folder.display()
            )));
        }
        // Somebody else's file of this name must be neither overwritten nor taken for a list of files to remove.
        let foreign =
            || Error::Input(format!("crown did not write {}; use another folder", folder.join(FILE).display()));
        serde_json::from_value(value)
            .ok()
            .filter(|own: &Self| !own.code_version.is_empty())
            .map(Some)
            .ok_or_else(foreign)
    }

    pub fn json(&self) -> String {
        serde_json::to_string_pretty(self).expect("a manifest is plain data") + "\n"
    }

    /// The lines that the report shows.
    pub fn facts(&self) -> [(&'static str, String); 6] {
        [
            ("Command", self.command.clone()),
            ("Code", format!("crown {}, executable {}", self.crown_version, self.code_version)),
            ("Compiler", format!("{}, {}, {} profile", self.compiler, self.target, self.profile)),
            ("LP solver", self.lp_solver.clone()),
            ("CPU", self.cpu.clone()),
            ("Executor", self.executor.clone()),
        ]
    }
}
