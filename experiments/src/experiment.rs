//! One command from start to end: plan, run what is missing, analyse, write.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::analyses::{self, Findings};
use crate::error::{Error, Result, file_error};
use crate::output::manifest::Manifest;
use crate::output::text::{count, printable, shell_word};
use crate::output::{Folder, Publication, Table, exhibit, runs};
use crate::plan::Plan;
use crate::process;
use crate::record::{Record, Status};
use crate::results::{Study, failure_counts};
use crate::run::{Journal, Session, lock_folder, pending, run_each, run_locally};
use crate::slurm::{self, SlurmOptions};
use crate::spec::Spec;

const JOURNAL: &str = "journal.log";

/// How to run an experiment. Start from `RunOptions::default()` and assign fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RunOptions {
    /// The results folder, or `None` for `results/NAME`.
    pub out: Option<PathBuf>,
    /// Run the spec's small version.
    pub quick: bool,
    /// Forget the folder's earlier runs.
    pub fresh: bool,
    /// The cores to use, or on Slurm the size of the array. `None` leaves it to the spec, and then to the machine.
    pub jobs: Option<usize>,
    /// Folders, files or globs to run on instead of the spec's instances.
    pub instances: Vec<String>,
    /// Run on a Slurm cluster.
    pub slurm: Option<SlurmOptions>,
    /// Set it to stop. Finished runs are kept.
    pub interrupt: Arc<AtomicBool>,
}

/// What there is to tell when an experiment has ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conclusion {
    /// The results in brief, for standard output.
    pub results: String,
    /// What was run, reused, left out and written, a line each, for standard error.
    pub messages: Vec<String>,
    /// Why the experiment counts as failed: invalid runs, or a check of its own. Empty if it passed.
    pub faults: Vec<String>,
}

/// Runs what the results folder lacks, and writes its tables, charts and report. Progress goes to standard error.
///
/// Runs happen in child processes of the current executable, which must pass the arguments `worker [SHARD]` on to
/// [`serve`](crate::serve).
pub fn run(spec: &Spec, options: &RunOptions) -> Result<Conclusion> {
    let session = Session::new(Arc::clone(&options.interrupt))?;
    let plan = Plan::new(spec, options.quick, &options.instances)?;
    plan.warnings.iter().for_each(|warning| session.say(format_args!("warning: {}", printable(warning))));
    let folder = options.out.clone().unwrap_or_else(|| Path::new("results").join(spec.name()));
    let _lock = lock_folder(&folder, &session)?;
    let earlier = Manifest::read(&folder)?.unwrap_or_default();

    let mut journal = open_journal(&folder, options, &session)?;
    let reused = keep_reusable(&plan, &mut journal.records);
    let chains = pending(&plan.chains, &journal.records);
    session.show_progress(&chains);
    match &options.slurm {
        Some(cluster) => slurm::run(&plan, cluster, options.jobs, &folder, &session, &mut journal)?,
        None => run_locally(&chains, cores(spec, options), &session, &mut journal)?,
    }
    session.progress.finish_and_clear();

    let study = Study::new(&plan, &journal.records);
    if study.rows.is_empty() {
        let example = study.skipped.first().map_or("", String::as_str);
        return Err(Error::Input(format!("no algorithm applies to any instance; for example, {example}")));
    }
    let mut findings = Findings::default();
    analyses::find(spec.analysis.as_deref()).map_err(Error::Input)?(&study.rows, &mut findings);
    findings.drop_empty();
    let invocation = invocation(spec, options);
    findings.faults.extend(invalid_runs(&study, &invocation, &folder));
    let manifest = Manifest::new(spec, &study, &invocation, &session.code, options.slurm.is_some());
    let mut warnings = Vec::new();
    let publication = Publication { spec, study: &study, findings: &findings, invocation: &invocation };
    publication.write(&folder, manifest, &earlier.files, &mut warnings)?;

    let tables: Vec<String> = findings.tables.iter().filter(|table| table.in_terminal).map(Table::plain).collect();
    let mut messages: Vec<String> = warnings.iter().map(|warning| format!("warning: {warning}")).collect();
    messages.extend(account(&study, reused, &invocation));
    messages.push(format!("wrote runs.csv, summary.csv, tables, charts and {}", folder.join("report.html").display()));
    let one_line = |lines: &[String]| lines.iter().map(|line| printable(line)).collect();
    Ok(Conclusion { results: tables.join("\n"), messages: one_line(&messages), faults: one_line(&findings.faults) })
}

