//! Imports run one way. `docs/architecture.md` draws the layers.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

/// Lowest first. A module may use those on earlier lines, and none on its own.
const LIBRARY: &str = "
    basics
    problem
    graphs
    gap drawing
    contract
    formats solvers
    bounds
    drivers
    algorithms";

const HARNESS: &str = "
    allowance digest disguise error framed process
    settings
    placeholders
    solver source
    task
    record
    spec
    plan
    results
    output
    analyses
    load worker
    run
    slurm
    store
    publish merge
    experiment report compare
    dry_run";

/// The Rust files at `path`, apart from those of unit tests, which may use anything.
fn sources(path: &Path) -> Vec<PathBuf> {
    let name = path.file_stem().unwrap().to_str().unwrap();
    if name.ends_with("tests") || name == "testing" {
        return Vec::new();
    }
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => path.extension().filter(|extension| *extension == "rs").map(|_| path.into()).into_iter().collect(),
    }
}

/// The first segment of each path that `text` begins with: `a::b` gives `a`, and `{a::{b, c}, d}` gives `a` and `d`.
fn first_segments(text: &str) -> Vec<String> {
    let word = |text: &str| text.trim_start().chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect();
    if !text.starts_with('{') {
        return vec![word(text)];
    }
    let (mut depth, mut segments) = (0, Vec::<String>::new());
    for (at, character) in text.char_indices() {
        depth += i32::from(character == '{') - i32::from(character == '}');
        match (depth, character) {
            (0, _) => break,
            (1, '{' | ',') => segments.push(word(&text[at + 1..])),
            _ => {}
        }
    }
    segments.retain(|segment| !segment.is_empty());
    segments
}

/// The names that code at `depth` modules below the crate's root takes from that root.
fn names_from_root(code: &str, depth: usize) -> Vec<String> {
    let code = code.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code: String = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let code = code.replace(&"super::".repeat(depth), "crate::");
    code.split("crate::").skip(1).flat_map(first_segments).collect()
}

/// Every import in the crate at `root` that does not lead to a lower layer.
fn upward_imports(root: &Path, layers: &str) -> Vec<String> {
    let lines = layers.lines().enumerate();
    let layer: BTreeMap<&str, usize> =
        lines.flat_map(|(layer, line)| line.split_whitespace().map(move |module| (module, layer))).collect();
    let front = fs::read_to_string(root.join("lib.rs")).unwrap();
    let exports = front.split("\npub use ").skip(1).filter_map(|export| {
        let path = export.split_once(';')?.0;
        Some((path.split_once("::")?.0, path.rsplit_once("::")?.1))
    });
    let home: BTreeMap<String, &str> =
        exports.flat_map(|(module, rest)| first_segments(rest).into_iter().map(move |name| (name, module))).collect();

    let mut faults = Vec::new();
    for file in sources(root).into_iter().filter(|file| *file != root.join("lib.rs")) {
        let path = file.strip_prefix(root).unwrap().with_extension("");
        let modules: Vec<&str> = path.iter().map(|part| part.to_str().unwrap()).filter(|&part| part != "mod").collect();
        let own = layer.get(modules[0]).unwrap_or_else(|| panic!("give `{}` a layer in {}", modules[0], file!()));
        for name in names_from_root(&fs::read_to_string(&file).unwrap(), modules.len()) {
            let module = if layer.contains_key(&*name) { &name } else { home.get(&name).copied().unwrap_or(&name) };
            if module != modules[0] && layer.get(module).is_none_or(|other| other >= own) {
                faults.push(format!("{} uses {module}", path.display()));
            }
        }
    }
    faults.sort();
    faults
}

#[test]
fn no_import_in_the_library_runs_upward() {
    assert_eq!(upward_imports(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), LIBRARY), [""; 0]);
}

#[test]
fn no_import_in_the_harness_runs_upward() {
    assert_eq!(upward_imports(&Path::new(env!("CARGO_MANIFEST_DIR")).join("experiments/src"), HARNESS), [""; 0]);
}

#[test]
fn an_upward_import_is_found_however_it_is_spelled() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, code: &str| fs::write(folder.path().join(name), code).unwrap();
    fs::create_dir(folder.path().join("low")).unwrap();
    write("lib.rs", "mod low;\npub use high::inner::{Other, Top};\n");
    write("high.rs", "use crate::low::Thing;");
    write("low/mod.rs", "//! See [`crate::high`].\nuse crate::{low::{a, b},\n Top};");
    write("low/a.rs", "use super::b;\nfn f() { super::super::high::g() }");
    write("low/b.rs", "use crate::peer;");
    let faults = upward_imports(folder.path(), "low peer\nhigh");
    assert_eq!(faults, ["low/a uses high", "low/b uses peer", "low/mod uses high"]);
}
