//! Solvers side by side on the instances that they have in common, with one score for each instance.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::signed_rank::p_value;
use super::stats::Estimate;
use super::{Row, ratio};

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
    pub seed: u64,
    /// Missing if the run failed.
    pub result: Option<Finish>,
}

#[derive(Clone, Copy)]
pub(crate) struct Finish {
    /// The profit, or 1 / cost.
    pub profit: f64,
    pub seconds: f64,
    /// The time to a proof of optimality, by the solver's own clock if it tells that.
    pub proof_seconds: Option<f64>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Measure {
    Profit,
    Time,
    Proof,
}

pub(crate) struct Contest {
    pub solvers: Vec<String>,
    /// The algorithm of each solver.
    pub algorithms: Vec<String>,
    pub arenas: Vec<Arena>,
}

pub(crate) struct Arena {
    pub name: String,
    /// For each instance and solver, the runs.
    instances: Vec<Vec<Vec<Option<Finish>>>>,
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
                }
            });
            Entry {
                algorithm: row.algorithm().to_owned(),
                settings: backend.chain(row.variant.split_whitespace().map(str::to_owned)).collect(),
                arena: arena(row.is_gap(), row.settings().minimize, row.model()),
                instance: row.instance_id().to_owned(),
                seed: row.settings().seed,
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
        for entry in entries {
            let words = entry.settings.iter().filter(|word| telling.contains(&(&entry.algorithm, key(word))));
            let words = words.map(|word| word.strip_prefix("gap=").unwrap_or(word));
            let name = std::iter::once(entry.algorithm.as_str()).chain(words).collect::<Vec<_>>().join(" ");
            let solver = contest.solvers.iter().position(|known| *known == name).unwrap_or_else(|| {
                contest.solvers.push(name);
                contest.algorithms.push(entry.algorithm.clone());
                contest.solvers.len() - 1
            });
            let arena = contest.arenas.iter().position(|arena| arena.name == entry.arena).unwrap_or_else(|| {
                contest.arenas.push(Arena { name: entry.arena.clone(), instances: Vec::new() });
                contest.arenas.len() - 1
            });
            let instances = &mut contest.arenas[arena].instances;
            let instance = *places.entry((arena, &entry.instance)).or_insert(instances.len());
            instances.resize(instances.len().max(instance + 1), Vec::new());
            let runs = &mut instances[instance];
            runs.resize(runs.len().max(solver + 1), Vec::new());
            runs[solver].push(entry.result);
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
        self.arenas.iter_mut().flat_map(|arena| &mut arena.instances).for_each(|runs| pick(runs, chosen));
        self
    }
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

impl Measure {
    pub const ALL: [Self; 3] = [Self::Profit, Self::Time, Self::Proof];

    /// A solver's mean over its runs on one instance. A failed run has no profit and takes for ever.
    fn score(self, runs: &[Option<Finish>]) -> f64 {
        let count = runs.len() as f64;
        let seconds = |pick: fn(Finish) -> Option<f64>| {
            let log =
                |run: &Option<Finish>| run.and_then(pick).map_or(f64::INFINITY, |time| time.max(SHORTEST_SECONDS).ln());
            (runs.iter().map(log).sum::<f64>() / count).exp()
        };
        match self {
            Self::Profit => runs.iter().map(|run| run.map_or(0.0, |run| run.profit)).sum::<f64>() / count,
            Self::Time => seconds(|run| Some(run.seconds)),
            Self::Proof => seconds(|run| run.proof_seconds),
        }
    }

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
    /// For each instance that all these solvers ran on, their scores.
    pub fn scores(&self, solvers: &[usize], measure: Measure) -> Vec<Vec<f64>> {
        let scores = |runs: &Vec<Vec<Option<Finish>>>| {
            solvers
                .iter()
                .map(|&solver| runs.get(solver).filter(|runs| !runs.is_empty()).map(|runs| measure.score(runs)))
                .collect()
        };
        self.instances.iter().filter_map(scores).collect()
    }

    /// Whether the solver finished any run here with something to measure.
    pub fn has_results(&self, solver: usize, measure: Measure) -> bool {
        let measure = if measure == Measure::Proof { measure } else { Measure::Time };
        self.scores(&[solver], measure).iter().any(|scores| Measure::is_result(scores[0]))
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
        (!logs.is_empty()).then(|| Duel {
            wins,
            ties: logs.len() - decided.len(),
            losses: decided.len() - wins,
            rated: rated.len(),
            factor: Estimate::of_logs(rated),
            p: p_value(&decided),
        })
    }
}