/// Computes the row whose `command` ends in `--row ID` again, and returns it as CSV. No journal is read or written.
///
/// If `options.out` is set, the instance and its layouts are saved there.
pub fn reproduce(spec: &Spec, options: &RunOptions, id: &str) -> Result<Conclusion> {
    let session = Session::new(Arc::clone(&options.interrupt))?;
    let plan = Plan::new(spec, options.quick, &options.instances)?.only(id).ok_or_else(|| {
        Error::Input(format!("{} has no row {id:?}; have the spec, its files or --quick changed?", spec.origin))
    })?;
    let mut records: HashMap<String, Record> = HashMap::new();
    run_each(&pending(&plan.chains, &records), 1, &session, |record| {
        records.extend(record.map(|record| (record.id.clone(), record)));
        Ok(())
    })?;
    let study = Study::new(&plan, &records);
    let Some(row) = study.rows.first() else { return Err(Error::Input(study.skipped.concat())) };
    let mut messages = Vec::new();
    if let Some(out) = options.out.as_ref().filter(|_| !row.is_gap()) {
        exhibit::save(row, &row.instance().map_err(Error::Input)?, id, &mut Folder::new(out))?;
        messages.push(format!("saved the instance as {}.json", out.join(id).display()));
    }
    let results = String::from_utf8_lossy(&runs::csv(&study.rows, &invocation(spec, options))).into_owned();
    let faults = (row.status == Status::Invalid).then(|| printable(&row.message)).into_iter().collect();
    Ok(Conclusion { results, messages, faults })
}

fn cores(spec: &Spec, options: &RunOptions) -> usize {
    options.jobs.or(spec.jobs.filter(|_| !options.quick)).unwrap_or_else(process::core_count)
}

/// The folder's journal, with whatever a killed `--slurm` command left behind.
fn open_journal(folder: &Path, options: &RunOptions, session: &Session) -> Result<Journal> {
    let path = folder.join(JOURNAL);
    if options.fresh {
        slurm::discard_leftovers(folder, session)?;
        std::fs::write(&path, "").map_err(file_error("empty", &path))?;
    }
    let mut journal = Journal::open(&path, &session.code)?;
    slurm::collect_leftovers(folder, options.slurm.is_some(), session, &mut journal)?;
    Ok(journal)
}

/// Forgets failures, runs that today's limits would stop, and refuted runs. Returns how many rows are left.
fn keep_reusable(plan: &Plan, records: &mut HashMap<String, Record>) -> usize {
    for job in plan.chains.iter().flatten() {
        if records.get(&job.id).is_some_and(|record| !record.is_reusable(job.limits)) {
            records.remove(&job.id);
        }
    }
    let rows = Study::new(plan, records).rows;
    let refuted: Vec<String> =
        rows.iter().filter(|row| row.status.is_failure()).map(|row| row.job.id.clone()).collect();
    let kept = rows.len() - refuted.len();
    for id in &refuted {
        records.remove(id);
    }
    kept
}

/// The command line without the options that leave the rows alone.
fn invocation(spec: &Spec, options: &RunOptions) -> String {
    let path = |path: &str| shell_word(&if path.starts_with('-') { format!("./{path}") } else { path.to_owned() });
    let quick = if options.quick { " --quick" } else { "" };
    let files: String = options.instances.iter().map(|pattern| format!(" --instances {}", path(pattern))).collect();
    format!("crown experiment {}{quick}{files}", path(&spec.origin))
}

fn invalid_runs(study: &Study, invocation: &str, folder: &Path) -> Vec<String> {
    let invalid: Vec<_> = study.rows.iter().filter(|row| row.status == Status::Invalid).collect();
    let runs = invalid.first().map(|row| {
        let saved = folder.join(format!("invalid/{}.json", row.job.id));
        let saved =
            if row.is_gap() { String::new() } else { format!("its instance is saved as {}, and ", saved.display()) };
        format!(
            "{}; the first is {} on {} ({}); {saved}`{}` repeats it",
            count(invalid.len(), "invalid run"),
            row.solver,
            row.run.instance,
            row.message,
            runs::command(invocation, row),
        )
    });
    let reference = study.failed_references.iter().find(|(_, record)| record.status == Status::Invalid);
    runs.into_iter()
        .chain(reference.map(|(name, record)| format!("the reference of {name} is invalid: {}", record.message)))
        .collect()
}

fn account(study: &Study, reused: usize, invocation: &str) -> Vec<String> {
    let total = study.rows.len();
    let mut lines = vec![match reused {
        0 => format!("computed {}", count(total, "run")),
        _ if reused >= total => {
            format!("reused all {} of an earlier command; --fresh computes them again", count(total, "row"))
        }
        _ => format!("computed {} and reused {reused}", count(total - reused, "run")),
    }];
    if !study.skipped.is_empty() {
        lines
            .push(format!("left out {} on instances outside the algorithm's class", count(study.skipped.len(), "run")));
    }
    if study.untried > 0 {
        lines.push(format!("left out {} after an unsolved instance of the same family", count(study.untried, "run")));
    }
    if let Some((counts, row)) =
        failure_counts(study.rows.iter()).zip(study.rows.iter().find(|row| row.status.is_failure()))
    {
        lines.push(format!("warning: failed runs: {counts}; the same command tries them again"));
        let command = runs::command(invocation, row);
        lines
            .push(format!("warning: the first is {} on {} ({}): {command}", row.solver, row.run.instance, row.message));
    }
    if let Some((instance, record)) = study.failed_references.first() {
        let missing = count(study.failed_references.len(), "reference");
        lines.push(format!(
            "warning: {missing} could not be computed; the first is for {instance} ({})",
            record.message
        ));
    }
    lines
}
