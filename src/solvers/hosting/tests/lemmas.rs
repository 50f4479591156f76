//! The orientation of real layouts, the oracle, the halving and the price bound.

use rand::RngExt;

use super::tilings::{contacts, random_tiling};
use super::{is_orientable, options, with_edges};
use crate::basics::rng;
use crate::drawing::realize::{Leaf, Plan, Seat, Star};
use crate::gap::Backend;
use crate::problem::testing::{instance, random_instance};
use crate::solvers::hosting::certificate::{Certified, drawable_half};
use crate::solvers::hosting::dominance::drop_dominated;
use crate::solvers::hosting::{Sparsity, greedy, oracle};
use crate::solvers::theorems::combination::exact_profit;
use crate::solvers::theorems::gap_based::Run;
use crate::solvers::theorems::star::solve_star;
use crate::{ContactModel, Edge, solve, verify};

#[test]
fn an_orientation_is_found_exactly_if_no_set_spans_too_many_edges() {
    let mut rng = rng::seeded(1);
    for round in 0..400 {
        let (n, limit) = (4 + round % 8, 1 + round % 3);
        let graph = random_instance(&mut rng, n, 1, (2.0 * limit as f64 / n as f64).min(0.9));
        let edges: Vec<_> = graph.edges().iter().map(|edge| (edge.source, edge.target)).collect();
        let spanned = |set: usize| edges.iter().filter(|&&(u, v)| set >> u & set >> v & 1 == 1).count();
        let is_sparse = (0..1_usize << n).all(|set| spanned(set) <= limit * set.count_ones() as usize);
        assert_eq!(is_orientable(n, &edges, limit), is_sparse);
    }
}

#[test]
fn the_contacts_of_a_layout_have_the_out_degree_of_their_class() {
    let mut rng = rng::seeded(2);
    let mut is_tight = [[false; 2]; 2];
    for round in 0..40 {
        let (side, longest) = (10 + round % 8, 1 + round % 3);
        let tiles = random_tiling(&mut rng, side, longest);
        let [proper, rising, falling] = contacts(&tiles);
        // Colouring the unit grid by rows keeps three quarters of its point contacts, and like a chessboard all proper ones.
        let colour = |tile: usize| (tiles[tile][0][1] + round % 2 * tiles[tile][0][0]) % 2;
        for (model, all) in ContactModel::ALL.into_iter().zip([proper.clone(), [proper, rising, falling].concat()]) {
            for is_bipartite in [false, true] {
                let edges: Vec<_> =
                    all.iter().copied().filter(|&(u, v)| !is_bipartite || colour(u) != colour(v)).collect();
                let degree = Sparsity::of_class(model, is_bipartite, None).out_degree();
                assert!(is_orientable(tiles.len(), &edges, degree));
                is_tight[model as usize][usize::from(is_bipartite)] |= !is_orientable(tiles.len(), &edges, degree - 1);
            }
        }
    }
    assert_eq!(is_tight, [[true; 2]; 2]);
}

#[test]
fn the_oracle_is_exact_with_the_exact_back_end_and_its_guests_can_be_drawn() {
    let mut rng = rng::seeded(3);
    for round in 0..40 {
        let sizes: Vec<_> =
            (0..9).map(|index| [(); 2].map(|()| rng.random_range(1..=2 + index.min(1))).into()).collect();
        let star =
            instance(&sizes, &(1..9).map(|leaf| (0, leaf, f64::from(rng.random_range(3..=20)))).collect::<Vec<_>>());
        let prices: Vec<f64> = (0..9).map(|_| f64::from(rng.random_range(0..=5))).collect();
        let reduced =
            star.edges().iter().map(|&edge| Edge { profit: (edge.profit - prices[edge.target]).max(0.0), ..edge });
        let (reduced, model) = (with_edges(&star, reduced), ContactModel::ALL[round % 2]);
        let optimum = solve(&reduced, "exact", &options(model)).unwrap().profit;

        let options = options(model).with_gap(Backend::Exact);
        let run = Run::new(&greedy::ALGORITHM, &star, &options);
        let (best, bound) = oracle::best_guests(&run, 0, &prices).unwrap();
        assert_eq!(
            (best.iter().map(|leaf| leaf.profit - prices[leaf.vertex]).sum::<f64>(), bound.up()),
            (optimum, optimum)
        );
        for leaves in [best, oracle::good_guests(&run, 0, |guest, profit| profit - prices[guest])] {
            let plan = Plan::of_stars(vec![Star { centre: 0, leaves }]);
            assert!(exact_profit(&plan, &star) <= verify(&star, &plan.draw(&star), model).unwrap().profit);
        }
    }
}

