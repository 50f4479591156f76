//! Files that the first release stored open whole, and what is written today still has their keys and columns.

use std::path::Path;

use max_crown::ContactModel;
use max_crown::formats::{self, ReadOptions};
use serde_json::Value;

use crate::{copy_of, crown, read, v1};

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

fn assert_keeps_keys(old: &Value, new: &Value) {
    for key in old.as_object().unwrap().keys() {
        assert!(new.get(key).is_some(), "the key {key} is gone");
    }
}

fn assert_keeps_columns(old: &str, new: &str) {
    let header = |text: &str| text.lines().next().unwrap().split(',').map(str::to_owned).collect::<Vec<_>>();
    for column in header(old) {
        assert!(header(new).contains(&column), "the column {column} is gone");
    }
}

#[test]
fn the_instance_opens_whole() {
    let loaded = formats::read_instance(&v1("instance.json"), &ReadOptions::default()).unwrap();
    assert_eq!(json(&formats::instance_to_json(&loaded.instance)), json(&read(v1("instance.json"))));
    assert_eq!(loaded.warnings, [""; 0]);
}

#[test]
fn the_layouts_open_whole() {
    let instance = formats::read_instance(&v1("instance.json"), &ReadOptions::default()).unwrap().instance;
    let open = |name: &str| formats::read_layout(&v1(name), &instance, &ReadOptions::default()).unwrap();
    for name in ["layout-exact.json", "layout-random.json", "layout-framed.json"] {
        let (stored, file) = (open(name), json(&read(v1(name))));
        let model = stored.model.unwrap();
        assert_eq!(stored.check(&instance, model).unwrap().profit, file["profit"].as_f64().unwrap());
        assert_eq!(
            (model.name(), stored.algorithm.as_deref()),
            (file["model"].as_str().unwrap(), file["algorithm"].as_str())
        );
        assert_eq!([stored.upper_bound, stored.guarantee], ["upper_bound", "guarantee"].map(|key| file[key].as_f64()));
        assert_eq!(
            [stored.optimal, stored.guarantee_in_expectation],
            ["optimal", "guarantee_in_expectation"].map(|key| file[key] == true)
        );
        assert_eq!(stored.min_contact.to_f64(), file["min_contact"].as_f64().unwrap_or(0.0));
        crown(&v1(""), &format!("verify instance.json {name}"));
    }
    let table = open("layout-exact.csv");
    assert_eq!(table.layout, open("layout-exact.json").layout);
    assert_eq!(table.check(&instance, ContactModel::Proper).unwrap().profit, instance.total_profit());
}

#[test]
fn outputs_keep_their_keys_and_columns() {
    let folder = copy_of(&v1(""));
    for (name, arguments) in [
        ("layout-exact.json", "solve instance.json -a exact"),
        ("layout-random.json", "solve instance.json -a general-random --gap greedy --model point"),
        ("gap.json", "gap gap.txt"),
    ] {
        assert_keeps_keys(&json(&read(v1(name))), &json(&crown(folder.path(), arguments)));
    }
    crown(folder.path(), "solve instance.json -a exact -o new.csv");
    assert_keeps_columns(&read(v1("layout-exact.csv")), &read(folder.path().join("new.csv")));
}

/// The values of some columns in each row. No cell before them holds a comma.
fn cells(table: &Path, columns: &[&str]) -> Vec<Vec<String>> {
    let text = read(table);
    let mut rows = text.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let header = rows.next().unwrap();
    let places: Vec<usize> =
        columns.iter().map(|name| header.iter().position(|other| other == name).unwrap()).collect();
    rows.map(|row| places.iter().map(|&place| row[place].to_owned()).collect()).collect()
}

#[test]
fn the_spec_runs_on_in_the_results_folder_and_keeps_its_columns() {
    let folder = copy_of(&v1(""));
    crown(folder.path(), "experiment spec.toml --out results");
    let new = folder.path().join("results");
    for table in ["runs.csv", "summary.csv"] {
        assert_keeps_columns(&read(v1("results").join(table)), &read(new.join(table)));
    }
    assert_keeps_keys(&json(&read(v1("results/manifest.json"))), &json(&read(new.join("manifest.json"))));
    let identity = ["instance", "instance_hash", "model", "algorithm", "gap_backend", "status"];
    assert_eq!(cells(&new.join("runs.csv"), &identity), cells(&v1("results/runs.csv"), &identity));

    let comparison = crown(folder.path(), "compare results results --csv");
    assert_keeps_columns(&read(v1("compare.csv")), &comparison);
}

#[test]
fn the_results_folder_can_be_compared() {
    let comparison = crown(&v1(""), "compare results results --csv");
    assert_eq!(comparison.lines().count(), read(v1("compare.csv")).lines().count());
}
