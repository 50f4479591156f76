//! GAP back ends in pairs on the same instance, so that the differences between instances cancel out.

use std::collections::HashMap;

use max_crown::ContactModel;

use super::cases::{case, in_prose};
use super::gap_backends::{backend, instance, loss};
use super::{Basis, Findings, span};
use crate::output::text::{NONE, count, fixed, list};
use crate::output::{Chart, Scale, Series, Style, Table, cells};
use crate::results::contest::SAME_PROFIT;
use crate::results::signed_rank::p_value;
use crate::results::stats::{Estimate, instance_means};
use crate::results::{Group, Row, group, ratio};

/// The two back ends whose layouts the sentences compare. The charts measure all against the weakest.
const STRONGEST: &str = "exact";
const WEAKEST: &str = "greedy";

/// How much better one back end does than another: the logarithm of the factor, on each instance that both finished.
struct Gains(Vec<f64>);

impl Gains {
    fn new<'a, K>(cell: &Group<'a, K>, first: &str, second: &str) -> Option<Self> {
        let runs_of = |name: String| cell.iter().filter(move |row| backend(row) == name);
        let seconds: HashMap<_, _> =
            runs_of(second.into()).filter_map(|row| Some((instance(row), loss(row)?))).collect();
        let paired =
            |row: &'a Row<'a>| Some((row.instance_id(), ratio(*seconds.get(&instance(row))?, loss(row)?).ln()));
        let logs = instance_means(runs_of(first.into()).filter_map(paired));
        let without_rounding = logs.into_iter().map(|log| if log.abs() <= SAME_PROFIT { 0.0 } else { log });
        Some(Self(without_rounding.collect())).filter(|gains| !gains.0.is_empty())
    }

    /// The geometric mean with its interval, in percent.
    fn estimate(&self) -> Estimate {
        let Estimate { mean, interval } = Estimate::of_logs(self.0.clone()).expect("there is an instance");
        Estimate { mean: in_percent(mean), interval: interval.map(|(low, high)| (in_percent(low), in_percent(high))) }
    }

    /// The least and the most on one instance, in percent.
    fn range(&self) -> [f64; 2] {
        span(self.0.iter().map(|log| in_percent(log.exp())))
    }
}

fn in_percent(factor: f64) -> f64 {
    100.0 * (factor - 1.0)
}

/// Every pair of back ends in each cell, which `cell` names under these `headings`.
pub(super) fn table<'a>(
    name: &str,
    title: &str,
    rows: &[&'a Row<'a>],
    headings: &[&str],
    cell: fn(&Row) -> Vec<String>,
) -> Table {
    let columns =
        ["back end", "against", "instances", "wins", "ties", "losses", "gain %", "95% interval", "least", "most", "p"];
    let mut table = Table::new(name, title, &[headings, &columns].concat()).files_only().with_note(
        "Both back ends ran on the same instances. The gain is the geometric mean of the first one's advantage, and least \
         and most are those of single instances, all in percent. p is from Wilcoxon's signed-rank test, and is not \
         corrected for the number of pairs.",
    );
    for cell in group(rows.iter().copied(), cell) {
        let names: Vec<String> = group(cell.iter(), backend).into_iter().map(|runs| runs.key).collect();
        let pairs = (0..names.len()).flat_map(|second| (second + 1..names.len()).map(move |first| (first, second)));
        for (first, second) in pairs.map(|(first, second)| (&names[first], &names[second])) {
            let Some(gains) = Gains::new(&cell, first, second) else { continue };
            let with_sign = |sign| gains.0.iter().filter(|log| log.partial_cmp(&&0.0) == Some(sign)).count();
            let (Estimate { mean, interval }, [least, most]) = (gains.estimate(), gains.range());
            let differences: Vec<f64> = gains.0.iter().copied().filter(|&log| log != 0.0).collect();
            let line = cells![
                first,
                second,
                gains.0.len(),
                with_sign(std::cmp::Ordering::Greater),
                with_sign(std::cmp::Ordering::Equal),
                with_sign(std::cmp::Ordering::Less),
                fixed(Some(mean), 2),
                interval.map_or(NONE.into(), |(low, high)| format!("{low:.2} to {high:.2}")),
                fixed(Some(least), 2),
                fixed(Some(most), 2),
                fixed(Some(p_value(&differences)), 3),
            ];
            table.push([cell.key.clone(), line].concat());
        }
    }
    table
}

