//! A small, seeded version of the experiment `robustness`.

use crate::support::{Lab, number, parse_csv};

#[test]
fn no_disguise_moves_the_profit_of_auto() {
    let lab = Lab::new();
    let spec = lab.crown("experiment robustness --print-spec").expect(0).stdout;
    let head = spec.split("[[grid]]").next().unwrap();
    lab.write(
        "spec.toml",
        &format!("{head}families = ['planted', 'timeline']\nsizes = 128\nrepeats = 2\neffort = 0.5\n"),
    );
    lab.run("out");

    let rows = lab.rows("out");
    assert_eq!(rows.len(), 4 * 9);
    assert!(rows.iter().all(|row| row["status"] == "ok" && row["n"] == "128"));
    let lines = parse_csv(&lab.read("out/robustness.csv"));
    assert_eq!((lines.len(), lines[0]["disguise"].as_str()), (7, "shuffled"));
    for line in lines {
        assert_eq!(line["instances"], "4");
        assert!((number(&line, "factor") - 1.0).abs() < 0.01, "{line:?}");
        assert!(number(&line, "beyond seeds (%)").abs() < 3.0, "{line:?}");
    }
}

#[test]
fn a_disguise_is_refused_where_it_cannot_be_taken_off() {
    let lab = Lab::new();
    let spec = "algorithms = 'auto'\nfamilies = 'path'\nsizes = 4\n";
    lab.write("spec.toml", &format!("{spec}disguise = 'transposed'\naspect = '16:9'\n"));
    lab.crown("experiment spec.toml --out out").expect(1).says("`disguise` only works");
    lab.write("spec.toml", &format!("{spec}disguise = 'mirrored'\n"));
    lab.crown("experiment spec.toml --out out").expect(1).says("shuffled");
}
