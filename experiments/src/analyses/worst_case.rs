//! The worst ratio that a search could exhibit for each algorithm, beside the one proven.

use max_crown::{ContactModel, algorithms};

use super::{Findings, guarantee_cell, with_backend};
use crate::output::exhibit::{worst, worst_stem};
use crate::output::text::{NONE, fixed};
use crate::output::{Chart, Series, Style, Table, cells};
use crate::results::{Group, Row, by_solver, group_sorted};

pub(super) fn analyse<'a>(rows: &'a [Row<'a>], findings: &mut Findings) {
    let header =
        ["algorithm", "source", "contacts", "proven", "worst found", "n", "m", "searches", "failed", "drawing"];
    let mut table = Table::new("worst-case", "The worst ratio found, against proven optima", &header).with_note(
        "Proven is the guarantee of the run on that instance. * marks one in expectation, whose ratio is the optimum \
         over the mean profit of many seeds. inf means that nothing was realized. The instances are small, so an \
         algorithm's true worst case may be far worse.",
    );
    let solvers = by_solver(rows);
    let names = solvers.iter().map(|solver| with_backend(solver.rows[0])).collect();
    let mut chart =
        Chart::ranking("worst-case", "The worst ratio found, beside the one proven", "optimum / profit", names)
            .with_subtitle(
                "On small instances, mutated to drive the ratio up. An arrow means that nothing was realized.",
            );
    let mut marks: Vec<(ContactModel, f64, &Row)> = Vec::new();
    for (solver, place) in solvers.iter().zip(0..) {
        for searches in group_sorted(solver.iter(), Row::model) {
            let found = worst(&searches.rows);
            let first = searches.rows[0];
            let size = |value: Option<usize>| value.map_or(NONE.into(), |value| value.to_string());
            table.push(cells![
                with_backend(first),
                algorithms::find(first.algorithm()).map_or(NONE, |algorithm| algorithm.source()),
                searches.key,
                guarantee_cell(&Group { key: (), rows: found.into_iter().collect() }),
                fixed(found.and_then(Row::ratio), 3),
                size(found.map(Row::n)),
                size(found.and_then(|row| Some(row.record.facts.as_ref()?.m))),
                searches.rows.len(),
                searches.failed(),
                found.map_or(NONE.into(), |row| worst_stem(rows, row) + ".svg"),
            ]);
            marks.extend(found.map(|row| (searches.key, f64::from(place), row)));
        }
    }
    for model in ContactModel::ALL {
        let points = |value: fn(&Row) -> Option<f64>| {
            marks
                .iter()
                .filter(move |mark| mark.0 == model)
                .filter_map(move |&(_, place, row)| Some((value(row)?, place)))
        };
        let proven = Series::new("proven", Style::HollowMarks, points(|row| row.guarantee())).in_tone(3);
        let found = Series::new("worst found", Style::Marks, points(|row| row.ratio())).in_tone(0);
        chart.add_panel(format!("{model} contacts"), [proven, found]);
    }
    findings.tables.push(table);
    findings.charts.push(chart);
}