/// A panel for each algorithm, and in it a line for each family and back end.
pub(super) fn layout_chart(basis: &Basis) -> Chart {
    let backends: Vec<String> = group(basis.iter(), backend).into_iter().map(|runs| runs.key).collect();
    let baseline = backends.iter().find(|&name| name == WEAKEST).unwrap_or(&backends[0]);
    let place = |row: &Row| format!("{}, {}", case(row), row.model());
    let places = group(basis.iter(), place);
    let others = || backends.iter().filter(|&name| name != baseline);
    let lines: Vec<_> = places.iter().flat_map(|place| others().map(move |name| (place, name))).collect();
    let names = lines.iter().map(|(place, name)| format!("{}: {name}", place.key)).collect();
    let (x, y) = ((&*format!("profit gained over {baseline} (%)"), Scale::Linear), ("", Scale::Names(names)));
    let mut chart =
        Chart::new(basis.file("layouts"), format!("What each back end adds to the layout of {baseline}"), x, y)
            .with_subtitle("Geometric means of pairs of runs on the same instance. Further right is better.")
            .compares(basis.iter());
    for algorithm in group(basis.iter(), Row::algorithm) {
        let mark = |(line, (place, name)): (usize, &(&Group<String>, &String))| {
            let cell = Group { key: (), rows: place.iter().filter(|row| row.algorithm() == algorithm.key).collect() };
            let gain = Gains::new(&cell, name, baseline).map(|gains| (line as f64, gains.estimate()));
            Series::estimates(*name, Style::Marks, gain).transposed()
        };
        chart.add_panel(algorithm.key, lines.iter().enumerate().map(mark));
    }
    chart
}

/// What the strongest back end adds to the weakest one's layout: first the whole range, then each algorithm.
pub(super) fn say_gains<'a>(layouts: &[&'a Row<'a>], findings: &mut Findings) {
    let gains_of = |algorithm: Group<'a, &'a str>| {
        let cells = group(algorithm.iter(), |row| (case(row), row.model()));
        let gains = cells.into_iter().filter_map(|cell| Some((Gains::new(&cell, STRONGEST, WEAKEST)?, cell.key)));
        Some((algorithm.key, gains.collect::<Vec<_>>())).filter(|(_, gains)| !gains.is_empty())
    };
    let algorithms: Vec<_> = group(layouts.iter().copied(), Row::algorithm).into_iter().filter_map(gains_of).collect();
    let all = || algorithms.iter().flat_map(|(_, cells)| cells).map(|(gains, _)| gains);
    if all().count() > 1 {
        let ([low, high], [least, most]) =
            (span(all().map(|gains| gains.estimate().mean)), span(all().flat_map(Gains::range)));
        findings.say(format!(
            "With {STRONGEST} in place of {WEAKEST}, the mean profit of a layout changes by {low:+.1}% to {high:+.1}% over {} \
             pairs of algorithm and family, and that of a single instance by {least:+.1}% to {most:+.1}%.",
            all().count()
        ));
    }
    for (algorithm, cells) in &algorithms {
        let describe = |(gains, (case, model)): &(Gains, (String, ContactModel))| {
            let ([least, most], instances) = (gains.range(), count(gains.0.len(), "instance"));
            let (mean, case) = (gains.estimate().mean, in_prose(case));
            format!("{mean:+.1}% on {case} with {model} contacts ({instances}, {least:+.1}% to {most:+.1}%)")
        };
        let gains: Vec<String> = cells.iter().map(describe).collect();
        findings
            .say(format!("With {STRONGEST} in place of {WEAKEST}, the layouts of {algorithm} earn {}.", list(&gains)));
    }
}
