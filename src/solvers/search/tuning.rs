//! The settings that depend on the kind of graph. Each move's other constants stand beside it.

use super::problem::Problem;

/// A graph with at most this many edges a box may be realizable whole: a king's graph comes that close.
pub(super) const SPARSE_EDGES_PER_BOX: usize = 4;
/// The least part of the edges that join a hub to a leaf in a crowded graph.
const CROWDED_PART: f64 = 0.9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Far more edges than contacts, as in word graphs.
    Dense,
    Sparse,
    /// Hubs that compete for leaves.
    Crowded,
}

impl Kind {
    pub fn of(problem: &Problem) -> Self {
        let is_leaf = |other: usize| problem.hubs.binary_search(&other).is_err();
        let spokes = problem.hubs.iter().flat_map(|&hub| &problem.neighbours[hub]).filter(|edge| is_leaf(edge.other));
        if !problem.hubs.is_empty() && spokes.count() as f64 >= CROWDED_PART * problem.edge_count as f64 {
            Self::Crowded
        } else if problem.edge_count <= SPARSE_EDGES_PER_BOX * problem.box_count() {
            Self::Sparse
        } else {
            Self::Dense
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Move {
    Rebuild,
    Replace,
    Intrude,
    Transplant,
    Slide,
    Pull,
    Wedge,
    Bridge,
    Ear,
}

impl Move {
    pub const ALL: [Self; 9] = [
        Self::Rebuild,
        Self::Replace,
        Self::Intrude,
        Self::Transplant,
        Self::Slide,
        Self::Pull,
        Self::Wedge,
        Self::Bridge,
        Self::Ear,
    ];
}

#[derive(Clone, Copy)]
pub(super) struct Tuning {
    /// The first and the last temperature, as parts of what a contact is typically worth.
    pub temperatures: [f64; 2],
    /// The percentage of each of `Move::ALL`.
    pub mix: [usize; 9],
    /// How often a step at or beside a hub reseats leaves instead, and its temperature as a part of the others'.
    pub reseat_chance: f64,
    pub reseat_temperature: f64,
    /// Whether steps go to the boxes that miss contacts. In a dense graph, all do.
    pub is_focused: bool,
    /// The most boxes that a rebuild lifts, that a transplant carries and that a shove drags along.
    pub most_rebuilt: usize,
    pub largest_cluster: f64,
    pub most_dragged: usize,
    /// A shove may break contacts up to this part of a typical one, rather than drag their boxes.
    pub drag_threshold: f64,
    /// What a lifted box is expected to earn, in typical contacts.
    pub expected_contacts: f64,
    /// An anchor is passed over if the best place so far earns more than this many times its edge: beside a hole, and
    /// elsewhere, where all heavier anchors have been seen.
    pub anchor_leverage: [f64; 2],
    /// The noise on the worth of a place, in temperatures.
    pub noise: f64,
}

impl Tuning {
    const DENSE: Self = Self {
        temperatures: [0.5, 0.08],
        mix: [17, 29, 5, 18, 9, 4, 0, 10, 8],
        reseat_chance: 0.0,
        reseat_temperature: 1.0,
        is_focused: false,
        most_rebuilt: 7,
        largest_cluster: 40.0,
        most_dragged: 10,
        drag_threshold: 0.0,
        expected_contacts: 2.7,
        anchor_leverage: [3.0, 2.4],
        noise: 2.5,
    };

    /// In a frame, boxes are harder to move, and large clusters never fit.
    const FRAMED: Self =
        Self { temperatures: [0.6, 0.1], mix: [21, 35, 6, 22, 11, 5, 0, 0, 0], largest_cluster: 16.0, ..Self::DENSE };

    const SPARSE: Self = Self {
        temperatures: [0.5, 0.08],
        mix: [21, 18, 7, 22, 3, 6, 11, 0, 12],
        reseat_chance: 0.05,
        is_focused: true,
        most_rebuilt: 5,
        largest_cluster: 80.0,
        most_dragged: 20,
        drag_threshold: 1.0,
        noise: 1.2,
        ..Self::DENSE
    };

    const CROWDED: Self = Self {
        temperatures: [0.25, 0.02],
        mix: [21, 35, 6, 22, 11, 5, 0, 0, 0],
        reseat_chance: 0.35,
        reseat_temperature: 0.4,
        ..Self::DENSE
    };

    /// For hubs that lie apart, which makes a generalized assignment problem.
    pub const ASSIGNMENT: Self =
        Self { temperatures: [0.12, 0.01], reseat_chance: 0.9, reseat_temperature: 1.0, ..Self::CROWDED };

    /// For the front of a growing layout. It is kept hot, since a wrong arrangement must melt before it is built in.
    pub const GROWTH: Self =
        Self { temperatures: [0.35, 0.35], mix: [35, 10, 10, 15, 8, 8, 14, 0, 0], reseat_chance: 0.05, ..Self::DENSE };

    pub fn of(problem: &Problem) -> Self {
        match (Kind::of(problem), problem.is_framed) {
            (Kind::Crowded, true) => Self { reseat_chance: 0.1, ..Self::FRAMED },
            (_, true) => Self::FRAMED,
            (Kind::Dense, false) => Self::DENSE,
            (Kind::Sparse, false) => Self::SPARSE,
            (Kind::Crowded, false) => Self::CROWDED,
        }
    }

    /// The move for a number below 100.
    #[inline]
    pub fn choose_move(&self, percentile: usize) -> Move {
        let mut total = 0;
        let passed = self.mix.map(|share| {
            total += share;
            usize::from(total <= percentile)
        });
        Move::ALL[passed.iter().sum::<usize>()]
    }
}
