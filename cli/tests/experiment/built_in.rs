//! Each built-in experiment, from an empty folder.

use std::collections::BTreeSet;

use crate::support::{Lab, Row, column, number, parse_csv};

/// Runs the quick version, and checks what every experiment promises.
fn quick(name: &str, arguments: &str, lab: &Lab, files: &[&str]) -> Vec<Row> {
    let ended = lab.crown(&format!("experiment {name} --quick {arguments}")).expect(0);
    assert!(ended.stdout.lines().count() > 2);
    for file in files.iter().chain(&["summary.csv", "report.html", "manifest.json"]) {
        let bytes = std::fs::read(lab.path(&format!("results/{name}/{file}"))).unwrap_or_else(|_| panic!("no {file}"));
        assert!(!file.ends_with(".png") || bytes.starts_with(b"\x89PNG"));
    }
    let rows = lab.rows(&format!("results/{name}"));
    assert!(rows.iter().all(|row| row["status"] == "ok"), "{}", ended.stderr);
    rows
}

fn table(lab: &Lab, file: &str) -> Vec<Row> {
    parse_csv(&lab.read(&format!("results/{file}.csv")))
}

fn covers_every_algorithm(rows: &[Row]) {
    let all: BTreeSet<&str> = max_crown::algorithms::all().iter().map(|algorithm| algorithm.name()).collect();
    assert_eq!(column(rows, "algorithm").into_iter().collect::<BTreeSet<_>>(), all);
}

#[test]
fn ratio_vs_n_holds_every_algorithm_to_its_guarantee_and_repeats_on_any_number_of_cores() {
    let lab = Lab::new();
    let rows = quick("ratio-vs-n", "--jobs 3", &lab, &["ratio-vs-n.svg", "ratio-vs-n.png", "ratio-vs-n-point.png"]);
    covers_every_algorithm(&rows);
    assert_eq!(column(&rows, "reference_kind").into_iter().collect::<BTreeSet<_>>(), ["optimum", "planted"].into());
    for row in &rows {
        let ratio = number(row, "ratio");
        assert_eq!(ratio, number(row, "reference") / number(row, "profit"));
        assert!(
            ratio >= 1.0 && (row["in_expectation"] != "false" || ratio <= number(row, "guarantee") + 1e-9),
            "{row:?}"
        );
    }
    lab.crown("experiment ratio-vs-n --quick --jobs 1 --out again").expect(0);
    assert_eq!(lab.stable_rows("again"), lab.stable_rows("results/ratio-vs-n"));
}

#[test]
fn on_the_library_the_terminal_is_brief_and_the_trend_is_that_of_the_rows() {
    let lab = Lab::new();
    let spec = "analysis = 'ratio-vs-n'\nlibrary = ['tree', 'delaunay']\nsizes = [30, 100]\nrepeats = 4\nbackends = 'local-ratio'";
    lab.write("spec.toml", &format!("{spec}\nalgorithms = 'all'\nexcept = ['auto', 'search', 'exact', 'wordle']"));
    let ended = lab.crown("experiment spec.toml --out out").expect(0);
    assert!(ended.stdout.lines().count() + ended.stderr.lines().count() <= 25, "{}", ended.stdout);
    assert!(ended.stdout.contains("As n goes from 30 to 100") && ended.stdout.contains("For the most profit, use "));

    let (rows, trends) = (lab.rows("out"), parse_csv(&lab.read("out/trends.csv")));
    let trend = trends.iter().find(|line| line["set"] == "delaunay" && line["algorithm"] == "planar").unwrap();
    for (n, floor, ceiling) in [("30", "from", "ceiling from"), ("100", "to", "ceiling to")] {
        let runs =
            || rows.iter().filter(|row| ["set", "algorithm", "n"].map(|key| &row[key]) == ["delaunay", "planar", n]);
        let mean = |key| runs().map(|row| number(row, key)).product::<f64>().powf(0.25);
        assert!((number(trend, floor) - mean("ratio_floor")).abs() < 0.0051);
        assert!((number(trend, ceiling) - mean("ratio")).abs() < 0.0051);
    }
    let chart = lab.read("out/ratio-vs-n.svg");
    assert!(chart.contains("delaunay (theorem: planar)") && !chart.contains("cycle-cover"));
    assert!(lab.read("out/library-others.svg").contains("max-degree"));
}

