//! Sweeps that find overlaps among many rectangles.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use crate::{Length, Rect, Size};

/// Sweeps from left to right. Until an overlap turns up, the boxes under the sweep line are disjoint in y, so a new
/// box need only be compared with the last one that starts below its top.
pub(crate) fn find_overlap(rects: &[Rect]) -> Option<(usize, usize)> {
    let mut arrivals: Vec<(Length, usize)> = rects.iter().map(|rect| rect.left).zip(0..).collect();
    arrivals.sort_unstable();
    // Gathered in one pass, so that the sweep does not wait for memory at every box.
    let arrivals: Vec<(Rect, usize)> = arrivals.into_iter().map(|(_, index)| (rects[index], index)).collect();
    let mut open_by_bottom: BTreeMap<Length, (Length, usize)> = BTreeMap::new();
    let mut departures: BinaryHeap<Reverse<(Length, Length)>> = BinaryHeap::new();
    for (rect, index) in arrivals {
        while let Some(&Reverse((_, bottom))) = departures.peek().filter(|Reverse((right, _))| *right <= rect.left) {
            open_by_bottom.remove(&bottom);
            departures.pop();
        }
        if let Some((_, &(top, other))) = open_by_bottom.range(..rect.top).next_back()
            && top > rect.bottom
        {
            return Some((other.min(index), other.max(index)));
        }
        open_by_bottom.insert(rect.bottom, (rect.top, index));
        departures.push(Reverse((rect.right, rect.bottom)));
    }
    None
}

/// One of `rects` and one of `others` that overlap. Those of one list may overlap each other.
pub(crate) fn find_overlap_between(rects: &[Rect], others: &[Rect]) -> Option<(usize, usize)> {
    if others.is_empty() {
        return None;
    }
    let lists = [rects, others];
    let arrivals_of = |list: usize| lists[list].iter().zip(0..).map(move |(rect, index)| (rect.left, list, index));
    let mut arrivals: Vec<(Length, usize, usize)> = arrivals_of(0).chain(arrivals_of(1)).collect();
    arrivals.sort_unstable();
    let mut open = [Vec::<usize>::new(), Vec::new()];
    for (left, list, index) in arrivals {
        let rivals = lists[1 - list];
        open[1 - list].retain(|&rival| rivals[rival].right > left);
        if let Some(&rival) = open[1 - list].iter().find(|&&rival| rivals[rival].overlaps(lists[list][index])) {
            return Some(if list == 0 { (index, rival) } else { (rival, index) });
        }
        open[list].push(index);
    }
    None
}

/// The area that `rects` cover together, in square ticks.
pub(crate) fn covered_area(rects: &[Rect]) -> i128 {
    let mut by_bottom = rects.to_vec();
    by_bottom.sort_unstable_by_key(|rect| rect.bottom);
    let mut cuts: Vec<Length> = rects.iter().flat_map(|rect| [rect.left, rect.right]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let slab_area = |slab: &[Length]| {
        let (mut height, mut reached) = (Length::ZERO, -Length::MAX);
        for rect in by_bottom.iter().filter(|rect| rect.left <= slab[0] && slab[1] <= rect.right) {
            height += (rect.top - rect.bottom.max(reached)).max(Length::ZERO);
            reached = reached.max(rect.top);
        }
        Size::new(slab[1] - slab[0], height).square_ticks()
    };
    cuts.windows(2).map(slab_area).sum()
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::Point;

    #[test]
    fn sweeps_agree_with_comparing_all_pairs() {
        let mut rng = crate::basics::rng::seeded(7);
        let mut verdicts = [0; 2];
        for _ in 0..5000 {
            let rects: Vec<Rect> = (0..rng.random_range(2..8))
                .map(|_| {
                    let [x, y] = [(); 2].map(|()| Length::from_units(rng.random_range(0..10)));
                    Rect::at(Point::new(x, y), Size::from_units(rng.random_range(1..5), rng.random_range(1..5)))
                })
                .collect();
            let expected = (0..rects.len()).any(|i| (0..i).any(|j| rects[i].overlaps(rects[j])));
            let found = find_overlap(&rects);
            assert_eq!(found.is_some(), expected, "{rects:?}");
            assert!(found.is_none_or(|(i, j)| rects[i].overlaps(rects[j])));
            verdicts[usize::from(expected)] += 1;

            let (first, second) = rects.split_at(rects.len() / 2);
            let between = find_overlap_between(first, second);
            assert_eq!(between.is_some(), first.iter().any(|a| second.iter().any(|&b| a.overlaps(b))), "{rects:?}");
            assert!(between.is_none_or(|(i, j)| first[i].overlaps(second[j])));

            let unit = Size::from_units(1, 1);
            let cell = |at: i32| Rect::at(Point::new(Length::from_units(at % 14), Length::from_units(at / 14)), unit);
            let cells = (0..14 * 14).filter(|&at| rects.iter().any(|rect| rect.overlaps(cell(at)))).count();
            assert_eq!(covered_area(&rects), cells as i128 * unit.square_ticks(), "{rects:?}");
        }
        assert!(verdicts.iter().all(|&count| count > 1000), "{verdicts:?}");
    }
}
