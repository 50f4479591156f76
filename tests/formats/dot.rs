//! DOT means what it means to Graphviz.

use crate::{assert_edges, assert_refused, describe, load, read};

/// Graphs whose edges `other_programs` also compares with Graphviz's, and those edges.
pub const STRUCTURES: [(&str, &str); 7] = [
    ("graph { subgraph s { a } subgraph s { b } c -- subgraph s {} }", "c-a 1, c-b 1"),
    ("graph { subgraph s { a } subgraph t { subgraph s { b } -- c } }", "b-c 1"),
    ("graph { subgraph s { edge [weight=4] } edge [weight=2] subgraph s { a -- b } b -- c }", "a-b 4, b-c 2"),
    ("graph { a -- { b { c } } [weight=3] { d -- e } [weight=9] }", "a-b 3, a-c 3, d-e 1"),
    ("strict graph { a -- b [weight=3]; edge [weight=7]; b -- a; b -- c; c -- b [weight=2] }", "a-b 3, b-c 2"),
    ("graph { subgraph s { a } -- c -- subgraph s { b } -- d }", "a-c 1, b-c 1, a-d 1, b-d 1"),
    ("graph { edge [weight=5] 1---2 [weight=\"\"] \"x-y\":n -- <z> }", "1--2 1, x-y-z 5"),
];

#[test]
fn subgraphs_defaults_and_strict_graphs() {
    for (text, edges) in STRUCTURES {
        assert_eq!(crate::edges_of(&load("g.dot", text, None).unwrap().instance), edges, "{text}");
    }
    assert_eq!(read("g.dot", "graph { node [width=1 height=2] subgraph { a } [width=3] }"), "a 1x2; ");
    assert_edges("g.dot", "digraph { a -> b; a -> b }", "a-b 1", &["merged 1"]);
    assert_refused("g.dot", "strict digraph { a -> b [weight=1]; b -> a [weight=2] }", &["--duplicates"]);
    assert_refused("g.dot", "graph {}\nstrict graph {}", &["line 2", "more than one graph"]);
}

#[test]
fn a_bare_name_has_no_hyphen() {
    for text in ["graph { e-mail -- b }", "graph { covid-19 -- b }", "graph { a - b }", "graph { a -b }"] {
        assert_refused("g.dot", text, &["invalid DOT", "quotes"]);
    }
}

#[test]
fn labels_show_what_graphviz_shows() {
    let text = r#"graph net { node [shape=record]
        a [label="<p> x | { y | z \| w }"]; b [shape=box, label="&lt;b&gt; &euro;&#33; R&D|"]
        c [label="\G/\N"]; d [label=<<table> <tr><td>1</td><td>{&alpha;}</td></tr>
            <tr><td>a<br/>b</td></tr> </table>>] }"#;
    let labels = load("g.dot", text, None).unwrap().labels.unwrap();
    assert_eq!(labels, ["x y\nz | w", "<b> €! R&D|", "net/c", "1 {α}\na\nb"]);
    let latin = load("g.dot", b"graph { graph [charset=\"ISO-8859-1\"]; \xE9\xE8\xEA -- b }", None).unwrap();
    assert_eq!((describe(&latin.instance), latin.warnings), ("éèê 3x1, b 1x1; éèê-b 1".into(), vec![]));
}

#[test]
fn sizes_follow_shapes_and_fonts() {
    assert_eq!(read("g.dot", "graph { node [width=0, height=0]; ab; cd [fontsize=42] }"), "ab 2x1, cd 6x3; ");
    let regular = "graph { a [shape=circle, height=2]; b [regular=true, width=1, height=3] }";
    assert_eq!(read("g.dot", regular), "a 2x2, b 3x3; ");
    let small = |fixed| format!("graph {{ node [width=0.1, height=1, fixedsize={fixed}]; long_enough -- b }}");
    assert_edges("g.dot", &small(false), "long_enough-b 1", &["\"long_enough\"", "would grow"]);
    assert_edges("g.dot", &small(true), "long_enough-b 1", &[]);
    assert_eq!(read("g.dot", &small(false)), "long_enough 0.1x1, b 0.1x1; long_enough-b 1");
}
