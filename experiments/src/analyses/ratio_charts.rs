//! Ratios against n, with a panel for each family and a line for each solver. So no line ever changes family.

use std::collections::HashMap;

use max_crown::algorithms;

use super::cases::case;
use super::span;
use crate::output::text::count;
use crate::output::{Chart, Scale, Series, Style};
use crate::results::stats::Estimate;
use crate::results::{Group, Row, by_solver, group, group_sorted};

/// More lines in a panel could not be told apart.
pub(super) const MAX_LINES: usize = 6;
/// A baseline that is many times off would flatten all other lines, so higher means become arrows.
const TOP: f64 = 10.0;

/// A ratio, and its name on an axis.
pub(super) type Quantity = (&'static str, fn(&Row) -> Option<f64>);

pub(super) const TO_OPTIMUM: Quantity = ("optimum / profit", |row| row.ratio());
pub(super) const TO_BOUND: Quantity = ("upper bound / profit", |row| row.ratio());
pub(super) const TO_BEST_KNOWN: Quantity = ("best known / profit", |row| row.ratio_floor());

/// The rows by size. Families that round n down still belong to the size that was asked for.
pub(super) fn by_size<'a>(rows: impl IntoIterator<Item = &'a Row<'a>>) -> Vec<Group<'a, usize>> {
    group_sorted(rows, |row| row.job.source.size())
}

/// The geometric mean at each size.
pub(super) fn line<'a>(label: &str, rows: &[&'a Row<'a>], ratio: fn(&Row) -> Option<f64>) -> Series {
    let point = |size: &Group<'a, usize>| {
        let estimate = size.estimate(ratio)?;
        Some((
            size.key as f64,
            if estimate.mean > TOP { Estimate { mean: f64::INFINITY, interval: None } } else { estimate },
        ))
    };
    Series::estimates(label, Style::Line, by_size(rows.iter().copied()).iter().filter_map(point))
}

/// A chart of these rows without its panels. Its subtitle says what the points rest on.
pub(super) fn empty<'a>(name: String, title: &str, quantity: Quantity, rows: &[&'a Row<'a>]) -> Chart {
    let points = group(rows.iter().copied(), |row| (&row.solver, case(row), row.job.source.size()));
    // A real set has what there is, so its points would hide how many instances the generated ones have.
    let (generated, real): (Vec<_>, Vec<_>) =
        points.iter().partition(|point| point.rows[0].job.source.recipe().is_some());
    let instances = |points: &[&Group<'a, _>]| match span(points.iter().map(|point| point.instances() as f64)) {
        [least, most] if least == most => count(most as usize, "instance"),
        [least, most] => format!("{least} to {most} instances"),
    };
    let behind_a_point = match (&generated[..], &real[..]) {
        ([], all) | (all, []) => instances(all),
        _ => format!("{} of a generated family, or {} of a real set", instances(&generated), instances(&real)),
    };
    let has_arrows = points.iter().filter_map(|point| point.estimate(quantity.1)).any(|point| point.mean > TOP);
    let subtitle = format!(
        "Lower is better. A point is the geometric mean of {behind_a_point}. {} of the {} runs failed.{}",
        rows.iter().filter(|row| row.status.is_failure()).count(),
        rows.len(),
        if has_arrows { format!(" An arrow marks a ratio above {TOP}.") } else { String::new() }
    );
    Chart::new(name, title, ("boxes (n)", Scale::Log), (quantity.0, Scale::Ratio))
        .with_subtitle(subtitle)
        .compares(rows.iter().copied())
}

/// Leaves out a solver's runs on a family and size of which only some instances are in its class. Their mean would not be
/// the family's.
fn whole_points<'a>(rows: &[&'a Row<'a>]) -> Vec<&'a Row<'a>> {
    let point = |row: &Row| (case(row), row.job.source.size());
    let instances: HashMap<_, _> =
        group(rows.iter().copied(), point).into_iter().map(|all| (all.key.clone(), all.instances())).collect();
    let class = |name| algorithms::find(name).ok().map(|algorithm| algorithm.input());
    let is_whole = |runs: &Group<'a, (&String, _)>| {
        let takes_any = class(runs.rows[0].algorithm()).is_none_or(|own| Some(own) == class("auto"));
        takes_any || runs.rows[0].job.source.recipe().is_none() || runs.instances() == instances[&runs.key.1]
    };
    group(rows.iter().copied(), |row| (&row.solver, point(row)))
        .into_iter()
        .filter(is_whole)
        .flat_map(|runs| runs.rows)
        .collect()
}

/// As many charts as the solvers need: `name`, then `name-b`, `name-c` and so on.
pub(super) fn by_family<'a>(name: &str, title: &str, quantity: Quantity, rows: &[&'a Row<'a>]) -> Vec<Chart> {
    let rows = whole_points(rows);
    let families: Vec<String> = group(rows.iter().copied(), case).into_iter().map(|family| family.key).collect();
    let chart = |(index, solvers): (usize, &[Group<'a, &str>])| {
        // A number alone would be the name of the first chart's second page.
        let name = match ('a'..='z').nth(index) {
            Some('a') => name.to_owned(),
            Some(letter) => format!("{name}-{letter}"),
            None => format!("{name}-part{}", index + 1),
        };
        let mut chart = empty(name, title, quantity, &solvers.iter().flat_map(Group::iter).collect::<Vec<_>>());
        let cells: Vec<_> = solvers.iter().map(|solver| group(solver.iter(), case)).collect();
        for family in &families {
            let lines = solvers.iter().zip(&cells).enumerate().filter_map(|(tone, (solver, cells))| {
                Some(line(solver.key, &cells.iter().find(|cell| cell.key == *family)?.rows, quantity.1).in_tone(tone))
            });
            chart.add_panel(family, lines);
        }
        chart
    };
    by_solver(rows.iter().copied()).chunks(MAX_LINES).enumerate().map(chart).collect()
}
