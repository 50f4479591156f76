//! Multiplies a spec's axes out into runs.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};

use max_crown::{ContactModel, algorithms};

use super::files::{Intake, Subject};
use super::solvers::{self, Parameters};
use super::{Place, Plan, Run, sets};
use crate::error::{Error, Result};
use crate::solver::External;
use crate::source::{Draw, InstanceFile, LibraryInstance, Recipe, Source};
use crate::spec::{Grid, Instances, MAX_RUNS, Problem, Spec, UserFiles};
use crate::task::{Job, Limits, Settings, Work};

impl Plan {
    /// `user_files` are the folders or globs of `--instances`.
    pub fn new(spec: &Spec, quick: bool, user_files: &[String]) -> Result<Self> {
        let mut planner = Planner::default();
        let refuse = |cause: &str| Error::Spec { origin: spec.origin.clone(), cause: cause.to_owned() };
        let grids = spec.grids(quick);
        if !user_files.is_empty() && grids.iter().all(|grid| grid.user_files != UserFiles::Take) {
            return Err(refuse("this experiment has no use for --instances"));
        }
        for grid in grids.iter().filter(|grid| user_files.is_empty() || grid.user_files != UserFiles::Skip) {
            for name in &grid.algorithms {
                let Some(solver) = spec.solvers.get(name) else { continue };
                let has_budget = grid.variants.iter().any(|variant| variant.budget.is_some());
                planner.plan.warnings.extend(solver.doubts(name, has_budget));
                if !planner.externals.contains_key(name) {
                    planner.externals.insert(name.clone(), solvers::resolve(name, solver, spec)?);
                }
            }
            let mut subjects = planner.subjects(grid, spec, user_files, quick)?;
            let axes = [grid.seeds.len(), grid.models.len(), grid.algorithms.len(), grid.backends.len().max(1)];
            let external = grid.algorithms.iter().filter_map(|name| planner.externals.get(name)).map(Vec::len).max();
            let most =
                axes.into_iter().chain(external).fold(subjects.len() * grid.variants.len(), usize::saturating_mul);
            if most > MAX_RUNS.saturating_sub(planner.plan.runs.len()) {
                return Err(refuse(&format!("the axes multiply to more than {MAX_RUNS} runs")));
            }
            if grid.until_unsolved {
                subjects.sort_by_key(|subject| subject.source.size());
            }
            planner.ladders.clear();
            for subject in &subjects {
                // A generated instance of the library has its seed already.
                let own_seed = subject.source.in_library().and(subject.source.recipe()).map(|recipe| [recipe.seed]);
                for &seed in own_seed.as_ref().map_or(&grid.seeds[..], |own| own) {
                    planner.add_instance(grid, &subject.seeded(seed), seed);
                }
            }
        }
        planner.name_sets(if user_files.is_empty() { &spec.folder } else { Path::new("") });
        let mut seen = HashSet::new();
        planner.plan.warnings.retain(|warning| seen.insert(warning.clone()));
        Ok(planner.plan)
    }
}

impl Subject {
    fn seeded(&self, seed: u64) -> Self {
        if let Source::File(file @ InstanceFile { draw: Some(draw), .. }) = &self.source {
            let draw = Draw { seed, ..*draw };
            let source = Source::File(InstanceFile { draw: Some(draw), ..file.clone() });
            return Self { label: format!("{}{}", self.label, draw.suffix()), source, folder: self.folder.clone() };
        }
        let Source::Generated(recipe) = &self.source else { return self.clone() };
        let recipe = Recipe { seed, ..recipe.clone() };
        Self { label: recipe.label(), source: Source::Generated(recipe), folder: None }
    }
}

#[derive(Default)]
struct Planner {
    plan: Plan,
    /// Each external solver under every combination of its parameters.
    externals: BTreeMap<String, Vec<(Parameters, External)>>,
    place_by_id: HashMap<String, Place>,
    /// The folder, instance, algorithm and job of each run so far, since grids may overlap.
    planned: HashSet<(Option<PathBuf>, String, String, String)>,
    /// The folder of each run's instance file.
    folders: Vec<Option<PathBuf>>,
    /// The chain of each family, model and solver in the current grid, if it climbs until unsolved.
    ladders: HashMap<String, usize>,
}

impl Planner {
    fn subjects(&mut self, grid: &Grid, spec: &Spec, user_files: &[String], quick: bool) -> Result<Vec<Subject>> {
        let warnings = &mut self.plan.warnings;
        let draws = match &grid.instances {
            Instances::Files { draws, .. } => draws.as_slice(),
            Instances::Generated(_) | Instances::Library(_) => &[Draw::default()],
        };
        let intake = Intake { base: Path::new(""), boxes: None, problem: grid.problem, reading: &grid.reading, draws };
        let mut subjects = match &grid.instances {
            _ if !user_files.is_empty() && grid.user_files == UserFiles::Take => {
                intake.subjects(user_files, warnings)?
            }
            Instances::Files { patterns, boxes, .. } => {
                let boxes = boxes.as_ref().map(|boxes| spec.folder.join(boxes));
                Intake { base: &spec.folder, boxes: boxes.as_deref(), ..intake }.subjects(patterns, warnings)?
            }
            Instances::Generated(recipes) => {
                let subject = |recipe: &Recipe| Subject {
                    label: String::new(),
                    source: Source::Generated(recipe.clone()),
                    folder: None,
                };
                return Ok(recipes.iter().map(subject).collect());
            }
            Instances::Library(entries) => {
                let subject = |entry: &LibraryInstance| Subject {
                    label: entry.name.clone(),
                    source: Source::Library(entry.clone()),
                    folder: None,
                };
                return Ok(entries.iter().map(subject).collect());
            }
        };
        if let Some(graph) =
            subjects.iter().find(|subject| grid.minimizes() && matches!(subject.source, Source::File(_)))
        {
            return Err(Error::Input(format!("`minimize` takes OR-Library files, but {} is a graph", graph.label)));
        }
        if quick && subjects.len() > 2 {
            warnings.push(format!("--quick takes only the two smallest of {} instances in files", subjects.len()));
            subjects.sort_by_key(|subject| subject.source.size());
            subjects.truncate(2);
        }
        Ok(subjects)
    }

