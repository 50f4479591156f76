//! Graphviz and networkx as judges of what is read and written.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

use max_crown::formats::{layout_to_dot, layout_to_graphml};
use max_crown::{ContactModel, Instance, Options, Solution};
use serde_json::Value;

use crate::{dot, load};

/// What a program prints, if it succeeds without a word on standard error.
fn run(folder: &Path, program: &str, arguments: &[&str]) -> Result<String, String> {
    let output = Command::new(program).args(arguments).current_dir(folder).output().expect(program);
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    if output.status.success() && stderr.is_empty() { Ok(stdout) } else { Err(stderr) }
}

fn neato(text: &str, flags: &[&str]) -> Result<Value, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.dot"), text).unwrap();
    run(folder.path(), "neato", &[flags, &["-Tjson", "g.dot"]].concat())
        .map(|json| serde_json::from_str(&json).unwrap())
}

/// Graphviz lists its subgraphs first.
fn nodes(drawing: &Value) -> &[Value] {
    &drawing["objects"].as_array().unwrap()[drawing["_subgraph_cnt"].as_u64().unwrap() as usize..]
}

fn number(value: &Value) -> f64 {
    value.as_str().unwrap().parse().unwrap()
}

fn edge_name(mut ends: [&str; 2], profit: f64) -> String {
    ends.sort_unstable();
    format!("{ends:?} {profit}")
}

