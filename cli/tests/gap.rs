//! `crown gap`, run as a user would.

use std::process::{Command, Output};

use max_crown::gap::Backend;
use serde_json::{Value, json};

/// Its only optimum is 19. Local ratio gives item 0 to bin 0 and ends with 11.
const PROBLEM: &str = " 2 3\n 10 9 0.5\n 10 1 1\n 2 2 2\n 2 2 2\n 2 2\n";

fn gap(file: impl AsRef<[u8]>, arguments: &[&str]) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("problems.txt");
    std::fs::write(&path, file).unwrap();
    Command::new(env!("CARGO_BIN_EXE_crown")).arg("gap").arg(path).args(arguments).output().unwrap()
}

fn lines(output: &Output) -> Vec<Value> {
    assert!(output.status.success(), "{output:?}");
    String::from_utf8_lossy(&output.stdout).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn prints_one_line_for_each_problem() {
    let first = json!({"profit": 19.0, "upper_bound": 19.0, "guarantee": 1.0, "assignment": [1, 0, null]});
    let second = json!({"profit": 0.0, "upper_bound": 0.0, "guarantee": 1.0, "assignment": [null]});
    assert_eq!(lines(&gap(PROBLEM, &["--backend", "exact"])), std::slice::from_ref(&first));
    assert_eq!(lines(&gap(format!("2\n{PROBLEM}1 1\n5\n3\n2\n"), &["--backend", "exact"])), [first, second]);
}

#[test]
fn every_back_end_reports_its_ratio_and_a_true_bound() {
    for (backend, ratio) in Backend::ALL.into_iter().zip([3.0, 2.0, 2.0, 1.582, 1.25, 1.0]) {
        let line = &lines(&gap(PROBLEM, &["--backend", backend.name(), "--epsilon", "0.25"]))[0];
        let number = |field: &str| line[field].as_f64().unwrap();
        assert!((number("guarantee") - ratio).abs() < 1e-3, "{backend}: {line}");
        assert!(number("profit") * ratio >= 19.0 && number("upper_bound") >= 19.0, "{backend}: {line}");
    }
}

#[test]
fn a_file_saved_on_windows_gives_the_same_result() {
    let text = format!("\u{feff}{}", PROBLEM.replace('\n', "\r\n"));
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for file in [text.into_bytes(), utf16] {
        assert_eq!(lines(&gap(file, &[])), lines(&gap(PROBLEM, &[])));
    }
}

#[test]
fn a_run_that_is_stopped_says_so_and_claims_less() {
    let output = gap(PROBLEM, &["--backend", "exact", "--time-limit", "0.000000001"]);
    assert!(lines(&output)[0]["guarantee"].as_f64().unwrap() >= 19.0 / 11.0);
    assert!(String::from_utf8_lossy(&output.stderr).contains("problem 1 was stopped"));
}

#[test]
fn bad_input_and_bad_usage_have_their_own_status_and_name_the_cause() {
    let cases = [
        (gap(PROBLEM.replace("10 1 1", "10 one 1"), &[]), 1, "problems.txt is not an OR-Library GAP file: line 3"),
        (gap(PROBLEM, &["--backend", "simplex"]), 2, "local-ratio"),
        (gap(PROBLEM, &["--epsilon", "0"]), 2, "above 0"),
    ];
    for (output, status, cause) in cases {
        assert_eq!(output.status.code(), Some(status));
        assert!(output.stdout.is_empty() && String::from_utf8_lossy(&output.stderr).contains(cause), "{output:?}");
    }
}

/// Item 0 costs nothing in bin 0, which holds one item. The least cost is 0 + 4 + 1.
const COSTS: &str = "2 3\n0 2 3\n9 4 1\n2 2 2\n1 1 1\n3 2\n";

#[test]
fn minimize_assigns_every_item_and_a_note_names_the_form() {
    let output = gap(COSTS, &["--minimize", "--backend", "exact"]);
    assert_eq!(lines(&output), [json!({"cost": 5.0, "lower_bound": 5.0, "optimal": true, "assignment": [0, 1, 1]})]);
    assert!(String::from_utf8_lossy(&output.stderr).contains("minimising cost"));
    assert!(String::from_utf8_lossy(&gap(COSTS, &[]).stderr).contains("maximising profit"));
    for backend in Backend::ALL {
        let line = &lines(&gap(COSTS, &["--minimize", "--backend", backend.name()]))[0];
        assert!(line["lower_bound"].as_f64().unwrap() <= 5.0 && line["cost"].as_f64().unwrap() >= 5.0, "{line}");
        assert!(line.get("guarantee").is_none(), "{line}");
    }
}

#[test]
fn minimize_says_when_there_is_no_full_assignment() {
    let output = gap(COSTS.replace("\n3 2\n", "\n3 1\n"), &["--minimize", "--backend", "exact"]);
    let line: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(line, json!({"cost": null, "lower_bound": null, "optimal": false, "assignment": null}));
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("proven to have no full assignment"));
}
