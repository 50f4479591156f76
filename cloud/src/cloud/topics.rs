//! Groups of related words. They follow from the profits alone, and the layout is drawn towards keeping them together.

use std::collections::BTreeMap;

use max_crown::{Edge, Instance, InstanceBuilder, InstanceError};

use super::communities::communities;

/// The most colours that a reader tells apart.
const MOST_TOPICS: usize = 10;
/// How many of each word's strongest relations count. Nearly all pairs of a long text share some sentence.
const STRONGEST: usize = 4;
/// Within a topic, a contact earns this many times its profit ...
const FAVOUR: f64 = 1.15;
/// ... and this share of a mean word's best profit, even if its words never meet.
const PULL: f64 = 0.15;
/// Each word is pulled to so many of its topic's largest words, which keeps the edges few.
const ANCHORS: usize = 16;

/// The edges at each box, strongest first.
pub(super) fn relations(instance: &Instance) -> Vec<Vec<(usize, f64)>> {
    let mut relations = vec![Vec::new(); instance.box_count()];
    for edge in instance.edges() {
        relations[edge.source].push((edge.target, edge.profit));
        relations[edge.target].push((edge.source, edge.profit));
    }
    relations.iter_mut().for_each(|own| own.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0))));
    relations
}

/// The topic of each word, numbered in the order of their first words.
pub(super) fn topics(instance: &Instance) -> Vec<usize> {
    let mut strongest = Vec::new();
    for (source, own) in relations(instance).into_iter().enumerate() {
        strongest.extend(own.into_iter().take(STRONGEST).map(|(target, profit)| Edge { source, target, profit }));
    }
    let mut topic = communities(instance.box_count(), &strongest);
    // Words without any relation are one topic.
    let mut is_related = vec![false; topic.len()];
    strongest.iter().for_each(|edge| is_related[edge.source] = true);
    let unrelated = (0..topic.len()).find(|&word| !is_related[word]).map(|word| topic[word]);
    (0..topic.len()).filter(|&word| !is_related[word]).for_each(|word| topic[word] = unrelated.unwrap_or(0));
    while let Some((from, into)) = next_merger(&topic, instance.edges()) {
        topic.iter_mut().filter(|own| **own == from).for_each(|own| *own = into);
    }
    let mut numbers = BTreeMap::new();
    let number = |own: usize| {
        let next = numbers.len();
        *numbers.entry(own).or_insert(next)
    };
    topic.into_iter().map(number).collect()
}

/// If there are too many topics: the smallest, and the one that it has most profit with for each of that one's words.
fn next_merger(topic: &[usize], edges: &[Edge]) -> Option<(usize, usize)> {
    let mut sizes: BTreeMap<usize, usize> = BTreeMap::new();
    topic.iter().for_each(|&own| *sizes.entry(own).or_default() += 1);
    let smallest = sizes.keys().copied().rev().min_by_key(|own| sizes[own]).filter(|_| sizes.len() > MOST_TOPICS)?;
    let mut ties = vec![0.0; topic.len()];
    for edge in edges {
        match [edge.source, edge.target].map(|word| topic[word]) {
            [own, other] | [other, own] if own == smallest => ties[other] += edge.profit,
            _ => {}
        }
    }
    let closeness = |other: &usize| ties[*other] / sizes[other] as f64;
    let others = sizes.keys().copied().filter(|&other| other != smallest);
    let closest = others.max_by(|a, b| closeness(a).total_cmp(&closeness(b)).then(sizes[b].cmp(&sizes[a])))?;
    Some((smallest, closest))
}

/// The instance in which contacts within a topic earn more.
///
/// A cloud has many layouts of nearly the same profit, so this small preference is enough to choose one whose topics
/// are patches.
pub(super) fn favouring(instance: &Instance, topic: &[usize]) -> Result<Instance, InstanceError> {
    let best: Vec<f64> = relations(instance).iter().filter_map(|own| Some(own.first()?.1)).collect();
    let pull = PULL * best.iter().sum::<f64>() / best.len() as f64;
    let ends = |edge: &Edge| (edge.source.min(edge.target), edge.source.max(edge.target));
    let mut profits: BTreeMap<(usize, usize), f64> =
        instance.edges().iter().map(|edge| (ends(edge), edge.profit)).collect();
    for word in 0..topic.len() {
        for anchor in (0..word).filter(|&anchor| topic[anchor] == topic[word]).take(ANCHORS) {
            profits.entry((anchor, word)).or_insert(0.0);
        }
    }
    let edge = |((source, target), profit): ((usize, usize), f64)| {
        let favoured = (FAVOUR * profit + pull).min(Instance::MAX_PROFIT);
        Edge { source, target, profit: if topic[source] == topic[target] { favoured } else { profit } }
    };
    let mut builder = InstanceBuilder::new("");
    for (id, &size) in instance.ids().iter().zip(instance.sizes()) {
        builder.add_box(id, size)?;
    }
    for Edge { source, target, profit } in profits.into_iter().map(edge) {
        builder.add_edge_between(source, target, profit)?;
    }
    builder.build().with_space(instance.space().clone())
}
