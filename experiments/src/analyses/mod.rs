//! The registry of built-in experiments. Each is a spec, and a function from rows to findings, tables and charts.

mod auto_vs_all;
mod better_ratios;
mod cases;
mod constructions;
mod exact_reach;
mod frames;
mod gap_backends;
mod gap_pairs;
mod growth;
mod hardness;
mod library_lines;
mod paper_tables;
mod ranking;
mod ratio_charts;
mod ratio_tables;
mod ratio_vs_n;
mod robustness;
mod runtime_vs_n;
mod table_1;
mod word_graphs;
mod worst_case;
mod worst_runs;

use crate::Spec;
pub(crate) use crate::output::Findings;
use crate::output::head_to_head;
use crate::record::ReferenceKind;
use crate::results::contest::Contest;
use crate::results::{Group, Row, group_sorted};

pub(crate) type Analysis = for<'a> fn(&'a [Row<'a>], &mut Findings);

macro_rules! experiment {
    ($name:literal, $analysis:path) => {
        BuiltIn {
            name: $name,
            spec: include_str!(concat!("../../specs/", $name, ".toml")),
            analysis: |rows, findings| {
                $analysis(rows, findings);
                worst_runs::list(rows, findings);
            },
        }
    };
}

/// The analysis that belongs to no built-in experiment.
const HEAD_TO_HEAD: &str = "head-to-head";
/// A spec that names no analysis also gets the head-to-head view, if it has at most so many solvers.
const MAX_RIVALS: usize = 6;

static REGISTRY: &[BuiltIn] = &[
    experiment!("ratio-vs-n", ratio_vs_n::analyse),
    experiment!("paper-tables", paper_tables::analyse),
    experiment!("gap-backends", gap_backends::analyse),
    experiment!("runtime-vs-n", runtime_vs_n::analyse),
    experiment!("hardness", hardness::analyse),
    experiment!("exact-reach", exact_reach::analyse),
    experiment!("worst-case", worst_case::analyse),
    experiment!("word-graphs", word_graphs::analyse),
    experiment!("auto-vs-all", auto_vs_all::analyse),
    experiment!("robustness", robustness::analyse),
    experiment!("frames", frames::analyse),
];

/// An experiment that is embedded in the executable.
#[derive(Debug)]
pub struct BuiltIn {
    name: &'static str,
    spec: &'static str,
    analysis: Analysis,
}

impl BuiltIn {
    /// Its name on the command line.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it measures, in one line.
    pub fn summary(&self) -> String {
        Spec::load(self.name).map_or_else(|error| error.to_string(), |spec| spec.summary().to_owned())
    }

    pub(crate) fn spec(&self) -> &'static str {
        self.spec
    }
}

/// Every built-in experiment.
pub fn built_in() -> &'static [BuiltIn] {
    REGISTRY
}

pub(crate) fn names() -> String {
    REGISTRY.iter().map(BuiltIn::name).collect::<Vec<_>>().join(", ")
}

pub(crate) fn find(name: Option<&str>) -> Result<Analysis, String> {
    let Some(name) = name else { return Ok(general) };
    if name == HEAD_TO_HEAD {
        return Ok(|rows, findings| head_to_head::show(&Contest::of_rows(rows), findings));
    }
    let unknown = || format!("there is no analysis {name:?}; the analyses are {}, {HEAD_TO_HEAD}", names());
    REGISTRY.iter().find(|built_in| name == built_in.name).map(|built_in| built_in.analysis).ok_or_else(unknown)
}

/// The analysis of a spec that names none. It takes any rows.
fn general<'a>(rows: &'a [Row<'a>], findings: &mut Findings) {
    ratio_vs_n::analyse(rows, findings);
    let contest = Contest::of_rows(rows);
    if contest.solvers.len() <= MAX_RIVALS {
        head_to_head::show(&contest, findings);
    }
}

/// The rows that one kind of reference was measured against, or none.
struct Basis<'a> {
    kind: Option<ReferenceKind>,
    rows: Vec<&'a Row<'a>>,
}

/// Splits rows so that no statistic mixes kinds of reference.
fn by_basis<'a>(rows: impl IntoIterator<Item = &'a Row<'a>>) -> impl Iterator<Item = Basis<'a>> {
    let groups = group_sorted(rows, |row| (row.kind().is_none(), row.kind()));
    groups.into_iter().map(|group| Basis { kind: group.key.1, rows: group.rows })
}

