//! `crown compare`.

use crate::support::{Lab, column, number, parse_csv};

const HEADER: &str = "instance,seed,model,algorithm,gap_backend,status,profit,seconds,instance_hash\n";

#[test]
fn changes_are_geometric_means_over_pairs() {
    let lab = Lab::new();
    let a = "w,0,proper,tree,ptas,ok,10,1,h\nx,0,proper,tree,ptas,ok,10,1,h\ny,0,proper,tree,ptas,ok,10,4,h\n\
             z,0,proper,tree,ptas,ok,10,1,h\nchanged,0,proper,tree,ptas,ok,1,1,old\nalone,0,proper,tree,ptas,ok,1,1,h\n";
    let b = "z,0,proper,tree,ptas,timeout,,60,h\ny,0,proper,tree,ptas,ok,40,2,h\nx,0,proper,tree,ptas,ok,20,0.5,h\n\
             w,0,proper,tree,ptas,ok,10,0.5,h\nchanged,0,proper,tree,ptas,ok,99,1,new\n";
    lab.write("a/runs.csv", &format!("{HEADER}{a}"));
    lab.write("b/runs.csv", &format!("{HEADER}{b}"));
    let ended = lab.crown("compare a b --csv").expect(0).says("1 run of a without a partner").says("differ in content");
    let line = &parse_csv(&ended.stdout)[0];
    // The factors 1, 2 and 4 have the geometric mean 2, and the interval 2^(1 ± 4.3027 / √3).
    let expected = [
        ("pairs", "4"),
        ("profit B/A", "2.000"),
        ("profit 95% CI", "0.357 to 11.190"),
        ("better", "2"),
        ("worse", "0"),
        ("time B/A", "0.500"),
        ("time 95% CI", "0.500 to 0.500"),
        ("failed A", "0"),
        ("failed B", "1"),
    ];
    assert_eq!(expected.map(|(name, _)| (name, line[name].as_str())), expected);
}

#[test]
fn names_are_read_without_the_apostrophe_that_guards_them() {
    let lab = Lab::new();
    lab.write("a/runs.csv", &format!("{HEADER}x,0,proper,'=mine,,ok,2,1,h\nx,0,proper,other,,ok,1,1,h\n"));
    assert!(lab.crown("compare a --solvers =mine,other").expect(0).stdout.contains(", =mine beats other"));
}

#[test]
fn real_folders_pair_across_a_changed_setting() {
    let lab = Lab::new();
    for (out, backend) in [("a", "greedy"), ("b", "exact")] {
        let spec = "families = 'star'\nsizes = 30\nrepeats = 4\nreference = false\nalgorithms = ['star', 'max-degree']";
        lab.write("spec.toml", &format!("{spec}\nbackends = '{backend}'"));
        lab.run(out);
    }
    let lines = parse_csv(&lab.crown("compare a b --csv").expect(0).stdout);
    assert_eq!(column(&lines, "algorithm"), ["max-degree", "star greedy → exact", "all"]);
    assert!(number(&lines[1], "profit B/A") >= 1.0 && lines[1]["worse"] == "0" && lines[0]["profit B/A"] == "1.000");

    lab.crown("compare a missing").expect(1).says("missing/runs.csv");
    lab.write("c/runs.csv", &format!("{HEADER}other,0,proper,star,ptas,ok,1,1,h\n"));
    lab.crown("compare a c").expect(1).says("no run with the same");
    lab.write("c/runs.csv", &format!("{HEADER}other,0,proper,star,ptas,ok,lots,1,h\n"));
    lab.crown("compare a c").expect(1).says("line: 2");
}
