//! How large an instance of each family an exact solver proves optimal in its time.

use super::{Findings, over_n};
use crate::output::text::{NONE, rounded};
use crate::output::{Chart, Scale, Series, Style, Table, cells};
use crate::results::{Group, Row, group, group_sorted};

pub(super) fn analyse<'a>(rows: &'a [Row<'a>], findings: &mut Findings) {
    let header =
        ["solver", "contacts", "family", "limit", "runs", "failed", "solved", "reach", "seconds", "first unsolved"];
    let mut table = Table::new("reach", "How far optimality is proven", &header).with_note(
        "Reach is the largest n up to which every instance was solved within the limit, and seconds the longest time at \
         that n, on one thread. A family stops at its first unsolved instance.",
    );
    let mut cactus = Chart::new(
        "cactus",
        "Instances solved to proven optimality",
        ("instances solved", Scale::Count),
        ("seconds for each", Scale::Log),
    )
    .with_subtitle("Sorted by time. Further right is better. Each family stops at its first unsolved instance.");
    let mut growth =
        Chart::new("time-vs-n", "Time to prove optimality", ("boxes (n)", Scale::Log), ("seconds", Scale::Log))
            .with_subtitle("The slowest of the seeds. An arrow marks the first size with an unsolved instance.");
    for solver in by_solver_name(rows) {
        for model in group_sorted(solver.iter(), Row::model) {
            let families = group(model.iter(), Row::family);
            for family in &families {
                let mut line = cells![solver.key, model.key, family.key];
                line.extend(reach(family));
                table.push(line);
            }
            let title = format!("{}, {} contacts", solver.key, model.key);
            cactus.add_panel(
                &title,
                families.iter().map(|family| Series::new(family.key, Style::Line, sorted_times(family))),
            );
            let slowest = |size: &Group<usize>| size.max(|row| solved_seconds(row).or(Some(f64::INFINITY)));
            growth.add_panel(
                title,
                families.iter().map(|family| Series::new(family.key, Style::Line, over_n(family.iter(), slowest))),
            );
        }
    }
    findings.tables.push(table);
    findings.charts.extend([cactus, growth]);
}

/// Families may have different budgets, which must not split a solver in two.
fn by_solver_name<'a>(rows: &'a [Row<'a>]) -> Vec<Group<'a, String>> {
    let name =
        |row: &Row| row.solver.split(' ').filter(|word| !word.starts_with("budget=")).collect::<Vec<_>>().join(" ");
    group(rows, name)
}

fn solved_seconds(row: &Row) -> Option<f64> {
    row.seconds().filter(|_| row.is_optimal())
}

fn reach(family: &Group<&str>) -> Vec<String> {
    let limit = family.max(|row| row.settings().budget.or(Some(row.job.limits.seconds)));
    let unsolved = family.iter().filter(|row| !row.is_optimal()).map(Row::n).min();
    let reach = family.iter().map(Row::n).filter(|&n| unsolved.is_none_or(|unsolved| n < unsolved)).max();
    let seconds = family.max(|row| solved_seconds(row).filter(|_| Some(row.n()) == reach));
    let size = |n: Option<usize>| n.map_or(NONE.into(), |n| n.to_string());
    let solved = family.iter().filter(|row| row.is_optimal()).count();
    let limit = limit.map_or(NONE.into(), |limit| format!("{limit} s"));
    cells![limit, family.rows.len(), family.failed(), solved, size(reach), rounded(seconds), size(unsolved)]
}

fn sorted_times(family: &Group<&str>) -> Vec<(f64, f64)> {
    let mut times: Vec<f64> = family.iter().filter_map(solved_seconds).collect();
    times.sort_by(f64::total_cmp);
    (1..).map(f64::from).zip(times).collect()
}
