//! The flags for reading graph files, and layouts as graphs.

use std::path::Path;
use std::process::Command;

/// Runs a command that must succeed, and returns its standard output and error.
fn crown(folder: &Path, line: &str) -> (String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_crown")).args(line.split(' ')).current_dir(folder).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{line}: {stderr}");
    (stdout, stderr)
}

fn total_profit(folder: &Path, input: &str) -> serde_json::Value {
    let (report, _) = crown(folder, &format!("verify {input} layout.json"));
    serde_json::from_str::<serde_json::Value>(&report).unwrap()["total_profit"].take()
}

#[test]
fn flags_reach_the_readers_and_written_graphs_are_instances() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(folder.join("pairs.txt"), "x sun moon 2\nx moon sun 3\nx moon star 1\nx sun star -1\n").unwrap();
    std::fs::write(folder.join("all.g6"), "Bw\nBW\n").unwrap();
    let pairs = "pairs.txt --no-header --columns 2,3,4 --duplicates sum --skip-negative";
    for (input, total) in [(pairs, 6.0), ("all.g6 --graph 2", 2.0)] {
        for output in ["layout.json", "layout.graphml", "layout.dot"] {
            crown(folder, &format!("solve {input} -a cycle-cover -o {output}"));
        }
        for instance in [input, "layout.graphml", "layout.dot"] {
            assert_eq!(total_profit(folder, instance), total, "{instance}");
        }
    }
}

#[test]
fn verify_rounds_floats_and_says_so() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(folder.join("g.dot"), "graph { node [width=0.1, height=9]; a -- b }").unwrap();
    std::fs::write(folder.join("layout.csv"), "id,x,y\na,0.2,0\nb,0.30000000000000004,0\n").unwrap();
    let (report, messages) = crown(folder, "verify g.dot layout.csv");
    assert!(
        report.contains("\"contacts\":1") && messages.contains("rounded 1 of the coordinates"),
        "{report}{messages}"
    );
}