    fn name_sets(&mut self, home: &Path) {
        let of_library = self.plan.runs.iter().map(|run| run.set.as_str()).collect();
        let folders: BTreeSet<&PathBuf> = self.folders.iter().flatten().collect();
        let names = sets::name_folders(&folders, &sets::absolute(home), &of_library);
        for (run, folder) in self.plan.runs.iter_mut().zip(&self.folders) {
            if let Some(folder) = folder {
                run.set.clone_from(&names[folder]);
            }
        }
    }

    fn add_instance(&mut self, grid: &Grid, subject: &Subject, seed: u64) {
        let family = subject.source.recipe().map(|recipe| (&recipe.family, recipe.axes()));
        let set = subject.source.in_library().map_or("", |entry| &entry.set);
        let place = (set, &subject.folder);
        // Contacts mean nothing to a problem without boxes.
        let has_boxes = !subject.source.recipe().is_some_and(Recipe::is_gap);
        for &model in grid.models.iter().take(if has_boxes { usize::MAX } else { 1 }) {
            let wanted = grid.reference && grid.mutations.is_none();
            let reference = wanted.then(|| self.add_job(reference_job(grid, &subject.source, model), None));
            for algorithm in &grid.algorithms {
                for (number, work) in self.works(grid, algorithm, seed).into_iter().enumerate() {
                    let ladder =
                        grid.until_unsolved.then(|| format!("{place:?} {family:?} {model} {algorithm} {number}"));
                    let job = Job::new(subject.source.clone(), model, work, grid.limits);
                    if self.planned.insert((
                        subject.folder.clone(),
                        subject.label.clone(),
                        algorithm.clone(),
                        job.id.clone(),
                    )) {
                        let job = self.add_job(job, ladder);
                        let (instance, algorithm) = (subject.label.clone(), algorithm.clone());
                        self.plan.runs.push(Run {
                            instance,
                            set: set.to_owned(),
                            algorithm,
                            job,
                            reference,
                            origin: None,
                        });
                        self.folders.push(subject.folder.clone());
                    }
                }
            }
        }
    }

    /// Every way in which the grid runs an algorithm.
    fn works(&self, grid: &Grid, algorithm: &str, seed: u64) -> Vec<Work> {
        let mut works = Vec::new();
        for backend in backends(grid, algorithm) {
            for variant in &grid.variants {
                let settings = Settings { seed, backend: backend.clone(), ..variant.clone() };
                match self.externals.get(algorithm).filter(|_| grid.problem == Problem::Layout) {
                    Some(solvers) => works.extend(solvers.iter().map(|(parameters, solver)| Work::External {
                        solver: solver.clone(),
                        settings: Settings { parameters: parameters.clone(), ..settings.clone() },
                    })),
                    None => works.push(built_in_work(grid, algorithm, settings)),
                }
            }
        }
        works
    }

    fn add_job(&mut self, job: Job, ladder: Option<String>) -> Place {
        let chains = &mut self.plan.chains;
        *self.place_by_id.entry(job.id.clone()).or_insert_with(|| {
            let chain = ladder.map_or(chains.len(), |ladder| *self.ladders.entry(ladder).or_insert(chains.len()));
            if chain == chains.len() {
                chains.push(Vec::with_capacity(1));
            }
            chains[chain].push(job);
            Place { chain, step: chains[chain].len() - 1 }
        })
    }
}

pub(crate) fn built_in_work(grid: &Grid, algorithm: &str, settings: Settings) -> Work {
    let algorithm = algorithm.to_owned();
    match (grid.problem, grid.mutations) {
        (Problem::Gap, _) => Work::Gap { settings },
        (_, Some((mutations, max_boxes))) => Work::WorstCase { algorithm, settings, mutations, max_boxes },
        _ => Work::Solve { algorithm, settings },
    }
}

/// The back ends to run an algorithm with: none if it has no use for one, else the grid's or its own.
fn backends(grid: &Grid, algorithm: &str) -> Vec<Option<String>> {
    let default = algorithms::find(algorithm).ok().and_then(|algorithm| algorithm.default_gap());
    if grid.problem == Problem::Gap || (default.is_some() && !grid.backends.is_empty()) {
        return grid.backends.iter().cloned().map(Some).collect();
    }
    vec![default.map(|backend| backend.name().to_owned())]
}

pub(crate) fn reference_job(grid: &Grid, source: &Source, model: ContactModel) -> Job {
    let exact_seconds = (source.size() <= grid.exact_up_to).then_some(grid.exact_seconds);
    let work = match grid.problem {
        Problem::Layout => Work::Reference { exact_seconds },
        Problem::Gap if grid.minimizes() => Work::CostReference { exact_seconds },
        Problem::Gap => Work::GapReference { exact_seconds },
    };
    let limits = grid.limits.at_least_default();
    Job::new(source.clone(), model, work, Limits { seconds: limits.seconds + grid.exact_seconds, ..limits })
}
