//! Which row of an edge list is its header, and which columns hold the ends and the profit.

use super::head::{Candidate, Header, is_number, is_value};
use super::rows::{Delimiter, Row};
use super::{Heads, Table};
use crate::formats::assemble::Assembler;
use crate::formats::error::excerpt;
use crate::formats::fields::{Field, PROFIT};
use crate::formats::{Columns, FormatError, advice, ends};

/// An edge list, ready to be read.
pub(super) struct EdgeTable<'a> {
    pub table: Table<'a>,
    pub ends: [usize; 2],
    pub profit: Option<usize>,
}

/// The table below a header that names two ends.
pub(super) fn named<'a>(
    heads: &Heads<'a>,
    assembler: &mut Assembler<'_>,
) -> Result<Option<EdgeTable<'a>>, FormatError> {
    let Some(found) = heads.find_header(is_header) else { return Ok(None) };
    let table = Table::below(&found, assembler.options);
    let names = table.header.names();
    if is_numbered(&found) {
        let first = usize::from(names[0].is_empty());
        return Ok(Some(EdgeTable {
            ends: [first, first + 1],
            profit: (first + 2 < table.width).then_some(first + 2),
            table,
        }));
    }
    let Some(ends) = ends::find(&names)? else { return Ok(None) };
    if let Some(rival) = ends::rival(&names, ends) {
        assembler.advise(rival, advice::COLUMNS);
    }
    if may_be_edge(&found) && (ends::is_weak(names[ends[0]]) || recurs(&found.row, found.below)) {
        assembler.advise(format!("took the row {} for the header", excerpt(found.row.written)), advice::NO_HEADER);
    }
    let candidates: Vec<&str> = names.iter().copied().filter(|name| PROFIT.matches(name)).collect();
    if candidates.len() > 1 && !table.header.has(Field(&["profit", "weight"])) {
        let message = format!("any of the columns {candidates:?} may hold the profits");
        return Err(FormatError::ambiguous(message).remedy(advice::COLUMNS));
    }
    // R's names: `n` from counting, `Freq` after `Var1,Var2`, `correlation` after `item1,item2`, `V3` after `V1,V2`.
    let by_r = match names[ends[0]].to_lowercase().as_str() {
        "var1" => Field(&["n", "freq"]),
        "item1" => Field(&["n", "correlation"]),
        "v1" => Field(&["n", "v3"]),
        "x1" => Field(&["n", "x3"]),
        _ => Field(&["n"]),
    };
    let holds_numbers = |&column: &usize| found.below.iter().all(|row| row.cell(column).is_none_or(is_value));
    let profit = table.header.column(PROFIT)?.or(table.header.column(by_r).ok().flatten().filter(holds_numbers));
    Ok(Some(EdgeTable { table, ends, profit }))
}

fn is_header(found: &Candidate<'_, '_>) -> bool {
    if is_numbered(found) {
        return true;
    }
    let names = found.header.names();
    let Some(ends) = ends::find(&names).unwrap_or(Some([0, 1])) else { return false };
    let is_prose = found.is_comment && found.head.delimiter == Delimiter::Blanks && ends[0].max(ends[1]) > 1;
    let has_value = found.row.texts().take(3).any(|cell| !cell.is_empty() && is_value(cell));
    !(is_prose || has_value || may_be_edge(found) && is_edge(found, names[ends[0]]))
}

/// Whether it is the `0,1,2` that pandas writes above columns without names.
fn is_numbered(found: &Candidate<'_, '_>) -> bool {
    let indexed = found.row.cell(0).is_none();
    let names: Vec<&str> = found.row.texts().skip(usize::from(indexed)).collect();
    let has_words = || found.below.iter().all(|row| !row.texts().take(2).any(is_number)) && !found.below.is_empty();
    (names == ["0", "1"] || names == ["0", "1", "2"]) && found.above.is_empty() && (indexed || has_words())
}

/// Whether nothing but its words sets the row apart from the edges.
fn may_be_edge(found: &Candidate<'_, '_>) -> bool {
    let above_numbers = !found.below.is_empty() && found.below.iter().all(|row| row.texts().take(2).all(is_number));
    found.row.width() == 2 && !found.is_comment && !above_numbers && !found.has_row_names()
}

