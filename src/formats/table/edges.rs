//! A list of edges.

use super::columns::{self, EdgeTable, recurs};
use super::head::{Head, is_number, is_value};
use super::rows::{Delimiter, Row};
use super::{Heads, Table, no_header};
use crate::formats::assemble::Assembler;
use crate::formats::error::excerpt;
use crate::formats::{FormatError, advice};

/// `is_bare` says that files of this kind seldom have a header.
pub(super) fn parse(heads: &Heads<'_>, is_bare: bool, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let found = match assembler.options.columns {
        Some(chosen) => Some(columns::chosen(heads, chosen, assembler)?),
        None if assembler.options.no_header => None,
        None => columns::named(heads, assembler)?,
    };
    let EdgeTable { mut table, ends, profit } = found.map_or_else(|| headerless(heads, is_bare, assembler), Ok)?;
    table.numeric.extend(profit);
    table.expect_comments(ends[0]);
    // Without a header, a profit may first turn up far down.
    let is_optional = table.header_row.is_none() && table.header.0.len() == 2;
    let mut without_profit = 0_usize;
    let warnings = table.each(|row| {
        let (source, target) = Assembler::ends(row.cell(ends[0]), row.cell(ends[1]))?;
        if profit.is_none() {
            for (column, name) in table.header.0.iter().enumerate().filter(|(column, _)| !ends.contains(column)) {
                assembler.remarks.note_unread(name, &row.cell(column).unwrap_or_default().replace(',', "."));
            }
        }
        let value = table.number(row, profit)?;
        without_profit += usize::from(value.is_none());
        assembler.add_implying_edge(source, target, value.as_deref().or(profit.filter(|_| !is_optional).map(|_| "")))
    })?;
    assembler.warn(warnings);
    if is_optional && profit.is_some() && assembler.remarks.any_profit {
        assembler.warn([format!("some rows have a profit, and the {without_profit} without one count as 1")]);
    }
    Ok(())
}

/// The list as `source,target` or `source,target,profit`, if its first row is surely an edge.
fn headerless<'a>(
    heads: &Heads<'a>,
    is_bare: bool,
    assembler: &mut Assembler<'_>,
) -> Result<EdgeTable<'a>, FormatError> {
    let options = assembler.options;
    let head = heads.best(|head| (likeness(head), head.below_titles().len()));
    let rows = head.below_titles();
    let names = ["source", "target", "profit"];
    let names = if rows.iter().any(|row| row.width() > 2) { &names[..] } else { &names[..2] };
    let table_from = |titles: usize| {
        let mut table = Table::without_header(head, titles, names, options);
        table.width = 3;
        table
    };
    let titles = head.rows.len() - rows.len();
    let refusal = || no_header(head.text, "source,target,profit");
    let first = rows.first().ok_or_else(refusal)?;
    if !is_edge(first) || 2 * rows.iter().filter(|row| is_edge(row)).count() <= rows.len() {
        // With the user's word for it, the reader can point at the row that is wrong.
        if !options.no_header || first.width() > 3 {
            return Err(refusal().remedy(advice::COLUMNS));
        }
    }
    if !options.no_header {
        let rest = table_from(titles + 1);
        let is_sure = is_bare
            || first.width() == 3
            || first.texts().any(is_number)
            || rest.all_rows().any(|row| recurs(first, [&row]));
        if !is_sure {
            return Err(refusal().remedy(advice::NO_HEADER));
        }
        let written = excerpt(first.written.trim());
        match counts(first, &rest) {
            Some(Counts::Surely) => {
                assembler.advise(format!("skipped the row {written}, which counts boxes and edges"), advice::NO_HEADER);
                return Ok(EdgeTable { table: table_from(titles).after(first), ends: [0, 1], profit: Some(2) });
            }
            Some(Counts::Perhaps) => {
                assembler.warn([format!("read the row {written} as an edge; delete it if it counts boxes and edges")]);
            }
            None => {}
        }
        assembler.warn((!is_bare).then(|| format!("has no header row and was read as {}", names.join(","))));
    }
    Ok(EdgeTable { table: table_from(titles), ends: [0, 1], profit: Some(2) })
}

fn is_edge(row: &Row<'_>) -> bool {
    row.cell(0).is_some() && row.cell(1).is_some() && row.width() <= 3 && row.cell(2).is_none_or(is_value)
}

/// How much the rows look like edges under this delimiter. Three cells in every row are hardly chance.
fn likeness(head: &Head<'_>) -> usize {
    let rows = head.below_titles();
    let is_split_badly = |row: &Row<'_>| {
        head.delimiter == Delimiter::Blanks && row.texts().take(2).any(|end| end.contains([',', ';', '|']))
    };
    let all_three = rows.iter().all(|row| row.width() == 3 && !is_split_badly(row));
    rows.iter().filter(|row| is_edge(row)).count() * (1 + usize::from(all_three))
}

enum Counts {
    Surely,
    Perhaps,
}

/// Whether the first row is "n m": m rows follow, and their ends are numbers up to n.
fn counts(first: &Row<'_>, rest: &Table<'_>) -> Option<Counts> {
    let pair = |row: &Row<'_>| Some([row.cell(0)?.parse::<u64>().ok()?, row.cell(1)?.parse().ok()?]);
    let [boxes, edges] = pair(first).filter(|&[_, edges]| first.width() == 2 && edges > 1)?;
    let (mut count, mut largest, mut all_wider) = (0, 0, true);
    for row in rest.all_rows() {
        let [source, target] = pair(&row).filter(|_| count < edges)?;
        (count, largest, all_wider) = (count + 1, largest.max(source).max(target), all_wider && row.width() > 2);
    }
    let certainty = if largest < boxes || all_wider { Counts::Surely } else { Counts::Perhaps };
    (count == edges && largest <= boxes).then_some(certainty)
}
