//! The verifier: the only judge of whether a layout is valid and what it earns.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use crate::{ContactModel, Instance, Layout, Length, Rect};

/// What is wrong with a layout.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum Fault {
    #[error("the layout places {placed} boxes, but the instance has {expected}")]
    WrongCount { placed: usize, expected: usize },
    #[error("box {id:?} lies further than {} from the origin", Length::MAX)]
    OutOfRange { id: String },
    #[error("box {first:?} overlaps box {second:?}")]
    Overlap { first: String, second: String },
    #[error("the contact of {first:?} and {second:?} is {length} long, less than the required {required}")]
    ShortContact { first: String, second: String, length: Length, required: Length },
    #[error("the layout claims a profit of {claimed}, but realizes {realized}")]
    WrongProfit { claimed: f64, realized: f64 },
    #[error("the upper bound {bound} is below the profit {realized}")]
    BoundBelowProfit { bound: f64, realized: f64 },
}

/// What a valid layout achieves.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Realized {
    /// The total profit of the realized edges: the exact sum, rounded to the nearest float.
    pub profit: f64,
    /// The realized edges, as ascending indices into [`Instance::edges`].
    pub edges: Vec<usize>,
}

impl Realized {
    /// Checks a claimed profit and upper bound, allowing one part in a million for rounding.
    ///
    /// # Errors
    ///
    /// If the profit differs from the realized one, or the bound is below it.
    pub fn check_claims(&self, profit: Option<f64>, upper_bound: Option<f64>) -> Result<(), Fault> {
        let (realized, slack) = (self.profit, 1e-6 * self.profit);
        if let Some(claimed) = profit.filter(|claimed| claimed.is_nan() || (claimed - realized).abs() > slack) {
            return Err(Fault::WrongProfit { claimed, realized });
        }
        match upper_bound.filter(|&bound| bound.is_nan() || bound < realized - slack) {
            Some(bound) => Err(Fault::BoundBelowProfit { bound, realized }),
            None => Ok(()),
        }
    }

    /// Whether no layout can earn more, given an upper bound that holds in the real numbers.
    pub(crate) fn is_optimal(&self, instance: &Instance, upper_bound: Option<f64>) -> bool {
        let profit = instance.exact_profit(self.edges.iter().copied());
        upper_bound.is_some_and(|bound| profit >= bound) || profit == instance.exact_profit(0..instance.edges().len())
    }

    /// Checks that every realized contact is at least `required` long, given what was verified.
    ///
    /// # Errors
    ///
    /// Names the first contact that is shorter.
    pub fn check_min_contact(&self, instance: &Instance, layout: &Layout, required: Length) -> Result<(), Fault> {
        if required <= Length::ZERO {
            return Ok(());
        }
        let rect = |index: usize| Rect::at(layout.positions()[index], instance.sizes()[index]);
        for edge in self.edges.iter().map(|&index| instance.edges()[index]) {
            let length = rect(edge.source).contact_length(rect(edge.target)).unwrap_or_default();
            if length < required {
                let [first, second] = [edge.source, edge.target].map(|index| instance.ids()[index].clone());
                return Err(Fault::ShortContact { first, second, length, required });
            }
        }
        Ok(())
    }
}

/// Checks that `layout` places every box without overlap, and counts its contacts, in O(n log n + m) time.
///
/// # Errors
///
/// If a box is missing, out of range, or overlaps another.
///
/// ```
/// use max_crown::{ContactModel, Edge, Instance, Layout, Length, Point, Size, verify};
///
/// let instance = Instance::from_parts("pair", [Size::from_units(1, 1); 2], [Edge { source: 0, target: 1, profit: 5.0 }])?;
/// let one = Length::from_units(1);
/// let corner_to_corner = Layout::new(vec![Point::default(), Point::new(one, one)]);
/// assert_eq!(verify(&instance, &corner_to_corner, ContactModel::Point)?.profit, 5.0);
/// assert_eq!(verify(&instance, &corner_to_corner, ContactModel::Proper)?.profit, 0.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify(instance: &Instance, layout: &Layout, model: ContactModel) -> Result<Realized, Fault> {
    let id = |index: usize| instance.ids()[index].clone();
    let positions = layout.positions();
    if positions.len() != instance.box_count() {
        return Err(Fault::WrongCount { placed: positions.len(), expected: instance.box_count() });
    }
    let range = -Length::MAX..=Length::MAX;
    if let Some(index) = positions.iter().position(|point| !range.contains(&point.x) || !range.contains(&point.y)) {
        return Err(Fault::OutOfRange { id: id(index) });
    }
    let rects: Vec<Rect> = layout.rects(instance).collect();
    if let Some((first, second)) = find_overlap(&rects) {
        return Err(Fault::Overlap { first: id(first), second: id(second) });
    }
    let touching =
        instance.edges().iter().enumerate().filter(|(_, edge)| model.touches(rects[edge.source], rects[edge.target]));
    let edges: Vec<usize> = touching.map(|(index, _)| index).collect();
    Ok(Realized { profit: instance.exact_profit(edges.iter().copied()).nearest(), edges })
}

