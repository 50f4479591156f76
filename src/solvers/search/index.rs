//! A spatial index made of bit sets: a query is a few dozen word operations, wherever the boxes are.

use super::tile::{Axis, Tile, Vector};

/// Slab numbers wrap around at this count. Far boxes that share a slab are false hits, which callers filter anyway.
const SLABS: usize = 256;

/// A set of up to 64 × `WORDS` boxes.
#[derive(Clone, Copy, Debug)]
pub(super) struct BoxSet<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> BoxSet<WORDS> {
    pub const EMPTY: Self = Self([0; WORDS]);

    pub fn contains(&self, index: usize) -> bool {
        self.0[index / 64 % WORDS] >> (index % 64) & 1 == 1
    }

    pub fn toggle(&mut self, index: usize) {
        self.0[index / 64 % WORDS] ^= 1 << (index % 64);
    }

    pub fn insert(&mut self, index: usize) {
        self.0[index / 64 % WORDS] |= 1 << (index % 64);
    }

    pub fn or(self, other: &Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    pub fn and(self, other: &Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    pub fn without(self, other: &Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The member with `rank` smaller ones.
    pub fn nth(self, rank: usize) -> Option<usize> {
        let (mut seen, mut found) = (0, None);
        self.all(|index| {
            found = (seen == rank).then_some(index);
            seen += 1;
            found.is_none()
        });
        found
    }

    #[inline(always)]
    pub fn for_each(self, mut visit: impl FnMut(usize)) {
        self.all(|index| {
            visit(index);
            true
        });
    }

    /// Visits members in order until `test` fails for one.
    #[inline(always)]
    pub fn all(self, mut test: impl FnMut(usize) -> bool) -> bool {
        let mut visit = |word: usize| {
            let mut bits = self.0[word % WORDS];
            while bits != 0 {
                if !test(64 * word + bits.trailing_zeros() as usize) {
                    return false;
                }
                bits &= bits - 1;
            }
            true
        };
        // Most words of a long set are empty, and a branch for each would often be mispredicted.
        let mut words =
            (0..WORDS).fold(0_u32, |words, word| words | u32::from(WORDS <= 2 || self.0[word] != 0) << word);
        while words != 0 {
            if !visit(words.trailing_zeros() as usize) {
                return false;
            }
            words &= words - 1;
        }
        true
    }
}

impl<const WORDS: usize> FromIterator<usize> for BoxSet<WORDS> {
    fn from_iter<I: IntoIterator<Item = usize>>(members: I) -> Self {
        let mut set = Self::EMPTY;
        members.into_iter().for_each(|index| set.insert(index));
        set
    }
}

/// For each axis and each slab across it, the boxes that reach into the slab.
#[derive(Clone)]
pub(super) struct SlabIndex<const WORDS: usize> {
    slabs: Box<[[BoxSet<WORDS>; SLABS]; 2]>,
    log_width: [u32; 2],
}

impl<const WORDS: usize> SlabIndex<WORDS> {
    pub fn new(typical_size: Vector) -> Self {
        let log_width = typical_size.map(|side| (side * 3 / 4).max(1).ilog2());
        Self { slabs: Box::new([[BoxSet::EMPTY; SLABS]; 2]), log_width }
    }

    #[inline(always)]
    fn span(&self, tile: Tile, axis: Axis) -> impl Iterator<Item = usize> + use<WORDS> {
        let (first, last) = (tile.low[axis] >> self.log_width[axis], tile.high[axis] >> self.log_width[axis]);
        (first..(last + 1).min(first + SLABS as i64)).map(|slab| slab as usize % SLABS)
    }

    /// Adds the box, or removes it if it is there with this very tile.
    #[inline]
    pub fn toggle(&mut self, index: usize, tile: Tile) {
        for axis in Axis::BOTH {
            for slab in self.span(tile, axis) {
                self.slabs[axis][slab].toggle(index);
            }
        }
    }

    /// Every box that meets the closed `region`, and perhaps a few more.
    #[inline]
    pub fn near(&self, region: Tile) -> BoxSet<WORDS> {
        let along =
            |axis: Axis| self.span(region, axis).fold(BoxSet::EMPTY, |set, slab| set.or(&self.slabs[axis][slab]));
        along(Axis::X).and(&along(Axis::Y))
    }
}
