//! JSON read as slices of its text, so that numbers keep their digits and faults keep their line.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::error::excerpt;
use super::fields::Field;
use super::{Cause, FormatError, MAX_NESTING};

/// The newest version of the instance and layout formats.
pub(super) const VERSION: u64 = 1;

/// An object whose values are not parsed yet.
pub(super) struct Object<'a>(pub Vec<(Key<'a>, &'a RawValue)>);

#[derive(serde::Deserialize)]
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

    pub fn refuse_newer_version(&self) -> Result<(), FormatError> {
        match self.parsed::<f64>(Field(&["version"]), "a number")?.map(|version| version.ceil() as u64) {
            Some(found) if found > VERSION => Err(Cause::NewerVersion { found, supported: VERSION }.into()),
            _ => Ok(()),
        }
    }
}

fn text_of(value: &RawValue) -> Result<Cow<'_, str>, FormatError> {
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
        serde_json::from_str(&self.0).map_err(|error| self.syntax_error(&self.0, &error))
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
            fault = take(&object).err().map(|error| error.at(&*self.0, self.offset(place.get())));
            fault.is_none()
        });
        let outcome = serde_json::Deserializer::from_str(list.get()).deserialize_seq(visitor);
        outcome.map_err(|error| fault.unwrap_or_else(|| self.syntax_error(list.get(), &error)))
    }

    fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr().saturating_sub(self.0.as_ptr().addr())
    }

    fn syntax_error(&self, part: &str, error: &serde_json::Error) -> FormatError {
        let message = error.to_string();
        let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
        let line_start: usize = part.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let message = match error.is_data() {
            true => message.replace("invalid type:", "found"),
            false => format!("invalid JSON at column {}: {message}", error.column()),
        };
        FormatError::malformed(message).at(&*self.0, self.offset(part) + line_start)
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

/// Displays a string as JSON.
pub(super) struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.bytes().any(|byte| byte < 0x20 || byte == b'"' || byte == b'\\') {
            serde_json::Value::from(self.0).fmt(formatter)
        } else {
            write!(formatter, "\"{}\"", self.0)
        }
    }
}

/// Displays the shortest digits that read back as the same float, or `null`.
pub(super) struct Number(pub Option<f64>);

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.filter(|number| number.is_finite()) {
            Some(number) if number != 0.0 && number.abs() < 1e-9 => write!(formatter, "{number:e}"),
            Some(number) => number.fmt(formatter),
            None => formatter.write_str("null"),
        }
    }
}

/// Writes a list with one element a line.
pub(super) fn write_list<T>(
    out: &mut fmt::Formatter<'_>,
    elements: impl IntoIterator<Item = T>,
    mut write_one: impl FnMut(&mut fmt::Formatter<'_>, T) -> fmt::Result,
) -> fmt::Result {
    out.write_str("[")?;
    for (index, element) in elements.into_iter().enumerate() {
        out.write_str(if index == 0 { "\n  " } else { ",\n  " })?;
        write_one(out, element)?;
    }
    out.write_str("]")
}
