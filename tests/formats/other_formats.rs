//! GML, Pajek, graph6 and the small formats, and the formats that are only named.

use max_crown::formats::{for_each_instance, read_instance};

use crate::{assert_edges, assert_mentions, assert_refused, describe, edges_of, load, options, read};

#[test]
fn gml_takes_distinct_labels_for_ids() {
    let gml = |second: &str| {
        format!(
            "Creator \"yFiles\" # note\ngraph [ node [ id 1 label \"caf&#233;\" graphics [ w 4.0 h 2 ] ]
             node [ id 2 label \"{second}\" graphics [ w 9 h 9 d 9 ] ] node [ id 3 isGroup 1 ]
             edge [ source 2 target 1 value 0.5 graphics [ width 3 ] ] ]"
        )
    };
    assert_eq!(read("g", &gml("a ] b")), "café 4x2, a ] b 5x1; a ] b-café 0.5");
    assert_eq!(read("g", &gml("café")), "1 4x2, 2 4x1; 2-1 0.5");
    assert_refused("g.gml", "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", &["line 2", "no box \"2\""]);
    assert_refused("g.gml", "graph [ node [ id 1 ]", &["ends inside"]);
}

#[test]
fn pajek_sections() {
    let text =
        "% note\n*Network n\n*Vertices 3\n1 \"a b\" 0.1 0.2 box\n2 c\n3 d\n*Arcs\n1 2 2.5 c Red\n*Edgeslist\n3 1 2\n";
    assert_edges("g", text, "a b-c 2.5, d-a b 1, d-c 1", &[]);
    assert_edges("g.net", "*vertices 3 1\n*matrix\n0 4\n", "1-3 4", &[]);
    assert_refused("g.net", "*Vertices 2\n*Edges\n1 3\n", &["line 3", "from 1 to 2"]);
    assert_edges("g.net", "from,to\na,b\n", "a-b 1", &[]);
}

#[test]
fn small_formats() {
    assert_edges("g", "c note\np sp 3 2\na 1 2 5\na 3 2 6\n", "1-2 5, 3-2 6", &[]);
    assert_edges("g", "p edge 3 2\ne 1 2\n", "1-2 1", &["announces 2"]);
    assert_edges("g", "1 a b\n2 c\n#\n1 2 0.5\n", "a b-c 0.5", &[]);
    assert_edges("g.lgl", "# a\nb 2\nc\n# d\n", "a-b 2, a-c 1", &[]);
    assert_eq!(read("g", "#-c\n# GMT Mon Jan 1\n# \na b c\nb\nd\n"), "a 1x1, b 1x1, c 1x1, d 1x1; a-b 1, a-c 1");
}

/// The two graphs are the examples in nauty's description of its formats.
#[test]
fn a_graph6_file_holds_many_graphs() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("all.g6");
    std::fs::write(&path, ">>graph6<<DQc\n\n:Fa@x^\n").unwrap();
    let unit = |_: &str| max_crown::Size::from_units(1, 1);
    let mut options = options(|options| options.measure = Some(&unit));
    let mut found = Vec::new();
    for_each_instance(&path, &options, |number, loaded| {
        assert!(!loaded.has_sizes && !loaded.has_profits);
        found.push((number, loaded.instance));
    })
    .unwrap();
    let summary = found.iter().map(|(_, graph)| format!("{} {}: {}", graph.name(), graph.box_count(), edges_of(graph)));
    assert_eq!(
        summary.collect::<Vec<_>>(),
        ["all#1 5: 0-2 1, 1-3 1, 0-4 1, 3-4 1", "all#2 7: 0-1 1, 0-2 1, 1-2 1, 5-6 1"]
    );
    assert_mentions(read_instance(&path, &options).unwrap_err(), &["more than one graph", "--graph"]);
    options.graph = found[1].0;
    assert_eq!(read_instance(&path, &options).unwrap().instance, found[1].1);
    options.graph = Some(3);
    assert_mentions(read_instance(&path, &options).unwrap_err(), &["no graph number 3"]);
    assert_refused("g.g6", "DQ", &["line 1", "2 more characters"]);
}

#[test]
fn gzip_is_unpacked_and_its_extension_looked_through() {
    let packed = [crate::limits::gzip(b"a b\n"), crate::limits::gzip(b"c d\n")].concat();
    let loaded = load("pairs.ncol.gz", &packed, None).unwrap();
    assert_eq!(
        (loaded.instance.name(), &*describe(&loaded.instance)),
        ("pairs", "a 1x1, b 1x1, c 1x1, d 1x1; a-b 1, c-d 1")
    );
    assert_mentions(load("e.gz", &packed[..15], None).unwrap_err(), &["damaged gzip"]);
}

