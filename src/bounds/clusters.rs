//! Rows for small sets of boxes among which the relaxation takes many edges.

use rustc_hash::FxHashSet;

use super::counts::most_contacts;
use super::relaxation::Relaxation;
use crate::basics::adjacency::{Graph, Neighbour};
use crate::solvers::exact::bound_by_proof;
use crate::{Budget, ContactModel, Edge, Instance};

/// The neighbours of a box that are looked at, so that a hub costs no more than any other box.
const MAX_NEIGHBOURS: usize = 64;
/// With more edges, clusters stay small.
const MANY_EDGES: usize = 20_000;

/// The boxes from which clusters are grown for the exact solver, and the work that it may spend on them.
const SOLVED_SEEDS: usize = 2000;
const CONFLICTS_IN_ALL: u64 = 3000;
const CONFLICTS_EACH: u64 = 300;
/// Setting up the solver takes about as long as this many conflicts.
const SETUP_CONFLICTS: u64 = 20;

pub(super) struct Clusters<'a> {
    graph: &'a Graph,
    edges: &'a [Edge],
    /// The edges that the relaxation takes some of, and how much.
    support: Graph,
    values: Vec<f64>,
    /// By box: the value of its edges into the growing cluster, or minus infinity for a member.
    pull: Vec<f64>,
    seen: FxHashSet<Vec<usize>>,
}

impl<'a> Clusters<'a> {
    pub fn new(graph: &'a Graph, edges: &'a [Edge], relaxation: &Relaxation) -> Self {
        let taken = edges.iter().enumerate().map(|(index, edge)| (edge, relaxation.value(index)));
        let taken = taken.filter(|&(_, value)| value > 0.01);
        let n = graph.vertex_count();
        let support = Graph::new(n, taken.clone().map(|(edge, _)| (edge.source, edge.target)));
        let values = taken.map(|(edge, value)| value + 1e-4 * edge.profit).collect();
        Self { graph, edges, support, values, pull: vec![0.0; n], seen: FxHashSet::default() }
    }

    /// Grows a cluster greedily from `seed` and its neighbour number `turn`. Each box comes with the value it added.
    fn grow(&mut self, seed: usize, turn: usize, size: usize) -> Vec<(usize, f64)> {
        let mut cluster = Vec::with_capacity(size);
        let mut frontier = vec![seed];
        while cluster.len() < size && !frontier.is_empty() {
            let strongest = |&a: &usize, &b: &usize| self.pull[frontier[a]].total_cmp(&self.pull[frontier[b]]);
            let place = match cluster.len() {
                1 => turn % frontier.len(),
                _ => (0..frontier.len()).max_by(strongest).unwrap_or(0),
            };
            let vertex = frontier.swap_remove(place);
            cluster.push((vertex, std::mem::replace(&mut self.pull[vertex], f64::NEG_INFINITY)));
            for next in some_neighbours(&self.support, vertex) {
                if self.pull[next.vertex()] == 0.0 {
                    frontier.push(next.vertex());
                }
                self.pull[next.vertex()] += self.values[next.edge()];
            }
        }
        frontier
            .into_iter()
            .chain(cluster.iter().map(|&(vertex, _)| vertex))
            .for_each(|vertex| self.pull[vertex] = 0.0);
        cluster
    }

    /// The boxes in ascending order and the edges among them, unless these boxes have been asked for before.
    fn induce_once(&mut self, cluster: &[(usize, f64)]) -> Option<(Vec<usize>, Vec<usize>)> {
        let mut boxes: Vec<usize> = cluster.iter().map(|&(vertex, _)| vertex).collect();
        boxes.sort_unstable();
        if !self.seen.insert(boxes.clone()) {
            return None;
        }
        let around = boxes.iter().flat_map(|&vertex| some_neighbours(self.graph, vertex));
        let mut edges: Vec<usize> =
            around.filter(|next| boxes.contains(&next.vertex())).map(|next| next.edge()).collect();
        edges.sort_unstable();
        edges.dedup();
        Some((boxes, edges))
    }

    /// Adds a row for each cluster that takes more edges than its boxes can have contacts.
    pub fn add_count_rows(&mut self, round: usize, model: ContactModel, relaxation: &mut Relaxation, budget: &Budget) {
        let size = if self.edges.len() > MANY_EDGES { 4 } else { 12 };
        for seed in (0..self.graph.vertex_count()).take_while(|seed| seed % 16 > 0 || !budget.expired()) {
            if self.support.degree(seed) < 3 {
                continue;
            }
            let cluster = self.grow(seed, round, size);
            let (mut taken, mut worst) = (0.0, (1.01, 0));
            for (count, &(_, value)) in (1..).zip(&cluster) {
                taken += value;
                let load = taken / most_contacts(count, false, model).max(1) as f64;
                if load > worst.0 {
                    worst = (load, count);
                }
            }
            if let Some((boxes, edges)) = self.induce_once(&cluster[..worst.1]) {
                let limit = most_contacts(boxes.len(), false, model) as f64;
                relaxation.add_if_broken(edges.into_iter().map(|edge| (edge, 1.0)), limit);
            }
        }
    }

    /// Hands the densest small clusters to the exact solver, and adds a row with each bound that it proves.
    pub fn add_solved_rows(
        &mut self,
        instance: &Instance,
        model: ContactModel,
        relaxation: &mut Relaxation,
        budget: &Budget,
    ) {
        let seeds = (0..self.graph.vertex_count().min(SOLVED_SEEDS)).take_while(|_| !budget.expired());
        let mut clusters: Vec<_> = seeds.map(|seed| self.grow(seed, seed / 2, 6 + seed % 2)).collect();
        // Sparser clusters than 2n - 3 edges can nearly always be realized.
        let density = |cluster: &Vec<(usize, f64)>| cluster.iter().map(|&(_, value)| value - 2.0).sum::<f64>();
        clusters.retain(|cluster| cluster.len() >= 4 && density(cluster) > -3.5);
        clusters.sort_by(|a, b| density(b).total_cmp(&density(a)));
        let mut work_left = CONFLICTS_IN_ALL;
        for cluster in clusters {
            if work_left == 0 || budget.expired() {
                break;
            }
            let Some((boxes, mut edges)) = self.induce_once(&cluster) else { continue };
            edges.retain(|&edge| relaxation.value(edge) > 0.01);
            let local = |vertex| boxes.partition_point(|&other| other < vertex);
            let renamed = edges.iter().map(|&edge| self.edges[edge]);
            let renamed = renamed.map(|edge| Edge { source: local(edge.source), target: local(edge.target), ..edge });
            let part = Instance::from_parts("", boxes.iter().map(|&vertex| instance.sizes()[vertex]), renamed);
            let (bound, conflicts) =
                bound_by_proof(&part.expect("a part of an instance is valid"), model, CONFLICTS_EACH, budget);
            work_left = work_left.saturating_sub(conflicts + SETUP_CONFLICTS);
            relaxation.add_if_broken(edges.iter().map(|&edge| (edge, self.edges[edge].profit)), bound);
        }
    }
}

fn some_neighbours(graph: &Graph, vertex: usize) -> &[Neighbour] {
    &graph.neighbours(vertex)[..graph.degree(vertex).min(MAX_NEIGHBOURS)]
}
