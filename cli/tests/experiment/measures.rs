//! A run is charged its own memory and time, and nobody else's. Every claim here holds on a machine of any speed.
#![cfg(target_os = "linux")]

use std::time::{Duration, Instant};

use crate::support::{Lab, column, end, number, wait_until};

const NO_HURRY: &str = "time_limit = 3600";

#[test]
fn processes_that_each_keep_the_memory_limit_break_it_together() {
    let lab = Lab::new();
    let hold = "text=$(head -c 20000000 /dev/zero | tr '\\0' x)";
    let private = format!("for i in 1 2 3 4 5 6 7 8 9 10; do ({hold}; sleep 3000; true) & done; wait");
    lab.script_spec(&format!("memory_limit = 150\n{NO_HURRY}"), &[("private", &private)]);
    lab.run("out");
    assert_eq!(column(&lab.rows("out"), "status"), ["memory"]);
}

#[test]
fn a_solver_is_not_charged_for_the_instance_in_its_worker() {
    let lab = Lab::new();
    let solver = "algorithms = 'tiny'\nsolvers.tiny.command = ['false']";
    lab.write(
        "spec.toml",
        &format!("{NO_HURRY}\nreference = false\nfamilies = 'path'\nsizes = [10, 100000]\n{solver}"),
    );
    lab.run("out");
    let peaks: Vec<f64> = lab.rows("out").iter().map(|row| number(row, "peak_megabytes")).collect();
    assert!((peaks[1] - peaks[0]).abs() < 5.0, "{peaks:?}");
}

#[test]
fn processor_time_covers_descendants_that_nobody_waits_for() {
    let lab = Lab::new();
    // It works until the system has charged it 30 ticks of a hundredth of a second, and then idles until it is killed.
    let work = "until read -r line < /proc/$$/stat; set -- $line; [ $((${14} + ${15})) -ge 30 ]; do :; done";
    lab.write("work.sh", &format!("{work}; touch done-$CROWN_ROLE; sleep 3000"));
    let wait = "until [ -e done-daemon -a -e done-child ]; do sleep 0.1; done";
    let script =
        format!("(CROWN_ROLE=daemon setsid sh work.sh &); CROWN_ROLE=child sh work.sh & {wait}; cat best.json");
    lab.script_spec(NO_HURRY, &[("parent", &script)]);
    lab.run("out");
    assert!(number(&lab.rows("out")[0], "cpu_seconds") >= 0.59);
}

#[test]
fn a_suspension_is_not_the_runs_time_and_a_run_with_a_budget_starts_again() {
    let lab = Lab::new();
    let script = "ps -o pgid= -p $$ >> group-$CROWN_BUDGET; until [ -e go ]; do sleep 0.05; done; cat best.json";
    let grids = "[[grid]]\n[[grid]]\nbudget = 3000";
    lab.script_spec(&format!("{NO_HURRY}\njobs = 2\nreference = false\n{grids}"), &[("patient", script)]);
    let (start, pause) = (Instant::now(), Duration::from_secs(3));
    let child = lab.start("experiment spec.toml --out out");
    let groups = || [lab.lines("group-"), lab.lines("group-3000")].concat();
    wait_until(|| groups().len() == 2);
    let targets: String = groups().iter().map(|group| format!("-{} ", group.trim())).collect();
    let send = |name: &str| {
        assert!(lab.shell(&format!("kill -s {name} -- {targets}{}", child.id())).status().unwrap().success());
    };
    send("STOP");
    std::thread::sleep(pause);
    lab.write("go", "");
    send("CONT");
    // The run has ended once it is in the journal.
    wait_until(|| lab.lines("out/journal.log").len() == 2);
    let awake = (start.elapsed() - pause).as_secs_f64();
    end(child).expect(0);
    let rows = lab.rows("out");
    assert_eq!(column(&rows, "status"), ["ok", "ok"]);
    assert!(number(&rows[0], "seconds") <= awake && lab.lines("group-3000").len() > 1, "{rows:?}");
}
