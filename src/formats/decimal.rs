//! Numbers as spreadsheets write them: with a decimal point or comma, and perhaps thousands separators.

use std::borrow::Cow;
use std::str::FromStr;

/// The character between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// As in `1,234.5`.
    Point,
    /// As in `1.234,5`.
    Comma,
}

impl FromStr for DecimalMark {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "point" | "." => Ok(Self::Point),
            "comma" | "," => Ok(Self::Comma),
            _ => Err(format!("unknown decimal mark {name:?}; use \"point\" or \"comma\"")),
        }
    }
}

impl DecimalMark {
    /// `text` with a decimal point and no separators, if it is a number that is written with this mark.
    pub(super) fn standardize(self, text: &str) -> Option<Cow<'_, str>> {
        let (mark, separator) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        let separators = [separator, ' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '’'];
        let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
        let standard = if whole.contains(separators) {
            let mut groups = whole.trim_start_matches(['+', '-']).split(separators);
            let leads = groups.next().is_some_and(|lead| (1..=3).contains(&lead.len()) && !lead.starts_with('0'));
            let grouped =
                leads && groups.all(|group| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit()));
            Cow::Owned(grouped.then(|| format!("{}.{fraction}", whole.replace(separators, "")))?)
        } else if self == Self::Comma && text.contains(mark) {
            Cow::Owned(text.replace(mark, "."))
        } else {
            Cow::Borrowed(text)
        };
        standard.parse::<f64>().is_ok().then_some(standard)
    }
}

/// What one cell says by itself.
pub(super) enum Reading<'a> {
    /// It is the same with either mark, or no number at all.
    Plain,
    /// It is a number with this mark only.
    Only(DecimalMark, Cow<'a, str>),
    /// It is one number with a point and another with a comma, like `1,234`.
    Either,
}

pub(super) fn read(text: &str) -> Reading<'_> {
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Reading::Plain;
    }
    match (DecimalMark::Point.standardize(text), DecimalMark::Comma.standardize(text)) {
        (Some(standard), None) => Reading::Only(DecimalMark::Point, standard),
        (None, Some(standard)) => Reading::Only(DecimalMark::Comma, standard),
        (Some(point), Some(comma)) if point != comma => Reading::Either,
        _ => Reading::Plain,
    }
}
