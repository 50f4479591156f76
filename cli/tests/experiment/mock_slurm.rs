//! `--slurm` against scripts that stand in for Slurm, for what a one-node cluster cannot show.

use std::process::Child;

use crate::support::{Lab, column, end, signal, wait_until};

/// Runs the elements one after the other. A solver ends its element by calling `end-element STATE`.
const SBATCH: &str = r#"
for word; do case $word in --array=*) range=${word#--array=0-};; esac; script=$word; done
: > "$LAB/states"
for index in $(seq 0 "${range%\%*}"); do
    echo COMPLETED > "$LAB/state"
    (cd "${script%/*}" && SLURM_ARRAY_TASK_ID=$index exec sh -c 'echo $$ > "$LAB/element"; exec sh job.sh')
    echo "$(cat "$LAB/state")|None|$index|0:30" >> "$LAB/states"
    if [ -e "$LAB/hide" ]; then rm "$LAB/hide"; mv "${script%/*}/$index.journal" "$LAB/hidden"; fi
done
case $* in *--clusters=*) echo '7;far';; *) echo 7;; esac"#;

fn lab() -> Lab {
    let lab = Lab::new();
    let scripts = [
        ("sbatch", SBATCH),
        ("squeue", r#"if [ -e "$LAB/busy" ]; then echo 'RUNNING|None|0|0:01'; else cat "$LAB/states"; fi"#),
        ("scancel", ""),
        ("scontrol", ""),
        ("end-element", r#"echo "$1" > "$LAB/state"; kill -s KILL "$(cat "$LAB/element")"; sleep 600"#),
    ];
    for (name, script) in scripts {
        lab.write(&format!("bin/{name}"), &format!("#!/bin/sh\necho \"$*\" >> \"$LAB/{name}.calls\"\n{script}\n"));
    }
    assert!(lab.shell("chmod +x bin/*").status().unwrap().success());
    lab
}

fn start(lab: &Lab, options: &str) -> Child {
    let line = format!("export LAB=$PWD PATH=$PWD/bin:$PATH; exec crown experiment spec.toml --out out {options}");
    lab.shell(&line).spawn().unwrap()
}

#[test]
fn every_command_gets_the_cluster_and_the_user_even_after_a_kill() {
    let lab = lab();
    lab.script_spec("repeats = 2", &[("good", "cat best.json")]);
    lab.write("busy", "");
    let mut child = start(&lab, "--slurm --jobs 3 --sbatch=-Mnear,far --sbatch=--array=%2");
    wait_until(|| !lab.lines("squeue.calls").is_empty());
    child.kill().unwrap();
    child.wait().unwrap();
    let child = start(&lab, "--slurm 2> messages");
    wait_until(|| lab.lines("messages").concat().contains("following"));
    signal(&child, "INT");
    end(child).expect(130);

    let submission = lab.read("sbatch.calls");
    assert!(submission.contains("--clusters=near,far ") && submission.contains("--array=0-2%2 "), "{submission}");
    assert_eq!(lab.lines("scancel.calls").len(), 1);
    for call in [lab.lines("squeue.calls"), lab.lines("scancel.calls")].concat() {
        assert!(call.contains("--clusters=far") && call.contains("--user="), "{call}");
    }
}

#[test]
fn a_run_that_fits_no_element_becomes_a_row_and_starves_nothing() {
    let lab = lab();
    let scripts = [
        ("long", "end-element TIMEOUT"),
        ("large", "end-element OUT_OF_MEMORY"),
        ("good", "echo hi >&2; cat best.json"),
    ];
    lab.script_spec("reference = false\ntime_limit = 300", &scripts);
    end(start(&lab, "--slurm --jobs 1 --job-time 1")).expect(0).says("before its `time_limit` of 300 s");
    let rows = lab.rows("out");
    assert_eq!(column(&rows, "status"), ["timeout", "memory", "ok"]);
    assert!(rows[0]["message"].contains("--job-time") && rows[1]["message"].contains("--job-memory"));
    assert_eq!(lab.read(&format!("out/logs/{}.err", rows[2]["command"].rsplit(' ').next().unwrap())), "hi\n");
    lab.crown("experiment spec.toml --out out --dry-run").expect(0).says("compute 2 runs and reuse 1");
}

#[test]
fn a_run_that_takes_its_node_down_goes_last_and_is_named() {
    let lab = lab();
    lab.script_spec("reference = false", &[("fatal", "end-element NODE_FAIL"), ("good", "cat best.json")]);
    end(start(&lab, "--slurm --jobs 1")).expect(1).says("during their first run, such as fatal on path");
    lab.crown("report out").expect(0);
    assert_eq!(column(&lab.rows("out"), "algorithm"), ["good"]);
}

#[test]
fn a_journal_that_shows_up_late_is_waited_for_and_never_deleted_unread() {
    for interrupt in [false, true] {
        let lab = lab();
        lab.script_spec("reference = false", &[("good", "echo >> calls; cat best.json")]);
        lab.write("hide", "");
        let mut child = start(&lab, "--slurm 2> messages");
        wait_until(|| lab.lines("messages").concat().contains("waiting for the file system"));
        if interrupt {
            signal(&child, "INT");
            end(child).expect(130);
            // A command that cannot see the journal yet must leave its folder alone.
            lab.write("other.toml", "name = 'spec'\ninstances = 'path.json'\nalgorithms = 'tree'");
            lab.crown("experiment other.toml --out out").expect(0);
            assert!(lab.shell("mv hidden \"$(echo out/slurm/*)/0.journal\"").status().unwrap().success());
            child = start(&lab, "--slurm");
        } else {
            assert!(lab.shell("mv hidden \"$(echo out/slurm/*)/0.journal\"").status().unwrap().success());
        }
        end(child).expect(0);
        assert_eq!((lab.lines("calls").len(), column(&lab.rows("out"), "status")), (1, vec!["ok"]));
        assert!(!lab.path("out/slurm").exists());
    }
}
