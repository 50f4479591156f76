//! Other people's solvers are judged by the verifier.

use crate::support::{Lab, PATH, column, layout, number};

#[test]
fn every_wrong_claim_is_invalid_and_fails_the_experiment() {
    let lab = Lab::new();
    let answers = [
        ("honest", layout(9.0, r#""profit": 2, "guarantee": 2.5, "upper_bound": 5,"#), ""),
        ("unlucky", layout(9.0, r#""guarantee": 2, "guarantee_in_expectation": true,"#), ""),
        ("overlap", layout(1.5, ""), "overlaps"),
        ("boast", layout(9.0, r#""profit": 5,"#), "claims a profit of 5"),
        ("false-optimum", layout(9.0, r#""optimal": true,"#), "2 is optimal, but 5 is possible"),
        ("low-bound", layout(9.0, r#""upper_bound": 4,"#), "upper bound of 4"),
        ("broken-guarantee", layout(9.0, r#""guarantee": 2.4,"#), "guarantee of 2.4 is broken"),
        ("other-model", layout(2.0, r#""model": "point","#), "asked for proper"),
        ("missing-box", r#"{"boxes": [{"id": "a", "x": 0, "y": 0}]}"#.into(), "no layout"),
        ("chatter", "done!".into(), "no layout"),
        ("silence", String::new(), "no layout"),
    ];
    let scripts = answers.each_ref().map(|(name, answer, _)| {
        lab.write(&format!("{name}.out"), answer);
        (*name, format!("cat {name}.out"))
    });
    lab.script_spec("", &scripts.each_ref().map(|(name, script)| (*name, script.as_str())));
    lab.crown("experiment spec.toml --out out").expect(1).says("9 invalid runs");
    for (row, (name, _, fault)) in lab.rows("out").iter().zip(&answers) {
        assert_eq!(row["status"], if fault.is_empty() { "ok" } else { "invalid" }, "{name}");
        assert!(row["message"].contains(fault), "{row:?}");
        let saved = lab.path(&format!("out/invalid/{}.json", row["command"].rsplit(' ').next().unwrap()));
        let profit = crown_cloud::read_instance(&saved).ok().map(|loaded| loaded.instance.total_profit());
        assert_eq!(profit, (!fault.is_empty()).then_some(5.0), "{name}");
    }
    assert!(lab.read("out/report.html").contains("The experiment failed"));
}

#[test]
fn a_refuted_answer_is_asked_for_again_and_another_run_can_refute_it() {
    let lab = Lab::new();
    lab.write("answer", &layout(9.0, r#""optimal": true,"#));
    lab.script_spec("reference = false", &[("claimant", "cat answer"), ("rival", "cat best.json")]);
    lab.crown("experiment spec.toml --out out").expect(1).says("5 is possible");
    lab.write("answer", &layout(9.0, ""));
    lab.run("out").says("computed 1 run and reused 1");
}

#[test]
fn a_solver_gets_the_instance_and_its_settings_but_not_the_optimum() {
    let lab = Lab::new();
    lab.write("path.json", &PATH.replacen('{', r#"{"optimum": {"proper": 5, "point": 5},"#, 1));
    let script = "cat > question; echo {model} {seed} $CROWN_MODEL $CROWN_BUDGET > settings; cat best.json";
    lab.script_spec("models = 'point'\nseeds = 7\nbudget = 2.5", &[("curious", script)]);
    lab.run("out");
    assert_eq!(lab.lines("settings"), ["point 7 point 2.5"]);
    let asked = crown_cloud::read_instance(&lab.path("question")).unwrap().instance;
    assert_eq!((asked.total_profit(), asked.known_optimum().point), (5.0, None));
    assert_eq!(column(&lab.rows("out"), "reference_kind"), ["planted"]);
}

fn example(name: &str) -> Vec<crate::support::Row> {
    let lab = Lab::new();
    lab.crown(&format!("experiment '{}/../examples/{name}' --quick --out out", env!("CARGO_MANIFEST_DIR"))).expect(0);
    let rows = lab.rows("out");
    assert!(
        rows.iter().all(|row| row["status"] == "ok" && row["seed"] == "0" && number(row, "profit") > 0.0),
        "{rows:?}"
    );
    rows
}

#[test]
fn the_example_spec_runs() {
    assert_eq!(example("trees.toml").len(), 2 * 2 * 2 * 4);
}

#[test]
#[ignore = "needs jq"]
fn the_example_solver_runs_with_jq() {
    assert!(column(&example("external-solver/spec.toml"), "algorithm").contains(&"greedy-row"));
}
