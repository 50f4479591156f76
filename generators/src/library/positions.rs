//! A layout as a short line of text: `x y x y ...`, in the order of the boxes.

use max_crown::{Layout, Length, Point};

/// Every size in the library is a multiple of this many ticks: half a unit.
const GRID: i64 = Length::from_units(1).ticks() / 2;

pub(super) fn parse(text: &str) -> Result<Layout, String> {
    let coordinate = |word: &str| word.parse::<Length>().map_err(|cause| format!("the coordinate {word:?} {cause}"));
    let coordinates = text.split_whitespace().map(coordinate).collect::<Result<Vec<_>, _>>()?;
    match coordinates.as_chunks() {
        (pairs, []) => Ok(Layout::new(pairs.iter().map(|&[x, y]| Point::new(x, y)).collect())),
        _ => Err("its last position has no y".to_owned()),
    }
}

/// Writes a layout that has the same contacts as the valid `layout`, and short coordinates.
pub(super) fn write(layout: &Layout) -> String {
    let axis = |coordinate: fn(&Point) -> Length| shorten(layout.positions().iter().map(coordinate).collect());
    let (xs, ys) = (axis(|point| point.x), axis(|point| point.y));
    xs.iter().zip(&ys).map(|(x, y)| format!("{x} {y}")).collect::<Vec<_>>().join(" ")
}

/// Moves the least coordinate to 0, and spaces the remainders modulo [`GRID`] evenly, with as few decimals as tell
/// them apart. Both ends of a box have the same remainder, so the order of all ends stays, and with it every contact.
fn shorten(coordinates: Vec<Length>) -> Vec<Length> {
    let least = coordinates.iter().min().map_or(0, |least| least.ticks());
    let ticks = || coordinates.iter().map(|coordinate| coordinate.ticks() - least);
    let mut remainders: Vec<i64> = ticks().map(|ticks| ticks % GRID).collect();
    remainders.sort_unstable();
    remainders.dedup();
    let count = remainders.len() as i64;
    let mut slots = 5;
    while slots < count {
        slots *= 10;
    }
    let shortened = |ticks: i64| {
        let rank = remainders.partition_point(|&remainder| remainder < ticks % GRID) as i64;
        Length::from_ticks(ticks - ticks % GRID + (rank * slots / count) * (GRID / slots))
    };
    ticks().map(shortened).collect()
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn shortening_keeps_the_order_of_all_ends_and_needs_three_decimals() {
        let mut rng = crate::Rng::seed_from_u64(1);
        for count in [1, 5, 6, 50, 51, 300] {
            let remainders: Vec<i64> = (0..count).map(|_| rng.random_range(0..GRID)).collect();
            let mut coordinate = || rng.random_range(-4..4) * GRID + remainders[rng.random_range(0..count)];
            let before: Vec<Length> = (0..300).map(|_| Length::from_ticks(coordinate())).collect();
            let after = shorten(before.clone());
            assert!(after.iter().all(|length| length.ticks() % Length::SIZE_STEP.ticks() == 0));
            for (a, b, steps) in (0..300).flat_map(|a| (0..300).map(move |b| (a, b, (a + b) as i64 % 4))) {
                let order = |ends: &[Length]| (ends[a].ticks() + steps * GRID).cmp(&ends[b].ticks());
                assert_eq!(order(&before), order(&after));
            }
        }
    }
}
