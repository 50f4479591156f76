//! `manifest.json`: what was run, with which code, on what.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use max_crown::formats::write_atomically;
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result, file_error};
use crate::process;
use crate::record::Record;
use crate::results::Study;
use crate::spec::Spec;

pub(crate) const FILE: &str = "manifest.json";

/// The newest format of a results folder.
const VERSION: u32 = 1;

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default)]
pub(crate) struct Manifest {
    pub version: u32,
    pub name: String,
    pub command: String,
    /// Whether it is the spec's small version.
    pub quick: bool,
    /// The planned runs that are not done yet. Above 0, the results are partial.
    pub missing: usize,
    pub crown_version: String,
    /// A hash of the executable.
    pub code_version: String,
    pub compiler: String,
    pub target: String,
    pub profile: String,
    pub lp_solver: String,
    /// The machines that the rows were computed on.
    pub host: String,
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
    /// The folders that this one joins. Its spec is then the first one's, and its rows name their own builds.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub merged: Vec<String>,
    /// The analysis of a merged folder.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub analysis: Option<String>,
    pub files: Vec<String>,
}

impl Manifest {
    /// What is known before this executable, whose hash is `code`, has done any run.
    pub fn new(spec: &Spec, command: String, quick: bool, code: &str, on_slurm: bool) -> Self {
        Self {
            crown_version: env!("CARGO_PKG_VERSION").into(),
            compiler: env!("CROWN_COMPILER").into(),
            target: env!("CROWN_TARGET").into(),
            profile: env!("CROWN_PROFILE").into(),
            lp_solver: max_crown::gap::lp_solver().into(),
            cores: process::core_count(),
            executor: if on_slurm { "slurm" } else { "local" }.into(),
            ..Self::of_unknown_build(spec, command, quick, code.to_owned())
        }
    }

    pub fn of_unknown_build(spec: &Spec, command: String, quick: bool, code_version: String) -> Self {
        let (name, spec) = (spec.name().to_owned(), spec.text().to_owned());
        Self { version: VERSION, name, command, quick, code_version, spec, ..Self::default() }
    }

    /// Fills in what the rows tell. `missing` runs of their plan have no record yet.
    pub fn count(&mut self, study: &Study, missing: usize) {
        let list = |name: fn(&Record) -> &str, known: &mut String| {
            let names: BTreeSet<&str> =
                study.rows.iter().map(|row| name(row.record)).filter(|name| !name.is_empty()).collect();
            if !names.is_empty() {
                *known = Vec::from_iter(names).join("; ");
            }
        };
        list(|record| &record.cpu, &mut self.cpu);
        list(|record| &record.host, &mut self.host);
        self.missing += missing;
        self.runs.clear();
        for row in &study.rows {
            *self.runs.entry(row.status.name().to_owned()).or_default() += 1;
        }
    }

    /// Keeps those of the `earlier` files that are still there on the list of the folder's manifest.
    pub fn list_also(folder: &Path, earlier: &[String]) -> Result<()> {
        let Some(mut manifest) = Self::read(folder)? else { return Ok(()) };
        manifest.files.extend(earlier.iter().filter(|name| folder.join(name).exists()).cloned());
        manifest.files.sort();
        manifest.files.dedup();
        let path = folder.join(FILE);
        write_atomically(&path, manifest.json().as_bytes()).map_err(file_error("write", &path))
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
        let states_quick = value.get("quick").is_some();
        let own = serde_json::from_value(value).ok().filter(|own: &Self| !own.code_version.is_empty());
        let mut own = own.ok_or_else(foreign)?;
        // In the first release, only the command said so.
        own.quick |= !states_quick && own.command.split(' ').any(|word| word == "--quick");
        Ok(Some(own))
    }

    /// The version of crown with the hash of its executable.
    pub fn build(&self) -> String {
        format!("{} {}", self.crown_version, self.code_version).trim().to_owned()
    }

    pub fn json(&self) -> String {
        serde_json::to_string_pretty(self).expect("a manifest is plain data") + "\n"
    }

    /// The lines that the report shows.
    pub fn facts(&self) -> [(&'static str, String); 7] {
        [
            ("Command", self.command.clone()),
            ("Code", format!("crown {}, executable {}", self.crown_version, self.code_version)),
            ("Compiler", format!("{}, {}, {} profile", self.compiler, self.target, self.profile)),
            ("LP solver", self.lp_solver.clone()),
            ("Host", if self.host.is_empty() { "not recorded".into() } else { self.host.clone() }),
            ("CPU", self.cpu.clone()),
            ("Executor", self.executor.clone()),
        ]
    }
}