#[test]
fn back_ends_are_compared_on_the_same_problems() {
    let lab = Lab::new();
    let spec = "analysis = 'gap-backends'\nproblem = 'gap'\nfamilies = 'gap-c'\nsizes = 20\nrepeats = 6";
    lab.write("spec.toml", &format!("{spec}\nbackends = ['greedy', 'exact']"));
    lab.run("out");
    let rows = lab.rows("out");
    // The exact back end reaches the reference, so its gain is greedy's ratio.
    let ratios = || rows.iter().filter(|row| row["gap_backend"] == "greedy").map(|row| number(row, "ratio"));
    let [pair] = &parse_csv(&lab.read("out/gap-pairs.csv"))[..] else { panic!("two back ends make one pair") };
    assert_eq!(
        [&pair["back end"], &pair["against"], &pair["instances"], &pair["losses"]],
        ["exact", "greedy", "6", "0"]
    );
    assert_eq!(number(pair, "wins") as usize, ratios().filter(|&ratio| ratio > 1.0).count());
    assert!((number(pair, "most") - 100.0 * (ratios().fold(1.0, f64::max) - 1.0)).abs() < 0.0051);
}

#[test]
fn a_ratio_in_expectation_counts_the_mean_over_a_constructions_seeds() {
    let lab = Lab::new();
    let spec = "analysis = 'worst-case'\nfamilies = 'brick-wall'\nbox_sizes = 'unit'\nprofits = 'paired'\nsizes = 36";
    lab.write("spec.toml", &format!("{spec}\nrepeats = 10\nalgorithms = 'general-random'"));
    lab.run("out");
    let (rows, lines) = (lab.rows("out"), parse_csv(&lab.read("out/worst-case.csv")));
    let total = |key| rows.iter().map(|row| number(row, key)).sum::<f64>();
    assert!((number(&lines[0], "worst found") - total("reference") / total("profit")).abs() < 1e-3);
    assert!(
        lines[1]["algorithm"].ends_with("one seed")
            && number(&lines[1], "worst found") > number(&lines[0], "worst found")
    );
}

#[test]
fn paper_tables_has_every_line_of_table_1() {
    let lab = Lab::new();
    let rows = quick("paper-tables", "", &lab, &["table1-optimum.md", "table1-planted.csv", "table1-optimum.png"]);
    let lines = table(&lab, "paper-tables/table1-optimum");
    let cells: BTreeSet<_> =
        lines.iter().map(|line| (&line["graph class"], &line["profits"], &line["contacts"])).collect();
    assert_eq!(cells.len(), 2 * 11);
    let line = lines.iter().find(|line| line["run as"] == "planar fgms" && line["contacts"] == "point").unwrap();
    let key = |row: &Row| ["algorithm", "gap_backend", "model", "reference_kind"].map(|name| row[name].clone());
    let own = rows.iter().filter(|row| key(row) == ["planar", "fgms", "point", "optimum"]);
    let ratios: Vec<f64> = own.map(|row| number(row, "ratio")).collect();
    assert_eq!([&line["older"], &line["new"], &line["instances"]], ["7.91", "5+ε", &ratios.len().to_string()]);
    assert!((number(line, "mean") - ratios.iter().sum::<f64>() / ratios.len() as f64).abs() < 1e-3);
    let overview = table(&lab, "paper-tables/table1");
    let bipartite =
        overview.iter().find(|line| line["graph class"] == "bipartite" && line["contacts"] == "point").unwrap();
    let runs = || rows.iter().filter(|row| row["algorithm"] == "bipartite" && row["model"] == "point");
    let worst = runs().max_by(|a, b| number(a, "ratio").total_cmp(&number(b, "ratio"))).unwrap();
    assert_eq!([&bipartite["theorem"], &bipartite["worst on"]], ["2", &worst["family"]]);
    assert_eq!(number(bipartite, "instances") as usize, runs().count());
    let latex = lab.read("results/paper-tables/table1-optimum.tex");
    assert!(latex.is_ascii() && latex.contains("\\toprule") && latex.contains("5+$\\varepsilon$"));
}

#[test]
fn gap_backends_takes_or_library_files() {
    let lab = Lab::new();
    // Two problems. In the first, one bin of 10 takes the sizes 6 and 4 for 9. In the second, each bin takes one item.
    lab.write("gap/two.txt", "2\n1 3\n5 6 4\n6 7 4\n10\n2 2\n3 1\n2 7\n5 5\n5 5\n5 5\n");
    lab.write("gap/optima.csv", "problem,optimum\n");
    let rows = quick(
        "gap-backends",
        "--instances gap",
        &lab,
        &["profile-time.png", "profile-quality.svg", "layouts-planted.md"],
    );
    let exact = rows.iter().filter(|row| row["family"] == "or-library" && row["gap_backend"] == "exact");
    let found: BTreeSet<_> = exact.map(|row| [&*row["instance"], &*row["profit"], &*row["reference"]]).collect();
    assert_eq!(found, [["two#1", "9", "9"], ["two#2", "10", "10"]].into());
    assert_eq!(table(&lab, "gap-backends/gap-optimum").len(), 2 * 6);
}

