//! A paired lattice, which misleads a hosting, beside two rails with rungs, which paths and cycles cannot follow.

use max_crown::{Edge, Length, Point, Size};

use super::lattices::Lattice;
use crate::draft::Draft;
use crate::family::Recipe::Solved;
use crate::{Family, Parameters, Profits, Rng, Sizes};

pub(super) const BRICK: Family = Family::new(
    "brick-and-rungs",
    "a brick wall beside two rails with rungs, built against hosting-lp",
    Solved(|parameters, rng| build(Lattice::Brick, parameters, rng)),
)
.at_least(12);
pub(super) const KING: Family = Family::new(
    "king-and-rungs",
    "the same with a king's grid, for point contacts",
    Solved(|parameters, rng| build(Lattice::King, parameters, rng)),
)
.at_least(12);

fn build(lattice: Lattice, parameters: &Parameters, rng: &mut Rng) -> Draft {
    let rungs = 2 * parameters.n.isqrt();
    let n = parameters.n - rungs - 2;
    let mut draft = lattice.build(&Parameters { n, sizes: Sizes::Unit, profits: Profits::Paired, ..*parameters }, rng);

    // The rails are twice as long as they need be, so that they hold all rungs with room to spare.
    let rails = [-4, -2].map(|y| (Size::from_units(2 * rungs as i32, 1), [0, y]));
    for (size, corner) in rails.into_iter().chain((0..rungs as i32).map(|x| (Size::from_units(1, 1), [x, -3]))) {
        let [x, y] = corner.map(Length::from_units);
        draft.sizes.push(size);
        draft.planted.get_or_insert_default().push(Point::new(x, y));
    }
    let profit = (50 * n / rungs) as f64;
    draft
        .edges
        .extend((n + 2..parameters.n).flat_map(|target| [n, n + 1].map(|source| Edge { source, target, profit })));
    for optimum in [&mut draft.optimum.proper, &mut draft.optimum.point].into_iter().flatten() {
        *optimum += (2 * rungs) as f64 * profit;
    }
    draft
}
