//! Files as editors and spreadsheets save them give the clean file's result.

use max_crown::formats::{DecimalMark, ReadOptions, decode};

use crate::{assert_mentions, describe, load, load_with, read};

const EDGES: &str = include_str!("../../examples/demo-edges.csv");
const BOXES: &str = include_str!("../../examples/demo-boxes.csv");
const JSON: &str = include_str!("../../examples/demo.json");

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{text}");
    vec![
        text.into(),
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.chars().map(|letter| u8::try_from(letter).unwrap()).collect(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('ç', "c\u{327}").into(),
        text.replacen('ç', "c\u{327}", 1).into(),
    ]
}

#[test]
fn every_format_in_every_encoding_is_the_same_instance() {
    let clean = read("demo.json", JSON);
    assert!(clean.starts_with("word 40x16, cloud 42.5x14,") && clean.ends_with("box-façade 0.4"), "{clean}");
    let (dot, graphml) = (include_str!("../../examples/demo.dot"), include_str!("../../examples/demo.graphml"));
    for (name, text) in [("demo.json", JSON), ("demo.dot", dot), ("demo.graphml", graphml)] {
        for bytes in encodings(text) {
            assert_eq!(describe(&load(name, &bytes, None).unwrap().instance), clean);
            assert_eq!(describe(&load("no-extension", &bytes, None).unwrap().instance), clean);
        }
    }
    for (edges, boxes) in encodings(EDGES).iter().zip(encodings(BOXES).iter().rev()) {
        assert_eq!(describe(&load("edges.csv", edges, Some(boxes)).unwrap().instance), clean);
    }
}

#[test]
fn tables_as_spreadsheets_save_them_are_the_same_instance() {
    let changes: [fn(&str) -> String; 13] = [
        |text| text.replace(',', "\t"),
        |text| text.replace(',', " "),
        |text| text.replace(',', " , "),
        |text| text.replace(',', ";").replace('.', ","),
        |text| format!("sep=;\n{}", text.replace(',', ";")),
        |text| text.lines().map(|row| format!("\"{}\"\n", row.replace(',', "\",\"").replace('.', ","))).collect(),
        |text| text.replace("source,target,profit", "From,TO,Weight").replace("id,width,height", "Name,Width (px),H"),
        |text| format!("Links from one word to another,,\nexported 2024-05-01\n\n{text}"),
        |text| text.replace('\n', "\n\n,,\n  \n"),
        |text| text.replace('\n', ",,\n"),
        |text| format!("{text}# checked\n{}", text.lines().next().unwrap()),
        |text| text.split_once('\n').unwrap().1.into(),
        |text| {
            text.lines()
                .enumerate()
                .map(|(row, rest)| {
                    format!("{},{rest}\n", row.checked_sub(1).map_or(String::new(), |index| index.to_string()))
                })
                .collect()
        },
    ];
    for change in changes {
        let (edges, boxes) = (change(EDGES), change(BOXES));
        let loaded =
            load("edges.csv", &edges, Some(boxes.as_bytes())).unwrap_or_else(|error| panic!("{error}\n{edges}"));
        assert_eq!(describe(&loaded.instance), read("demo.json", JSON), "{edges}");
    }
}

#[test]
fn a_separator_is_told_by_the_other_numbers_or_refused() {
    let profits = |delimiter: &str, cells: &[&str], mark| {
        let rows = cells.iter().enumerate().map(|(row, cell)| format!("a{delimiter}b{row}{delimiter}{cell}\n"));
        let text = ["source", "target", "profit\n"].join(delimiter) + &rows.collect::<String>();
        let mut options = ReadOptions::default();
        options.decimal_mark = mark;
        let loaded = load_with("edges.csv", text, None, options).map_err(|error| error.to_string())?;
        Ok::<Vec<f64>, String>(loaded.instance.edges().iter().map(|edge| edge.profit).collect())
    };
    assert_eq!(profits(",", &["1.234"], None), Ok(vec![1.234]));
    assert_eq!(profits(";", &["1,234"], None), Ok(vec![1.234]));
    assert_eq!(profits(";", &["1.234", "0,5", "1.000,25", "2 000"], None), Ok(vec![1234.0, 0.5, 1000.25, 2000.0]));
    assert_eq!(profits("\t", &["1,234", "0.5"], None), Ok(vec![1234.0, 0.5]));
    assert_eq!(profits("\t", &["1,234"], Some(DecimalMark::Comma)), Ok(vec![1.234]));
    assert_mentions(profits("\t", &["7", "1,234"], None).unwrap_err(), &["line 3", "1,234", "--decimal"]);
    assert_mentions(profits(";", &["1.234"], None).unwrap_err(), &["1.234", "--decimal"]);
    assert_mentions(profits(",", &["0,5"], None).unwrap_err(), &["line 2", "more cells"]);
}

#[test]
fn an_unknown_code_page_is_refused_until_it_is_named() {
    let russian = b"\xF1\xEB\xEE\xE2\xEE \xE8 \xE4\xE5\xEB\xEE".to_vec();
    assert_mentions(decode(russian.clone(), None).unwrap_err(), &["--encoding"]);
    assert_eq!(decode(russian, "windows-1251".parse().ok()).unwrap().text, "слово и дело");
    let western = decode(b"\x93gr\xF6\xDFer\x94".to_vec(), None).unwrap();
    assert_eq!(western.text, "“größer”");
    assert_mentions(western.warning.unwrap(), &["Windows-1252"]);
    let damaged = ["größer\n".as_bytes(), b"caf\xC3"].concat();
    assert_mentions(decode(damaged.clone(), None).unwrap_err(), &["line 2", "not UTF-8"]);
    assert_eq!(decode(damaged, "utf-8".parse().ok()).unwrap().text, "größer\ncaf\u{FFFD}");
}

#[test]
fn what_is_skipped_rounded_or_guessed_earns_one_warning() {
    let boxes = b"id,width,height\na,1.00049,1\nb,2.0005,1\nlong,,\n";
    let loaded = load("e.csv", "from,to,cosine\na,b,3\nb,a,3\na,a,1\nb,b,1\n", Some(boxes)).unwrap();
    assert_eq!(describe(&loaded.instance), "a 1x1, b 2.001x1, long 4x1; a-b 1");
    let expected: [&[&str]; 4] =
        [&["boxes.csv", "rounded", "1 more"], &["\"long\"", "measured"], &["e.csv", "self-loop", "\"a\""], &["cosine"]];
    assert_eq!(loaded.warnings.len(), expected.len(), "{:?}", loaded.warnings);
    loaded.warnings.iter().zip(expected).for_each(|(warning, parts)| assert_mentions(warning, parts));
    assert_eq!(load("demo.json", JSON, None).unwrap().warnings, [""; 0]);
}
