//! What an external solver is given, and what is kept of its run.

use crate::support::{Lab, column, layout};

fn log(lab: &Lab, row: usize, extension: &str) -> String {
    let id = lab.rows("out")[row]["command"].rsplit(' ').next().unwrap().to_owned();
    lab.read(&format!("out/logs/{id}.{extension}"))
}

#[test]
fn no_row_of_an_edited_solver_is_filed_under_its_old_content() {
    // It is edited during seed 1, which ends in time or does not.
    for ending in ["true", "sleep 600"] {
        let lab = Lab::new();
        lab.write("worse.json", &layout(9.0, ""));
        lab.write("next.sh", "cat worse.json");
        let first =
            format!("if [ $CROWN_SEED = 1 -a -e next.sh ]; then mv next.sh mine.sh; {ending}; fi; cat best.json");
        lab.write("mine.sh", &first);
        let solver = "algorithms = 'mine'\nsolvers.mine.command = ['sh', 'mine.sh']";
        lab.write("spec.toml", &format!("instances = 'path.json'\nrepeats = 3\ntime_limit = 3\njobs = 1\n{solver}"));
        lab.run("out").says("mine.sh changed while the experiment ran");
        assert_eq!(column(&lab.rows("out"), "status"), ["ok", "error", "error"]);

        lab.write("mine.sh", &first);
        lab.run("out").says("computed 2 runs and reused 1");
        assert_eq!(column(&lab.rows("out"), "profit"), ["5"; 3]);
    }
}

#[test]
fn listed_files_take_the_place_of_those_among_the_arguments() {
    let lab = Lab::new();
    lab.write("own.log", "");
    lab.write("module.sh", "cat best.json");
    let solver = "command = ['sh', '-c', 'echo x >> $0; . ./module.sh', 'own.log']\nfiles = ['module.sh']";
    lab.write("spec.toml", &format!("instances = 'path.json'\nalgorithms = 'mine'\n[solvers.mine]\n{solver}"));
    lab.run("out");
    lab.run("out").says("reused all");
    lab.write("module.sh", "cat ./best.json");
    lab.run("out").says("computed 1 run");
}

#[test]
fn parameters_are_axes_of_their_own_solver_alone() {
    let lab = Lab::new();
    let script = "echo {depth} $CROWN_MODE >> calls; cat best.json";
    let parameters = "parameters = { depth = [1, 2.5], mode = ['a b', '{depth}'] }";
    let solver = format!("[solvers.mine]\ncommand = ['sh', '-c', '{script}']\n{parameters}");
    let spec = format!("instances = 'path.json'\njobs = 1\nalgorithms = ['mine', 'tree']\n{solver}");
    lab.write("spec.toml", &spec);
    lab.run("out");
    assert_eq!(lab.lines("calls"), ["1 a b", "1 {depth}", "2.5 a b", "2.5 {depth}"]);
    let variants = ["depth=1 mode=a%20b", "depth=1 mode={depth}", "depth=2.5 mode=a%20b", "depth=2.5 mode={depth}", ""];
    assert_eq!(column(&lab.rows("out"), "variant"), variants);

    lab.write("spec.toml", &spec.replace("[1, 2.5]", "[1, 2.5, 3]"));
    lab.run("out").says("computed 2 runs and reused 5");
    for (wrong, words) in [("seed =", "one of crown's own settings"), ("'A b' =", "must be a word")] {
        lab.write("spec.toml", &spec.replace("depth =", wrong));
        lab.crown("experiment spec.toml --out out").expect(1).says(words);
    }
}

#[test]
fn metrics_host_and_cpu_are_recorded() {
    let lab = Lab::new();
    lab.write("answer", &layout(2.0, r#""metrics": {"nodes": 17, "proved": true, "state": "fine"},"#));
    lab.script_spec("reference = false", &[("mine", "cat answer")]);
    lab.run("out");
    let record: serde_json::Value =
        serde_json::from_str(lab.read("out/journal.log").split_once(' ').unwrap().1).unwrap();
    assert_eq!(record["outcome"]["metrics"], serde_json::json!({"nodes": 17.0, "proved": 1.0}));
    let host = String::from_utf8(lab.shell("uname -n").output().unwrap().stdout).unwrap();
    assert!(record["host"] == host.trim() && record["cpu"] != "");
    assert_eq!(column(&lab.rows("out"), "message"), ["left out the metric \"state\", which is no number"]);
}

#[test]
fn output_and_errors_are_kept_and_chatter_is_named() {
    let lab = Lab::new();
    let scripts = [
        ("banner", "echo 'Licence {academic}'; cat best.json"),
        ("farewell", "cat best.json; echo; echo Done in 1s"),
        ("polite", "echo thinking >&2; cat best.json"),
        ("hung", "echo half; echo stuck >&2; sleep 600"),
    ];
    lab.script_spec("time_limit = 3", &scripts);
    lab.crown("experiment spec.toml --out out").expect(1).says("it printed out/logs/");
    let rows = lab.rows("out");
    assert_eq!(column(&rows, "status"), ["invalid", "invalid", "ok", "timeout"]);
    assert!(rows[0]["message"].contains("\"Licence {academic}\" before the JSON"), "{rows:?}");
    assert!(rows[1]["message"].contains("\"Done in 1s\" after the JSON"), "{rows:?}");
    assert_eq!([log(&lab, 2, "out"), log(&lab, 2, "err")], [lab.read("best.json"), "thinking\n".into()]);
    assert_eq!([log(&lab, 3, "out"), log(&lab, 3, "err")], ["half\n", "stuck\n"]);
}

#[test]
fn a_layout_must_have_the_aspect_or_fit_its_frame() {
    let lab = Lab::new();
    lab.script_spec("aspect = ['3:1', '2:1', '1:1', '1:3']", &[("row", "cat best.json")]);
    lab.crown("experiment spec.toml --out out").expect(1).says("neither has the aspect 1:1");
    assert_eq!(column(&lab.rows("out"), "status"), ["ok", "ok", "invalid", "invalid"]);

    // No layout of this one box has the shape, so none can be refused.
    lab.write("path.json", r#"{"boxes": [{"id": "a", "width": 50, "height": 1}], "edges": []}"#);
    lab.write("best.json", r#"{"boxes": [{"id": "a", "x": 0, "y": 0}]}"#);
    lab.run("out");
}

#[test]
fn a_heavy_edge_hides_no_false_optimum() {
    let lab = Lab::new();
    lab.write("path.json", &crate::support::PATH.replace("\"profit\": 2", "\"profit\": 10000000000"));
    lab.write("answer", &layout(9.0, r#""optimal": true,"#));
    lab.script_spec("reference = false", &[("claimant", "cat answer"), ("rival", "cat best.json")]);
    lab.crown("experiment spec.toml --out out").expect(1).says("10000000003 is possible");
}

#[test]
fn float_noise_is_rounded_away_and_a_real_overlap_is_not() {
    let lab = Lab::new();
    lab.write("noisy", &layout(1.999_999_999_999_999_8, ""));
    lab.write("sloppy", &layout(1.999_999_881_234_5, ""));
    lab.script_spec("", &[("noisy", "cat noisy"), ("sloppy", "cat sloppy")]);
    lab.crown("experiment spec.toml --out out").expect(1);
    let rows = lab.rows("out");
    assert_eq!((column(&rows, "status"), &*rows[0]["profit"]), (vec!["ok", "invalid"], "5"));
    assert!(rows.iter().all(|row| row["message"].contains("round")), "{rows:?}");
}
