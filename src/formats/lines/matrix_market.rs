//! Matrix Market's sparse and dense matrices.

use super::{box_count, each, expected, numbered_boxes, records, vertex};
use crate::formats::FormatError;
use crate::formats::assemble::Assembler;
use crate::formats::entries::Entries;
use crate::formats::error::offset_of;

/// The whole numbers of the first line that is no comment, if it has nothing else.
fn first_numbers(text: &str) -> Option<Vec<u64>> {
    records(text, "%").next()?.split_whitespace().take(4).map(|word| word.parse().ok()).collect()
}

/// The banner that a file without one would have, if its first line counts the lines below and these fit into it.
fn implied_banner(text: &str) -> Option<&'static str> {
    let entries = || records(text, "%").skip(1);
    let width = entries().next().map_or(3, |line| line.split_whitespace().count());
    let is_within =
        |word: Option<&str>, size| word.and_then(|it| it.parse().ok()).is_some_and(|it| (1..=size).contains(&it));
    let count = entries().count() as u64;
    match first_numbers(text)?[..] {
        [rows, columns, stated] if stated == count => {
            let fits = |line: &str| {
                let mut words = line.split_whitespace();
                is_within(words.next(), rows) && is_within(words.next(), columns)
            };
            let banner = match width {
                2 => "matrixmarket matrix coordinate pattern general",
                _ => "matrixmarket matrix coordinate real general",
            };
            entries().all(fits).then_some(banner)
        }
        [rows, columns] if width == 1 && rows.checked_mul(columns) == Some(count) => {
            Some("matrixmarket matrix array real general")
        }
        _ => None,
    }
}

/// Whether it is a square matrix in all but its first line. In an edge list, the line with its size would be a self-loop.
pub(super) fn lacks_only_its_banner(text: &str) -> bool {
    is_square(text) && implied_banner(text).is_some()
}

pub(super) fn starts_with_shape(text: &str) -> bool {
    is_square(text) || implied_banner(text).is_some()
}

fn is_square(text: &str) -> bool {
    first_numbers(text).is_some_and(|numbers| matches!(numbers[..], [rows, columns, ..] if rows == columns && rows > 1))
}

pub(in crate::formats) fn parse(text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let first = text.trim_start().lines().next().unwrap_or_default();
    let mut comments = text.lines().map(str::trim).take_while(|line| line.is_empty() || line.starts_with('%'));
    let is_banner = |line: &&str| line.trim_start_matches(['%', ' ']).to_lowercase().starts_with("matrixmarket ");
    let written = comments.find(is_banner).or(Some(first).filter(is_banner));
    let implied = if written.is_none() { implied_banner(text) } else { None };
    assembler
        .warn(implied.map(|_| "has no %%MatrixMarket banner; its first line was read as the size of a matrix".into()));
    let banner = written.unwrap_or(first);
    let lower = implied.unwrap_or(banner).to_lowercase();
    let words: Vec<&str> = lower.trim_start_matches('%').split_whitespace().collect();
    let ["matrixmarket", "matrix", storage @ ("coordinate" | "array"), field, symmetry] = words[..] else {
        return Err(expected("the banner \"%%MatrixMarket matrix coordinate real general\" or the like", banner)
            .at_part(text, banner));
    };
    if field == "complex" || !["general", "symmetric"].contains(&symmetry) {
        let message = format!("is a {field} {symmetry} matrix, but profits are real and the same in both directions");
        return Err(FormatError::malformed(message).at_part(text, banner));
    }
    let mut lines = records(text, "%");
    let sizes = lines.next().ok_or_else(|| FormatError::malformed("has no line with the size of the matrix"))?;
    let is_triangle = symmetry == "symmetric";
    let (size, stated) = shape(sizes, storage == "array", is_triangle).map_err(|error| error.at_part(text, sizes))?;
    let boxes = numbered_boxes(size, assembler)?;
    // A dense matrix goes column by column, and a symmetric one from the diagonal down.
    let mut places =
        (0..size).flat_map(|column| (if is_triangle { column } else { 0 }..size).map(move |row| [row, column]));
    let (mut entries, mut count) = (Entries::default(), 0);
    each(text, lines, |line| {
        count += 1;
        let words: Vec<&str> = line.split_whitespace().take(4).collect();
        let (ends, value) = match (storage, &words[..]) {
            ("array", &[value]) => (places.next().unwrap_or_default().map(|at| boxes.get(at)), Some(value)),
            ("array", _) => return Err(expected("one number", line)),
            (_, &[row, column]) if field == "pattern" => {
                ([Some(vertex(row, &boxes)?), Some(vertex(column, &boxes)?)], None)
            }
            (_, &[row, column, value]) => ([Some(vertex(row, &boxes)?), Some(vertex(column, &boxes)?)], Some(value)),
            _ => return Err(expected("a row, a column and a value", line)),
        };
        let ([Some(&row), Some(&column)], true) = (ends, count <= stated) else {
            return Err(FormatError::malformed(format!("has more than the {stated} entries that it announces")));
        };
        if storage == "array" && value.is_some_and(crate::formats::number::is_missing) {
            return Ok(());
        }
        let value = assembler.profit([row, column], value)?.unwrap_or(1.0);
        entries.add([row, column], value, offset_of(text, line))
    })?;
    if count < stated {
        return Err(FormatError::malformed(format!("announces {stated} entries, but ends after {count}")));
    }
    entries.finish(text, assembler)
}

/// The number of rows and of entries.
fn shape(line: &str, is_dense: bool, is_triangle: bool) -> Result<(usize, u64), FormatError> {
    let words: Vec<&str> = line.split_whitespace().take(4).collect();
    if words.len() != if is_dense { 2 } else { 3 } {
        return Err(expected("the numbers of rows, columns and, if it is sparse, entries", line));
    }
    let (rows, columns) = (box_count(words[0])?, box_count(words[1])?);
    if rows != columns {
        return Err(FormatError::malformed(format!(
            "has {rows} rows and {columns} columns, but a graph's matrix is square"
        )));
    }
    let size = rows as u64;
    let entries = match words.get(2) {
        Some(count) => count.parse().map_err(|_| expected("the number of entries", count))?,
        None if is_triangle => size * (size + 1) / 2,
        None => size * size,
    };
    Ok((rows, entries))
}
