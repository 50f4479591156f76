//! Random planar graphs.

use rand::RngExt;
use rand::seq::SliceRandom;
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

use crate::draft::{Pair, limit_degree};
use crate::family::Recipe::Graph;
use crate::{Family, Parameters, Rng};

pub(super) const OUTERPLANAR: Family = Family::new("outerplanar", "a maximal outerplanar graph", Graph(outerplanar));
pub(super) const DELAUNAY: Family =
    Family::new("delaunay", "the Delaunay triangulation of random points", Graph(delaunay));
pub(super) const STACKED: Family =
    Family::new("stacked", "a stacked triangulation, which is maximal planar", Graph(stacked));
pub(super) const THINNED: Family =
    Family::new("thinned-planar", "two thirds of a Delaunay triangulation's edges", Graph(thinned));
pub(super) const BOUNDED: Family =
    Family::new("bounded-planar", "a Delaunay triangulation cut down to a maximum degree", Graph(bounded));

/// Puts each new vertex on a random edge of the outer face.
fn outerplanar(&Parameters { n, .. }: &Parameters, rng: &mut Rng) -> Vec<Pair> {
    let mut pairs = if n > 1 { vec![(0, 1)] } else { Vec::new() };
    let mut outer = vec![(0, 1), (1, 0)];
    for v in 2..n {
        let (a, b) = outer.swap_remove(rng.random_range(0..outer.len()));
        outer.extend([(a, v), (v, b)]);
        pairs.extend([(a, v), (v, b)]);
    }
    pairs
}

/// Puts each new vertex into a random triangle.
fn stacked(&Parameters { n, .. }: &Parameters, rng: &mut Rng) -> Vec<Pair> {
    let mut pairs: Vec<Pair> = [(0, 1), (0, 2), (1, 2)].into_iter().filter(|&(_, v)| v < n).collect();
    let mut faces = vec![[0, 1, 2]; 2];
    for v in 3..n {
        let [a, b, c] = faces.swap_remove(rng.random_range(0..faces.len()));
        faces.extend([[a, b, v], [b, c, v], [c, a, v]]);
        pairs.extend([(a, v), (b, v), (c, v)]);
    }
    pairs
}

struct Site {
    index: usize,
    position: Point2<f64>,
}

impl HasPosition for Site {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.position
    }
}

fn delaunay(&Parameters { n, .. }: &Parameters, rng: &mut Rng) -> Vec<Pair> {
    let sites = (0..n).map(|index| Site { index, position: Point2::new(rng.random(), rng.random()) }).collect();
    let triangulation = DelaunayTriangulation::<Site>::bulk_load(sites).expect("the unit square is in spade's range");
    let ends = triangulation.undirected_edges().map(|edge| edge.vertices().map(|vertex| vertex.data().index));
    let mut pairs: Vec<Pair> = ends.map(|[u, v]| (u.min(v), u.max(v))).collect();
    // The triangulation is unique, but the order in which spade lists it is not promised.
    pairs.sort_unstable();
    pairs.shuffle(rng);
    pairs
}

fn thinned(parameters: &Parameters, rng: &mut Rng) -> Vec<Pair> {
    let mut pairs = delaunay(parameters, rng);
    pairs.truncate((2 * pairs.len()).div_ceil(3));
    pairs
}

fn bounded(parameters: &Parameters, rng: &mut Rng) -> Vec<Pair> {
    limit_degree(parameters.n, delaunay(parameters, rng), parameters.max_degree)
}
