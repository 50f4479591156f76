//! The published results agree with each other.

use std::collections::HashMap;
use std::path::Path;

fn table(path: &Path) -> Vec<HashMap<String, String>> {
    let mut reader = csv::Reader::from_path(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    reader.deserialize().map(Result::unwrap).collect()
}

#[test]
fn the_worst_ratio_shown_is_never_below_one_that_another_experiment_saw() {
    let published = Path::new(env!("CARGO_MANIFEST_DIR")).join("../results/published");
    let files = ["worst-case.csv", "worst-case-backends.csv"].map(|file| published.join("worst-case").join(file));
    let shown: Vec<_> = files.iter().flat_map(|file| table(file)).collect();
    let number = |text: &String| text.parse::<f64>().unwrap_or(0.0);
    for experiment in ["ratio-vs-n", "paper-tables", "gap-backends", "hardness"] {
        for seen in table(&published.join(experiment).join("worst-runs.csv")) {
            let is_same = |line: &&HashMap<String, String>| {
                let words: Vec<&str> = line["algorithm"].split([' ', ',']).collect();
                (words[0], &line["contacts"]) == (&seen["algorithms"], &seen["models"])
                    && (seen["backends"].is_empty() || words.contains(&&*seen["backends"]))
            };
            let worst = shown.iter().filter(is_same).map(|line| number(&line["worst found"])).fold(0.0, f64::max);
            assert!(worst >= number(&seen["ratio"]), "worst-case shows {worst}, but {experiment} saw {seen:?}");
        }
    }
}
