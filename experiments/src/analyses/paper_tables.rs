//! The paper's Table 1, cell by cell, with measured ratios beside the proven ones.

use max_crown::{ContactModel, algorithms};

use super::cases::{case, extremes, has_optimum, in_prose, is_telling, mean_ratio, worst_run};
use super::table_1::{Line, TABLE_1};
use super::{
    Basis, Findings, better_ratios, by_basis, guarantee_cell, has_default_backend, say_guarantees, with_backend,
};
use crate::output::text::{NONE, fixed};
use crate::output::{Chart, Series, Style, Table, cells};
use crate::results::{Group, Row, group, group_sorted};

pub(super) fn analyse<'a>(rows: &'a [Row<'a>], findings: &mut Findings) {
    say_guarantees(rows, findings);
    let telling = || rows.iter().filter(|row| is_telling(row));
    findings
        .tables
        .push(overview(&telling().filter(|row| has_optimum(row) && has_default_backend(row)).collect::<Vec<_>>()));
    for basis in by_basis(telling()) {
        findings.tables.push(table(&basis).files_only());
        findings.charts.push(chart(&basis));
        say_theorem_8(&basis, findings);
    }
    better_ratios::analyse(rows, findings);
}

/// Its guarantee is earned run by run, so it can miss the 1 + ε of Table 1.
fn say_theorem_8(basis: &Basis, findings: &mut Findings) {
    for runs in group(basis.iter().filter(|row| row.algorithm() == "unweighted-planar"), case) {
        findings.say(format!(
            "Where it divides {} with {} boxes, Theorem 8's algorithm earns a guarantee of {} at worst, and has a ratio \
             of {} at worst.",
            in_prose(&runs.key),
            runs.size_range(),
            guarantee_cell(&runs),
            fixed(runs.max(Row::ratio), 2)
        ));
    }
}

/// Table 1 in a form that fits a page.
fn overview<'a>(rows: &[&'a Row<'a>]) -> Table {
    let header =
        ["graph class", "contacts", "older", "new", "theorem", "instances", "worst", "worst on", "mean", "mean on"];
    let mut table = Table::new("table1", "Table 1, with measured ratios", &header).with_note(
        "Older and new are the proven ratios, rounded up, and theorem is the paper's for the new one. Worst is the highest \
         optimum / profit on any of the instances, with the default back end. Mean is the geometric mean on the family \
         where that is highest, which need not be the family of the worst run. Theorem 8 counts only where it divides, \
         and its runs may earn less than 1+ε.",
    );
    for line in &TABLE_1 {
        let Ok(algorithm) = algorithms::find(line.algorithm) else { continue };
        for runs in group_sorted(rows.iter().copied().filter(|row| row.algorithm() == line.algorithm), Row::model) {
            let Some(([_, hardest], worst)) = extremes(runs.iter()).zip(worst_run(runs.iter())) else { continue };
            let [older, new] =
                [line.older, line.new].map(|entry| entry.text(algorithm, runs.key).unwrap_or(NONE.into()));
            let class = format!("{}{}", line.class, if line.weighted { "" } else { ", unit" });
            table.push(cells![
                class,
                runs.key,
                older,
                new,
                algorithm.source().strip_prefix("Theorem ").unwrap_or(NONE),
                runs.instances(),
                fixed(worst.ratio(), 2),
                worst.family(),
                fixed(mean_ratio(&hardest), 2),
                hardest.rows[0].family()
            ]);
        }
    }
    table
}

/// The runs of one line of Table 1, for each model and way of running its algorithm.
fn measurements<'a>(basis: &Basis<'a>, line: &Line) -> Vec<Group<'a, (ContactModel, String)>> {
    group_sorted(basis.iter().filter(|row| row.algorithm() == line.algorithm), |row| (row.model(), with_backend(row)))
}

fn table<'a>(basis: &Basis<'a>) -> Table {
    let header = [
        "graph class",
        "profits",
        "contacts",
        "older",
        "new",
        "source",
        "run as",
        "family",
        "earned",
        "mean",
        "worst",
        "instances",
        "failed",
        "reference",
    ];
    let mut table = Table::new(basis.file("table1"), format!("Table 1, measured {}", basis.phrase()), &header).with_note(
        "Older and new are the proven ratios of Table 1, from the formulas that the algorithms report. The older ones \
         for stars, trees and planar graphs (α, 2α, 5α) are what fgms earns, and the new ones what ptas earns. \
         Earned is the weakest guarantee that any of the runs reported, each with its own Δ. Mean and worst are the \
         measured reference / profit on one family. Theorem 8 counts only where it divides the graph.",
    );
    for line in &TABLE_1 {
        let Ok(algorithm) = algorithms::find(line.algorithm) else { continue };
        let by_family =
            |runs: &Group<'a, (ContactModel, String)>| group(runs.iter(), |row| (runs.key.clone(), case(row)));
        for runs in measurements(basis, line).iter().flat_map(by_family) {
            let ((model, solver), family) = &runs.key;
            let [older, new] = [line.older, line.new].map(|entry| entry.text(algorithm, *model).unwrap_or(NONE.into()));
            table.push(cells![
                line.class,
                if line.weighted { "weighted" } else { "unit" },
                model,
                older,
                new,
                algorithm.source(),
                solver,
                family,
                guarantee_cell(&runs),
                fixed(runs.mean(Row::ratio), 3),
                fixed(runs.max(Row::ratio), 3),
                runs.instances(),
                runs.failed(),
                basis.kind.map_or(NONE, |kind| kind.name()),
            ]);
        }
    }
    table
}

fn chart(basis: &Basis) -> Chart {
    let measured: Vec<_> = TABLE_1.iter().flat_map(|line| measurements(basis, line)).collect();
    let mut names: Vec<String> = Vec::new();
    for runs in &measured {
        if !names.contains(&runs.key.1) {
            names.push(runs.key.1.clone());
        }
    }
    let title = format!("Table 1, measured {}", basis.phrase());
    let mut chart = Chart::ranking(basis.file("table1"), title, "reference / profit", names.clone())
        .compares(basis.iter())
        .with_subtitle("Each algorithm on its own graph class. Lower is better.");
    for model in ContactModel::ALL {
        let points = |value: &dyn Fn(&Group<_>) -> Option<f64>| -> Vec<(f64, f64)> {
            let place = |runs: &Group<(_, String)>| {
                Some((value(runs)?, names.iter().position(|name| *name == runs.key.1)? as f64))
            };
            measured.iter().filter(|runs| runs.key.0 == model).filter_map(place).collect()
        };
        let means = measured.iter().filter(|runs| runs.key.0 == model).filter_map(|runs| {
            Some((
                names.iter().position(|name| *name == runs.key.1)? as f64,
                extremes(runs.iter())?[1].estimate(Row::ratio)?,
            ))
        });
        let series = [
            Series::new("proven", Style::Bar, points(&|runs| runs.max(Row::guarantee))).in_tone(3),
            Series::new("worst", Style::Marks, points(&|runs| runs.max(Row::ratio))).in_tone(1),
            Series::estimates("geometric mean on the hardest family", Style::Marks, means).transposed().in_tone(0),
        ];
        chart.add_panel(format!("{model} contacts"), series);
    }
    chart
}
