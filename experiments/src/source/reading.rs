//! The keys of a spec that say how to read its instance files.

use std::path::Path;
use std::str::FromStr;

use max_crown::formats::{Advice, Columns, Format, FormatError, ReadOptions};
use serde::{Deserialize, Serialize};

/// Kept as the spec wrote them, since they travel to workers and are part of a run's key.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub(crate) struct Reading {
    pub format: Option<String>,
    pub encoding: Option<String>,
    pub decimal: Option<String>,
    pub columns: Option<String>,
    pub no_header: bool,
    pub duplicates: Option<String>,
    pub skip_negative: bool,
}

fn parsed<T: FromStr<Err = String>>(key: &str, text: Option<&String>) -> Result<Option<T>, String> {
    text.map(|text| text.parse()).transpose().map_err(|cause| format!("`{key}`: {cause}"))
}

impl Reading {
    pub fn is_default(&self) -> bool {
        *self == Self::default()
    }

    pub fn check(&self) -> Result<(), String> {
        self.apply(|_| Ok(()))
    }

    /// The format that the spec or the extension names.
    pub fn format_of(&self, path: &Path) -> Option<Format> {
        self.format.as_ref().and_then(|name| name.parse().ok()).or(Format::of_path(path))
    }

    /// The part of a run's key. It is empty at the defaults, and a later key must leave it alone when unset.
    pub(super) fn content(&self) -> String {
        let Self { format, encoding, decimal, columns, no_header, duplicates, skip_negative } = self;
        let texts = [
            ("format", format),
            ("encoding", encoding),
            ("decimal", decimal),
            ("columns", columns),
            ("duplicates", duplicates),
        ];
        let texts = texts.into_iter().filter_map(|(key, text)| Some(format!(" {key}={:?}", text.as_ref()?)));
        let flags = [(no_header, " no_header"), (skip_negative, " skip_negative")];
        texts.chain(flags.into_iter().filter(|(set, _)| **set).map(|(_, word)| word.to_owned())).collect()
    }

    pub(super) fn apply<T>(&self, read: impl FnOnce(ReadOptions) -> Result<T, FormatError>) -> Result<T, String> {
        let columns: Option<Columns> = parsed("columns", self.columns.as_ref())?;
        let mut options = ReadOptions::default();
        options.format = parsed("format", self.format.as_ref())?;
        options.encoding = parsed("encoding", self.encoding.as_ref())?;
        options.decimal_mark = parsed("decimal", self.decimal.as_ref())?;
        options.columns = columns.as_ref();
        options.no_header = self.no_header;
        options.duplicates = parsed("duplicates", self.duplicates.as_ref())?;
        options.skip_negative = self.skip_negative;
        options.advice = Advice::SpecKeys;
        read(options).map_err(|error| error.to_string())
    }
}