#[test]
fn other_formats_are_named_with_a_way_out() {
    for (name, text, parts) in [
        ("g", "LEDA.GRAPH\nstring\nint\n", ["LEDA", "read_leda"]),
        ("g", "DL n=2\nformat = edgelist1\ndata:\n1 2\n", ["UCINET", "igraph"]),
        ("g", "nodedef>name VARCHAR\na\n", ["GDF", "Gephi"]),
        ("g.sif", "1 2 3\n", ["SIF", "Cytoscape"]),
        ("g.graph", "3 2\n2\n1 3\n2\n", ["METIS", "GraphML"]),
        ("g", "<gxl><graph/></gxl>", ["GXL", "gxl2gv"]),
        ("g", ">>planar_code<<\u{3}\u{2}\0", ["plantri", "-g"]),
        ("g", "{\"from\": 1, \"to\": 2}\n{\"from\": 2, \"to\": 3}\n", ["JSON Lines", "jq"]),
        ("g", r#"{"nodes": [{"id": 1}], "adjacency": [[]]}"#, ["adjacency", "node_link_data"]),
        ("g", r#"{"source": {"0": "a"}, "target": {"0": "b"}}"#, ["pandas", "records"]),
    ] {
        assert_refused(name, text, &parts);
    }
}

#[test]
fn gml_strings_keep_their_quotation_marks_and_backslashes() {
    let gml = |label: &str| format!("graph [\n node [ id 1 label {label} name \"x\" ] ]");
    for (written, label) in [
        (r#""a \"tall\" tree""#, r#"a "tall" tree"#),
        (r#""\"oak\"""#, r#""oak""#),
        (r#""12\" \\ &amp; more""#, r#"12" \ & more"#),
        (r#""C:\trees\""#, r"C:\trees\"),
        (r#""a &quot;tall&quot; tree""#, r#"a "tall" tree"#),
    ] {
        assert_eq!(load("g.gml", gml(written), None).unwrap().instance.ids(), [label]);
    }
    let before_blank = gml("\"C:\\\"\n comment \" root\"");
    assert_eq!(load("g.gml", before_blank, None).unwrap().instance.ids(), [r"C:\"]);
    assert_refused("g.gml", &gml(r#""a "tall" tree""#), &["line 2", "&quot;"]);
}

#[test]
fn a_side_that_a_drawing_program_leaves_out_is_measured() {
    for (name, text) in [
        ("g.gml", r#"graph [ node [ id 1 label "oak" graphics [ w 8 ] ] node [ id 2 label "fir" graphics [ h 5 ] ] ]"#),
        ("g.graphml", r#"<graphml><graph><node id="oak" width="8"/><node id="fir" height="5"/></graph></graphml>"#),
        ("g.json", r#"{"nodes": [{"id": "oak", "width": 8}, {"id": "fir", "height": 5}], "links": []}"#),
        ("g.net", "*Vertices 2\n1 oak width 8\n2 fir height 5\n"),
    ] {
        let loaded = load(name, text, None).unwrap();
        assert_eq!(describe(&loaded.instance), "oak 8x1, fir 3x5; ");
        assert_mentions(loaded.warnings.join("\n"), &["\"oak\"", "measured"]);
    }
}

#[test]
fn dimacs_lines_that_are_no_edges_are_counted() {
    assert_edges("g.col", "p edge 2 1\nf 1 3 4\ne 1 2\nt 2\n", "1-2 1", &["f 1 3 4", "1 more"]);
    assert_refused("g.col", "c no problem line\ne 1 2\ne 2 3\n", &["line 2", "p edge"]);
}

#[test]
fn a_matrix_without_its_banner_keeps_its_size() {
    for (name, text, edges) in
        [("g.mtx", "4 4 2\n2 1 0.5\n3 1 2\n", "2-1 0.5, 3-1 2"), ("g", "% note\n4 4 2\n2 1\n3 1\n", "2-1 1, 3-1 1")]
    {
        assert_edges(name, text, edges, &["banner"]);
        assert_eq!(load(name, text, None).unwrap().instance.box_count(), 4);
    }
    assert_edges("g.mtx", "2 2\n0\n3\n3\n0\n", "2-1 3", &["banner"]);
    assert_edges("g.mtx", "% note\n%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 3\n", "2-1 3", &[]);
    assert_refused("g.mtx", "4 4 3\n2 1 0.5\n", &["line 1", "banner"]);
    assert_edges("g.mtx", "1 2 5\n2 3 1\n", "1-2 5, 2-3 1", &["no header"]);
}
