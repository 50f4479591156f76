//! An earlier layout to go on from.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{Instance, Layout, Length, Point, Rect, Size, Space};

/// Where boxes were, by id. The instance may have changed since: it may lack some of them, and have others.
///
/// ```
/// use max_crown::{Edge, Instance, Options, Size, Start, solve};
///
/// let path = |n: usize| {
///     let edges = (1..n).map(|target| Edge { source: target - 1, target, profit: 1.0 });
///     Instance::from_parts("path", vec![Size::from_units(3, 1); n], edges)
/// };
/// let first = solve(&path(4)?, "auto", &Options::default())?;
/// let options = Options::default().with_start(Start::of_layout(&path(4)?, &first.layout), 1.0);
/// let second = solve(&path(5)?, "auto", &options)?;
/// assert_eq!(&second.layout.positions()[..4], first.layout.positions());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Start(Arc<[(String, Rect)]>);

impl Start {
    /// From the rectangle of each box. One without area only says where the box had its smallest coordinates.
    pub fn new(boxes: impl IntoIterator<Item = (impl Into<String>, Rect)>) -> Self {
        Self(boxes.into_iter().map(|(id, rect)| (id.into(), rect)).collect())
    }

    /// From a layout of `instance`.
    pub fn of_layout(instance: &Instance, layout: &Layout) -> Self {
        Self::new(instance.ids().iter().zip(layout.rects(instance)))
    }

    /// What [`Start::new`] was given.
    pub fn boxes(&self) -> &[(String, Rect)] {
        &self.0
    }

    /// The *home* of each box of `instance` that has one: the corner at which it has the centre that it had.
    pub(crate) fn homes(&self, instance: &Instance) -> Vec<Option<Point>> {
        let by_id: FxHashMap<&str, Rect> = self.0.iter().map(|(id, rect)| (id.as_str(), *rect)).collect();
        // Solvers keep to a range that is no wider than the largest coordinate. A start beyond it is shifted, or else squeezed.
        let (least, most) = (Space::REACH - Length::MAX, Space::REACH);
        let all = by_id.values().copied().reduce(Rect::union);
        let far = all.filter(|all| all.left.min(all.bottom) < least || all.right.max(all.top) > most);
        let origin = far.map(Rect::corner).unwrap_or_default();
        let near = |at: Length, origin: Length| {
            Length::from_ticks(at.ticks().saturating_sub(origin.ticks())).clamp(least, most)
        };
        let home = |(id, &size): (&String, &Size)| {
            let &Rect { left, bottom, right, top } = by_id.get(id.as_str())?;
            let was = Rect {
                left: near(left, origin.x),
                bottom: near(bottom, origin.y),
                right: near(right, origin.x),
                top: near(top, origin.y),
            };
            Some(if left < right && bottom < top { was.centring(size) } else { was.corner() })
        };
        instance.ids().iter().zip(instance.sizes()).map(home).collect()
    }
}
