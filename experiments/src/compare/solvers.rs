//! The head-to-head view of the solvers in stored results.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use super::Comparison;
use super::stored::{Run, read_runs};
use crate::error::{Error, Result};
use crate::output::manifest::Manifest;
use crate::output::notice::{Setup, unequal_setups};
use crate::output::text::{list, printable};
use crate::output::{Findings, Folder, PrintOptions, Table, caveat, head_to_head as view};
use crate::results::contest::{Contest, Entry, Finish, arena};

/// What [`head_to_head`] compares and writes. Start from `HeadToHeadOptions::default()` and assign fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct HeadToHeadOptions {
    /// The solvers, or none for all. An algorithm's name stands for every way in which it was run.
    pub solvers: Vec<String>,
    /// The folder for the tables and charts. Without one, nothing is written.
    pub out: Option<PathBuf>,
    /// How to fit them to a paper.
    pub print: PrintOptions,
}

/// Compares the solvers of results folders, pair by pair, on the instances that each pair has in common.
///
/// # Errors
///
/// If a folder has no readable `runs.csv`, a solver is unknown, no two solvers share an instance, or a file cannot be
/// written.
pub fn head_to_head(folders: &[PathBuf], options: &HeadToHeadOptions) -> Result<Comparison> {
    let (mut runs, mut entries, mut caveats) = (Vec::new(), Vec::new(), BTreeSet::new());
    for folder in folders {
        let manifest = Manifest::read(folder)?;
        caveats.extend(manifest.as_ref().map(caveat).filter(|caveat| !caveat.is_empty()));
        let mut own = read_runs(folder)?;
        for run in own.iter_mut().filter(|run| run.folder.is_empty()) {
            run.folder = folder.display().to_string();
            run.version = manifest.as_ref().map(Manifest::build).unwrap_or_default();
            if let Some(manifest) = manifest.as_ref().filter(|_| run.cpu.is_empty()) {
                run.cpu.clone_from(&manifest.cpu);
            }
        }
        entries.extend(own.iter().map(entry));
        runs.extend(own);
    }
    let contest = choose(Contest::new(&entries), &options.solvers)?;
    let mut findings = Findings::default();
    view::show(&contest, &mut findings);
    if findings.tables.is_empty() {
        let solvers = list(&contest.solvers);
        return Err(Error::Input(format!(
            "a head-to-head takes two solvers with results on a common instance, but there are only: {solvers}"
        )));
    }
    runs.retain(|run| contest.algorithms.contains(&run.algorithm));
    let setups = unequal_setups(runs.iter().map(|run| Setup { host: &run.host, cpu: &run.cpu, version: &run.version }));
    let mut messages: Vec<String> = caveats.into_iter().chain(setups).chain(unequal_terms(&runs)).collect();
    findings.stamp(&messages.join(" "));
    findings.limit_profiles(&options.print.max_tau).map_err(Error::Input)?;
    if let Some(out) = &options.out {
        if Manifest::read(out)?.is_some() {
            return Err(Error::Input(format!(
                "{} holds an experiment's own tables; use another folder",
                out.display()
            )));
        }
        let mut folder = Folder::new(out);
        findings.write(&mut folder, options.print.width)?;
        messages.extend(folder.warnings.iter().map(|warning| format!("warning: {warning}")));
        messages.push(format!("wrote the tables and charts to {}", out.display()));
    }
    let tables = findings.tables.iter().map(|table| table.plain() + "\n");
    Ok(Comparison {
        text: tables.chain(findings.sentences.iter().map(|sentence| printable(sentence) + "\n")).collect(),
        csv: String::from_utf8_lossy(&stacked(&findings.tables).csv_with_text()).into(),
        messages: messages.iter().map(|message| printable(message)).collect(),
    })
}

fn entry(run: &Run) -> Entry {
    // A back end that the algorithm chose for itself makes no solver of its own.
    let was_chosen = max_crown::algorithms::find(&run.algorithm).is_ok_and(|known| known.default_gap().is_none());
    let backend = (!was_chosen && !run.gap_backend.is_empty()).then(|| format!("gap={}", run.gap_backend));
    let finish = |(profit, seconds)| Finish {
        profit,
        seconds,
        proof_seconds: (run.optimal == Some(true)).then(|| run.metric_solve_seconds.unwrap_or(seconds)),
        is_late: run.is_late(),
        steps: run.steps.clone(),
    };
    let minimize = run.cost.is_some() || run.variant.split_whitespace().any(|word| word == "minimize=true");
    Entry {
        algorithm: run.algorithm.clone(),
        settings: backend
            .into_iter()
            .chain(run.variant.split_whitespace().map(str::to_owned))
            .chain([format!("folder={}", run.folder)])
            .collect(),
        arena: arena(run.algorithm == "gap", minimize, &run.model),
        instance: run.instance_id().to_owned(),
        set: run.set.clone(),
        seed: run.seed,
        budget: run.budget(),
        time_limit: run.time_limit,
        best_known: run.best_known,
        result: run.result().map(finish),
    }
}

fn choose(contest: Contest, names: &[String]) -> Result<Contest> {
    let mut chosen: Vec<usize> = Vec::new();
    for name in names {
        let is_meant = |&solver: &usize| contest.solvers[solver] == *name || contest.algorithms[solver] == *name;
        let meant: Vec<usize> = (0..contest.solvers.len()).filter(is_meant).collect();
        if meant.is_empty() {
            return Err(Error::Input(format!(
                "there is no solver {name:?}; the solvers are {}",
                contest.solvers.join(", ")
            )));
        }
        let new: Vec<usize> = meant.into_iter().filter(|solver| !chosen.contains(solver)).collect();
        chosen.extend(new);
    }
    Ok(if names.is_empty() { contest } else { contest.among(&chosen) })
}

/// Says what each algorithm was allowed, if that is not the same for all runs.
fn unequal_terms(runs: &[Run]) -> Option<String> {
    let mut by_term: BTreeMap<String, BTreeSet<&str>> = BTreeMap::new();
    let mut runs_by_term: BTreeMap<String, usize> = BTreeMap::new();
    for run in runs {
        let is_term = |word: &&str| ["effort=", "budget=", "threads="].iter().any(|key| word.starts_with(key));
        let limits = [("time_limit", run.time_limit), ("memory_limit", run.memory_limit)];
        let limits = limits.into_iter().filter_map(|(key, limit)| Some(format!("{key}={}", limit?)));
        for term in run.variant.split_whitespace().filter(is_term).map(str::to_owned).chain(limits) {
            *runs_by_term.entry(term.clone()).or_default() += 1;
            by_term.entry(term).or_default().insert(&run.algorithm);
        }
    }
    by_term.retain(|term, _| runs_by_term[term] < runs.len());
    let terms: Vec<String> =
        by_term.iter().map(|(term, names)| format!("{term} for {}", list(&Vec::from_iter(names)))).collect();
    (!terms.is_empty()).then(|| format!("Efforts or limits differ between runs: {}.", terms.join("; ")))
}

/// The tables of all measures as one.
fn stacked(tables: &[Table]) -> Table {
    let header: Vec<&str> = ["measure"].into_iter().chain(tables[0].header.iter().map(String::as_str)).collect();
    let mut all = Table::new("", "", &header);
    for table in tables {
        let measure = table.name.rsplit('-').next().unwrap_or_default();
        table.rows.iter().for_each(|row| all.push([&[measure.to_owned()], &row[..]].concat()));
    }
    all
}
