//! How large an instance of each family an exact solver proves optimal in its time.

use super::{Findings, over_n};
use crate::output::text::{NONE, list, rounded};
use crate::output::{Chart, Scale, Series, Style, Table, cells};
use crate::results::stats::instance_means;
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
            let describe = |family: &Group<&str>| {
                Some(format!("{} to {} boxes in {} s each", family.key, largest_solved(family)?, limit(family)?))
            };
            let reaches: Vec<String> = families.iter().filter_map(describe).collect();
            if !reaches.is_empty() {
                let (name, model) = (&solver.key, model.key);
                findings
                    .say(format!("With {model} contacts, {name} proves every instance tried of {}.", list(&reaches)));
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
    row.seconds().filter(|_| row.is_proven_in_time())
}

fn limit(family: &Group<&str>) -> Option<f64> {
    family.max(|row| row.settings().budget.or(Some(row.job.limits.seconds)))
}

fn first_unsolved(family: &Group<&str>) -> Option<usize> {
    family.iter().filter(|row| !row.is_proven_in_time()).map(Row::n).min()
}

fn largest_solved(family: &Group<&str>) -> Option<usize> {
    let unsolved = first_unsolved(family);
    family.iter().map(Row::n).filter(|&n| unsolved.is_none_or(|unsolved| n < unsolved)).max()
}

fn reach(family: &Group<&str>) -> Vec<String> {
    let (limit, unsolved, reach) = (limit(family), first_unsolved(family), largest_solved(family));
    let seconds = family.max(|row| solved_seconds(row).filter(|_| Some(row.n()) == reach));
    let size = |n: Option<usize>| n.map_or(NONE.into(), |n| n.to_string());
    let solved = family.iter().filter(|row| row.is_proven_in_time()).count();
    let limit = limit.map_or(NONE.into(), |limit| format!("{limit} s"));
    cells![limit, family.rows.len(), family.failed(), solved, size(reach), rounded(seconds), size(unsolved)]
}

fn sorted_times(family: &Group<&str>) -> Vec<(f64, f64)> {
    let mut times = instance_means(family.iter().filter_map(|row| Some((row.instance_id(), solved_seconds(row)?))));
    times.sort_by(f64::total_cmp);
    (1..).map(f64::from).zip(times).collect()
}
