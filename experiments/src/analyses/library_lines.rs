//! The first chart and table of `ratio-vs-n`: a few solvers on each set of the library, against the best known.

use std::collections::HashSet;

use super::cases::finished;
use super::has_default_backend;
use super::ratio_charts::{self, MAX_LINES, TO_BEST_KNOWN, by_size};
use crate::output::text::{fixed, list};
use crate::output::{Chart, Series, Style, Table, cells};
use crate::results::{Group, Row, by_solver, group, ratio};

/// Below this many boxes, most boxes are at the rim, and an instance says little about larger ones.
pub(super) const GROWN: usize = 30;
pub(super) const OWN_THEOREM: &str = "the class's theorem";
/// The paper's algorithm for each set's class, where that is narrower than all graphs.
const THEOREMS: [(&str, &str); 6] = [
    ("tree", "tree"),
    ("outerplanar", "outerplanar"),
    ("delaunay", "planar"),
    ("bipartite", "bipartite"),
    ("3dm", "bipartite"),
    ("maps", "planar"),
];
/// The other lines, where there are too many solvers to show all. The first is the paper's theorem for all graphs.
const GENERAL: [&str; MAX_LINES - 1] =
    ["general-derandomized", "general-single-gap", "star-forest", "hosting-lp", "auto"];

/// The runs on the library in one contact model.
pub(super) struct Lines<'a> {
    pub sets: Vec<Group<'a, &'a str>>,
    /// What the first chart shows, each line with its runs on all sets.
    pub shown: Vec<Group<'a, &'a str>>,
    /// The runs of all other solvers.
    pub rest: Vec<&'a Row<'a>>,
}

fn theorem_of(set: &str) -> Option<&'static str> {
    THEOREMS.iter().find(|(own, _)| *own == set).map(|&(_, algorithm)| algorithm)
}

/// The most by which the optimum exceeds the best known.
pub(super) fn bracket(row: &Row) -> Option<f64> {
    Some(ratio(row.reference?.value, row.best_known?))
}

/// The runs on grown instances, or all if there are none.
pub(super) fn grown<'a, K>(runs: &Group<'a, K>) -> Group<'a, ()> {
    let least = if runs.iter().any(|row| row.n() >= GROWN) { GROWN } else { 0 };
    Group { key: (), rows: runs.iter().filter(|row| row.n() >= least).collect() }
}

impl<'a> Lines<'a> {
    pub fn new(rows: &[&'a Row<'a>]) -> Self {
        let (sets, solvers) = (group(rows.iter().copied(), Row::set), by_solver(rows.iter().copied()));
        if solvers.len() <= MAX_LINES {
            return Self { sets, shown: solvers, rest: Vec::new() };
        }
        // An algorithm that ran in several ways is shown in the first.
        let runs_of = |algorithm: &str| solvers.iter().find(|solver| solver.rows[0].algorithm() == algorithm);
        let on_own_class = THEOREMS
            .iter()
            .filter_map(|&(set, algorithm)| Some(runs_of(algorithm)?.iter().filter(move |row| row.set() == set)));
        let mut shown = vec![Group { key: OWN_THEOREM, rows: on_own_class.flatten().collect() }];
        shown.extend(GENERAL.into_iter().filter_map(|key| Some(Group { key, rows: runs_of(key)?.rows.clone() })));
        shown.retain(|line| !line.rows.is_empty());
        let pairs: HashSet<_> = shown.iter().flat_map(Group::iter).map(|row| (&row.solver, row.set())).collect();
        let rest = rows.iter().copied().filter(|row| !pairs.contains(&(&row.solver, row.set()))).collect();
        Self { sets, shown, rest }
    }

    pub fn chart(&self, name: String, title: &str) -> Chart {
        let rows: Vec<&Row> = self.shown.iter().flat_map(Group::iter).collect();
        let mut chart = ratio_charts::empty(name, title, TO_BEST_KNOWN, &rows);
        chart.subtitle += " The ratio to the optimum is higher by at most the factor that the grey band shows.";
        if let Some(backends) = other_backends(&rows) {
            chart.subtitle += &backends;
        }
        for set in &self.sets {
            let top = |size: &Group<'a, usize>| Some((size.key as f64, size.estimate(bracket)?.mean));
            let band = Series::new("upper bound / best known", Style::Band, by_size(set.iter()).iter().filter_map(top));
            let lines = self.shown.iter().enumerate().map(|(tone, line)| {
                ratio_charts::line(line.key, &on_set(line, set.key).rows, TO_BEST_KNOWN.1).in_tone(tone)
            });
            chart.add_panel(self.panel_title(set.key), std::iter::once(band.in_tone(MAX_LINES)).chain(lines));
        }
        chart
    }

    fn panel_title(&self, set: &str) -> String {
        match self.shown.iter().any(|line| line.key == OWN_THEOREM) {
            true => format!("{set} (theorem: {})", theorem_of(set).unwrap_or(GENERAL[0])),
            false => set.to_owned(),
        }
    }

    /// A line for each set, and a column for each line of the chart.
    pub fn table(&self, name: &str) -> Table {
        let labels = self.shown.iter().map(|line| if line.key == OWN_THEOREM { "theorem" } else { line.key });
        let header: Vec<&str> = ["set", "n"].into_iter().chain(labels).chain(["bound"]).collect();
        let title = "Best known / profit, and as bound the most that the optimum adds to it (geometric means)";
        let mut table = Table::new(name, title, &header).with_note(
            "Theorem is the paper's algorithm for the set's class, where that is narrower than all graphs. Bound is upper bound / best \
             known. A solver without a result on every instance of a line has no mean there.",
        );
        for set in &self.sets {
            let all = grown(set);
            let mean = |line: &Group<'a, &str>| {
                let runs = grown(&on_set(line, set.key));
                let is_whole = finished(&runs) == finished(&all);
                runs.estimate(Row::ratio_floor).filter(|_| is_whole)
            };
            let means = self.shown.iter().map(mean).chain([all.estimate(bracket)]);
            let means = means.map(|estimate| fixed(estimate.map(|estimate| estimate.mean), 2));
            table.push(cells![set.key, all.size_range()].into_iter().chain(means).collect());
        }
        table
    }
}

pub(super) fn on_set<'a, K>(line: &Group<'a, K>, set: &str) -> Group<'a, ()> {
    Group { key: (), rows: line.iter().filter(|row| row.set() == set).collect() }
}

/// Names the back ends that are not their algorithm's default, since the lines go by algorithm.
fn other_backends<'a>(rows: &[&'a Row<'a>]) -> Option<String> {
    let unusual = rows.iter().copied().filter(|row| !has_default_backend(row));
    let pairs = group(unusual, |row| format!("{} uses {}", row.algorithm(), row.backend()));
    let pairs: Vec<String> = pairs.into_iter().map(|pair| pair.key).collect();
    (!pairs.is_empty()).then(|| format!(" For GAP, {}.", list(&pairs)))
}
