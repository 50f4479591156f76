//! Files that the second release stored open whole, and what is written today still has their keys and columns.

use std::collections::BTreeMap;
use std::path::Path;

use max_crown::formats::{self, ReadOptions, Sheet};
use max_crown::{ContactModel, Instance};
use serde_json::Value;

use crate::{copy_of, crown, read, v2};

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

fn instance(name: &str) -> Instance {
    let loaded = formats::read_instance(&v2(name), &ReadOptions::default()).unwrap();
    assert_eq!(loaded.warnings, [""; 0], "{name}");
    loaded.instance
}

fn assert_keeps_keys(old: &Value, new: &Value) {
    for key in old.as_object().unwrap().keys() {
        assert!(new.get(key).is_some(), "the key {key} is gone");
    }
}

/// The cells of each column of a CSV table.
fn columns(table: &str) -> BTreeMap<String, Vec<String>> {
    let sheet = Sheet::parse(table, &ReadOptions::default(), |cells| cells.len() > 1).unwrap();
    let cells = |column| (0..sheet.len()).map(|row| sheet.cell(row, column).unwrap_or_default().to_owned()).collect();
    sheet.header().unwrap().iter().enumerate().map(|(column, name)| (name.clone(), cells(column))).collect()
}

fn assert_keeps_columns(old: &str, new: &str) {
    let new = columns(new);
    for name in columns(old).keys() {
        assert!(new.contains_key(name), "the column {name} is gone");
    }
}

fn assert_keeps_cells(folder: &Path, names: &[&str]) {
    let (old, new) = (columns(&read(v2("results/runs.csv"))), columns(&read(folder.join("runs.csv"))));
    for &name in names {
        assert_eq!(new[name], old[name], "{name}");
    }
}

#[test]
fn the_instances_open_whole() {
    for name in ["instance.json", "cloud-instance.json"] {
        assert_eq!(json(&formats::instance_to_json(&instance(name))), json(&read(v2(name))));
    }
    let original = instance("instance.json");
    for graph in ["layout.graphml", "layout.dot"].map(instance) {
        assert_eq!((graph.ids(), graph.sizes(), graph.edges()), (original.ids(), original.sizes(), original.edges()));
    }
}

#[test]
fn the_layouts_open_whole() {
    for (boxes, name) in [("instance.json", "layout.json"), ("cloud-instance.json", "cloud-layout.json")] {
        let (instance, file) = (instance(boxes), json(&read(v2(name))));
        let stored = formats::read_layout(&v2(name), &instance, &ReadOptions::default()).unwrap();
        assert_eq!(stored.check(&instance, stored.model.unwrap()).unwrap().profit, file["profit"].as_f64().unwrap());
        assert_eq!([stored.upper_bound, stored.guarantee], ["upper_bound", "guarantee"].map(|key| file[key].as_f64()));
        assert_eq!(stored.algorithm.as_deref(), file["algorithm"].as_str());
        assert_eq!(stored.min_contact.to_f64(), file["min_contact"].as_f64().unwrap_or(0.0));
    }
    let open = |name| formats::read_layout(&v2(name), &instance("instance.json"), &ReadOptions::default()).unwrap();
    let table = open("layout.csv");
    assert_eq!((table.layout, table.model), (open("layout.json").layout, Some(ContactModel::Point)));
}

#[test]
fn outputs_keep_their_keys_and_columns() {
    let folder = copy_of(&v2(""));
    for (name, arguments) in [
        ("layout.json", "solve instance.json -a hosting-lp --model point"),
        ("verdict.json", "verify instance.json layout.json"),
        ("gap-least-cost.json", "gap gap-costs.txt --minimize --backend exact"),
    ] {
        let (mut old, new) = (json(&read(v2(name))), json(&crown(folder.path(), arguments)));
        // A run need not have anything to note.
        old.as_object_mut().unwrap().remove("notes");
        assert_keeps_keys(&old, &new);
    }
    assert_keeps_columns(&read(v2("compare.csv")), &crown(folder.path(), "compare results results --csv"));
    assert_keeps_columns(&read(v2("head-to-head.csv")), &crown(folder.path(), "compare results --csv"));
}

const IDENTITY: [&str; 7] = ["instance", "instance_hash", "model", "algorithm", "gap_backend", "variant", "status"];

#[test]
fn the_report_is_made_again_from_the_plan_and_the_journal() {
    let folder = copy_of(&v2(""));
    for gone in ["results/runs.csv", "results/summary.csv", "spec.toml", "instance.json"] {
        std::fs::remove_file(folder.path().join(gone)).unwrap();
    }
    crown(folder.path(), "report results");
    let results = folder.path().join("results");
    assert_keeps_cells(&results, &IDENTITY);
    assert_keeps_cells(&results, &["profit", "cost", "reference", "reference_kind", "guarantee", "optimal", "seconds"]);
    assert_keeps_columns(&read(v2("results/summary.csv")), &read(results.join("summary.csv")));
}

#[test]
fn the_spec_runs_on_in_the_results_folder_and_keeps_its_columns() {
    let folder = copy_of(&v2(""));
    crown(folder.path(), "experiment spec.toml --out results");
    let results = folder.path().join("results");
    assert_keeps_cells(&results, &IDENTITY);
    for table in ["runs.csv", "summary.csv"] {
        assert_keeps_columns(&read(v2("results").join(table)), &read(results.join(table)));
    }
    assert_keeps_keys(&json(&read(v2("results/manifest.json"))), &json(&read(results.join("manifest.json"))));
}
