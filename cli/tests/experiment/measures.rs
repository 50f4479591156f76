//! A run is charged its own memory and time, and nobody else's.
#![cfg(target_os = "linux")]

use std::time::Duration;

use crate::support::{Lab, column, end, number, wait_until};

#[test]
fn shared_memory_counts_once_and_private_memory_for_each_process() {
    let lab = Lab::new();
    let hold = "text=$(head -c 20000000 /dev/zero | tr '\\0' x)";
    let forks = "for i in 1 2 3 4 5 6 7 8 9 10; do";
    let shared = format!("{hold}; {forks} (sleep 1; true) & done; wait; cat best.json");
    let private = format!("{forks} ({hold}; sleep 600; true) & done; wait");
    lab.script_spec("memory_limit = 150", &[("shared", &shared), ("private", &private)]);
    lab.run("out");
    let rows = lab.rows("out");
    assert_eq!(column(&rows, "status"), ["ok", "memory"]);
    assert!(number(&rows[0], "peak_megabytes") > 20.0);
}

#[test]
fn a_solver_is_not_charged_for_the_instance_in_its_worker() {
    let lab = Lab::new();
    let solver = "algorithms = 'tiny'\nsolvers.tiny.command = ['sh', '-c', 'sleep 0.1; false']";
    lab.write("spec.toml", &format!("reference = false\nfamilies = 'path'\nsizes = [10, 100000]\n{solver}"));
    lab.run("out");
    let peaks: Vec<f64> = lab.rows("out").iter().map(|row| number(row, "peak_megabytes")).collect();
    assert!((peaks[1] - peaks[0]).abs() < 5.0, "{peaks:?}");
}

#[test]
fn a_suspension_is_not_the_runs_time() {
    let lab = Lab::new();
    let script = "ps -o pgid= -p $$ > group; until [ -e go ]; do sleep 0.05; done; cat best.json";
    lab.script_spec("time_limit = 4", &[("patient", script)]);
    let child = lab.start("experiment spec.toml --out out");
    wait_until(|| !lab.lines("group").is_empty());
    let send = |name: &str| {
        let line = format!("kill -s {name} -- -{} {}", lab.read("group").trim(), child.id());
        assert!(lab.shell(&line).status().unwrap().success());
    };
    send("STOP");
    std::thread::sleep(Duration::from_secs(5));
    lab.write("go", "");
    send("CONT");
    end(child).expect(0);
    assert_eq!(column(&lab.rows("out"), "status"), ["ok"]);
}
