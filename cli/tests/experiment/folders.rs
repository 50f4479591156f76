//! No command loses a file, and none does more than it has to.

use crate::support::{Lab, PATH, column, end};

const SPEC: &str = "instances = 'path.json'\nalgorithms = 'tree'\nrepeats = 3";

#[test]
fn quick_never_replaces_a_full_run() {
    let lab = Lab::new();
    lab.write("spec.toml", SPEC);
    lab.crown("experiment spec.toml --quick").expect(0);
    lab.crown("experiment spec.toml").expect(0);
    let full = lab.read("results/spec/runs.csv");
    lab.crown("experiment spec.toml --quick").expect(0).says("results/spec-quick");
    assert_eq!(lab.rows("results/spec-quick").len(), 1);
    for fresh in ["", "--fresh"] {
        lab.crown(&format!("experiment spec.toml --quick {fresh} --out results/spec")).expect(1).says("a full run");
    }
    assert_eq!(lab.read("results/spec/runs.csv"), full);
    lab.crown("experiment spec.toml").expect(0).says("reused all 3");
}

#[test]
fn a_strangers_files_and_another_experiments_results_are_refused() {
    let lab = Lab::new();
    lab.write("spec.toml", SPEC);
    for name in ["runs.csv", "summary.csv", "report.html", "journal.log", "plan.json"] {
        lab.write(&format!("{name}.d/{name}"), "mine");
        lab.crown(&format!("experiment spec.toml --fresh --out {name}.d")).expect(1).says("did not write");
        assert_eq!(lab.read(&format!("{name}.d/{name}")), "mine");
        assert_eq!(std::fs::read_dir(lab.path(&format!("{name}.d"))).unwrap().count(), 1);
    }
    lab.run("out");
    lab.write("other.toml", &SPEC.replace("tree", "path-cycle"));
    lab.crown("experiment other.toml --out out").expect(1).says("holds the results of \"spec\"");
    assert_eq!(column(&lab.rows("out"), "algorithm"), ["tree"; 3]);
}

#[test]
fn what_would_be_lost_is_kept_beside_the_results() {
    let lab = Lab::new();
    lab.write("spec.toml", SPEC);
    lab.write("out/ratios-optimum.tex", "my own table");
    lab.run("out");
    assert_eq!(lab.read("out/earlier/1/ratios-optimum.tex"), "my own table");

    let wide = lab.read("out/runs.csv");
    lab.write("spec.toml", &SPEC.replace('3', "2"));
    lab.run("out").says("kept in out/earlier/2");
    assert_eq!(lab.read("out/earlier/2/runs.csv"), wide);
    lab.write("spec.toml", &SPEC.replace('3', "4"));
    lab.run("out");
    assert!(!lab.path("out/earlier/3").exists());
}

#[test]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn a_file_system_without_locks_costs_a_warning() {
    let lab = Lab::new();
    lab.write("spec.toml", SPEC);
    lab.write("refuse.c", "#include <errno.h>\nint flock(int file, int how) { errno = ENOSYS; return -1; }");
    let line = "cc -shared -fPIC refuse.c -o refuse.so && LD_PRELOAD=./refuse.so crown experiment spec.toml --out out";
    end(lab.shell(line).spawn().unwrap()).expect(0).says("warning: cannot lock out/.lock");
    assert_eq!(lab.rows("out").len(), 3);
}

#[test]
fn assignment_problems_come_from_a_folder_of_graphs_and_or_library_files() {
    let lab = Lab::new();
    lab.write("in/graph.json", PATH);
    lab.write("spec.toml", "instances = 'in'\nproblem = 'gap'\nbackends = 'exact'");
    lab.run("out");
    lab.write("in/one.txt", "1 3\n5 6 4\n6 7 4\n10\n");
    lab.write("in/about.json", "{}");
    lab.run("out").says("about.json");
    assert_eq!(column(&lab.rows("out"), "instance"), ["graph", "one"]);
}

#[test]
fn a_timeout_is_repeated_only_on_request_or_under_a_higher_limit() {
    let lab = Lab::new();
    let sleeper = [("sleeper", "sleep 600")];
    lab.script_spec("time_limit = 0.1", &sleeper);
    lab.run("out").says("--retry-timeouts");
    lab.run("out").says("reused all 1 row");
    assert_eq!(column(&lab.rows("out"), "status"), ["timeout"]);
    lab.crown("experiment spec.toml --out out --retry-timeouts").expect(0).says("computed 1 run");
    lab.script_spec("time_limit = 1.5", &sleeper);
    lab.run("out").says("computed 1 run");
}

#[test]
fn a_dry_run_foretells_the_run_and_changes_nothing() {
    let lab = Lab::new();
    let counting = [("counting", "echo >> calls; cat best.json")];
    lab.script_spec("repeats = 2", &counting);
    lab.crown("experiment spec.toml --out out --dry-run --slurm").expect(0).says("would compute 2 runs and reuse 0");
    assert!(!lab.path("out").exists() && !lab.path("calls").exists());
    lab.run("out");

    lab.script_spec("repeats = 5", &counting);
    let files = || ["journal.log", "plan.json", "runs.csv"].map(|name| lab.read(&format!("out/{name}")));
    let before = files();
    let ended = lab.crown("experiment spec.toml --out out --dry-run").expect(0).says("compute 3 runs and reuse 2");
    assert!(ended.stdout.lines().any(|line| line.split_whitespace().eq(["counting", "3", "2", "0", "180"])));
    lab.crown("experiment spec.toml --out out --dry-run --fresh").expect(0).says("compute 5 runs and reuse 0");
    assert_eq!((files(), lab.lines("calls").len()), (before, 2));
    lab.run("out").says("computed 3 runs and reused 2");
}
