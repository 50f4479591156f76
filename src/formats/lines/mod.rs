//! Formats with one record a line.

pub(super) mod matrix_market;
pub(super) mod pajek;
pub(super) mod pajek_project;
pub(super) mod small;

use super::assemble::Assembler;
use super::error::excerpt;
use super::{Format, FormatError};
use crate::{Instance, InstanceError};

/// The format that the first lines show, if any.
pub(super) fn format_of(text: &str) -> Option<Format> {
    let starts = |line: &str, word: &str| line.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    match () {
        () if starts(text.trim_start_matches('%'), "MatrixMarket") && text.starts_with('%') => {
            Some(Format::MatrixMarket)
        }
        () if text.starts_with('%') && matrix_market::lacks_only_its_banner(text) => Some(Format::MatrixMarket),
        () if pajek_project::looks_like_pajek(text, false) => Some(Format::Pajek),
        () if small::looks_like_dimacs(text) => Some(Format::Dimacs),
        () if small::looks_like_adjacency_list(text) => Some(Format::AdjacencyList),
        () if small::looks_like_tgf(text) => Some(Format::Tgf),
        () => None,
    }
}

/// Whether a file whose extension names `format` shows a sign of it, even though it does not start as it should.
pub(super) fn has_sign_of(format: Format, text: &str) -> bool {
    match format {
        Format::Pajek => pajek_project::looks_like_pajek(text, true),
        Format::Dimacs => small::has_dimacs_line(text),
        Format::MatrixMarket => matrix_market::starts_with_shape(text),
        _ => false,
    }
}

/// The trimmed lines that are neither empty nor start with `comment`.
fn records<'a>(text: &'a str, comment: &'a str) -> impl Iterator<Item = &'a str> {
    text.lines().map(str::trim).filter(move |line| !line.is_empty() && !line.starts_with(comment))
}

/// Hands over `lines`, which are parts of `text`, and places their faults.
fn each<'a>(
    text: &str,
    mut lines: impl Iterator<Item = &'a str>,
    mut take: impl FnMut(&'a str) -> Result<(), FormatError>,
) -> Result<(), FormatError> {
    lines.try_for_each(|line| take(line).map_err(|error| error.at_part(text, line)))
}

fn expected(what: &str, found: &str) -> FormatError {
    FormatError::malformed(format!("expected {what}, found {}", excerpt(found)))
}

/// The number of boxes that a file announces. It is checked before any is made.
fn box_count(text: &str) -> Result<usize, FormatError> {
    match text.parse() {
        Ok(count @ ..=Instance::MAX_BOXES) => Ok(count),
        _ if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) => {
            Err(InstanceError::TooManyBoxes.into())
        }
        _ => Err(expected("the number of vertices", text)),
    }
}

/// Adds the boxes `1` to `count`.
fn numbered_boxes(count: usize, assembler: &mut Assembler<'_>) -> Result<Vec<usize>, FormatError> {
    (1..=count).map(|number| assembler.implied_box(&number.to_string())).collect()
}

/// What a vertex number, counted from 1, stands for.
fn vertex<'a, T>(number: &str, vertices: &'a [T]) -> Result<&'a T, FormatError> {
    let found = number.parse::<usize>().ok().and_then(|number| vertices.get(number.checked_sub(1)?));
    found.ok_or_else(|| expected(&format!("a vertex from 1 to {}", vertices.len()), number))
}
