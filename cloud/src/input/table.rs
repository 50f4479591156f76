//! Tables: one column of answers, or words and their counts.

use max_crown::formats::{ReadOptions, Sheet};

use super::content::{Content, answers};
use super::counts;
use super::names::{COLOURS, COUNTS, ITEMS, TEXTS};
use super::records::{PROBED_ROWS, holds_numbers, is_numeric};
use crate::remarks::{Remarks, quoted, quoted_up_to};
use crate::{CloudError, CloudOptions};

/// Returns `None` if `text` is no table. It `is_declared` one by its file's extension.
pub(super) fn read(
    text: &str,
    is_declared: bool,
    options: &CloudOptions,
    remarks: &mut Remarks,
) -> Result<Option<Content>, CloudError> {
    let reading = options.read_options();
    let is_chosen = options.column.is_some() || options.counts.is_some();
    if text.trim().is_empty() || options.lines.is_some() && !is_chosen {
        return Ok(None);
    }
    // Lines of items have delimiters too, so their extension does not make them a table.
    let is_table = is_chosen || is_declared && !options.items || is_likely(text, options);
    if !is_table {
        return Ok(is_declared.then(|| single_column(text, &reading, remarks)).flatten());
    }
    let sheet = Sheet::parse(text, &reading, |_| false)?;
    if has_columns(&sheet)
        && let Some(counts) = counts::of_sheet(&sheet, options, remarks)?
    {
        return Ok(Some(counts));
    }
    if let Some(column) = &options.column {
        return read_column(text, &sheet, column.trim(), &reading, remarks).map(Some);
    }
    if !has_columns(&sheet) {
        return Ok(single_column(text, &reading, remarks));
    }
    if sheet.len() == 1 {
        // One row is a header without data, or else a list of words.
        let is_header = first_row(&sheet).iter().any(|name| COUNTS.has(name) || TEXTS.has(name));
        return if is_header { Err(CloudError::Input("has no rows below its header".into())) } else { Ok(None) };
    }
    let names = first_row(&sheet);
    let wordiness = |column: usize| {
        let cells = (1..sheet.len().min(PROBED_ROWS)).filter_map(|row| sheet.cell(row, column));
        let letters: usize = cells.map(|cell| cell.chars().filter(|it| it.is_alphabetic()).count()).sum();
        (options.items && holds_items(&sheet, column), TEXTS.has(names[column]), letters)
    };
    let column = (0..names.len()).max_by_key(|&column| wordiness(column)).unwrap_or(0);
    remarks.warnings.extend_from_slice(sheet.warnings());
    remarks.warnings.push(format!(
        "is a table, and only its column {} was read; --column chooses among {}",
        quoted(&names[column..=column]),
        quoted_up_to(&names, 40)
    ));
    Ok(Some(cells(&sheet, column, first_data_row(&sheet), remarks)))
}

/// Blanks do not make columns, or every list of answers would be a table.
fn has_columns(sheet: &Sheet) -> bool {
    sheet.delimiter().is_some_and(|delimiter| delimiter != ' ') && !sheet.is_empty()
}

/// Prose has commas too, so a text is only taken for a table if its rows are even and a column has numbers or a
/// telling name.
fn is_likely(text: &str, options: &CloudOptions) -> bool {
    let lines = text[..text.floor_char_boundary(1 << 16)].split_inclusive('\n').take(50);
    // Cutting inside a quoted cell would leave it open.
    let (mut end, mut quotes, mut balanced) = (0, 0, 0);
    for line in lines {
        (end, quotes) = (end + line.len(), quotes + line.matches('"').count());
        balanced = if quotes % 2 == 0 { end } else { balanced };
    }
    let Ok(sheet) = Sheet::parse(&text[..balanced], &options.read_options(), |_| false) else { return false };
    let names = first_row(&sheet);
    let is_telling = |column: usize| {
        let is_named = TEXTS.has(names[column]) || COLOURS.has(names[column]);
        is_named || holds_numbers(&sheet, column) || options.items && holds_items(&sheet, column)
    };
    let is_even =
        (0..sheet.len()).all(|row| (names.len()..sheet.width()).all(|column| sheet.cell(row, column).is_none()));
    let skipped = || text[..balanced].lines().take(sheet.line(0) - 1).filter(|line| !line.trim().is_empty()).count();
    has_columns(&sheet) && sheet.len() > 1 && is_even && skipped() <= 3 && (0..names.len()).any(is_telling)
}

