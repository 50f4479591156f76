//! The registry of assignment problems that need no boxes. Their n is the number of items.

mod instance;
mod literature;
mod tight;

pub use instance::GapInstance;
use instance::Table;

use crate::{GenerateError, Rng, seeded};

static REGISTRY: &[GapFamily] = &[
    literature::TYPE_C,
    literature::TYPE_D,
    literature::TYPE_E,
    literature::MULTIPLE_KNAPSACK,
    tight::GREEDY,
    tight::LOCAL_RATIO,
    tight::LP_ROUNDING,
];

/// Every GAP family.
pub fn gap_families() -> &'static [GapFamily] {
    REGISTRY
}

/// The GAP family with this name.
///
/// # Errors
///
/// If there is none.
pub fn find_gap(name: &str) -> Result<&'static GapFamily, GenerateError> {
    REGISTRY.iter().find(|family| family.name == name).ok_or_else(|| GenerateError::UnknownFamily {
        name: name.to_owned(),
        known: REGISTRY.iter().map(GapFamily::name).collect::<Vec<_>>().join(", "),
    })
}

/// An entry of the registry of GAP families.
#[derive(Debug)]
pub struct GapFamily {
    name: &'static str,
    summary: &'static str,
    build: fn(usize, &mut Rng) -> Table,
}

impl GapFamily {
    /// The name on the command line and in specs.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What its problems are, in one line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// The numbers of items that it takes. An OR-Library file lists every pair of a bin and an item, hence the limit.
    pub fn size_range(&self) -> std::ops::RangeInclusive<usize> {
        4..=4000
    }

    /// The problem with `n` items. The `tight-` families come as near as their gadgets allow, from below.
    ///
    /// ```
    /// let instance = crown_generators::find_gap("gap-d")?.generate(100, 7)?;
    /// assert_eq!((instance.problem().item_count(), instance.problem().bin_count()), (100, 5));
    /// # Ok::<(), crown_generators::GenerateError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `n` is outside [`size_range`](Self::size_range).
    pub fn generate(&self, n: usize, seed: u64) -> Result<GapInstance, GenerateError> {
        let (min, max) = self.size_range().into_inner();
        if !(min..=max).contains(&n) {
            return Err(GenerateError::SizeOutOfRange { family: self.name, n, min, max });
        }
        let mut rng = seeded(seed, n);
        Ok(GapInstance::shuffled((self.build)(n, &mut rng), &mut rng))
    }
}
