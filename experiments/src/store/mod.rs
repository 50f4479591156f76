//! A results folder as a whole: whose it is, and how to get its rows back without running anything.

mod claim;
mod contents;
mod earlier;
mod recover;
pub(crate) mod runs_csv;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

pub(crate) use claim::{check_claim, holds_full_run};
pub(crate) use contents::Stored;
pub(crate) use earlier::keep_if_rows_are_lost;
use max_crown::formats::write_atomically;
pub(crate) use recover::{plan_from_runs, use_saved_instances};
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result, file_error};
use crate::output::manifest::Manifest;
use crate::plan::Plan;
use crate::record::Record;
use crate::run::journal;
use crate::slurm;

pub(crate) const JOURNAL: &str = "journal.log";
pub(crate) const RUNS: &str = "runs.csv";
const PLAN: &str = "plan.json";

/// The table of this name in the folder, or its gzipped copy if there is only that, as in a published folder.
pub(crate) fn table_path(folder: &Path, name: &str) -> PathBuf {
    let (plain, packed) = (folder.join(name), folder.join(format!("{name}.gz")));
    if !plain.exists() && packed.exists() { packed } else { plain }
}

/// `plan.json`, which is written before the first run: what the latest command set out to do.
#[derive(Deserialize, Serialize)]
struct PlanFile<Header, Body> {
    manifest: Header,
    plan: Body,
}

pub(crate) fn write_plan(folder: &Path, manifest: &Manifest, plan: &Plan) -> Result<()> {
    let path = folder.join(PLAN);
    let json = serde_json::to_vec(&PlanFile { manifest, plan }).expect("planning refuses paths that are not UTF-8");
    if std::fs::read(&path).is_ok_and(|old| old == json) {
        return Ok(());
    }
    write_atomically(&path, &json).map_err(|cause| {
        // The old one would pass for this command's.
        let _ = std::fs::remove_file(&path);
        file_error("write", &path)(cause)
    })
}

fn read_plan_file<Body: serde::de::DeserializeOwned>(folder: &Path) -> Result<Option<(Manifest, Body)>> {
    let path = folder.join(PLAN);
    if !path.exists() {
        return Ok(None);
    }
    let json = std::fs::read(&path).map_err(file_error("read", &path))?;
    let file: PlanFile<Manifest, Body> = serde_json::from_slice(&json)
        .map_err(|cause| Error::Input(format!("{} is no plan that this crown reads: {cause}", path.display())))?;
    Ok(Some((file.manifest, file.plan)))
}

pub(crate) fn read_plan(folder: &Path) -> Result<Option<(Manifest, Plan)>> {
    let stored: Option<(Manifest, Plan)> = read_plan_file(folder)?;
    if stored.as_ref().is_some_and(|(_, plan)| !plan.is_sound()) {
        return Err(Error::Input(format!("{} is damaged: a run has no job", folder.join(PLAN).display())));
    }
    Ok(stored)
}

/// The latest record of each job for each executable, with the executable that wrote last at the end.
///
/// Nothing is changed, so an experiment may be running.
pub(crate) fn read_records(folder: &Path) -> Result<Vec<(String, HashMap<String, Record>)>> {
    let mut by_code: Vec<(String, HashMap<String, Record>)> = Vec::new();
    let mut take = |record: Record| {
        let known = by_code.iter().rposition(|(code, _)| *code == record.code);
        let (code, mut records) = known.map_or_else(|| (record.code.clone(), HashMap::new()), |at| by_code.remove(at));
        records.insert(record.id.clone(), record);
        by_code.push((code, records));
    };
    let path = folder.join(JOURNAL);
    if path.exists() {
        journal::read_from(&path, 0, &mut take).map_err(file_error("read", &path))?;
    }
    slurm::read_unmerged(folder, take)?;
    Ok(by_code)
}

/// The latest record of each job that the executable with this hash ran.
pub(crate) fn read_records_of(folder: &Path, code: &str) -> Result<HashMap<String, Record>> {
    Ok(read_records(folder)?.into_iter().find(|(own, _)| own == code).unwrap_or_default().1)
}