/// Whether a column is named like lists of items, or has such lists below a name.
fn holds_items(sheet: &Sheet, column: usize) -> bool {
    let name = sheet.cell(0, column).unwrap_or_default();
    let lists =
        (1..sheet.len().min(PROBED_ROWS)).filter_map(|row| sheet.cell(row, column)).filter(|it| it.contains(';'));
    ITEMS.has_part_of(name) || !name.contains([';', ' ']) && 2 * lists.count() + 1 >= sheet.len().min(PROBED_ROWS)
}

fn first_row(sheet: &Sheet) -> Vec<&str> {
    let mut names: Vec<&str> = (0..sheet.width()).map(|column| sheet.cell(0, column).unwrap_or_default()).collect();
    while names.len() > 1 && names.pop_if(|name| name.is_empty()).is_some() {}
    names
}

/// The first row is a header, unless it has a number above numbers.
fn first_data_row(sheet: &Sheet) -> usize {
    let is_data = |column| sheet.cell(0, column).is_some_and(is_numeric) && holds_numbers(sheet, column);
    usize::from(!(0..sheet.width()).any(is_data))
}

fn cells(sheet: &Sheet, column: usize, first_row: usize, remarks: &mut Remarks) -> Content {
    answers((first_row..sheet.len()).filter_map(|row| sheet.cell(row, column)), remarks)
}

/// A file with one answer a row. Its first row only counts as a header if it reads like one.
fn single_column(text: &str, reading: &ReadOptions<'_>, remarks: &mut Remarks) -> Option<Content> {
    let sheet = Sheet::parse(text, reading, |cells| cells.len() == 1).ok()?;
    let first = sheet.header()?.first()?.as_str();
    let is_header = first.ends_with('?') || TEXTS.has(first) || ITEMS.has(first);
    remarks.notes.push(match is_header {
        true => format!("read the column {}", quoted(&[first])),
        false => format!("read each row as one answer; if {} is a header, give it to --column", quoted(&[first])),
    });
    let rows = (0..sheet.len()).filter_map(|row| sheet.cell(row, 0));
    Some(answers(Some(first).filter(|_| !is_header).into_iter().chain(rows), remarks))
}

/// `wanted` is a column's name or, failing that, its number.
fn read_column(
    text: &str,
    whole: &Sheet,
    wanted: &str,
    reading: &ReadOptions<'_>,
    remarks: &mut Remarks,
) -> Result<Content, CloudError> {
    let is_wanted = |name: &str| name.trim().to_lowercase() == wanted.to_lowercase();
    let names = if has_columns(whole) { first_row(whole) } else { text.trim_start().lines().take(1).collect() };
    let numbered = wanted.parse::<usize>().ok().filter(|number| (1..=names.len()).contains(number)).map(|it| it - 1);
    let position = names.iter().position(|name| is_wanted(name));
    match numbered.filter(|_| position.is_none()) {
        Some(column) if has_columns(whole) => return Ok(cells(whole, column, first_data_row(whole), remarks)),
        Some(_) => return Ok(single_column(text, reading, remarks).unwrap_or_else(|| answers(text.lines(), remarks))),
        None => {}
    }
    let sheet = Sheet::parse(text, reading, |names| names.iter().any(|name| is_wanted(name)))?;
    let Some(column) = sheet.header().and_then(|names| names.iter().position(|name| is_wanted(name))) else {
        let (wanted, names) = (quoted(&[wanted]), quoted_up_to(&names, 40));
        return Err(CloudError::Input(format!("has no column {wanted}; its columns are {names}")));
    };
    remarks.warnings.extend_from_slice(sheet.warnings());
    Ok(cells(&sheet, column, 0, remarks))
}
