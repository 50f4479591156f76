//! Lattices that can be realized whole. Each column has one width and each row one height.

use max_crown::{Length, Point, Rect, Size};

use crate::draft::{Draft, Pair};
use crate::family::Recipe::Solved;
use crate::{Family, Parameters, Rng};

pub(super) const BRICK_WALL: Family = Family::new(
    "brick-wall",
    "a wall in which each box touches six others",
    Solved(|p, rng| Lattice::Brick.build(p, rng)),
);
pub(super) const SQUARE_GRID: Family = Family::new(
    "square-grid",
    "a grid in which each box touches four others",
    Solved(|p, rng| Lattice::Square.build(p, rng)),
);
pub(super) const KING_GRID: Family = Family::new(
    "king-grid",
    "a grid with its diagonals, which point contacts realize whole",
    Solved(|p, rng| Lattice::King.build(p, rng)),
);
pub(super) const KING_BIPARTITE: Family = Family::new(
    "king-bipartite",
    "the edges of king-grid between neighbouring rows",
    Solved(|p, rng| Lattice::KingBipartite.build(p, rng)),
);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lattice {
    Brick,
    Square,
    King,
    KingBipartite,
}

impl Lattice {
    /// The steps in columns and rows to the neighbours on the right and in the next row.
    fn steps(self, row: usize) -> &'static [(isize, usize)] {
        match self {
            Self::Brick if row.is_multiple_of(2) => &[(0, 1), (1, 0), (-1, 1)],
            Self::Brick => &[(0, 1), (1, 0), (1, 1)],
            Self::Square => &[(0, 1), (1, 0)],
            Self::King => &[(0, 1), (1, 0), (-1, 1), (1, 1)],
            Self::KingBipartite => &[(0, 1), (-1, 1), (1, 1)],
        }
    }

    /// Fills two rows at a time, so that box 2i + 1 lies on box 2i and those pairs are a perfect matching.
    pub fn build(self, parameters: &Parameters, rng: &mut Rng) -> Draft {
        let n = parameters.n;
        let columns = (n - 1).isqrt() + 1;
        let cell = |index: usize| (index / 2 % columns, index / (2 * columns) * 2 + index % 2);
        let index = |column: usize, row: usize| 2 * (row / 2 * columns + column) + row % 2;

        let xs = cuts((0..columns).map(|_| parameters.sizes.sample(rng).0));
        let ys = cuts((0..columns + 1).map(|_| parameters.sizes.sample(rng).1));
        let place = |(column, row): (usize, usize)| {
            let shift = if self == Self::Brick && row % 2 == 1 { Length::from_units(1) / 2 } else { Length::ZERO };
            let size = Size::new(xs[column + 1] - xs[column], ys[row + 1] - ys[row]);
            Rect::at(Point::new(xs[column] + shift, ys[row]), size)
        };
        let rects: Vec<Rect> = (0..n).map(cell).map(place).collect();

        let mut pairs: Vec<Pair> = Vec::new();
        for (from, (column, row)) in (0..n).map(cell).enumerate() {
            let reached = self.steps(row).iter().filter_map(|&(across, up)| {
                Some(index(column.checked_add_signed(across).filter(|&column| column < columns)?, row + up))
            });
            pairs.extend(reached.filter(|&to| to < n).map(|to| (from, to)));
        }
        pairs.sort_by_key(|&(u, v)| u / 2 != v / 2);

        let mut draft = Draft::from_packing(&rects, pairs, parameters, rng);
        if matches!(self, Self::King | Self::KingBipartite) {
            draft.optimum.proper = None;
        }
        draft
    }
}

/// Where consecutive lengths begin and end.
fn cuts(lengths: impl Iterator<Item = i32>) -> Vec<Length> {
    let ends = lengths.scan(Length::ZERO, |end, length| {
        *end += Length::from_units(length);
        Some(*end)
    });
    std::iter::once(Length::ZERO).chain(ends).collect()
}
