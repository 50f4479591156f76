//! How the ratios change with n: on the library, and then family by family. It is also the analysis of a spec that
//! names none.

use max_crown::ContactModel;

use super::cases::{case, has_optimum, in_prose, is_telling, worst_run};
use super::library_lines::Lines;
use super::ratio_charts::{TO_BEST_KNOWN, TO_BOUND, TO_OPTIMUM, by_family};
use super::{Findings, by_basis, growth, over_n, ranking, ratio_tables, say_guarantees};
use crate::output::text::{count, fixed};
use crate::output::{Chart, Scale, Series, Style};
use crate::results::{Group, Row, by_solver, group, group_sorted};

/// With more solvers, the tables say it better than a sentence for each.
const MAX_SENTENCES: usize = 6;
/// The table that the terminal shows if there are runs on the library.
const BRIEF_TABLE: &str = "library";

fn is_on_library(row: &Row) -> bool {
    row.job.source.in_library().is_some()
}

pub(super) fn analyse<'a>(all_rows: &'a [Row<'a>], findings: &mut Findings) {
    let rows: Vec<&Row> = all_rows.iter().filter(|row| is_telling(row)).collect();
    let mut headlines = None;
    for (index, model) in group_sorted(rows.iter().copied(), Row::model).iter().enumerate() {
        let name = |stem: &str| if index == 0 { stem.to_owned() } else { format!("{stem}-{}", model.key) };
        let (library, others): (Vec<_>, Vec<_>) = model.iter().partition(|row| is_on_library(row));
        if !library.is_empty() {
            let lines = Lines::new(&library);
            if index == 0 {
                growth::say_trends(&lines, findings);
                growth::say_certainty(&lines, findings);
                growth::say_advice(&lines, findings);
                headlines = Some(findings.sentences.len());
                growth::say_terms(&lines, findings);
            }
            show_library(&lines, model.key, name, findings);
        }
        let (exact, bounded): (Vec<_>, Vec<_>) =
            others.into_iter().filter(|row| row.kind().is_some()).partition(|row| has_optimum(row));
        let stem = if library.is_empty() { "ratio-vs-n" } else { "families" };
        let title = format!("Ratios to the optimum by family, {} contacts", model.key);
        findings.charts.extend(by_family(&name(stem), &title, TO_OPTIMUM, &exact));
        let title = format!("Ceilings on the ratio by family, {} contacts", model.key);
        findings.charts.extend(by_family(&name("ceiling-vs-n"), &title, TO_BOUND, &bounded));
    }
    ranking::analyse(&rows.iter().copied().filter(|row| !is_on_library(row)).collect::<Vec<_>>(), findings);
    say_worst(&rows, findings);
    say_guarantees(all_rows, findings);
    if rows.len() < all_rows.len() {
        let runs = count(all_rows.len() - rows.len(), "run");
        findings.say(format!(
            "Tables and charts leave out {runs} in which unweighted-planar cut nothing, and so was the exact solver."
        ));
    }
    findings.tables.extend(by_basis(rows.iter().copied()).flat_map(|basis| ratio_tables::tables(&basis)));
    findings.charts.push(time_chart(all_rows));
    if let Some(sentences) = headlines {
        findings.keep_brief(BRIEF_TABLE, sentences);
    }
}

fn show_library(lines: &Lines, model: ContactModel, name: impl Fn(&str) -> String, findings: &mut Findings) {
    let title = format!("How far each algorithm stays from the best layout known, {model} contacts");
    findings.charts.push(lines.chart(name("ratio-vs-n"), &title));
    let title = format!("The other algorithms on the library, {model} contacts");
    findings.charts.extend(by_family(&name("library-others"), &title, TO_BEST_KNOWN, &lines.rest));
    findings.tables.extend([lines.table(&name(BRIEF_TABLE)), growth::table(name("trends"), lines)]);
}

fn say_worst<'a>(rows: &[&'a Row<'a>], findings: &mut Findings) {
    let solvers = by_solver(rows.iter().copied());
    for solver in solvers.iter().filter(|_| solvers.len() <= MAX_SENTENCES) {
        let Some(row) = worst_run(solver.iter()) else { continue };
        findings.say(format!(
            "In {} against a known optimum, the worst ratio of {} is {}, on {} with {} boxes and {} contacts.",
            count(solver.iter().filter(|row| has_optimum(row)).count(), "run"),
            solver.key,
            fixed(row.ratio(), 2),
            in_prose(&case(row)),
            row.n(),
            row.model()
        ));
    }
}

fn time_chart<'a>(rows: &'a [Row<'a>]) -> Chart {
    let mut chart = Chart::new("time-vs-n", "Running time", ("boxes (n)", Scale::Log), ("seconds", Scale::Log))
        .with_subtitle("Over the runs that are ok, verification included.");
    for solver in by_solver(rows) {
        let longest = Series::new("longest", Style::Thin, over_n(solver.iter(), |size| size.max(Row::seconds)));
        let slowest = |size: &Group<'a, usize>| {
            let means = group(size.iter(), case).into_iter().filter_map(|runs| runs.estimate(Row::seconds));
            means.max_by(|a, b| a.mean.total_cmp(&b.mean))
        };
        let mean = Series::estimates("mean of the slowest family", Style::Line, over_n(solver.iter(), slowest));
        chart.add_panel(solver.key, [longest.in_tone(0), mean.in_tone(0)]);
    }
    chart
}
