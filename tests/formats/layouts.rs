//! Stored layouts, and the claims in them.

use max_crown::formats::{layout_to_csv, parse_layout};
use max_crown::{ContactModel, Instance, Options};

use crate::{assert_mentions, load};

/// A path of three unit squares.
fn path() -> Instance {
    let text = r#"{"optimum": {"proper": 5}, "boxes": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
        "edges": [{"source": "a", "target": "b", "profit": 2}, {"source": "b", "target": "c", "profit": 3}]}"#;
    load("path.json", text, None).unwrap().instance
}

/// Checks a layout that realizes a-b with a contact of 0.5. `last` is the rest of box c.
fn check(claims: &str, last: &str) -> Result<f64, String> {
    let text = format!(
        r#"{{{claims} "boxes": [{{"id": "b", "x": 1.0, "y": 5e-1}}, {{"id": "a", "x": -0.0, "y": 0}}, {{{last}}}]}}"#
    );
    let stored = parse_layout(&text, &path()).map_err(|error| error.to_string())?;
    stored.check(&path(), ContactModel::Proper).map(|realized| realized.profit).map_err(|error| error.to_string())
}

const APART: &str = r#""id": "c", "x": 9, "y": 0"#;

#[test]
fn true_claims_and_minimal_layouts_pass() {
    assert_eq!(check("", APART), Ok(2.0));
    let claims = r#""version": 1, "profit": 2, "upper_bound": 5, "guarantee": 2.5, "min_contact": 0.5, "seconds": 1,"#;
    assert_eq!(check(claims, APART), Ok(2.0));
    assert_eq!(check(r#""guarantee": 2, "guarantee_in_expectation": true, "upper_bound": null,"#, APART), Ok(2.0));
    assert_eq!(check(r#""optimal": true,"#, r#""id": "c", "x": 2, "y": 0, "width": 1, "height": 1.000"#), Ok(5.0));
}

#[test]
fn false_claims_are_refuted() {
    for (claims, expected) in [
        (r#""profit": 2.1,"#, "claims a profit of 2.1"),
        (r#""upper_bound": 1,"#, "below the profit"),
        (r#""upper_bound": 4,"#, "below the instance's optimum 5"),
        (r#""optimal": true,"#, "optimum is 5"),
        (r#""guarantee": 2,"#, "ratio of at most 2"),
        (r#""min_contact": 0.6,"#, "less than the required 0.6"),
        (r#""model": "loose","#, "loose"),
        (r#""version": 2,"#, "version 2"),
    ] {
        assert_mentions(check(claims, APART).unwrap_err(), &[expected]);
    }
}

#[test]
fn wrong_boxes_are_named() {
    for (last, expected) in [
        (r#""id": "c", "x": 1.999999999, "y": 0"#, "\"b\" overlaps box \"c\""),
        (r#""id": "c", "x": 9, "y": 0, "width": 2"#, "\"c\": its width"),
        (r#""id": "c", "x": 9"#, "\"c\" has no \"y\""),
        (r#""id": "a", "x": 9, "y": 0"#, "\"a\" is placed twice"),
        (r#""id": "d", "x": 9, "y": 0"#, "\"d\" is not in the instance"),
    ] {
        assert_mentions(check("", last).unwrap_err(), &[expected]);
    }
    assert_mentions(parse_layout("id,x,y\na,0,0\nb,1,0\n", &path()).unwrap_err(), &["\"c\"", "not placed"]);
}

#[test]
fn csv_keeps_ids_from_running_as_formulas() {
    let instance = load("e.csv", "from,to\n=1+1,-2\n", None).unwrap().instance;
    let csv = layout_to_csv(&instance, &max_crown::solve(&instance, "max-degree", &Options::default()).unwrap());
    let ids: Vec<&str> = csv.lines().filter_map(|row| row.split(',').next()).collect();
    assert_eq!(ids, ["id", "'=1+1", "-2"]);
}

#[test]
fn coordinates_from_floats_are_rounded() {
    for x in ["1.9999999999999998", "2.0000000000000004", "1.9999999995", "19999999999999998e-16"] {
        assert_eq!(check("", &format!(r#""id": "c", "x": {x}, "y": -5.551115123125783e-17"#)), Ok(5.0), "{x}");
    }
    let stored = parse_layout("id,x,y\na,-0.9999999999999999,0\nb,0,0\nc,1.0000000014,0\n", &path()).unwrap();
    assert_eq!(stored.check(&path(), ContactModel::Proper).unwrap().profit, 2.0);
    assert_mentions(stored.rounding_note(&path()).unwrap(), &["rounded 2 of", "leaves 1 of the edges"]);
    assert_eq!(parse_layout("id,x,y\na,0,0\nb,1,0\nc,2,0\n", &path()).unwrap().rounding_note(&path()), None);
}

#[test]
fn a_layout_that_rounding_cannot_save_says_so() {
    let overlap = check("", r#""id": "c", "x": 1.9999999994, "y": 0"#).unwrap_err();
    assert_mentions(overlap, &["overlaps", "rounding", "did not save"]);
    let gap = check(r#""profit": 5,"#, r#""id": "c", "x": 2.0000000006, "y": 0"#).unwrap_err();
    assert_mentions(gap, &["claims a profit of 5", "did not save"]);
    assert!(!check("", r#""id": "c", "x": 1.5, "y": 0"#).unwrap_err().contains("rounding"));
}