/// Sweeps from left to right. Until an overlap turns up, the boxes under the sweep line are disjoint in y, so a new
/// box need only be compared with the last one that starts below its top.
fn find_overlap(rects: &[Rect]) -> Option<(usize, usize)> {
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

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::Point;
    use crate::problem::testing::instance;

    fn layout(corners: &[(&str, &str)]) -> Layout {
        Layout::new(corners.iter().map(|(x, y)| Point::new(x.parse().unwrap(), y.parse().unwrap())).collect())
    }

    #[test]
    fn one_tick_separates_overlap_contact_and_gap() {
        let pair = instance(&[(2, 1), (1, 1)], &[(0, 1, 3.0)]);
        let profit = |x, y, model| verify(&pair, &layout(&[("0", "0"), (x, y)]), model).map(|found| found.profit);
        assert_eq!(profit("2", "0.999999999", ContactModel::Proper), Ok(3.0));
        assert_eq!(profit("2", "1", ContactModel::Proper), Ok(0.0));
        assert_eq!(profit("2", "1", ContactModel::Point), Ok(3.0));
        assert_eq!(profit("2.000000001", "0", ContactModel::Point), Ok(0.0));
        let overlap = Fault::Overlap { first: "b0".into(), second: "b1".into() };
        assert_eq!(profit("1.999999999", "0.999999999", ContactModel::Proper), Err(overlap));
    }

    #[test]
    fn refuses_missing_and_far_boxes() {
        let pair = instance(&[(1, 1), (1, 1)], &[]);
        let fault = |layout: Layout| verify(&pair, &layout, ContactModel::Proper).unwrap_err();
        assert_eq!(fault(layout(&[("0", "0")])), Fault::WrongCount { placed: 1, expected: 2 });
        let far = Point::new(Length::ZERO, Length::from_ticks(i64::MAX));
        assert_eq!(fault(Layout::new(vec![Point::default(), far])), Fault::OutOfRange { id: "b1".into() });
    }

    #[test]
    fn refuses_false_claims_and_short_contacts() {
        let pair = instance(&[(2, 1), (1, 1)], &[(0, 1, 3.0)]);
        let placed = layout(&[("0", "0"), ("2", "0.5")]);
        let realized = verify(&pair, &placed, ContactModel::Proper).unwrap();
        assert_eq!(realized.check_claims(Some(3.0), Some(3.0)), Ok(()));
        assert!(matches!(realized.check_claims(Some(3.1), None), Err(Fault::WrongProfit { .. })));
        assert!(matches!(realized.check_claims(None, Some(2.9)), Err(Fault::BoundBelowProfit { .. })));
        assert_eq!(realized.check_min_contact(&pair, &placed, "0.5".parse().unwrap()), Ok(()));
        let short = realized.check_min_contact(&pair, &placed, "0.501".parse().unwrap());
        assert!(matches!(short, Err(Fault::ShortContact { .. })));
    }

    #[test]
    fn sweep_agrees_with_comparing_all_pairs() {
        let mut rng = crate::basics::rng::seeded(7);
        let mut verdicts = [0; 2];
        for _ in 0..5000 {
            let rects: Vec<Rect> = (0..rng.random_range(2..8))
                .map(|_| {
                    let [x, y] = [(); 2].map(|()| Length::from_units(rng.random_range(0..10)));
                    Rect::at(Point::new(x, y), crate::Size::from_units(rng.random_range(1..5), rng.random_range(1..5)))
                })
                .collect();
            let expected = (0..rects.len()).any(|i| (0..i).any(|j| rects[i].overlaps(rects[j])));
            let found = find_overlap(&rects);
            assert_eq!(found.is_some(), expected, "{rects:?}");
            assert!(found.is_none_or(|(i, j)| rects[i].overlaps(rects[j])));
            verdicts[usize::from(expected)] += 1;
        }
        assert!(verdicts.iter().all(|&count| count > 1000), "{verdicts:?}");
    }
}
