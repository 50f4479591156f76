//! How far a solver's profit moves when its instance is disguised.

use super::Findings;
use super::cases::case;
use crate::disguise::Disguise;
use crate::output::text::{NONE, count, fixed};
use crate::output::{Chart, Scale, Series, Style, Table, cells};
use crate::results::stats::Estimate;
use crate::results::{Group, Row, group, ratio};

/// A disguised run, against the plain runs on its instance.
struct Shift<'a> {
    row: &'a Row<'a>,
    /// Its profit over their mean. A failed run has none.
    factor: f64,
    /// How far its profit lies outside their range, as a part of their mean. Negative is below.
    excess: f64,
}

/// The disguise that changes the instance. With another seed alone, a run is as plain as any.
fn disguise(row: &Row) -> Option<Disguise> {
    row.settings().disguise.filter(|&disguise| disguise != Disguise::OtherSeed)
}

fn shifts<'a, K>(runs: &Group<'a, K>) -> Vec<Shift<'a>> {
    let mut shifts = Vec::new();
    for instance in group(runs.iter(), Row::instance_id) {
        let Some(plain) = instance.stats(|row| row.profit().filter(|_| disguise(row).is_none())) else { continue };
        for row in instance.iter().filter(|row| disguise(row).is_some()) {
            let profit = row.profit().unwrap_or(0.0);
            let beyond = profit - profit.clamp(plain.min, plain.max);
            let excess = if beyond == 0.0 { 0.0 } else { beyond / plain.mean };
            shifts.push(Shift { row, factor: ratio(profit, plain.mean), excess });
        }
    }
    shifts
}

/// The shifts that one line of a table is about.
struct Line<'a, 'b> {
    name: String,
    shifts: Vec<&'b Shift<'a>>,
}

impl<'a, 'b> Line<'a, 'b> {
    /// One line for each name, in the order of the rows.
    fn all(shifts: &'b [Shift<'a>], name_of: impl Fn(&Row) -> String) -> Vec<Self> {
        let mut lines: Vec<Self> = Vec::new();
        for shift in shifts {
            let name = name_of(shift.row);
            match lines.iter_mut().find(|line| line.name == name) {
                Some(line) => line.shifts.push(shift),
                None => lines.push(Self { name, shifts: vec![shift] }),
            }
        }
        lines
    }

    fn estimate(&self) -> Option<Estimate> {
        Estimate::of(self.shifts.iter().map(|shift| (shift.row.instance_id(), shift.factor)))
    }

    fn instances(&self) -> usize {
        group(self.shifts.iter().map(|shift| shift.row), Row::instance_id).len()
    }

    fn farthest(&self) -> Option<&'b Shift<'a>> {
        self.shifts.iter().copied().max_by(|a, b| a.excess.abs().total_cmp(&b.excess.abs()))
    }
}

fn signed_percent(part: f64) -> String {
    format!("{:+.2}%", 100.0 * part)
}

pub(super) fn analyse<'a>(rows: &'a [Row<'a>], findings: &mut Findings) {
    // Runs are compared if they differ in nothing but the disguise and the seed.
    let solver = |row: &Row| {
        let plain = crate::task::Settings { disguise: None, ..row.settings().clone() };
        (
            format!("{} {} {}", row.algorithm(), plain.backend.as_deref().unwrap_or_default(), plain.variant())
                .trim()
                .to_owned(),
            row.model(),
        )
    };
    let solvers = group(rows, solver);
    let shifts: Vec<Shift> = solvers.iter().flat_map(shifts).collect();
    let named = |row: &Row, name: String| match solver(row) {
        (solver, model) if solvers.len() > 1 => format!("{name}: {solver}, {model}"),
        _ => name,
    };
    let name_of_disguise = |row: &Row| disguise(row).map(|disguise| disguise.to_string()).unwrap_or_default();
    let by_disguise = Line::all(&shifts, |row| named(row, name_of_disguise(row)));
    let by_family = Line::all(&shifts, |row| named(row, case(row)));
    let mut attached: Vec<Line> = Line::all(&shifts, |row| named(row, format!("{} to {}", row.n(), row.n() + 1)));
    attached.iter_mut().for_each(|line| line.shifts.retain(|shift| disguise(shift.row) == Some(Disguise::AttachedBox)));
    attached.retain(|line| line.instances() > 1);
    attached.sort_by_key(|line| line.shifts[0].row.n());

    say(&by_disguise, &shifts, findings);
    findings.tables.push(table("robustness", "Profit under each disguise", "disguise", &by_disguise));
    findings.tables.push(table("robustness-sizes", "Profit with one more box attached", "boxes", &attached));
    findings.tables.push(table("robustness-families", "Profit under all disguises, by family", "family", &by_family));
    findings.charts.push(chart(&by_disguise));
}

fn say(lines: &[Line], shifts: &[Shift], findings: &mut Findings) {
    let all = Line { name: String::new(), shifts: shifts.iter().collect() };
    let Some(farthest) = all.farthest() else { return };
    let [least, most] = super::span(lines.iter().filter_map(Line::estimate).map(|estimate| estimate.mean - 1.0));
    findings.say(format!(
        "On {}, a disguise moves the mean profit by {} to {}. The run farthest beyond the spread between seeds is {} on {}, by {}.",
        count(all.instances(), "instance"),
        signed_percent(least),
        signed_percent(most),
        disguise(farthest.row).map(|disguise| disguise.to_string()).unwrap_or_default(),
        farthest.row.run.instance,
        signed_percent(farthest.excess),
    ));
}

fn table(file: &str, title: &str, subject: &str, lines: &[Line]) -> Table {
    let header = [subject, "instances", "failed", "factor", "95% interval", "beyond seeds (%)", "on"];
    let mut table = Table::new(file, title, &header).with_note(
        "Factor is the geometric mean of disguised over plain profit, both counted on the original instance. Beyond \
         seeds is the farthest that one run lies outside the range of the plain runs on its instance.",
    );
    for line in lines {
        table.push(cells![
            line.name,
            line.instances(),
            line.shifts.iter().filter(|shift| shift.row.profit().is_none()).count(),
            fixed(line.estimate().map(|estimate| estimate.mean), 4),
            line.estimate()
                .and_then(|estimate| estimate.interval)
                .map_or(NONE.into(), |(low, high)| format!("{low:.4} to {high:.4}")),
            fixed(line.farthest().map(|shift| 100.0 * shift.excess), 2),
            line.farthest().map_or(NONE, |shift| &shift.row.run.instance),
        ]);
    }
    table
}

fn chart(lines: &[Line]) -> Chart {
    let names = lines.iter().map(|line| line.name.clone()).collect();
    let (x, y) = (("disguised profit / plain profit", Scale::Linear), ("", Scale::Names(names)));
    let mut chart = Chart::new("robustness", "Profit under each disguise", x, y)
        .with_subtitle("Geometric means over all instances.");
    let points = lines.iter().zip(0..).filter_map(|(line, place)| Some((f64::from(place), line.estimate()?)));
    chart.add_panel("", [Series::estimates("mean", Style::Marks, points).transposed()]);
    chart
}
