//! From a plan and its records to the files of a results folder, and what to tell about them.

use std::collections::HashMap;
use std::path::Path;

use crate::analyses::{self, Findings};
use crate::error::{Error, Result};
use crate::output::manifest::Manifest;
use crate::output::text::{count, printable};
use crate::output::{PrintOptions, Publication, notice, records, runs};
use crate::plan::Plan;
use crate::record::{Record, Status};
use crate::results::{Row, Study, failure_counts};
use crate::spec::Spec;
use crate::store;

/// The lines of results and messages together, for an analysis that keeps them brief.
const BRIEF_LINES: usize = 25;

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

/// All that a results folder is made from.
pub(crate) struct Results<'a> {
    pub spec: &'a Spec,
    pub plan: &'a Plan,
    pub records: &'a HashMap<String, Record>,
    /// Says how the runs came about. What is counted from the rows is filled in later.
    pub manifest: Manifest,
    /// Whether the records and instances are all at hand. If not, a file that cannot be made again is left alone.
    pub is_whole: bool,
    pub print: &'a PrintOptions,
}

impl Results<'_> {
    /// Writes the folder, whose publishing lock the caller holds. `origin` says where so many rows came from.
    pub fn publish(self, folder: &Path, origin: impl FnOnce(usize) -> String) -> Result<Conclusion> {
        let Self { spec, plan, records, mut manifest, is_whole, print } = self;
        let study = Study::new(plan, records);
        let missing = plan.missing(records);
        if study.rows.is_empty() {
            return Err(Error::Input(match study.skipped.first().filter(|_| missing == 0) {
                Some(example) => format!("no algorithm applies to any instance; for example, {example}"),
                None => format!("no run has finished in {} yet", folder.display()),
            }));
        }
        manifest.count(&study, missing);
        let mut findings = Findings::default();
        analyses::find(spec.analysis.as_deref()).map_err(Error::Input)?(&study.rows, &mut findings);
        let beaten = records::beaten(&study.rows);
        findings.tables.push(records::table(&beaten));
        findings.drop_empty();
        findings.limit_profiles(&print.max_tau).map_err(Error::Input)?;
        let invocation = &manifest.command.clone();
        findings.faults.extend(invalid_runs(&study, invocation, folder));

        let setups = unequal_setups(&study).unwrap_or_default();
        let mut messages = vec![origin(study.rows.len())];
        messages.extend(omissions(&study, missing, manifest.missing));
        messages.extend(failures(&study, invocation, folder));
        let announcement = records::announcement(&beaten);
        messages.extend(announcement.clone());
        records::save(&beaten, folder)?;
        if let Some(kept) = store::keep_if_rows_are_lost(folder, &study.rows)? {
            messages.push(format!("the earlier runs.csv had other rows, and is kept in {}", kept.display()));
        }
        let earlier = Manifest::read(folder)?.map(|manifest| manifest.files).unwrap_or_default();
        let mut warnings = Vec::new();
        let publication = Publication {
            spec,
            study: &study,
            findings: &findings,
            invocation,
            news: announcement.as_deref(),
            unequal_setups: &setups,
            width: print.width,
        };
        let stale: Vec<String> =
            earlier.iter().filter(|name| is_whole || is_part_of(name, &findings)).cloned().collect();
        publication.write(folder, manifest, &stale, &mut warnings)?;
        if !is_whole {
            Manifest::list_also(folder, &earlier)?;
        }
        messages.splice(..0, warnings.iter().map(|warning| format!("warning: {warning}")));
        messages
            .push(format!("wrote runs.csv, summary.csv, tables, charts and {}", folder.join("report.html").display()));

        // This warning must come before the tables, and messages come after them.
        let preface = if setups.is_empty() { String::new() } else { format!("Warning: {setups}\n") };
        let other_lines = preface.lines().count() + messages.len() + findings.faults.len();
        let results = preface + &findings.plain(BRIEF_LINES.saturating_sub(other_lines));
        let one_line = |lines: &[String]| lines.iter().map(|line| printable(line)).collect();
        Ok(Conclusion { results, messages: one_line(&messages), faults: one_line(&findings.faults) })
    }
}

