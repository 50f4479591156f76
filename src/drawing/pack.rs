//! Packs separately drawn pieces into one compact rectangle.

use std::cmp::Reverse;

use crate::{Instance, Layout, Length, Point, Rect, Size};

/// Boxes, by index, at positions relative to each other.
pub(crate) type Piece = Vec<(usize, Point)>;

/// Shelf widths to try, as multiples of the side of a square with the pieces' area.
const WIDTH_FACTORS: [f64; 6] = [1.0, 1.1, 1.2, 1.35, 1.5, 1.8];

/// The space to leave between boxes that are not meant to touch, where a chance contact could be too short.
pub(crate) fn gap_for(min_contact: Length) -> Length {
    if min_contact > Length::ZERO { Length::SIZE_STEP } else { Length::ZERO }
}

/// Lays disjoint `pieces` on shelves, tallest first. A box that is in no piece is a piece of its own.
///
/// Pieces may touch, which can only add contacts.
pub(crate) fn pack(instance: &Instance, pieces: Vec<Piece>) -> Layout {
    pack_spaced(instance, pieces, Length::ZERO)
}

/// Like [`pack`], with `gap` between the pieces.
pub(crate) fn pack_spaced(instance: &Instance, pieces: Vec<Piece>, gap: Length) -> Layout {
    let mut in_piece = vec![false; instance.box_count()];
    for &(index, _) in pieces.iter().flatten() {
        in_piece[index] = true;
    }
    let loose = || (0..in_piece.len()).filter(|&index| !in_piece[index]);

    let frame =
        |piece: &Piece| piece.iter().map(|&(index, at)| Rect::at(at, instance.sizes()[index])).reduce(Rect::union);
    let framed: Vec<(Rect, &Piece)> = pieces.iter().filter_map(|piece| Some((frame(piece)?, piece))).collect();
    let sizes = framed.iter().map(|(frame, _)| frame.size()).chain(loose().map(|index| instance.sizes()[index]));
    let mut corners = Shelves::squarish(&sizes.collect::<Vec<Size>>(), gap).corners.into_iter();

    let mut positions = vec![Point::default(); instance.box_count()];
    for ((frame, piece), corner) in framed.into_iter().zip(&mut corners) {
        for &(index, at) in piece {
            positions[index] = Point::new(at.x - frame.left + corner.x, at.y - frame.bottom + corner.y);
        }
    }
    for (index, corner) in loose().zip(corners) {
        positions[index] = corner;
    }
    Layout::new(positions)
}

/// Rectangles in rows, tallest first.
pub(crate) struct Shelves {
    pub extent: Size,
    /// The corner of each rectangle, in the order given.
    pub corners: Vec<Point>,
}

impl Shelves {
    /// Fills shelves of the given width. A wider rectangle gets a shelf of its own.
    pub fn fill(sizes: &[Size], width: Length, gap: Length) -> Self {
        Self::fill_in_order(&tallest_first(sizes), width, gap)
    }

    /// The shelves with the shortest outline among a few widths.
    pub fn squarish(sizes: &[Size], gap: Length) -> Self {
        let order = tallest_first(sizes);
        let side = sizes.iter().map(|size| size.area()).sum::<f64>().sqrt();
        let widths = WIDTH_FACTORS.iter().map(|factor| Length::size_from_f64(side * factor).unwrap_or(Length::MAX));
        let half_perimeter = |&width: &Length| {
            let extent = shelve(&order, width, gap, |_, _| {});
            extent.width + extent.height
        };
        Self::fill_in_order(&order, widths.min_by_key(half_perimeter).expect("there is a width to try"), gap)
    }

    fn fill_in_order(order: &[(Size, usize)], width: Length, gap: Length) -> Self {
        let mut corners = vec![Point::default(); order.len()];
        let extent = shelve(order, width, gap, |index, corner| corners[index] = corner);
        Self { extent, corners }
    }
}

/// Tells `place` each rectangle's corner, and returns the extent of all.
fn shelve(order: &[(Size, usize)], width: Length, gap: Length, mut place: impl FnMut(usize, Point)) -> Size {
    let mut extent = Size::new(Length::ZERO, Length::ZERO);
    let mut next = Point::default();
    for &(size, index) in order {
        if next.x > Length::ZERO && next.x + size.width > width {
            next = Point::new(Length::ZERO, extent.height + gap);
        }
        place(index, next);
        extent = Size::new(extent.width.max(next.x + size.width), extent.height.max(next.y + size.height));
        next.x += size.width + gap;
    }
    extent
}

fn tallest_first(sizes: &[Size]) -> Vec<(Size, usize)> {
    let mut order: Vec<(Size, usize)> = sizes.iter().copied().zip(0..).collect();
    order.sort_by_key(|(size, _)| Reverse(size.height));
    order
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::basics::rng;
    use crate::problem::testing::random_instance;
    use crate::{ContactModel, verify};

    #[test]
    fn keeps_pieces_rigid_and_fills_a_squarish_frame() {
        let instance = random_instance(&mut rng::seeded(3), 400, 20, 0.0);
        let start = Point::new(Length::from_units(-70), Length::from_units(9));
        let beside = |index: usize| Point::new(start.x + instance.sizes()[index].width, start.y);
        let layout = pack(&instance, (0..50).map(|i| vec![(i, start), (i + 50, beside(i))]).collect());

        verify(&instance, &layout, ContactModel::Proper).unwrap();
        let rects: Vec<Rect> = layout.rects(&instance).collect();
        assert!((0..50).all(|i| rects[i].right == rects[i + 50].left && rects[i].bottom == rects[i + 50].bottom));
        let frame = layout.bounding_box(&instance).unwrap().size();
        assert!(layout.compactness(&instance) > 0.75);
        assert!(frame.width < frame.height * 2 && frame.height < frame.width * 2);
    }
}
