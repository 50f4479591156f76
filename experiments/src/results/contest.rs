//! Solvers side by side on the instances that they have in common, with one score for each instance.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::signed_rank::p_value;
use super::stats::Estimate;
use super::{Row, Steps, ratio};

/// Shorter times are below what the clock and the CSV resolve.
pub(crate) const SHORTEST_SECONDS: f64 = 1e-6;
/// Profits whose logarithms are this close are one sum, taken in two orders.
pub(crate) const SAME_PROFIT: f64 = 1e-13;
/// Times within 5% are a tie.
const SAME_TIME: f64 = 0.0488;
/// The metric by which an external solver tells its time without starting up.
pub(crate) const OWN_SECONDS: &str = "solve_seconds";

/// One run, from a row or from a stored `runs.csv`.
pub(crate) struct Entry {
    pub algorithm: String,
    /// As `key=value` words. The back end has the key `gap`.
    pub settings: Vec<String>,
    /// The problem: the contact model, or a kind of GAP. Nothing is compared across arenas.
    pub arena: String,
    /// What tells the instance from others, whatever its name.
    pub instance: String,
    pub set: String,
    pub seed: u64,
    pub budget: Option<f64>,
    pub time_limit: Option<f64>,
    pub best_known: Option<f64>,
    /// Missing if the run failed.
    pub result: Option<Finish>,
}

#[derive(Clone)]
pub(crate) struct Finish {
    /// The profit, or 1 / cost.
    pub profit: f64,
    pub seconds: f64,
    /// The time to a proof of optimality, by the solver's own clock if it tells that.
    pub proof_seconds: Option<f64>,
    /// Over its budget, it has a time and nothing else.
    pub is_late: bool,
    /// Missing for an assignment problem, and where they were not stored.
    pub steps: Option<Steps>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Measure {
    Profit,
    Time,
    Proof,
    /// The primal integral.
    Integral,
}

pub(crate) struct Contest {
    pub solvers: Vec<String>,
    /// The algorithm of each solver.
    pub algorithms: Vec<String>,
    pub arenas: Vec<Arena>,
}

pub(crate) struct Arena {
    pub name: String,
    /// Each set has arenas of its own.
    pub set: String,
    /// Whether some run has a budget, or some external solver printed more than one layout.
    is_against_the_clock: bool,
    instances: Vec<Trial>,
}

/// All runs on one instance.
#[derive(Default)]
pub(crate) struct Trial {
    /// For each solver.
    runs: Vec<Vec<Option<Finish>>>,
    best_known: f64,
    longest_budget: Option<f64>,
    longest_limit: Option<f64>,
}

/// How one solver fared against another, over instances.
pub(crate) struct Duel {
    pub wins: usize,
    pub ties: usize,
    pub losses: usize,
    /// How many times better the first is, over the `rated` instances on which both have a result other than zero.
    pub factor: Option<Estimate>,
    pub rated: usize,
    pub p: f64,
    /// Each solver's runs that were over their budget.
    pub late: [usize; 2],
}

/// The name of the arena of a run.
pub(crate) fn arena(is_gap: bool, minimize: bool, model: impl std::fmt::Display) -> String {
    match (is_gap, minimize) {
        (_, true) => "GAP by 1 / cost".into(),
        (true, _) => "GAP".into(),
        _ => format!("{model} contacts"),
    }
}

impl Contest {
    pub fn of_rows(rows: &[Row]) -> Self {
        let entry = |row: &Row| {
            let backend = row.settings().backend.iter().map(|backend| format!("gap={backend}"));
            let result = row.outcome().map(|outcome| {
                let seconds = row.record.usage.seconds;
                Finish {
                    profit: if row.settings().minimize { outcome.profit.recip() } else { outcome.profit },
                    seconds,
                    proof_seconds: outcome
                        .optimal
                        .then(|| outcome.metrics.get(OWN_SECONDS).copied().unwrap_or(seconds)),
                    is_late: row.is_late(),
                    steps: row.steps(),
                }
            });
            Entry {
                algorithm: row.algorithm().to_owned(),
                settings: backend
                    .chain(row.variant.split_whitespace().map(str::to_owned))
                    .chain(row.folder_word())
                    .collect(),
                arena: arena(row.is_gap(), row.settings().minimize, row.model()),
                instance: row.instance_id().to_owned(),
                set: row.set().to_owned(),
                seed: row.settings().seed,
                budget: row.settings().budget,
                time_limit: Some(row.job.limits.seconds),
                best_known: row.best_known,
                result,
            }
        };
        Self::new(&rows.iter().map(entry).collect::<Vec<_>>())
    }

