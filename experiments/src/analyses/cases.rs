//! Keeps classes of instances apart, so that no mean pools easy ones with hard ones.

use std::collections::HashSet;

use crate::output::text::fixed;
use crate::results::{Group, Row, group};
use crate::source::Recipe;

/// A row's family, with the options that are not at their default: "brick-wall, unit sizes, paired profits".
pub(super) fn case(row: &Row) -> String {
    let Some(recipe) = row.job.source.recipe() else { return row.family().to_owned() };
    let usual = Recipe::new("");
    let parts = [
        Some(recipe.family.clone()),
        (recipe.box_sizes != usual.box_sizes).then(|| format!("{} sizes", recipe.box_sizes)),
        (recipe.profits != usual.profits).then(|| format!("{} profits", recipe.profits)),
        (recipe.max_degree != usual.max_degree).then(|| format!("degree {}", recipe.max_degree)),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

/// The same for a sentence: "brick-wall (unit sizes, paired profits)".
pub(super) fn in_prose(case: &str) -> String {
    case.split_once(", ").map_or_else(|| case.to_owned(), |(family, options)| format!("{family} ({options})"))
}

/// Whether the row says anything about its algorithm. Where Theorem 8's cuts no edge, it is the exact solver.
pub(super) fn is_telling(row: &Row) -> bool {
    !(row.algorithm() == "unweighted-planar" && row.is_optimal())
}

/// The instances on which these runs have a result, in each model.
pub(super) fn finished<'a, K>(runs: &Group<'a, K>) -> HashSet<(&'a str, max_crown::ContactModel)> {
    runs.iter().filter(|row| row.profit().is_some()).map(|row| (row.instance_id(), row.model())).collect()
}

/// The geometric mean of the ratios.
pub(super) fn mean_ratio<K>(runs: &Group<K>) -> Option<f64> {
    runs.estimate(Row::ratio).map(|estimate| estimate.mean)
}

/// The cases with the lowest and the highest mean ratio.
pub(super) fn extremes<'a>(rows: impl IntoIterator<Item = &'a Row<'a>>) -> Option<[Group<'a, String>; 2]> {
    let mut cases = group(rows, case);
    cases.retain(|runs| mean_ratio(runs).is_some());
    cases.sort_by(|a, b| mean_ratio(a).unwrap_or_default().total_cmp(&mean_ratio(b).unwrap_or_default()));
    let copy = |runs: &Group<'a, String>| Group { key: runs.key.clone(), rows: runs.rows.clone() };
    Some([copy(cases.first()?), copy(cases.last()?)])
}

/// The row with the highest ratio against an optimum, and of those the smallest.
pub(super) fn worst_run<'a>(rows: impl IntoIterator<Item = &'a Row<'a>>) -> Option<&'a Row<'a>> {
    let badness = |row: &Row| (row.ratio(), std::cmp::Reverse(row.n()));
    let measured = rows.into_iter().filter(|row| row.ratio().is_some() && has_optimum(row));
    measured.reduce(|worst, row| if badness(row) > badness(worst) { row } else { worst })
}

pub(super) fn has_optimum(row: &Row) -> bool {
    row.kind().is_some_and(|kind| kind.is_exact())
}

/// A mean with its case: "2.71 on planted".
pub(super) fn mean_on(runs: &Group<String>) -> String {
    format!("{} on {}", fixed(mean_ratio(runs), 2), in_prose(&runs.key))
}
