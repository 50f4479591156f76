//! A table of boxes.

use super::head::{Head, Header, is_number};
use super::{Heads, Table, no_header};
use crate::formats::assemble::{Assembler, BoxRecord};
use crate::formats::fields::{HEIGHT, ID, LABEL, WIDTH};
use crate::formats::{FormatError, number};

pub(in crate::formats) fn parse_boxes(text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let heads = Heads::new(text);
    let headed = heads.find_header(|found| {
        let header = &found.header;
        // R and pandas keep ids as row names, in a column without a name.
        let has_ids = header.has(ID) || header.0.first().is_some_and(String::is_empty) || found.has_row_names();
        has_ids && (header.has(WIDTH) || header.has(HEIGHT) || has_label(header))
    });
    let is_bare = |head: &&Head<'_>| {
        head.rows.first().is_some_and(|first| first.texts().skip(1).all(is_number))
            && head.rows.iter().all(|row| row.width() == 3)
    };
    let mut table = match (headed, heads.0.iter().find(is_bare)) {
        (Some(found), _) => Table::below(&found, assembler.options),
        (None, Some(head)) => {
            assembler.warn(["has no header row and was read as id,width,height".into()]);
            Table::without_header(head, 0, &["id", "width", "height"], assembler.options)
        }
        (None, None) => return Err(no_header(text, "id,width,height")),
    };
    let [id, label, width, height] = table.header.columns([ID, LABEL, WIDTH, HEIGHT])?;
    table.numeric.extend(width.into_iter().chain(height));
    let mut ends_in_total = false;
    let warnings = table.each(|row| {
        let id = row.cell(id.unwrap_or(0)).ok_or_else(|| FormatError::malformed("a box has no id"))?;
        ends_in_total = ["total", "sum"].iter().any(|word| id.eq_ignore_ascii_case(word));
        let sides = [table.number(row, width)?, table.number(row, height)?];
        let unknown = sides.iter().flatten().all(|side| number::is_missing(side));
        let [width, height] = sides.each_ref().map(|side| side.as_deref().filter(|_| !unknown));
        assembler.add_box(BoxRecord { id, label: row.cell(label), width, height }).map(drop)
    })?;
    assembler.warn(warnings);
    assembler
        .warn(ends_in_total.then(|| "the last row was read as a box; delete it if it is a spreadsheet's total".into()));
    Ok(())
}

fn has_label(header: &Header) -> bool {
    matches!((header.column(ID), header.column(LABEL)), (Ok(id), Ok(Some(label))) if id != Some(label))
}
