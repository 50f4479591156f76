//! JSON read as slices of its text, so that numbers keep their digits and faults keep their line.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::VERSION;
use crate::formats::error::{excerpt, offset_of};
use crate::formats::fields::Field;
use crate::formats::{Cause, FormatError, MAX_NESTING};

/// An object whose values are not parsed yet.
#[derive(Clone)]
pub(super) struct Object<'a>(pub Vec<(Key<'a>, &'a RawValue)>);

#[derive(Clone, serde::Deserialize)]
pub(super) struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

impl AsRef<str> for Key<'_> {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl<'a> Deserialize<'a> for Object<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        struct Members;
        impl<'a> Visitor<'a> for Members {
            type Value = Object<'a>;

            fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str("an object in braces")
            }

            fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Object<'a>, A::Error> {
                let mut members = Vec::with_capacity(8);
                while let Some(member) = map.next_entry()? {
                    members.push(member);
                }
                Ok(Object(members))
            }
        }
        deserializer.deserialize_map(Members)
    }
}

impl<'a> Object<'a> {
    pub fn names(&self) -> Vec<&str> {
        self.0.iter().map(|(key, _)| key.as_ref()).collect()
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.0.iter().position(|(key, _)| key.0.eq_ignore_ascii_case(name))
    }

    pub fn has(&self, field: Field) -> bool {
        self.0.iter().any(|(key, _)| field.matches(&key.0))
    }

    pub fn raw(&self, field: Field) -> Result<Option<&'a RawValue>, FormatError> {
        Ok(field.pick(&self.0)?.copied())
    }

    /// The field as text: a string's content, or any other value as it is written.
    pub fn text(&self, field: Field) -> Result<Option<Cow<'a, str>>, FormatError> {
        self.raw(field)?.map(text_of).transpose()
    }

    /// Like [`Self::text`], with `null` counted as absent.
    pub fn optional(&self, field: Field) -> Result<Option<Cow<'a, str>>, FormatError> {
        self.raw(field)?.filter(|value| value.get() != "null").map(text_of).transpose()
    }

    /// Parses an optional field, which must be `kind`.
    pub fn parsed<T: std::str::FromStr>(&self, field: Field, kind: &str) -> Result<Option<T>, FormatError> {
        let refuse = |text: &str| format!("{:?} is {}, but must be {kind}", field.0[0], excerpt(text));
        self.optional(field)?
            .map(|text| text.trim().to_lowercase().parse().map_err(|_| FormatError::malformed(refuse(&text))))
            .transpose()
    }

    /// The version, if it is stated and at most `supported`.
    pub fn version(&self, supported: u64) -> Result<Option<f64>, FormatError> {
        match self.parsed::<f64>(Field(&["version"]), "a number")? {
            Some(found) if found > supported as f64 && found.fract() == 0.0 => {
                Err(Cause::NewerVersion { found: found as u64, supported }.into())
            }
            Some(found) if found > VERSION as f64 && found != supported as f64 => {
                Err(FormatError::malformed(format!("has the version {found}, which no format of Crown has")))
            }
            version => Ok(version),
        }
    }
}

pub(super) fn text_of(value: &RawValue) -> Result<Cow<'_, str>, FormatError> {
    let written = value.get();
    match written.as_bytes().first() {
        Some(b'"') if !written.contains('\\') => Ok(Cow::Borrowed(&written[1..written.len() - 1])),
        Some(b'"') => serde_json::from_str(written)
            .map(Cow::Owned)
            .map_err(|_| FormatError::malformed(format!("{} has a broken \\u escape", excerpt(written)))),
        // networkx writes a tuple as a list, with white space that depends on its depth in the file.
        Some(b'[') => Ok(serde_json::from_str::<serde_json::Value>(written)
            .map_or(Cow::Borrowed(written), |list| Cow::Owned(list.to_string()))),
        _ => Ok(Cow::Borrowed(written)),
    }
}

/// The whole text of a JSON file.
pub(super) struct Document<'a>(Cow<'a, str>);

