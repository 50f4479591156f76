//! The random generator, named so that seeded results do not depend on the platform or on `StdRng`.

use rand::SeedableRng;

pub(crate) type Rng = rand_pcg::Pcg64Mcg;

pub(crate) fn seeded(seed: u64) -> Rng {
    Rng::seed_from_u64(seed)
}