/// Only merged rows are looked at. The nodes of one experiment's cluster get their runs by chance.
fn unequal_setups(study: &Study) -> Option<String> {
    notice::unequal_setups(study.rows.iter().filter_map(|row| {
        let version = &row.run.origin.as_ref()?.version;
        Some(notice::Setup { host: &row.record.host, cpu: &row.record.cpu, version })
    }))
}

/// Whether a file is a later page, `NAME-2.tex` or `NAME-2.pdf`, of a table or chart that is made again.
fn is_part_of(file: &str, findings: &Findings) -> bool {
    let page = file.strip_suffix(".tex").or(file.strip_suffix(".pdf")).and_then(|stem| stem.rsplit_once('-'));
    let mut names =
        findings.tables.iter().map(|table| &table.name).chain(findings.charts.iter().map(|chart| &chart.name));
    page.is_some_and(|(name, number)| number.parse::<usize>().is_ok() && names.any(|own| own == name))
}

/// Names a failed run, with where to look and how to repeat it.
fn example(row: &Row, invocation: &str, folder: &Path) -> String {
    let folder = row.run.origin.as_ref().map_or(folder, |origin| Path::new(&origin.folder));
    let log = row.log().map(|log| folder.join(log)).filter(|log| log.with_extension("err").exists());
    let log = log.map(|log| format!("it printed {}.out and .err; ", log.display())).unwrap_or_default();
    let command = runs::command(invocation, row);
    format!("the first is {} on {} ({}); {log}`{command}` repeats it", row.solver, row.run.instance, row.message)
}

fn invalid_runs(study: &Study, invocation: &str, folder: &Path) -> Vec<String> {
    let invalid: Vec<_> = study.rows.iter().filter(|row| row.status == Status::Invalid).collect();
    let runs = invalid.first().map(|row| {
        let saved = folder.join(format!("invalid/{}.json", row.job.id));
        let saved = if row.is_gap() { String::new() } else { format!(", and its instance is {}", saved.display()) };
        format!("{}; {}{saved}", count(invalid.len(), "invalid run"), example(row, invocation, folder))
    });
    let reference = study.failed_references.iter().find(|(_, record)| record.status == Status::Invalid);
    runs.into_iter()
        .chain(reference.map(|(name, record)| format!("the reference of {name} is invalid: {}", record.message)))
        .collect()
}

/// `unrecorded` runs are in the plan. `missing` also counts those that a plan made from `runs.csv` cannot know.
fn omissions(study: &Study, unrecorded: usize, missing: usize) -> Vec<String> {
    let kinds = [
        (study.skipped.len(), "left out", "that do not apply to their instance"),
        (study.untried.saturating_sub(unrecorded), "left out", "after an unsolved instance of the same family"),
        (missing, "warning: the results are partial, with", "still to do"),
    ];
    let line = |(number, start, end)| (number > 0).then(|| format!("{start} {} {end}", count(number, "run")));
    kinds.into_iter().filter_map(line).collect()
}

fn failures(study: &Study, invocation: &str, folder: &Path) -> Vec<String> {
    let mut lines = Vec::new();
    let failed = || study.rows.iter().filter(|row| row.status.is_failure());
    if let Some((counts, row)) = failure_counts(study.rows.iter()).zip(failed().next()) {
        let kept = failed().filter(|row| row.record.is_sure_timeout(row.job.limits)).count();
        let next = match kept {
            0 => "the same command tries them again",
            _ if kept == failed().count() => "--retry-timeouts or a higher `time_limit` tries them again",
            _ => "the same command tries them again, but timeouts only with --retry-timeouts or a higher `time_limit`",
        };
        lines.push(format!("warning: failed runs: {counts}; {next}"));
        lines.push(format!("warning: {}", example(row, invocation, folder)));
    }
    lines.extend(notice::timeout_hint(&study.rows).map(|hint| format!("hint: {hint}")));
    lines.extend(notice::lateness(&study.rows).map(|late| format!("warning: {late}")));
    if let Some((instance, record)) = study.failed_references.first() {
        let missing = count(study.failed_references.len(), "reference");
        lines.push(format!(
            "warning: {missing} could not be computed; the first is for {instance} ({})",
            record.message
        ));
    }
    lines
}
