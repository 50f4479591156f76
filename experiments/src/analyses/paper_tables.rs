//! The paper's Table 1, cell by cell, with measured ratios beside the proven ones.

use max_crown::ContactModel;
use max_crown::algorithms::{self, Algorithm, RatioTerms};
use max_crown::gap::Backend;

use super::{Basis, Findings, by_basis, guarantee_cell, with_backend};
use crate::output::text::{NONE, fixed};
use crate::output::{Chart, Series, Style, Table, cells};
use crate::results::{Group, Row, group_sorted};

/// How Table 1 states a ratio. The numbers come from the algorithm's own formula.
#[derive(Clone, Copy)]
enum Entry {
    Blank,
    /// With every GAP instance solved exactly.
    Plain,
    /// With the approximation scheme for GAP.
    PlusEpsilon,
    /// With GAP solved within α = e / (e - 1).
    WithAlpha,
    /// It depends on the maximum degree.
    ByDegree,
}

struct Line {
    class: &'static str,
    weighted: bool,
    algorithm: &'static str,
    older: Entry,
    new: Entry,
}

const TABLE_1: [Line; 11] = {
    use Entry::{Blank, ByDegree, Plain, PlusEpsilon, WithAlpha};
    const fn line(class: &'static str, weighted: bool, algorithm: &'static str, older: Entry, new: Entry) -> Line {
        Line { class, weighted, algorithm, older, new }
    }
    [
        line("cycle, path", true, "path-cycle", Plain, Blank),
        line("star", true, "star", WithAlpha, PlusEpsilon),
        line("tree", true, "tree", WithAlpha, PlusEpsilon),
        line("tree", false, "unweighted-tree", Blank, Plain),
        line("max-degree Δ", true, "max-degree", ByDegree, Blank),
        line("planar max-degree Δ", false, "unweighted-planar", Blank, PlusEpsilon),
        line("outerplanar", true, "outerplanar", Blank, PlusEpsilon),
        line("planar", true, "planar", WithAlpha, PlusEpsilon),
        line("bipartite", true, "bipartite", Blank, WithAlpha),
        line("general", true, "general-derandomized", Blank, WithAlpha),
        line("general", false, "unweighted-general", Blank, WithAlpha),
    ]
};

/// The maximum degree at which the formula in Δ is shown.
const EXAMPLE_DEGREE: usize = 4;

impl Entry {
    fn text(self, algorithm: &Algorithm, model: ContactModel) -> Option<String> {
        let ratio = |gap_ratio| algorithm.proven_ratio(RatioTerms::new(model, gap_ratio));
        Some(match self {
            Self::Blank => return None,
            Self::Plain => ratio(1.0)?.to_string(),
            Self::PlusEpsilon => format!("{}+ε", ratio(1.0)?),
            Self::WithAlpha => format!("{:.2}", ratio(Backend::Fgms.ratio(0.0))?),
            Self::ByDegree => {
                let mut terms = RatioTerms::new(model, 1.0);
                terms.max_degree = EXAMPLE_DEGREE;
                format!("{} at Δ={EXAMPLE_DEGREE}", algorithm.proven_ratio(terms)?)
            }
        })
    }
}

pub(super) fn analyse<'a>(rows: &'a [Row<'a>], findings: &mut Findings) {
    for (index, basis) in by_basis(rows).enumerate() {
        let table = table(&basis);
        findings.tables.push(if index == 0 { table } else { table.files_only() });
        findings.charts.push(chart(&basis));
    }
}

/// The runs of one line of Table 1, for each model and way of running its algorithm.
fn measurements<'a>(basis: &Basis<'a>, line: &Line) -> Vec<Group<'a, (ContactModel, String)>> {
    group_sorted(basis.iter().filter(|row| row.algorithm() == line.algorithm), |row| (row.model(), with_backend(row)))
}

fn table(basis: &Basis) -> Table {
    let header = [
        "graph class",
        "profits",
        "contacts",
        "older",
        "new",
        "source",
        "run as",
        "earned",
        "mean",
        "worst",
        "instances",
        "failed",
        "reference",
    ];
    let mut table = Table::new(basis.file("table1"), format!("Table 1, measured {}", basis.phrase()), &header).with_note(
        "Older and new are the proven ratios of Table 1, from the formulas that the algorithms report. The older ones \
         for stars, trees and planar graphs (α, 2α, 5α) are what fgms earns, and the new ones what ptas earns; the \
         one for maximum degree is ⌊(Δ+1)/2⌋. Earned is the weakest guarantee that any of the runs reported. Mean and \
         worst are the measured reference / profit.",
    );
    for line in &TABLE_1 {
        let Ok(algorithm) = algorithms::find(line.algorithm) else { continue };
        for runs in measurements(basis, line) {
            let (model, solver) = &runs.key;
            let [older, new] = [line.older, line.new].map(|entry| entry.text(algorithm, *model).unwrap_or(NONE.into()));
            table.push(cells![
                line.class,
                if line.weighted { "weighted" } else { "unit" },
                model,
                older,
                new,
                algorithm.source(),
                solver,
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
            Some((names.iter().position(|name| *name == runs.key.1)? as f64, runs.estimate(Row::ratio)?))
        });
        let series = [
            Series::new("proven", Style::Bar, points(&|runs| runs.max(Row::guarantee))).in_tone(3),
            Series::new("worst", Style::Marks, points(&|runs| runs.max(Row::ratio))).in_tone(1),
            Series::estimates("geometric mean", Style::Marks, means).transposed().in_tone(0),
        ];
        chart.add_panel(format!("{model} contacts"), series);
    }
    chart
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_formulas_give_the_figures_that_the_paper_prints() {
        let column = |pick: fn(&Line) -> Entry, model| -> Vec<String> {
            TABLE_1
                .iter()
                .filter_map(|line| pick(line).text(algorithms::find(line.algorithm).unwrap(), model))
                .collect()
        };
        assert_eq!(column(|line| line.older, ContactModel::Proper), ["1", "1.58", "3.16", "2 at Δ=4", "7.91"]);
        let new = |model| column(|line| line.new, model);
        assert_eq!(new(ContactModel::Proper), ["1+ε", "2+ε", "2", "1+ε", "3+ε", "5+ε", "8.44", "16.87", "13.44"]);
        assert_eq!(new(ContactModel::Point)[6..], ["9.49", "18.98", "16.49"]);
    }
}
