//! The frame that `--aspect` asks for.

use crate::drawing::pack::Shelves;
use crate::{Aspect, Length, Size, Space};

/// A frame that the boxes do not fit grows by this factor until they do.
const GROWTH: f64 = 1.02;

/// The size of a frame of this shape, of which the boxes cover the part `fill` at most.
///
/// It holds them on shelves, so the search always has a valid start.
pub(super) fn frame(sizes: &[Size], aspect: Aspect, fill: f64, gap: Length) -> Size {
    let area = sizes.iter().map(|size| size.area()).sum::<f64>() / fill;
    let mut wanted = [(area * aspect.ratio()).sqrt(), (area / aspect.ratio()).sqrt()];
    loop {
        let [width, height] = wanted.map(|side| Length::size_from_f64(side).unwrap_or(Length::MAX).min(Space::REACH));
        let needed = Shelves::fill(sizes, width, gap).extent;
        if needed.width <= width && needed.height <= height {
            return Size::new(width, height);
        }
        wanted = wanted.map(|side| side * GROWTH);
    }
}
