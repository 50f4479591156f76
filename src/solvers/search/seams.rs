//! Keeps the edges between the parts of a large component, by growing each part from the rim of its neighbours.
//!
//! A part only joins a sheet if it realizes nearly all its edges and overlaps nothing. The others are left to be
//! searched alone, and so are all the rest once failures prevail.

use super::anneal::Annealed;
use super::parts::part_numbers;
use super::plan::Plan;
use super::problem::{Problem, Rules};
use super::sheets::Sheets;
use crate::Instance;

/// Each part is checked against the whole sheet, which takes too long with more boxes than this.
const MOST_BOXES: usize = 200_000;
/// The parts of all edges that may run between parts. Fewer are not worth it, and more mean that the graph is no map.
const CUT_PARTS: std::ops::Range<f64> = 0.01..0.2;
/// Most parts need far less than their share of the work, so one may take this many shares.
const MOST_SHARES: f64 = 2.0;

/// Takes the parts that it can join out of `parts`, and their work out of `plan`. Returns the sheets with their boxes.
pub(super) fn stitch(
    instance: &Instance,
    parts: &mut Vec<Vec<usize>>,
    rules: Rules,
    plan: &mut Plan,
    on_gain: &dyn Fn(f64),
) -> Vec<(Vec<usize>, Annealed)> {
    let n = instance.box_count();
    if !(Problem::MAX_BOXES + 1..=MOST_BOXES).contains(&n) {
        return Vec::new();
    }
    let part_of = part_numbers(n, parts);
    let cut =
        || instance.edges().iter().map(|edge| [part_of[edge.source], part_of[edge.target]]).filter(|[a, b]| a != b);
    if !CUT_PARTS.contains(&(cut().count() as f64 / instance.edges().len() as f64)) {
        return Vec::new();
    }
    // For each part that has a seam and has not been tried, the number of its edges to the latest sheet.
    let mut waiting: Vec<Option<usize>> = vec![None; parts.len()];
    cut().flatten().for_each(|number| waiting[number] = Some(0));

    let mut work = Sheets::new(instance, rules, on_gain);
    let (mut joined, mut failures, mut sheet) = (Vec::new(), 0, 0);
    let mut boxes_left: usize = parts.iter().map(Vec::len).sum();
    while let Some((bonds, number)) =
        waiting.iter().zip(0..).filter_map(|(&bonds, number)| Some((bonds?, number))).max()
        && failures < 2 + joined.len()
        && !plan.budget.expired()
    {
        waiting[number] = None;
        if bonds == 0 {
            sheet = work.begin();
        }
        let part = &parts[number];
        let share = (MOST_SHARES * part.len() as f64 / boxes_left as f64).min(0.5);
        let seeded = Plan { seed: plan.seed ^ (number as u64) << 32, ..*plan };
        let (has_joined, steps) = work.join(part, sheet, seeded, share);
        *plan = plan.after(steps);
        if !has_joined {
            failures += 1;
            continue;
        }
        joined.push((number, sheet));
        boxes_left -= part.len();
        for next in part.iter().flat_map(|&index| instance.graph().neighbours(index)) {
            waiting[part_of[next.vertex()]].iter_mut().for_each(|bonds| *bonds += 1);
        }
    }

    // Parts that have joined but miss edges are annealed in their windows, with their share of what is left.
    let flawed: Vec<_> = joined.iter().filter(|&&(number, sheet)| work.is_flawed(&parts[number], sheet)).collect();
    boxes_left += flawed.iter().map(|&&(number, _)| parts[number].len()).sum::<usize>();
    for &(number, sheet) in flawed {
        let share = parts[number].len() as f64 / boxes_left as f64;
        let (budget, own) = (plan.time_share(share), plan.scaled(share));
        work.repair(&parts[number], sheet, Plan { budget: &budget, ..own });
        *plan = plan.after(own.steps.unwrap_or(0));
        boxes_left -= parts[number].len();
    }
    parts.retain(|part| !work.has_joined(part[0]));
    work.finish()
}
