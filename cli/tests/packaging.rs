//! What keeps the packaged crate's build as short as the workspace's, and its version the same.

use std::path::Path;

/// `[profile.release]` and its subtables, without comments and empty lines.
fn release_profile(path: &Path) -> Vec<String> {
    let text = std::fs::read_to_string(path).unwrap();
    text.lines()
        .skip_while(|&line| line != "[profile.release]")
        .take_while(|line| !line.starts_with('[') || line.starts_with("[profile.release"))
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .map(str::to_owned)
        .collect()
}

#[test]
fn the_packaged_crate_has_the_release_profile_of_the_workspace() {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let packaged = release_profile(&here.join(".cargo/config.toml"));
    assert!(packaged.contains(&"polars-core.opt-level = 0".to_owned()));
    assert_eq!(packaged, release_profile(&here.join("../Cargo.toml")));
}

#[test]
fn every_copy_of_the_version_is_the_workspaces() {
    let version = env!("CARGO_PKG_VERSION");
    let read =
        |name: &str| std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name)).unwrap();
    let manifest = read("Cargo.toml");
    let siblings: Vec<&str> = manifest.lines().filter(|line| line.contains("{ path = ")).collect();
    assert!(!siblings.is_empty());
    for line in siblings {
        assert!(line.contains(&format!("version = \"{version}\"")), "{line}");
    }
    assert!(read("CITATION.cff").contains(&format!("\nversion: {version}\n")));
}
