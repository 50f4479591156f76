//! Reading words and their counts from records, and writing them as a table that reads back the same.

use max_crown::formats::Sheet;

use super::content::{Content, Counted};
use super::count_columns::CountColumns;
use super::names::{CATEGORIES, COLOURS, COUNTS};
use super::records::{Records, Rows, is_numeric};
use crate::remarks::{Remarks, quoted};
use crate::style::Tint;
use crate::text::clean;
use crate::{CloudError, CloudOptions, Color};

/// Returns `None` if the table, which was parsed without a header, is no words with counts.
pub(super) fn of_sheet(
    sheet: &Sheet,
    options: &CloudOptions,
    remarks: &mut Remarks,
) -> Result<Option<Content>, CloudError> {
    match sideways(sheet).filter(|_| options.column.is_none() && options.counts.is_none()) {
        Some(rows) => of_rows(&rows, options, remarks),
        None => read(&Records::new(sheet, None, options), options, remarks),
    }
}

/// The pairs of a table with one row of words above one row of numbers.
fn sideways(sheet: &Sheet) -> Option<Rows> {
    let pair = |column: usize| {
        let word = sheet.cell(0, column).filter(|word| !is_numeric(word) && !COUNTS.has(word))?;
        let count = sheet.cell(1, column).filter(|count| is_numeric(count))?;
        Some((column + 1, vec![word.into(), count.into()]))
    };
    let rows =
        (sheet.len() == 2 && sheet.width() > 2).then(|| (0..sheet.width()).map(pair).collect::<Option<_>>())??;
    Some(Rows { unit: "column", names: Some(vec!["word".into(), "count".into()]), rows })
}

/// Returns `None` if the rows are no words with counts.
pub(super) fn of_rows(
    rows: &Rows,
    options: &CloudOptions,
    remarks: &mut Remarks,
) -> Result<Option<Content>, CloudError> {
    read(&Records::new(&rows.to_sheet(options)?, Some(rows), options), options, remarks)
}

fn read(records: &Records<'_>, options: &CloudOptions, remarks: &mut Remarks) -> Result<Option<Content>, CloudError> {
    let Some(columns) = CountColumns::find(records, options, remarks)? else { return Ok(None) };
    remarks.warnings.extend_from_slice(records.warnings());
    if let Some(row) = records.overlong_row() {
        let cause = "there are more cells than in the first row; quote a word or number that holds the delimiter";
        return Err(CloudError::Input(format!("{}: {cause}", records.place(row))));
    }
    let tint = tints(records, columns.colour, remarks);
    let (mut counts, mut uncounted, mut wordless) = (Vec::new(), Vec::new(), Vec::new());
    for row in records.rows() {
        let count = columns.count.map_or(Ok(Some(1.0)), |column| records.number(row, column))?;
        match (records.cell(row, columns.word).map(unguarded), count) {
            (_, Some(count)) if count < 0.0 && !options.skip_negative => {
                return Err(CloudError::NegativeCount { place: records.place(row), count });
            }
            (Some(word), Some(count)) => counts.push(Counted { word: word.into(), count, tint: tint(row) }),
            (Some(word), None) => uncounted.push(word),
            (None, _) => wordless.push(row),
        }
    }
    if !uncounted.is_empty() {
        remarks.warnings.push(format!("left out words without a count: {}", quoted(&uncounted)));
    }
    if let Some(&first) = wordless.first() {
        let (count, place) = (wordless.len(), records.place(first));
        remarks.warnings.push(format!("skipped the rows without a word: {count}, from {place} on"));
    }
    leave_out_sum(&mut counts, remarks);

    let mut note = format!("read as words in column {}", records.describe(&[columns.word]));
    if let Some(count) = columns.count {
        note += &format!(" and their counts in column {}", records.describe(&[count]));
    }
    if let Some(colour) = columns.colour {
        note += &format!(", coloured by column {}", records.describe(&[colour]));
    }
    if !columns.rivals.is_empty() && options.counts.is_none() {
        note += &format!("; --counts can choose {}", records.describe(&columns.rivals));
    }
    remarks.notes.push(note);
    Ok(Some(Content::Counts(counts)))
}

/// What colours the word of each row. Cells are colours as they stand if all of them are, or most under such a name.
fn tints<'a>(
    records: &'a Records<'_>,
    column: Option<usize>,
    remarks: &mut Remarks,
) -> impl Fn(usize) -> Option<Tint> + use<'a> {
    let cell = move |row: usize| records.cell(row, column?);
    let colour = |cell: &str| cell.parse::<Color>().ok().filter(|colour| !colour.is_none());
    let name = column.map_or("", |column| records.name(column));
    let (colours, others): (Vec<&str>, Vec<&str>) =
        records.rows().filter_map(cell).partition(|it| colour(it).is_some());
    // Red and white may be kinds of wine.
    let are_colours = if COLOURS.has_part_of(name) {
        colours.len() >= others.len()
    } else {
        others.is_empty() && !CATEGORIES.has(name)
    };
    if are_colours && !others.is_empty() {
        remarks.warnings.push(format!("words are grey where their colour is no CSS name or code: {}", quoted(&others)));
    }
    move |row| {
        if are_colours {
            colour(cell(row)?).map(Tint::Colour)
        } else {
            cell(row).map(|it| Tint::Category(clean(it).trim().into()))
        }
    }
}

fn leave_out_sum(counts: &mut Vec<Counted>, remarks: &mut Remarks) {
    let (sum, has_summands) = (counts.iter().map(|entry| entry.count).sum::<f64>(), counts.len() > 2);
    let is_sum = |Counted { word, count, .. }: &mut Counted| {
        let is_named = ["total", "grand total", "sum"].contains(&&*word.to_lowercase());
        // Rounded percentages do not quite add up.
        has_summands && is_named && (2.0 * *count - sum).abs() <= 5e-3 * sum
    };
    if let Some(Counted { word, .. }) = counts.pop_if(is_sum) {
        remarks.notes.push(format!("left out the row {}, which adds up the others", quoted(&[word])));
    }
}

/// Whether a spreadsheet would run `word`, or would once a guarding apostrophe is taken off.
fn looks_like_formula(word: &str) -> bool {
    word.trim_start_matches('\'').starts_with(['=', '+', '-', '@'])
}

fn unguarded(word: &str) -> &str {
    word.strip_prefix('\'').filter(|_| looks_like_formula(word)).unwrap_or(word)
}

/// A CSV table of words, their numbers under the name `number`, and their colours if these are given.
pub(crate) fn to_csv(number: &str, counts: &[(&str, f64)], colours: Option<&[Color]>) -> String {
    let mut table = format!("word,{number}{}\n", if colours.is_some() { ",color" } else { "" });
    for (index, &(word, count)) in counts.iter().enumerate() {
        let word = if looks_like_formula(word) { format!("'{word}") } else { word.into() };
        let needs_quotes = word.contains([',', ';', '|', '"', '#', '%']);
        table += &if needs_quotes { format!("\"{}\"", word.replace('"', "\"\"")) } else { word };
        // Three decimals could be taken for thousands.
        let has_three_decimals = count.to_string().split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3);
        table += &format!(",{count}{}", if has_three_decimals { "0" } else { "" });
        table.extend(colours.map(|colours| format!(",{}", colours[index])));
        table.push('\n');
    }
    table
}