#[test]
fn runtime_vs_n_fits_an_exponent_to_every_ladder() {
    let lab = Lab::new();
    quick("runtime-vs-n", "", &lab, &["runtime-vs-n.png", "memory-vs-n.svg"]);
    assert!(table(&lab, "runtime-vs-n/exponents").iter().all(|line| number(line, "exponent").is_finite()));
    assert!(table(&lab, "runtime-vs-n/star-forests").iter().all(|line| line["with five forests"] == line["runs"]));
}

#[test]
fn hardness_proves_23_against_24() {
    let lab = Lab::new();
    quick("hardness", "", &lab, &["reduction-planted.png"]);
    let gadget = table(&lab, "hardness/gadget");
    assert_eq!(
        (column(&gadget, "profit"), column(&gadget, "proven optimal")),
        (vec!["23", "23", "24", "24"], vec!["yes"; 4])
    );
}

#[test]
fn exact_reach_solves_its_small_instances() {
    let lab = Lab::new();
    quick("exact-reach", "", &lab, &["cactus.png"]);
    assert!(table(&lab, "exact-reach/reach").iter().all(|line| line["reach"] == "6" && line["solved"] == line["runs"]));
}

#[test]
fn worst_case_saves_instances_on_which_its_ratios_can_be_checked() {
    let lab = Lab::new();
    covers_every_algorithm(&quick("worst-case", "", &lab, &["worst-case.png", "worst/tree-proper.svg"]));
    let lines = table(&lab, "worst-case/worst-case");
    let line = lines.iter().find(|line| line["drawing"] == "worst/tree-proper.svg").unwrap();
    let stem = lab.path("results/worst-case/worst/tree-proper");
    let instance = crown_cloud::read_instance(&stem.with_extension("json")).unwrap().instance;
    let profit = |algorithm| max_crown::solve(&instance, algorithm, &Default::default()).unwrap().profit;
    assert!((number(line, "worst found") - profit("exact") / profit("tree")).abs() < 1e-3);
    for layout in ["layout", "optimum"] {
        lab.crown(&format!("verify {0}.json {0}.{layout}.json", stem.display())).expect(0);
    }
}

#[test]
fn the_worst_case_search_climbs_from_an_optimal_run_to_a_tight_example() {
    let lab = Lab::new();
    let spec = "families = 'star'\nsizes = 3\nprofits = 'unit'\nalgorithms = 'unweighted-tree'";
    lab.write("spec.toml", &format!("{spec}\n[[grid]]\n[[grid]]\nmutations = 300\nmax_boxes = 4"));
    lab.run("out");
    // The proven ratio is 2, which a path of two edges reaches if it is rooted at an end.
    assert_eq!(column(&lab.rows("out"), "ratio"), ["1", "2"]);
}

#[test]
fn word_graphs_takes_a_folder_and_leaves_out_its_tables() {
    let lab = Lab::new();
    for seed in [1, 2] {
        std::fs::create_dir_all(lab.path("words")).unwrap();
        lab.crown(&format!("generate sparse -n 16 --seed {seed} -o words/text{seed}.json")).expect(0);
    }
    lab.write("words/baselines.csv", "instance,n,best\ntext1,16,3.5\n");
    let rows = quick("word-graphs", "--instances words", &lab, &["profit-over-time-proper-upper-bound.png"]);
    assert_eq!(column(&rows, "instance").into_iter().collect::<BTreeSet<_>>(), ["text1", "text2"].into());
    assert_eq!(table(&lab, "word-graphs/costs-proper").len(), 3);
}

#[test]
fn a_printed_spec_is_a_spec_and_an_unknown_name_lists_the_known_ones() {
    let lab = Lab::new();
    let printed = lab.crown("experiment hardness --print-spec").expect(0).stdout;
    assert_eq!(crown_experiments::Spec::parse(&printed, "mine.toml".as_ref()).unwrap().name(), "hardness");
    lab.crown("experiment ratio-vs-m").expect(1).says("ratio-vs-n, paper-tables");
    lab.crown("experiment hardness --partition short").expect(2).says("--slurm");
    assert!(!lab.path("results").exists());
}

