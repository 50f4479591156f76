//! Every reader returns what an independent writer wrote, and survives any damage to it.

use max_crown::formats::{
    Format, ReadOptions, decode, instance_to_json, layout_to_csv, layout_to_json, parse_instance, parse_layout,
};
use max_crown::{
    ContactModel, Instance, InstanceBuilder, KnownOptimum, Layout, Length, Options, Point, Size, Solution,
};
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::{describe, load};

/// Boxes as id, width and height, and edges as source, target and profit.
pub struct Parts {
    pub boxes: Vec<[String; 3]>,
    pub edges: Vec<[String; 3]>,
}

/// The parts in each format, one box or edge a line: a file name, its text, and that of its box file.
pub fn renderings(parts: &Parts) -> Vec<(&'static str, String, Option<String>)> {
    let lines = |rows: &[[String; 3]], between: &str, write: &dyn Fn(&[String; 3]) -> String| {
        rows.iter().map(write).collect::<Vec<_>>().join(between)
    };
    let json = |boxes_key: &str, edges_key: &str, profit_key: &str| {
        let id = |id: &str| serde_json::Value::from(id).to_string();
        let boxes =
            lines(&parts.boxes, ",\n", &|[name, w, h]| format!(r#"{{"id":{},"width":{w},"height":{h}}}"#, id(name)));
        let edges = lines(&parts.edges, ",\n", &|[a, b, p]| {
            format!(r#"{{"{profit_key}":{p},"source":{},"target":{}}}"#, id(a), id(b))
        });
        format!("{{\"{edges_key}\":[\n{edges}],\"{boxes_key}\":[\n{boxes}]}}")
    };
    let table = |header: &str, rows: &[[String; 3]], delimiter: &str| {
        let row = |cells: &[String; 3]| {
            cells.clone().map(|cell| format!("\"{}\"", cell.replace('"', "\"\""))).join(delimiter)
        };
        format!("{}\n{}", header.replace(',', delimiter), lines(rows, "\n", &row))
    };
    let tables = |name, delimiter| {
        (
            name,
            table("source,target,profit", &parts.edges, delimiter),
            Some(table("id,width,height", &parts.boxes, delimiter)),
        )
    };
    let xml = |id: &str| id.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
    let graphml = format!(
        "<graphml><key id='0' attr.name='width'/><key id='1' attr.name='height'/><key id='2' attr.name='weight'/><graph>\n{}\n{}</graph></graphml>",
        lines(&parts.boxes, "\n", &|[id, w, h]| format!(
            "<node id=\"{}\"><data key='0'>{w}</data><data key='1'>{h}</data></node>",
            xml(id)
        )),
        lines(&parts.edges, "\n", &|[a, b, p]| format!(
            "<edge source=\"{}\" target=\"{}\"><data key='2'>{p}</data></edge>",
            xml(a),
            xml(b)
        )),
    );
    let quote = |id: &str| format!("\"{}\"", id.replace('"', "\\\""));
    let dot = format!(
        "graph {{\n{}\n{}}}",
        lines(&parts.boxes, "\n", &|[id, w, h]| format!("{} [width={w} height={h}]", quote(id))),
        lines(&parts.edges, ";\n", &|[a, b, p]| format!("{} -- {} [weight={p}]", quote(a), quote(b))),
    );
    vec![
        ("g.json", json("boxes", "edges", "profit"), None),
        ("node-link.json", json("nodes", "links", "weight"), None),
        tables("g.csv", ","),
        tables("g.tsv", "\t"),
        ("g.graphml", graphml, None),
        ("g.dot", dot, None),
    ]
}

fn parts_of(instance: &Instance) -> Parts {
    let ids = instance.ids();
    let boxes = ids
        .iter()
        .zip(instance.sizes())
        .map(|(id, size)| [id.clone(), size.width.to_string(), size.height.to_string()]);
    let edges = instance
        .edges()
        .iter()
        .map(|edge| [ids[edge.source].clone(), ids[edge.target].clone(), format!("{:?}", edge.profit)]);
    Parts { boxes: boxes.collect(), edges: edges.collect() }
}

/// Ids that all formats can hold: no backslashes, which DOT keeps, and no blanks at the ends, which tables drop.
const PORTABLE_ID: &str = r#"[-a-c0-2,;|"'<>&#=+@{}\[\]/éß語😀]([a-c ,;"'&.]{0,4}[a-c">])?"#;
const ANY_ID: &str = "[\\x00-\\x0c\\x0e-\\x7fé語😀]{1,3}|['=+ -]{1,3}";

fn instances(id: &'static str) -> impl Strategy<Value = Instance> {
    let side = || (1..5_000_000_i64).prop_map(|steps| Length::SIZE_STEP * steps);
    let profit = prop_oneof![0.0..1e15, 0.0..1e-12, (0..5000).prop_map(|steps| f64::from(steps) / 1000.0)];
    let edges = vec((any::<Index>(), any::<Index>(), profit), 0..10);
    (btree_set(id, 1..7), vec((side(), side()), 7), edges).prop_map(|(ids, sizes, edges)| {
        let mut builder = InstanceBuilder::new("g");
        for (id, (width, height)) in ids.iter().zip(sizes) {
            builder.add_box(id, Size::new(width, height)).unwrap();
        }
        for (source, target, profit) in edges {
            // A pair that is drawn twice keeps its first profit.
            let _ = builder.add_edge_between(source.index(ids.len()), target.index(ids.len()), profit);
        }
        builder.build()
    })
}

fn solution(instance: &Instance, model: ContactModel) -> Solution {
    let mut options = Options::default();
    (options.model, options.bound) = (model, false);
    max_crown::solve(instance, "max-degree", &options).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Default::default() })]

    #[test]
    fn every_reader_returns_what_was_written(instance in instances(PORTABLE_ID)) {
        for (name, text, boxes) in renderings(&parts_of(&instance)) {
            let loaded = load(name, &text, boxes.as_ref().map(String::as_bytes));
            prop_assert_eq!(loaded.map(|loaded| describe(&loaded.instance)).map_err(|error| error.to_string()), Ok(describe(&instance)), "{}", text);
        }
    }

    #[test]
    fn instance_json_round_trips(instance in instances(ANY_ID), proper in any::<Option<u32>>()) {
        let instance = instance.with_known_optimum(KnownOptimum { proper: proper.map(f64::from), point: Some(0.1) });
        prop_assert_eq!(parse_instance(&instance_to_json(&instance), &ReadOptions::default()).unwrap().instance, instance);
    }

    #[test]
    fn layouts_round_trip_to_the_last_digit(
        instance in instances(ANY_ID),
        ticks in vec(-Length::MAX.ticks()..=Length::MAX.ticks(), 14),
        model in select(&ContactModel::ALL[..]),
    ) {
        let mut solution = solution(&instance, model);
        let corners = ticks.chunks(2).map(|pair| Point::new(Length::from_ticks(pair[0]), Length::from_ticks(pair[1])));
        solution.layout = Layout::new(corners.take(instance.box_count()).collect());
        for text in [layout_to_json(&instance, &solution), layout_to_csv(&instance, &solution)] {
            let stored = parse_layout(&text, &instance).unwrap();
            prop_assert_eq!((&stored.layout, stored.model.unwrap_or_default()), (&solution.layout, model), "{}", text);
        }
    }

    #[test]
    fn damage_never_panics_and_places_its_fault_in_the_file(
        instance in instances(PORTABLE_ID),
        edits in vec((any::<Index>(), 0..4_usize, select(&b"\"\\<>&{}[],;:=-\n\t0e./*#N\xC3\xFF"[..])), 1..5),
    ) {
        let solution = solution(&instance, ContactModel::Point);
        let instance_texts = renderings(&parts_of(&instance)).into_iter().flat_map(|(_, text, boxes)| boxes.into_iter().chain([text]));
        for text in instance_texts.chain([layout_to_json(&instance, &solution), layout_to_csv(&instance, &solution)]) {
            let mut bytes = text.into_bytes();
            for &(at, removed, inserted) in &edits {
                let at = at.index(bytes.len());
                bytes.splice(at..bytes.len().min(at + removed), [inserted]);
            }
            let text = decode(bytes.clone(), "utf-8".parse().ok()).unwrap().text;
            let mut errors = vec![parse_layout(&text, &instance).err(), load("e.csv", "from,to", Some(&bytes)).err()];
            for format in [None, Some(Format::Json), Some(Format::Csv), Some(Format::Graphml), Some(Format::Dot)] {
                let mut options = ReadOptions::default();
                options.format = format;
options.measure = Some(&|_| Size::from_units(1, 1));
                errors.push(parse_instance(&text, &options).err());
            }
            for error in errors.into_iter().flatten() {
                prop_assert!(error.line().is_none_or(|line| line <= text.split('\n').count()), "{}", error);
            }
        }
    }
}
