//! The first release's commands, flags, names and seeded instances.

use std::path::Path;

use crown_generators::Parameters;

use crate::{crown, read, v1};

fn words(text: &str) -> Vec<&str> {
    text.split(|c: char| !(c.is_alphanumeric() || "-_".contains(c))).collect()
}

#[test]
fn every_command_keeps_its_flags_and_their_values() {
    for line in read(v1("commands.txt")).lines() {
        let (command, flags) = line.split_once(':').unwrap();
        let help = crown(Path::new("."), &format!("{command} --help"));
        for flag in flags.split_whitespace() {
            assert!(words(&help).contains(&flag), "crown {command} has lost {flag}");
        }
    }
}

#[test]
fn every_registry_keeps_its_names() {
    for line in read(v1("names.txt")).lines() {
        let (registry, names) = line.split_once(':').unwrap();
        let listed = crown(Path::new("."), &format!("list {registry} --names"));
        for name in names.split_whitespace() {
            assert!(listed.lines().any(|other| other == name), "{name} is gone from the {registry}");
        }
    }
}

/// FNV-1a in 64 bits.
fn digest(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

#[test]
fn a_family_and_a_seed_give_the_same_instance() {
    for line in read(v1("family-digests.tsv")).lines().skip(1) {
        let [family, n, seed, sizes, profits, max_degree, expected] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let mut parameters = Parameters::new(n.parse().unwrap(), seed.parse().unwrap());
        (parameters.sizes, parameters.profits) = (sizes.parse().unwrap(), profits.parse().unwrap());
        parameters.max_degree = max_degree.parse().unwrap();
        let instance = crown_generators::find(family).unwrap().generate(&parameters).unwrap();
        assert_eq!(format!("{:016x}", digest(&max_crown::formats::instance_to_json(&instance))), expected, "{line}");
    }
}
