//! Shapes that people draw, which a solver tuned on random graphs is apt to miss.

use max_crown::{Edge, KnownOptimum, Size};
use rand::RngExt;

use super::planted::packing::{Tile, contacts};
use crate::draft::{Draft, rect};
use crate::family::Recipe::{Sized, Solved};
use crate::{Family, Parameters, Rng};

/// These have all pairs as edges.
const MOST_BOXES: usize = 2_000;

pub(super) const TIMELINE: Family =
    Family::new("timeline", "a long bar with a chain of labels on each side", Solved(timeline)).at_least(2);
pub(super) const WHEEL: Family =
    Family::new("wheel", "a cycle of boxes around a hub that seats about two thirds of them", Sized(wheel)).at_least(4);
pub(super) const TABLE: Family =
    Family::new("noisy-table", "the cells of a table, with all other pairs at a hundredth of the profit", Sized(table))
        .at_most(MOST_BOXES);
pub(super) const ZIPF: Family =
    Family::new("zipf", "all pairs of words, with sizes and profits that fall with their rank", Sized(zipf))
        .at_most(MOST_BOXES);

fn timeline(parameters: &Parameters, rng: &mut Rng) -> Draft {
    const BAR: i32 = 30;
    let (mut tiles, mut ends) = (Vec::new(), [0; 2]);
    for label in 1..parameters.n {
        let (width, height) = parameters.sizes.sample(rng);
        let side = label % 2;
        tiles.push(Tile { corner: [ends[side], [BAR, -height][side]], size: [width, height] });
        ends[side] += width;
    }
    tiles.push(Tile { corner: [0, 0], size: [ends[0].max(ends[1]), BAR] });
    let rects: Vec<_> = tiles.iter().map(|tile| rect(tile.corner, tile.size)).collect();
    Draft::from_packing(&rects, contacts(&tiles), parameters, rng)
}

/// Box 0 is the hub. Each of its sides is a sixth as long as the rim.
fn wheel(parameters: &Parameters, rng: &mut Rng) -> Draft {
    let n = parameters.n;
    let rim: Vec<(i32, i32)> = (1..n).map(|_| parameters.sizes.sample(rng)).collect();
    let (widths, heights) = rim.iter().fold((0, 0), |sum, &(width, height)| (sum.0 + width, sum.1 + height));
    let sizes = std::iter::once((widths / 6 + 1, heights / 6 + 1)).chain(rim);
    let pairs = (1..n).flat_map(|index| [(0, index), (index, index % (n - 1) + 1)]).collect();
    Draft::from_sized_graph(
        sizes.map(|(width, height)| Size::from_units(width, height)).collect(),
        pairs,
        parameters,
        rng,
    )
}

/// Cells side by side earn 100, and any other two 1.
fn table(parameters: &Parameters, rng: &mut Rng) -> Draft {
    let (n, columns) = (parameters.n, parameters.n.isqrt());
    let lines: Vec<(i32, i32)> = (0..n.div_ceil(columns)).map(|_| parameters.sizes.sample(rng)).collect();
    let sizes = (0..n).map(|cell| Size::from_units(lines[cell % columns].0, lines[cell / columns].1)).collect();
    let is_beside = |a: usize, b: usize| b == a + columns || (b == a + 1 && !b.is_multiple_of(columns));
    all_pairs(sizes, |a, b| if is_beside(a, b) { 100.0 } else { 1.0 })
}

/// The word of rank r occurs in proportion to 1/r, and two words meet about as often as by chance.
fn zipf(parameters: &Parameters, rng: &mut Rng) -> Draft {
    let word = |rank: usize| {
        let height = 10 + (120.0 / (rank as f64).sqrt()) as i32;
        Size::from_units(height * rng.random_range(4..=12) / 2, height)
    };
    let sizes = (1..=parameters.n).map(word).collect();
    all_pairs(sizes, |a, b| (rng.random_range(5e6..15e6) / ((a + 1) * (b + 1)) as f64).ceil())
}

fn all_pairs(sizes: Vec<Size>, mut profit: impl FnMut(usize, usize) -> f64) -> Draft {
    let pairs = (0..sizes.len()).flat_map(|target| (0..target).map(move |source| (source, target)));
    let edges = pairs.map(|(source, target)| Edge { source, target, profit: profit(source, target) }).collect();
    Draft { sizes, edges, optimum: KnownOptimum::default(), planted: None }
}
