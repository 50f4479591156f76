//! Names the sets of instance files after their folders.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// For each folder, as few of the last parts of its path as tell it from the others and from the `taken` names.
///
/// Files that all lie where the spec or the command is, in `home`, form no set.
pub(super) fn name_folders<'a>(
    folders: &BTreeSet<&'a PathBuf>,
    home: &Path,
    taken: &BTreeSet<&str>,
) -> BTreeMap<&'a PathBuf, String> {
    let name = |&folder: &&'a PathBuf| {
        if folders.len() == 1 && folder == home {
            return (folder, String::new());
        }
        let parts: Vec<_> = folder.iter().collect();
        let mut endings = (0..parts.len()).rev().map(|start| parts[start..].iter().collect::<PathBuf>());
        let is_clear = |ending: &PathBuf| {
            !taken.contains(&*ending.to_string_lossy())
                && folders.iter().all(|&other| other == folder || !other.ends_with(ending))
        };
        (folder, endings.find(is_clear).unwrap_or_else(|| folder.clone()).display().to_string())
    };
    folders.iter().map(name).collect()
}

/// The folder as an absolute path without `..`. Links are not followed, since their names are the user's choice.
pub(super) fn absolute(folder: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in &std::path::absolute(Path::new(".").join(folder)).unwrap_or_else(|_| folder.to_owned()) {
        if part == ".." {
            plain.pop();
        } else {
            plain.push(part);
        }
    }
    plain
}
