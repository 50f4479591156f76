//! What keeps the packaged crate's build as short as the workspace's.

use std::path::Path;

/// The settings under `[profile.release.package]`, without comments.
fn release_overrides(path: &Path) -> Vec<String> {
    let text = std::fs::read_to_string(path).unwrap();
    let table = text.lines().skip_while(|&line| line != "[profile.release.package]").skip(1);
    table
        .take_while(|line| !line.starts_with('['))
        .filter(|line| line.contains("opt-level"))
        .map(str::to_owned)
        .collect()
}

#[test]
fn the_packaged_crate_has_the_release_profile_of_the_workspace() {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let packaged = release_overrides(&here.join(".cargo/config.toml"));
    assert!(packaged.contains(&"polars-core.opt-level = 0".to_owned()));
    assert_eq!(packaged, release_overrides(&here.join("../Cargo.toml")));
}
