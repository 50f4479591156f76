//! `crown generate`, `solve`, `list` and `completions`, as a user runs them.

use std::path::Path;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

fn command(folder: &Path, line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_crown"));
    command.current_dir(folder).args(line.split(' '));
    command
}

fn run(folder: &Path, line: &str) -> Output {
    command(folder, line).output().unwrap()
}

fn succeed(folder: &Path, line: &str) -> String {
    let output = run(folder, line);
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn a_generated_instance_is_solved_to_its_planted_optimum_and_verified() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    succeed(here, "generate planted -n 9 --seed 3 --sizes words -o in.json");
    let instance = json(&std::fs::read_to_string(here.join("in.json")).unwrap());
    for model in ["proper", "point"] {
        succeed(here, &format!("solve in.json --model {model} -o out.json"));
        let layout = json(&std::fs::read_to_string(here.join("out.json")).unwrap());
        assert_eq!(layout["profit"].as_f64(), instance["optimum"][model].as_f64());
        assert_eq!((&layout["optimal"], &layout["model"]), (&Value::Bool(true), &Value::from(model)));
        assert_eq!(json(&succeed(here, "verify in.json out.json"))["profit"].as_f64(), layout["profit"].as_f64());
    }
}

#[test]
fn generate_pipes_into_solve() {
    let here = Path::new(".");
    let mut generate = command(here, "generate cycle -n 30 --profits unit").stdout(Stdio::piped()).spawn().unwrap();
    let output = command(here, "solve -").stdin(generate.stdout.take().unwrap()).output().unwrap();
    assert!(generate.wait().unwrap().success());
    assert_eq!(json(&String::from_utf8(output.stdout).unwrap())["profit"].as_f64(), Some(30.0));
}

#[test]
fn bad_usage_exits_2_and_bad_input_exits_1() {
    let folder = tempfile::tempdir().unwrap();
    succeed(folder.path(), "generate complete -n 9 -o k9.json");
    for (line, status, cause) in [
        ("solve k9.json --algorithm tre", 2, "tree"),
        ("solve k9.json --time-limit NaN", 2, "above 0"),
        ("solve k9.json --epsilon 0", 2, "above 0"),
        ("solve k9.json --aspect 16x9", 2, "W:H"),
        ("solve k9.json --min-contact=-1", 2, "negative"),
        ("solve k9.json --threads 0", 2, "--threads"),
        ("solve k9.json --algorithm planar", 1, "k9.json: `planar` does not apply"),
        ("solve k9.json --algorithm enumerate", 1, "`exact`"),
        ("solve k9.json -o k9.json", 1, "already reads"),
        ("solve missing.json", 1, "missing.json"),
        ("generate cycle -n 2", 1, "from 3"),
    ] {
        let output = run(folder.path(), line);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(status) && message.contains(cause), "{line}: {message}");
        assert!(output.stdout.is_empty(), "{line}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_writes_the_best_layout_so_far() {
    let folder = tempfile::tempdir().unwrap();
    succeed(folder.path(), "generate complete -n 40 -o in.json");
    for algorithm in ["auto", "exact"] {
        let line = format!("solve in.json --algorithm {algorithm} --time-limit 600 -o {algorithm}.json");
        let mut child = command(folder.path(), &line).stderr(Stdio::null()).spawn().unwrap();
        let catches_sigint = || {
            let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
            let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
            u64::from_str_radix(mask.trim(), 16).unwrap() & 2 != 0
        };
        while !catches_sigint() {
            std::thread::sleep(std::time::Duration::from_millis(20));
        }
        assert!(Command::new("sh").args(["-c", &format!("kill -s INT {}", child.id())]).status().unwrap().success());
        assert!(child.wait().unwrap().success());
        succeed(folder.path(), &format!("verify in.json {algorithm}.json"));
        let layout = json(&std::fs::read_to_string(folder.path().join(format!("{algorithm}.json"))).unwrap());
        assert_eq!(layout["optimal"], false);
    }
}

#[test]
fn list_and_completions_know_the_registries() {
    let here = Path::new(".");
    let (list, completions) = (succeed(here, "list"), succeed(here, "completions bash"));
    for name in ["general-derandomized", "lp-rounding", "planted-outerplanar"] {
        assert!(list.contains(name) && completions.contains(name), "{name}");
    }
    #[cfg(feature = "harness")]
    assert!(succeed(here, "list experiments --names").lines().any(|name| name == "ratio-vs-n"));
}

#[test]
fn a_frame_and_a_start_are_kept_verified_and_drawn() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    let refusal = |line: &str| String::from_utf8(run(here, line).stderr).unwrap();
    std::fs::write(here.join("edges.csv"), "source,target,profit\napple,pear,2\npear,plum,3\nplum,apple,4\n").unwrap();
    std::fs::write(here.join("boxes.csv"), "id,width,height\napple,4,1\npear,3,1\nplum,3,1\n").unwrap();
    let input = "edges.csv --boxes boxes.csv";
    succeed(here, &format!("solve {input} --frame 10x1.5 -o row.csv"));
    assert_eq!(json(&succeed(here, &format!("verify {input} row.csv --frame 10x1.5")))["profit"].as_f64(), Some(7.0));
    assert!(refusal(&format!("verify {input} row.csv --frame 9x2")).contains("is not inside the frame of 9x2"));
    assert!(refusal(&format!("solve {input} --frame 9x1")).contains("edges.csv: the boxes have an area of 10"));
    assert!(refusal(&format!("solve {input} --frame 9x1.5")).contains("would do"));
    assert!(succeed(here, &format!("solve {input} --start row.csv --stability 1")).contains(r#""profit": 7,"#));
    succeed(here, &format!("solve {input} --start row.csv -o row.csv"));
    assert_eq!(json(&succeed(here, &format!("verify {input} row.csv")))["profit"].as_f64(), Some(9.0));

    succeed(here, &format!("solve {}/../examples/poster.json -o poster.svg", env!("CARGO_MANIFEST_DIR")));
    let picture = std::fs::read_to_string(here.join("poster.svg")).unwrap();
    assert!(["frame", "obstacles", "pinned"].iter().all(|class| picture.contains(&format!(r#"class="{class}""#))));
}
