//! `crown library improve`, which `scripts/improve-records.sh` runs on `generators/library`.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant, SystemTime};

use anyhow::{Context, Result, ensure};
use crown_generators::library::{Entry, MODEL, Method, Record, RecordFile, Set};
use max_crown::formats::{ReadOptions, read_layout};
use max_crown::{Budget, Options};

use super::{Jobs, entries_of, set_parser};
use crate::{interrupt, io, values};

/// An instance's part of the time is in proportion to its boxes plus this many.
const BOXES_ADDED: usize = 60;
/// The part of an instance's time for its bound, and for a proof. `check` spends that time again, so it stays small.
const BOUND_PART: f64 = 0.1;
const PROOF_PART: f64 = 0.15;
/// Each try at the relaxation has this many times the effort of the last.
const EFFORT_STEP: f64 = 4.0;
/// The first step past 50, beyond which the bound does no more work.
const MOST_EFFORT: f64 = 64.0;
/// `exact` proves nothing about a connected instance with more boxes.
const PROOF_REACH: usize = 100;

#[derive(Debug, clap::Args)]
#[command(override_usage = "scripts/improve-records.sh [OPTIONS] [SETS]...")]
pub struct Args {
    /// The sets [default: all]
    #[arg(value_parser = set_parser())]
    sets: Vec<&'static Set>,
    /// The folder of the records
    #[arg(long, value_name = "DIR")]
    folder: PathBuf,
    /// Search and bound for about this long in all
    #[arg(long, value_parser = values::positive_up_to(1e9))]
    seconds: Option<f64>,
    /// Take in the NAME.layout.json files of this results folder, or of any other folder
    #[arg(long, value_name = "DIR")]
    take: Vec<PathBuf>,
    /// Who found the layouts that are taken in [default: the algorithm that each names]
    #[arg(long, value_name = "NAME", requires = "take")]
    found_by: Option<String>,
    /// First replace each bound by what this release derives, even if that is weaker
    #[arg(long)]
    renew_bounds: bool,
    /// The seed of the search [default: from the clock, so that each call tries something new]
    #[arg(long)]
    seed: Option<u64>,
    #[command(flatten)]
    jobs: Jobs,
}

pub fn run(args: Args) -> Result<()> {
    let until_interrupted = Budget::default().with_interrupt(interrupt::flag()?);
    let deadline = args.seconds.map(|seconds| Budget::within(Duration::from_secs_f64(seconds)));
    let entries = entries_of(&args.sets);
    let offers = args.take.iter().map(|dir| layout_folder(dir, &entries)).collect::<Result<Vec<_>>>()?;
    let mut failures = args.jobs.failures(&entries, |entry| {
        announce(&args.folder, entry, &until_interrupted, |file| {
            if args.renew_bounds {
                file.renew_bound(&until_interrupted)?;
            }
            let mut layouts = offers.iter().map(|dir| layout_path(dir, entry)).filter(|path| path.exists());
            layouts.try_for_each(|path| take(file, &path, args.found_by.as_deref()))
        })
    });
    if let Some(deadline) = deadline {
        failures += search_open_entries(&args, entries, &deadline, &until_interrupted);
    }
    ensure!(failures == 0, "{failures} of the instances had an error; all improvements are saved");
    ensure!(!until_interrupted.expired(), "interrupted; all improvements are saved");
    Ok(())
}

/// Does `work` on an entry's record unless interrupted, and prints what it changed.
fn announce(folder: &Path, entry: &Entry, budget: &Budget, work: impl FnOnce(&RecordFile) -> Result<()>) -> Result<()> {
    if budget.expired() {
        return Ok(());
    }
    let file = RecordFile::new(folder, entry);
    let bracket = || file.record().map(|record| format!("{} to {}", record.best_known, record.upper_bound));
    let before = bracket()?;
    work(&file)?;
    match bracket()? {
        after if after == before => Ok(()),
        after => io::emit(None, format!("{}: {after}, was {before}\n", entry.name()).as_bytes()),
    }
}

