//! The most lopsided partition of a forest into two star forests, by a dynamic program.

use super::SpanningForest;
use super::spoke::{Spoke, StarForest};
use crate::Instance;
use crate::graphs::hubs::seats;

/// A vertex's role in one star forest: a centre, a leaf that has no edge yet, or a leaf that has its edge.
const CENTRE: usize = 0;
const FREE: usize = 1;
const TAKEN: usize = 2;
/// A state is the role in forest 0 plus three times the role in forest 1.
const STATES: usize = 9;
const PLACE: [usize; 2] = [1, 3];

fn role(state: usize, forest: usize) -> usize {
    state / PLACE[forest] % 3
}

/// How the edge above a vertex is covered: its forest, and the state of the vertex without it.
#[derive(Clone, Copy, Default)]
struct Choice {
    forest: u8,
    below: u8,
}

/// Two star forests for an instance that is a forest. The first is as heavy as it can be, where an edge counts by the
/// part of its centre's neighbours that can be seated. Linear time.
pub(crate) fn partition(instance: &Instance) -> Vec<StarForest> {
    let graph = instance.graph();
    let SpanningForest { order, parent, .. } = SpanningForest::new(graph);
    let share = |centre| (seats(instance, centre) as f64 / graph.degree(centre).max(1) as f64).min(1.0);
    let shares: Vec<f64> = (0..order.len()).map(share).collect();
    let alone = |state| if role(state, 0) == TAKEN || role(state, 1) == TAKEN { f64::NEG_INFINITY } else { 0.0 };
    // The weight of forest 0 among the subtrees that have been joined to a vertex so far.
    let mut best: Vec<[f64; STATES]> = vec![std::array::from_fn(alone); order.len()];
    let mut choices = vec![[Choice::default(); STATES]; order.len()];

    for (child, up) in order.iter().rev().filter_map(|&child| Some((child, parent[child]?))) {
        let (above, profit) = (up.vertex(), instance.edges()[up.edge()].profit);
        let mut joined = [f64::NEG_INFINITY; STATES];
        for (forest, place) in PLACE.into_iter().enumerate() {
            for (before, after, child_role, centre) in [(CENTRE, CENTRE, FREE, above), (FREE, TAKEN, CENTRE, child)] {
                let below = best_state(&best[child], |state| role(state, forest) == child_role);
                let gain = best[child][below] + if forest == 0 { profit * shares[centre] } else { 0.0 };
                for state in (0..STATES).filter(|&state| role(state, forest) == before) {
                    let next = state + (after - before) * place;
                    if best[above][state] + gain > joined[next] {
                        joined[next] = best[above][state] + gain;
                        choices[child][next] = Choice { forest: forest as u8, below: below as u8 };
                    }
                }
            }
        }
        best[above] = joined;
    }

    let mut forests = vec![Vec::new(); 2];
    let mut states = vec![0; order.len()];
    for vertex in order {
        let Some(up) = parent[vertex] else {
            states[vertex] = best_state(&best[vertex], |_| true);
            continue;
        };
        let Choice { forest, below } = choices[vertex][states[up.vertex()]];
        let forest = usize::from(forest);
        states[vertex] = usize::from(below);
        let is_centre = role(states[vertex], forest) == CENTRE;
        if is_centre {
            states[up.vertex()] -= (TAKEN - FREE) * PLACE[forest];
        }
        forests[forest].push(Spoke { centre: if is_centre { vertex } else { up.vertex() }, edge: up.edge() });
    }
    forests
}

fn best_state(weights: &[f64; STATES], is_allowed: impl Fn(usize) -> bool) -> usize {
    let allowed = (0..STATES).filter(|&state| is_allowed(state));
    allowed.max_by(|&a, &b| weights[a].total_cmp(&weights[b])).expect("each role has its states")
}
