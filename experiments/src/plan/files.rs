//! From folders and globs to checked instance files.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use max_crown::formats::{Format, instance_name};

use crate::error::{Error, Result, file_error};
use crate::source::{Draw, InstanceFile, Reading, Source, read_gap_problems};
use crate::spec::Problem;

/// Files that only their content, or the spec, says anything about.
const PLAIN_EXTENSIONS: [&str; 3] = ["txt", "dat", ""];

/// A file of many graphs could have the same thing to say about each.
const MAX_WARNINGS_A_FILE: usize = 20;

/// An instance and its name in the rows.
#[derive(Clone)]
pub(super) struct Subject {
    pub label: String,
    pub source: Source,
    /// Where its file is, if it has one.
    pub folder: Option<PathBuf>,
}

/// How a grid takes its files.
pub(super) struct Intake<'a> {
    /// Where relative patterns start.
    pub base: &'a Path,
    pub boxes: Option<&'a Path>,
    pub problem: Problem,
    pub reading: &'a Reading,
    pub draws: &'a [Draw],
}

/// A subject whose label is its file's name followed by `suffix`.
struct Found {
    path: PathBuf,
    suffix: String,
    source: Source,
}

impl Intake<'_> {
    /// Reads every file that the patterns name, so that a bad one stops the experiment before it starts.
    pub fn subjects(&self, patterns: &[String], warnings: &mut Vec<String>) -> Result<Vec<Subject>> {
        let mut found = Vec::new();
        let mut seen: BTreeSet<PathBuf> = self.boxes.into_iter().map(Path::to_owned).collect();
        for pattern in patterns {
            let place = self.base.join(pattern);
            let in_folder = place.is_dir();
            let mut paths = if in_folder { self.folder_entries(&place)? } else { matches(self.base, pattern)? };
            paths.retain(|path| !is_layout_beside_its_instance(path));
            // A folder of instances often holds a table about them as well, and one of OR-Library files anything.
            let has_problems = paths.iter().any(|path| self.is_or_library(path));
            let mut usable = false;
            for path in paths {
                let is_table = Format::of_path(&path) == Some(Format::Csv);
                let may_be_other = in_folder && (is_table || (has_problems && !self.is_or_library(&path)));
                match if seen.insert(path.clone()) { self.read(&path, warnings) } else { Ok(Vec::new()) } {
                    Ok(own) => {
                        usable = true;
                        found.extend(own);
                    }
                    Err(cause) if may_be_other => {
                        let kind = if is_table { "table" } else { "file" };
                        warnings.push(format!("left out a {kind} that is no instance: {cause}"));
                    }
                    Err(cause) => return Err(Error::Input(cause)),
                }
            }
            if !usable {
                let cause = warnings.last().filter(|_| in_folder).map(|cause| format!("; {cause}")).unwrap_or_default();
                return Err(Error::Input(format!("there is no instance file at {}{cause}", place.display())));
            }
        }
        Ok(self.label(found))
    }

    fn is_or_library(&self, path: &Path) -> bool {
        self.problem == Problem::Gap && self.reading.format_of(path).is_none()
    }

    fn folder_entries(&self, folder: &Path) -> Result<Vec<PathBuf>> {
        let takes_plain = self.problem == Problem::Gap || self.reading.format.is_some();
        let is_plain = |path: &Path| {
            let unzipped = path.file_stem().filter(|_| path.extension().is_some_and(|last| last == "gz"));
            let extension = unzipped.map_or(path, Path::new).extension().unwrap_or_default();
            PLAIN_EXTENSIONS.iter().any(|plain| extension.eq_ignore_ascii_case(plain))
        };
        let hidden = |path: &Path| path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        let mut paths = std::fs::read_dir(folder)
            .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>, _>>())
            .map_err(file_error("list", folder))?;
        paths.retain(|path| path.is_file() && !hidden(path));
        paths.retain(|path| Format::of_path(path).is_some() || (takes_plain && is_plain(path)));
        paths.sort();
        Ok(paths)
    }

    fn read(&self, path: &Path, warnings: &mut Vec<String>) -> Result<Vec<Found>, String> {
        let mut found = Vec::new();
        let mut add = |number: Option<usize>, source| {
            let suffix = number.map(|number| format!("#{number}")).unwrap_or_default();
            found.push(Found { path: path.to_owned(), suffix, source });
        };
        if self.is_or_library(path) {
            let (file, problems) = (InstanceFile::new(path, None)?, read_gap_problems(path)?);
            for (index, problem) in problems.iter().enumerate() {
                let file = InstanceFile { n: problem.item_count(), ..file.clone() };
                add((problems.len() > 1).then_some(index + 1), Source::GapFile { file, index });
            }
            return Ok(found);
        }
        let boxes = self.boxes.filter(|_| self.reading.format_of(path).is_some_and(Format::is_table));
        let file = InstanceFile { reading: self.reading.clone(), ..InstanceFile::new(path, boxes)? };
        let mut own_warnings = Vec::new();
        file.each_graph(path, |graph, loaded| {
            let lacking = |draw: &Draw| Draw {
                box_sizes: draw.box_sizes.filter(|_| !loaded.has_sizes),
                profits: draw.profits.filter(|_| !loaded.has_profits),
                seed: 0,
            };
            // Draws that come to the same are one instance, which the planner takes once.
            for draw in self.draws.iter().map(lacking) {
                let draw = Some(draw).filter(|&draw| draw != Draw::default());
                add(graph, Source::File(InstanceFile { n: loaded.instance.box_count(), graph, draw, ..file.clone() }));
            }
            own_warnings.extend(loaded.warnings);
        })?;
        let more = own_warnings.len().saturating_sub(MAX_WARNINGS_A_FILE);
        warnings.extend(own_warnings.into_iter().take(MAX_WARNINGS_A_FILE));
        warnings.extend((more > 0).then(|| format!("{}: and {more} more", path.display())));
        Ok(found)
    }

    /// Files with the same name are labelled by their paths instead.
    fn label(&self, found: Vec<Found>) -> Vec<Subject> {
        let short = |found: &Found| instance_name(&found.path) + &found.suffix;
        let mut files: HashMap<String, BTreeSet<PathBuf>> = HashMap::new();
        for one in &found {
            files.entry(short(one)).or_default().insert(one.path.clone());
        }
        let subject = |one: Found| {
            let path = one.path.strip_prefix(self.base).unwrap_or(&one.path).display();
            let label = if files[&short(&one)].len() > 1 { format!("{path}{}", one.suffix) } else { short(&one) };
            Subject { label, source: one.source, folder: one.path.parent().map(super::sets::absolute) }
        };
        found.into_iter().map(subject).collect()
    }
}

/// `crown library export` and a results folder put `NAME.layout.json` or `NAME.optimum.json` beside `NAME.json`.
fn is_layout_beside_its_instance(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let stem = name.strip_suffix(".layout.json").or(name.strip_suffix(".optimum.json"));
    stem.is_some_and(|stem| path.with_file_name(format!("{stem}.json")).is_file())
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
