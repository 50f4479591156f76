//! `crown report A B --out C`.

use crate::support::{Lab, PATH, column, layout, parse_csv};

/// `ours` has `good` and `tree` on two sets. `theirs` is a colleague's published folder, with `poor` and `tree`.
fn two_folders() -> Lab {
    let lab = Lab::new();
    lab.write("light/a.json", PATH);
    lab.write("heavy/b.json", &PATH.replace("\"profit\": 3", "\"profit\": 6"));
    lab.write("worse.json", &layout(9.0, ""));
    for (out, name, answer) in [("ours", "good", "best.json"), ("theirs", "poor", "worse.json")] {
        let solver = format!("algorithms = ['{name}', 'tree']\nsolvers.{name}.command = ['cat', '{answer}']");
        lab.write(&format!("{out}.toml"), &format!("instances = ['light', 'heavy']\n{solver}"));
        lab.crown(&format!("experiment {out}.toml --out {out}")).expect(0);
    }
    assert!(lab.shell("rm theirs/journal.log theirs/plan.json").status().unwrap().success());
    lab
}

#[test]
fn merged_rows_keep_their_machine_and_command_and_are_compared_by_set() {
    let lab = two_folders();
    assert!(!lab.crown("report ours theirs --out same").expect(0).stdout.contains("Warning"));
    let host = &lab.rows("ours")[0]["host"];
    lab.write("theirs/runs.csv", &lab.read("theirs/runs.csv").replace(&format!(",{host},"), ",elsewhere,"));
    let before = [lab.rows("ours"), lab.rows("theirs")].concat();

    let printed = lab.crown("report ours theirs/ --out both").expect(0).stdout;
    assert!(printed.starts_with("Warning: The runs come from 2 hosts"), "{printed}");
    assert!(
        lab.read("both/head-to-head-time.md").contains("2 hosts") && lab.read("both/report.html").contains("2 hosts")
    );
    lab.crown("compare ours theirs --solvers good,poor").expect(0).says("2 hosts");
    let rows = lab.rows("both");
    for name in ["host", "command", "seconds", "profit", "set", "log"] {
        assert_eq!(column(&rows, name), column(&before, name), "{name}");
    }
    assert_eq!(column(&rows, "folder"), [["ours"; 4], ["theirs"; 4]].concat());

    let lines = parse_csv(&lab.read("both/head-to-head-profit.csv"));
    let duels: Vec<_> = lines.iter().filter(|line| line["A"] == "good" && line["B"] == "poor").cloned().collect();
    assert_eq!([column(&duels, "set"), column(&duels, "factor")], [["light", "heavy"], ["2.50", "4.00"]]);
    assert!(lines.iter().any(|line| line["A"] == "tree folder=ours" && line["B"] == "tree folder=theirs"));

    // A merged folder is a results folder like any other.
    lab.crown("report both").expect(0);
    assert_eq!((lab.rows("both"), lab.path("both/earlier").exists()), (rows.clone(), false));
    lab.crown("report both ours --out again").expect(0);
    assert_eq!(lab.rows("again"), rows);
}

#[test]
fn merging_replaces_no_results() {
    let lab = two_folders();
    lab.crown("report ours theirs").expect(1).says("--out");
    lab.crown("report ours theirs --out ours").expect(1).says("an experiment's own results");
    lab.crown("report ours ./ours --out both").expect(1).says("named twice");
    lab.crown("report ours nowhere --out both").expect(1).says("no rows");
    assert!(!lab.path("both").exists());

    lab.crown("report ours theirs --out both").expect(0);
    lab.crown("experiment ours.toml --out ours --fresh").expect(0);
    lab.crown("report both ours --out again").expect(1).says("folders of the same name");
}

#[test]
fn a_released_folder_merges_with_a_warning_of_its_version() {
    let lab = two_folders();
    let released = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/released/v1/results");
    let printed = lab.crown(&format!("report ours '{released}' --out both")).expect(0).stdout;
    assert!(printed.lines().next().unwrap().contains("2 versions of crown"), "{printed}");
    assert_eq!(lab.rows("both").len(), 4 + 12);
}
