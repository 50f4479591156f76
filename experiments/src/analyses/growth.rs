//! How the ratios on the library change with n, and which algorithm to use for which set.

use super::cases::finished;
use super::library_lines::{GROWN, Lines, bracket, grown, on_set};
use super::ratio_charts::by_size;
use super::{Findings, span};
use crate::output::text::{count, fixed, interval, list};
use crate::output::{Table, cells};
use crate::results::stats::{Estimate, Regression};
use crate::results::{Group, Row, by_solver, group};

/// A ratio is level unless it changes by this share, and its slope is significant.
const LEAST_CHANGE: f64 = 0.05;
const LEVEL: &str = "is level";
/// With fewer instances at a size, a trend would only show how they differ.
const LEAST_INSTANCES: usize = 3;

type Eligibility = fn(&Row) -> bool;

/// One solver on one set, from the first grown size to the largest.
struct Trend<'a> {
    set: &'a str,
    sizes: [Group<'a, usize>; 2],
    /// The mean of best known / profit at those sizes.
    floors: [f64; 2],
    /// The factor on that mean for ten times the boxes, fitted to all grown sizes.
    tenfold: Estimate,
}

impl<'a> Trend<'a> {
    fn new(set: &'a str, runs: &Group<'a, ()>) -> Option<Self> {
        let mut sizes = by_size(runs.iter().filter(|row| row.n() >= GROWN));
        sizes.retain(|size| size.instances() >= LEAST_INSTANCES);
        let point = |row: &'a Row<'a>| Some((row.instance_id(), ((row.n() as f64).log10(), row.ratio_floor()?.ln())));
        let points: Vec<_> = sizes.iter().flat_map(Group::iter).filter_map(point).collect();
        let Regression { slope, margin, .. } =
            Regression::over_instances(&points).filter(|fit| fit.slope.is_finite())?;
        let interval = margin.map(|margin| ((slope - margin).exp(), (slope + margin).exp()));
        let (last, first) = (sizes.pop()?, sizes.into_iter().next()?);
        let floors = [first.estimate(Row::ratio_floor)?.mean, last.estimate(Row::ratio_floor)?.mean];
        Some(Self { set, sizes: [first, last], floors, tenfold: Estimate { mean: slope.exp(), interval } })
    }

    fn change(&self) -> f64 {
        self.floors[1] / self.floors[0] - 1.0
    }

    /// Whether the ratio to the optimum changes too, wherever between best known and bound the optima lie.
    fn is_certain(&self) -> bool {
        let ceiling = |end: usize| self.sizes[end].estimate(Row::ratio).map_or(f64::INFINITY, |ratio| ratio.mean);
        self.floors[1] > ceiling(0) || ceiling(1) < self.floors[0]
    }

    fn verb(&self) -> &'static str {
        match self.tenfold.interval {
            Some((low, _)) if low > 1.0 && self.change() >= LEAST_CHANGE => "grows",
            Some((_, high)) if high < 1.0 && self.change() <= -LEAST_CHANGE => "falls",
            _ => LEVEL,
        }
    }
}

fn trends<'a>(lines: &Lines<'a>, solver: &Group<'a, &str>) -> Vec<Trend<'a>> {
    lines.sets.iter().filter_map(|set| Trend::new(set.key, &on_set(solver, set.key))).collect()
}

/// "+3% to +12%", or one figure if the two are alike.
fn changes<'a: 'b, 'b>(trends: impl Iterator<Item = &'b Trend<'a>>) -> String {
    let [least, most] = span(trends.map(Trend::change)).map(|change| format!("{:+}%", (100.0 * change).round() + 0.0));
    if least == most { least } else { format!("{least} to {most}") }
}

fn ratios(values: impl Iterator<Item = f64>) -> String {
    let [least, most] = span(values).map(|ratio| fixed(Some(ratio), 2));
    if least == most { least } else { format!("{least} to {most}") }
}

/// One sentence for each line of the first chart, from the one that grows most.
pub(super) fn say_trends(lines: &Lines, findings: &mut Findings) {
    let mut solvers: Vec<_> = lines.shown.iter().map(|solver| (solver.key, trends(lines, solver))).collect();
    solvers.retain(|(_, trends)| !trends.is_empty());
    let steepest = |trends: &[Trend]| span(trends.iter().map(Trend::change))[1];
    solvers.sort_by(|a, b| steepest(&b.1).total_cmp(&steepest(&a.1)));
    for (index, (solver, trends)) in solvers.iter().enumerate() {
        let clause = |verb: &str| {
            let alike = || trends.iter().filter(|trend| trend.verb() == verb);
            let sets: Vec<&str> = alike().map(|trend| trend.set).collect();
            let place = match sets.len() {
                0 => return None,
                all if all == trends.len() && all > 2 => format!("all {all} sets"),
                others if verb == LEVEL && others > 2 => format!("the other {others} sets"),
                _ => list(&sets),
            };
            Some(format!("{verb} on {place} ({})", changes(alike())))
        };
        let clauses: Vec<String> = ["grows", "falls", LEVEL].into_iter().filter_map(clause).collect();
        let [least, most] = span(trends.iter().flat_map(|trend| &trend.sizes).map(|size| size.key as f64));
        let opening =
            if index == 0 { format!("As n goes from {least} to {most}, the ratio") } else { "That".to_owned() };
        findings.say(format!("{opening} of {solver} {}.", list(&clauses)));
    }
}

