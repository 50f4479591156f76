//! Pajek's projects, and its networks as people annotate them.

use max_crown::formats::for_each_instance;

use crate::{assert_edges, assert_edges_with, assert_refused, edges_of, load, options};

const NETWORK: &str = "*Vertices 3\n1 \"oak\"\n2 \"fir\"\n3 \"elm\"\n*Edges\n1 2 4\n";
const PARTITION: &str = "*Partition kinds\n% 1 is a conifer\n*Vertices 3\n2\n1\n2\n";

#[test]
fn a_network_is_found_among_whatever_else_a_file_holds() {
    for name in ["g.paj", "g.net", "g"] {
        for text in [
            format!("{PARTITION}*Network wood\n{NETWORK}"),
            format!("{PARTITION}*Vector ages\n*Vertices 3\n0.5\n9\n4\n*Cluster old\n2\n{NETWORK}{PARTITION}"),
            format!(
                "*Network wood\n*Description \"Trees, by\nneighbourhood\"\n{NETWORK}*Description\nSurveyed in May\n"
            ),
            format!("*Title wood\n/* drawn by hand */\n{NETWORK}\u{1A}"),
            NETWORK.replace("*Edges\n1 2 4", "*Arcs :1 \"shades\"\n1: 1 2 4 [1-5, 9]"),
            NETWORK.replace("1 \"oak\"", "*Description trees\n1 \"oak\""),
        ] {
            assert_edges(name, &text, "oak-fir 4", &[]);
        }
        assert_edges(
            name,
            &format!("Trees of a wood\n2019, May\n{NETWORK}"),
            "oak-fir 4",
            &["Trees of a wood", "1 more"],
        );
    }
}

#[test]
fn each_network_of_a_project_is_a_graph() {
    let text =
        format!("*Network wood\n{NETWORK}{PARTITION}*Network hedge\n*Vertices 2\n*Matrix\n0 7\n7 0\n{NETWORK}1 9\n");
    assert_refused("g.paj", &text, &["more than one graph (3)", "2 is \"hedge\"", "--graph"]);
    for (number, edges) in [(1, "oak-fir 4"), (2, "1-2 7")] {
        assert_edges_with("g.paj", &text, options(|options| options.graph = Some(number)), edges, &[]);
    }

    let folder = tempfile::tempdir().unwrap();
    let (path, unit) = (folder.path().join("g.paj"), |_: &str| max_crown::Size::from_units(1, 1));
    std::fs::write(&path, &text).unwrap();
    let mut found = Vec::new();
    let fault = for_each_instance(&path, &options(|options| options.measure = Some(&unit)), |_, loaded| {
        found.push(format!("{}: {}", loaded.instance.name(), edges_of(&loaded.instance)));
    });
    assert_eq!(found, ["g#1: oak-fir 4", "g#2: 1-2 7"]);
    assert_eq!(fault.unwrap_err().line(), Some(text.lines().count()));
}

#[test]
fn labels_keep_their_quotation_marks() {
    let text = "*Vertices 3\n1 \"the \"old\" oak\" 0.1 0.2\n2 \"a \\\"tall\\\" fir\"\n3 \"elm\"0.5 0.5\n";
    assert_eq!(load("g.net", text, None).unwrap().instance.ids(), ["the \"old\" oak", "a \"tall\" fir", "elm"]);
}

#[test]
fn a_box_with_a_star_is_no_heading() {
    assert_edges("g", "oak fir 3\n*vector oak 2\n", "oak-fir 3, *vector-oak 2", &["no header"]);
}

#[test]
fn a_refusal_names_the_cause() {
    assert_refused("g.paj", PARTITION, &["partition", "no network"]);
    assert_refused("g.clu", "*Vertices 3\n2\n1\n2\n", &["partition", "no network"]);
    assert_refused("g.net", "*Arcs\n1 2\n", &["line 1", "no *Vertices"]);
    assert_refused("g.net", &NETWORK.replace("*Edges", "*Egdes"), &["line 5", "*Egdes"]);
}
