//! Frames, obstacles, pins and starts, tested from outside.

mod files;
mod optima;
mod packing;
mod starts;

use max_crown::{Edge, Instance, Length, Options, Point, Rect, Size, Space};
use rand::{RngExt, SeedableRng};

type Rng = rand_pcg::Pcg64Mcg;

fn point(x: i32, y: i32) -> Point {
    Point::new(Length::from_units(x), Length::from_units(y))
}

fn rect(x: i32, y: i32, width: i32, height: i32) -> Rect {
    Rect::at(point(x, y), Size::from_units(width, height))
}

fn space(frame: Option<(i32, i32)>, obstacles: &[Rect], pins: &[(usize, Point)]) -> Space {
    let mut space = Space::default();
    space.frame = frame.map(|(width, height)| Size::from_units(width, height));
    (space.obstacles, space.pins) = (obstacles.to_vec(), pins.iter().copied().collect());
    space
}

fn instance(sizes: &[(i32, i32)], edges: &[(usize, usize, f64)]) -> Instance {
    let edges = edges.iter().map(|&(source, target, profit)| Edge { source, target, profit });
    Instance::from_parts("test", sizes.iter().map(|&(width, height)| Size::from_units(width, height)), edges).unwrap()
}

/// Boxes like words, a few of them large, each joined to some of the ten before it.
fn words(n: usize, seed: u64) -> Instance {
    let mut rng = Rng::seed_from_u64(seed);
    let size = |rank: usize| {
        let height = 10 + 40 / (1 + rank as i32).isqrt();
        (height * rng.random_range(15..50) / 10, height)
    };
    let sizes: Vec<_> = (0..n).map(size).collect();
    let pairs = (0..n).flat_map(|v| (v.saturating_sub(10)..v).map(move |u| (u, v)));
    let edges: Vec<_> = pairs
        .filter_map(|(u, v)| Some((u, v, f64::from(rng.random_range(1..20)))).filter(|_| rng.random_bool(0.4)))
        .collect();
    instance(&sizes, &edges)
}

/// The frame of 4:3 that the boxes cover to the part `fill`.
fn frame_for(instance: &Instance, fill: f64) -> Size {
    let area = instance.sizes().iter().map(|size| size.area()).sum::<f64>() / fill;
    Size::from_f64((area * 4.0 / 3.0).sqrt(), (area * 3.0 / 4.0).sqrt()).unwrap()
}

fn options(effort: f64) -> Options {
    let mut options = Options::default().with_effort(effort).with_threads(1);
    options.bound = false;
    options
}
