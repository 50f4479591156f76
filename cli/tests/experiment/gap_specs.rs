//! Specs for assignment problems: their own families, and the form that minimizes.

use crate::support::{Lab, column, number};

#[test]
fn gap_families_bring_their_optimum_and_have_no_box_axes() {
    let lab = Lab::new();
    let spec = "families = ['tight-greedy', 'gap-c']\nsizes = 12\nbackends = ['greedy', 'exact']\n\
                profits = ['unit', 'paired']\nmodels = ['proper', 'point']";
    lab.write("spec.toml", &format!("{spec}\nproblem = 'gap'"));
    lab.run("out");
    let rows = lab.rows("out");
    assert_eq!(column(&rows, "reference_kind"), ["planted", "planted", "optimum", "optimum"]);
    assert!(number(&rows[0], "ratio") > 1.5 && rows[1]["ratio"] == "1" && rows[3]["ratio"] == "1", "{rows:?}");

    lab.write("spec.toml", &format!("{spec}\nalgorithms = 'tree'"));
    lab.crown("experiment spec.toml --out out").expect(1).says("needs `problem = \"gap\"`");
}

#[test]
fn minimize_asks_for_the_least_cost_of_assigning_every_item() {
    let lab = Lab::new();
    // Each bin takes one item. The costs are 3 + 7 one way round, and 0 + 2 the other.
    lab.write("two.txt", "2 2\n3 0\n2 7\n5 5\n5 5\n5 5\n");
    let grids = "[[grid]]\n[[grid]]\nminimize = true\n[[grid]]\nminimize = true\nfamilies = 'gap-d'\nsizes = 20";
    lab.write("spec.toml", &format!("instances = 'two.txt'\nproblem = 'gap'\nbackends = ['exact', 'fgms']\n{grids}"));
    lab.run("out");
    let rows = lab.rows("out");
    assert_eq!([&rows[0]["profit"], &rows[2]["cost"], &rows[2]["reference"], &rows[2]["profit"]], ["10", "2", "2", ""]);
    for row in &rows[2..] {
        assert_eq!(number(row, "ratio"), number(row, "cost") / number(row, "reference"));
        assert!(number(row, "lower_bound") <= number(row, "reference") && number(row, "ratio") >= 1.0, "{row:?}");
    }

    for (keys, words) in [
        ("instances = 'path.json'\nproblem = 'gap'", "path is a graph"),
        ("families = 'tree'\nsizes = 5\nproblem = 'gap'", "no costs"),
        ("instances = 'path.json'\nalgorithms = 'tree'", "goes with `problem"),
    ] {
        lab.write("spec.toml", &format!("minimize = true\n{keys}"));
        lab.crown("experiment spec.toml --out out").expect(1).says(words);
    }
}
