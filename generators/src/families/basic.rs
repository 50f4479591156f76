//! Graphs that n alone determines.

use crate::Family;
use crate::family::Recipe::Graph;

pub(super) const PATH: Family =
    Family::new("path", "a path", Graph(|parameters, _| (1..parameters.n).map(|v| (v - 1, v)).collect()));

pub(super) const CYCLE: Family = Family::new(
    "cycle",
    "a cycle",
    Graph(|parameters, _| (0..parameters.n).map(|v| (v, (v + 1) % parameters.n)).collect()),
)
.at_least(3);

pub(super) const STAR: Family =
    Family::new("star", "a star", Graph(|parameters, _| (1..parameters.n).map(|leaf| (0, leaf)).collect()));

pub(super) const COMPLETE: Family = Family::new(
    "complete",
    "the complete graph",
    Graph(|parameters, _| (0..parameters.n).flat_map(|v| (0..v).map(move |u| (u, v))).collect()),
)
.at_most(6_000);
