//! Sets of instances, from the library or from folders, and what is best known of each instance.

use crown_generators::library;

use crate::support::{Lab, PATH, column, layout, number};

#[test]
fn a_library_run_is_measured_against_its_record() {
    let lab = Lab::new();
    let keys = "library = ['delaunay', 'maps']\nsizes = [8, 30]\nseeds = [0, 3]\nmax_n = 60\nalgorithms = 'max-degree'";
    lab.write("spec.toml", keys);
    lab.run("out");
    let rows = lab.rows("out");
    let generated = ["delaunay-n8-s0", "delaunay-n8-s3", "delaunay-n30-s0", "delaunay-n30-s3"];
    let maps = library::find("maps").unwrap().entries().iter().filter(|entry| entry.size() <= 60).count();
    assert_eq!((&column(&rows, "instance")[..4], rows.len()), (&generated[..], 4 + 2 * maps));
    for row in &rows {
        let record = library::find(&row["set"]).unwrap().entry(&row["instance"]).unwrap().record().unwrap();
        let best = number(row, "best_known");
        assert!(best >= record.best_known && number(row, "ratio_floor") == best / number(row, "profit"), "{row:?}");
        if number(row, "n") > 8.0 {
            assert_eq!(number(row, "reference"), record.upper_bound);
            assert_eq!(row["reference_kind"], if record.is_optimal() { "optimum" } else { "upper-bound" });
        }
    }

    // As it would be published.
    let pack = "mkdir packed; cp out/manifest.json packed; gzip < out/runs.csv > packed/runs.csv.gz";
    assert!(lab.shell(pack).status().unwrap().success());
    lab.crown("report packed --out again").expect(0);
    assert_eq!(lab.rows("again"), rows);
    lab.crown("compare packed out").expect(0);

    lab.write("spec.toml", "library = ['tree', 'words']\nalgorithms = 'max-degree'");
    lab.crown("experiment spec.toml --quick --out quick").expect(0);
    assert_eq!(column(&lab.rows("quick"), "set"), ["tree", "tree", "words", "words"]);
    for (keys, words) in
        [("library = 'atlas'", "the sets are tree"), ("library = 'tree'\nsizes = 9", "has the sizes 8")]
    {
        lab.write("spec.toml", &format!("{keys}\nalgorithms = 'tree'"));
        lab.crown("experiment spec.toml --out none").expect(1).says(words);
    }
}

#[test]
fn folders_are_sets_and_the_best_known_comes_from_the_file_or_the_runs() {
    let lab = Lab::new();
    lab.write("old/test/path.json", &PATH.replacen('{', r#"{"optimum": {"proper": 5},"#, 1));
    lab.write("old/test/path.layout.json", &layout(2.0, ""));
    lab.write("new/test/path.json", &PATH.replace("\"profit\": 3", "\"profit\": 6"));
    lab.write("light one/other.json", &PATH.replace("\"profit\": 3", "\"profit\": 1"));
    lab.write("worse.json", &layout(9.0, ""));
    let solvers = "solvers.poor.command = ['cat', 'worse.json']\nsolvers.good.command = ['cat', 'best.json']";
    let grids =
        "[[grid]]\ninstances = ['*/test/*.json', 'light one']\n[[grid]]\ninstances = 'new/test'\nalgorithms = 'good'";
    lab.write("spec.toml", &format!("reference = false\nalgorithms = 'poor'\n{solvers}\n{grids}"));
    lab.run("out");
    let rows = lab.rows("out");
    assert_eq!(column(&rows, "set"), ["new/test", "old/test", "light one", "new/test"]);
    assert_eq!(column(&rows, "family"), ["file"; 4]);
    assert_eq!(
        [column(&rows, "best_known"), column(&rows, "ratio_floor")],
        [["8", "5", "2", "8"], ["4", "2.5", "1", "1"]]
    );
    assert!(lab.read("out/profits.md").contains("light one"));
}
