//! The contacts of a layout split into paths and two edges out of each box.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::is_orientable;
use crate::basics::adjacency::Graph;
use crate::basics::rng::{self, Rng};

/// The left and bottom, and the right and top.
pub(super) type Tile = [[i32; 2]; 2];
type Pairs = Vec<(usize, usize)>;

/// Covers a square with rectangles of sides up to `longest`. Short sides make many points where four meet, and the
/// tiling need not come from straight cuts.
pub(super) fn random_tiling(rng: &mut Rng, side: i32, longest: i32) -> Vec<Tile> {
    let mut heights = vec![0; side as usize];
    let mut tiles = Vec::new();
    while let Some((left, &bottom)) = heights.iter().enumerate().min_by_key(|&(_, &y)| y).filter(|&(_, &y)| y < side) {
        let level = heights[left..].iter().take_while(|&&y| y == bottom).count();
        let right = left + level.min(rng.random_range(1..=longest) as usize);
        let top = side.min(bottom + rng.random_range(1..=longest));
        heights[left..right].fill(top);
        tiles.push([[left as i32, bottom], [right as i32, top]]);
    }
    tiles
}

/// The proper contacts, the rising diagonals and the falling ones.
pub(super) fn contacts(tiles: &[Tile]) -> [Pairs; 3] {
    let mut contacts: [Pairs; 3] = Default::default();
    for (u, v) in (0..tiles.len()).flat_map(|v| (0..v).map(move |u| (u, v))) {
        let (a, b) = (tiles[u], tiles[v]);
        match [0, 1].map(|axis| a[1][axis].min(b[1][axis]) - a[0][axis].max(b[0][axis])) {
            [0, 0] => contacts[if (a[0][0] < b[0][0]) == (a[0][1] < b[0][1]) { 1 } else { 2 }].push((u, v)),
            [x, y] if x.min(y) == 0 => contacts[0].push((u, v)),
            _ => {}
        }
    }
    contacts
}

/// The triangulation of the proof: the tiles, four frame boxes and the outer vertex.
fn triangulation(mut tiles: Vec<Tile>, side: i32) -> (usize, Pairs) {
    let far = side + 1;
    tiles.extend([[[-1, -1], [side, 0]], [[side, -1], [far, side]], [[0, side], [far, far]], [[-1, 0], [0, far]]]);
    let ([proper, rising, _], outer) = (contacts(&tiles), tiles.len());
    (outer + 1, proper.into_iter().chain(rising).chain((outer - 4..outer).map(|frame| (frame, outer))).collect())
}

/// Extends `path` to a Hamiltonian one that leaves an orientation of out-degree 2, by backtracking.
fn extend_path(graph: &Graph, edges: &Pairs, path: &mut Vec<usize>, steps: &mut usize) -> bool {
    if path.len() == graph.vertex_count() {
        let is_on_path = |&(u, v): &(usize, usize)| path.windows(2).any(|step| step == [u, v] || step == [v, u]);
        let rest: Pairs = edges.iter().copied().filter(|edge| !is_on_path(edge)).collect();
        return is_orientable(path.len(), &rest, 2);
    }
    let unvisited =
        |vertex: usize| graph.neighbours(vertex).iter().map(|next| next.vertex()).filter(|next| !path.contains(next));
    let mut choices: Vec<usize> = unvisited(path[path.len() - 1]).collect();
    choices.sort_by_key(|&choice| unvisited(choice).count());
    choices.into_iter().any(|choice| {
        *steps += 1;
        path.push(choice);
        let is_found = *steps < 500 && extend_path(graph, edges, path, steps);
        path.pop();
        is_found
    })
}

#[test]
fn a_framed_tiling_is_a_triangulation_that_splits_into_a_path_and_two_out_edges() {
    let mut rng = rng::seeded(1);
    let mut needed_the_path = 0;
    for round in 0..120 {
        let side = 1 + round % 12;
        let tiles = random_tiling(&mut rng, side, 2 + round / 12 % 4);
        let [proper, rising, falling] = contacts(&tiles);
        assert!(Graph::new(tiles.len(), falling.into_iter()).max_degree() <= 2);
        needed_the_path += usize::from(!is_orientable(tiles.len(), &[proper, rising].concat(), 2));

        let (n, mut edges) = triangulation(tiles, side);
        let as_instance: Vec<_> = edges.iter().map(|&(u, v)| (u, v, 1.0)).collect();
        assert_eq!(
            crate::graphs::decompose::classes::planar(&crate::problem::testing::instance(
                &vec![(1, 1); n],
                &as_instance
            )),
            Ok(())
        );
        let triangles =
            edges.iter().map(|&(u, v)| (0..u).filter(|&w| edges.contains(&(w, u)) && edges.contains(&(w, v))).count());
        // A plane triangulation has 2n − 4 faces, so no triangle is left to separate it.
        assert_eq!((edges.len(), triangles.sum::<usize>()), (3 * n - 6, 2 * n - 4));
        let splits = (0..200).any(|attempt| {
            edges.shuffle(&mut rng);
            extend_path(&Graph::new(n, edges.iter().copied()), &edges, &mut vec![attempt % n], &mut 0)
        });
        assert!(splits, "round {round}");
    }
    assert!(needed_the_path >= 40, "{needed_the_path}");
}