fn edge_names(instance: &Instance) -> BTreeSet<String> {
    let id = |index: usize| instance.ids()[index].as_str();
    instance.edges().iter().map(|edge| edge_name([id(edge.source), id(edge.target)], edge.profit)).collect()
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_finds_the_same_edges() {
    for (text, _) in dot::STRUCTURES {
        let drawing = neato(text, &[]).unwrap();
        let name = |end: &Value| drawing["objects"][end.as_u64().unwrap() as usize]["name"].as_str().unwrap();
        let weight = |edge: &Value| edge["weight"].as_str().and_then(|weight| weight.parse().ok()).unwrap_or(1.0);
        let edges = drawing["edges"].as_array().unwrap().iter();
        let edges = edges.map(|edge| edge_name([name(&edge["tail"]), name(&edge["head"])], weight(edge)));
        assert_eq!(edge_names(&load("g.dot", text, None).unwrap().instance), edges.collect(), "{text}");
    }
    let hyphen = "graph { e-mail -- b }";
    assert!(neato(hyphen, &[]).is_err() && load("g.dot", hyphen, None).is_err());
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_finds_the_same_sizes_and_labels() {
    let text = r#"graph net { node [shape=box, width=3, height=2]
        a [label="&eacute;\n\G &amp; \N"]; { b } [width=5]; subgraph s { node [width=4] } subgraph s { c }
        d [shape=circle]; e [shape=record, label="<p> x|{y|z}"]
        f [label=<<table><tr><td>one</td></tr><tr><td>&lt;2</td></tr></table>>] }"#;
    let (drawing, loaded) = (neato(text, &[]).unwrap(), load("g.dot", text, None).unwrap());
    assert_eq!(nodes(&drawing).len(), 6);
    for node in nodes(&drawing) {
        let index = loaded.instance.ids().iter().position(|id| node["name"] == **id).unwrap();
        let size = loaded.instance.sizes()[index];
        let off = (number(&node["width"]) - size.width.to_f64()).abs()
            + (number(&node["height"]) - size.height.to_f64()).abs();
        let shown: Vec<&str> =
            node["_ldraw_"].as_array().unwrap().iter().filter_map(|step| step["text"].as_str()).collect();
        assert!(off < 0.05, "{node}");
        assert_eq!(shown.join(" "), loaded.labels.as_ref().unwrap()[index].replace('\n', " "));
    }
}

fn solved() -> (Instance, Solution) {
    let text = include_str!("../../examples/demo.json").replace("cloud", r#"<R&D> \"x\""#);
    let instance = load("g.json", text, None).unwrap().instance;
    let solution = max_crown::solve(&instance, "cycle-cover", &Options::default()).unwrap();
    (instance, solution)
}

#[test]
#[ignore = "needs Graphviz"]
fn neato_keeps_the_positions_of_a_layout() {
    let (instance, solution) = solved();
    let drawing = neato(&layout_to_dot(&instance, &solution, None), &["-n"]).unwrap();
    assert_eq!(nodes(&drawing).len(), instance.box_count());
    for ((node, id), rect) in nodes(&drawing).iter().zip(instance.ids()).zip(solution.layout.rects(&instance)) {
        let (x, y) = node["pos"].as_str().unwrap().split_once(',').unwrap();
        let [x, y] = [x, y].map(|points| points.parse::<f64>().unwrap() / 72.0);
        let [width, height] = [&node["width"], &node["height"]].map(number);
        let drawn = [x - width / 2.0, y - height / 2.0, x + width / 2.0, y + height / 2.0];
        let placed = [rect.left, rect.bottom, rect.right, rect.top].map(|side| side.to_f64());
        assert!(node["name"] == **id && drawn.iter().zip(placed).all(|(a, b)| (a - b).abs() < 0.01), "{node}");
    }
}

#[test]
#[ignore = "needs python3 with networkx"]
fn networkx_reads_a_layout() {
    let ((instance, solution), folder) = (solved(), tempfile::tempdir().unwrap());
    std::fs::write(folder.path().join("g.graphml"), layout_to_graphml(&instance, &solution, None)).unwrap();
    let script = "import json, networkx
g = networkx.read_graphml('g.graphml')
profit = sum(edge['weight'] for _, _, edge in g.edges(data=True) if edge['realized'])
print(json.dumps({'profit': profit, 'model': g.graph['model'], 'boxes': [{'id': id, **g.nodes[id]} for id in g]}))";
    let stored =
        max_crown::formats::parse_layout(&run(folder.path(), "python3", &["-c", script]).unwrap(), &instance).unwrap();
    assert_eq!(stored.layout, solution.layout);
    assert!(stored.check(&instance, ContactModel::Proper).unwrap().profit > 0.0);
}

#[test]
#[ignore = "needs python3 with networkx, pandas and scipy"]
fn what_networkx_pandas_and_scipy_write_is_read() {
    let script = "import json, networkx as nx, numpy, scipy.io
g = nx.les_miserables_graph()
for kind in 'edgelist weighted_edgelist gml gexf pajek graphml adjlist'.split():
    getattr(nx, 'write_' + kind)(g, 'named-' + kind)
nx.write_gml(g, 'named.gml.gz')
for kind in 'node_link', 'cytoscape':
    json.dump(getattr(nx, kind + '_data')(g), open('named-' + kind, 'w'))
nx.to_pandas_adjacency(g).to_csv('named-matrix')
nx.to_pandas_edgelist(g).to_csv('named-table')
nx.to_pandas_edgelist(g).to_json('named-records', orient='records')
nx.write_graph6(g, 'numbered-graph6')
nx.write_sparse6(nx.convert_node_labels_to_integers(g), 'numbered-sparse6', header=False)
numpy.savetxt('numbered-array', nx.to_numpy_array(g))
scipy.io.mmwrite('numbered-sparse.mtx', nx.to_scipy_sparse_array(g))
scipy.io.mmwrite('numbered-dense.mtx', nx.to_numpy_array(g))
print(json.dumps({'nodes': list(g), 'edges': list(g.edges(data='weight'))}))";
    let folder = tempfile::tempdir().unwrap();
    let truth: Value = serde_json::from_str(&run(folder.path(), "python3", &["-c", script]).unwrap()).unwrap();
    let names: Vec<String> =
        folder.path().read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    assert_eq!(names.len(), 18);
    for name in names {
        let loaded = load(&name, std::fs::read(folder.path().join(&name)).unwrap(), None).unwrap();
        let position =
            |node: &Value| truth["nodes"].as_array().unwrap().iter().position(|other| other == node).unwrap();
        let id = |node: &Value| match name.starts_with("named") {
            true => node.as_str().unwrap().to_owned(),
            false => loaded.instance.ids()[position(node)].clone(),
        };
        let weighted = !name.ends_with('6') && !name.ends_with("adjlist");
        let edges = truth["edges"].as_array().unwrap().iter();
        let edges = edges.map(|edge| {
            edge_name([&id(&edge[0]), &id(&edge[1])], if weighted { edge[2].as_f64().unwrap() } else { 1.0 })
        });
        assert_eq!(edge_names(&loaded.instance), edges.collect(), "{name}");
    }
}
