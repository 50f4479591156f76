//! One command from start to end: plan, run what is missing, analyse, write.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::error::{Error, Result, file_error};
use crate::output::manifest::Manifest;
use crate::output::text::{count, printable, shell_word};
use crate::output::{Folder, PrintOptions, exhibit, runs};
use crate::plan::Plan;
use crate::process;
use crate::publish::{Conclusion, Results};
use crate::record::{Record, Status};
use crate::results::Study;
use crate::run::{Journal, Purpose, Session, lock_folder, pending, run_each, run_locally};
use crate::slurm::{self, SlurmOptions};
use crate::spec::Spec;
use crate::store::{self, JOURNAL};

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
    /// Also repeat the runs that timed out under a limit no lower than today's.
    pub retry_timeouts: bool,
    /// The cores to use, or on Slurm the size of the array. `None` leaves it to the spec, and then to the machine.
    pub jobs: Option<usize>,
    /// Folders, files or globs to run on instead of the spec's instances.
    pub instances: Vec<String>,
    /// Run on a Slurm cluster.
    pub slurm: Option<SlurmOptions>,
    /// Set it to stop. Finished runs are kept.
    pub interrupt: Arc<AtomicBool>,
}

/// Runs what the results folder lacks, and writes its tables, charts and report. Progress goes to standard error.
///
/// Runs happen in child processes of the current executable, which must pass the arguments `worker [SHARD]` on to
/// [`serve`](crate::serve).
///
/// # Errors
///
/// If an instance or a solver is missing, the folder holds other results, a file cannot be written or Slurm refuses.
/// [`Error::Interrupted`] comes after the report on the finished runs is written.
pub fn run(spec: &Spec, options: &RunOptions) -> Result<Conclusion> {
    let mut session = Session::new(Arc::clone(&options.interrupt))?;
    let (plan, folder, mut manifest) = prepare(spec, options, &session)?;
    let _lock = lock_folder(&folder, Purpose::Running, &session)?;
    // Another command may have filled it during the wait.
    store::check_claim(&folder, &manifest)?;
    session.results = Some(std::path::absolute(&folder).map_err(file_error("find", &folder))?);

    let mut journal = open_journal(&folder, options, &session)?;
    if let Err(error) = store::write_plan(&folder, &manifest, &plan) {
        session.say(format_args!("warning: {error}; `crown report` will only work once the experiment has ended"));
    }
    let reused = keep_reusable(&plan, &mut journal.records, options);
    let chains = pending(&plan.chains, &journal.records);
    session.show_progress(&chains);
    let ran = match &options.slurm {
        Some(cluster) => slurm::run(&plan, cluster, options.jobs, &folder, &session, &mut journal),
        None => run_locally(&chains, cores(spec, options), &session, &mut journal),
    };
    session.progress.finish_and_clear();
    let interrupted = matches!(ran, Err(Error::Interrupted));
    if !interrupted {
        ran?;
    }

    manifest.finished_at = process::unix_seconds();
    let results = Results {
        spec,
        plan: &plan,
        records: &journal.records,
        manifest,
        is_whole: true,
        print: &PrintOptions::default(),
    };
    let published = lock_folder(&folder, Purpose::Publishing, &session)
        .and_then(|_lock| results.publish(&folder, |total| origin(total, reused)));
    if !interrupted {
        return published;
    }
    match published {
        Ok(conclusion) => conclusion.messages.iter().for_each(|message| session.say(message)),
        Err(error) => session.say(format_args!("no report was written: {error}")),
    }
    Err(Error::Interrupted)
}

/// Plans the runs, and finds a folder that may take them. Nothing is written.
pub(crate) fn prepare(spec: &Spec, options: &RunOptions, session: &Session) -> Result<(Plan, PathBuf, Manifest)> {
    let plan = plan_and_warn(spec, options, session)?;
    let mut folder = options.out.clone().unwrap_or_else(|| Path::new("results").join(spec.name()));
    if options.quick && options.out.is_none() && store::holds_full_run(&folder, spec.name())? {
        let beside = folder.with_file_name(format!("{}-quick", spec.name()));
        session.say(format_args!("{} holds a full run, so --quick uses {}", folder.display(), beside.display()));
        folder = beside;
    }
    let manifest =
        Manifest::new(spec, invocation(spec, options), options.quick, &session.code, options.slurm.is_some());
    store::check_claim(&folder, &manifest)?;
    Ok((plan, folder, manifest))
}

fn plan_and_warn(spec: &Spec, options: &RunOptions, session: &Session) -> Result<Plan> {
    let plan = Plan::new(spec, options.quick, &options.instances)?;
    plan.warnings.iter().for_each(|warning| session.say(format_args!("warning: {}", printable(warning))));
    Ok(plan)
}

fn origin(total: usize, reused: usize) -> String {
    match reused {
        0 => format!("computed {}", count(total, "run")),
        _ if reused >= total => {
            format!("reused all {} of an earlier command; --fresh computes them again", count(total, "row"))
        }
        _ => format!("computed {} and reused {reused}", count(total - reused, "run")),
    }
}

/// Computes the row whose `command` ends in `--row ID` again, and returns it as CSV. No journal is read or written.
///
/// If `options.out` is set, the instance, its layouts and an external solver's output are saved there.
///
/// # Errors
///
/// If the spec has no such row, an instance or a solver is missing, or a file cannot be written.
pub fn reproduce(spec: &Spec, options: &RunOptions, id: &str) -> Result<Conclusion> {
    let mut session = Session::new(Arc::clone(&options.interrupt))?;
    session.results = options.out.as_ref().and_then(|out| std::path::absolute(out).ok());
    let plan = plan_and_warn(spec, options, &session)?.only(id).ok_or_else(|| {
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
        let mut folder = Folder::new(out);
        exhibit::save(row, &row.instance().map_err(Error::Input)?, id, &mut folder)?;
        messages.extend(folder.warnings.iter().map(|warning| format!("warning: {warning}")));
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

/// Forgets failures other than sure timeouts, runs that today's limits would stop, and refuted runs.
///
/// Returns how many rows are left.
pub(crate) fn keep_reusable(plan: &Plan, records: &mut HashMap<String, Record>, options: &RunOptions) -> usize {
    plan.forget(records, |job, record| {
        !(record.is_reusable(job.limits) || (record.is_sure_timeout(job.limits) && !options.retry_timeouts))
    });
    let rows = Study::new(plan, records).rows;
    let refuted: Vec<String> =
        rows.iter().filter(|row| row.status == Status::Invalid).map(|row| row.job.id.clone()).collect();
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
