//! `crown library`, and the command that improves its records.

use std::path::Path;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

/// The exit status, and both streams.
fn crown(folder: &Path, arguments: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_crown"));
    let output = command.current_dir(folder).args(arguments.split(' ')).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

fn succeed(folder: &Path, arguments: &str) -> String {
    let (status, printed) = crown(folder, arguments);
    assert_eq!(status, 0, "{printed}");
    printed
}

#[test]
fn what_is_listed_is_what_an_exported_layout_earns() {
    let folder = TempDir::new().unwrap();
    let listed = succeed(folder.path(), "library list networks --csv");
    assert_eq!(listed.lines().next(), Some("set,instance,n,m,best_known,upper_bound"));
    assert!(listed.lines().count() > 6);
    succeed(folder.path(), "library export networks new/out");
    for cells in listed.lines().skip(1).map(|line| line.split(',').collect::<Vec<_>>()) {
        let verdict = succeed(folder.path(), &format!("verify new/out/{0}.json new/out/{0}.layout.json", cells[1]));
        let verdict: Value = serde_json::from_str(&verdict).unwrap();
        let numbers = ["boxes", "edges", "profit"].map(|key| verdict[key].as_f64().unwrap().to_string());
        assert_eq!(numbers, cells[2..5]);
    }
    assert_eq!(crown(folder.path(), "library list map").0, 2);
}

#[test]
fn check_confirms_a_set() {
    assert!(succeed(Path::new("."), "library check 3dm").starts_with("3dm: 60 of 60 records confirmed"));
}

/// A folder with the records of `3dm`, whose bounds cost nothing to derive.
struct Records(TempDir);

impl Records {
    fn new(text: &str) -> Self {
        let records = Self(TempDir::new().unwrap());
        std::fs::write(records.0.path().join("3dm.records.jsonl"), text).unwrap();
        records
    }

    fn improve(&self, arguments: &str) -> (i32, String) {
        crown(self.0.path(), format!("library improve 3dm --folder . {arguments}").trim())
    }

    fn text(&self) -> String {
        std::fs::read_to_string(self.0.path().join("3dm.records.jsonl")).unwrap()
    }

    fn first(&self) -> Value {
        serde_json::from_str(self.text().lines().next().unwrap()).unwrap()
    }
}

#[test]
fn only_a_valid_and_better_layout_replaces_a_record() {
    let records = Records::new("");
    assert_eq!(records.improve("").0, 0);
    let (folder, poor) = (records.0.path(), records.first());
    succeed(folder, "library export 3dm results/records");
    assert_eq!(records.improve("--take results --found-by Someone").0, 0);
    let good = records.first();
    assert!(good["best_known"].as_f64() > poor["best_known"].as_f64() && good["found_by"] == "Someone");
    assert_eq!(good["upper_bound"], poor["upper_bound"]);

    let (before, name) = (records.text(), good["instance"].as_str().unwrap());
    succeed(folder, &format!("solve results/records/{name}.json -a max-degree -o {name}.layout.json"));
    assert_eq!(records.improve("--take ."), (0, String::new()));
    let path = folder.join(format!("{name}.layout.json"));
    let mut piled: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
    piled["boxes"].as_array_mut().unwrap().iter_mut().for_each(|item| (item["x"], item["y"]) = (0.into(), 0.into()));
    std::fs::write(&path, piled.to_string()).unwrap();
    let (status, printed) = records.improve("--take .");
    assert!(status == 1 && printed.contains("overlap") && printed.contains(name), "{printed}");
    assert_eq!(records.text(), before);
}

#[test]
fn a_record_that_overstates_its_profit_is_refused_and_a_bound_can_be_renewed() {
    let honest = Records::new("");
    honest.improve("");
    let changed = |key: &str, by: f64| {
        let mut record = honest.first();
        record[key] = (record[key].as_f64().unwrap() + by).into();
        Records::new(&record.to_string())
    };
    let (status, printed) = changed("best_known", 1.0).improve("");
    assert!(status == 1 && printed.contains("the record is invalid: its layout realizes"), "{printed}");
    let too_low = changed("upper_bound", -1.0);
    assert_eq!(too_low.improve("--renew-bounds").0, 0);
    assert_eq!(too_low.text(), honest.text());
}
