//! What other programs write.

use max_crown::formats::petgraph::{Graph, visit::NodeFiltered};
use max_crown::{Instance, Size};

use crate::{describe, load, read};

#[test]
fn node_link_json() {
    let networkx = r#"{"directed": false, "multigraph": true, "graph": {"name": "grid"},
        "nodes": [{"id": 1, "label": "one", "rank": NaN}, {"id": [0,
          1], "width": 2, "height": 3}],
        "links": [{"weight": 2.5, "source": 1, "target": [0, 1], "key": 0}]}"#;
    let loaded = load("g.json", networkx, None).unwrap();
    assert_eq!(describe(&loaded.instance), "1 3x1, [0,1] 2x3; 1-[0,1] 2.5");
    assert_eq!((loaded.instance.name(), loaded.labels), ("grid", Some(vec!["one".into(), "[0,1]".into()])));
    let d3 = r#"{"links": [{"source": 1, "target": 0, "value": 4}], "nodes": [{"name": "ab"}, {"name": "c"}]}"#;
    assert_eq!(read("g.json", d3), "ab 2x1, c 1x1; c-ab 4");
}

#[test]
fn graphml_with_defaults_early_edges_and_yed_geometry() {
    let text = r#"<graphml xmlns:y="http://www.yworks.com/xml/graphml">
        <key id="w" for="edge" attr.name="Weight"><desc>text</desc><default>7</default></key>
        <key id="n" for="node" attr.name="name"/><key id="g" for="node" yfiles.type="nodegraphics"/>
        <graph><edge source="a&amp;b" target="n1"/><edge source="n1" target="n2"><data key="w"> 0.5 </data></edge>
          <node id="a&amp;b"/><node id="n1"><data key="n">&lt;<![CDATA[&]]>&#233;t&#xE9;</data></node>
          <node id="n2"><data key="g"><y:ShapeNode><y:Geometry height="30.0" width="45.5" x="1"/>
            <y:NodeLabel width="9">drawn<y:LabelModel> </y:LabelModel></y:NodeLabel></y:ShapeNode></data></node>
        </graph></graphml>"#;
    let loaded = load("g.graphml", text, None).unwrap();
    assert_eq!(describe(&loaded.instance), "a&b 3x1, n1 5x1, n2 45.5x30; a&b-n1 7, n1-n2 0.5");
    assert_eq!(loaded.labels.unwrap(), ["a&b", "<&été", "drawn"]);
}

#[test]
fn dot_with_chains_subgraphs_ports_and_scoped_defaults() {
    let text = r#"/* c */ strict DiGraph "G" { rankdir=LR; graph [label="x"] node [label="\N"] // note
        a:p:ne -> "b" + "c" -> -1.5 [color=red][weight=1e-05]
        subgraph s { edge [weight=3]; d -> {e; f} }
        # a line from the preprocessor
        e->f; a [label="two\nlines"]; d [label=<<b>x &amp; y</b>>] }"#;
    let boxes = "a 9x2, bc 2x1, -1.5 4x1, d 5x1, e 1x1, f 1x1";
    assert_eq!(read("g.gv", text), format!("{boxes}; a-bc 0.00001, bc--1.5 0.00001, d-e 3, d-f 3, e-f 1"));
    let in_inches = "graph { node [height=0.5]; a [width=2]; a -- eighteen_character }";
    assert_eq!(read("g.dot", in_inches), "a 2x0.5, eighteen_character 0.25x0.5; a-eighteen_character 1");
}

#[test]
fn a_box_file_sizes_any_format_and_may_add_boxes() {
    let loaded =
        load("g.dot", "graph { a [width=9, height=9]; a -- b }", Some(b"id,w,h\nb,1,2\na,3,4\nc,5,6")).unwrap();
    assert_eq!(describe(&loaded.instance), "b 1x2, a 3x4, c 5x6; a-b 1");
}

#[test]
fn edge_lists_without_sizes_or_header() {
    assert_eq!(
        read("e.csv", "Source,Target,Type,Weight\n#rust,\"a, b\",Undirected,2\n"),
        "#rust 5x1, a, b 4x1; #rust-a, b 2"
    );
    assert_eq!(read("e.txt", "# FromNode list\n1 2\n2 30\n"), "1 1x1, 2 1x1, 30 2x1; 1-2 1, 2-30 1");
    assert_eq!(read("e.csv", "u,v,2\nv,w,3\n"), "u 1x1, v 1x1, w 1x1; u-v 2, v-w 3");
}

#[test]
fn petgraph_graphs_with_gaps_convert_both_ways() {
    let mut graph = Graph::new();
    let [a, gone, b] = ["a", "gone", "b"].map(|id| graph.add_node(id));
    graph.extend_with_edges([(a, gone, 1.0), (a, b, 2.0), (b, a, 2.0)]);
    let graph = NodeFiltered::from_fn(&graph, |node| node != gone);
    let instance =
        Instance::from_petgraph(&graph, |(_, id)| (id.to_string(), Size::from_units(2, 1)), |edge| *edge.weight());
    let instance = instance.unwrap();
    assert_eq!(describe(&instance), "a 2x1, b 2x1; a-b 2");
    let back = Instance::from_petgraph(&instance.to_petgraph(), |(_, node)| node.clone(), |edge| *edge.weight());
    assert_eq!(back, Ok(instance));
}
