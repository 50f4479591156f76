//! From the entries of a square matrix to edges.

use super::FormatError;
use super::assemble::Assembler;
use crate::{Instance, InstanceError};

/// A symmetric matrix that was computed in single precision differs from its mirror image by up to this share.
const FLOAT_NOISE: f64 = 1e-6;

struct Entry {
    ends: [u32; 2],
    value: f64,
    offset: usize,
}

impl Entry {
    fn pair(&self) -> (u32, u32) {
        (self.ends[0].min(self.ends[1]), self.ends[0].max(self.ends[1]))
    }

    fn mirrors(&self, other: &Self) -> bool {
        self.ends == [other.ends[1], other.ends[0]] && nearly_equal(self.value, other.value)
    }
}

pub(super) fn nearly_equal(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() <= FLOAT_NOISE * a.abs().min(b.abs())
}

/// The entries that stand for edges: those off the diagonal that are not zero.
#[derive(Default)]
pub(super) struct Entries(Vec<Entry>);

impl Entries {
    /// Adds the entry for two boxes, found at a byte of the file.
    pub fn add(&mut self, ends: [usize; 2], value: f64, offset: usize) -> Result<(), FormatError> {
        if self.0.len() == 2 * Instance::MAX_EDGES {
            return Err(InstanceError::TooManyEdges.into());
        }
        if value != 0.0 && ends[0] != ends[1] {
            self.0.push(Entry { ends: ends.map(|end| end as u32), value, offset });
        }
        Ok(())
    }

    /// A symmetric matrix gives each edge once. In any other, two entries for a pair are a repeated edge.
    pub fn finish(mut self, text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
        self.0.sort_by_key(Entry::pair);
        let pairs = || self.0.chunk_by(|a, b| a.pair() == b.pair());
        let is_mirrored = |entries: &[Entry]| matches!(entries, [first, second] if first.mirrors(second));
        let once = pairs().all(is_mirrored) || assembler.options.duplicates.is_none();
        // An adjacency matrix of zeros and ones states no profits.
        let weighted = self.0.iter().any(|entry| entry.value != 1.0);
        for entries in pairs() {
            for entry in if once && is_mirrored(entries) { &entries[..1] } else { entries } {
                let added = assembler.join(entry.ends.map(|end| end as usize), weighted.then_some(entry.value));
                added.map_err(|error| error.at(text, entry.offset))?;
            }
        }
        Ok(())
    }
}
