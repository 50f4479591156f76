//! Instances as tables: a list of edges, and a list of boxes.

use csv::StringRecord;

use super::assemble::{Assembler, BoxRecord};
use super::fields::{Field, HEIGHT, ID, LABEL, PROFIT, SOURCE, TARGET, WIDTH};
use super::table::{Header, Schema, Table, cell, is_number};
use super::{DecimalMark, FormatError};

const EDGES: Schema = Schema {
    is_header: |header| {
        header.has(SOURCE) && header.has(TARGET) && !header.0.iter().take(3).any(|name| is_number(name))
    },
    implied_header: implied_edge_header,
    numeric: &[PROFIT],
    example: "source,target,profit",
};

const BOXES: Schema = Schema {
    is_header: |header| header.has(ID) && (header.has(WIDTH) || header.has(HEIGHT) || has_label(header)),
    implied_header: |rows| rows.first()?.iter().skip(1).all(is_number).then_some(&["id", "width", "height"]),
    numeric: &[WIDTH, HEIGHT],
    example: "id,width,height",
};

fn has_label(header: &Header) -> bool {
    matches!((header.column(ID), header.column(LABEL)), (Ok(id), Ok(Some(label))) if id != Some(label))
}

/// The first row is an edge if it has a profit, or its ends are numbers or come again.
fn implied_edge_header(rows: &[StringRecord]) -> Option<&'static [&'static str]> {
    let (first, rest) = rows.split_first()?;
    let is_id = |text: &str| is_number(text) || rest.iter().flatten().any(|other| other == text);
    match first.len() {
        2 => first.iter().any(is_id).then_some(&["source", "target"]),
        _ => is_number(first.get(2)?).then_some(&["source", "target", "profit"]),
    }
}

fn warn_of_implied_header(table: &Table<'_>, assembler: &mut Assembler<'_>) {
    if table.header_row.is_none() {
        assembler.warn(format!("has no header row and was read as {}", table.header.0.join(",")));
    }
}

pub(super) fn parse_edges(
    text: &str,
    mark: Option<DecimalMark>,
    assembler: &mut Assembler<'_>,
) -> Result<(), FormatError> {
    let table = Table::new(text, &EDGES, mark)?;
    warn_of_implied_header(&table, assembler);
    let header = &table.header;
    let [source, target, profit] = header.columns([SOURCE, TARGET, PROFIT])?;
    let candidates: Vec<&String> = header.0.iter().filter(|name| PROFIT.matches(name)).collect();
    if candidates.len() > 1 && !header.has(Field(&["profit", "weight"])) {
        let message = format!("any of the columns {candidates:?} may hold the profits; rename one to \"profit\"");
        return Err(FormatError::ambiguous(message));
    }
    table.each(|row| {
        let (from, to) = Assembler::ends(cell(row, source), cell(row, target))?;
        assembler.add_implied_box(from)?;
        assembler.add_implied_box(to)?;
        if profit.is_none() {
            let others = (0..header.0.len()).filter(|&column| ![source, target].contains(&Some(column)));
            for (column, value) in others.filter_map(|column| Some((column, row.get(column)?))) {
                assembler.note_unread(&header.0[column], &value.replace(',', "."));
            }
        }
        let value = table.number(row, profit)?;
        if profit.is_some() && value.is_none() {
            assembler.note_empty_profit(from, to);
        }
        assembler.add_edge(from, to, value.as_deref())
    })
}

pub(super) fn parse_boxes(
    text: &str,
    mark: Option<DecimalMark>,
    assembler: &mut Assembler<'_>,
) -> Result<(), FormatError> {
    let table = Table::new(text, &BOXES, mark)?;
    warn_of_implied_header(&table, assembler);
    let [id, label, width, height] = table.header.columns([ID, LABEL, WIDTH, HEIGHT])?;
    let mut ends_in_total = false;
    table.each(|row| {
        let id = cell(row, id).ok_or_else(|| FormatError::malformed("a box has no id"))?;
        ends_in_total = ["total", "sum"].iter().any(|word| id.eq_ignore_ascii_case(word));
        let (width, height) = (table.number(row, width)?, table.number(row, height)?);
        assembler.add_box(BoxRecord { id, label: cell(row, label), width: width.as_deref(), height: height.as_deref() })
    })?;
    if ends_in_total {
        assembler.warn("the last row was read as a box; delete it if it is a spreadsheet's total");
    }
    Ok(())
}
