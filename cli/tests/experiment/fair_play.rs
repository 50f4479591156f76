//! The rules of a contest: budgets, soft stops, progress and placeholders.

use crate::support::{Lab, column, end, is_alive, layout, number, parse_csv};

/// With `worse.json`, which is worth 2, and `best.json`, which is worth 5, each as one line.
fn lab() -> Lab {
    let lab = Lab::new();
    lab.write("worse.json", &(layout(9.0, "") + "\n"));
    lab.write("best.json", &(layout(2.0, "") + "\n"));
    lab
}

#[test]
fn a_late_run_cannot_win_and_the_verdict_says_why() {
    let lab = lab();
    let grids = "[[grid]]\nalgorithms = 'late'\nbudget = 0.01\n[[grid]]\nalgorithms = 'prompt'\nbudget = 50";
    lab.script_spec(grids, &[("late", "sleep 0.5; cat best.json"), ("prompt", "cat worse.json")]);
    let ran = lab.run("out").says("1 run of late went over the budget");
    let rows = lab.rows("out");
    let cells = ["status", "profit", "over_budget"].map(|name| column(&rows, name));
    assert_eq!(cells, [["ok", "ok"], ["5", "2"], ["true", "false"]]);
    for text in [ran.stdout, lab.crown("compare out").expect(0).stdout, lab.read("out/report.html")] {
        let verdict =
            text.lines().find(|line| line.contains("late beats prompt in profit on 0, ties on 0 and loses on 1"));
        assert!(verdict.is_some_and(|line| line.contains("1 run of late went over the budget")), "{text}");
    }
    assert_eq!(column(&parse_csv(&lab.read("out/summary.csv")), "mean_profit"), ["", "2"]);
    assert!(lab.read("out/ratios-optimum.md").contains("1 late"));
    lab.crown("compare out out").expect(0).says("1 run of A went over the budget");
}

#[test]
fn a_built_in_algorithm_can_be_late_too_even_in_rows_without_the_column() {
    let lab = lab();
    let rows = "x,0,proper,auto,,ok,9,1.31,budget=1\nx,0,proper,search,,ok,5,1.29,budget=1\n";
    lab.write(
        "old/runs.csv",
        &format!("instance,seed,model,algorithm,gap_backend,status,profit,seconds,variant\n{rows}"),
    );
    let line = &parse_csv(&lab.crown("compare old --csv").expect(0).stdout)[0];
    assert_eq!(["A", "losses", "late A", "late B"].map(|name| &*line[name]), ["auto", "1", "1", "0"]);
}

#[test]
fn a_soft_stop_reaches_the_solver_and_ends_one_that_ignores_it() {
    let lab = lab();
    lab.write("inner.sh", "trap 'sleep 0.1; cat best.json; exit' TERM; sleep 600 & wait");
    let scripts = [
        ("polite", "trap 'cat best.json; exit 143' TERM; sleep 600"),
        ("wrapped", "sh inner.sh; true"),
        ("deaf", "trap '' TERM; echo $$ > deaf; cat worse.json; sleep 600"),
        ("torn", "cat worse.json; head -c 30 best.json; sleep 600"),
        ("mute", "sleep 600"),
    ];
    lab.script_spec("budget = 3\njobs = 5", &scripts);
    lab.write("spec.toml", &lab.read("spec.toml").replace("command =", "stop = 'sigterm'\ncommand ="));
    lab.run("out");
    let rows = lab.rows("out");
    assert_eq!(column(&rows, "profit"), ["5", "5", "2", "2", ""], "{rows:?}");
    assert!(rows[3]["message"].contains("in the middle") && rows[4]["message"].contains("SIGTERM"), "{rows:?}");
    assert!(rows[4]["status"] == "timeout" && !is_alive(lab.read("deaf").trim()));
    assert!(rows.iter().all(|row| (3.0..60.0).contains(&number(row, "seconds"))), "{rows:?}");
}

