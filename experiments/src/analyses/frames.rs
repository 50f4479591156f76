//! The profit in a frame, as a part of that in the free plane.

use std::collections::HashMap;

use super::Findings;
use super::cases::case;
use crate::output::text::{count, percent};
use crate::output::{Chart, Scale, Series, Style, Table, cells};
use crate::results::stats::{Estimate, Stats};
use crate::results::{Row, group, group_sorted, ratio};
use crate::task::Settings;

/// The runs of one set of instances at one fill.
struct Cell {
    fill: f64,
    /// The instances with a run in the free plane, and those of them that were packed.
    instances: usize,
    packed: usize,
    kept: Stats,
    estimate: Option<Estimate>,
}

/// What a framed run has in common with the free run that it is held against.
fn pairing<'a>(row: &Row<'a>) -> (&'a str, String) {
    let free = Settings { frame_fill: None, aspect: None, ..row.settings().clone() };
    (
        row.instance_id(),
        format!(
            "{} {} {} {}",
            row.algorithm(),
            row.model(),
            free.backend.as_deref().unwrap_or_default(),
            free.variant()
        ),
    )
}

pub(super) fn analyse<'a>(rows: &'a [Row<'a>], findings: &mut Findings) {
    let is_free = |row: &&Row| row.settings().frame_fill.is_none() && row.settings().aspect.is_none();
    let free_runs = group(rows.iter().filter(is_free), pairing);
    let free: HashMap<_, f64> =
        free_runs.iter().filter_map(|runs| Some((&runs.key, runs.mean(Row::profit)?))).collect();
    let kept = |row: &Row<'a>| Some(ratio(row.profit()?, *free.get(&pairing(row))?));

    let framed = || rows.iter().filter(|row| row.settings().frame_fill.is_some());
    let setting =
        |row: &Row<'a>| format!("{} {}", pairing(row).1.trim(), row.settings().aspect.as_deref().unwrap_or("1:1"));
    let has_several = group(framed(), setting).len() > 1;
    let name = |row: &Row<'a>| if has_several { format!("{}, {}", case(row), setting(row)) } else { case(row) };
    let lines: Vec<(String, Vec<Cell>)> = group(framed(), name)
        .into_iter()
        .map(|set| {
            let first = set.rows[0];
            let is_alike = |row: &&Row<'a>| case(row) == case(first) && pairing(row).1 == pairing(first).1;
            let instances = group(rows.iter().filter(is_free).filter(is_alike), Row::instance_id).len();
            // The bits of floats above 0 are in their order.
            let fills = group_sorted(set.iter(), |row| row.settings().frame_fill.unwrap_or_default().to_bits());
            let cells = fills.iter().filter_map(|runs| {
                let packed = group(runs.iter().filter(|row| kept(row).is_some()), Row::instance_id).len();
                let (kept, estimate) = (runs.stats(kept)?, runs.estimate(kept));
                Some(Cell { fill: f64::from_bits(runs.key), instances, packed, kept, estimate })
            });
            let cells = cells.collect();
            (set.key, cells)
        })
        .collect();

    lines.iter().for_each(|(name, cells)| say(name, cells, findings));
    findings.tables.push(table(&lines));
    findings.charts.push(chart(&lines));
}

fn say(name: &str, cells: &[Cell], findings: &mut Findings) {
    let whole = || cells.iter().filter(|cell| cell.packed == cell.instances);
    let describe = |cell: &Cell| {
        let [mean, least, most] = [cell.kept.mean, cell.kept.min, cell.kept.max].map(|part| percent(Some(part)));
        format!("{mean} ({least} to {most}) at a fill of {}", cell.fill)
    };
    if let Some((loosest, fullest)) = whole().next().zip(whole().next_back()) {
        let looser = if loosest.fill < fullest.fill { describe(loosest) + ", and " } else { String::new() };
        findings.say(format!(
            "Of the free layout's profit on {} of {name}, a frame keeps {looser}{}, the fullest in which all were packed.",
            count(fullest.instances, "instance"),
            describe(fullest)
        ));
    }
}

fn table(lines: &[(String, Vec<Cell>)]) -> Table {
    let header = ["set", "fill", "instances", "packed", "mean", "least", "most"];
    let mut table = Table::new("frames", "Profit in a frame over that in the free plane", &header).with_note(
        "Fill is the part of the frame that the boxes cover. The figures are of the instances that were packed, and a \
         fill at which none was has no line. Both profits are what the solver found, and neither is an optimum.",
    );
    for (name, cell) in lines.iter().flat_map(|(name, cells)| cells.iter().map(move |cell| (name, cell))) {
        let [mean, least, most] = [cell.kept.mean, cell.kept.min, cell.kept.max].map(|part| percent(Some(part)));
        table.push(cells![name, cell.fill, cell.instances, cell.packed, mean, least, most]);
    }
    table
}

fn chart(lines: &[(String, Vec<Cell>)]) -> Chart {
    let (x, y) = (("part of the frame that the boxes cover", Scale::Linear), ("profit / free profit", Scale::Linear));
    let mut chart = Chart::new("frames", "What a frame costs", x, y)
        .with_subtitle("Geometric means, at the fills at which every instance of a set was packed.");
    let series = lines.iter().map(|(name, cells)| {
        let whole = cells.iter().filter(|cell| cell.packed == cell.instances);
        Series::estimates(name, Style::Line, whole.filter_map(|cell| Some((cell.fill, cell.estimate?))))
    });
    chart.add_panel("", series);
    chart
}