impl<'a> Document<'a> {
    /// Checks the nesting, and quotes the bare `NaN` and `Infinity` that Python writes, so that they are refused (or
    /// ignored) as values of their box or edge rather than as syntax.
    pub fn new(text: &'a str) -> Result<Self, FormatError> {
        let bytes = text.as_bytes();
        let (mut repaired, mut copied, mut depth, mut at) = (String::new(), 0, 0, 0);
        while at < bytes.len() {
            match bytes[at] {
                b'"' => {
                    at += 1;
                    while at < bytes.len() && bytes[at] != b'"' {
                        at += 1 + usize::from(bytes[at] == b'\\');
                    }
                }
                b'[' | b'{' if depth == MAX_NESTING => return Err(FormatError::from(Cause::TooDeep).at(text, at)),
                b'[' | b'{' => depth += 1,
                b']' | b'}' => depth = depth.saturating_sub(1),
                b'N' | b'I' | b'-' => {
                    if let Some(word) =
                        ["NaN", "Infinity", "-Infinity"].iter().find(|word| text[at..].starts_with(*word))
                    {
                        repaired.extend([&text[copied..at], "\"", word, "\""]);
                        copied = at + word.len();
                        at = copied - 1;
                    }
                }
                _ => {}
            }
            at += 1;
        }
        Ok(Self(if copied == 0 { Cow::Borrowed(text) } else { Cow::Owned(repaired + &text[copied..]) }))
    }

    pub fn root(&self) -> Result<Object<'_>, FormatError> {
        serde_json::from_str(&self.0).map_err(|error| {
            let mut lines = self.0.trim_start().lines().map(serde_json::from_str::<Object<'_>>);
            let is_lines = (0..2).all(|_| lines.next().is_some_and(|line| line.is_ok()));
            let lines =
                is_lines.then(|| FormatError::foreign("in the JSON Lines format", "make it one list with `jq -s .`"));
            lines.unwrap_or_else(|| self.syntax_error(&self.0, &error))
        })
    }

    /// The whole text as a list, if it is one.
    pub fn root_list(&self) -> Result<Option<&RawValue>, FormatError> {
        let list = self.0.trim_start().starts_with('[').then(|| serde_json::from_str(&self.0));
        list.transpose().map_err(|error| self.syntax_error(&self.0, &error))
    }

    pub fn object<'b>(&self, value: &'b RawValue) -> Result<Object<'b>, FormatError> {
        serde_json::from_str(value.get()).map_err(|error| self.syntax_error(value.get(), &error))
    }

    /// Hands over the objects of a list one at a time, and places their faults.
    pub fn each<'b>(
        &self,
        list: &'b RawValue,
        mut take: impl FnMut(&Object<'b>) -> Result<(), FormatError>,
    ) -> Result<(), FormatError> {
        let mut fault = None;
        let visitor = Elements(|object: Object<'b>| {
            let place = object.0.first().map_or(list, |(_, value)| value);
            fault = take(&object).err().map(|error| self.placed(error, place));
            fault.is_none()
        });
        let outcome = serde_json::Deserializer::from_str(list.get()).deserialize_seq(visitor);
        outcome.map_err(|error| fault.unwrap_or_else(|| self.syntax_error(list.get(), &error)))
    }

    /// The error, at the line of `value`.
    pub fn placed(&self, error: FormatError, value: &RawValue) -> FormatError {
        error.at_part(&self.0, value.get())
    }

    fn syntax_error(&self, part: &str, error: &serde_json::Error) -> FormatError {
        let message = error.to_string();
        let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
        let line_start: usize = part.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let message = match error.is_data() {
            true => message.replace("invalid type:", "found"),
            false => format!("invalid JSON at column {}: {message}", error.column()),
        };
        FormatError::malformed(message).at(&*self.0, offset_of(&self.0, part) + line_start)
    }
}

/// Visits the objects of a list until the function returns false.
struct Elements<F>(F);

impl<'a, F: FnMut(Object<'a>) -> bool> Visitor<'a> for Elements<F> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a list in square brackets")
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut list: A) -> Result<(), A::Error> {
        while let Some(object) = list.next_element()? {
            if !self.0(object) {
                return Err(de::Error::custom("refused"));
            }
        }
        Ok(())
    }
}
