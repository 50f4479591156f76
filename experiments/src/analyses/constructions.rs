//! Families that are built against one algorithm, as n grows.

use max_crown::ContactModel::{self, Point, Proper};

use super::cases::{case, has_optimum, in_prose};
use super::{Findings, guarantee_cell, over_n};
use crate::output::text::fixed;
use crate::output::{Chart, Scale, Series, Style, Table, cells};
use crate::results::{Group, Row, group_sorted};

const BRICK_WALL: &str = "brick-wall, unit sizes, paired profits";
const SQUARE_GRID: &str = "square-grid, unit sizes, paired profits";
const KING_GRID: &str = "king-grid, unit sizes, paired profits";
const KING_BIPARTITE: &str = "king-bipartite, unit sizes, paired profits";

/// An algorithm, a model, a case, and the ratio that counting edges gives for large n. docs/families.md derives each.
const LIMITS: [(&str, ContactModel, &str, f64); 12] = [
    ("bipartite", Proper, SQUARE_GRID, 4.0),
    ("bipartite", Proper, "flower-bipartite", 16.0 / 3.0),
    ("bipartite", Point, KING_BIPARTITE, 6.0),
    ("general-derandomized", Proper, BRICK_WALL, 6.0),
    ("unweighted-general", Proper, "sliced-pinwheels, unit profits", 5.0),
    ("general-single-gap", Proper, BRICK_WALL, 6.0),
    ("general-single-gap", Proper, "flower-wall", 8.0),
    ("general-single-gap", Point, KING_GRID, 8.0),
    ("hosting-greedy", Proper, BRICK_WALL, 6.0),
    ("hosting-greedy", Point, KING_GRID, 8.0),
    ("hosting-lp", Proper, "brick-and-rungs", 4.0),
    ("hosting-lp", Point, "king-and-rungs", 5.0),
];

pub(super) fn analyse<'a>(rows: &[&'a Row<'a>], findings: &mut Findings) {
    let header = ["algorithm", "contacts", "family", "n", "runs", "ratio", "limit", "proven"];
    let mut table = Table::new("constructions", "Constructions that scale", &header).with_note(
        "The ratio is the worst optimum / profit at that n. The limit is what the planned contacts give for large n. \
         Boundaries, accidental contacts and the profits of 101 against 100 keep a ratio below it.",
    );
    let (x, y) = (("boxes (n)", Scale::Log), ("optimum / profit", Scale::Ratio));
    let mut chart = Chart::new("constructions", "Constructions approach their limits", x, y)
        .with_subtitle("Each panel is one algorithm on a family that is built against it.");
    let mut shown = Vec::new();
    for (algorithm, model, family, limit) in LIMITS {
        let belongs = |row: &&Row| (row.algorithm(), row.model()) == (algorithm, model) && case(row) == family;
        let runs =
            Group { key: (), rows: rows.iter().copied().filter(belongs).filter(|row| has_optimum(row)).collect() };
        let sizes = group_sorted(runs.iter(), Row::n);
        let Some(largest) = sizes.last() else { continue };
        for size in &sizes {
            let (ratio, limit) = (fixed(size.max(Row::ratio), 2), fixed(Some(limit), 2));
            table.push(cells![algorithm, model, family, size.key, size.rows.len(), ratio, limit, guarantee_cell(size)]);
        }
        let series = [
            Series::new("proven", Style::Dashed, over_n(runs.iter(), |size| size.max(Row::guarantee))).in_tone(3),
            Series::new("limit", Style::Thin, over_n(runs.iter(), |_| Some(limit))).in_tone(1),
            Series::new("measured", Style::Line, over_n(runs.iter(), |size| size.max(Row::ratio))).in_tone(0),
        ];
        chart.add_panel(format!("{algorithm} on {}, {model}", largest.rows[0].family()), series);
        findings.say(format!(
            "On {} with {} boxes and {model} contacts, {algorithm} has a ratio of {}. Its planned contacts tend to {}, and it proves {}.",
            in_prose(family),
            largest.key,
            fixed(largest.max(Row::ratio), 2),
            fixed(Some(limit), 2),
            guarantee_cell(largest)
        ));
        shown.extend(runs.rows);
    }
    findings.tables.push(table.files_only());
    findings.charts.push(chart.compares(shown));
}
