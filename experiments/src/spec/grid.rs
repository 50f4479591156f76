//! One grid of a spec, with defaults filled in and every name and number checked.

use std::collections::BTreeMap;

use max_crown::gap::Backend;
use max_crown::{ContactModel, Options, algorithms};

use super::axes::{MAX_RUNS, cross, parsed};
use super::block::{Axis, Block};
use super::instances::{Instances, instances, reading};
use super::{Problem, SolverBlock, UserFiles};
use crate::record::StoredLayout;
use crate::source::Reading;
use crate::task::{Limits, Settings};

#[derive(Clone, Debug)]
pub(crate) struct Grid {
    pub instances: Instances,
    pub reading: Reading,
    pub user_files: UserFiles,
    pub seeds: Vec<u64>,
    pub problem: Problem,
    pub algorithms: Vec<String>,
    /// Empty for each algorithm's own default.
    pub backends: Vec<String>,
    pub models: Vec<ContactModel>,
    /// Every combination of the remaining settings, without seed and back end.
    pub variants: Vec<Settings>,
    pub limits: Limits,
    pub reference: bool,
    pub exact_up_to: usize,
    pub exact_seconds: f64,
    pub until_unsolved: bool,
    /// The steps of a worst-case search, and the most boxes that it may use.
    pub mutations: Option<(usize, usize)>,
}

impl Grid {
    pub(super) fn new(block: Block, solvers: &BTreeMap<String, SolverBlock>) -> Result<Self, String> {
        let (problem, seeds) = (block.problem.unwrap_or_default(), seeds(&block)?);
        let grid = Self {
            instances: instances(&block, &seeds)?,
            reading: reading(&block)?,
            user_files: block.user_files.unwrap_or_default(),
            seeds,
            problem,
            algorithms: if problem == Problem::Gap { vec!["gap".into()] } else { algorithm_names(&block, solvers)? },
            backends: backends(&block, problem)?,
            models: models(&block)?,
            variants: variants(&block)?,
            limits: Limits {
                seconds: positive("time_limit", block.time_limit.unwrap_or(Limits::DEFAULT.seconds))?,
                megabytes: positive("memory_limit", block.memory_limit.unwrap_or(Limits::DEFAULT.megabytes))?,
            },
            reference: block.reference.unwrap_or(true),
            exact_up_to: block.exact_up_to.unwrap_or(if problem == Problem::Gap { 60 } else { 8 }),
            exact_seconds: positive("exact_seconds", block.exact_seconds.unwrap_or(10.0))?,
            until_unsolved: block.until_unsolved.unwrap_or(false),
            mutations: block.mutations.map(|steps| (steps, block.max_boxes.unwrap_or(7))),
        };
        if let Some(budget) =
            grid.variants.iter().filter_map(|variant| variant.budget).find(|&b| b >= grid.limits.seconds)
        {
            return Err(format!("a `budget` of {budget} s needs a `time_limit` above it, not {}", grid.limits.seconds));
        }
        if grid.minimizes() && problem != Problem::Gap {
            return Err("`minimize` goes with `problem = \"gap\"`".into());
        }
        if grid.minimizes() && matches!(grid.instances, Instances::Library(_)) {
            return Err("the library's instances have no costs to `minimize`".into());
        }
        if let Instances::Generated(recipes) = &grid.instances {
            if let Some(recipe) = recipes.iter().find(|recipe| recipe.is_gap() && problem != Problem::Gap) {
                return Err(format!("the family {:?} has no boxes, so it needs `problem = \"gap\"`", recipe.family));
            }
            let mut with_costs = recipes.iter().filter(|_| grid.minimizes());
            with_costs.try_for_each(|recipe| recipe.smallest()?.cost_problem().map(drop))?;
        }
        let is_plain_solving = problem == Problem::Layout
            && grid.mutations.is_none()
            && !grid.algorithms.iter().any(|name| solvers.contains_key(name));
        for variant in grid.variants.iter().filter(|variant| variant.disguise.is_some()) {
            if !is_plain_solving || variant.aspect.is_some() || variant.min_contact.is_some() {
                return Err("`disguise` only works with the built-in layout algorithms, and without `mutations`, `aspect` and `min_contact`".into());
            }
        }
        for variant in grid.variants.iter().filter(|variant| variant.frame_fill.is_some()) {
            if !is_plain_solving || variant.disguise.is_some() {
                return Err("`frame_fill` only works with the built-in layout algorithms, and without `mutations` and `disguise`".into());
            }
        }
        if let Some((_, max_boxes)) = grid.mutations {
            if problem == Problem::Gap || grid.algorithms.iter().any(|name| solvers.contains_key(name)) {
                return Err("`mutations` only works with the built-in layout algorithms".into());
            }
            if !(2..=StoredLayout::MAX_BOXES).contains(&max_boxes) {
                return Err(format!("`max_boxes` is {max_boxes}, but must be from 2 to {}", StoredLayout::MAX_BOXES));
            }
        }
        Ok(grid)
    }

    pub fn minimizes(&self) -> bool {
        self.variants.iter().any(|variant| variant.minimize)
    }