/// The solver with the least mean ratio on a set's grown instances, of those that finished all and pass `is_eligible`.
fn best<'a>(set: &Group<'a, &str>, is_eligible: Eligibility) -> Option<(f64, Group<'a, &'a str>)> {
    let all = grown(set);
    let solvers = by_solver(all.iter()).into_iter();
    let eligible = solvers.filter(|runs| runs.iter().all(is_eligible) && finished(runs) == finished(&all));
    eligible.filter_map(|runs| Some((runs.estimate(Row::ratio_floor)?.mean, runs))).min_by(|a, b| a.0.total_cmp(&b.0))
}

/// Which solver to use for which set: of all, and of those that construct a layout with a guarantee.
pub(super) fn say_advice(lines: &Lines, findings: &mut Findings) {
    let is_construction = |row: &Row| row.guarantee().is_some() && !["auto", "exact"].contains(&row.algorithm());
    let purposes: [(&str, Eligibility); 2] =
        [("For the most profit", |_| true), ("For a guarantee without a search", is_construction)];
    let rows = || lines.sets.iter().flat_map(Group::iter);
    for (purpose, is_eligible) in purposes.into_iter().filter(|_| by_solver(rows()).len() > 1) {
        let winners: Vec<_> = lines.sets.iter().filter_map(|set| best(set, is_eligible)).collect();
        let describe = |solver: Group<&str>| {
            let won = || winners.iter().filter(|(_, runs)| runs.key == solver.key);
            let sets: Vec<&str> = won().map(|(_, runs)| runs.rows[0].set()).collect();
            let place = if sets.len() > 2 && sets.len() == lines.sets.len() {
                format!("all {} sets", sets.len())
            } else {
                list(&sets)
            };
            format!("{} on {place} ({})", solver.key, ratios(won().map(|(mean, _)| *mean)))
        };
        let advice: Vec<String> = group(winners.iter().map(|(_, runs)| runs.rows[0]), |row| row.solver.as_str())
            .into_iter()
            .map(describe)
            .collect();
        if !advice.is_empty() {
            findings.say(format!("{purpose}, use {}.", advice.join("; ")));
        }
    }
}

/// A record that is weaker on larger instances looks like a falling ratio. This says which changes cannot be of that kind.
pub(super) fn say_certainty(lines: &Lines, findings: &mut Findings) {
    let (mut certain, mut open) = (Vec::new(), 0);
    for solver in &lines.shown {
        let changes = trends(lines, solver).into_iter().filter(|trend| trend.verb() != LEVEL);
        let (sure, unsure): (Vec<_>, Vec<_>) = changes.partition(Trend::is_certain);
        let sets: Vec<&str> = sure.iter().map(|trend| trend.set).collect();
        certain.extend((!sets.is_empty()).then(|| format!("{} on {}", solver.key, list(&sets))));
        open += unsure.len();
    }
    findings.say(match (certain.is_empty(), open) {
        (true, 0) => return,
        (true, _) => "Against the optimum, the bounds are too loose to confirm any of these changes.".to_owned(),
        (false, 0) => "Against the optimum, the bounds confirm all of these changes.".to_owned(),
        (false, _) => format!("Against the optimum, the bounds confirm only the change of {}.", certain.join("; ")),
    });
}

/// What the sentences above rest on.
pub(super) fn say_terms(lines: &Lines, findings: &mut Findings) {
    let brackets = || lines.sets.iter().filter_map(|set| Some(grown(set).estimate(bracket)?.mean));
    let all = Group { key: (), rows: lines.sets.iter().flat_map(Group::iter).collect() };
    if brackets().next().is_some() {
        findings.say(format!(
            "These ratios are geometric means of best known / profit, on {} of the library with {} boxes. Against the optimum \
             they are higher by a factor of at most {}, depending on the set. The table \"trends\" has each set's figures.",
            count(all.instances(), "instance"),
            all.size_range(),
            ratios(brackets())
        ));
    }
}

pub(super) fn table(name: String, lines: &Lines) -> Table {
    let header = [
        "set",
        "algorithm",
        "from n",
        "to n",
        "ratio",
        "from",
        "to",
        "per tenfold n",
        "95% interval",
        "ceiling from",
        "ceiling to",
    ];
    let mut table = Table::new(name, "Trends: how each ratio changes with n", &header).with_note(format!(
        "From and to are the geometric means of best known / profit at the two sizes, and the ceilings those of upper bound / \
         profit. The ratio to the optimum lies between the two, so it surely grows where \"to\" is above \"ceiling from\". The \
         factor for ten times the boxes is fitted to all sizes between. A ratio grows or falls if that factor's interval \
         excludes 1 and the means differ by {}% or more. Sizes with fewer than {LEAST_INSTANCES} instances do not count.",
        100.0 * LEAST_CHANGE
    ));
    for set in &lines.sets {
        for solver in by_solver(set.iter()) {
            let Some(trend) = Trend::new(set.key, &on_set(&solver, set.key)) else { continue };
            let [first, last] = &trend.sizes;
            let ceiling = |size: &Group<usize>| fixed(size.estimate(Row::ratio).map(|estimate| estimate.mean), 2);
            table.push(cells![
                set.key,
                solver.key,
                first.key,
                last.key,
                trend.verb(),
                fixed(Some(trend.floors[0]), 2),
                fixed(Some(trend.floors[1]), 2),
                fixed(Some(trend.tenfold.mean), 3),
                interval(Some(trend.tenfold), 3),
                ceiling(first),
                ceiling(last),
            ]);
        }
    }
    table
}
