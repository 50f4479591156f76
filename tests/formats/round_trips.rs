//! The readers of the field's formats return what an independent writer wrote, and survive any damage to it.

use std::collections::{BTreeMap, BTreeSet};

use max_crown::formats::{layout_to_dot, layout_to_graphml, parse_instance};
use max_crown::{Instance, Options, Size};
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::{limits, load, options};

/// Vertices from 0, and the profit of each pair `(high, low)`.
#[derive(Debug)]
struct Graph {
    size: usize,
    edges: BTreeMap<(usize, usize), f64>,
}

fn graphs() -> impl Strategy<Value = Graph> {
    let pairs = |size| (1..size).prop_flat_map(|high: usize| (Just(high), 0..high));
    let profit = || (1..5000).prop_map(|steps| f64::from(steps) / 16.0);
    prop_oneof![3..9_usize, 60..66_usize]
        .prop_flat_map(move |size| btree_map(pairs(size), profit(), 1..12).prop_map(move |edges| Graph { size, edges }))
}

fn six_bits(prefix: &str, size: usize, mut bits: Vec<bool>, padding: bool) -> String {
    bits.resize(bits.len().next_multiple_of(6), padding);
    let size = if size < 63 { vec![size] } else { vec![63, size >> 12, size >> 6 & 63, size & 63] };
    let data = bits.chunks(6).map(|six| six.iter().fold(0, |value, &bit| 2 * value + usize::from(bit)));
    prefix.chars().chain(size.into_iter().chain(data).map(|value| char::from(63 + value as u8))).collect()
}

/// The graph in each format: its name, its text, what it calls vertex 0, and whether it has profits.
fn renderings(graph: &Graph) -> Vec<(&'static str, String, &'static str, bool)> {
    let Graph { size, edges } = graph;
    let nodes = |write: &dyn Fn(usize) -> String| (0..*size).map(write).collect::<String>();
    let links = |write: &dyn Fn(usize, usize, f64) -> String| {
        edges.iter().map(|(&(a, b), &p)| write(a, b, p)).collect::<String>()
    };
    let entry = |a: usize, b: usize| edges.get(&(a.max(b), a.min(b))).copied().unwrap_or(0.0);
    let row = |a: usize, between: &str| nodes(&|b| format!("{between}{}", entry(a, b)));
    let near = |a: usize, write: &dyn Fn(usize, f64) -> String| {
        links(&|high, low, p| if high == a { write(low, p) } else { String::new() })
    };
    let dense = (1..*size).flat_map(|high| (0..high).map(move |low| edges.contains_key(&(high, low))));
    // Each edge as a jump to its higher end and then its lower end, and a last step beyond the last vertex.
    let width = (size - 1).ilog2() + 1;
    let field =
        |step: bool, value: usize| [step].into_iter().chain((0..width).rev().map(move |place| value >> place & 1 == 1));
    let mut sparse = Vec::new();
    let mut current = 0;
    for &(high, low) in edges.keys() {
        sparse.extend(field(false, high).filter(|_| high > current).chain(field(false, low)));
        current = high;
    }
    sparse.extend(field(false, size - 1).filter(|_| current < size - 1).chain(field(true, 0)));
    let numbered = links(&|a, b, p| format!("{} {} {p}\n", a + 1, b + 1));
    let (count, gexf_nodes) = (edges.len(), nodes(&|a| format!("<node id='v{a}'/>")));
    let gexf_edges = links(&|a, b, p| format!("<edge source='v{a}' target='v{b}' weight='{p}'/>"));
    let gml = nodes(&|a| format!("node [ id {a} label \"v{a}\" ]\n"))
        + &links(&|a, b, p| format!("edge [ source {a} target {b} weight {p} ]\n"));
    vec![
        ("gml", format!("graph [\n{gml}]"), "v0", true),
        (
            "gexf",
            format!("<gexf><graph><nodes>{gexf_nodes}</nodes><edges>{gexf_edges}</edges></graph></gexf>"),
            "v0",
            true,
        ),
        (
            "pajek",
            format!("*Vertices {size}\n{}*Edges\n{numbered}", nodes(&|a| format!("{} \"v{a}\"\n", a + 1))),
            "v0",
            true,
        ),
        ("pajek", format!("*Vertices {size}\n*Matrix\n{}", nodes(&|a| row(a, " ") + "\n")), "1", true),
        (
            "mtx",
            format!("%%MatrixMarket matrix coordinate real symmetric\n{size} {size} {count}\n{numbered}"),
            "1",
            true,
        ),
        (
            "dimacs",
            format!("p edge {size} {count}\n{}", links(&|a, b, p| format!("e {} {} {p}\n", a + 1, b + 1))),
            "1",
            true,
        ),
        ("graph6", six_bits("", *size, dense.collect(), false), "0", false),
        ("sparse6", six_bits(":", *size, sparse, true), "0", false),
        ("csv", nodes(&|a| format!(",v{a}")) + &nodes(&|a| format!("\nv{a}{}", row(a, ","))), "v0", true),
        ("csv", nodes(&|a| row(a, "  ") + "\n"), "0", true),
        ("tgf", nodes(&|a| format!("{} v{a}\n", a + 1)) + "#\n" + &numbered, "v0", true),
        ("lgl", nodes(&|a| format!("# v{a}\n") + &near(a, &|b, p| format!("v{b} {p}\n"))), "v0", true),
        ("adjlist", nodes(&|a| format!("v{a}{}\n", near(a, &|b, _| format!(" v{b}")))), "v0", false),
        ("edgelist", links(&|a, b, p| format!("v{a} v{b} {{'weight': {p}}}\n")), "v0", true),
        ("edgelist", links(&|a, b, p| format!(" v{a}\t v{b}   {p}\n% note\n")), "v0", true),
    ]
}

