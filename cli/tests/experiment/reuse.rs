//! Runs are keyed by content.

use crate::support::{CROWN, Lab, PATH, column, end, parse_csv, without_timings};

const COUNTING: (&str, &str) = ("counting", "echo $CROWN_SEED >> calls; cat best.json");

#[test]
fn widening_or_reordering_runs_only_what_is_new() {
    let lab = Lab::new();
    lab.script_spec("seeds = [1, 2]", &[COUNTING]);
    lab.run("out").says("computed 2 runs");
    let before = lab.read("out/runs.csv");
    lab.run("out").says("reused all 2 rows");
    assert_eq!(lab.read("out/runs.csv"), before);

    lab.script_spec("seeds = [3, 2, 1]\ntime_limit = 100\nepsilon = 0.1", &[COUNTING]);
    lab.run("out").says("computed 1 run and reused 2");
    assert_eq!(column(&lab.rows("out"), "seed"), ["3", "2", "1"]);
    assert_eq!(lab.lines("calls")[2..], ["3"]);

    lab.crown("experiment spec.toml --out out --fresh").expect(0).says("computed 3 runs");
    assert_eq!(lab.lines("calls").len(), 6);
}

#[test]
fn content_decides_and_names_do_not() {
    let lab = Lab::new();
    lab.write("solver.sh", "cat best.json");
    let spec = "instances = 'in/*.json'\nreference = false\nalgorithms = ['tree', 'mine']\nsolvers.mine.command = ['sh', 'solver.sh']";
    lab.write("spec.toml", spec);
    lab.write("in/first.json", PATH);
    lab.run("out");
    std::fs::rename(lab.path("in/first.json"), lab.path("in/renamed.json")).unwrap();
    lab.run("out").says("reused all 2");
    assert_eq!(column(&lab.rows("out"), "instance"), ["renamed"; 2]);

    lab.write("solver.sh", "cat ./best.json");
    lab.run("out").says("computed 1 run and reused 1");
    lab.write("in/renamed.json", &PATH.replace("\"profit\": 3", "\"profit\": 4"));
    lab.run("out").says("computed 2 runs\n");
    assert_eq!(column(&lab.rows("out"), "profit"), ["6", "6"]);

    let other_code = format!("cp '{CROWN}' other && echo >> other && ./other experiment spec.toml --out out");
    if cfg!(target_os = "linux") {
        end(lab.shell(&other_code).spawn().unwrap()).expect(0).says("computed 2 runs\n");
    }
}

#[test]
fn a_failure_is_tried_again_and_a_tighter_limit_is_not_dodged() {
    let lab = Lab::new();
    let flaky = [("flaky", "test -e mended || exit 3; sleep 0.3; cat best.json")];
    for (keys, status) in [("", "error"), ("", "ok"), ("time_limit = 0.1", "timeout")] {
        lab.script_spec(keys, &flaky);
        lab.run("out").says("computed 1 run");
        assert_eq!(column(&lab.rows("out"), "status"), [status]);
        lab.write("mended", "");
    }
    assert!(!lab.path("out/worst").exists(), "the drawing of the run that was ok is stale");
}

#[test]
fn the_printed_command_reproduces_a_row() {
    let lab = Lab::new();
    let spec = "families = 'sparse'\nsizes = 7\nseeds = 5\nalgorithms = 'general-random'\n\
                [[grid]]\nmodels = 'point'\n[[grid]]\nmutations = 20\n[[grid]]\nproblem = 'gap'\nbackends = 'fgms'";
    lab.write("it's a spec.toml", spec);
    lab.crown("experiment \"it's a spec.toml\" --out out").expect(0);
    let rows = lab.stable_rows("out");
    assert_eq!(rows.len(), 3);
    for row in rows {
        let again = end(lab.shell(&row["command"]).spawn().unwrap()).expect(0);
        assert_eq!(parse_csv(&again.stdout).into_iter().map(without_timings).collect::<Vec<_>>(), [row]);
    }
    assert!(!lab.path("results").exists());
}

#[test]
fn an_edge_list_with_a_box_table_gives_the_rows_of_its_json() {
    let lab = Lab::new();
    lab.write("edges.csv", "source,target,profit\na,b,2\nb,c,3\n");
    lab.write("boxes.csv", "id,width,height\na,1,1\nb,1,1\nc,1,1\n");
    lab.write("spec.toml", "instances = ['*.csv', 'path.json']\nboxes = 'boxes.csv'\nalgorithms = 'path-cycle'");
    lab.run("out");
    let rows = lab.rows("out");
    assert_eq!((column(&rows, "instance"), column(&rows, "profit")), (vec!["edges", "path"], vec!["5"; 2]));
    assert_eq!(rows[0]["instance_hash"], rows[1]["instance_hash"]);
}

#[test]
fn bad_input_stops_the_experiment_before_it_starts() {
    let lab = Lab::new();
    lab.write("in/broken.json", &PATH.replace("\"target\": \"c\"", "\"target\": \"d\""));
    for (keys, words) in [
        ("instances = 'in'\nalgorithms = 'tree'", "broken.json"),
        ("instances = 'none/*.json'\nalgorithms = 'tree'", "no instance file at none/*.json"),
        ("instances = 'path.json'\nalgorithms = 'x'\nsolvers.x.command = ['./absent']", "cannot find the program"),
        ("instances = 'path.json'\nalgoritms = 'tree'", "line 2"),
    ] {
        lab.write("spec.toml", keys);
        lab.crown("experiment spec.toml --out out").expect(1).says(words);
        assert!(!lab.path("out").exists());
    }
    lab.write("spec.toml", "families = 'complete'\nsizes = 4\nalgorithms = 'tree'");
    lab.crown("experiment spec.toml --out out").expect(1).says("no algorithm applies");
    lab.write("out/manifest.json", r#"{"version": 2}"#);
    lab.crown("experiment spec.toml --out out --fresh").expect(1).says("version 2");
    lab.write("out/manifest.json", r#"{"files": ["thesis.tex"]}"#);
    lab.crown("experiment spec.toml --out out").expect(1).says("did not write out/manifest.json");
}
