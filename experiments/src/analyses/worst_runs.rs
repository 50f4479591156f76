//! Each solver's worst run, listed so that `worst-case` can repeat it.
//!
//! `scripts/worst-case-spec.sh` turns these lines into grids. That keeps the published worst case from falling below a
//! ratio that another experiment saw, without running those experiments twice.

use super::Findings;
use super::cases::{is_telling, worst_run};
use crate::output::text::fixed;
use crate::output::{Table, cells};
use crate::results::{Row, group};
use crate::source::GADGET;
use crate::task::{Settings, Work};

/// Whether a spec without a budget gives the same run again.
fn is_repeatable(row: &Row) -> bool {
    let Settings { seed, ref backend, epsilon, effort, budget, threads, .. } = *row.settings();
    let plain = Settings { seed, backend: backend.clone(), epsilon, effort, budget, threads, ..Settings::default() };
    let had_time = budget.is_none_or(|budget| row.seconds().is_some_and(|seconds| seconds < budget / 4.0));
    matches!(row.job.work, Work::Solve { .. }) && row.family() != GADGET && *row.settings() == plain && had_time
}

pub(super) fn list<'a>(rows: &'a [Row<'a>], findings: &mut Findings) {
    let header = [
        "algorithms",
        "backends",
        "models",
        "families",
        "sizes",
        "seeds",
        "box_sizes",
        "profits",
        "max_degree",
        "epsilon",
        "effort",
        "ratio",
    ];
    let mut table = Table::new("worst-runs", "Each solver's worst run against an optimum", &header)
        .with_note("The columns are keys of a spec. Runs that a budget may have cut short are left out.")
        .files_only();
    let candidates =
        rows.iter().filter(|row| row.job.source.recipe().is_some() && is_repeatable(row) && is_telling(row));
    let number = |value: Option<f64>| value.map(|value| value.to_string()).unwrap_or_default();
    let solver = |row: &'a Row| {
        let settings = row.settings();
        (row.algorithm(), settings.backend.clone(), row.model(), number(settings.epsilon), number(settings.effort))
    };
    for runs in group(candidates, solver) {
        let Some(row) = worst_run(runs.iter()).filter(|row| row.ratio() > Some(1.0)) else { continue };
        let (Some(recipe), (algorithm, backend, model, epsilon, effort)) = (row.job.source.recipe(), runs.key) else {
            continue;
        };
        table.push(cells![
            algorithm,
            backend.unwrap_or_default(),
            model,
            recipe.family,
            recipe.n,
            recipe.seed,
            recipe.box_sizes,
            recipe.profits,
            recipe.max_degree,
            epsilon,
            effort,
            fixed(row.ratio(), 3),
        ]);
    }
    findings.tables.push(table);
}