fn edge_set(instance: &Instance, first: &str) -> BTreeSet<(usize, usize, u64)> {
    let number = |id: &str| id.trim_start_matches('v').parse::<usize>().unwrap();
    let ends =
        |edge: &max_crown::Edge| [edge.source, edge.target].map(|end| number(&instance.ids()[end]) - number(first));
    instance
        .edges()
        .iter()
        .map(|edge| (ends(edge), edge.profit))
        .map(|([a, b], p)| (a.max(b), a.min(b), p.to_bits()))
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, rng_seed: RngSeed::Fixed(15), failure_persistence: None, ..Default::default() })]

    #[test]
    fn every_reader_returns_what_was_written(graph in graphs()) {
        for (format, text, first, weighted) in renderings(&graph) {
            let expected = graph.edges.iter().map(|(&(a, b), &p)| (a, b, if weighted { p } else { 1.0 }.to_bits()));
            let mut files = vec![(format!("g.{format}.gz"), limits::gzip(text.as_bytes()))];
            files.extend((!["lgl", "adjlist"].contains(&format)).then(|| ("g".into(), text.replace('\n', "\r\n").into())));
            for (name, bytes) in files {
                let instance = load(&name, bytes, None).unwrap_or_else(|error| panic!("{error}\n{text}")).instance;
                prop_assert_eq!(edge_set(&instance, first), expected.clone().collect::<BTreeSet<_>>(), "{}", text);
                prop_assert!(format == "edgelist" || instance.box_count() == graph.size, "{}", text);
            }
        }
    }

    #[test]
    fn damage_never_panics_and_places_its_fault_in_the_file(
        graph in graphs().prop_filter("small", |graph| graph.size < 9),
        edits in vec((any::<Index>(), 0..4_usize, select(&["\"", "[", "]", "*", "#", "%", "\n", " ", "0", "-", "~", "é", "{", "&"][..])), 1..5),
    ) {
        for (format, text, ..) in renderings(&graph) {
            let mut letters: Vec<char> = text.chars().collect();
            for &(at, removed, inserted) in &edits {
                let at = at.index(letters.len());
                letters.splice(at..letters.len().min(at + removed), inserted.chars());
            }
            let text: String = letters.into_iter().collect();
            for format in [None, format.parse().ok()] {
                let unit = |_: &str| Size::from_units(1, 1);
                let mut options = options(|options| options.format = format);
                options.measure = Some(&unit);
                let line = parse_instance(&text, &options).err().and_then(|error| error.line());
                prop_assert!(line.is_none_or(|line| line <= text.split('\n').count()), "{}", text);
            }
        }
    }

    #[test]
    fn a_layout_as_a_graph_is_also_its_instance(labels in vec(r#"[a"<&\\é]([ \n;{|N]|&amp;){0,3}[b'>\\]"#, 6)) {
        let instance = load("demo.json", include_str!("../../examples/demo.json"), None).unwrap().instance;
        let mut options = Options::default();
        options.bound = false;
        let solution = max_crown::solve(&instance, "max-degree", &options).unwrap();
        for write in [layout_to_graphml, layout_to_dot] {
            let loaded = load("layout", write(&instance, &solution, Some(&labels)), None).unwrap();
            prop_assert_eq!(crate::describe(&loaded.instance), crate::describe(&instance));
            prop_assert_eq!((loaded.labels.as_ref(), loaded.warnings), (Some(&labels), vec![]));
        }
    }
}
