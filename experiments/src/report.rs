//! Makes a folder's tables, charts and report again from what it has stored.

use std::collections::HashSet;
use std::fs::File;
use std::path::{Path, PathBuf};

use crate::analyses;
use crate::error::{Error, Result, file_error};
use crate::merge::merge;
use crate::output::PrintOptions;
use crate::output::manifest::Manifest;
use crate::output::text::{count, shell_word};
use crate::plan::Plan;
use crate::publish::{Conclusion, Results};
use crate::run::{Purpose, Session, lock_folder};
use crate::source::Source;
use crate::spec::Spec;
use crate::store::{self, JOURNAL, RUNS, Stored};

/// How to make a report. Start from `ReportOptions::default()` and assign fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReportOptions {
    /// Where to write, or `None` for the results folder itself.
    pub out: Option<PathBuf>,
    /// The built-in experiment whose tables and charts to make, or `None` for the spec's own choice.
    pub analysis: Option<String>,
    /// The experiment's name or spec file, for a folder that has nothing but a journal.
    pub spec: Option<String>,
    /// How to fit the tables and charts to a paper.
    pub print: PrintOptions,
}

/// Writes the tables, charts and report of a results folder again. Nothing is run, and the journal is only read.
///
/// # Errors
///
/// If the folder holds no rows or is damaged, if `options.out` holds other results, or if a file cannot be written.
pub fn report(folder: &Path, options: &ReportOptions) -> Result<Conclusion> {
    check_has_rows(folder)?;
    analyses::find(options.analysis.as_deref()).map_err(Error::Input)?;
    // In place, the rows are read under the lock, lest they replace the fuller ones of an experiment that just ended.
    let in_place = options.out.is_none().then(|| lock(folder)).transpose()?;
    let stored = load_with_instances(folder, options)?;
    let out = options.out.as_deref().unwrap_or(folder);
    let _lock = in_place.map_or_else(|| store::check_claim(out, &stored.manifest).and_then(|()| lock(out)), Ok)?;
    publish(stored, out, options)
}

/// Like [`report`], on the rows of several folders together. They stay as they are, so `options.out` is needed.
///
/// # Errors
///
/// As for [`report`], if a folder is named twice, if two have different results under one folder's name, or if
/// `options.out` is missing or holds results that were not merged.
pub fn merged_report(folders: &[PathBuf], options: &ReportOptions) -> Result<Conclusion> {
    let Some(out) = options.out.as_deref().filter(|_| !folders.is_empty()) else {
        return Err(Error::Input("merging takes results folders, and one to write to with --out".into()));
    };
    analyses::find(options.analysis.as_deref()).map_err(Error::Input)?;
    let (mut parts, mut seen) = (Vec::new(), HashSet::new());
    for folder in folders {
        check_has_rows(folder)?;
        if !seen.insert(folder.canonicalize().map_err(file_error("find", folder))?) {
            return Err(Error::Input(format!("{} is named twice", folder.display())));
        }
        parts.push((folder.as_path(), load_with_instances(folder, options)?));
    }
    let mut stored = merge(parts)?;
    stored.manifest.analysis = options.analysis.clone().or(stored.manifest.analysis);
    store::check_claim(out, &stored.manifest)?;
    let _lock = lock(out)?;
    publish(stored, out, options)
}

fn lock(folder: &Path) -> Result<File> {
    lock_folder(folder, Purpose::Publishing, &Session::without_runs())
}

fn check_has_rows(folder: &Path) -> Result<()> {
    if folder.join(JOURNAL).exists() || store::table_path(folder, RUNS).exists() {
        return Ok(());
    }
    Err(Error::Input(format!("{} has neither {JOURNAL} nor {RUNS}, so there are no rows", folder.display())))
}

fn has_files(plan: &Plan) -> bool {
    plan.chains.iter().flatten().any(|job| matches!(job.source, Source::File(_) | Source::Saved { .. }))
}

fn load_with_instances(folder: &Path, options: &ReportOptions) -> Result<Stored> {
    let mut stored = load(folder, options.spec.as_deref())?;
    if has_files(&stored.plan) {
        store::use_saved_instances(folder, &mut stored.plan, &stored.records);
    }
    Ok(stored)
}

