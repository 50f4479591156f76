//! Reading several files and folders as one input.

use std::path::{Path, PathBuf};

use max_crown::formats::{self, Advice, ReadOptions};
use rustc_hash::FxHashSet;

use super::content::Content;
use super::interpret::interpret;
use crate::remarks::{Remarks, quoted};
use crate::{CloudError, CloudOptions};

/// The kinds of file that are read from a folder.
const EXTENSIONS: [&str; 16] = [
    "", "txt", "text", "md", "markdown", "rst", "html", "htm", "xhtml", "xml", "srt", "vtt", "csv", "tsv", "json",
    "jsonl",
];

/// How messages refer to a file.
fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// The lower-case extension, looking through `.gz`.
fn extension(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    Path::new(name.trim_end_matches(".gz")).extension().unwrap_or_default().to_string_lossy().into()
}

/// The files that a cloud of `paths` reads: each file, and the text files in and below each folder, by name.
///
/// # Errors
///
/// If a folder cannot be listed or has no text files.
pub fn input_files(paths: &[impl AsRef<Path>]) -> Result<Vec<PathBuf>, CloudError> {
    Ok(list(paths)?.0)
}

/// The files to read, and those in folders that are of another kind.
fn list(paths: &[impl AsRef<Path>]) -> Result<(Vec<PathBuf>, Vec<PathBuf>), CloudError> {
    let (mut files, mut others) = (Vec::new(), Vec::new());
    for path in paths.iter().map(AsRef::as_ref) {
        if !path.is_dir() {
            files.push(path.to_owned());
            continue;
        }
        let mut found = Vec::new();
        walk(path, &mut found)?;
        let (texts, rest): (Vec<_>, Vec<_>) =
            found.into_iter().partition(|file| EXTENSIONS.contains(&&*extension(file)));
        if texts.is_empty() {
            let kinds = EXTENSIONS[1..].join(", .");
            return Err(CloudError::Input(format!("{}: the folder has no text files (.{kinds})", name(path))));
        }
        files.extend(texts);
        others.extend(rest);
    }
    let mut seen = FxHashSet::default();
    files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
    Ok((files, others))
}

/// Leaves out hidden entries, and does not follow links to folders, which may form a circle.
fn walk(folder: &Path, files: &mut Vec<PathBuf>) -> Result<(), CloudError> {
    let entries = std::fs::read_dir(folder).and_then(|entries| entries.collect::<Result<Vec<_>, _>>());
    let mut entries =
        entries.map_err(|cause| CloudError::Input(format!("{}: cannot be listed: {cause}", name(folder))))?;
    entries.sort_by_key(std::fs::DirEntry::file_name);
    for entry in entries.iter().filter(|entry| !entry.file_name().to_string_lossy().starts_with('.')) {
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            walk(&entry.path(), files)?;
        } else if entry.path().is_file() {
            files.push(entry.path());
        }
    }
    Ok(())
}

/// The content of all `paths`, and how an error about all of it names them.
pub(crate) fn read_files(
    paths: &[impl AsRef<Path>],
    options: &CloudOptions,
    remarks: &mut Remarks,
) -> Result<(Content, String), CloudError> {
    let (files, others) = list(paths)?;
    if !others.is_empty() {
        let names: Vec<String> = others.iter().map(|path| name(path)).collect();
        remarks.warnings.push(format!("skipped files that are not text by their extension: {}", quoted(&names)));
    }
    let (mut all, mut notes, mut warnings) = (None, Vec::new(), Vec::new());
    for file in &files {
        let in_file = |cause| CloudError::InFile { file: name(file), cause: Box::new(cause) };
        let decoded = formats::read_text_with(file, &options.read_options())?;
        remarks.warnings.extend(decoded.warning);
        let mut own = Remarks::default();
        match (&mut all, interpret(&decoded.text, &extension(file), options, &mut own).map_err(in_file)?) {
            (None, content) => all = Some(content),
            (Some(Content::Passages(all)), Content::Passages(passages)) => all.extend(passages),
            (Some(Content::Counts(all)), Content::Counts(counts)) => all.extend(counts),
            _ => {
                let cause =
                    format!("a table of counts and a text cannot make one cloud, and {} is the other", name(&files[0]));
                return Err(in_file(CloudError::Input(cause)));
            }
        }
        notes.extend(own.notes.into_iter().map(|note| (note, file.as_path())));
        warnings.extend(own.warnings.into_iter().map(|warning| (warning, file.as_path())));
    }
    remarks.notes.extend(once_each(notes));
    remarks.warnings.extend(once_each(warnings));
    let all = all.ok_or_else(|| CloudError::Input("there are no files to read".into()))?;
    Ok((all, names(&paths.iter().map(AsRef::as_ref).collect::<Vec<_>>())))
}

fn names(paths: &[&Path]) -> String {
    match paths {
        [first, _, _, ..] => format!("{} and {} other files", name(first), paths.len() - 1),
        _ => paths.iter().map(|path| name(path)).collect::<Vec<_>>().join(" and "),
    }
}

/// Says each message once, after the files that it is about.
fn once_each(messages: Vec<(String, &Path)>) -> Vec<String> {
    let mut grouped: Vec<(String, Vec<&Path>)> = Vec::new();
    for (message, file) in messages {
        match grouped.iter_mut().find(|(known, _)| *known == message) {
            Some((_, files)) => files.push(file),
            None => grouped.push((message, vec![file])),
        }
    }
    grouped.into_iter().map(|(message, files)| format!("{}: {message}", names(&files))).collect()
}

/// The content of a file of stop words.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StopWords {
    /// The words, for [`CloudOptions::stop_words`].
    pub words: Vec<String>,
    /// Set if the encoding was guessed.
    pub warning: Option<String>,
}

impl StopWords {
    /// Reads words between white space, commas or semicolons. `#` and, as in Snowball's lists, `|` start a comment.
    /// The path `none` stands for no words.
    ///
    /// # Errors
    ///
    /// If the file cannot be read as text.
    pub fn read(path: &Path) -> Result<Self, CloudError> {
        if path == Path::new("none") {
            return Ok(Self { words: Vec::new(), warning: None });
        }
        let mut options = ReadOptions::default();
        options.advice = Advice::NO_OPTIONS;
        let decoded = formats::read_text_with(path, &options)?;
        let lines = decoded.text.lines().filter_map(|line| line.split(['#', '|']).next());
        let words = lines.flat_map(|line| line.split(|letter: char| letter.is_whitespace() || ",;\"".contains(letter)));
        Ok(Self { words: words.filter(|word| !word.is_empty()).map(String::from).collect(), warning: decoded.warning })
    }
}
