//! Seeded instance families for MAX-CROWN, and the benchmark [`library`]. The same parameters give the same instance on
//! every platform.
//!
//! ```
//! use crown_generators::{Parameters, Sizes};
//!
//! let mut parameters = Parameters::new(50, 7);
//! parameters.sizes = Sizes::Words;
//! let instance = crown_generators::find("planted")?.generate(&parameters)?;
//! assert_eq!(instance.box_count(), 50);
//! assert_eq!(instance.known_optimum().proper, Some(instance.total_profit()));
//! # Ok::<(), crown_generators::GenerateError>(())
//! ```

mod draft;
mod families;
mod family;
mod gap;
pub mod library;
mod parameters;
mod profits;
mod redraw;

pub use families::{families, find, hardness_gadget};
pub use family::{Family, GenerateError};
pub use gap::{GapFamily, GapInstance, find_gap, gap_families};
pub use parameters::{Parameters, Sizes};
pub use profits::Profits;
pub use redraw::redraw;

/// Named rather than `StdRng`, whose algorithm may change with any release of rand.
type Rng = rand_pcg::Pcg64Mcg;

/// Mixing in n keeps the instances of one seed independent across sizes.
fn seeded(seed: u64, n: usize) -> Rng {
    rand::SeedableRng::seed_from_u64(seed ^ ((n as u64) << 40))
}
