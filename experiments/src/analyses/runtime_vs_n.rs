//! Running time against n on logarithmic axes, with fitted exponents and the project's speed targets.

use max_crown::algorithms::{self, RatioTerms};
use max_crown::gap::Backend;

use super::{Findings, guarantee_cell, over_n, with_backend};
use crate::output::text::{NONE, fixed, rounded};
use crate::output::{Chart, Scale, Series, Style, Table, cells};
use crate::results::stats::Regression;
use crate::results::{Group, Row, by_solver, exceeds, group};

/// The fit uses the largest sizes, where fixed costs no longer hide the growth.
const FITTED_SIZES: usize = 3;

/// A limit on time, for an algorithm and back end at one size.
struct Target {
    algorithm: &'static str,
    backend: &'static str,
    n: usize,
    seconds: f64,
    /// Whether it also limits memory, and the growth from a tenth of the size.
    scaling: bool,
}

const MAX_MEGABYTES: f64 = 500.0;
const MAX_GROWTH: f64 = 15.0;

const TARGETS: [Target; 7] = [
    Target { algorithm: "tree", backend: "local-ratio", n: 100_000, seconds: 5.0, scaling: true },
    Target { algorithm: "planar", backend: "local-ratio", n: 100_000, seconds: 5.0, scaling: true },
    Target { algorithm: "max-degree", backend: "", n: 100_000, seconds: 5.0, scaling: true },
    Target { algorithm: "general-single-gap", backend: "local-ratio", n: 100_000, seconds: 5.0, scaling: true },
    Target { algorithm: "general-single-gap", backend: "local-ratio", n: 1000, seconds: 1.0, scaling: false },
    Target { algorithm: "general-single-gap", backend: "fgms", n: 100, seconds: 5.0, scaling: false },
    Target { algorithm: "general-derandomized", backend: "fgms", n: 50, seconds: 20.0, scaling: false },
];

pub(super) fn analyse<'a>(rows: &'a [Row<'a>], findings: &mut Findings) {
    let ladders: Vec<_> = by_solver(rows)
        .iter()
        .flat_map(|solver| group(solver.iter(), |row| (with_backend(row), row.family())))
        .collect();
    findings.tables.extend([exponents(&ladders), targets(&ladders), star_forests(rows)]);
    findings.charts.push(chart("runtime-vs-n", "Running time", "seconds", &ladders, |row| row.seconds()));
    findings.charts.push(chart("memory-vs-n", "Peak memory of the whole process", "megabytes", &ladders, megabytes));
}

/// The runs of one solver on one family.
type Ladder<'a> = Group<'a, (String, &'a str)>;

fn megabytes(row: &Row) -> Option<f64> {
    row.outcome().and(row.record.usage.peak_megabytes)
}

fn at<'a>(ladder: &Ladder<'a>, n: usize) -> Group<'a, ()> {
    Group { key: (), rows: ladder.iter().filter(|row| row.n() == n).collect() }
}

fn fit(ladder: &Ladder) -> Option<Regression> {
    let sizes = over_n(ladder.iter(), |size| size.max(Row::seconds));
    let smallest = sizes.get(sizes.len().saturating_sub(FITTED_SIZES))?.0;
    let point = |row: &Row| Some(((row.n() as f64).ln(), row.seconds()?.ln())).filter(|_| row.n() as f64 >= smallest);
    let points: Vec<_> = ladder.iter().filter_map(|row| Some((row.instance_id(), point(row)?))).collect();
    Regression::over_instances(&points)
}

fn exponents(ladders: &[Ladder]) -> Table {
    let header = ["algorithm", "family", "n", "runs", "failed", "exponent", "95% CI", "seconds", "MB", "guarantee"];
    let mut table = Table::new("exponents", "Running time grows like n to this exponent", &header).with_note(
        "The exponent is a least-squares fit of log time to log n over the three largest sizes. Seconds (median) and MB \
         (peak of the whole process) are at the largest n. The guarantee is the weakest that any run reported.",
    );
    for ladder in ladders {
        let (largest, fit) = (at(ladder, ladder.iter().map(Row::n).max().unwrap_or(0)), fit(ladder));
        table.push(cells![
            ladder.key.0,
            ladder.key.1,
            ladder.size_range(),
            ladder.rows.len(),
            ladder.failed(),
            fixed(fit.map(|fit| fit.slope), 2),
            fit.and_then(|fit| fit.margin).map_or(NONE.into(), |margin| format!("±{margin:.2}")),
            rounded(largest.median(Row::seconds)),
            fixed(largest.max(megabytes), 0),
            guarantee_cell(ladder),
        ]);
    }
    table
}