/// Whether a row like `start,end` or `v1,v2` is an edge: its words are vertices, or the rows above it are edges.
fn is_edge(found: &Candidate<'_, '_>, source: &str) -> bool {
    let others = || found.above.iter().chain(found.below);
    let stem = source.strip_suffix('1');
    let is_sibling = |cell: &str| stem.and_then(|stem| cell.strip_prefix(stem)).is_some_and(is_number);
    let is_vertex = recurs(&found.row, others()) || others().any(|row| row.texts().any(is_sibling));
    let edges_above = found.above.iter().rev().take_while(|row| (2..=3).contains(&row.width())).count();
    match edges_above {
        0 => is_vertex && (ends::is_weak(source) || stem.is_some()),
        1 | 2 => is_vertex || ends::is_weak(source) || found.above.iter().any(|row| recurs(row, others())),
        _ => !source.eq_ignore_ascii_case("source") || is_vertex,
    }
}

/// Whether an end of `row` is also an end of a different row.
pub(super) fn recurs<'r>(row: &Row<'_>, others: impl IntoIterator<Item = &'r Row<'r>>) -> bool {
    let shares =
        |other: &Row<'_>| other.texts().take(2).any(|end| !end.is_empty() && row.texts().take(2).any(|own| own == end));
    others.into_iter().any(|other| other.cells != row.cells && shares(other))
}

/// The table with the columns that the user chose.
pub(super) fn chosen<'a>(
    heads: &Heads<'a>,
    columns: &Columns,
    assembler: &mut Assembler<'_>,
) -> Result<EdgeTable<'a>, FormatError> {
    let options = assembler.options;
    let edge_table =
        |table, found: &[usize]| EdgeTable { table, ends: [found[0], found[1]], profit: found.get(2).copied() };
    let by_number = |name: &str| name.parse::<usize>().ok()?.checked_sub(1);
    let numbers: Option<Vec<usize>> = columns.names().map(by_number).collect();
    if numbers.is_none() && !options.no_header {
        let locate = |cells: &csv::StringRecord| -> Option<Vec<usize>> {
            let exact = |name: &str| cells.iter().position(|cell| cell.trim().trim_matches('"') == name);
            let reduced = |name: &str| {
                let wanted = Header::new([name]).0.pop().filter(|wanted| !wanted.is_empty())?;
                Header::new(cells).0.iter().position(|cell| cell.eq_ignore_ascii_case(&wanted))
            };
            columns.names().map(|name| exact(name).or_else(|| reduced(name)).or_else(|| by_number(name))).collect()
        };
        let table =
            heads.find_header(|found| locate(&found.row.cells).is_some()).map(|found| Table::below(&found, options));
        if let Some((found, table)) = table.and_then(|table| Some((locate(table.header_row.as_ref()?)?, table))) {
            return Ok(edge_table(table, &found));
        }
    }
    // Without a header, `target,source,profit` says what the columns are.
    let roles = || {
        let names: Vec<&str> = columns.names().collect();
        let found = ends::find(&names).ok()?.filter(|_| options.no_header)?;
        Some(found.into_iter().chain((0..names.len()).find(|column| !found.contains(column))).collect())
    };
    let names = || columns.names().collect::<Vec<_>>().join(",");
    let found: Vec<usize> = numbers.or_else(roles).ok_or_else(|| super::no_header(heads.0[0].text, &names()))?;
    let needed = found.iter().max().map_or(0, |last| last.saturating_add(1));
    let head = heads.best(|head| head.rows.iter().filter(|row| row.cells.len() >= needed).count());
    let Some(titles) = head.rows.iter().position(|row| row.cells.len() >= needed) else {
        return Err(FormatError::malformed(format!("has no column {needed}")));
    };
    let first = head.candidate(titles);
    let is_edge = match found.get(2) {
        Some(&profit) => first.row.cell(profit).is_none_or(is_value),
        None => found.iter().filter_map(|&end| first.row.cell(end)).any(|end| {
            is_number(end) || first.below.iter().any(|row| found.iter().any(|&column| row.cell(column) == Some(end)))
        }),
    };
    if !options.no_header && (is_header(&first) || !is_edge) {
        if found.len() == 2 && !is_header(&first) {
            assembler.advise(format!("took the row {} for the header", excerpt(first.row.written)), advice::NO_HEADER);
        }
        return Ok(edge_table(Table::below(&first, options), &found));
    }
    let mut table = Table::without_header(head, titles, &vec![""; needed], options);
    table.width = head.rows.iter().map(|row| row.cells.len()).max().unwrap_or(needed);
    Ok(edge_table(table, &found))
}
