//! How a spec reads its instance files.

use std::collections::BTreeSet;

use crate::support::{Lab, column};

#[test]
fn reading_options_decide_the_instance_and_its_key() {
    let lab = Lab::new();
    lab.write("in/pairs.txt", "x a b 2\nx b a 5\nx b c 3\nx a c -1\n");
    let keys = "instances = 'in'\nalgorithms = 'exact'\nformat = 'edgelist'\nno_header = true\ncolumns = [2, 3, 4]";
    lab.write("spec.toml", &format!("{keys}\nduplicates = 'sum'"));
    lab.crown("experiment spec.toml --out out").expect(1).says("skip_negative");
    for (rule, profit) in [("sum", "10"), ("max", "8"), ("first", "5")] {
        lab.write("spec.toml", &format!("{keys}\nskip_negative = true\nduplicates = '{rule}'"));
        lab.run("out").says("computed 1 run");
        assert_eq!(column(&lab.rows("out"), "profit"), [profit]);
    }
    lab.write("spec.toml", &format!("{keys}\nduplicates = 'mean'"));
    lab.crown("experiment spec.toml --out out").expect(1).says("`duplicates`");
}

#[test]
fn every_graph_of_a_file_is_an_instance_and_gets_what_it_lacks() {
    let lab = Lab::new();
    // A triangle, the same again, and the complete graph on four vertices.
    lab.write("small.g6", "Bw\nBw\nC~\n");
    let keys = "instances = ['small.g6', 'path.json']\nalgorithms = 'max-degree'\nrepeats = 2";
    lab.write("spec.toml", keys);
    lab.run("plain");
    let rows = lab.rows("plain");
    assert_eq!((&*rows[4]["instance"], column(&rows, "m")), ("small#3", vec!["3", "3", "3", "3", "6", "6", "2", "2"]));

    lab.write("spec.toml", &format!("{keys}\nbox_sizes = ['uniform', 'words']\nprofits = 'uniform'"));
    lab.run("out");
    let drawn = lab.rows("out");
    let distinct = |name| column(&drawn, name).into_iter().collect::<BTreeSet<_>>().len();
    assert_eq!([drawn.len(), distinct("instance"), distinct("instance_hash")], [3 * 2 * 2 + 2, 13, 13]);
    assert_eq!(drawn[13]["instance_hash"], rows[7]["instance_hash"]);
    lab.run("again");
    assert_eq!(lab.stable_rows("again"), lab.stable_rows("out"));
}

#[test]
fn sizes_meant_for_families_leave_files_alone() {
    let lab = Lab::new();
    lab.write("edges.csv", "source,target\na,b\n");
    let grids = "[[grid]]\ninstances = 'edges.csv'\n[[grid]]\nfamilies = 'path'\nsizes = 3";
    lab.write("spec.toml", &format!("algorithms = 'tree'\nprofits = 'paired'\n{grids}"));
    lab.run("out");
    let rows = lab.rows("out");
    assert_eq!((column(&rows, "profit"), &*rows[0]["instance"]), (vec!["1", "201"], "edges"));
}