fn targets(ladders: &[Ladder]) -> Table {
    let header = ["algorithm", "family", "n", "seconds", "at most", "MB", "growth", "met"];
    let mut table = Table::new("targets", "Speed targets", &header).with_note(format!(
        "Seconds are the longest of the runs, on one thread. At 100,000 boxes the peak memory is to stay within \
         {MAX_MEGABYTES} MB, and the growth, which is the median time over that at a tenth of the size, within {MAX_GROWTH}."
    ));
    for target in &TARGETS {
        let concerns = |ladder: &&Ladder| {
            let row = ladder.rows[0];
            // The targets without scaling are about dense graphs.
            (row.algorithm(), row.backend()) == (target.algorithm, target.backend)
                && target.scaling != (row.family() == "complete")
        };
        for ladder in ladders.iter().filter(concerns).filter(|ladder| ladder.iter().any(|row| row.n() == target.n)) {
            let (runs, tenth) = (at(ladder, target.n), at(ladder, target.n / 10));
            let (seconds, peak) = (runs.max(Row::seconds), runs.max(megabytes));
            let growth = runs.median(Row::seconds).zip(tenth.median(Row::seconds)).map(|(large, small)| large / small);
            let growth = growth.filter(|_| target.scaling);
            let met = runs.iter().all(|row| row.seconds().is_some_and(|seconds| seconds <= target.seconds))
                && (!target.scaling || peak.is_none_or(|peak| peak <= MAX_MEGABYTES))
                && growth.is_none_or(|growth| growth <= MAX_GROWTH);
            let (solver, family) = &ladder.key;
            let met = if met { "yes" } else { "no" };
            table.push(cells![
                solver,
                family,
                target.n,
                rounded(seconds),
                target.seconds,
                fixed(peak, 0),
                fixed(growth, 1),
                met
            ]);
        }
    }
    table
}

/// `planar` earns its theorem's ratio only where its search covers the graph with five star forests.
fn star_forests<'a>(rows: &'a [Row<'a>]) -> Table {
    let header = ["family", "n", "runs", "failed", "with five forests", "weakest guarantee"];
    let mut table = Table::new("star-forests", "Where `planar` earned the guarantee of five star forests", &header);
    let earned_five = |row: &&Row| {
        let promised = || {
            let options = row.settings().options(row.model()).ok()?;
            let gap_ratio = row.backend().parse::<Backend>().ok()?.ratio(options.epsilon);
            algorithms::find("planar").ok()?.proven_ratio(RatioTerms::new(row.model(), gap_ratio))
        };
        row.guarantee().zip(promised()).is_some_and(|(earned, promised)| !exceeds(earned, promised))
    };
    for runs in group(rows.iter().filter(|row| row.algorithm() == "planar"), Row::family) {
        let five = runs.iter().filter(earned_five).count();
        table.push(cells![runs.key, runs.size_range(), runs.rows.len(), runs.failed(), five, guarantee_cell(&runs)]);
    }
    table
}

fn chart(name: &str, title: &str, unit: &str, ladders: &[Ladder], value: fn(&Row) -> Option<f64>) -> Chart {
    let mut chart = Chart::new(name, title, ("boxes (n)", Scale::Log), (unit, Scale::Log)).with_subtitle(
        "Geometric means, with a line for each family. An exponent is that of the panel's steepest line.",
    );
    let mut solvers: Vec<&String> = Vec::new();
    for solver in ladders.iter().map(|ladder| &ladder.key.0) {
        if !solvers.contains(&solver) {
            solvers.push(solver);
        }
    }
    for solver in solvers {
        let own = || ladders.iter().filter(|ladder| ladder.key.0 == *solver);
        let steepest = own().filter_map(fit).map(|fit| fit.slope).reduce(f64::max).filter(|_| unit == "seconds");
        let line = |ladder: &Ladder| {
            Series::estimates(ladder.key.1, Style::Line, over_n(ladder.iter(), |size| size.estimate(value)))
        };
        let (algorithm, rest) = solver.split_once(' ').unwrap_or((solver, ""));
        let exponent = steepest.map(|slope| format!("n^{slope:.2}")).unwrap_or_default();
        chart.add_panel(format!("{algorithm}\n{}", format!("{rest} {exponent}").trim()), own().map(line));
    }
    chart
}
