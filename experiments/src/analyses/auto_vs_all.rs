//! `auto` against the best other algorithm and back end on each instance, family by family.

use max_crown::ContactModel;

use super::cases::{case, in_prose};
use super::{Findings, with_backend};
use crate::output::text::{NONE, count, list, percent};
use crate::output::{Chart, Scale, Series, Style, Table, cells};
use crate::results::stats::Estimate;
use crate::results::{Group, Row, group, ratio};

const AUTO: &str = "auto";
/// With less of the best rival's profit, `auto` is beaten.
const TARGET: f64 = 0.999;

/// `auto` and its best rival on one instance.
struct Duel<'a> {
    rival: &'a Row<'a>,
    /// `auto`'s profit over the rival's. A failed run has none.
    share: f64,
}

/// Whether the layout is that of the annealer, which `auto` ends with too, so that the two differ mostly by chance.
/// `exact` returns such a layout where it proves nothing.
fn is_annealed(row: &Row) -> bool {
    row.algorithm() == "search" || row.algorithm() == "exact" && !row.is_optimal()
}

fn duels<'a, K>(runs: &Group<'a, K>, is_rival: fn(&Row) -> bool) -> Vec<Duel<'a>> {
    let duel = |instance: Group<'a, _>| {
        let auto = instance.iter().find(|row| row.algorithm() == AUTO)?;
        let rivals = instance.iter().filter(|row| row.algorithm() != AUTO && is_rival(row));
        let rival = rivals.reduce(|best, row| if row.profit() > best.profit() { row } else { best })?;
        Some(Duel { rival, share: ratio(auto.profit().unwrap_or(0.0), rival.profit()?) })
    };
    let contest = |row: &'a Row| (&row.run.instance, row.settings().seed, row.settings().budget.map(f64::to_bits));
    group(runs.iter(), contest).into_iter().filter_map(duel).collect()
}

fn estimate(duels: &[Duel]) -> Option<Estimate> {
    Estimate::of(duels.iter().map(|duel| (duel.rival.instance_id(), duel.share)))
}

fn mean(duels: &[Duel]) -> Option<f64> {
    estimate(duels).map(|estimate| estimate.mean)
}

fn closest<'a, 'b>(duels: &'b [Duel<'a>]) -> Option<&'b Duel<'a>> {
    duels.iter().min_by(|a, b| a.share.total_cmp(&b.share))
}

/// One family in one model.
struct Line<'a> {
    runs: Group<'a, (String, ContactModel)>,
    /// Against all others but the annealer, and against all.
    duels: [Vec<Duel<'a>>; 2],
}

pub(super) fn analyse<'a>(rows: &'a [Row<'a>], findings: &mut Findings) {
    let line = |runs| Line { duels: [duels(&runs, |row| !is_annealed(row)), duels(&runs, |_| true)], runs };
    let mut lines: Vec<Line> = group(rows, |row| (case(row), row.model())).into_iter().map(line).collect();
    lines.retain(|line| !line.duels[1].is_empty());
    for (side, rivals) in
        ["the best other algorithm and back end, search apart", "the best of all others, search included"]
            .into_iter()
            .enumerate()
    {
        say(&lines, side, rivals, findings);
    }
    findings.tables.push(table(&lines));
    findings.charts.push(chart(&lines));
}

fn say(lines: &[Line], side: usize, rivals: &str, findings: &mut Findings) {
    let measured: Vec<(&Line, f64)> = lines.iter().filter_map(|line| Some((line, mean(&line.duels[side])?))).collect();
    let describe = |&(line, share): &(&Line, f64)| {
        format!("{} with {} contacts ({})", in_prose(&line.runs.key.0), line.runs.key.1, percent(Some(share)))
    };
    let beaten: Vec<String> = measured.iter().filter(|&&(_, share)| share < TARGET).map(describe).collect();
    if !measured.is_empty() {
        findings.say(format!(
            "Against {rivals}, auto earns at least {} on {} of {} of family and model{}.",
            percent(Some(TARGET)),
            measured.len() - beaten.len(),
            count(measured.len(), "pair"),
            if beaten.is_empty() { String::new() } else { format!(". It falls short on {}", list(&beaten)) }
        ));
    }
}

fn table(lines: &[Line]) -> Table {
    let header = ["family", "contacts", "n", "instances", "failed", "share", "least", "closest rival", "with search"];
    let mut table = Table::new("auto-vs-all", "auto's profit as a share of the best other one", &header).with_note(
        "On each instance, the rival is whichever algorithm and back end earned most there. Share is the geometric \
         mean and least the lowest, both without the search that auto itself runs: search, and exact where it proves nothing. \
         With search is the mean once those count as rivals too. Failed counts the runs of all solvers.",
    );
    for Line { runs, duels: [others, all] } in lines {
        table.push(cells![
            runs.key.0,
            runs.key.1,
            runs.size_range(),
            runs.instances(),
            runs.failed(),
            percent(mean(others)),
            percent(closest(others).map(|duel| duel.share)),
            closest(others).map_or(NONE.into(), |duel| with_backend(duel.rival)),
            percent(mean(all)),
        ]);
    }
    table
}

fn chart(lines: &[Line]) -> Chart {
    let name = |line: &Line| {
        let (case, model) = &line.runs.key;
        if *model == ContactModel::default() { case.clone() } else { format!("{case}, {model}") }
    };
    let (x, y) =
        (("auto's profit / the best other", Scale::Linear), ("", Scale::Names(lines.iter().map(name).collect())));
    let mut chart = Chart::new("auto-vs-all", "auto against the best other algorithm and back end", x, y)
        .with_subtitle("Geometric means by family. Below 1, auto is beaten.");
    let series = |label, style, side: usize| {
        let points =
            lines.iter().zip(0..).filter_map(|(line, place)| Some((f64::from(place), estimate(&line.duels[side])?)));
        Series::estimates(label, style, points).transposed()
    };
    chart.add_panel("", [series("search apart", Style::Marks, 0), series("search included", Style::HollowMarks, 1)]);
    chart
}