impl<'a> Basis<'a> {
    fn iter(&self) -> impl Iterator<Item = &'a Row<'a>> {
        self.rows.iter().copied()
    }

    /// The name of a file about these rows.
    fn file(&self, stem: &str) -> String {
        format!("{stem}-{}", self.kind.map_or("no-reference", ReferenceKind::name))
    }

    /// The end of a title about these rows.
    fn phrase(&self) -> &'static str {
        match self.kind {
            Some(ReferenceKind::Optimum) => "against proven optima",
            Some(ReferenceKind::Planted) => "against planted optima",
            Some(ReferenceKind::UpperBound) => "against upper bounds (a ratio is only a ceiling)",
            Some(ReferenceKind::LowerBound) => "against lower bounds (a ratio is only a ceiling)",
            None => "without a reference",
        }
    }
}

/// One point for each n at which `value` has something to say.
fn over_n<'a, Value>(
    rows: impl IntoIterator<Item = &'a Row<'a>>,
    value: impl Fn(&Group<'a, usize>) -> Option<Value>,
) -> Vec<(f64, Value)> {
    group_sorted(rows, Row::n).iter().filter_map(|size| Some((size.key as f64, value(size)?))).collect()
}

/// The least and the most.
fn span(values: impl Iterator<Item = f64>) -> [f64; 2] {
    values.fold([f64::INFINITY, f64::NEG_INFINITY], |[least, most], value| [least.min(value), most.max(value)])
}

/// The weakest guarantee that any of the runs reported, rounded up, and starred if it only holds in expectation.
fn guarantee_cell<K>(group: &Group<K>) -> String {
    let in_expectation = group.iter().filter_map(Row::outcome).any(|outcome| outcome.in_expectation);
    crate::output::text::rounded_up(group.max(Row::guarantee)) + if in_expectation { "*" } else { "" }
}

/// The algorithm, and its back end if it has one.
fn with_backend(row: &Row) -> String {
    match row.settings().backend.as_deref().filter(|&backend| !row.solver.split(' ').any(|word| word == backend)) {
        Some(backend) => format!("{} {backend}", row.solver),
        None => row.solver.clone(),
    }
}

/// Whether the run used the back end that its algorithm takes unasked, or none.
fn has_default_backend(row: &Row) -> bool {
    let default = max_crown::algorithms::find(row.algorithm()).ok().and_then(|algorithm| algorithm.default_gap());
    default.is_none_or(|backend| backend.name() == row.backend())
}

/// Says how many runs were held to their guarantee. One that breaks it is invalid.
fn say_guarantees(rows: &[Row], findings: &mut Findings) {
    let binds =
        |row: &&Row| row.outcome().is_some_and(|outcome| outcome.guarantee.is_some() && !outcome.in_expectation);
    let kept = rows.iter().filter(binds).filter(|row| cases::has_optimum(row)).count();
    let invalid = rows.iter().filter(|row| row.status == crate::record::Status::Invalid).count();
    if kept > 0 {
        findings.say(format!(
            "Against a known optimum, {} kept the guarantee that they reported. Runs with a false claim or an invalid \
             layout: {invalid}.",
            crate::output::text::count(kept, "run")
        ));
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::plan::Plan;

    #[test]
    fn quick_runs_every_algorithm_and_back_end_of_the_full_experiment_without_a_deadline() {
        for built_in in built_in() {
            let spec = Spec::load(built_in.name()).unwrap();
            assert_eq!(spec.name(), built_in.name());
            let [full, quick] = [false, true].map(|quick| Plan::new(&spec, quick, &[]).unwrap());
            let solvers = |plan: &Plan| -> BTreeSet<_> {
                let backend = |place| plan.job(place).work.settings().unwrap().backend.clone();
                plan.runs.iter().map(|run| (run.algorithm.clone(), backend(run.job))).collect()
            };
            let (wanted, covered) = (solvers(&full), solvers(&quick));
            assert_eq!(wanted.difference(&covered).next(), None, "{}", spec.name());
            assert!(
                quick.chains.iter().flatten().filter_map(|job| job.work.settings()).all(|run| run.budget.is_none())
            );
        }
    }
}
