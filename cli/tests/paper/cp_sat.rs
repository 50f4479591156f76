//! `exact` against an independent model of the problem, for OR-Tools' CP-SAT.

use crate::support::{Lab, number};

const EXAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/cp-sat");

#[test]
fn the_example_is_a_valid_spec() {
    assert_eq!(crown_experiments::Spec::load(&format!("{EXAMPLE}/spec.toml")).unwrap().name(), "cp-sat");
}

#[test]
#[ignore = "needs python3 with ortools"]
fn ortools_proves_the_same_optima_as_exact_from_six_to_ten_boxes() {
    let lab = Lab::new();
    // Families get sparser as they grow, so that CP-SAT finishes its proofs without a budget.
    let grids = [
        ("complete", 6, "uniform"),
        ("delaunay", 7, "unit"),
        ("delaunay", 8, "uniform"),
        ("bipartite", 9, "uniform"),
        ("hub-tree", 10, "uniform"),
        ("outerplanar", 10, "heavy-tailed"),
    ];
    let grid = |(family, n, profits)| format!("[[grid]]\nfamilies = '{family}'\nsizes = {n}\nprofits = '{profits}'\n");
    let spec = format!(
        "algorithms = ['exact', 'cp-sat']\nmodels = ['proper', 'point']\nreference = false\ntime_limit = 900\n\
         analysis = 'head-to-head'\nsolvers.cp-sat.command = ['python3', '{EXAMPLE}/solve.py']\n"
    );
    lab.write("spec.toml", &(spec + &grids.map(grid).concat()));
    lab.run("out");
    let rows = lab.rows("out");
    assert_eq!(rows.len(), 4 * grids.len());
    for pair in rows.chunks(2) {
        assert_eq!([&pair[0]["algorithm"], &pair[1]["algorithm"]], ["exact", "cp-sat"]);
        assert!(pair.iter().all(|row| row["optimal"] == "true"), "{pair:?}");
        assert!((number(&pair[0], "profit") / number(&pair[1], "profit") - 1.0).abs() < 1e-12, "{pair:?}");
    }
}
