//! Rows that hold because three boxes in contact always form a T, which encloses nothing.
//!
//! With x for the amount of a contact and t for that of a T, they are added as cutting planes where they are broken:
//!
//! ```text
//!       a            x_ha + x_hb + x_ab − t_hab ≤ 2         three contacts form a T
//!      /|\           t_hab + t_hac + x_bc − x_ha ≤ 1        two Ts on the spoke ha do not close to a K4
//!     / h \          t_hab + t_hac + t_hbc ≤ x_ha + x_hb    nor do three Ts around h, for any two spokes
//!    b ─── c
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use super::model::{OTHER_PENALTY, TriangleChoice};
use crate::bounds::program::{ChoiceId, NOISE, Program};

/// A triangle seen from one of its boxes.
#[derive(Clone, Copy)]
struct Wedge {
    choice: ChoiceId,
    /// Its two other boxes, and the edges that lead to them.
    tips: [u32; 2],
    spokes: [ChoiceId; 2],
}

pub(super) struct Cuts {
    /// The choice and the opposite edge of the triangle on three boxes, the last two in ascending order.
    by_boxes: FxHashMap<[u32; 3], (ChoiceId, ChoiceId)>,
    known: FxHashSet<Vec<(ChoiceId, i8)>>,
}

impl Cuts {
    pub fn new(triangles: &[TriangleChoice]) -> Self {
        let mut by_boxes = FxHashMap::with_capacity_and_hasher(3 * triangles.len(), Default::default());
        for &TriangleChoice { choice, boxes: [a, b, c], edges, .. } in triangles {
            by_boxes
                .extend([key(a, b, c), key(b, c, a), key(c, a, b)].into_iter().zip(edges.map(|edge| (choice, edge))));
        }
        Self { by_boxes, known: FxHashSet::default() }
    }

    pub fn add_broken(&mut self, program: &mut Program, triangles: &[TriangleChoice]) {
        // By box and spoke, the triangles in use, each turned so that this spoke comes first.
        let mut wedges: Vec<(u32, Wedge)> = Vec::new();
        for &TriangleChoice { choice, boxes, edges, .. } in triangles {
            let [a, b, c] = edges.map(|edge| (edge, 1));
            self.add_if_broken(program, &[a, b, c, (choice, -1)], 2.0);
            if program.amount(choice) > NOISE {
                for [hub, i, j] in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
                    wedges
                        .push((boxes[hub], Wedge { choice, tips: [boxes[i], boxes[j]], spokes: [edges[j], edges[i]] }));
                }
            }
        }
        wedges.sort_by_key(|(hub, wedge)| (*hub, wedge.tips[0]));
        for fan in wedges.chunk_by(|a, b| (a.0, a.1.tips[0]) == (b.0, b.1.tips[0])) {
            for (index, &(hub, first)) in fan.iter().enumerate() {
                fan[..index].iter().for_each(|&(_, second)| self.exclude_k4(program, hub, first, second));
            }
        }
    }

    /// Two triangles on one spoke cannot be closed to a K4.
    fn exclude_k4(&mut self, program: &mut Program, hub: u32, first: Wedge, second: Wedge) {
        let Some(&(third, across)) = self.by_boxes.get(&key(hub, first.tips[1], second.tips[1])) else { return };
        let [a, b, c] = [first.choice, second.choice, third].map(|choice| (choice, 1));
        let [x, y, z] = [first.spokes[0], first.spokes[1], second.spokes[1]].map(|edge| (edge, -1));
        self.add_if_broken(program, &[a, b, (across, 1), x], 1.0);
        for (x, y) in [(x, y), (x, z), (y, z)] {
            self.add_if_broken(program, &[a, b, c, x, y], 0.0);
        }
    }

    fn add_if_broken(&mut self, program: &mut Program, terms: &[(ChoiceId, i8)], limit: f64) {
        let load: f64 = terms.iter().map(|&(choice, weight)| f64::from(weight) * program.amount(choice)).sum();
        if load > limit + NOISE {
            let mut terms = terms.to_vec();
            terms.sort_unstable();
            if self.known.insert(terms.clone()) {
                let row = program.add_row(limit, OTHER_PENALTY, 0.0);
                terms.into_iter().for_each(|(choice, weight)| program.attach(choice, row, weight.into()));
            }
        }
    }
}

fn key(hub: u32, u: u32, v: u32) -> [u32; 3] {
    [hub, u.min(v), u.max(v)]
}
