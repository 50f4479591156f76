//! Shares the items of a merged bin among its real bins.

use rustc_hash::FxHashSet;

use crate::basics::work::Work;

pub(super) enum Split {
    /// The bin of each item, as a place in the list of capacities.
    Found(Vec<usize>),
    Impossible,
    /// The work ran out first.
    Unknown,
}

/// Packs `sizes`, which are sorted largest first, into bins of the given `rooms`, by depth-first search.
///
/// Of bins with equal room only the first is tried, and no set of rooms is tried twice for the same item. With two
/// bins, that is the dynamic program for subset sum.
pub(super) fn split(sizes: &[i64], mut rooms: Vec<i64>, work: &mut Work) -> Split {
    let smallest = sizes.last().copied().unwrap_or(0);
    let spare = rooms.iter().sum::<i64>() - sizes.iter().sum::<i64>();
    let state = |item: usize, rooms: &[i64]| {
        let mut sorted = rooms.to_vec();
        sorted.sort_unstable();
        (item, sorted)
    };
    let (mut bins, mut failed) = (Vec::with_capacity(sizes.len()), FxHashSet::default());
    let mut first_untried = 0;
    while let Some(&size) = sizes.get(bins.len()) {
        work.spend(rooms.len() + if failed.is_empty() { 0 } else { 8 });
        if work.is_over() {
            return Split::Unknown;
        }
        let wasted: i64 = rooms.iter().filter(|&&room| room < smallest).sum();
        let is_hopeless =
            wasted > spare || (first_untried == 0 && !failed.is_empty() && failed.contains(&state(bins.len(), &rooms)));
        let is_worth_trying = |&bin: &usize| !is_hopeless && rooms[bin] >= size && !rooms[..bin].contains(&rooms[bin]);
        if let Some(bin) = (first_untried..rooms.len()).find(is_worth_trying) {
            rooms[bin] -= size;
            bins.push(bin);
            first_untried = 0;
            continue;
        }
        if first_untried > 0 {
            failed.insert(state(bins.len(), &rooms));
        }
        let Some(bin) = bins.pop() else { return Split::Impossible };
        rooms[bin] += sizes[bins.len()];
        first_untried = bin + 1;
    }
    Split::Found(bins)
}
