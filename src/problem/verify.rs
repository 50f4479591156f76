//! The verifier: the only judge of whether a layout is valid and what it earns.

use super::overlap::{find_overlap, find_overlap_between};
use crate::basics::rounding::ExactSum;
use crate::{ContactModel, Instance, Layout, Length, Point, Rect, Size};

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
    #[error("box {id:?}, {rect}, is not inside the frame of {frame}")]
    OutsideFrame { id: String, rect: Rect, frame: Size },
    #[error("box {id:?}, {rect}, overlaps the obstacle of {obstacle}")]
    OnObstacle { id: String, rect: Rect, obstacle: Rect },
    #[error("box {id:?} is at {corner}, but is pinned at {pin}")]
    OffPin { id: String, corner: Point, pin: Point },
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
/// If a box is missing, out of range, overlaps another, or does not respect the instance's [`Space`](crate::Space).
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
    let space = instance.space();
    if let Some((&index, &pin)) = space.pins.iter().find(|&(&index, &pin)| positions[index] != pin) {
        return Err(Fault::OffPin { id: id(index), corner: positions[index], pin });
    }
    if let Some(frame) = space.frame
        && let Some(index) = rects.iter().position(|&rect| !space.bounds().contains(rect))
    {
        return Err(Fault::OutsideFrame { id: id(index), rect: rects[index], frame });
    }
    if let Some((index, obstacle)) = find_overlap_between(&rects, &space.obstacles) {
        return Err(Fault::OnObstacle { id: id(index), rect: rects[index], obstacle: space.obstacles[obstacle] });
    }
    let touching =
        instance.edges().iter().enumerate().filter(|(_, edge)| model.touches(rects[edge.source], rects[edge.target]));
    let edges: Vec<usize> = touching.map(|(index, _)| index).collect();
    Ok(Realized { profit: instance.exact_profit(edges.iter().copied()).nearest(), edges })
}

/// What a layout earns, without rounding, or `None` if it is invalid.
pub(crate) fn verified_profit(instance: &Instance, model: ContactModel, layout: &Layout) -> Option<ExactSum> {
    verify(instance, layout, model).ok().map(|realized| instance.exact_profit(realized.edges))
}

/// The layout that earns more, and in a tie the first. An invalid one loses to any valid one.
pub(crate) fn more_profitable(instance: &Instance, model: ContactModel, first: Layout, second: Layout) -> Layout {
    let profit = |layout: &Layout| verified_profit(instance, model, layout);
    if profit(&second) > profit(&first) { second } else { first }
}

#[cfg(test)]
mod tests {
    use super::*;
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
    fn the_choice_between_layouts_sees_what_a_float_would_round_away() {
        let row = instance(&[(1, 1); 3], &[(0, 1, 1e15), (1, 2, 0.001)]);
        let last_at = |x: &str| layout(&[("0", "0"), ("1", "0"), (x, "0")]);
        let choice = |first, second| more_profitable(&row, ContactModel::Proper, last_at(first), last_at(second));
        assert_eq!(choice("3", "2"), last_at("2"));
        assert_eq!(choice("3", "4"), last_at("3"));
        assert_eq!(choice("1.5", "3"), last_at("3"));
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
}
