//! Shares work, time and threads among the components of an instance, and puts their layouts together.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use super::anneal::{Annealed, anneal};
use super::plan::Plan;
use super::problem::Rules;
use super::tile::point_vector;
use crate::basics::adjacency::Graph;
use crate::drawing::pack::{Piece, gap_for, pack_spaced};
use crate::graphs::prospects::HeavyEdges;
use crate::{Instance, Layout, Progress};

/// What assembling and verifying the layout takes for each box and each edge, kept back from a deadline.
const CLOSING_TIME: [Duration; 2] = [Duration::from_nanos(2_000), Duration::from_nanos(60)];
/// This part of the work is shared out by the number of boxes, and the rest by profit.
const PART_BY_SIZE: f64 = 0.2;

/// Boxes that are searched together, and their share of the work.
struct Component {
    boxes: Vec<usize>,
    share: f64,
}

/// Searches from a valid `start`. The result obeys `rules`.
pub(super) fn run(instance: &Instance, start: &Layout, rules: Rules, plan: Plan) -> (Layout, Vec<Progress>) {
    let is_in_place =
        rules.frame.is_some() || !instance.space().is_free() || plan.homes.is_some_and(|homes| homes.stability > 0.0);
    let components = match is_in_place {
        true => vec![Component { boxes: (0..instance.box_count()).collect(), share: 1.0 }],
        false => components(instance),
    };
    let closing = CLOSING_TIME[0] * instance.box_count() as u32 + CLOSING_TIME[1] * instance.edges().len() as u32;
    let budget = plan.budget.sooner_by(closing);
    let profit = Mutex::new(0.0);
    let on_gain = &|gain: f64| {
        let mut profit = profit.lock().unwrap_or_else(PoisonError::into_inner);
        *profit += gain;
        plan.monitor.post_profit(*profit);
    };
    let target = if components.len() > 1 { f64::INFINITY } else { plan.target };
    let results = search_all(&components, Plan { budget: &budget, target, ..plan }, |boxes, plan| {
        let corners: Vec<_> = boxes.iter().map(|&index| point_vector(start.positions()[index])).collect();
        let part = if is_in_place { instance } else { &instance.induced(boxes) };
        anneal(part, rules, &corners, plan, on_gain)
    });

    let progress = total_progress(&results);
    if is_in_place {
        return (Layout::new(results[0].tiles.iter().map(|tile| tile.corner()).collect()), progress);
    }
    // Islands drift apart during the search, so each is packed as a piece of its own.
    let islands = components.iter().zip(results).flat_map(|(Component { boxes, .. }, result)| {
        let islands = Graph::new(boxes.len(), result.contacts.into_iter()).components();
        let piece = move |island: Vec<usize>| island.iter().map(|&i| (boxes[i], result.tiles[i].corner())).collect();
        islands.into_iter().map(piece)
    });
    (pack_spaced(instance, islands.collect::<Vec<Piece>>(), gap_for(rules.min_contact)), progress)
}

/// The connected components that have an edge, from the largest share down.
fn components(instance: &Instance) -> Vec<Component> {
    let mut found = instance.graph().components();
    found.retain(|boxes| boxes.len() > 1);
    let heaviest = HeavyEdges::new(instance).heaviest;
    let (box_count, total) = (found.iter().map(Vec::len).sum::<usize>(), heaviest.iter().sum::<f64>());
    let component = |boxes: Vec<usize>| {
        let by_size = boxes.len() as f64 / box_count as f64;
        let by_profit =
            if total > 0.0 { boxes.iter().map(|&index| heaviest[index]).sum::<f64>() / total } else { by_size };
        Component { boxes, share: PART_BY_SIZE * by_size + (1.0 - PART_BY_SIZE) * by_profit }
    };
    let mut components: Vec<Component> = found.into_iter().map(component).collect();
    components.sort_by(|a, b| b.share.total_cmp(&a.share));
    components
}

/// A component with a large share gets all the chains. The others get one each, side by side.
fn search_all(
    components: &[Component],
    plan: Plan,
    search: impl Fn(&[usize], Plan) -> Annealed + Sync,
) -> Vec<Annealed> {
    let mut shares_from = vec![0.0; components.len() + 1];
    for (number, component) in components.iter().enumerate().rev() {
        shares_from[number] = shares_from[number + 1] + component.share;
    }
    let large = components.partition_point(|component| component.share > 0.25);
    let search = |number: usize, lanes: usize| {
        let Component { boxes, share } = &components[number];
        let budget = plan.time_share(share * lanes as f64 / shares_from[number]);
        let chains = if number < large { plan.chains } else { 1 };
        let own = plan.scaled(share * (plan.chains / chains) as f64);
        (number, search(boxes, Plan { chains, seed: plan.seed ^ (number as u64) << 32, budget: &budget, ..own }))
    };

    let mut results: Vec<(usize, Annealed)> = (0..large).map(|number| search(number, 1)).collect();
    let (lane_count, next) = (plan.threads.min(components.len() - large), AtomicUsize::new(large));
    let mut lanes: Vec<Vec<_>> = (0..lane_count).map(|_| Vec::new()).collect();
    plan.workers.for_each(&mut lanes, |lane| {
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        lane.extend(numbers.take_while(|&number| number < components.len()).map(|number| search(number, lane_count)));
    });
    results.extend(lanes.into_iter().flatten());
    results.sort_unstable_by_key(|&(number, _)| number);
    results.into_iter().map(|(_, result)| result).collect()
}

/// The sum of the components' best profits over time, thinned to a few hundred moments.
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