fn publish(stored: Stored, out: &Path, options: &ReportOptions) -> Result<Conclusion> {
    let Stored { mut spec, manifest, plan, records, journalled } = stored;
    spec.analysis = options.analysis.clone().or(spec.analysis);
    // Another analysis adds its files to the spec's own.
    let is_whole = journalled && !has_files(&plan) && options.analysis.is_none();
    let results = Results { spec: &spec, plan: &plan, records: &records, manifest, is_whole, print: &options.print };
    results.publish(out, |rows| match journalled {
        true => format!("read {}", count(rows, "row")),
        false => format!("read {} from {RUNS}, which holds no layouts", count(rows, "row")),
    })
}

fn load(folder: &Path, spec: Option<&str>) -> Result<Stored> {
    let finished = Manifest::read(folder)?;
    let parse = |manifest: &Manifest| Spec::parse(&manifest.spec, Path::new(&format!("{}.toml", manifest.name)));
    let has_rows = finished.is_some() && store::table_path(folder, RUNS).exists();
    if let Some((mut manifest, plan)) = store::read_plan(folder)? {
        let mut records = store::read_records_of(folder, &manifest.code_version)?;
        plan.forget(&mut records, |job, record| !record.status.is_failure() && !record.is_reusable(job.limits));
        if !has_rows || plan.runs.iter().any(|run| records.contains_key(&plan.job(run.job).id)) {
            let modified = folder.join(JOURNAL).metadata().and_then(|journal| journal.modified()).ok();
            let last_run = modified.and_then(|time| time.duration_since(std::time::UNIX_EPOCH).ok());
            // Copying a folder changes its dates, so a manifest of the same runs knows better.
            let same = finished.filter(|old| {
                old.missing == 0 && (&old.code_version, &old.spec) == (&manifest.code_version, &manifest.spec)
            });
            manifest.finished_at = same.map(|old| old.finished_at).or(last_run.map(|time| time.as_secs())).unwrap_or(0);
            return Ok(Stored { spec: parse(&manifest)?, manifest, plan, records, journalled: true });
        }
    }
    let Some(manifest) = finished.filter(|_| has_rows) else { return from_journal_alone(folder, spec) };
    let (mut spec, mut records) = (parse(&manifest)?, store::read_records_of(folder, &manifest.code_version)?);
    if !manifest.merged.is_empty() {
        spec.stand_for_merged(&manifest.name, manifest.analysis.clone());
    }
    let plan = store::plan_from_runs(folder, &spec, &manifest, &mut records)?;
    let journalled = plan.runs.iter().all(|run| !records[&plan.job(run.job).id].code.is_empty());
    Ok(Stored { spec, manifest, plan, records, journalled })
}

/// The first release left nothing else when it was interrupted, so the spec has to be planned again.
fn from_journal_alone(folder: &Path, spec: Option<&str>) -> Result<Stored> {
    let refuse = |cause: &str| Error::Input(format!("{} {cause}", folder.display()));
    let (code, records) =
        store::read_records(folder)?.pop().ok_or_else(|| refuse("has no manifest.json and no runs in a journal"))?;
    let built_in = analyses::built_in().iter().map(|built_in| built_in.name()).find(|&name| folder.ends_with(name));
    let name = spec.or(built_in).ok_or_else(|| refuse("does not say what was run; name the experiment with --spec"))?;
    let spec = Spec::load(name)?;
    let [full, small] = [Plan::new(&spec, false, &[])?, Plan::new(&spec, true, &[])?];
    let found = |plan: &Plan| plan.runs.iter().filter(|run| records.contains_key(&plan.job(run.job).id)).count();
    let quick = found(&small) > found(&full);
    let plan = if quick { small } else { full };
    if found(&plan) == 0 {
        return Err(refuse(&format!("has no run of {name}")));
    }
    let command = format!("crown experiment {}{}", shell_word(name), if quick { " --quick" } else { "" });
    Ok(Stored {
        manifest: Manifest::of_unknown_build(&spec, command, quick, code),
        spec,
        plan,
        records,
        journalled: true,
    })
}
