//! Instances for the unit tests.

use rand::RngExt;

use crate::basics::rng::Rng;
use crate::{Edge, Instance, Size};

pub(crate) fn instance(sizes: &[(i32, i32)], edges: &[(usize, usize, f64)]) -> Instance {
    let sizes = sizes.iter().map(|&(width, height)| Size::from_units(width, height));
    let edges = edges.iter().map(|&(source, target, profit)| Edge { source, target, profit });
    Instance::from_parts("test", sizes, edges).unwrap()
}

/// Whole sides up to `max_side` and whole profits up to 20; each pair is an edge with probability `density`.
pub(crate) fn random_instance(rng: &mut Rng, n: usize, max_side: i32, density: f64) -> Instance {
    let sizes: Vec<_> = (0..n).map(|_| (rng.random_range(1..=max_side), rng.random_range(1..=max_side))).collect();
    let pairs = (0..n).flat_map(|v| (0..v).map(move |u| (u, v)));
    let edges: Vec<_> = pairs
        .filter_map(
            |(u, v)| if rng.random_bool(density) { Some((u, v, f64::from(rng.random_range(1..=20)))) } else { None },
        )
        .collect();
    instance(&sizes, &edges)
}
