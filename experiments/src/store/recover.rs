//! Makes up for what a results folder lacks: its plan, its journal, or its instance files.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use max_crown::formats::{ReadOptions, parse_instance};
use max_crown::{ContactModel, algorithms};

use super::runs_csv::{self, Line};
use super::{RUNS, table_path};
use crate::error::Result;
use crate::output::manifest::Manifest;
use crate::plan::{Place, Plan, Run, built_in_work, reference_job};
use crate::record::{Facts, Outcome, Record, Status};
use crate::results::Steps;
use crate::solver::External;
use crate::source::{Draw, InstanceFile, LibraryInstance, Recipe, Source};
use crate::spec::{Grid, Instances, Problem, Spec};
use crate::task::{Job, Limits, Settings, Work};

/// The plan behind `runs.csv`. A row that `records` lack gets a record made from its columns.
///
/// The spec is not planned again, since its files may be gone and `"all"` may mean more by now.
pub(crate) fn plan_from_runs(
    folder: &Path,
    spec: &Spec,
    manifest: &Manifest,
    records: &mut HashMap<String, Record>,
) -> Result<Plan> {
    let (mut plan, mut progress) = (Plan::default(), runs_csv::read_progress(folder)?);
    runs_csv::each_line(&table_path(folder, RUNS), |line| {
        let (job, grid) = job_of(line, spec, manifest.quick)?;
        if !records.contains_key(&job.id) {
            let mut record = line.record()?;
            if record.cpu.is_empty() && !manifest.cpu.contains("; ") {
                record.cpu.clone_from(&manifest.cpu);
            }
            if let Some((outcome, Steps(steps))) = record.outcome.as_mut().zip(progress.remove(&job.id)) {
                outcome.answered = steps.last().map(|last| last.0);
                outcome.progress = if steps.len() > 1 { steps } else { Vec::new() };
            }
            records.insert(job.id.clone(), record);
        }
        let mut add = |job: Job| {
            plan.chains.push(vec![job]);
            Place { chain: plan.chains.len() - 1, step: 0 }
        };
        let reference = line.reference()?.map(|stated| {
            // The journal's own record of it also has the optimal layout.
            let agrees = |job: &Job| {
                let known = records.get(&job.id).and_then(|record| record.outcome.as_ref()?.reference.as_ref());
                known.is_some_and(|known| (known.value, known.kind) == (stated.value, stated.kind))
            };
            let journalled = grid.map(|grid| reference_job(grid, &job.source, job.model)).filter(agrees);
            add(journalled.unwrap_or_else(|| {
                let id = format!("reference of {}", job.id);
                let outcome = Some(Outcome { reference: Some(stated), ..Outcome::default() });
                records.insert(id.clone(), Record { id: id.clone(), outcome, ..Record::default() });
                Job { id, work: Work::Reference { exact_seconds: None }, ..job.clone() }
            }))
        });
        let job = add(job);
        let [instance, set, algorithm] = ["instance", "set", "algorithm"].map(|column| line.text(column).to_owned());
        plan.runs.push(Run { instance, set, algorithm, job, reference, origin: line.origin() });
        Ok(())
    })?;
    Ok(plan)
}

