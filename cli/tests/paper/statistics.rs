//! What counts as one instance, what stays apart, and what the files say about how they were made.

use std::collections::BTreeSet;

use crate::support::{Lab, column, layout, number, parse_csv};

fn lab_with_three_stars() -> Lab {
    let lab = Lab::new();
    std::fs::create_dir(lab.path("stars")).unwrap();
    for seed in 1..=3 {
        lab.crown(&format!("generate star -n 30 --seed {seed} -o stars/{seed}.json")).expect(0);
    }
    lab
}

#[test]
fn repeats_on_the_same_files_leave_a_comparison_as_it_was() {
    let lab = lab_with_three_stars();
    let compare = |repeats: usize| {
        for backend in ["greedy", "ptas"] {
            let keys = format!("backends = '{backend}'\nrepeats = {repeats}");
            lab.write("spec.toml", &format!("instances = 'stars'\nalgorithms = 'star'\nreference = false\n{keys}"));
            lab.run(&format!("{backend}{repeats}"));
        }
        let line = &parse_csv(&lab.crown(&format!("compare greedy{repeats} ptas{repeats} --csv")).expect(0).stdout)[0];
        assert_eq!(line["pairs"], (3 * repeats).to_string());
        assert_ne!(line["profit B/A"], "1.000");
        ["instances", "profit B/A", "profit 95% CI", "better", "worse"].map(|name| line[name].clone())
    };
    assert_eq!(compare(1), compare(8));
}

#[test]
fn the_summary_keeps_every_axis_and_file_apart_and_gives_one_instance_no_interval() {
    let lab = lab_with_three_stars();
    let grids = "[[grid]]\ninstances = 'stars'\n\
                 [[grid]]\nfamilies = 'bounded-degree'\nsizes = 30\nmax_degree = [2, 8]\nepsilon = [0.1, 0.5]";
    lab.write("spec.toml", &format!("algorithms = 'max-degree'\nrepeats = 2\n{grids}"));
    lab.run("out");
    let summary = parse_csv(&lab.read("out/summary.csv"));
    let (files, generated) = summary.split_at(3);
    assert_eq!(column(files, "instance"), ["1", "2", "3"]);
    assert!(files.iter().all(|line| [&line["runs"], &line["instances"], &line["ratio_ci_low"]] == ["2", "1", ""]));
    let axes: BTreeSet<_> = generated.iter().map(|line| [&*line["max_degree"], &*line["epsilon"]]).collect();
    assert_eq!(axes, [["2", "0.1"], ["2", "0.5"], ["8", "0.1"], ["8", "0.5"]].into());
    // With two instances t is 12.7, and an interval on the ratios themselves would reach below zero.
    assert!(generated.iter().all(|line| line["instances"] == "2" && number(line, "ratio_ci_low") > 0.0));
}

#[test]
fn rows_name_the_machine_and_an_external_solvers_parameters_and_metrics() {
    let lab = Lab::new();
    let answer = layout(2.0, r#""metrics": {"nodes": WIDTH},"#);
    lab.write("answer.json", &answer);
    lab.script_spec("", &[("mine", "sed s/WIDTH/{width}0/ answer.json")]);
    lab.write("spec.toml", &(lab.read("spec.toml") + "parameters = { width = [1, 2] }"));
    lab.run("out");
    let (rows, summary) = (lab.rows("out"), parse_csv(&lab.read("out/summary.csv")));
    assert_eq!([column(&rows, "param_width"), column(&rows, "metric_nodes")], [["1", "2"], ["10", "20"]]);
    assert_eq!([column(&summary, "param_width"), column(&summary, "mean_metric_nodes")], [["1", "2"], ["10", "20"]]);
    assert!(!rows[0]["host"].is_empty() && !rows[0]["cpu"].is_empty());
}

#[test]
fn solvers_with_similar_names_each_keep_their_worst_instance() {
    let lab = Lab::new();
    let names = ["my-solver", "my_solver", "My-Solver"];
    lab.script_spec("", &names.map(|name| (name, "cat best.json")));
    lab.run("out");
    let files = std::fs::read_dir(lab.path("out/worst")).unwrap().map(|file| file.unwrap().file_name());
    let drawings: BTreeSet<String> =
        files.map(|name| name.to_string_lossy().to_lowercase()).filter(|name| name.ends_with(".svg")).collect();
    assert_eq!(drawings.len(), 3);
    assert!(lab.read("out/worst/my-solver-proper.svg").contains("my-solver: profit"));
}

#[test]
fn a_report_opens_with_findings_and_everything_owns_up_to_a_quick_run_and_unequal_limits() {
    let lab = Lab::new();
    let grids = "[[grid]]\nalgorithms = 'tree'\n[[grid]]\nalgorithms = 'search'\neffort = 0.01\ntime_limit = 50";
    lab.write("spec.toml", &format!("families = 'tree'\nsizes = [5, 7]\n{grids}"));
    lab.crown("experiment spec.toml --quick --out quick").expect(0);
    lab.run("full");
    for file in ["report.html", "ratios-optimum.md", "ratio-vs-n.svg"] {
        assert!(lab.read(&format!("quick/{file}")).contains("--quick"), "{file}");
        assert!(!lab.read(&format!("full/{file}")).contains("--quick"), "{file}");
    }
    let report = lab.read("full/report.html");
    assert!(report.find("<li>").unwrap() < report.find("<svg").unwrap());
    let chart = lab.read("full/performance-profit.svg").replace('\n', " ");
    assert!(chart.contains("0.01 for search") && chart.contains("50 s for search"), "{chart}");
    assert!(
        parse_csv(&lab.read("full/ratios-optimum.csv"))
            .iter()
            .all(|line| [&line["n low"], &line["n high"]] == ["5", "7"])
    );
}
