//! `--slurm` against the cluster that `scripts/test-cluster.sh start` brings up, and never any other.

use std::process::Child;
use std::sync::{Mutex, MutexGuard};

use crate::support::{Ended, Lab, column, end, signal, wait_until};

const CONFIG: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../target/test-cluster/slurm.conf");
const COMMAND: &str = "exec crown experiment spec.toml --out out --slurm --jobs 2";

/// Runs from seed 2 on wait until the file `go` exists.
const GATED: (&str, &str) = (
    "gated",
    "echo $CROWN_SEED >> calls; until [ $CROWN_SEED -lt 2 -o -e go ]; do touch waiting$CROWN_SEED; sleep 0.1; done; cat best.json",
);

struct Cluster {
    lab: Lab,
    /// The tests take turns, since each looks at the whole queue.
    _turn: MutexGuard<'static, ()>,
}

impl Cluster {
    fn new() -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        assert!(std::path::Path::new(CONFIG).exists(), "run scripts/test-cluster.sh start first");
        Self { lab: Lab::new(), _turn: TURN.lock().unwrap_or_else(|poisoned| poisoned.into_inner()) }
    }

    fn start(&self, line: &str) -> Child {
        self.lab.shell(line).env("SLURM_CONF", CONFIG).spawn().unwrap()
    }

    fn call(&self, line: &str) -> Ended {
        end(self.start(line))
    }

    fn queue(&self) -> String {
        self.call("squeue --noheader --array").expect(0).stdout
    }

    /// Starts four runs in two elements, and returns when each element has finished one and waits in the other.
    fn start_gated(&self) -> Child {
        self.lab.script_spec("repeats = 4\nreference = false", &[GATED]);
        let child = self.start(COMMAND);
        wait_until(|| self.lab.path("waiting2").exists() && self.lab.path("waiting3").exists());
        child
    }

    fn calls(&self) -> String {
        let mut seeds = self.lab.lines("calls");
        seeds.sort();
        seeds.concat()
    }
}

#[test]
#[ignore = "needs the test cluster"]
fn slurm_gives_the_rows_of_a_local_run_within_the_array_limit() {
    let cluster = Cluster::new();
    let lab = &cluster.lab;
    let grid =
        "[[grid]]\n[[grid]]\nfamilies = ['planted', 'tree']\nsizes = [6, 20]\nalgorithms = ['tree', 'general-random']";
    let scripts = [
        ("where", "scontrol show job $SLURM_JOB_ID > job$SLURM_JOB_ID; cat best.json"),
        ("slow", "sleep 600"),
        ("failing", "exit 3"),
    ];
    lab.script_spec(&format!("time_limit = 3\n{grid}"), &scripts);
    let options =
        "--jobs 50 --partition other --account physics --job-time 7 --job-memory 300M --sbatch=--comment=hello";
    let out = "\"it's 100%a\"";
    cluster.call(&format!("crown experiment spec.toml --out {out} --slurm {options}")).expect(0).says("an array of 3");
    let job = cluster.call("cat job[0-9]*").stdout;
    for setting in ["Partition=other", "Account=physics", "TimeLimit=00:07:00", "MinMemoryNode=300M", "Comment=hello"] {
        assert!(job.contains(setting), "no {setting} in {job}");
    }
    cluster.call("crown experiment spec.toml --out local").expect(0);
    assert_eq!(lab.stable_rows("it's 100%a"), lab.stable_rows("local"));
    assert_eq!(column(&lab.rows("local")[..3], "status"), ["ok", "timeout", "error"]);
    assert!(!lab.path("it's 100%a/slurm").exists());
}

#[test]
#[ignore = "needs the test cluster"]
fn slurm_resubmits_only_what_a_cancelled_job_lost() {
    let cluster = Cluster::new();
    let child = cluster.start_gated();
    cluster.call("scancel --partition=main").expect(0);
    wait_until(|| cluster.calls() == "012233");
    cluster.lab.write("go", "");
    end(child).expect(0).says("(CANCELLED) and lost 2 jobs; resubmitting");
    assert_eq!(column(&cluster.lab.rows("out"), "status"), ["ok"; 4]);
}

#[test]
#[ignore = "needs the test cluster"]
fn ctrl_c_cancels_the_slurm_job_and_a_local_run_carries_on() {
    let cluster = Cluster::new();
    let child = cluster.start_gated();
    signal(&child, "INT");
    end(child).expect(130).says("cancelled");
    wait_until(|| cluster.queue().is_empty());
    cluster.lab.write("go", "");
    cluster.call("crown experiment spec.toml --out out").expect(0).says("computed 2 runs and reused 2");
}

#[test]
#[ignore = "needs the test cluster"]
fn a_slurm_job_is_taken_over_after_kill_9() {
    let cluster = Cluster::new();
    let mut child = cluster.start_gated();
    child.kill().unwrap();
    child.wait().unwrap();
    let child = cluster.start(&format!("{COMMAND} 2> messages"));
    wait_until(|| cluster.lab.lines("messages").concat().contains("following the Slurm job"));
    cluster.lab.write("go", "");
    end(child).expect(0);
    assert_eq!((cluster.calls().as_str(), cluster.lab.rows("out").len()), ("0123", 4));
}

#[test]
#[ignore = "needs the test cluster"]
fn slurm_refusals_and_hopeless_jobs_end_with_the_cause() {
    let cluster = Cluster::new();
    cluster.lab.script_spec("", &[GATED]);
    cluster.call(&format!("{COMMAND} --partition absent")).expect(1).says("invalid partition");
    assert!(!cluster.lab.path("out/slurm").exists());
    // Every element is cancelled before its first result. The worker dies first, which must not become a row.
    cluster.lab.script_spec("reference = false", &[("fatal", "scancel $SLURM_JOB_ID; kill $PPID")]);
    cluster.call(COMMAND).expect(1).says("3 arrays in a row ended (CANCELLED) without a result");
}

#[test]
fn a_machine_without_sbatch_is_told_so() {
    let lab = Lab::new();
    lab.write("spec.toml", "instances = 'path.json'\nalgorithms = 'tree'");
    let line = format!("PATH=/nowhere '{}' experiment spec.toml --slurm", crate::support::CROWN);
    end(lab.shell(&line).spawn().unwrap()).expect(1).says("needs Slurm's commands");
}
