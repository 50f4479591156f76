//! Version 2 of instances, and layouts read as starts.

use max_crown::formats::{FormatError, Loaded, ReadOptions, instance_to_json, parse_instance, parse_start};
use max_crown::{Point, Size, Space};

use crate::{instance, point, rect, space};

const SPACE: &str = r#""frame": {"width": 400, "height": 300}, "obstacles": [{"x": 0, "y": 0, "width": 50, "height": 40}],
 "boxes": [{"id": "title", "width": 120, "height": 30, "pin": {"x": 140, "y": 135}}, {"id": "a", "width": 1, "height": 1}],
 "edges": [{"source": "a", "target": "title", "profit": 1}]"#;

fn parse(text: &str) -> Result<Loaded, FormatError> {
    parse_instance(text, &ReadOptions::default())
}

#[test]
fn a_space_is_read_unless_the_file_is_of_version_1_or_foreign() {
    let expected = space(Some((400, 300)), &[rect(0, 0, 50, 40)], &[(0, point(140, 135))]);
    for version in [r#""version": 2,"#, ""] {
        let loaded = parse(&format!("{{{version} {SPACE}}}")).unwrap();
        assert_eq!((loaded.instance.space(), loaded.warnings.len()), (&expected, 0));
    }
    let foreign = format!(r#"{{"version": 2, {}}}"#, SPACE.replace("boxes", "nodes"));
    for text in [format!(r#"{{"version": 1, {SPACE}}}"#), foreign] {
        let loaded = parse(&text).unwrap();
        assert!(loaded.instance.space().is_free() && loaded.warnings.len() == 3, "{:?}", loaded.warnings);
    }
    let own_keys =
        r#"{"frame": {"number": 12}, "boxes": [{"id": "a", "width": 1, "height": 1, "x": 5, "y": 5, "pin": true}]}"#;
    let dot = r#"graph { a [width=1, height=1, pos="5,5!", pin=true] }"#;
    assert!([own_keys, dot].iter().all(|text| parse(text).unwrap().instance.space().is_free()));
}

#[test]
fn each_part_of_a_space_makes_version_2_and_reads_back() {
    let free = instance(&[(4, 2), (3, 3)], &[(0, 1, 2.0)]);
    let fine = Point::new("-0.000000001".parse().unwrap(), "7.25".parse().unwrap());
    let spaces = [
        Space::default(),
        space(Some((9, 9)), &[], &[]),
        space(None, &[rect(-1, 0, 2, 2); 2], &[]),
        space(None, &[], &[(1, fine)]),
    ];
    for (number, space) in spaces.into_iter().enumerate() {
        let instance = free.clone().with_space(space).unwrap();
        let text = instance_to_json(&instance);
        assert!(text.starts_with(&format!(r#"{{"version": {},"#, 1 + number.min(1))));
        assert_eq!(parse(&text).unwrap().instance, instance);
    }
}

#[test]
fn a_frame_from_the_options_replaces_the_files_and_its_optimum() {
    let text = format!(r#"{{"version": 2, "optimum": {{"proper": 0}}, {}}}"#, SPACE.replace("400", "9"));
    assert!(parse(&text).unwrap_err().to_string().contains("does not fit the frame of 9x300"));
    let mut options = ReadOptions::default();
    options.frame = "500 x 200.5".parse().ok();
    let instance = parse_instance(&text, &options).unwrap().instance;
    assert_eq!((instance.space().frame, instance.known_optimum().proper), (Size::from_f64(500.0, 200.5).ok(), None));
    assert_eq!(instance.space().pins.len(), 1);
    assert!(["400", "0x3", "4x-3", "4:3", "axb"].iter().all(|text| text.parse::<Size>().is_err()));
}

#[test]
fn a_faulty_space_is_refused_with_its_line() {
    let cases = [
        (r#""height": 300"#, r#""depth": 300"#, r#"line 1: the frame has no "height""#),
        (r#"{"width": 400, "height": 300}"#, "[400, 300]", r#"must be an object with "width" and "height""#),
        (r#""width": 50"#, r#""width": -50"#, r#"line 1: obstacle 1: its width "-50" is not above 0"#),
        (r#""x": 140"#, r#""x": NaN"#, r#"line 2: the pin of box "title": its x "NaN" is not a number"#),
        (r#""x": 140"#, r#""x": 3e9"#, "is too large"),
        (r#"{"x": 140, "y": 135}"#, "true", "line 2: the pin of box"),
    ];
    for (sound, faulty, expected) in cases {
        let refusal = parse(&format!(r#"{{"version": 2, {}}}"#, SPACE.replace(sound, faulty))).unwrap_err().to_string();
        assert!(refusal.contains(expected), "{refusal}");
    }
}

#[test]
fn a_start_needs_no_instance_and_no_sizes() {
    let json = r#"{"profit": 99, "boxes": [{"id": "=a", "x": 1, "y": -2, "width": 3, "height": 4}, {"id": "b", "x": 5, "y": 6}]}"#;
    let expected = [("=a".to_owned(), rect(1, -2, 3, 4)), ("b".to_owned(), rect(5, 6, 0, 0))];
    for text in [json, "id,x,y,width,height\n'=a,1,-2,3,4\nb,5,6,,\n"] {
        assert_eq!(parse_start(text).unwrap().boxes(), expected);
    }
    for (text, expected) in [("id,x,y\na,0,0\na,1,1\n", "twice"), (&format!("{{{SPACE}}}"), "is this an instance")] {
        assert!(parse_start(text).unwrap_err().to_string().contains(expected));
    }
}
