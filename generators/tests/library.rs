//! The benchmark library is whole, and its records hold.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use crown_generators::library::{self, Entry, MODEL, Set};
use max_crown::formats::parse_layout;

fn all_entries() -> impl Iterator<Item = &'static Entry> {
    library::sets().iter().flat_map(Set::entries)
}

#[test]
fn every_instance_has_a_record_whose_exported_layout_verifies() {
    let mut names = HashSet::new();
    for entry in all_entries() {
        let (name, record) = (entry.name(), entry.record().unwrap());
        assert!(names.insert(name) && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-'), "{name}");
        assert_eq!((record.instance.name(), record.instance.box_count()), (name, entry.size()));
        let exported = parse_layout(&record.layout_to_json(), &record.instance).unwrap();
        assert_eq!(exported.check(&record.instance, MODEL).unwrap().profit, record.best_known, "{name}");
    }
}

#[test]
fn a_generated_set_has_ten_different_instances_at_each_of_six_sizes() {
    for set in library::sets().iter().filter(|set| set.is_generated()) {
        let mut by_size = BTreeMap::<usize, HashSet<String>>::new();
        for instance in set.entries().iter().map(|entry| entry.instance().unwrap()) {
            by_size.entry(instance.box_count()).or_default().insert(format!("{:?}", instance.edges()));
        }
        assert_eq!(by_size.values().map(HashSet::len).collect::<Vec<_>>(), [10; 6], "{}", set.name());
    }
}

#[test]
fn the_real_sets_agree_with_known_facts() {
    let instance = |set, name| library::find(set).unwrap().entry(name).unwrap().instance().unwrap();
    let counts = |set, name| (instance(set, name).box_count(), instance(set, name).edges().len());
    assert_eq!(counts("networks", "networks-karate-club"), (34, 78));
    assert_eq!(counts("networks", "networks-les-miserables"), (77, 254));
    assert_eq!(counts("maps", "maps-south-america"), (13, 25));
    let europe = instance("maps", "maps-europe");
    let germany = europe.ids().iter().position(|id| id == "Germany").unwrap();
    assert_eq!(europe.edges().iter().filter(|edge| [edge.source, edge.target].contains(&germany)).count(), 9);
    assert!(europe.sizes().iter().all(|size| size.width == size.height));
    // Borders between polygons cannot cross.
    for name in ["maps-georgia", "maps-st-louis"] {
        max_crown::algorithms::find("planar").unwrap().check(&instance("maps", name)).unwrap();
    }
}

#[test]
fn the_library_stays_under_four_megabytes() {
    let files = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("library")).unwrap();
    assert!(files.map(|file| file.unwrap().metadata().unwrap().len()).sum::<u64>() < 4_000_000);
}