    /// What `--quick` runs if the spec does not say: the first seed and the two smallest sizes.
    pub(super) fn shrunk(&self) -> Self {
        let mut quick = self.clone();
        quick.seeds.truncate(1);
        if let Instances::Generated(recipes) = &mut quick.instances {
            let sizes: std::collections::BTreeSet<usize> = recipes.iter().map(|recipe| recipe.n).collect();
            recipes.retain(|recipe| sizes.range(..recipe.n).count() < 2);
        }
        if let Instances::Library(entries) = &mut quick.instances {
            super::library::shrink(entries);
        }
        quick
    }
}

fn positive(key: &str, value: f64) -> Result<f64, String> {
    if value > 0.0 && value <= 1e9 {
        Ok(value)
    } else {
        Err(format!("`{key}` is {value}, but must be above 0 and at most 1e9"))
    }
}

fn seeds(block: &Block) -> Result<Vec<u64>, String> {
    match (&block.seeds, block.repeats) {
        (Some(_), Some(_)) => Err("set either `seeds` or `repeats`, not both".into()),
        (Some(Axis(seeds)), None) => Ok(seeds.clone()),
        (None, None) => Ok(vec![0]),
        (None, Some(count)) if (1..=MAX_RUNS as u64).contains(&count) => Ok((0..count).collect()),
        (None, Some(count)) => Err(format!("`repeats` is {count}, but must be from 1 to {MAX_RUNS}")),
    }
}

fn algorithm_names(block: &Block, solvers: &BTreeMap<String, SolverBlock>) -> Result<Vec<String>, String> {
    let Some(Axis(listed)) = &block.algorithms else {
        return Err("there are no `algorithms`: list some, or say \"all\"".into());
    };
    let built_in = algorithms::all().iter().map(|algorithm| algorithm.name().to_owned());
    let known: Vec<String> = built_in.chain(solvers.keys().cloned()).collect();
    let except = block.except.as_deref().unwrap_or_default();
    if let Some(name) = listed.iter().filter(|&name| name != "all").chain(except).find(|name| !known.contains(name)) {
        return Err(format!("there is no algorithm {name:?}; the algorithms are {}", known.join(", ")));
    }
    let mut names = if listed.iter().any(|name| name == "all") { known } else { listed.clone() };
    names.retain(|name| !except.contains(name));
    if names.is_empty() { Err("`except` leaves no algorithm".into()) } else { Ok(names) }
}

fn backends(block: &Block, problem: Problem) -> Result<Vec<String>, String> {
    let all = || Backend::ALL.iter().map(|backend| backend.name().to_owned()).collect();
    match &block.backends {
        None if problem == Problem::Gap => Ok(all()),
        None => Ok(Vec::new()),
        Some(Axis(names)) if names == &["all"] => Ok(all()),
        Some(Axis(names)) => {
            let check = |name: &String| name.parse::<Backend>().map(|backend| backend.name().to_owned());
            names.iter().map(check).collect::<Result<_, _>>().map_err(|cause| format!("`backends`: {cause}"))
        }
    }
}

fn models(block: &Block) -> Result<Vec<ContactModel>, String> {
    Ok(parsed("models", &block.models)?.map_or_else(|| vec![ContactModel::default()], |Axis(models)| models))
}

/// A value at its default is left unset, so that writing it out changes no key.
fn variants(block: &Block) -> Result<Vec<Settings>, String> {
    let threads = block.threads.unwrap_or(1);
    if !(1..=1024).contains(&threads) {
        return Err(format!("`threads` is {threads}, but must be from 1 to 1024"));
    }
    for &budget in block.budget.iter().flat_map(|Axis(budgets)| budgets) {
        positive("budget", budget)?;
    }
    let defaults = Options::default();
    let unless = |value: f64, default: f64| (value != default).then_some(value);
    let all = vec![Settings { threads, minimize: block.minimize.unwrap_or(false), ..Settings::default() }];
    let all = cross(all, &block.epsilon, |settings, value| settings.epsilon = unless(value, defaults.epsilon))?;
    let all = cross(all, &block.effort, |settings, value| settings.effort = unless(value, defaults.effort))?;
    let all = cross(all, &block.budget, |settings, value| settings.budget = Some(value))?;
    let all = cross(all, &block.improve, |settings, value| settings.improve = value)?;
    let all = cross(all, &block.aspect, |settings, value| settings.aspect = (value != "free").then_some(value))?;
    let all = cross(all, &block.min_contact, |settings, value| settings.min_contact = unless(value, 0.0))?;
    if let Some(fill) = block.frame_fill.iter().flat_map(|Axis(fills)| fills).find(|fill| !(0.01..=1.0).contains(*fill))
    {
        return Err(format!("`frame_fill` is {fill}, but must be from 0.01 to 1"));
    }
    let all = cross(all, &block.frame_fill, |settings, value| settings.frame_fill = Some(value))?;
    let disguise = |name: &String| (name != "none").then(|| name.parse()).transpose();
    let disguises =
        block.disguise.as_ref().map(|Axis(names)| names.iter().map(disguise).collect::<Result<_, _>>().map(Axis));
    let disguises = disguises.transpose().map_err(|cause| format!("`disguise`: {cause}"))?;
    let all = cross(all, &disguises, |settings, value| settings.disguise = value)?;
    all.iter().try_for_each(|settings| settings.options(ContactModel::default()).map(drop))?;
    Ok(all)
}
