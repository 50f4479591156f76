//! Similarity and adjacency matrices, with or without labels.

use rustc_hash::FxHashSet;

use super::head::{HEAD_ROWS, Head, is_number, is_value};
use super::rows::Row;
use super::{Heads, Table};
use crate::formats::assemble::Assembler;
use crate::formats::entries::{Entries, nearly_equal};
use crate::formats::error::excerpt;
use crate::formats::{Format, FormatError, ReadOptions, advice, ends, number};

/// Where the ids of a matrix are.
#[derive(Clone, Copy, PartialEq)]
enum Labels {
    /// Above the columns and before the rows, in any order.
    Both,
    /// Before the rows. The columns have stand-ins, such as R's `V1` or `new.york`.
    Rows,
    Columns,
    /// Nowhere, so the boxes are numbered from 0.
    None,
}

pub(super) struct Matrix<'a> {
    table: Table<'a>,
    labels: Labels,
}

/// The table as a matrix, if it looks like one or the user `insists`.
pub(super) fn find<'a>(
    heads: &Heads<'a>,
    insists: bool,
    assembler: &mut Assembler<'_>,
) -> Result<Option<Matrix<'a>>, FormatError> {
    let options = assembler.options;
    for head in &heads.0 {
        let titles = head.rows.len() - head.below_titles().len();
        if titles == head.rows.len() {
            continue;
        }
        let found = if options.no_header { None } else { labelled(head, titles, insists, options)? };
        if let Some(matrix) = found.or_else(|| bare(head, titles, insists, options)) {
            let is_by_rows = matrix.labels == Labels::Rows;
            assembler
                .warn(is_by_rows.then(|| "took the matrix's labels from its rows; its columns have others".into()));
            // A few rows of numbers can be both.
            let is_numbered = matrix.table.header.0.iter().skip(1).all(|name| is_number(name));
            if !insists && (matrix.labels == Labels::None || is_numbered && matrix.table.width <= 4) {
                assembler.advise("looks like a matrix and was read as one", advice::AS_EDGE_LIST);
            }
            return Ok(Some(matrix));
        }
    }
    if insists { Err(FormatError::malformed("is no matrix of numbers, with or without labels")) } else { Ok(None) }
}

fn labelled<'a>(
    head: &Head<'a>,
    titles: usize,
    insists: bool,
    options: &ReadOptions<'_>,
) -> Result<Option<Matrix<'a>>, FormatError> {
    let top = head.candidate(titles);
    let rows = top.below;
    let Some(first) = rows.first() else { return Ok(None) };
    // R leaves out the corner.
    let cornerless = rows.iter().any(|row| row.width() > top.row.width()) && top.row.cell(0).is_some();
    let names: Vec<&str> = top.row.texts().skip(usize::from(!cornerless)).collect();
    let has_corner = cornerless || !top.row.cell(0).is_some_and(is_number);
    let matrix = |labels| Some(Matrix { table: Table::with_row_names(&top, cornerless, options), labels });
    let is_square =
        |size: usize| size >= 2 && (rows.len() == size || head.rows.len() == HEAD_ROWS && size > rows.len());
    let is_name = |row: &Row<'_>| row.cell(0).is_some_and(|label| names.contains(&label));
    let distinct = rows.iter().map(|row| row.cell(0)).collect::<FxHashSet<_>>().len() == rows.len();
    // In "1 2", "1 3 0.5", "2 3 0.5" the first row is an edge.
    let is_edge = cornerless && names.len() == 2 && names.iter().all(|name| is_number(name));
    let has_number = || rows.iter().any(|row| row.texts().skip(1).any(is_number));
    let is_numeric = holds_numbers(rows, 1);
    let has_same_labels = has_corner && !is_edge && distinct && is_square(names.len()) && rows.iter().all(is_name);
    // In "a,b,3", "b,c,1", "3,d,2" the texts are ends of edges, and no faulty cells.
    let may_be_edge = matches!(names[..], [target, profit] if !is_number(target) && is_number(profit));
    if has_same_labels && (is_numeric || has_number() && !may_be_edge) {
        return Ok(matrix(Labels::Both));
    }
    if !is_numeric {
        return Ok(None);
    }
    let has_empty_corner = cornerless || top.row.cell(0).is_none();
    if has_empty_corner && names.len() >= 3 && is_square(names.len()) && is_symmetric(rows, 1) {
        return Ok(matrix(Labels::Rows));
    }
    let names_ends = !matches!(ends::find(&top.header.names()), Ok(None));
    let only_above = !has_empty_corner && first.cell(0).is_none_or(is_value) && is_square(top.row.width());
    if only_above && (insists || is_symmetric(rows, 0) && has_even_diagonal(rows) && (!names_ends || rows.len() > 3)) {
        return Ok(matrix(Labels::Columns));
    }
    if insists && has_corner {
        return Ok(matrix(Labels::Both));
    }
    if has_empty_corner
        && !names_ends
        && names.len() >= 2
        && !first.cell(0).is_none_or(is_number)
        && distinct
        && !cornerless
    {
        let message = "looks like a matrix, but its rows and columns have different labels";
        return Err(FormatError::ambiguous(message).remedy(advice::AS_MATRIX));
    }
    Ok(None)
}

