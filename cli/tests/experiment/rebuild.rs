//! `crown report`, and the report that Ctrl-C leaves.

use std::fs;
use std::process::Child;

use crate::support::{Lab, column, end, layout, signal, wait_until};

const FILES: [&str; 4] = ["runs.csv", "summary.csv", "ratios-optimum.md", "ratio-vs-n.svg"];

fn contents(lab: &Lab, folder: &str) -> [String; 4] {
    FILES.map(|name| lab.read(&format!("{folder}/{name}")))
}

fn missing(lab: &Lab) -> Option<u64> {
    serde_json::from_str::<serde_json::Value>(&lab.read("out/manifest.json")).unwrap()["missing"].as_u64()
}

/// Results on files and on families, with a failure and a refuted claim, whose spec, solvers and instances are gone.
fn elsewhere() -> Lab {
    let lab = Lab::new();
    lab.write("answer", &layout(9.0, r#""optimal": true, "metrics": {"nodes": 3},"#));
    let generated = "families = ['bounded-degree', 'planted']\nsizes = 6\nmax_degree = [2, 3]\nrepeats = 2";
    let grids = format!("[[grid]]\n[[grid]]\n{generated}\nalgorithms = ['max-degree', 'auto']\neffort = 0.01");
    let scripts = [("good", "echo >> calls; cat best.json"), ("boast", "cat answer"), ("broken", "exit 3")];
    lab.script_spec(&grids, &scripts);
    lab.crown("experiment spec.toml --out out").expect(1);
    for name in ["spec.toml", "path.json", "calls"] {
        fs::remove_file(lab.path(name)).unwrap();
    }
    lab
}

#[test]
fn a_report_needs_nothing_but_its_folder_and_runs_nothing() {
    let lab = elsewhere();
    let (before, journal, drawing) = (contents(&lab, "out"), lab.read("out/journal.log"), "worst/good-proper.svg");
    lab.crown("report out --out copy").expect(1).says("1 invalid run");
    assert_eq!(contents(&lab, "copy"), before);
    assert_eq!(lab.read(&format!("copy/{drawing}")), lab.read(&format!("out/{drawing}")));

    FILES.iter().for_each(|name| fs::remove_file(lab.path(&format!("out/{name}"))).unwrap());
    lab.crown("report out").expect(1);
    assert_eq!((contents(&lab, "out"), lab.read("out/journal.log")), (before, journal));
    assert!(!lab.path("calls").exists() && !lab.path("out/earlier").exists());
}

#[test]
fn runs_csv_and_the_manifest_are_enough() {
    let lab = elsewhere();
    let before = contents(&lab, "out");
    // The released version wrote no plan, and a published folder has no journal either.
    fs::remove_file(lab.path("out/plan.json")).unwrap();
    lab.crown("report out").expect(1).says("1 invalid run");
    assert_eq!(contents(&lab, "out"), before);

    fs::remove_file(lab.path("out/journal.log")).unwrap();
    lab.crown("report out").expect(1).says("1 invalid run");
    assert_eq!(lab.read("out/runs.csv"), before[0]);
    assert!(lab.path("out/worst/good-proper.svg").exists());

    lab.write("out/runs.csv", &before[0].replacen(",ok,", ",fine,", 1));
    lab.crown("report out").expect(1).says("runs.csv, line 2: `status` cannot be \"fine\"");
    lab.crown("report nowhere").expect(1).says("no rows");
}

/// Returns when two of five runs are in the journal, and the third waits for the file `go`.
fn start_stuck(lab: &Lab) -> Child {
    let script = "until [ $CROWN_SEED -lt 2 -o -e go ]; do sleep 0.05; done; cat best.json";
    lab.script_spec("repeats = 5\njobs = 1", &[("stuck", script)]);
    let child = lab.start("experiment spec.toml --out out");
    wait_until(|| lab.lines("out/journal.log").len() == 3);
    child
}

#[test]
fn ctrl_c_leaves_a_partial_report() {
    let lab = Lab::new();
    let child = start_stuck(&lab);
    signal(&child, "INT");
    end(child).expect(130).says("partial, with 3 runs still to do");
    assert_eq!((column(&lab.rows("out"), "seed"), missing(&lab)), (vec!["0", "1"], Some(3)));
    lab.write("go", "");
    lab.run("out");
    assert_eq!((lab.rows("out").len(), missing(&lab)), (5, Some(0)));
}

#[test]
fn a_running_or_killed_experiment_can_be_reported_on() {
    let lab = Lab::new();
    let mut child = start_stuck(&lab);
    lab.crown("report out").expect(0).says("3 runs still to do");
    child.kill().unwrap();
    child.wait().unwrap();
    lab.crown("report out").expect(0);
    assert_eq!((lab.rows("out").len(), missing(&lab)), (2, Some(3)));

    // All that the released version left of an interrupted experiment.
    lab.write("bare/journal.log", &lab.read("out/journal.log"));
    lab.crown("report bare").expect(1).says("--spec");
    lab.crown("report bare --spec spec.toml").expect(0).says("3 runs still to do");
    assert_eq!(lab.rows("bare"), lab.rows("out"));
}
