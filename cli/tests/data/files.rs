//! Instances in, layouts out, and `crown verify` between them.

use std::fs::File;

use crate::{Desk, json};

const EDGES: &str = "from;to;weight\nsun;moon;2,5\nmoon;star;1\nstar;star;4\n";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("edges.csv", EDGES);
    desk.write("boxes.tsv", "id\twidth\theight\nsun\t3\t3\nmoon\t2\t2\nstar\t1\t1\n");
    desk
}

#[test]
fn what_solve_writes_verify_accepts() {
    let desk = desk();
    for input in ["edges.csv", "edges.csv --boxes boxes.tsv"] {
        for layout in ["layout.json", "layout.csv"] {
            let (_, messages) = desk.run(&format!("solve {input} --model point -o {layout}"));
            assert!(messages.contains("warning: edges.csv: skipped the self-loop at box \"star\""), "{messages}");
            let report = json(&desk.run(&format!("verify {input} {layout}")).0);
            assert_eq!(
                (&report["profit"], &report["contacts"], &report["model"]),
                (&3.5.into(), &2.into(), &"point".into())
            );
        }
    }
    desk.refuses("verify edges.csv layout.csv", &["layout.csv, line 2", "\"sun\"", "width"]);
}

#[test]
fn verify_reads_standard_input_and_counts_in_the_model_asked_for() {
    let desk = desk();
    desk.write("corners.json", r#"{"model": "point", "profit": 3.5, "boxes": [{"id": "sun", "x": 0, "y": 0}, {"id": "moon", "x": 3, "y": 3}, {"id": "star", "x": 5, "y": 3}]}"#);
    let mut command = desk.command("verify - corners.json --boxes boxes.tsv --model proper");
    let output = command.stdin(File::open(desk.path("edges.csv")).unwrap()).output().unwrap();
    assert_eq!(json(&String::from_utf8(output.stdout).unwrap())["profit"], 1.0);
    desk.write("false.json", desk.read("corners.json").replace("point", "proper"));
    desk.refuses("verify edges.csv false.json --boxes boxes.tsv", &["false.json is invalid", "claims a profit of 3.5"]);
}

#[test]
fn a_bad_output_is_refused_before_the_input_is_read() {
    let desk = desk();
    desk.refuses("solve missing.json -o layout.pdf", &["layout.pdf", ".json, .csv, .svg, .png"]);
    desk.refuses("solve missing.json -o nowhere/layout.json", &["no folder nowhere"]);
    desk.write("kept.json", "old");
    desk.refuses("solve missing.json -o kept.json", &["missing.json", "cannot be read"]);
    assert_eq!(desk.read("kept.json"), "old");
}

#[test]
fn pictures_show_labels_rather_than_ids() {
    let desk = Desk::new();
    desk.write("g.dot", r#"graph { n0 [label="R&D"]; n0 -- n1 }"#);
    desk.run("solve g.dot -o g.SVG");
    assert!(desk.read("g.SVG").contains(">R&amp;D</text>"));
    desk.run("solve g.dot -o g.png");
    assert!(desk.read("g.png").contains("PNG\r\n"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_png_that_cannot_show_a_label_says_so() {
    let desk = Desk::new();
    desk.write("g.csv", "from,to\nแมว,cat\n");
    let (_, messages) = desk.run("solve g.csv -o g.png");
    assert!(messages.contains("no installed font has the Thai character"), "{messages}");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let desk = desk();
    for line in ["solve edges.csv", "cloud edges.csv --effort 0.01"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let status = desk.command(line).stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap();
        assert_eq!(status.code(), Some(0), "{line}");
    }
}
