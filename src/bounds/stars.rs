//! Rows for what fits around one box.
//!
//! At most four neighbours cover a corner. Every other one lies within a side, and the sides are knapsacks. If the
//! neighbours within a horizontal side are charged at most `a` in all, and those within a vertical side at most `b`,
//! then charging each the least of 1 and its two charges adds up to at most `4 + 2a + 2b`.

use super::relaxation::Relaxation;
use crate::basics::adjacency::Graph;
use crate::{Budget, ContactModel, Instance, Length, Size};

/// The neighbours whose sizes suggest functions.
const SAMPLES: usize = 6;

/// A dual feasible function, as in bin packing (Fekete and Schepers): it charges for a neighbour's length so that
/// neighbours that fit within one side are charged at most [`whole_side`](Self::whole_side) together.
#[derive(Clone, Copy)]
pub(super) enum DualFeasible {
    /// In proportion, this much for the whole side.
    Linear(f64),
    /// With the side cut into `marks + 1` equal parts, `each` for every mark that the neighbour would reach past if
    /// it began at the start. Wherever it lies, it covers at least that many.
    Marks { marks: i64, each: f64 },
}

impl DualFeasible {
    /// Functions that charge about 1 for `length`.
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

/// Adds for each box the most broken row that a short search over functions finds.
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
        let functions = best_functions(sides, &taken);
        let entries = neighbours.map(|next| (next.edge(), charge(functions, lengths(next.vertex()), sides)));
        relaxation.add_if_broken(entries, limit(functions));
    }
}

/// The width and height of a box, in size steps.
pub(super) fn lengths(instance: &Instance, vertex: usize) -> [i64; 2] {
    let Size { width, height } = instance.sizes()[vertex];
    [width, height].map(|length| length.ticks() / Length::SIZE_STEP.ticks())
}

fn charge(functions: [DualFeasible; 2], size: [i64; 2], sides: [i64; 2]) -> f64 {
    functions[0].charge(size[0], sides[0]).min(functions[1].charge(size[1], sides[1]))
}

fn limit(functions: [DualFeasible; 2]) -> f64 {
    4.0 + 2.0 * (functions[0].whole_side() + functions[1].whole_side())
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

fn best_functions(sides: [i64; 2], taken: &[([i64; 2], f64)]) -> [DualFeasible; 2] {
    let mut best = (0.0, [DualFeasible::Linear(0.0); 2]);
    let mut consider = |functions: [DualFeasible; 2]| {
        let load =
            taken.iter().map(|&(size, value)| value * charge(functions, size, sides)).sum::<f64>() / limit(functions);
        if load > best.0 {
            best = (load, functions);
        }
        best.1
    };
    let samples = taken.iter().step_by(taken.len().div_ceil(SAMPLES));
    let suited = |size: [i64; 2]| [0, 1].map(|axis| DualFeasible::suited_to(size[axis], sides[axis]));
    let candidates: Vec<[DualFeasible; 2]> =
        samples.map(|&(size, _)| suited(size)).flat_map(|[x, y]| x.into_iter().zip(y).map(Into::into)).collect();
    let mut functions = consider([DualFeasible::Linear(0.0); 2]);
    candidates.iter().for_each(|&candidate| functions = consider(candidate));
    candidates.iter().for_each(|&[x, _]| functions = consider([x, functions[1]]));
    candidates.iter().for_each(|&[_, y]| functions = consider([functions[0], y]));
    functions
}

/// The most neighbours of at least the size `smallest`. In the proper model a corner needs room on one of its sides.
fn most_neighbours(sides: [i64; 2], smallest: [i64; 2], model: ContactModel) -> i64 {
    let count = |axis: usize, spare: i64| 2 * ((sides[axis] - spare) / smallest[axis]);
    match model {
        ContactModel::Proper => 4 + (count(0, 1) + count(1, 0)).max(count(0, 0) + count(1, 1)),
        ContactModel::Point => 4 + count(0, 0) + count(1, 0),
    }
}