    /// The solvers are in the order in which they first occur.
    pub fn new(entries: &[Entry]) -> Self {
        let telling = telling_keys(entries);
        let mut contest = Self { solvers: Vec::new(), algorithms: Vec::new(), arenas: Vec::new() };
        let mut places: HashMap<(usize, &str), usize> = HashMap::new();
        let sets = set_of_each_instance(entries.iter().map(|entry| (entry.instance.as_str(), entry.set.as_str())));
        for entry in entries {
            let words = entry.settings.iter().filter(|word| telling.contains(&(&entry.algorithm, key(word))));
            let words = words.map(|word| word.strip_prefix("gap=").unwrap_or(word));
            let name = std::iter::once(entry.algorithm.as_str()).chain(words).collect::<Vec<_>>().join(" ");
            let solver = contest.solvers.iter().position(|known| *known == name).unwrap_or_else(|| {
                contest.solvers.push(name);
                contest.algorithms.push(entry.algorithm.clone());
                contest.solvers.len() - 1
            });
            let set = sets[entry.instance.as_str()];
            let is_own = |arena: &Arena| arena.name == entry.arena && arena.set == set;
            let index = contest.arenas.iter().position(is_own).unwrap_or_else(|| {
                let (name, set) = (entry.arena.clone(), set.to_owned());
                contest.arenas.push(Arena { name, set, is_against_the_clock: false, instances: Vec::new() });
                contest.arenas.len() - 1
            });
            let steps = entry.result.as_ref().and_then(|run| run.steps.as_ref()).map_or(0, |steps| steps.0.len());
            let shows_progress = entry.budget.is_some() || (contest.is_external(solver) && steps > 1);
            let arena = &mut contest.arenas[index];
            arena.is_against_the_clock |= shows_progress && steps > 0;
            let instance = *places.entry((index, &entry.instance)).or_insert(arena.instances.len());
            arena.instances.resize_with(arena.instances.len().max(instance + 1), Trial::default);
            arena.instances[instance].add(solver, entry);
        }
        contest
    }

    pub fn is_external(&self, solver: usize) -> bool {
        self.algorithms[solver] != "gap" && max_crown::algorithms::find(&self.algorithms[solver]).is_err()
    }

    /// Only the solvers with these indices, in this order.
    pub fn among(mut self, chosen: &[usize]) -> Self {
        fn pick<T: Clone + Default>(all: &mut Vec<T>, chosen: &[usize]) {
            *all = chosen.iter().map(|&index| all.get(index).cloned().unwrap_or_default()).collect();
        }
        pick(&mut self.solvers, chosen);
        pick(&mut self.algorithms, chosen);
        self.arenas.iter_mut().flat_map(|arena| &mut arena.instances).for_each(|trial| pick(&mut trial.runs, chosen));
        self
    }
}

/// The first set that each instance is named with. Another folder may have the same instance in another set, or in none.
pub(crate) fn set_of_each_instance<'a>(named: impl Iterator<Item = (&'a str, &'a str)>) -> HashMap<&'a str, &'a str> {
    let mut sets: HashMap<&str, &str> = HashMap::new();
    for (instance, set) in named {
        let known = sets.entry(instance).or_default();
        if known.is_empty() {
            *known = set;
        }
    }
    sets
}

fn key(word: &str) -> &str {
    word.split_once('=').map_or(word, |(key, _)| key)
}

/// Each algorithm with the settings in which its runs on one instance differ. A setting that only changes from
/// instance to instance, such as a budget for each family, does not make another solver.
fn telling_keys(entries: &[Entry]) -> BTreeSet<(&String, &str)> {
    let mut first_runs: BTreeMap<_, &Entry> = BTreeMap::new();
    let mut telling = BTreeSet::new();
    for entry in entries {
        let first = *first_runs.entry((&entry.algorithm, &entry.arena, &entry.instance, entry.seed)).or_insert(entry);
        let words = entry.settings.iter().chain(&first.settings);
        let unshared = words.filter(|word| !(entry.settings.contains(word) && first.settings.contains(word)));
        telling.extend(unshared.map(|word| (&entry.algorithm, key(word))));
    }
    telling
}

impl Trial {
    fn add(&mut self, solver: usize, entry: &Entry) {
        let larger = |known: Option<f64>, new: Option<f64>| known.into_iter().chain(new).reduce(f64::max);
        let profit = entry.result.as_ref().map(|run| run.profit);
        self.best_known = self.best_known.max(larger(entry.best_known, profit).unwrap_or(0.0));
        self.longest_budget = larger(self.longest_budget, entry.budget);
        self.longest_limit = larger(self.longest_limit, entry.time_limit);
        self.runs.resize(self.runs.len().max(solver + 1), Vec::new());
        self.runs[solver].push(entry.result.clone());
    }

    /// The solver's runs, if it has any. Those that failed or were late are `None`.
    fn in_time(&self, solver: usize) -> Option<Vec<Option<&Finish>>> {
        let runs = self.runs.get(solver).filter(|runs| !runs.is_empty())?;
        Some(runs.iter().map(|run| run.as_ref().filter(|run| !run.is_late)).collect())
    }

