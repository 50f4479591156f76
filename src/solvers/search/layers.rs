//! Effort follows profit: which boxes are laid out first, and how often each is the subject of a step.

/// The core holds this part of all stakes.
const CORE_STAKES: f64 = 0.9;
/// A box of average stake is listed this often among the subjects.
const LISTINGS: f64 = 8.0;

/// The boxes from the highest stake down, and how many of them are the *core*.
///
/// Light boxes around the heavy ones hinder their every move. So where a minority holds most of the profit, it is
/// laid out alone first. Otherwise the core is empty.
pub(super) fn by_stake(stakes: &[f64]) -> (Vec<usize>, usize) {
    let mut order: Vec<usize> = (0..stakes.len()).collect();
    order.sort_by(|&a, &b| stakes[b].total_cmp(&stakes[a]));
    let mut left = CORE_STAKES * stakes.iter().sum::<f64>();
    let is_needed = |index: &&usize| {
        let is_needed = left > 0.0;
        left -= stakes[**index];
        is_needed
    };
    let core = order.iter().take_while(is_needed).count();
    (order, if 2 * core <= stakes.len() { core } else { 0 })
}

/// A list to draw subjects from, with each of `boxes` at least once.
///
/// Steps follow the square root of a box's stake, since a light box also moves to make room for heavy ones.
pub(super) fn subjects(stakes: &[f64], boxes: &[usize]) -> Vec<u32> {
    let weight = |index: usize| stakes[index].sqrt();
    let mean = boxes.iter().copied().map(weight).sum::<f64>() / boxes.len() as f64;
    let listings = |index: usize| ((LISTINGS * weight(index) / mean).round() as usize).max(1);
    boxes.iter().flat_map(|&index| std::iter::repeat_n(index as u32, listings(index))).collect()
}