#[test]
fn dropping_dominated_leaves_keeps_the_optimum() {
    let mut rng = rng::seeded(5);
    let mut dropped = 0;
    for round in 0..40 {
        let sizes: Vec<_> = (0..41).map(|_| (rng.random_range(2..=7), rng.random_range(2..=5))).collect();
        let spokes: Vec<_> = (1..41).map(|leaf| (0, leaf, f64::from(rng.random_range(1..=1 + round)))).collect();
        let (star, options) = (instance(&sizes, &spokes), options(ContactModel::ALL[round as usize % 2]));
        let options = options.with_gap(Backend::Exact);
        let run = Run::new(&greedy::ALGORITHM, &star, &options);
        let (full, mut reduced) = (run.full_star(0, |_| true), run.full_star(0, |_| true));
        drop_dominated(&mut reduced, star.sizes());
        dropped += full.leaves.len() - reduced.leaves.len();
        assert_eq!(solve_star(&run, reduced).unwrap().1, solve_star(&run, full).unwrap().1);
    }
    assert!(dropped >= 300, "{dropped}");
}

#[test]
fn half_of_any_hosting_is_drawn_even_where_boxes_host_each_other() {
    let mut rng = rng::seeded(4);
    let (mut mutual, mut cycles) = (0, 0);
    for round in 0..400 {
        let n = 2 + round % 11;
        let graph = random_instance(&mut rng, n, 6, 0.6);
        let (mut hosting, mut guests) = (Vec::new(), vec![0; n]);
        for vertex in (0..n).filter(|&vertex| graph.graph().degree(vertex) > 0) {
            let next = graph.graph().neighbours(vertex)[rng.random_range(0..graph.graph().degree(vertex))];
            guests[next.vertex()] += 1;
            if guests[next.vertex()] <= Star::CORNERS {
                hosting.push((
                    next.vertex(),
                    Leaf { vertex, profit: graph.edges()[next.edge()].profit, seat: Seat::Corner },
                ));
            }
        }
        let plan = drawable_half(&graph, hosting.iter().copied());
        let (value, kept) =
            (hosting.iter().map(|(_, guest)| guest.profit).sum::<f64>(), exact_profit(&plan, &graph).up());
        assert!(
            value <= 2.0 * kept && kept <= verify(&graph, &plan.draw(&graph), ContactModel::Proper).unwrap().profit
        );
        let hosts =
            |host: usize, guest: usize| hosting.iter().any(|(other, leaf)| (*other, leaf.vertex) == (host, guest));
        mutual += usize::from(hosting.iter().any(|(host, guest)| hosts(guest.vertex, *host) && guests[*host] > 1));
        cycles += usize::from(!plan.chain_edges.is_empty());
    }
    assert!(mutual >= 50 && cycles >= 50, "{mutual} {cycles}");
}

#[test]
fn a_ratio_that_the_bound_does_not_confirm_is_not_reported() {
    let path = instance(&[(1, 1); 3], &[(0, 1, 1.0), (1, 2, 1e15)]);
    let claims = |edges: Vec<usize>, bound: f64| {
        let certified = Certified { plan: Plan::of_chains(edges), bound: bound.into(), notes: Vec::new() };
        let proposal = certified.propose(&path, 8.0, Backend::Ptas);
        (proposal.guarantee, proposal.optimal, proposal.notes.len())
    };
    assert_eq!(claims(vec![0], 8.0), (Some(8.0), false, 0));
    assert_eq!(claims(vec![0], 8.0_f64.next_up()), (Some(8.0_f64.next_up()), false, 1));
    assert_eq!(claims(vec![], 8.0), (None, false, 1));
    assert_eq!(claims(vec![1], 2e15), (Some(8.0), false, 0));
    assert_eq!(claims(vec![0, 1], 2e15), (Some(8.0), true, 0));
}

/// The step of Theorem B that fixes δ: a box that is drawn y₁ and y₂ times in the two classes finds a host often enough.
#[test]
fn the_discount_is_the_largest_that_the_rounding_pays_for() {
    for (model, ratio) in ContactModel::ALL.into_iter().zip([5.36, 6.32]) {
        let sparsity = Sparsity::of_class(model, false, None);
        let (kept, most) = (2.0 / sparsity.rounding_loss(), 2.0 * sparsity.two_matchings() as f64);
        let slack = |y1: f64, y2: f64| 1.0 - (-y1 - y2).exp() - kept * (y1 + sparsity.discount() * y2);
        for (i, j) in (0..=20).flat_map(|i| (0..=20).map(move |j| (f64::from(i), f64::from(j)))) {
            assert!(slack(2.0 * i / 20.0, most * j / 20.0) > -1e-15);
        }
        assert!(slack(2.0, most) < 1e-15);
        assert!(ratio - 0.01 < sparsity.lp_ratio(1.0) && sparsity.lp_ratio(1.0) <= ratio);
    }
}
