//! GraphML, GEXF and JSON as editors and libraries write them.

use crate::{assert_edges, assert_mentions, assert_refused, describe, load, read};

fn graphml(body: &str) -> String {
    let keys = r#"<key id="w" attr.name="width"/><key id="h" attr.name="height"/><key id="p" attr.name="weight"/>"#;
    format!(r#"<graphml>{keys}<key id="g" attr.name="NodeGeometry"/><graph>{body}</graph></graphml>"#)
}

#[test]
fn yed_labels_geometry_and_groups() {
    let text = graphml(
        r#"<node id="idle" yfiles.foldertype="group"><graph><data key="w">9</data>
             <node id="a"><data key="d"><y:ShapeNode><y:Geometry width="4" height="2"/><y:NodeLabel hasText="false"/>
               <y:NodeLabel>first</y:NodeLabel><y:NodeLabel>second</y:NodeLabel></y:ShapeNode></data></node></graph></node>
           <node id="joined"><graph><data key="w">9</data><node id="b">
             <data key="v"><y:RectD Width="1" Height="1"/></data><data key="g"><y:RectD Width="5" Height="3"/></data>
             <data key="l"><x:List><y:Label Text="live"/></x:List></data>
             <port name="p"><data key="w">1</data></port></node></graph></node>
           <edge source="a" target="joined"><data key="e"><y:EdgeLabel>0.5</y:EdgeLabel></data></edge>"#,
    );
    let loaded = load("g.graphml", text, None).unwrap();
    assert_eq!(describe(&loaded.instance), "a 4x2, b 5x3, joined 6x1; a-joined 1");
    assert_eq!(loaded.labels.unwrap(), ["first", "live", "joined"]);
    assert_mentions(loaded.warnings.join("\n"), &["left out 1", "\"label\" holds numbers"]);
}

#[test]
fn missing_and_hexadecimal_numbers() {
    let edge =
        |data: &str| graphml(&format!(r#"<node id="a"/><node id="b"/><edge source="a" target="b">{data}</edge>"#));
    assert_edges("g", &edge(r#"<data key="p">0x1.4p-1</data>"#), "a-b 0.625", &[]);
    assert_edges("g", &edge(r#"<data key="p">nan</data>"#), "a-b 1", &["missing profit"]);
    assert_edges("g", &edge(r#"<data key="SUID">77</data>"#), "a-b 1", &[]);
    let sizes = r#"<node id="a"><data key="w">0x1p+3</data><data key="h">0x1.8p0</data></node>
        <node id="b"><data key="w">NaN</data><data key="h">NaN</data></node>"#;
    assert_eq!(read("g", &graphml(sizes)), "a 8x1.5, b 1x1; ");
    for missing in ["null", "NaN"] {
        let text = format!(
            r#"{{"boxes": [{{"id": "a"}}, {{"id": "b"}}], "edges": [{{"from": "a", "to": "b", "weight": {missing}}}]}}"#
        );
        assert_edges("g.json", &text, "a-b 1", &["missing profit"]);
    }
}

#[test]
fn gexf_attributes_defaults_and_time() {
    let gexf = |values: &str| {
        format!(
            r#"<gexf><graph><attributes class="node"><attribute id="0" title="width"/>
                 <attribute id="1" title="height"><default>2</default></attribute></attributes>
               <attributes class="edge"><attribute id="0" title="weight"/></attributes>
               <nodes><node id="a" label="A"><attvalues><attvalue for="0" value="5"/></attvalues><viz:size value="9"/></node>
                 <node id="b"><attvalues><attvalue for="0" value="6"/></attvalues></node></nodes>
               <edges><edge id="7" source="a" target="b" weight="3"><attvalues>{values}</attvalues></edge></edges></graph></gexf>"#
        )
    };
    assert_eq!(read("g", &gexf("")), "a 5x2, b 6x2; a-b 3");
    let changing = r#"<attvalue for="0" value="1" start="1"/><attvalue for="0" value="2" start="2"/>"#;
    assert_refused("g", &gexf(changing), &["changes over time"]);
}

#[test]
fn json_of_other_libraries() {
    for text in [
        r#"{"nodes": [{"key": "a", "attributes": {"label": "A"}}, {"key": "b"}],
            "edges": [{"key": "e", "source": "a", "target": "b", "attributes": {"weight": 4}}]}"#,
        r#"{"elements": [{"data": {"id": "e", "source": "a", "target": "b", "weight": 4}}, {"data": {"id": "a"}}, {"data": {"id": "b"}}]}"#,
        r#"{"graph": {"nodes": [{"id": "a"}, {"id": "b"}], "edges": [{"source": "a", "target": "b", "metadata": {"weight": 4}}]}}"#,
        r#"{"version": "9.1.0", "nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": {"id": "a"}, "target": {"id": "b"}, "value": 4}]}"#,
        r#"[{"from": "a", "to": "b", "weight": "4"}]"#,
    ] {
        assert_edges("g.json", text, "a-b 4", &[]);
    }
    assert_edges("g.json", r#"[{"from": "a", "to": "b", "data": {"pmi": "4"}}]"#, "a-b 1", &["\"pmi\"", "--columns"]);
}

#[test]
fn numbers_at_the_ends_are_ids_or_positions() {
    let linked = |nodes: &str| format!(r#"{{"nodes": [{nodes}], "links": [{{"source": 0, "target": 2}}]}}"#);
    assert_edges("g.json", &linked("{}, {}, {}"), "0-2 1", &[]);
    assert_edges("g.json", &linked(r#"{"id": 2}, {"id": 0}, {"id": 1}"#), "0-2 1", &[]);
    assert_edges("g.json", &linked(r#"{"id": 7}, {"id": 8}, {"id": 9}"#), "7-9 1", &["for positions"]);
    assert_edges("g.json", &linked(r#"{"name": "1"}, {"name": "2"}, {"name": "0"}"#), "1-0 1", &["for positions"]);
    assert_edges("g.json", &linked(r#"{"id": "1"}, {"id": "2"}, {"id": "0"}"#), "0-2 1", &["for ids"]);
}

#[test]
fn crowns_own_fields_alone_give_what_they_give_among_others() {
    let text = |extra: &str, target: &str| {
        format!(
            r#"{{{extra} "name": "n", "optimum": {{"point": 2}}, "boxes": [{{"id": "\u00e9", "width": 1.0004, "height": "2"}},
            {{"id": "a\\b", "width": 1, "height": 1}}, {{"id": "more than eleven bytes", "width": 1, "height": 1}}],
            "edges": [{{"source": "e\u0301", "target": "a\\b"}},
            {{"source": "é", "target": "{target}", "profit": 2}}]}}"#
        )
    };
    let outcome = |extra, target| {
        let loaded =
            load("g.json", text(extra, target), None).map_err(|error| (error.line(), error.cause().to_string()))?;
        Ok((loaded.instance, loaded.warnings.len()))
    };
    for (target, is_valid) in [("more than eleven bytes", true), ("é", true), ("a\\b", false), ("a\\\\b", false)] {
        let plain: Result<_, (Option<usize>, String)> = outcome("", target);
        assert_eq!((plain.is_ok(), plain), (is_valid, outcome("\"note\": 1,", target)));
    }
}
