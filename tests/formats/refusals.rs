//! Bad files get a message that names the file, the line and the box or edge.

use max_crown::formats::{Cause, MAX_FILE_BYTES, ReadOptions, read_instance};

use crate::properties::{Parts, renderings};
use crate::{assert_mentions, load};

#[test]
fn every_reader_names_the_bad_box_or_edge() {
    let parts = |width: &str, second_id: &str, target: &str, profit: &str| Parts {
        boxes: vec![
            ["alpha", width, "1"].map(String::from),
            ["beta", "1", "1"].map(String::from),
            [second_id, "1", "1"].map(String::from),
        ],
        edges: vec![["alpha", "beta", "2"].map(String::from), ["beta", target, profit].map(String::from)],
    };
    let mut cases = Vec::new();
    // In DOT, a width of 0 leaves the width to the label.
    for width in ["0", "-3", "0.0004", "NaN", "Infinity", "1e10", "1e999"] {
        cases.push((parts(width, "gamma", "gamma", "1"), vec!["\"alpha\"", "width"], width != "0"));
    }
    for profit in ["-1", "-Infinity", "1e16"] {
        cases.push((parts("1", "gamma", "gamma", profit), vec!["\"beta\" - \"gamma\"", "profit"], true));
    }
    cases.push((parts("1", "gamma", "alpha", "3"), vec!["\"beta\" - \"alpha\"", "2 and 3"], true));
    // In DOT, naming a node again or for the first time in an edge is how the language works.
    cases.push((parts("1", "alpha", "alpha", "2"), vec!["\"alpha\"", "twice"], false));
    cases.push((parts("1", "gamma", "delta", "1"), vec!["no box \"delta\""], false));
    for (parts, expected, also_in_dot) in cases {
        for (name, text, boxes) in renderings(&parts).into_iter().filter(|(name, ..)| also_in_dot || *name != "g.dot") {
            let error = load(name, &text, boxes.as_ref().map(String::as_bytes)).expect_err(&text);
            assert_mentions(&error, &expected);
            let source = if error.to_string().contains("boxes.csv") { boxes.unwrap() } else { text };
            let line = source.lines().nth(error.line().unwrap() - 1).unwrap();
            assert!(line.contains(expected[0].split('"').nth(1).unwrap()), "{error} points at {line}");
        }
    }
}

#[test]
fn broken_files_name_the_cause() {
    let cases: [(&str, &str, &[&str]); 18] = [
        ("a.json", " \n", &["a.json", "empty"]),
        ("a.json", "%PDF-1.7", &["PDF"]),
        ("a.csv", "a\0\0\0b\u{1}\0\0", &["binary"]),
        ("a.json", "{\"boxes\": [\n{\"id\": \"a\",}]}", &["line 2", "invalid JSON"]),
        ("a.json", "{\"boxes\": [\n7]}", &["line 2", "an object"]),
        ("a.json", r#"{"version": 3, "shapes": []}"#, &["version 3", "upgrade"]),
        ("a.json", r#"{"boxes": [], "egdes": []}"#, &["egdes"]),
        ("a.json", r#"{"boxes": [{"id": "a", "width": 1}]}"#, &["\"a\"", "no height"]),
        ("a.json", r#"{"boxes": [{"id": "a", "width": null, "height": null}]}"#, &["\"a\"", "not a number"]),
        ("a.json", r#"{"boxes": [{"id": "a", "width": 1, "Width": 2}]}"#, &["width", "twice"]),
        ("a.csv", "left,right,how much\na,b,1\n", &["header", "source,target", "left,right"]),
        ("a.csv", "from,to,score,count\na,b,1,2\n", &["score", "count"]),
        ("a.csv", "from,to,note\na,b,\"open\nc,d,x\n", &["line 2", "quotation"]),
        ("a.csv", "from,to\n\n\na,\n", &["line 4", "\"a\"", "no target"]),
        ("a.graphml", "<graphml><graph><node id=\"a\"/>", &["ends inside"]),
        (
            "a.graphml",
            "<!DOCTYPE g [<!ENTITY x \"y\">]><graphml><graph><node id=\"&x;\"/></graph></graphml>",
            &["entity"],
        ),
        ("a.dot", "graph {\n a -- ;\n}", &["line 2", "expected a name"]),
        ("a.dot", "graph { a } graph { b }", &["one graph"]),
    ];
    for (name, text, parts) in cases {
        assert_mentions(load(name, text, None).expect_err(text), parts);
    }
}

#[test]
fn limits_are_refused_before_the_work() {
    for (name, start, level) in [("a.json", "{\"x\":", "["), ("a.graphml", "<graphml>", "<a>"), ("a.dot", "graph", "{")]
    {
        let error = load(name, start.to_owned() + &level.repeat(100_000), None).unwrap_err();
        assert!(matches!(error.cause(), Cause::TooDeep), "{error}");
    }
    let group: String = (0..7000).map(|node| format!("{node} ")).collect();
    assert_mentions(load("a.dot", format!("graph {{ {{{group}}} -- {{{group}}} }}"), None).unwrap_err(), &["edges"]);
    let sparse = tempfile::NamedTempFile::new().unwrap();
    sparse.as_file().set_len(MAX_FILE_BYTES + 1).unwrap();
    assert!(matches!(read_instance(sparse.path(), &ReadOptions::default()).unwrap_err().cause(), Cause::TooLarge));
}
