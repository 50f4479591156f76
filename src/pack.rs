//! Packs separately drawn pieces into one compact rectangle.

use std::cmp::Reverse;

use crate::{Instance, Layout, Length, Point, Rect, Size};

/// Boxes, by index, at positions relative to each other.
pub(crate) type Piece = Vec<(usize, Point)>;

/// Shelf widths to try, as multiples of the side of a square with the pieces' area.
const WIDTH_FACTORS: [f64; 6] = [1.0, 1.1, 1.2, 1.35, 1.5, 1.8];

/// Lays disjoint `pieces` on shelves, tallest first. A box that is in no piece is a piece of its own.
///
/// Pieces may touch, which can only add contacts.
pub(crate) fn pack(instance: &Instance, pieces: Vec<Piece>) -> Layout {
    pack_spaced(instance, pieces, Length::ZERO)
}

/// Like [`pack`], with `gap` between the pieces.
pub(crate) fn pack_spaced(instance: &Instance, mut pieces: Vec<Piece>, gap: Length) -> Layout {
    let mut in_piece = vec![false; instance.box_count()];
    for &(index, _) in pieces.iter().flatten() {
        in_piece[index] = true;
    }
    pieces.extend((0..in_piece.len()).filter(|&index| !in_piece[index]).map(|index| vec![(index, Point::default())]));

    let frame =
        |piece: &Piece| piece.iter().map(|&(index, at)| Rect::at(at, instance.sizes()[index])).reduce(Rect::union);
    let framed: Vec<(Rect, &Piece)> = pieces.iter().filter_map(|piece| Some((frame(piece)?, piece))).collect();
    let sizes: Vec<Size> = framed.iter().map(|(frame, _)| frame.size()).collect();
    let corners = Shelves::squarish(&sizes, gap).corners;

    let mut positions = vec![Point::default(); instance.box_count()];
    for ((frame, piece), corner) in framed.into_iter().zip(corners) {
        for &(index, at) in piece {
            positions[index] = Point::new(at.x - frame.left + corner.x, at.y - frame.bottom + corner.y);
        }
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
        Self::fill_in_order(sizes, &tallest_first(sizes), width, gap)
    }

    /// The shelves with the shortest outline among a few widths.
    pub fn squarish(sizes: &[Size], gap: Length) -> Self {
        let order = tallest_first(sizes);
        let side = sizes.iter().map(|size| size.area()).sum::<f64>().sqrt();
        let widths = WIDTH_FACTORS.iter().map(|factor| Length::size_from_f64(side * factor).unwrap_or(Length::MAX));
        widths
            .map(|width| Self::fill_in_order(sizes, &order, width, gap))
            .min_by_key(|shelves| shelves.extent.width + shelves.extent.height)
            .expect("there is a width to try")
    }

    fn fill_in_order(sizes: &[Size], order: &[usize], width: Length, gap: Length) -> Self {
        let mut extent = Size::new(Length::ZERO, Length::ZERO);
        let mut next = Point::default();
        let mut corners = vec![next; sizes.len()];
        for &index in order {
            let size = sizes[index];
            if next.x > Length::ZERO && next.x + size.width > width {
                next = Point::new(Length::ZERO, extent.height + gap);
            }
            corners[index] = next;
            extent = Size::new(extent.width.max(next.x + size.width), extent.height.max(next.y + size.height));
            next.x += size.width + gap;
        }
        Self { extent, corners }
    }
}

fn tallest_first(sizes: &[Size]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..sizes.len()).collect();
    order.sort_by_cached_key(|&index| Reverse(sizes[index].height));
    order
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_instance;
    use crate::{ContactModel, rng, verify};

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