/// Where `dir` has layouts of these entries: in `records/`, as a results folder does, or in itself.
fn layout_folder(dir: &Path, entries: &[&Entry]) -> Result<PathBuf> {
    let has_layouts = |dir: &PathBuf| entries.iter().any(|entry| layout_path(dir, entry).exists());
    let found = [dir.join("records"), dir.to_owned()].into_iter().find(has_layouts);
    found.with_context(|| format!("{} has no NAME.layout.json of an instance in these sets", dir.display()))
}

fn layout_path(dir: &Path, entry: &Entry) -> PathBuf {
    dir.join(format!("{}.layout.json", entry.name()))
}

fn take(file: &RecordFile, path: &Path, found_by: Option<&str>) -> Result<()> {
    let stored = read_layout(path, &file.record()?.instance, &ReadOptions::default())?;
    let found_by = found_by.or(stored.algorithm.as_deref());
    let found_by = found_by.with_context(|| format!("{} names no algorithm, so give --found-by", path.display()))?;
    file.offer_layout(&stored.layout, found_by).with_context(|| path.display().to_string())?;
    Ok(())
}

/// Shares the time among the entries whose optimum is open. Small ones go first, and leave their rest to the others.
fn search_open_entries(args: &Args, mut entries: Vec<&Entry>, deadline: &Budget, until_interrupted: &Budget) -> usize {
    let is_open = |entry: &&Entry| RecordFile::new(&args.folder, entry).record().is_ok_and(|found| !found.is_optimal());
    entries.retain(|entry| !until_interrupted.expired() && is_open(entry));
    entries.sort_by_key(|entry| entry.size());
    let weight = |entry: &Entry| entry.size() + BOXES_ADDED;
    let weight_left = AtomicUsize::new(entries.iter().map(|entry| weight(entry)).sum());
    let seed = args.seed.unwrap_or_else(|| SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs()));
    args.jobs.failures(&entries, |entry| {
        let part = weight(entry) as f64 / weight_left.fetch_sub(weight(entry), Ordering::Relaxed) as f64;
        let time = deadline.remaining().unwrap_or_default().mul_f64((part * args.jobs.count() as f64).min(1.0));
        let mut options = Options::default().with_model(MODEL).with_threads(1).with_seed(seed);
        options.budget = until_interrupted.clone();
        announce(&args.folder, entry, until_interrupted, |file| search(file, time, &options))
    })
}

/// Spends `time` on the bound, on a proof and on the layout, for as long as the optimum is open.
fn search(file: &RecordFile, time: Duration, options: &Options) -> Result<()> {
    let started = Instant::now();
    let Record { instance, certificate, .. } = file.record()?;
    let is_open = || file.record().map(|record| !record.is_optimal() && !options.budget.expired());
    let solve = |algorithm: &str, time: Duration| {
        let solution = max_crown::solve(&instance, algorithm, &options.clone().with_time_limit(time))?;
        file.offer_layout(&solution.layout, &format!("{algorithm} of Crown {}", env!("CARGO_PKG_VERSION")))?;
        anyhow::Ok(solution.optimal)
    };
    if let Method::Relaxation { effort } = certificate.method {
        tighten(file, effort, time.mul_f64(BOUND_PART), &options.budget)?;
    }
    // A proof against the clock only shows that one is within reach. What is stored is the run without a clock.
    let may_prove = certificate.method != Method::Construction && instance.box_count() <= PROOF_REACH;
    if may_prove && is_open()? && solve("exact", time.mul_f64(PROOF_PART))? {
        file.offer_bound(Method::Exact, &options.budget)?;
    }
    if is_open()? {
        solve("auto", time.saturating_sub(started.elapsed()))?;
    }
    Ok(())
}

/// Derives the relaxation's bound with ever more effort, while the next try is likely to end within `time`.
fn tighten(file: &RecordFile, mut effort: f64, time: Duration, budget: &Budget) -> Result<()> {
    let started = Instant::now();
    loop {
        let this_try = Instant::now();
        file.offer_bound(Method::Relaxation { effort }, budget)?;
        effort *= EFFORT_STEP;
        let is_affordable = started.elapsed() + this_try.elapsed().mul_f64(EFFORT_STEP) <= time;
        if !is_affordable || effort > MOST_EFFORT || budget.expired() || file.record()?.is_optimal() {
            return Ok(());
        }
    }
}