/// The row's job, and the grid that it came from, if one fits.
fn job_of<'a>(line: &Line, spec: &'a Spec, quick: bool) -> Result<(Job, Option<&'a Grid>), String> {
    let (id, algorithm) = (line.id()?, line.text("algorithm"));
    let (model, mut settings): (ContactModel, Settings) = (line.required("model")?, line.settings()?);
    let is_external = spec.solvers.contains_key(algorithm) || !line.text("log").is_empty();
    let is_gap = algorithm == "gap" && !is_external;
    if !is_gap && !algorithms::find(algorithm).is_ok_and(|algorithm| algorithm.default_gap().is_some()) {
        // The column then holds the back end that the algorithm chose.
        settings.backend = None;
    }
    let file = InstanceFile { n: line.required("n")?, ..InstanceFile::default() };
    let draw = Draw { box_sizes: line.optional("box_sizes")?, profits: line.optional("profits")?, seed: settings.seed };
    let saved = Source::Saved { n: file.n, draw: Some(draw), json: None };
    let is_file = ["file", "or-library"].contains(&line.text("family"));
    let in_library = LibraryInstance::find(line.text("set"), line.text("instance")).filter(|_| !is_file);
    let in_grid = |grid: &'a Grid| {
        let source = match &grid.instances {
            _ if line.text("family") == "or-library" => Source::GapFile { file: file.clone(), index: 0 },
            _ if is_file => saved.clone(),
            Instances::Library(_) => Source::Library(in_library.clone()?),
            Instances::Generated(_) if in_library.is_some() => return None,
            Instances::Generated(recipes) => {
                let of_family = recipes.iter().filter(|recipe| recipe.family == line.text("family"));
                let mut seeded = of_family.map(|recipe| Recipe { seed: settings.seed, ..recipe.clone() });
                Source::Generated(seeded.find(|recipe| recipe.label() == line.text("instance"))?)
            }
            Instances::Files { .. } => return None,
        };
        let work = if is_external {
            Work::External { solver: External::default(), settings: settings.clone() }
        } else {
            built_in_work(grid, algorithm, settings.clone())
        };
        Some((Job::new(source, model, work, grid.limits), Some(grid)))
    };
    let plain = Settings { seed: 0, backend: None, parameters: Default::default(), ..settings.clone() };
    let runs_it = |grid: &&Grid| {
        (grid.problem == Problem::Gap, grid.minimizes()) == (is_gap, settings.minimize)
            && grid.algorithms.iter().any(|name| name == algorithm)
    };
    let likeness = |(job, grid): &(Job, Option<&Grid>)| {
        let fits = |grid: &Grid| {
            (grid.variants.contains(&plain), matches!(grid.instances, Instances::Files { .. }) == is_file)
        };
        std::cmp::Reverse((job.id == id, grid.map(fits)))
    };
    let found = spec.grids(quick).iter().filter(runs_it).filter_map(in_grid).min_by_key(likeness);
    let (job, grid) = match found {
        Some(found) => found,
        // The spec leaves room for doubt, but the columns say enough for the tables.
        None => {
            let usual = Recipe::new(line.text("family"));
            let recipe = Recipe {
                n: file.n,
                seed: settings.seed,
                box_sizes: draw.box_sizes.unwrap_or(usual.box_sizes),
                profits: draw.profits.unwrap_or(usual.profits),
                max_degree: line.optional("max_degree")?.unwrap_or(usual.max_degree),
                ..usual
            };
            let source = if is_file { saved } else { in_library.map_or(Source::Generated(recipe), Source::Library) };
            let algorithm = algorithm.to_owned();
            let work = match (is_gap, is_external) {
                (true, _) => Work::Gap { settings },
                (_, true) => Work::External { solver: External::default(), settings },
                _ => Work::Solve { algorithm, settings },
            };
            (Job::new(source, model, work, Limits::DEFAULT), None)
        }
    };
    let limits = Limits {
        seconds: line.optional("time_limit")?.unwrap_or(job.limits.seconds),
        megabytes: line.optional("memory_limit")?.unwrap_or(job.limits.megabytes),
    };
    Ok((Job { id, limits, ..job }, grid))
}

/// Lets the copies in `worst/` and `invalid/` stand in for instance files that are gone or have changed.
pub(crate) fn use_saved_instances(folder: &Path, plan: &mut Plan, records: &HashMap<String, Record>) {
    let entries = ["worst", "invalid"].into_iter().flat_map(|name| std::fs::read_dir(folder.join(name))).flatten();
    let read = |entry: std::fs::DirEntry| {
        let path = Some(entry.path()).filter(|path| path.extension().is_some_and(|extension| extension == "json"))?;
        let json = std::fs::read_to_string(path).ok()?;
        Some((Facts::of(&parse_instance(&json, &ReadOptions::default()).ok()?.instance).digest, json))
    };
    let saved: HashMap<String, String> = entries.flatten().filter_map(read).collect();
    let mut intact = HashSet::new();
    for job in plan.chains.iter_mut().flatten() {
        let record = records.get(&job.id).filter(|record| matches!(record.status, Status::Ok | Status::Invalid));
        let Some(json) = record.and_then(|record| saved.get(&record.facts.as_ref()?.digest)) else { continue };
        let is_there = match &job.source {
            Source::File(file) => {
                intact.contains(&file.path) || (file.check_unchanged().is_ok() && intact.insert(file.path.clone()))
            }
            Source::Saved { .. } => false,
            _ => true,
        };
        if !is_there {
            job.source =
                Source::Saved { n: job.source.size(), draw: job.source.draw(), json: Some(json.as_str().into()) };
        }
    }
}
