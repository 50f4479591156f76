//! From folders and globs to checked instance files.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use crate::error::{Error, Result, file_error};
use crate::source::{InstanceFile, Source, read_gap_problems, read_instance};
use crate::spec::Problem;

const GRAPH_EXTENSIONS: [&str; 4] = ["json", "graphml", "dot", "gv"];
const TABLE_EXTENSIONS: [&str; 2] = ["csv", "tsv"];
const GAP_EXTENSIONS: [&str; 3] = ["txt", "dat", ""];

/// An instance and its name in the rows.
#[derive(Clone)]
pub(super) struct Subject {
    pub label: String,
    pub source: Source,
}

/// Reads every file that the patterns name, so that a bad one stops the experiment before it starts.
pub(super) fn subjects(
    patterns: &[String],
    boxes: Option<&Path>,
    base: &Path,
    problem: Problem,
    warnings: &mut Vec<String>,
) -> Result<Vec<Subject>> {
    let mut subjects = Vec::new();
    let mut seen: BTreeSet<PathBuf> = boxes.into_iter().map(Path::to_owned).collect();
    for pattern in patterns {
        let in_folder = base.join(pattern).is_dir();
        let paths = if in_folder { folder_entries(&base.join(pattern), problem)? } else { matches(base, pattern)? };
        // A folder of instances often holds a table about them as well, and one of OR-Library files anything.
        let has_problems = problem == Problem::Gap && !paths.iter().all(|path| is_graph(path));
        let may_be_other = |path: &Path| has_extension(path, &TABLE_EXTENSIONS) || (has_problems && is_graph(path));
        let mut usable = false;
        for path in paths {
            if !seen.insert(path.clone()) {
                usable = true;
                continue;
            }
            match read(&path, boxes, problem, warnings) {
                Ok(found) => {
                    usable = true;
                    subjects.extend(found);
                }
                Err(cause) if in_folder && may_be_other(&path) => {
                    let kind = if has_extension(&path, &TABLE_EXTENSIONS) { "table" } else { "file" };
                    warnings.push(format!("left out a {kind} that is no instance: {cause}"));
                }
                Err(cause) => return Err(Error::Input(cause)),
            }
        }
        if !usable {
            return Err(Error::Input(format!("there is no instance file at {}", base.join(pattern).display())));
        }
    }
    tell_apart(&mut subjects, base);
    Ok(subjects.into_iter().map(|(subject, _)| subject).collect())
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    extensions.iter().any(|known| path.extension().unwrap_or_default().eq_ignore_ascii_case(known))
}

fn is_graph(path: &Path) -> bool {
    has_extension(path, &GRAPH_EXTENSIONS) || has_extension(path, &TABLE_EXTENSIONS)
}

fn folder_entries(folder: &Path, problem: Problem) -> Result<Vec<PathBuf>> {
    let wanted = |path: &PathBuf| is_graph(path) || (problem == Problem::Gap && has_extension(path, &GAP_EXTENSIONS));
    let hidden = |path: &PathBuf| path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    let mut paths = std::fs::read_dir(folder)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>, _>>())
        .map_err(file_error("list", folder))?;
    paths.retain(|path| path.is_file() && wanted(path) && !hidden(path));
    paths.sort();
    Ok(paths)
}

fn matches(base: &Path, pattern: &str) -> Result<Vec<PathBuf>> {
    if base.join(pattern).is_file() {
        return Ok(vec![base.join(pattern)]);
    }
    let full = Path::new(&glob::Pattern::escape(&base.to_string_lossy())).join(pattern);
    let refuse = |cause: &dyn std::fmt::Display| Error::Input(format!("cannot expand {pattern:?}: {cause}"));
    let found = glob::glob(&full.to_string_lossy()).map_err(|cause| refuse(&cause))?;
    let paths = found.collect::<Result<Vec<_>, _>>().map_err(|cause| refuse(&cause))?;
    Ok(paths.into_iter().filter(|path| path.is_file()).collect())
}

fn read(
    path: &Path,
    boxes: Option<&Path>,
    problem: Problem,
    warnings: &mut Vec<String>,
) -> Result<Vec<(Subject, PathBuf)>, String> {
    let boxes = boxes.filter(|_| has_extension(path, &TABLE_EXTENSIONS));
    let file = InstanceFile::new(path, boxes)?;
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let subject = |label: String, source| (Subject { label, source }, path.to_owned());
    if problem == Problem::Gap && !is_graph(path) {
        let problems = read_gap_problems(path)?;
        let one = |index: usize| {
            let label = if problems.len() == 1 { stem.to_string() } else { format!("{stem}#{}", index + 1) };
            let file = InstanceFile { n: problems[index].item_count(), ..file.clone() };
            subject(label, Source::GapFile { file, index })
        };
        return Ok((0..problems.len()).map(one).collect());
    }
    let loaded = read_instance(path, boxes)?;
    warnings.extend(loaded.warnings);
    Ok(vec![subject(stem.to_string(), Source::File(InstanceFile { n: loaded.instance.box_count(), ..file }))])
}

/// Files with the same stem are labelled by their paths instead.
fn tell_apart(subjects: &mut [(Subject, PathBuf)], base: &Path) {
    let mut uses: HashMap<String, usize> = HashMap::new();
    for (subject, _) in subjects.iter() {
        *uses.entry(subject.label.clone()).or_default() += 1;
    }
    for (subject, path) in subjects.iter_mut().filter(|(subject, _)| uses[&subject.label] > 1) {
        let problem_number = &subject.label[path.file_stem().map_or(0, |stem| stem.len())..];
        subject.label = format!("{}{problem_number}", path.strip_prefix(base).unwrap_or(path).display());
    }
}
