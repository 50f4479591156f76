//! A dense, connected packing of given boxes, and its contacts.

use crate::draft::Pair;

/// How many waiting boxes compete for a gap. Choosing among them gives flush fits, and so many contacts.
const LOOKAHEAD: usize = 32;

pub(crate) struct Tile {
    pub corner: [i32; 2],
    pub size: [i32; 2],
}

/// A level stretch of the skyline.
#[derive(Clone, Copy)]
struct Ledge {
    left: i32,
    width: i32,
    height: i32,
    /// A box that reaches this height. It may be beside a gap that was given up and levelled.
    support: Option<usize>,
}

/// Fills the lowest ledge of a skyline again and again. Each box touches an earlier one, so the packing is connected.
pub(super) fn pack(mut waiting: Vec<(i32, i32)>) -> Vec<Tile> {
    let area: f64 = waiting.iter().map(|&(width, height)| f64::from(width * height)).sum();
    let widest = waiting.iter().map(|&(width, _)| width).max().unwrap_or(1);
    let mut skyline = vec![Ledge { left: 0, width: widest.max(area.sqrt().ceil() as i32), height: 0, support: None }];
    let mut tiles: Vec<Tile> = Vec::with_capacity(waiting.len());
    while !waiting.is_empty() {
        let lowest = (0..skyline.len()).min_by_key(|&index| skyline[index].height).expect("the skyline is never empty");
        let ledge = skyline[lowest];
        let walls = [lowest.wrapping_sub(1), lowest + 1].map(|index| skyline.get(index).copied());
        let fit = |&index: &usize| {
            let (width, height) = waiting[index];
            (width == ledge.width, walls[0].is_some_and(|wall| wall.height == ledge.height + height))
        };
        let candidates = waiting.len().saturating_sub(LOOKAHEAD)..waiting.len();
        if let Some(best) = candidates.filter(|&index| waiting[index].0 <= ledge.width).max_by_key(fit) {
            let (width, height) = waiting.swap_remove(best);
            let left = supported_left(ledge, width, &tiles);
            let covered = left + width - ledge.left;
            let top = Ledge { width: covered, height: ledge.height + height, support: Some(tiles.len()), ..ledge };
            let rest = Ledge { left: left + width, width: ledge.width - covered, ..ledge };
            skyline.splice(lowest..=lowest, [top, rest].into_iter().filter(|part| part.width > 0));
            tiles.push(Tile { corner: [left, ledge.height], size: [width, height] });
        } else {
            let wall = walls.into_iter().flatten().min_by_key(|wall| wall.height).expect("every box fits the strip");
            skyline[lowest] = Ledge { height: wall.height, support: None, ..ledge };
        }
        skyline.dedup_by(|next, previous| {
            let level = next.height == previous.height;
            if level {
                previous.width += next.width;
                previous.support = previous.support.or(next.support);
            }
            level
        });
    }
    tiles
}

/// The left end of the ledge, unless a box there would hang over a levelled gap without reaching the support.
fn supported_left(ledge: Ledge, width: i32, tiles: &[Tile]) -> i32 {
    ledge.support.map_or(ledge.left, |support| ledge.left.max(tiles[support].corner[0] + 1 - width))
}

/// The pairs of tiles that share a segment.
pub(crate) fn contacts(tiles: &[Tile]) -> Vec<Pair> {
    let mut pairs = Vec::new();
    for (axis, across) in [(0, 1), (1, 0)] {
        // Each side is (line, start, end, tile). Sides of one kind on one line are disjoint.
        let sides = |far: i32| {
            let side = |(index, Tile { corner, size }): (usize, &Tile)| {
                (corner[axis] + far * size[axis], corner[across], corner[across] + size[across], index)
            };
            let mut sides: Vec<_> = tiles.iter().enumerate().map(side).collect();
            sides.sort_unstable();
            sides
        };
        let (near, far) = (sides(0), sides(1));
        let (mut i, mut j) = (0, 0);
        while let (Some(a), Some(b)) = (near.get(i), far.get(j)) {
            if a.0 == b.0 && a.1.max(b.1) < a.2.min(b.2) {
                pairs.push((a.3, b.3));
            }
            if (a.0, a.2) < (b.0, b.2) { i += 1 } else { j += 1 }
        }
    }
    pairs
}
