//! The edge lists of networkx's `write_edgelist`, whose lines end in a Python dictionary: `a b {'weight': 3}`.

use crate::formats::FormatError;
use crate::formats::assemble::Assembler;
use crate::formats::attributes::Attributes;
use crate::formats::error::excerpt;
use crate::formats::fields::PROFIT;

const DELIMITERS: [char; 5] = [' ', '\t', ',', ';', '|'];

/// An id may be a hashtag, so a line with a dictionary is no comment unless it starts with `# `.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let is_comment = |line: &str| line.starts_with("# ") || line.starts_with(['#', '%']) && !line.ends_with('}');
    text.lines().map(str::trim).filter(move |line| !line.is_empty() && !is_comment(line))
}

pub(super) fn has_dictionaries(text: &str) -> bool {
    lines(text).next().is_some_and(|line| split(line).is_some())
}

/// The ends, the delimiter, and what is in the braces.
fn split(line: &str) -> Option<(&str, char, &str)> {
    let inner = line.strip_suffix('}')?;
    inner.match_indices('{').find_map(|(at, _)| {
        let delimiter = inner[..at].chars().next_back().filter(|last| DELIMITERS.contains(last))?;
        let items = &inner[at + 1..];
        (items.is_empty() || items.starts_with(['\'', '"'])).then_some((&inner[..at - 1], delimiter, items))
    })
}

pub(super) fn parse(text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    lines(text).try_for_each(|line| add_edge(line, assembler).map_err(|error| error.at_part(text, line)))
}

fn add_edge(line: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let (ends, delimiter, items) = split(line).unwrap_or((line, ' ', ""));
    let ids: Vec<&str> = match delimiter {
        // networkx does not quote ids, so an apostrophe in one opens no string.
        ' ' if ends.starts_with('(') && ends.ends_with(')') => split_outside_brackets(ends, ' '),
        ' ' => ends.split_ascii_whitespace().collect(),
        _ => ends.split(delimiter).map(str::trim).collect(),
    };
    let [source, target] = ids[..] else {
        let message =
            format!("{} is not two ids and a dictionary; if ids hold spaces, write it with tabs", excerpt(line));
        return Err(FormatError::ambiguous(message));
    };
    let mut attributes = Attributes::default();
    for item in split_outside_brackets(items, ',') {
        if let [name, value] = split_outside_brackets(item, ':')[..] {
            // NumPy prints np.float64(0.5).
            let wrapped =
                value.strip_suffix(')').and_then(|call| call.split_once('(')).filter(|(call, _)| !call.is_empty());
            let [name, value] =
                [name, wrapped.map_or(value, |(_, inner)| inner)].map(|text| text.trim_matches(['\'', '"']));
            attributes.set_on_edge(name, value, assembler);
        }
    }
    assembler.add_implying_edge(source, target, attributes.get(PROFIT))
}

/// Splits Python source at each `delimiter` that is in no string and no brackets.
fn split_outside_brackets(text: &str, delimiter: char) -> Vec<&str> {
    let (mut depth, mut quote, mut escaped) = (0_usize, None, false);
    let splits = |letter: char| {
        match (quote, letter) {
            (Some(_), _) if std::mem::take(&mut escaped) => {}
            (Some(_), '\\') => escaped = true,
            (Some(open), _) => quote = quote.filter(|_| letter != open),
            (None, '\'' | '"') => quote = Some(letter),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth = depth.saturating_sub(1),
            (None, _) => return letter == delimiter && depth == 0,
        }
        false
    };
    text.split(splits).map(str::trim).collect()
}