fn bare<'a>(head: &Head<'a>, titles: usize, insists: bool, options: &ReadOptions<'_>) -> Option<Matrix<'a>> {
    let rows = &head.rows[titles..];
    let size = rows.iter().map(Row::width).max()?;
    let is_square = size == rows.len() || head.rows.len() == HEAD_ROWS && size > rows.len();
    let numeric = rows.iter().all(|row| row.width() == size) && holds_numbers(rows, 0);
    // No edge list has more than five columns of numbers, or a diagonal of equal cells that mirrors.
    let is_plain =
        || size > 5 || size > 2 && has_even_diagonal(rows) && (is_symmetric(rows, 0) || value(&rows[0], 0) == 0.0);
    (numeric && (insists || is_square && is_plain())).then(|| {
        let names: Vec<String> = (0..size).map(|column| column.to_string()).collect();
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        Matrix { table: Table::without_header(head, titles, &names, options), labels: Labels::None }
    })
}

/// Whether the cells from column `first` on are a matrix's. A few faulty ones do not make it something else, since
/// reading it as a matrix is what names them. A header or a column of ids is faulty all along.
fn holds_numbers(rows: &[Row<'_>], first: usize) -> bool {
    let is_text = |cell: &str| !is_value(cell) && !is_formula_error(cell);
    let cells = || rows.iter().flat_map(|row| row.texts().skip(first));
    let texts = cells().filter(|cell| is_text(cell)).count();
    let width = rows.iter().map(Row::width).max().unwrap_or(0);
    let has_header =
        || rows.iter().any(|row| 2 * row.texts().skip(first).filter(|cell| is_text(cell)).count() >= width);
    let has_ids = || (first..width).any(|column| rows.iter().all(|row| row.cell(column).is_some_and(is_text)));
    texts == 0 || 4 * texts <= cells().count() && !has_header() && !has_ids()
}

/// What spreadsheets show for a formula that fails, such as `#DIV/0!`, `#NAME?` or `Err:502`.
fn is_formula_error(cell: &str) -> bool {
    cell.starts_with('#') && cell.ends_with(['!', '?']) || cell.starts_with("Err:")
}

fn value(row: &Row<'_>, column: usize) -> f64 {
    row.cell(column).and_then(|text| number::float(&text.replace(',', "."))).unwrap_or(0.0)
}

fn is_symmetric(rows: &[Row<'_>], first: usize) -> bool {
    let is_faulty = |i: usize, j: usize| !rows[i].cell(first + j).is_none_or(is_value);
    let mirrors = |i: usize, j: usize| nearly_equal(value(&rows[i], first + j), value(&rows[j], first + i));
    (0..rows.len()).all(|i| (0..i).all(|j| mirrors(i, j) || is_faulty(i, j) || is_faulty(j, i)))
}

fn has_even_diagonal(rows: &[Row<'_>]) -> bool {
    rows.iter().enumerate().all(|(index, row)| nearly_equal(value(row, index), value(&rows[0], 0)))
}

impl Matrix<'_> {
    pub fn parse(mut self, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
        let first = usize::from(matches!(self.labels, Labels::Both | Labels::Rows));
        self.table.numeric = (first..self.table.width).collect();
        let table = &self.table;
        let ids: Vec<String> = match &table.header_row {
            Some(_) if self.labels == Labels::Rows => {
                table.all_rows().map(|row| row.cell(0).unwrap_or_default().into()).collect()
            }
            Some(names) => names.iter().take(table.width).skip(first).map(|name| name.trim().into()).collect(),
            None => table.header.0.clone(),
        };
        let columns = ids.iter().map(|id| assembler.implied_box(id)).collect::<Result<Vec<_>, _>>()?;
        let mut seen = FxHashSet::default();
        if let Some((id, _)) = ids.iter().zip(&columns).find(|&(_, &index)| !seen.insert(index)) {
            return Err(FormatError::ambiguous(format!("the matrix has the label {} twice", excerpt(id))));
        }
        let not_square = |rows: usize| {
            FormatError::malformed(format!("the matrix has {} columns, but {rows} rows", table.width - first))
        };
        let (mut entries, mut count, mut is_full) = (Entries::default(), 0, false);
        let warnings = table.each(|row| {
            let own = match self.labels {
                Labels::Both => assembler.implied_box(row.cell(0).unwrap_or_default())?,
                _ => *columns.get(count).ok_or_else(|| not_square(table.all_rows().count()))?,
            };
            count += 1;
            // Only a lower triangle has rows of different lengths.
            is_full |= count == 1 && row.cells.len() >= table.width;
            if is_full && row.cells.len() < table.width {
                return Err(FormatError::malformed(format!(
                    "the row has {} of {} cells",
                    row.cells.len(),
                    table.width
                )));
            }
            for (column, &other) in (first..).zip(&columns).filter(|&(_, &other)| other != own) {
                if let Some(text) = table.number(row, Some(column))?.filter(|text| !number::is_missing(text)) {
                    let value = assembler.profit([own, other], Some(&text))?;
                    entries.add([own, other], value.unwrap_or(0.0), row.start)?;
                }
            }
            Ok(())
        })?;
        let may_differ = self.labels == Labels::Both && assembler.options.format == Some(Format::Matrix);
        if !may_differ && count != table.width - first {
            return Err(not_square(count));
        }
        assembler.warn(warnings);
        entries.finish(table.text, assembler)
    }
}
