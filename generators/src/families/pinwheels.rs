//! Families on a tiling in which four large boxes wind around each hole.
//!
//! ```text
//!   ┌───────┐
//!   │       ├───────┐      Each row is shifted to the right of the one below, and each column
//!   ├────┬──┤       │      lies lower than the one on its left. Every cut is jittered.
//!   │    ├──┴────┬──┘
//!   └────┤       │
//!        └───────┘
//! ```

use max_crown::{Edge, Length, Rect};
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::draft::{Draft, Pair, rect};
use crate::family::Recipe::Solved;
use crate::{Family, Parameters, Rng};

pub(super) const DECOYS: Family = Family::new(
    "planted-decoys",
    "a packing's contacts, and further edges that are not worth realizing",
    Solved(with_decoys),
)
.at_least(6);
pub(super) const SLICED: Family = Family::new(
    "sliced-pinwheels",
    "a tiling in which three quarters of the boxes are independent, built against Theorem 9",
    Solved(|parameters, rng| {
        let tiling = Tiling::new(parameters.n, 3, rng);
        Draft::from_packing(&tiling.rects, tiling.contacts, parameters, rng)
    }),
);

/// The sides of large boxes and of holes, before each cut moves by up to `JITTER`.
const LARGE: i32 = 24;
const HOLE: i32 = 9;
const JITTER: i32 = 3;
const DECOYS_PER_HOLE: usize = 4;

#[derive(Default)]
struct Tiling {
    rects: Vec<Rect>,
    contacts: Vec<Pair>,
    columns: usize,
    /// The large boxes, row by row.
    large: Vec<usize>,
    /// Each box in a hole, and the column and row of the large box to its upper right.
    small: Vec<(usize, [usize; 2])>,
}

impl Tiling {
    /// Adds large boxes row by row, and fills each hole with `slices` boxes side by side as soon as it is closed.
    fn new(n: usize, slices: usize, rng: &mut Rng) -> Self {
        let columns = ((n / (1 + slices)).isqrt() + 1).max(2);
        let mut jitter = || rng.random_range(-JITTER..=JITTER);
        let mut cuts = |row: i32| -> Vec<[i32; 2]> {
            let cut = |column: i32| [column * LARGE + row * HOLE + jitter(), row * LARGE - column * HOLE + jitter()];
            (0..=columns as i32).map(cut).collect()
        };
        let mut tiling = Self { columns, ..Self::default() };
        // The lower left corners of the large boxes.
        let mut corners = vec![cuts(0)];
        for (column, row) in (0..).map(|place| (place % columns, place / columns)) {
            if tiling.rects.len() == n {
                break;
            }
            if column == 0 {
                corners.push(cuts(row as i32 + 1));
            }
            let [left, bottom] = corners[row][column];
            let size = [corners[row][column + 1][0] - left, corners[row + 1][column][1] - bottom];
            let beside =
                [column.checked_sub(1).map(|column| [column, row]), row.checked_sub(1).map(|row| [column, row])];
            let added = tiling.add(rect([left, bottom], size), beside.into_iter().flatten());
            tiling.large.push(added);
            if column > 0 && row > 0 {
                let start = corners[row - 1][column][0];
                let hole = rect([start, bottom], [left - start, corners[row][column - 1][1] - bottom]);
                tiling.fill(hole, [column, row], slices, n);
            }
        }
        tiling
    }

    fn fill(&mut self, hole: Rect, [column, row]: [usize; 2], slices: usize, n: usize) {
        let units = hole.size().width.to_f64() as usize;
        let cut = |slice: usize| hole.left + Length::from_units((units * slice / slices) as i32);
        for slice in 0..slices.min(n - self.rects.len()) {
            let walls = [(slice == 0).then_some([column - 1, row - 1]), (slice + 1 == slices).then_some([column, row])];
            let around = walls.into_iter().flatten().chain([[column, row - 1], [column - 1, row]]);
            let added = self.add(Rect { left: cut(slice), right: cut(slice + 1), ..hole }, around);
            self.small.push((added, [column, row]));
        }
    }

    /// Adds a box and its contacts with the large boxes in these cells.
    fn add(&mut self, rect: Rect, cells: impl Iterator<Item = [usize; 2]>) -> usize {
        let added = self.rects.len();
        self.rects.push(rect);
        self.contacts.extend(cells.map(|[column, row]| (self.large[row * self.columns + column], added)));
        added
    }
}

/// Joins each small box to further large boxes nearby, for as much as the lightest of its four contacts earns.
///
/// A large box is wider and taller than a small one, so where they touch it covers the quadrant beyond one of the small
/// box's corners. At most four large boxes therefore touch a small one, and the planted four are the heaviest.
fn with_decoys(parameters: &Parameters, rng: &mut Rng) -> Draft {
    let Tiling { rects, contacts, columns, large, small } = Tiling::new(parameters.n, 1, rng);
    let mut draft = Draft::from_packing(&rects, contacts, parameters, rng);
    let mut lightest = vec![f64::INFINITY; rects.len()];
    for edge in &draft.edges {
        lightest[edge.target] = lightest[edge.target].min(edge.profit);
    }
    for (target, [column, row]) in small {
        let near = |middle: usize| middle.saturating_sub(2)..middle + 2;
        let cells = near(row).flat_map(|y| near(column).map(move |x| (x, y)));
        let is_wall = |x: usize, y: usize| (column - 1..=column).contains(&x) && (row - 1..=row).contains(&y);
        let ring = cells.filter(|&(x, y)| x < columns && !is_wall(x, y));
        let mut decoys: Vec<usize> = ring.filter_map(|(x, y)| large.get(y * columns + x).copied()).collect();
        decoys.shuffle(rng);
        decoys.truncate(DECOYS_PER_HOLE);
        draft.edges.extend(decoys.into_iter().map(|source| Edge { source, target, profit: lightest[target] }));
    }
    draft
}
