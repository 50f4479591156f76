//! Rows for what fits around one box.
//!
//! At most four neighbours cover a corner. Every other one lies within a side, and the sides are knapsacks. If the
//! neighbours within a horizontal side are charged at most `a` in all, and those within a vertical side at most `b`,
//! then charging each the least of 1 and its two charges adds up to at most `4 + 2a + 2b`.

use super::relaxation::Relaxation;
use crate::graph::Graph;
use crate::{Budget, ContactModel, Instance, Length, Size};

/// The neighbours whose sizes suggest tariffs.
const SAMPLES: usize = 6;

/// What a side charges for a neighbour that takes up some of its length.
#[derive(Clone, Copy)]
pub(super) enum Tariff {
    /// In proportion, this much for the whole side.
    Linear(f64),
    /// With the side cut into `marks + 1` equal parts, `each` for every mark that the neighbour would reach past if
    /// it began at the start. Wherever it lies, it covers at least that many.
    Marks { marks: i64, each: f64 },
}

impl Tariff {
    /// Tariffs that charge about 1 for `length`.
    fn suited_to(length: i64, side: i64) -> [Self; 3] {
        [
            Self::Marks { marks: side / length, each: 1.0 },
            Self::Marks { marks: 2 * side / length, each: 0.5 },
            Self::Linear(side as f64 / length as f64),
        ]
    }

    fn whole_side(self) -> f64 {
        match self {
            Self::Linear(whole) => whole,
            Self::Marks { marks, each } => marks as f64 * each,
        }
    }

    /// The charge for a neighbour of this length, or 1 if that is less.
    pub fn charge(self, length: i64, side: i64) -> f64 {
        match self {
            _ if length > side => 1.0,
            Self::Linear(whole) => (whole * length as f64 / side as f64).min(1.0),
            Self::Marks { marks, each } => {
                (((i128::from(marks + 1) * i128::from(length) - 1) / i128::from(side)) as f64 * each).min(1.0)
            }
        }
    }
}

/// Adds for each box the most broken row that a short search over tariffs finds.
pub(super) fn add_rows(
    instance: &Instance,
    graph: &Graph,
    model: ContactModel,
    relaxation: &mut Relaxation,
    budget: &Budget,
) {
    let lengths = |vertex| lengths(instance, vertex);
    let mut taken: Vec<([i64; 2], f64)> = Vec::new();
    for hub in (0..graph.vertex_count()).filter(|&hub| graph.degree(hub) > 4).take_while(|_| !budget.expired()) {
        let (sides, neighbours) = (lengths(hub), graph.neighbours(hub).iter());
        taken.clear();
        taken.extend(neighbours.clone().map(|next| (lengths(next.vertex()), relaxation.value(next.edge()))));
        let smallest = [0, 1].map(|axis| taken.iter().map(|(size, _)| size[axis]).min().unwrap_or(1));
        let most = most_neighbours(sides, smallest, model);
        relaxation.add_if_broken(neighbours.clone().map(|next| (next.edge(), 1.0)), most as f64);

        taken.retain(|&(_, value)| value > 0.01);
        if plainly_fit(sides, &taken) {
            continue;
        }
        let tariffs = best_tariffs(sides, &taken);
        let entries = neighbours.map(|next| (next.edge(), charge(tariffs, lengths(next.vertex()), sides)));
        relaxation.add_if_broken(entries, limit(tariffs));
    }
}

/// The width and height of a box, in size steps.
pub(super) fn lengths(instance: &Instance, vertex: usize) -> [i64; 2] {
    let Size { width, height } = instance.sizes()[vertex];
    [width, height].map(|length| length.ticks() / Length::SIZE_STEP.ticks())
}

fn charge(tariffs: [Tariff; 2], size: [i64; 2], sides: [i64; 2]) -> f64 {
    tariffs[0].charge(size[0], sides[0]).min(tariffs[1].charge(size[1], sides[1]))
}

fn limit(tariffs: [Tariff; 2]) -> f64 {
    4.0 + 2.0 * (tariffs[0].whole_side() + tariffs[1].whole_side())
}

/// Whether first fit places all but four of the neighbours within the sides, so that no row can be broken.
fn plainly_fit(sides: [i64; 2], taken: &[([i64; 2], f64)]) -> bool {
    let mut room = [(0, sides[0]), (0, sides[0]), (1, sides[1]), (1, sides[1])];
    let left_over = taken.iter().filter(|(size, _)| {
        let side = room.iter_mut().find(|(axis, room)| size[*axis] <= *room);
        side.map(|(axis, room)| *room -= size[*axis]).is_none()
    });
    left_over.count() <= 4
}

fn best_tariffs(sides: [i64; 2], taken: &[([i64; 2], f64)]) -> [Tariff; 2] {
    let mut best = (0.0, [Tariff::Linear(0.0); 2]);
    let mut consider = |tariffs: [Tariff; 2]| {
        let load =
            taken.iter().map(|&(size, value)| value * charge(tariffs, size, sides)).sum::<f64>() / limit(tariffs);
        if load > best.0 {
            best = (load, tariffs);
        }
        best.1
    };
    let samples = taken.iter().step_by(taken.len().div_ceil(SAMPLES));
    let suited = |size: [i64; 2]| [0, 1].map(|axis| Tariff::suited_to(size[axis], sides[axis]));
    let candidates: Vec<[Tariff; 2]> =
        samples.map(|&(size, _)| suited(size)).flat_map(|[x, y]| x.into_iter().zip(y).map(Into::into)).collect();
    let mut tariffs = consider([Tariff::Linear(0.0); 2]);
    candidates.iter().for_each(|&candidate| tariffs = consider(candidate));
    candidates.iter().for_each(|&[x, _]| tariffs = consider([x, tariffs[1]]));
    candidates.iter().for_each(|&[_, y]| tariffs = consider([tariffs[0], y]));
    tariffs
}

/// The most neighbours of at least the size `smallest`. In the proper model a corner needs room on one of its sides.
fn most_neighbours(sides: [i64; 2], smallest: [i64; 2], model: ContactModel) -> i64 {
    let count = |axis: usize, spare: i64| 2 * ((sides[axis] - spare) / smallest[axis]);
    match model {
        ContactModel::Proper => 4 + (count(0, 1) + count(1, 0)).max(count(0, 0) + count(1, 1)),
        ContactModel::Point => 4 + count(0, 0) + count(1, 0),
    }
}
