//! What is wrong with a file, and where.

use std::fmt;
use std::path::Path;

use super::advice::{Advice, Remedy};
use super::{MAX_FILE_BYTES, MAX_NESTING, MAX_TOTAL_LABEL_BYTES};
use crate::InstanceError;

/// Why a file was refused. Its message names the file, the line and the cause, as far as they are known.
#[derive(Debug)]
pub struct FormatError {
    file: Option<String>,
    line: Option<usize>,
    cause: Box<Cause>,
    remedy: Option<Box<Remedy>>,
    advice: Advice,
}

/// The kind of a [`FormatError`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum Cause {
    #[error("cannot be read: {0}")]
    Io(std::io::Error),
    #[error("is larger than the limit of {} GiB", MAX_FILE_BYTES >> 30)]
    TooLarge,
    #[error("is nested more than {MAX_NESTING} levels deep")]
    TooDeep,
    #[error("is {kind}, not text; save or export it as plain text first")]
    Binary { kind: &'static str },
    #[error("has format version {found}, but this release reads up to version {supported}; upgrade Crown")]
    NewerVersion { found: u64, supported: u64 },
    #[error("its labels add up to more than the limit of {} MiB", MAX_TOTAL_LABEL_BYTES >> 20)]
    LabelsTooLarge,
    #[error("is {format}, which Crown does not read; {conversion}")]
    Foreign { format: &'static str, conversion: &'static str },
    /// It breaks the rules of its format.
    #[error("{0}")]
    Malformed(String),
    /// It can be read in more than one way.
    #[error("{0}")]
    Ambiguous(String),
    #[error(transparent)]
    Instance(InstanceError),
}

impl FormatError {
    /// What is wrong.
    pub fn cause(&self) -> &Cause {
        &self.cause
    }

    /// The line, counted from 1, if the fault has one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The same error, with any advice on options in other words.
    #[must_use]
    pub fn advising(self, advice: Advice) -> Self {
        Self { advice, ..self }
    }

    /// The same error without its line, for text that the user has never seen.
    #[must_use]
    pub fn without_line(self) -> Self {
        Self { line: None, ..self }
    }

    pub(super) fn remedy(self, remedy: Remedy) -> Self {
        Self { remedy: Some(Box::new(remedy)), ..self }
    }

    pub(super) fn foreign(format: &'static str, conversion: &'static str) -> Self {
        Cause::Foreign { format, conversion }.into()
    }

    pub(super) fn several_graphs() -> Self {
        Self::ambiguous("has more than one graph; save each in a file of its own")
    }

    pub(super) fn malformed(message: impl Into<String>) -> Self {
        Cause::Malformed(message.into()).into()
    }

    pub(super) fn ambiguous(message: impl Into<String>) -> Self {
        Cause::Ambiguous(message.into()).into()
    }

    /// Places the fault at a byte of `text`, unless it has a place already.
    pub(super) fn at(mut self, text: impl AsRef<[u8]>, offset: usize) -> Self {
        let breaks = || text.as_ref().iter().take(offset).filter(|&&byte| byte == b'\n').count();
        self.line.get_or_insert_with(|| 1 + breaks());
        self
    }

    /// Places the fault at `part`, which is a slice of `text`.
    pub(super) fn at_part(self, text: &str, part: &str) -> Self {
        self.at(text, offset_of(text, part))
    }

    pub(super) fn on_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    /// Names the file, unless one is named already.
    pub(super) fn in_file(mut self, path: &Path) -> Self {
        self.file.get_or_insert_with(|| file_name(path));
        self
    }
}

/// Where `part`, which is a slice of `text`, starts.
pub(super) fn offset_of(text: &str, part: &str) -> usize {
    part.as_ptr().addr().saturating_sub(text.as_ptr().addr())
}

/// How messages refer to a path.
pub(super) fn file_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// Quotes a piece of the user's file, cut to a length that suits a message.
pub(super) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

impl From<Cause> for FormatError {
    fn from(cause: Cause) -> Self {
        Self { file: None, line: None, cause: Box::new(cause), remedy: None, advice: Advice::default() }
    }
}

impl From<InstanceError> for FormatError {
    fn from(error: InstanceError) -> Self {
        Cause::Instance(error).into()
    }
}

impl fmt::Display for FormatError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => write!(formatter, "{file}, line {line}: ")?,
            (Some(file), None) => write!(formatter, "{file}: ")?,
            (None, Some(line)) => write!(formatter, "line {line}: ")?,
            (None, None) => {}
        }
        match &self.remedy {
            Some(remedy) => formatter.write_str(&self.advice.on(&self.cause, remedy)),
            None => self.cause.fmt(formatter),
        }
    }
}

impl std::error::Error for FormatError {}
