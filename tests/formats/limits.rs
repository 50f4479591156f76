//! A short file cannot ask for more memory than the limits allow.

use std::io::Write;

use max_crown::formats::Cause;

use crate::{assert_mentions, assert_refused, load};

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn group(prefix: &str, count: usize) -> String {
    format!("{{{}}}", (0..count).map(|node| format!("{prefix}{node} ")).collect::<String>())
}

#[test]
fn products_are_counted_before_they_are_made() {
    let chain = ["a", "b", "c", "d"].map(|prefix| group(prefix, 2600)).join("--");
    let reopened = format!("subgraph a {} subgraph b {}", group("a", 1000), group("b", 1000));
    for body in [chain, reopened + &"subgraph a {} -- subgraph b {};".repeat(21)] {
        assert_refused("g.dot", &format!("graph {{ {body} }}"), &["more than 20000000 edges"]);
    }
}

#[test]
fn announced_sizes_are_checked_first() {
    for text in [
        "*Vertices 99999999999999999999999",
        "p edge 1000001 0",
        "%%MatrixMarket matrix array real general\n4000000000 4000000000",
        ">>sparse6<<:~~~~~~~~",
    ] {
        assert_refused("g", text, &["more than 1000000 boxes"]);
    }
    let nested = load("g.gml", "graph [ ".to_owned() + &"a [ ".repeat(100_000), None).unwrap_err();
    assert!(matches!(nested.cause(), Cause::TooDeep));
}

#[test]
fn labels_are_cut_and_their_total_is_limited() {
    let dot = |nodes| format!("graph {{ node [label=\"{}\"] {} }}", "\\N".repeat(100_000), group("a", nodes));
    let loaded = load("g.dot", dot(2), None).unwrap();
    assert_eq!(loaded.labels.unwrap()[1], "a1".repeat(500));
    assert_mentions(loaded.warnings.join("\n"), &["cut to 1000 characters", "1 more"]);
    assert!(matches!(load("g.dot", dot(140_000), None).unwrap_err().cause(), Cause::LabelsTooLarge));
}

#[test]
fn a_gzip_counts_as_its_unpacked_size() {
    // Members of 4 MiB, of which the last states 3 GiB, as the end of one long member would.
    let mut packed = gzip(&vec![b'\n'; 4 << 20]).repeat(768);
    let end = packed.len();
    packed[end - 4..].copy_from_slice(&(3_u32 << 30).to_le_bytes());
    assert!(matches!(load("g.gz", packed, None).unwrap_err().cause(), Cause::TooLarge));
}
