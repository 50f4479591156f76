//! Removes overlaps by pushing boxes apart, first sideways and then up and down, in O(n²) time.
//!
//! Along one axis, each pair that must be parted there keeps the order of its centres. The least push forwards that
//! parts them all is a longest path, and so is the least push backwards. The constraints are linear, so the mean of the
//! two meets them as well, and it has no drift.

use crate::{Length, Point, Rect};

/// The low and the high end along an axis.
type Span = [i64; 2];

/// The corners of `rects` once no two overlap.
pub(super) fn pushed_apart(rects: &[Rect]) -> Vec<Point> {
    let xs: Vec<Span> = rects.iter().map(|rect| [rect.left, rect.right].map(Length::ticks)).collect();
    let ys: Vec<Span> = rects.iter().map(|rect| [rect.bottom, rect.top].map(Length::ticks)).collect();
    let depth = |a: Span, b: Span| (a[1] - b[0]).min(b[1] - a[0]);
    let xs = parted(&xs, |u, v| depth(ys[u], ys[v]) > 0 && depth(xs[u], xs[v]) <= depth(ys[u], ys[v]));
    let ys = parted(&ys, |u, v| depth(xs[u], xs[v]) > 0);
    xs.into_iter().zip(ys).map(|(x, y)| Point::new(Length::from_ticks(x[0]), Length::from_ticks(y[0]))).collect()
}

fn parted(spans: &[Span], must_part: impl Fn(usize, usize) -> bool) -> Vec<Span> {
    let mut order: Vec<usize> = (0..spans.len()).collect();
    order.sort_by_key(|&index| spans[index][0].midpoint(spans[index][1]));
    let length = |index: usize| spans[index][1] - spans[index][0];
    let mut forwards: Vec<i64> = spans.iter().map(|span| span[0]).collect();
    let mut backwards = forwards.clone();
    for (place, &index) in order.iter().enumerate() {
        let before = order[..place].iter().filter(|&&other| must_part(other, index));
        forwards[index] = before.map(|&other| forwards[other] + length(other)).fold(forwards[index], i64::max);
    }
    for (place, &index) in order.iter().enumerate().rev() {
        let after = order[place + 1..].iter().filter(|&&other| must_part(index, other));
        backwards[index] = after.map(|&other| backwards[other] - length(index)).fold(backwards[index], i64::min);
    }
    let low = |index: usize| backwards[index] + (forwards[index] - backwards[index]) / 2;
    (0..spans.len()).map(|index| [low(index), low(index) + length(index)]).collect()
}
