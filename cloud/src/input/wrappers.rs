//! What programs and publishers put around a text.

use std::borrow::Cow;

use crate::remarks::Remarks;

const ESCAPE: char = '\u{1B}';

/// Takes out the escape sequences of ECMA-48, which colour a terminal's text.
pub(super) fn without_terminal_codes<'a>(text: &'a str, remarks: &mut Remarks) -> Cow<'a, str> {
    let Some((first, rest)) = text.split_once(ESCAPE) else { return text.into() };
    remarks.note_once("left out terminal colour codes");
    let after_sequence = |piece: &'a str| {
        let end = match piece.bytes().next() {
            Some(b'[') => piece[1..].find(|letter| !matches!(letter, ' '..='?')).map(|at| at + 1),
            // A title or a link ends at a bell, or else at the next escape.
            Some(b']') => piece.find(['\u{7}', '\n']),
            _ => piece.find(|letter| !matches!(letter, ' '..='/')),
        };
        end.map_or("", |end| {
            piece[end..].strip_prefix(|last: char| last.is_ascii() && last != '\n').unwrap_or(&piece[end..])
        })
    };
    std::iter::once(first).chain(rest.split(ESCAPE).map(after_sequence)).collect::<String>().into()
}

/// The book between Project Gutenberg's header and its licence.
pub(super) fn without_gutenberg<'a>(text: &'a str, remarks: &mut Remarks) -> &'a str {
    if !text.contains("GUTENBERG") && !text.contains("Project Gutenberg") {
        return text;
    }
    let (mut start, mut end, mut offset) = (0, text.len(), 0);
    for line in text.split_inclusive('\n') {
        let words = line.trim_start_matches(['*', ' ']).to_uppercase();
        let is_marker = |opening: &str| words.starts_with(opening) && words.contains("PROJECT GUTENBERG");
        if start == 0 && (is_marker("START OF") || words.starts_with("END*THE SMALL PRINT")) {
            start = offset + line.len();
        } else if is_marker("END OF") {
            end = offset;
            break;
        }
        offset += line.len();
    }
    if end - start < text.len() {
        remarks.note_once("left out Project Gutenberg's header and licence");
    }
    &text[start..end]
}