    /// A solver's mean over its runs. One without a result has no profit and takes for ever.
    fn score(&self, solver: usize, measure: Measure) -> Option<f64> {
        let runs = self.in_time(solver)?;
        let mean = |values: &mut dyn Iterator<Item = f64>| values.sum::<f64>() / runs.len() as f64;
        let log = |seconds: Option<f64>| seconds.map_or(f64::INFINITY, |time| time.max(SHORTEST_SECONDS).ln());
        Some(match measure {
            Measure::Profit => mean(&mut runs.iter().map(|run| run.map_or(0.0, |run| run.profit))),
            Measure::Time => {
                mean(&mut self.runs[solver].iter().map(|run| log(run.as_ref().map(|run| run.seconds)))).exp()
            }
            Measure::Proof => mean(&mut runs.iter().map(|run| log(run.and_then(|run| run.proof_seconds)))).exp(),
            Measure::Integral => {
                let horizon = self.longest_budget.or(self.longest_limit)?;
                let integral = |run: &Option<&Finish>| match run {
                    Some(run) => Some(run.steps.as_ref()?.primal_integral(self.best_known, horizon)),
                    None => Some(f64::INFINITY),
                };
                mean(&mut runs.iter().map(integral).collect::<Option<Vec<_>>>()?.into_iter()).max(SHORTEST_SECONDS)
            }
        })
    }

    /// The steps of each of the solver's runs that has a result.
    pub fn steps(&self, solver: usize) -> impl Iterator<Item = &Steps> {
        self.in_time(solver).into_iter().flatten().filter_map(|run| run?.steps.as_ref())
    }

    /// The solver's mean share of the best known by then.
    pub fn share_at(&self, solver: usize, seconds: f64) -> f64 {
        let shares = self.steps(solver).map(|steps| steps.share_at(seconds, self.best_known));
        shares.sum::<f64>() / self.runs[solver].len() as f64
    }
}

impl Measure {
    pub const ALL: [Self; 4] = [Self::Profit, Self::Time, Self::Proof, Self::Integral];

    /// How many times better the first score is than the second.
    pub fn advantage(self, first: f64, second: f64) -> f64 {
        if self == Self::Profit { ratio(first, second) } else { ratio(second, first) }
    }

    /// Whether a score stands for a result, rather than for the lack of one.
    pub fn is_result(score: f64) -> bool {
        score > 0.0 && score.is_finite()
    }
}

impl Arena {
    /// "proper contacts", or "maps, proper contacts".
    pub fn label(&self) -> String {
        if self.set.is_empty() { self.name.clone() } else { format!("{}, {}", self.set, self.name) }
    }

    /// The instances on which all these solvers have a score.
    pub fn common(&self, solvers: &[usize], measure: Measure) -> Vec<&Trial> {
        let has_all = |trial: &&Trial| solvers.iter().all(|&solver| trial.score(solver, measure).is_some());
        self.instances.iter().filter(has_all).collect()
    }

    /// For each of those instances, their scores.
    pub fn scores(&self, solvers: &[usize], measure: Measure) -> Vec<Vec<f64>> {
        let scores = |trial: &Trial| solvers.iter().map(|&solver| trial.score(solver, measure)).collect();
        self.instances.iter().filter_map(scores).collect()
    }

    pub fn has_late_runs(&self) -> bool {
        self.instances.iter().flat_map(|trial| trial.runs.iter().flatten().flatten()).any(|run| run.is_late)
    }

    /// Whether the solver finished any run here with something to measure, in time or not.
    pub fn has_results(&self, solver: usize, measure: Measure) -> bool {
        let mut finished = self.instances.iter().filter_map(|trial| trial.runs.get(solver)).flatten().flatten();
        finished.any(|run| match measure {
            Measure::Profit | Measure::Time => true,
            Measure::Proof => run.proof_seconds.is_some(),
            Measure::Integral => self.is_against_the_clock && run.steps.is_some(),
        })
    }

    /// `None` if the two have no instance in common.
    pub fn duel(&self, pair: [usize; 2], measure: Measure) -> Option<Duel> {
        let scores = self.scores(&pair, measure);
        let logs: Vec<f64> = scores.iter().map(|pair| measure.advantage(pair[0], pair[1]).ln()).collect();
        let same = if measure == Measure::Profit { SAME_PROFIT } else { SAME_TIME };
        let decided: Vec<f64> = logs.iter().copied().filter(|log| log.abs() > same).collect();
        let wins = decided.iter().filter(|&&log| log > 0.0).count();
        let is_rated = |pair: &(&f64, &Vec<f64>)| pair.1.iter().copied().all(Measure::is_result);
        let rated: Vec<f64> = logs.iter().zip(&scores).filter(is_rated).map(|pair| *pair.0).collect();
        let common = self.common(&pair, measure);
        let late = |solver: usize| {
            common.iter().flat_map(|trial| trial.runs[solver].iter().flatten()).filter(|run| run.is_late).count()
        };
        (!logs.is_empty()).then(|| Duel {
            late: pair.map(late),
            wins,
            ties: logs.len() - decided.len(),
            losses: decided.len() - wins,
            rated: rated.len(),
            factor: Estimate::of_logs(rated),
            p: p_value(&decided),
        })
    }
}
