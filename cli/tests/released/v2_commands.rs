//! The second release's commands, flags, names and seeded instances.

use std::path::Path;

use crown_generators::Parameters;

use crate::{crown, read, v2};

#[test]
fn every_command_keeps_its_flags_and_their_values() {
    for line in read(v2("commands.txt")).lines() {
        let (command, flags) = line.split_once(':').unwrap();
        let help = crown(Path::new("."), &format!("{command} --help"));
        let words: Vec<&str> = help.split(|c: char| !(c.is_alphanumeric() || "-_".contains(c))).collect();
        for flag in flags.split_whitespace() {
            assert!(words.contains(&flag), "crown {command} has lost {flag}");
        }
    }
}

#[test]
fn every_registry_keeps_its_names() {
    for line in read(v2("names.txt")).lines() {
        let (registry, names) = line.split_once(':').unwrap();
        let listed = crown(Path::new("."), &format!("list {registry} --names"));
        for name in names.split_whitespace() {
            assert!(listed.lines().any(|other| other == name), "{name} is gone from the {registry}");
        }
    }
}

/// FNV-1a in 64 bits.
fn digest(text: &str) -> String {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", text.bytes().fold(0xcbf2_9ce4_8422_2325, step))
}

#[test]
fn a_family_and_a_seed_give_the_same_instance() {
    for line in read(v2("family-digests.tsv")).lines().skip(1) {
        let [family, n, seed, sizes, profits, max_degree, expected] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let mut parameters = Parameters::new(n.parse().unwrap(), seed.parse().unwrap());
        (parameters.sizes, parameters.profits) = (sizes.parse().unwrap(), profits.parse().unwrap());
        parameters.max_degree = max_degree.parse().unwrap();
        let instance = crown_generators::find(family).unwrap().generate(&parameters).unwrap();
        assert_eq!(digest(&max_crown::formats::instance_to_json(&instance)), expected, "{line}");
    }
}

#[test]
fn a_gap_family_and_a_seed_give_the_same_problem() {
    for line in read(v2("gap-family-digests.tsv")).lines().skip(1) {
        let [family, n, seed, form, expected] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let family = crown_generators::find_gap(family).unwrap();
        let problem = family.generate(n.parse().unwrap(), seed.parse().unwrap()).unwrap();
        let text = if form == "costs" { problem.to_or_library_costs().unwrap() } else { problem.to_or_library() };
        assert_eq!(digest(&text), expected, "{line}");
    }
}
