//! Shares work, time and threads among the parts of an instance, and puts their layouts together.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use super::anneal::{Annealed, anneal};
use super::frames::{Framing, frames};
use super::parts::{bundle, connected_parts};
use super::plan::Plan;
use super::problem::{Problem, Rules, Setting};
use super::seams::stitch;
use super::tile::{Axis, Tile};
use crate::basics::adjacency::Graph;
use crate::drawing::pack::{Piece, pack_spaced};
use crate::{Instance, Layout, Length, Point, Progress, verify};

/// What assembling and verifying the layout takes for each box and each edge, kept back from a deadline.
const CLOSING_TIME: [Duration; 2] = [Duration::from_nanos(2_000), Duration::from_nanos(60)];

/// Searches from a valid `start` at the origin. The result obeys `rules` and `framing` even if the start does not.
pub(super) fn run(
    instance: &Instance,
    start: &Layout,
    rules: Rules,
    framing: Option<Framing>,
    plan: Plan,
) -> (Layout, Vec<Progress>) {
    let realized = |layout: &Layout| verify(instance, layout, rules.model).map(|found| found.edges).unwrap_or_default();
    let mut parts = connected_parts(instance, &realized(start));
    match framing {
        Some(_) => parts = bundle(parts),
        None => parts.retain(|part| part.len() > 1),
    }
    parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
    let frames = framing.map(|framing| frames(instance, &parts, framing, rules.gap()));
    let closing = CLOSING_TIME[0] * instance.box_count() as u32 + CLOSING_TIME[1] * instance.edges().len() as u32;
    let budget = plan.budget.sooner_by(closing);
    let profit = Mutex::new(0.0);
    let on_gain = &|gain: f64| {
        let mut profit = profit.lock().unwrap_or_else(PoisonError::into_inner);
        *profit += gain;
        plan.monitor.post_profit(*profit);
    };
    let mut plan = Plan { budget: &budget, ..plan };
    if parts.len() > 1 {
        plan.target = f64::INFINITY;
    }
    let sheets = if framing.is_none() { stitch(instance, &mut parts, rules, &mut plan, on_gain) } else { Vec::new() };
    let work = Work { instance, start, rules, parts: &parts, frames: frames.as_deref(), plan, on_gain };
    let mut results = work.search_all();
    for (boxes, result) in sheets {
        parts.push(boxes);
        results.push(result);
    }

    let progress = total_progress(&results);
    let pieces = parts.iter().zip(results).map(|(part, result)| (part, result.tiles, result.contacts));
    let layout = if let Some(frames) = &frames {
        let mut positions = vec![Point::default(); instance.box_count()];
        for ((part, tiles, _), frame) in pieces.zip(frames) {
            for (&index, tile) in part.iter().zip(tiles) {
                positions[index] =
                    tile.shifted(Axis::X, frame.low[Axis::X]).shifted(Axis::Y, frame.low[Axis::Y]).corner();
            }
        }
        Layout::new(positions)
    } else {
        // Islands drift apart during the search, so each is packed as a piece of its own.
        let islands = pieces.flat_map(|(part, tiles, contacts)| {
            let islands = Graph::new(part.len(), contacts.into_iter()).components();
            islands
                .into_iter()
                .map(move |island| island.iter().map(|&i| (part[i], tiles[i].corner())).collect::<Piece>())
        });
        pack_spaced(instance, islands.collect(), rules.gap())
    };
    (layout, progress)
}

struct Work<'a> {
    instance: &'a Instance,
    start: &'a Layout,
    rules: Rules,
    /// From the largest down.
    parts: &'a [Vec<usize>],
    frames: Option<&'a [Tile]>,
    plan: Plan<'a>,
    on_gain: &'a (dyn Fn(f64) + Sync),
}

impl Work<'_> {
    /// A part that is a large share of the instance gets all the chains. The others get one each, side by side.
    fn search_all(&self) -> Vec<Annealed> {
        let mut boxes_from = vec![0; self.parts.len() + 1];
        for (number, part) in self.parts.iter().enumerate().rev() {
            boxes_from[number] = boxes_from[number + 1] + part.len();
        }
        let large = self.parts.partition_point(|part| 4 * part.len() > boxes_from[0]);
        let search = |number: usize, workers: usize| {
            let size = self.parts[number].len() as f64;
            let budget = self.plan.time_share(size * workers as f64 / boxes_from[number] as f64);
            let chains = if number < large { self.plan.chains } else { 1 };
            let plan = self.plan.scaled(size / boxes_from[0] as f64 * (self.plan.chains / chains) as f64);
            let seed = self.plan.seed ^ (number as u64) << 32;
            self.search_part(number, Plan { chains, seed, budget: &budget, ..plan })
        };

        let mut results: Vec<(usize, Annealed)> = (0..large).map(|number| (number, search(number, 1))).collect();
        let workers = self.plan.threads.min(self.parts.len() - large);
        let next = AtomicUsize::new(large);
        let take_parts = || {
            let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            let numbers = numbers.take_while(|&number| number < self.parts.len());
            numbers.map(|number| (number, search(number, workers))).collect::<Vec<_>>()
        };
        std::thread::scope(|scope| {
            let others: Vec<_> = (1..workers).map(|_| scope.spawn(take_parts)).collect();
            results.extend(take_parts());
            for other in others {
                results.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
        });
        results.sort_unstable_by_key(|&(number, _)| number);
        results.into_iter().map(|(_, result)| result).collect()
    }

    fn search_part(&self, number: usize, plan: Plan) -> Annealed {
        let part = &self.parts[number];
        let setting = self.frames.map_or(Setting::Open, |frames| Setting::Frame(frames[number].size()));
        let problem = Problem::new(&self.instance.induced(part), self.rules, setting);
        let corner = |&index: &usize| self.start.positions()[index];
        let start: Vec<_> = part.iter().map(corner).map(|Point { x, y }| [x, y].map(Length::ticks)).collect();
        anneal(&problem, &start, plan, self.on_gain)
    }
}

/// The sum of the parts' best profits over time, thinned to a few hundred moments.
fn total_progress(results: &[Annealed]) -> Vec<Progress> {
    let mut gains: Vec<Progress> = Vec::new();
    for result in results {
        let before = std::iter::once(0.0).chain(result.progress.iter().map(|moment| moment.profit));
        gains.extend(
            result.progress.iter().zip(before).map(|(now, before)| Progress { profit: now.profit - before, ..*now }),
        );
    }
    gains.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    let mut profit = 0.0;
    let total = |moments: &[Progress]| {
        profit += moments.iter().map(|gain| gain.profit).sum::<f64>();
        Progress { seconds: moments[moments.len() - 1].seconds, profit }
    };
    gains.chunks(gains.len() / 256 + 1).map(total).collect()
}
