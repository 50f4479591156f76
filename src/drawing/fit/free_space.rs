//! Free space as its maximal empty rectangles. A box fits somewhere if and only if it fits one of them.
//!
//! This is MaxRects, from Jylänki, "A thousand ways to pack the bin" (2010).

use crate::{Rect, Size};

#[derive(Clone)]
pub(super) struct FreeSpace {
    rects: Vec<Rect>,
    /// No box is narrower or lower, so smaller rectangles are forgotten.
    least: Size,
}

impl FreeSpace {
    /// What `taken` leaves of `bounds` for boxes of these sizes.
    pub fn new(bounds: Rect, taken: impl Iterator<Item = Rect>, sizes: &[Size]) -> Self {
        let smaller = |a: Size, b: Size| Size::new(a.width.min(b.width), a.height.min(b.height));
        let least = sizes.iter().copied().fold(bounds.size(), smaller);
        let (mut open, mut passed) = (Self { rects: vec![bounds], least }, Vec::new());
        // From left to right, so that only the rectangles on the sweep line are looked at.
        let mut taken: Vec<Rect> = taken.collect();
        taken.sort_by_key(|rect| rect.left);
        for rect in taken {
            passed.extend(open.rects.extract_if(.., |free| free.right < rect.left));
            open.take(rect);
        }
        open.rects.append(&mut passed);
        open
    }

    pub fn rects(&self) -> &[Rect] {
        &self.rects
    }

    pub fn take(&mut self, taken: Rect) {
        let (mut pieces, mut touching) = (Vec::new(), Vec::new());
        self.rects.retain(|&free| {
            if !free.overlaps(taken) {
                touching.extend(free.intersection(taken).map(|_| free));
                return true;
            }
            pieces.extend([
                Rect { right: taken.left, ..free },
                Rect { left: taken.right, ..free },
                Rect { top: taken.bottom, ..free },
                Rect { bottom: taken.top, ..free },
            ]);
            false
        });
        pieces.retain(|piece| self.least.fits_in(piece.size()));
        // A piece abuts what was taken, so only a rectangle that does too can hold it, and a larger one comes first.
        pieces.sort_by_key(|piece| std::cmp::Reverse(piece.size().square_ticks()));
        for piece in pieces {
            if !touching.iter().any(|other| other.contains(piece)) {
                touching.push(piece);
                self.rects.push(piece);
            }
        }
    }
}
