//! A run that overruns or crashes becomes a row, and stops nothing else.

use crate::support::{Lab, column, is_alive, parse_csv};

#[test]
fn each_way_to_fail_has_its_status_and_is_counted() {
    let lab = Lab::new();
    let scripts = [
        ("sleeper", "trap '' TERM INT; sleep 600 & echo $! > sleeper; wait"),
        // The shell holds the text in a child, where only a look at the whole tree finds it.
        ("hog", "(text=$(head -c 150000000 /dev/zero | tr '\\0' x); sleep 600); true"),
        ("flood", "yes"),
        ("quitter", "echo out of ideas >&2; exit 3"),
        ("segfault", "ulimit -c 0; kill -s SEGV $$"),
        ("worker-crash", "kill -s KILL $PPID; sleep 600"),
        ("litterer", "sleep 600 & echo $! > litter; cat best.json"),
    ];
    let grids = "[[grid]]\nalgorithms = 'sleeper'\ntime_limit = 0.5\n[[grid]]\nexcept = ['sleeper']";
    lab.script_spec(&format!("memory_limit = 100\n{grids}"), &scripts);
    lab.crown("experiment spec.toml --out out --jobs 1").expect(0).says("1 timeout, 2 memory, 3 error");
    let rows = lab.rows("out");
    let statuses = ["timeout", "memory", "memory", "error", "error", "error", "ok"];
    assert_eq!(column(&rows, "status"), statuses);
    assert!(rows[3]["message"].contains("out of ideas") && rows[4]["message"].contains("SIGSEGV"));
    assert!(rows[..6].iter().all(|row| row["profit"].is_empty() && row["ratio"].is_empty() && row["m"] == "2"));
    assert!(!is_alive(lab.read("sleeper").trim()) && !is_alive(lab.read("litter").trim()));

    let summary = parse_csv(&lab.read("out/summary.csv"));
    assert_eq!(summary.len(), 7);
    for (line, status) in summary.iter().zip(statuses) {
        assert_eq!([&line["runs"], &line[status]], ["1", "1"]);
        assert_eq!(line["mean_ratio"], if status == "ok" { "1" } else { "" });
    }
    assert!(
        lab.read("out/ratios-optimum.md").contains("1 timeout") && lab.read("out/report.html").contains("out of ideas")
    );
}

#[test]
fn built_in_algorithms_are_held_to_the_same_limits() {
    let lab = Lab::new();
    let spec = "reference = false\nfamilies = 'complete'\nalgorithms = 'max-degree'\n\
                [[grid]]\nsizes = 700\nmemory_limit = 20\n\
                [[grid]]\nsizes = 30\nalgorithms = 'exact'\ntime_limit = 0.2\n\
                [[grid]]\nsizes = 5";
    lab.write("spec.toml", spec);
    lab.crown("experiment spec.toml --out out --jobs 1").expect(0);
    assert_eq!(column(&lab.rows("out"), "status"), ["memory", "timeout", "ok"]);
}

#[test]
fn a_ladder_ends_at_its_first_unsolved_instance_and_stays_there() {
    let lab = Lab::new();
    let spec = "analysis = 'exact-reach'\nreference = false\nfamilies = 'complete'\nsizes = [40, 3, 30]\n\
                algorithms = 'exact'\nbudget = 0.3\nuntil_unsolved = true";
    lab.write("spec.toml", spec);
    lab.run("out").says("left out 1 run after an unsolved instance");
    lab.run("out").says("reused all 2");
    let rows = lab.rows("out");
    assert_eq!((column(&rows, "n"), column(&rows, "optimal")), (vec!["3", "30"], vec!["true", "false"]));
    let reach = &parse_csv(&lab.read("out/reach.csv"))[0];
    assert_eq!([&reach["reach"], &reach["first unsolved"]], ["3", "30"]);
}