#[test]
fn a_banner_is_named_even_if_its_solver_had_to_be_stopped() {
    let lab = lab();
    let scripts = [("banner", "echo Starting; cat best.json; sleep 600"), ("log", "echo Starting; sleep 600")];
    lab.script_spec("time_limit = 3\njobs = 2", &scripts);
    lab.crown("experiment spec.toml --out out").expect(1).says("\"Starting\" before the JSON");
    assert_eq!(column(&lab.rows("out"), "status"), ["invalid", "timeout"]);
}

#[test]
fn the_hint_for_a_timeout_names_the_soft_stop() {
    let lab = lab();
    lab.script_spec("time_limit = 0.1", &[("mute", "sleep 600")]);
    lab.run("out").says("stop = \"sigterm\"");
    assert!(lab.read("out/report.html").contains("sigterm"));
}

#[test]
fn every_layout_is_verified_and_the_best_counts() {
    let lab = lab();
    lab.write("overlap.json", &(layout(1.5, "") + "\n"));
    lab.write("boast.json", &(layout(9.0, r#""optimal": true,"#) + "\n"));
    lab.write("pretty.json", &layout(2.0, "").replace(',', ",\r\n  "));
    lab.write("table.csv", "id,x,y\na,0,0\nb,1,0\nc,2,0\n");
    let cases = [
        ("rising", "cat worse.json; sleep 0.05; cat best.json", "ok", ""),
        ("falling", "cat best.json worse.json", "ok", ""),
        ("pretty", "cat worse.json pretty.json worse.json", "ok", ""),
        ("table", "cat table.csv", "ok", ""),
        ("overlap", "cat worse.json overlap.json best.json", "invalid", "layout 2 of 3"),
        ("boast", "cat boast.json best.json", "invalid", "2 is optimal, but 5 is possible"),
        ("chatter", "cat worse.json; echo better; cat best.json", "invalid", "\"better\" after the JSON"),
        ("half", "cat best.json; head -c 30 best.json", "invalid", "after the JSON"),
        ("crash", "cat best.json; exit 3", "error", "exit status: 3"),
        ("daemon", "(sleep 600; cat best.json) &", "invalid", "what it left running was killed"),
    ];
    lab.script_spec("reference = false", &cases.map(|case| (case.0, case.1)));
    lab.crown("experiment spec.toml --out out").expect(1);
    for (row, (_, _, status, words)) in lab.rows("out").iter().zip(cases) {
        assert!(row["status"] == status && row["message"].contains(words), "{row:?}");
        assert_eq!(row["profit"], if status == "ok" { "5" } else { "" });
    }
    let steps = parse_csv(&lab.read("out/progress.csv"));
    assert_eq!(column(&steps, "algorithm").last(), Some(&"table"));
}

#[test]
fn a_layout_stands_although_its_solver_is_killed_afterwards() {
    let lab = lab();
    let scripts = [
        ("hog", "cat worse.json best.json; text=$(head -c 50000000 /dev/zero | tr '\\0' x); sleep 600; true"),
        ("flood", "cat worse.json; yes \"$(cat best.json)\""),
        ("endless", "cat best.json; head -c 30 best.json; sleep 600"),
    ];
    let grids = "[[grid]]\nexcept = ['endless']\n[[grid]]\nalgorithms = 'endless'\ntime_limit = 3";
    lab.script_spec(&format!("memory_limit = 30\n{grids}"), &scripts);
    lab.run("out");
    let rows = lab.rows("out");
    for (row, words) in rows.iter().zip(["memory limit", "printed more than 30 MB", "time limit"]) {
        assert!(row["status"] == "ok" && row["profit"] == "5" && row["message"].contains(words), "{row:?}");
    }
    lab.run("out").says("reused all 3");
    lab.crown("report out").expect(0);
    assert_eq!(lab.rows("out"), rows);
}

#[test]
fn outside_and_built_in_solvers_are_compared_by_the_primal_integral() {
    let lab = lab();
    lab.script_spec("budget = 50", &[("mine", "cat worse.json; sleep 0.2; cat best.json")]);
    lab.write("spec.toml", &lab.read("spec.toml").replace("[\"mine\"]", "['mine', 'auto']"));
    lab.run("out");
    let steps = parse_csv(&lab.read("out/progress.csv"));
    for row in lab.rows("out") {
        // Each gain takes its share off the gap for the rest of the budget.
        let (mut integral, mut profit) = (50.0, 0.0);
        for step in steps.iter().filter(|step| step["algorithm"] == row["algorithm"]) {
            integral -= (number(step, "profit") - profit) / 5.0 * (50.0 - number(step, "seconds"));
            profit = number(step, "profit");
        }
        assert!(profit == 5.0 && (number(&row, "primal_integral") - integral).abs() < 1e-6, "{row:?} {steps:?}");
    }
    lab.crown("compare out --out again").expect(0);
    for file in ["head-to-head-integral.csv", "profit-over-time.svg"] {
        assert_eq!(lab.read(&format!("again/{file}")), lab.read(&format!("out/{file}")));
    }

    let before = lab.rows("out");
    lab.write("spec.toml", &lab.read("spec.toml").replace("['mine', 'auto']", "['mine']"));
    lab.run("out");
    lab.crown("report out/earlier/1").expect(0);
    assert_eq!(column(&lab.rows("out/earlier/1"), "primal_integral"), column(&before, "primal_integral"));
}

#[test]
fn the_instance_comes_as_a_file_and_other_braces_stay() {
    let lab = lab();
    let script = "instance=kept; cp \"$0\" question; echo ${instance} {print} {seed} > words; cat best.json";
    let solver = format!("solvers.mine.command = ['sh', '-c', '{script}', '{{instance}}']");
    lab.write("spec.toml", &format!("instances = 'path.json'\nalgorithms = 'mine'\n{solver}"));
    let warned = lab.crown("experiment spec.toml --dry-run").expect(0).says("gets {print} as it stands");
    assert_eq!(warned.stderr.matches("warning").count(), 1);

    let line = "mkdir 'tmp dir'; TMPDIR=\"$PWD/tmp dir\" crown experiment spec.toml --out 'out dir'";
    end(lab.shell(line).spawn().unwrap()).expect(0);
    assert_eq!(lab.lines("words"), ["kept {print} 0"]);
    assert_eq!(crown_cloud::read_instance(&lab.path("question")).unwrap().instance.total_profit(), 5.0);
    assert_eq!(std::fs::read_dir(lab.path("tmp dir")).unwrap().count(), 0);
}

#[test]
#[ignore = "needs python3"]
fn the_walk_through_runs_with_python() {
    let manual = include_str!("../../../docs/external-solvers.md");
    let section = manual.split_once("## Walk-through").unwrap().1;
    let block =
        |language: &str| section.split_once(&format!("```{language}\n")).unwrap().1.split_once("```").unwrap().0;
    assert_eq!(block("python"), include_str!("../../../examples/walk-through/mine.py"));
    assert_eq!(block("toml"), include_str!("../../../examples/walk-through/mine.toml"));
    assert!(block("python").lines().count() <= 20 && block("sh").lines().count() == 3);

    let lab = Lab::new();
    lab.write("mine.py", block("python"));
    lab.write("mine.toml", block("toml"));
    let printed = end(lab.shell(&format!("set -e\n{}", block("sh"))).spawn().unwrap()).expect(0).stdout;
    assert!(printed.ends_with(&lab.read("results/mine/head-to-head-profit.md")));
    let line = &parse_csv(&lab.read("results/mine/head-to-head-profit.csv"))[0];
    assert_eq!(["A", "B", "set"].map(|name| &*line[name]), ["mine", "auto", "maps"]);
    let instances: f64 = ["wins", "ties", "losses"].iter().map(|name| number(line, name)).sum();
    assert_eq!(instances as usize, crown_generators::library::find("maps").unwrap().entries().len());
}
