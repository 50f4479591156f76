//! The head-to-head view, of stored rows and from a spec.

use crate::support::{Lab, column, parse_csv};

/// On six instances `a` has twice the profit of `b` and takes four times as long. They tie on a seventh, `b` fails on
/// an eighth, and `a` alone has a ninth. The first instance is run ten times.
fn stored_rows() -> Lab {
    let mut csv = "instance,seed,model,algorithm,gap_backend,status,profit,seconds\n".to_owned();
    for (instance, seed) in (1..=6).map(|instance| (instance, 0)).chain((1..10).map(|seed| (1, seed))) {
        csv += &format!(
            "{instance},{seed},proper,a,,ok,{},4\n{instance},{seed},proper,b,,ok,{instance},1\n",
            2 * instance
        );
    }
    csv += "7,0,proper,a,,ok,5,1\n7,0,proper,b,,ok,5,1.01\n8,0,proper,a,,ok,5,1\n8,0,proper,b,,timeout,,60\n\
            9,0,proper,a,,ok,5,1\n9,0,point,c,,ok,5,1\n";
    let lab = Lab::new();
    lab.write("stored/runs.csv", &csv);
    lab
}

#[test]
fn wins_ties_losses_and_the_test_are_over_common_instances() {
    let lab = stored_rows();
    let lines = parse_csv(&lab.crown("compare stored --csv").expect(0).stdout);
    let cells = |line: usize| {
        ["measure", "A", "wins", "ties", "losses", "rated", "factor", "p"].map(|name| &*lines[line][name])
    };
    // 2^(6/7) = 1.811, and seven wins in seven have the chance 2 / 2^7.
    assert_eq!(cells(0), ["profit", "a", "7", "1", "0", "7", "1.811", "0.016"]);
    // The win has rank 7 and the losses 3.5 each. Eight subsets of them, and the 15 pairs, sum to at most 7.
    assert_eq!(cells(1), ["time", "a", "1", "1", "6", "7", "0.305", "0.359"]);
    assert_eq!(lines.len(), 2);
}

#[test]
fn chosen_solvers_of_stored_folders_get_their_charts() {
    let lab = stored_rows();
    let text = lab.crown("compare stored --solvers b,a --out duel").expect(0).stdout;
    assert!(text.contains("b beats a in profit on 0, ties on 1 and loses on 7, which is significant"), "{text}");
    assert!(lab.read("duel/performance-time.svg").contains("8 instances"));
    assert!(lab.path("duel/scatter-profit.pdf").exists() && lab.path("duel/head-to-head-time.tex").exists());
    lab.crown("compare stored --solvers a,d").expect(1).says("the solvers are a, b, c");
    lab.crown("compare stored --solvers a,c").expect(1).says("common instance");

    lab.write("later/runs.csv", &lab.read("stored/runs.csv"));
    let lines = parse_csv(&lab.crown("compare stored later --solvers a --csv").expect(0).stdout);
    assert_eq!([&lines[0]["A"], &lines[0]["B"], &lines[0]["ties"]], ["a folder=stored", "a folder=later", "9"]);
}

#[test]
fn a_spec_and_its_stored_rows_give_the_same_view() {
    let lab = Lab::new();
    let keys = "algorithms = ['star', 'max-degree']\nbackends = ['greedy', 'exact']\nreference = false";
    lab.write("spec.toml", &format!("analysis = 'head-to-head'\nfamilies = 'star'\nsizes = 20\nrepeats = 6\n{keys}"));
    lab.run("out");
    lab.crown("compare out --out again").expect(0);
    lab.crown("compare out --out out").expect(1).says("another folder");
    let table = lab.read("out/head-to-head-profit.csv");
    assert_eq!(table, lab.read("again/head-to-head-profit.csv"));
    let lines = parse_csv(&table);
    assert_eq!(column(&lines, "B"), ["star exact", "max-degree", "max-degree"]);
    assert_eq!([&lines[0]["wins"], &lines[2]["wins"]], ["0", "6"]);
}

#[test]
fn a_profile_can_be_limited() {
    let lab = stored_rows();
    let has_tick = |file: &str, tick: &str| lab.read(file).lines().any(|line| line.trim() == tick);
    lab.crown("compare stored --out whole").expect(0);
    lab.crown("compare stored --out part --max-tau time=1.5 --width 8.5cm").expect(0);
    assert!(has_tick("whole/performance-time.svg", "3") && !has_tick("part/performance-time.svg", "3"));
    assert_eq!(lab.read("part/performance-profit.svg"), lab.read("whole/performance-profit.svg"));
    lab.crown("compare stored --out part --max-tau speed=2").expect(1).says("performance-profit, performance-time");
    lab.crown("compare stored --max-tau 1").expect(2).says("above 1");
    lab.crown("compare stored --width 2cm").expect(2).says("from 180pt");
}