#[test]
fn ratios_are_kept_apart_by_family_and_theorem_8_counts_only_where_it_divides() {
    let lab = Lab::new();
    let spec = "families = ['planted-paths', 'square-grid']\nsizes = [8, 36]\nprofits = 'unit'\nepsilon = 1";
    lab.write("spec.toml", &format!("{spec}\nalgorithms = ['max-degree', 'bipartite', 'unweighted-planar']"));
    lab.run("out");
    let (rows, lines) = (lab.rows("out"), parse_csv(&lab.read("out/ratios-planted.csv")));
    let line = |algorithm: &str, family: &str| {
        lines.iter().find(|line| line["algorithm"] == algorithm && line["family"] == format!("{family}, unit profits"))
    };
    let on_grid = rows.iter().filter(|row| row["algorithm"] == "max-degree" && row["family"] == "square-grid");
    let mean = on_grid.map(|row| number(row, "ratio")).product::<f64>().sqrt();
    assert!(mean > 1.2 && (number(line("max-degree", "square-grid").unwrap(), "proper: mean") - mean).abs() < 1e-3);
    assert_eq!(line("max-degree", "planted-paths").unwrap()["proper: mean"], "1.000");
    assert!(line("unweighted-planar", "square-grid").is_none());
    assert_eq!(line("unweighted-planar", "part of square-grid").unwrap()["n"], "36");
}

#[test]
fn auto_vs_all_sets_auto_against_the_best_other_run() {
    let lab = Lab::new();
    let rows = quick("auto-vs-all", "", &lab, &["auto-vs-all.png"]);
    let lines = table(&lab, "auto-vs-all/auto-vs-all");
    let line = lines.iter().find(|line| line["family"] == "planted-decoys").unwrap();
    let best = |is_auto: bool| {
        let own = rows.iter().filter(|row| row["instance"] == "planted-decoys-n8-s0");
        own.filter(|row| (row["algorithm"] == "auto") == is_auto).map(|row| number(row, "profit")).fold(0.0, f64::max)
    };
    assert_eq!(line["with search"], format!("{:.1}", 100.0 * best(true) / best(false)));
}

#[test]
fn the_better_ratios_stand_beside_the_papers() {
    let lab = Lab::new();
    quick("paper-tables", "", &lab, &["table1.tex", "better-ratios.tex"]);
    let lines = table(&lab, "paper-tables/better-ratios");
    let proper = lines.iter().filter(|line| line["contacts"] == "proper");
    let proven: Vec<String> =
        proper.map(|line| format!("{} {} {}", line["algorithm"], line["paper"], line["ours"])).collect();
    let general = ["general-derandomized 16.88 ", "general-random 16.88 ", "general-single-gap 21.10 12.66"];
    assert_eq!(proven[..3], general);
    assert_eq!(
        proven[3..],
        ["hosting-greedy  8+ε", "hosting-lp  5.36+ε", "bipartite 8.44 ", "hosting-greedy  6+ε", "hosting-lp  4.63+ε"]
    );
}

#[test]
fn the_worst_runs_of_another_experiment_become_grids_that_repeat_them() {
    let lab = Lab::new();
    let spec = "analysis = 'ratio-vs-n'\nfamilies = ['sparse', 'brick-wall']\nsizes = [5, 7]\nrepeats = 2";
    lab.write("spec.toml", &format!("{spec}\nprofits = 'paired'\nalgorithms = ['max-degree', 'general-random']"));
    lab.run("out");
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/../scripts/worst-case-spec.sh");
    // `true` prints no spec, which leaves the added grids alone.
    let grids = std::process::Command::new(script).arg("true").arg(lab.path("out/worst-runs.csv")).output().unwrap();
    lab.write("spec.toml", &format!("analysis = 'worst-case'\n{}", String::from_utf8(grids.stdout).unwrap()));
    lab.run("again");
    let worst = |algorithm: &str| {
        let rows = lab.rows("out");
        let ratios = rows.iter().filter(|row| row["algorithm"] == algorithm).map(|row| number(row, "ratio"));
        format!("{:.3}", ratios.fold(0.0, f64::max))
    };
    let lines = parse_csv(&lab.read("again/worst-case.csv"));
    assert_eq!(column(&lines, "worst found"), [worst("max-degree"), worst("general-random")]);
}
