//! The keys that choose instances of the benchmark library.

use std::collections::BTreeSet;

use super::block::{Axis, Block};
use crate::source::LibraryInstance;

/// The instances of the sets, as far as the block's `sizes`, seeds and `max_n` leave them. No set may end up empty.
pub(super) fn chosen(sets: &[String], block: &Block, seeds: &[u64]) -> Result<Vec<LibraryInstance>, String> {
    let rivals = [
        ("families", block.families.is_some()),
        ("instances", block.instances.is_some()),
        ("box_sizes", block.box_sizes.is_some()),
        ("profits", block.profits.is_some()),
        ("max_degree", block.max_degree.is_some()),
    ];
    if let Some((key, _)) = rivals.into_iter().find(|rival| rival.1) {
        return Err(format!("`library` has fixed instances, and cannot share a grid with `{key}`"));
    }
    let names_seeds = block.seeds.is_some() || block.repeats.is_some();
    let is_wanted = |entry: &LibraryInstance| {
        let fits_recipe = entry.recipe.as_ref().is_none_or(|recipe| {
            block.sizes.as_ref().is_none_or(|Axis(sizes)| sizes.contains(&recipe.n))
                && (!names_seeds || seeds.contains(&recipe.seed))
        });
        fits_recipe && block.max_n.is_none_or(|most| entry.n <= most)
    };
    let mut chosen = Vec::new();
    for set in sets {
        let all = LibraryInstance::all_of(set)?;
        if !all.iter().any(is_wanted) {
            return Err(format!("`sizes`, `max_n` and the seeds leave nothing of the set {set:?}, {}", range(&all)));
        }
        chosen.extend(all.into_iter().filter(is_wanted));
    }
    Ok(chosen)
}

fn range(set: &[LibraryInstance]) -> String {
    let recipes = || set.iter().filter_map(|entry| entry.recipe.as_ref());
    let Some(last_seed) = recipes().map(|recipe| recipe.seed).max() else {
        return format!("whose smallest instance has {} boxes", set.iter().map(|entry| entry.n).min().unwrap_or(0));
    };
    let sizes: BTreeSet<usize> = recipes().map(|recipe| recipe.n).collect();
    let sizes: Vec<String> = sizes.iter().map(usize::to_string).collect();
    format!("which has the sizes {} and seeds up to {last_seed}", sizes.join(", "))
}

/// What `--quick` keeps of each set: the two smallest real instances, or the first generated one of the two smallest sizes.
pub(super) fn shrink(entries: &mut Vec<LibraryInstance>) {
    let mut by_size: Vec<&LibraryInstance> = entries.iter().collect();
    by_size.sort_by_key(|entry| (&entry.set, entry.n));
    by_size.dedup_by(|later, first| later.recipe.is_some() && (&later.set, later.n) == (&first.set, first.n));
    let sets = by_size.chunk_by(|first, second| first.set == second.set);
    let kept: Vec<LibraryInstance> = sets.flat_map(|set| set.iter().take(2)).map(|&entry| entry.clone()).collect();
    entries.retain(|entry| kept.contains(entry));
}
