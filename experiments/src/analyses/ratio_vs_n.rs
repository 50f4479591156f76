//! The measured ratio under the proven one, as n grows. It is also the analysis of a spec that names none.

use max_crown::ContactModel;

use super::{Basis, Findings, by_basis, guarantee_cell, over_n};
use crate::output::text::{count, fixed, rounded};
use crate::output::{Chart, Scale, Series, Style, Table, cells};
use crate::record::ReferenceKind;
use crate::results::stats::Estimate;
use crate::results::{Group, Row, by_solver, group, group_sorted};

const PROVEN_TONE: usize = 3;
/// The chart shows ratios up to this, or up to the weakest guarantee.
const LEAST_TOP: f64 = 30.0;

pub(super) fn analyse<'a>(rows: &'a [Row<'a>], findings: &mut Findings) {
    for basis in by_basis(rows) {
        for solver in by_solver(basis.iter()).iter().take(1) {
            if let Some(estimate) = solver.estimate(Row::ratio) {
                let (instances, mean) = (count(solver.instances(), "instance"), estimate.mean);
                findings.say(format!(
                    "On {instances}, {} has a geometric mean ratio of {mean:.2} {}.",
                    solver.key,
                    basis.phrase()
                ));
            }
        }
        findings.tables.push(if basis.kind.is_some() { ratio_table(&basis) } else { profit_table(&basis) });
    }
    for (index, model) in group_sorted(rows, Row::model).iter().enumerate() {
        let name = |stem: &str| if index == 0 { stem.to_owned() } else { format!("{stem}-{}", model.key) };
        let (exact, bounded): (Vec<_>, Vec<_>) = model
            .iter()
            .filter(|row| row.kind().is_some())
            .partition(|row| row.kind().is_some_and(ReferenceKind::is_exact));
        let title = format!("Measured and proven approximation ratios, {} contacts", model.key);
        findings.charts.push(ratio_chart(name("ratio-vs-n"), title, "optimum / profit", &exact));
        let title = format!("Ceilings on the approximation ratio, {} contacts", model.key);
        findings.charts.push(ratio_chart(name("ceiling-vs-n"), title, "upper bound / profit", &bounded));
    }
    findings.charts.push(time_chart(rows));
}

fn ratio_table(basis: &Basis) -> Table {
    let models: Vec<ContactModel> = group_sorted(basis.iter(), Row::model).iter().map(|model| model.key).collect();
    let mut table = Table::new(
        basis.file("ratios"),
        format!("Ratios {}", basis.phrase()),
        &["algorithm", "n", "runs", "failed"],
    )
    .with_note(
        "A ratio is reference / profit, and inf if a run realized nothing. Proven is the weakest guarantee that any \
             of the runs reported; * marks one that only holds in expectation.",
    );
    for model in &models {
        table.header.extend(cells![format!("{model}: mean"), "median", "worst", "proven"]);
    }
    for solver in by_solver(basis.iter()) {
        let mut line = cells![solver.key, solver.size_range(), solver.rows.len(), solver.failed()];
        for &model in &models {
            let runs = Group { key: (), rows: solver.iter().filter(|row| row.model() == model).collect() };
            let ratios = runs.stats(Row::ratio);
            let [mean, median, worst] = [ratios.map(|r| r.mean), ratios.map(|r| r.median), ratios.map(|r| r.max)];
            line.extend([fixed(mean, 3), fixed(median, 2), fixed(worst, 2), guarantee_cell(&runs)]);
        }
        table.push(line);
    }
    table
}

fn profit_table(basis: &Basis) -> Table {
    let header = ["algorithm", "model", "n", "runs", "failed", "mean profit", "median seconds"];
    let mut table = Table::new("profits", "Runs without a reference", &header);
    for solver in by_solver(basis.iter()) {
        for runs in group_sorted(solver.iter(), Row::model) {
            let (profit, seconds) = (rounded(runs.mean(Row::profit)), rounded(runs.median(Row::seconds)));
            table.push(cells![
                solver.key,
                runs.key,
                runs.size_range(),
                runs.rows.len(),
                runs.failed(),
                profit,
                seconds
            ]);
        }
    }
    table
}

/// A panel for each solver. Each kind of reference has its own lines.
fn ratio_chart<'a>(name: String, title: String, quantity: &str, rows: &[&'a Row<'a>]) -> Chart {
    // A baseline that is hundreds of times off would flatten every other panel.
    let top = rows.iter().filter_map(|row| row.guarantee()).fold(LEAST_TOP, f64::max);
    let capped = |ratio: f64| if ratio > top { f64::INFINITY } else { ratio };
    let failed = rows.iter().filter(|row| row.status.is_failure()).count();
    let mut chart = Chart::new(name, title, ("boxes (n)", Scale::Log), (quantity, Scale::Log)).with_subtitle(format!(
        "Lower is better. {} runs on {} instances, of which {failed} failed. An arrow marks a ratio above {top:.0}.",
        rows.len(),
        group(rows.iter().copied(), |row| &row.run.instance).len(),
    ));
    for solver in by_solver(rows.iter().copied()) {
        let mut series = Vec::new();
        for basis in by_basis(solver.iter()) {
            let (against, tone) = match basis.kind {
                Some(ReferenceKind::Optimum) => ("solved optima", 0),
                Some(ReferenceKind::Planted) => ("planted optima", 2),
                _ => ("upper bounds", 6),
            };
            let mean = over_n(basis.iter(), |size| {
                size.estimate(Row::ratio).map(|estimate| {
                    if estimate.mean > top { Estimate { mean: f64::INFINITY, interval: None } } else { estimate }
                })
            });
            let worst = over_n(basis.iter(), |size| size.max(Row::ratio).map(capped));
            series.push(Series::new(format!("worst, {against}"), Style::Thin, worst).in_tone(tone));
            series.push(Series::estimates(format!("geometric mean, {against}"), Style::Line, mean).in_tone(tone));
        }
        let proven = over_n(solver.iter(), |size| size.max(Row::guarantee));
        series.insert(0, Series::new("proven", Style::Dashed, proven).in_tone(PROVEN_TONE));
        let in_expectation = solver.iter().filter_map(Row::outcome).any(|outcome| outcome.in_expectation);
        chart.add_panel(format!("{}{}", solver.key, if in_expectation { " (expected)" } else { "" }), series);
    }
    chart
}

fn time_chart<'a>(rows: &'a [Row<'a>]) -> Chart {
    let mut chart = Chart::new("time-vs-n", "Running time", ("boxes (n)", Scale::Log), ("seconds", Scale::Log))
        .with_subtitle("Over the runs that are ok, verification included.");
    for solver in by_solver(rows) {
        let longest = Series::new("longest", Style::Thin, over_n(solver.iter(), |size| size.max(Row::seconds)));
        let mean =
            Series::estimates("geometric mean", Style::Line, over_n(solver.iter(), |size| size.estimate(Row::seconds)));
        chart.add_panel(solver.key, [longest.in_tone(0), mean.in_tone(0)]);
    }
    chart
}
