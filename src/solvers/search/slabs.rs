//! The spatial index of a small problem: a query is a few dozen word operations, wherever the boxes are.

use super::sets::{Bits, BoxSet, SpatialIndex};
use super::tile::{Axis, Tile, Vector};

/// Slab numbers wrap around at this count. Far boxes that share a slab are false hits, which callers filter anyway.
const SLABS: usize = 256;

/// For each axis and each slab across it, the boxes that reach into the slab.
#[derive(Clone)]
pub(super) struct Slabs<const WORDS: usize> {
    slabs: Box<[[Bits<WORDS>; SLABS]; 2]>,
    log_width: [u32; 2],
}

impl<const WORDS: usize> Slabs<WORDS> {
    #[inline(always)]
    fn span(&self, tile: Tile, axis: Axis) -> impl Iterator<Item = usize> + use<WORDS> {
        let (first, last) = (tile.low[axis] >> self.log_width[axis], tile.high[axis] >> self.log_width[axis]);
        (first..(last + 1).min(first + SLABS as i64)).map(|slab| slab as usize % SLABS)
    }

    #[inline]
    fn toggle(&mut self, index: usize, tile: Tile) {
        for axis in Axis::BOTH {
            for slab in self.span(tile, axis) {
                self.slabs[axis][slab].toggle(index);
            }
        }
    }
}

impl<const WORDS: usize> SpatialIndex<Bits<WORDS>> for Slabs<WORDS> {
    fn new(sizes: &[Vector]) -> Self {
        let mean = |axis: Axis| sizes.iter().map(|size| size[axis]).sum::<i64>() / sizes.len().max(1) as i64;
        let log_width = Axis::BOTH.map(|axis| (mean(axis) * 3 / 4).max(1).ilog2());
        Self { slabs: Box::new([[Bits::default(); SLABS]; 2]), log_width }
    }

    #[inline(always)]
    fn insert(&mut self, index: usize, tile: Tile) {
        self.toggle(index, tile);
    }

    #[inline(always)]
    fn remove(&mut self, index: usize, tile: Tile) {
        self.toggle(index, tile);
    }

    #[inline]
    fn near(&self, region: Tile) -> Bits<WORDS> {
        let along = |axis: Axis| {
            let mut set = Bits::default();
            self.span(region, axis).for_each(|slab| set.extend(&self.slabs[axis][slab]));
            set
        };
        along(Axis::X).intersection(&along(Axis::Y))
    }

    fn take_looks(&mut self) -> usize {
        0
    }
}
