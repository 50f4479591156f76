//! Each family is in its class, reproducible, and honest about its optimum.

use crown_generators::{Family, GenerateError, Parameters, Profits, Sizes, find, hardness_gadget};
use max_crown::{ContactModel, Instance, verify};

const SIZES: [usize; 9] = [1, 2, 3, 4, 7, 12, 33, 64, 250];

/// Those that hard.rs does not cover, in the order in which their fingerprint was taken.
fn first_families() -> impl Iterator<Item = &'static Family> {
    let names = "path cycle star tree caterpillar hub-tree outerplanar delaunay stacked thinned-planar bounded-planar \
                 bipartite bounded-degree sparse complete 3dm 3dm-solved planted planted-paths planted-tree \
                 planted-stars planted-outerplanar planted-bipartite";
    names.split(' ').map(|name| find(name).unwrap())
}

fn samples(name: &str) -> impl Iterator<Item = Parameters> {
    let family = find(name).unwrap();
    SIZES.into_iter().filter(|n| family.size_range().contains(n)).flat_map(|n| {
        (0..9).map(move |seed| {
            let mut parameters = Parameters::new(n, seed as u64);
            parameters.sizes = Sizes::ALL[seed % 3];
            parameters.profits = Profits::ALL[seed / 3];
            parameters
        })
    })
}

fn assert_all(names: &[&str], property: impl Fn(&Instance) -> bool) {
    for name in names {
        for parameters in samples(name) {
            assert!(property(&find(name).unwrap().generate(&parameters).unwrap()), "{name} {parameters:?}");
        }
    }
}

fn degrees(instance: &Instance) -> Vec<usize> {
    let mut degrees = vec![0; instance.box_count()];
    for edge in instance.edges() {
        degrees[edge.source] += 1;
        degrees[edge.target] += 1;
    }
    degrees
}

/// The number of components, and whether two colours suffice.
fn colour(instance: &Instance) -> (usize, bool) {
    let mut colours: Vec<Option<bool>> = vec![None; instance.box_count()];
    let mut components = 0;
    while let Some(root) = colours.iter().position(Option::is_none) {
        components += 1;
        colours[root] = Some(true);
        let mut stack = vec![root];
        while let Some(u) = stack.pop() {
            for edge in instance.edges().iter().filter(|edge| edge.source == u || edge.target == u) {
                let v = edge.source + edge.target - u;
                if colours[v].is_none() {
                    colours[v] = colours[u].map(|colour| !colour);
                    stack.push(v);
                }
            }
        }
    }
    (components, instance.edges().iter().all(|edge| colours[edge.source] != colours[edge.target]))
}

fn is_connected(instance: &Instance) -> bool {
    colour(instance).0 == 1
}

#[test]
fn trees_are_trees() {
    let names = ["path", "star", "tree", "caterpillar", "hub-tree", "planted-tree"];
    assert_all(&names, |tree| is_connected(tree) && tree.edges().len() == tree.box_count() - 1);
}

#[test]
fn a_caterpillar_without_its_leaves_is_a_path() {
    assert_all(&["caterpillar"], |tree| {
        let degrees = degrees(tree);
        let inner: Vec<_> = tree.edges().iter().filter(|e| degrees[e.source] > 1 && degrees[e.target] > 1).collect();
        (0..tree.box_count()).all(|v| inner.iter().filter(|e| e.source == v || e.target == v).count() <= 2)
    });
}

#[test]
fn degrees_are_as_promised() {
    assert_all(&["path", "planted-paths"], |graph| graph.max_degree() <= 2);
    assert_all(&["cycle"], |graph| is_connected(graph) && degrees(graph).iter().all(|&degree| degree == 2));
    assert_all(&["bounded-degree", "bounded-planar"], |graph| graph.max_degree() <= 4);
    assert_all(&["hub-tree"], |tree| tree.box_count() < 250 || tree.max_degree() > 20);
    assert_all(&["3dm", "3dm-solved"], |graph| graph.max_degree() <= 11);
    assert_all(&["star", "planted-stars"], |forest| {
        let degrees = degrees(forest);
        forest.edges().iter().all(|edge| degrees[edge.source].min(degrees[edge.target]) == 1)
    });
}

#[test]
fn edge_counts_are_as_promised() {
    let has =
        |count: fn(usize) -> usize| move |g: &Instance| g.box_count() < 12 || g.edges().len() == count(g.box_count());
    assert_all(&["complete"], has(|n| n * (n - 1) / 2));
    assert_all(&["outerplanar"], has(|n| 2 * n - 3));
    assert_all(&["stacked"], has(|n| 3 * n - 6));
    assert_all(&["sparse"], has(|n| 3 * n));
}

#[test]
fn bipartite_families_have_two_colours() {
    assert_all(&["bipartite", "planted-bipartite", "3dm", "3dm-solved"], |graph| colour(graph).1);
}

#[test]
fn planted_packings_realize_the_stated_optimum() {
    for family in first_families().filter(|family| family.name().starts_with("planted")) {
        for parameters in samples(family.name()) {
            let (instance, layout) = family.generate_with_layout(&parameters).unwrap();
            for model in ContactModel::ALL {
                let realized = verify(&instance, layout.as_ref().unwrap(), model).unwrap();
                assert_eq!(realized.edges.len(), instance.edges().len());
                assert_eq!(instance.known_optimum().get(model), Some(realized.profit));
            }
        }
    }
}

#[test]
fn planted_asks_for_every_contact_and_hides_the_order() {
    for parameters in samples("planted") {
        let (instance, layout) = find("planted").unwrap().generate_with_layout(&parameters).unwrap();
        let rects: Vec<_> = layout.unwrap().rects(&instance).collect();
        let touching = |i: usize| (0..i).filter(|&j| ContactModel::Proper.touches(rects[i], rects[j])).count();
        assert_eq!((0..rects.len()).map(touching).sum::<usize>(), instance.edges().len());
        let consecutive = instance.edges().iter().filter(|edge| edge.source.abs_diff(edge.target) == 1).count();
        assert!(parameters.n < 250 || consecutive < 15, "{consecutive}");
    }
}

#[test]
fn gadget_offers_only_the_elements_asked_for() {
    for elements in 0..=3 {
        assert_eq!(hardness_gadget(elements).total_profit(), 23.0 + elements as f64);
    }
}

#[test]
fn sizes_out_of_range_are_refused() {
    for (name, n) in [("path", 0), ("cycle", 2), ("3dm", 11), ("complete", 100_000), ("tree", usize::MAX)] {
        let refusal = find(name).unwrap().generate(&Parameters::new(n, 0));
        assert!(matches!(refusal, Err(GenerateError::SizeOutOfRange { .. })), "{name}");
    }
}

/// Published results name instances by their parameters alone, so no platform or dependency may change them.
#[test]
fn seeded_instances_never_change() {
    let mut hash: u64 = 0xcbf2_9ce4_8422_2325;
    let mut absorb = |value: u64| hash = (hash ^ value).wrapping_mul(0x100_0000_01b3);
    for family in first_families() {
        for parameters in samples(family.name()).filter(|parameters| parameters.n == 64) {
            let instance = family.generate(&parameters).unwrap();
            let sides = instance.sizes().iter().flat_map(|size| [size.width, size.height]);
            sides.for_each(|side| absorb(side.ticks() as u64));
            let edges = instance.edges().iter();
            edges.flat_map(|edge| [edge.source as u64, edge.target as u64, edge.profit as u64]).for_each(&mut absorb);
        }
    }
    assert_eq!(hash, 12_666_134_808_563_951_579);
}
