//! Whatever stops an experiment, the same command ends with the rows of an undisturbed one.

use std::sync::LazyLock;

use crate::support::{Lab, Row, end, is_alive, signal, wait_until};

const COMMAND: &str = "experiment spec.toml --out out --jobs 2";
const RUNS: usize = 60;

/// An experiment of about half a second that logs each run it starts.
fn lab() -> Lab {
    let lab = Lab::new();
    lab.script_spec(&format!("repeats = {RUNS}"), &[("slow", "echo >> calls; sleep 0.01; cat best.json")]);
    lab
}

static UNDISTURBED: LazyLock<Vec<Row>> = LazyLock::new(|| {
    let lab = lab();
    lab.run("out");
    assert_eq!(lab.rows("out").len(), RUNS);
    lab.stable_rows("out")
});

fn finish(lab: &Lab) {
    lab.crown(COMMAND).expect(0);
    assert_eq!(lab.stable_rows("out"), *UNDISTURBED);
}

#[test]
fn kill_9_at_any_stage_loses_no_recorded_run() {
    let lab = lab();
    let journalled = || lab.lines("out/journal.log").len();
    let exists = |name| lab.path(name).exists();
    let moments: [&dyn Fn() -> bool; 6] = [
        &|| exists("out/.lock"),
        &|| journalled() > 3,
        &|| journalled() > 20,
        &|| journalled() > 45,
        &|| exists("out/runs.csv"),
        &|| exists("out/ratio-vs-n.svg"),
    ];
    for moment in moments {
        let mut child = lab.start(COMMAND);
        wait_until(moment);
        child.kill().unwrap();
        child.wait().unwrap();
    }
    let calls = lab.lines("calls").len();
    finish(&lab);
    assert_eq!(lab.lines("calls").len(), calls);
    assert_eq!(journalled(), RUNS + 1, "one line for each run and the reference, and none twice");
}

#[test]
fn ctrl_c_stops_with_130_and_records_no_failure() {
    let lab = Lab::new();
    lab.script_spec(
        "seeds = [0, 1]",
        &[("stuck", "test $CROWN_SEED = 0 -o -e go || { touch stuck; sleep 600; }; cat best.json")],
    );
    let child = lab.start("experiment spec.toml --out out --jobs 1");
    wait_until(|| lab.path("stuck").exists());
    signal(&child, "INT");
    end(child).expect(130).says("the same command carries on");
    assert_eq!(lab.lines("out/journal.log").len(), 2);
    lab.write("go", "");
    lab.run("out").says("computed 1 run and reused 1");
}

#[test]
fn a_torn_last_line_costs_one_run() {
    let lab = lab();
    finish(&lab);
    let journal = lab.read("out/journal.log");
    lab.write("out/journal.log", &journal[..journal.len() - 30]);
    finish(&lab);
    assert_eq!(lab.lines("calls").len(), RUNS + 1);
}

/// A limit on file size makes writes fail as a full disk does: first in part, then altogether.
#[test]
fn a_full_disk_is_an_error_that_loses_nothing() {
    let lab = lab();
    let cramped = |blocks: u32| {
        end(lab.shell(&format!("trap '' XFSZ; ulimit -f {blocks}; exec crown {COMMAND}")).spawn().unwrap())
    };
    cramped(8).expect(1).says("cannot write out/journal.log").says("the same command carries on");
    assert!(!lab.read("out/journal.log").is_empty());
    finish(&lab);

    let before = lab.read("out/runs.csv");
    cramped(2).expect(1).says("cannot write out/runs.csv");
    assert_eq!(lab.read("out/runs.csv"), before);
}

#[test]
fn two_commands_on_one_folder_do_each_run_once() {
    let lab = lab();
    for child in [lab.start(COMMAND), lab.start(COMMAND)] {
        end(child).expect(0);
    }
    assert_eq!(lab.lines("calls").len(), RUNS);
    assert_eq!(lab.stable_rows("out"), *UNDISTURBED);
}

#[test]
fn nothing_outlives_a_killed_parent() {
    let lab = Lab::new();
    let escape = if cfg!(target_os = "linux") { "setsid" } else { "" };
    let script = format!("({escape} sleep 600 & echo $! >> ids); echo $$ >> ids; echo $PPID >> ids; sleep 600");
    lab.script_spec("", &[("clinging", &script)]);
    let mut child = lab.start(COMMAND);
    wait_until(|| lab.lines("ids").len() == 3);
    assert!(lab.lines("ids").iter().all(|id| is_alive(id)));
    child.kill().unwrap();
    child.wait().unwrap();
    wait_until(|| !lab.lines("ids").iter().any(|id| is_alive(id)));
}
