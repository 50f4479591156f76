//! Any table, for readers outside this crate.

use std::path::{Path, PathBuf};

use super::head::{Candidate, Head};
use super::rows::{Delimiter, Row};
use super::{Heads, Table};
use crate::formats::error::{excerpt, file_name};
use crate::formats::{Advice, FormatError, ReadOptions, advice, number, read_text_with};

/// A table with any columns, read by the rules for edge lists: its delimiter, comments, titles and decimal mark.
///
/// ```
/// use max_crown::formats::{ReadOptions, Sheet};
///
/// let text = "Fruit sold\nword;count\napple;1.200,5\n";
/// let sheet = Sheet::parse(text, &ReadOptions::default(), |cells| cells.contains(&"word"))?;
/// assert_eq!((sheet.cell(0, 0), sheet.number(0, 1)?, sheet.line(0)), (Some("apple"), Some(1200.5), 3));
/// # Ok::<(), max_crown::formats::FormatError>(())
/// ```
#[derive(Debug)]
pub struct Sheet {
    header: Option<Vec<String>>,
    delimiter: Option<char>,
    rows: Vec<SheetRow>,
    warnings: Vec<String>,
    /// What is needed to word an error.
    path: Option<PathBuf>,
    advice: Advice,
}

#[derive(Debug)]
struct SheetRow {
    line: usize,
    cells: Vec<(String, Value)>,
}

#[derive(Clone, Copy, Debug)]
enum Value {
    Missing,
    Number(f64),
    /// A number with a percent sign or in quotation marks.
    Amount(f64),
    Text,
    /// Its decimal mark is in doubt.
    Unclear,
}

impl Sheet {
    /// Reads a table from a file, or from standard input if `path` is `-`.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or as for [`Sheet::parse`].
    pub fn read(
        path: &Path,
        options: &ReadOptions<'_>,
        is_header: impl Fn(&[&str]) -> bool,
    ) -> Result<Self, FormatError> {
        let decoded = read_text_with(path, options)?;
        let sheet = Self::parse(&decoded.text, options, is_header).map_err(|error| error.in_file(path))?;
        let named = sheet.warnings.iter().map(|warning| format!("{}: {warning}", file_name(path)));
        Ok(Self { warnings: decoded.warning.into_iter().chain(named).collect(), path: Some(path.into()), ..sheet })
    }

    /// Reads a table from text. Its header is the first of the first 50 rows whose cells satisfy `is_header`.
    ///
    /// Without a header, the delimiter is one that splits most rows evenly. Text without one is a single column.
    ///
    /// # Errors
    ///
    /// If a quotation mark is not closed, or a row has more cells than the header.
    pub fn parse(
        text: &str,
        options: &ReadOptions<'_>,
        is_header: impl Fn(&[&str]) -> bool,
    ) -> Result<Self, FormatError> {
        let (heads, single) = (Heads::new(text), Head::new(text, Delimiter::NONE));
        let accepts =
            |found: &Candidate<'_, '_>| !options.no_header && is_header(&found.row.texts().collect::<Vec<_>>());
        let split = heads.find_header(accepts);
        let whole = single.candidates().find(accepts);
        let found = split.into_iter().chain(whole).min_by_key(|found| found.row.start);
        let head = found
            .as_ref()
            .map_or_else(|| Some(heads.best(even_rows)).filter(|head| even_rows(head) > 0), |found| Some(found.head));
        let head = head.unwrap_or(&single);
        let mut table = found.as_ref().map(|found| Table::below(found, options)).unwrap_or_else(|| {
            let titles =
                if head.delimiter == Delimiter::NONE { 0 } else { head.rows.len() - head.below_titles().len() };
            let mut table =
                Table::without_header(head, titles, &vec![""; head.rows.last().map_or(0, Row::width)], options);
            table.width = usize::MAX;
            table
        });
        // Any text may start with a hashtag.
        table.has_hashtags |= head.delimiter != Delimiter::Blanks;
        table.numeric = (0..table.header.0.len()).collect();
        let (mut rows, mut line, mut counted) = (Vec::new(), 1, 0);
        let warnings = table.each(|row| {
            line += text[counted..row.start].matches('\n').count();
            counted = row.start;
            let cells = row.texts().map(|text| (text.to_owned(), value(&table, text)));
            rows.push(SheetRow { line, cells: cells.collect() });
            Ok(())
        });
        Ok(Self {
            warnings: warnings.map_err(|error| error.advising(options.advice))?,
            header: table.header_row.map(|names| names.iter().map(|name| name.trim().into()).collect()),
            delimiter: (head.delimiter != Delimiter::NONE).then(|| head.delimiter.letter()),
            rows,
            path: None,
            advice: options.advice,
        })
    }

    /// The names of the columns, if a header was found.
    pub fn header(&self) -> Option<&[String]> {
        self.header.as_deref()
    }

    /// What separates the cells: a space for any run of blanks, and `None` for a single column.
    pub fn delimiter(&self) -> Option<char> {
        self.delimiter
    }

    /// The number of rows below the header.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether there are no rows below the header.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The most cells that the header or a row has.
    pub fn width(&self) -> usize {
        self.rows.iter().map(|row| row.cells.len()).chain(self.header.as_ref().map(Vec::len)).max().unwrap_or(0)
    }

    /// The line of the file, counted from 1, on which a row starts.
    ///
    /// # Panics
    ///
    /// If there is no such row.
    pub fn line(&self, row: usize) -> usize {
        self.rows[row].line
    }

    /// A cell without the white space around it, unless it is empty or absent.
    pub fn cell(&self, row: usize, column: usize) -> Option<&str> {
        Some(self.rows.get(row)?.cells.get(column)?.0.as_str()).filter(|text| !text.is_empty())
    }

    /// A cell as a number, unless it is empty, absent or marked as missing, like `NA`.
    ///
    /// # Errors
    ///
    /// If it is no number, or its decimal mark is in doubt.
    pub fn number(&self, row: usize, column: usize) -> Result<Option<f64>, FormatError> {
        let error = match self.rows.get(row).and_then(|row| row.cells.get(column)) {
            None | Some((_, Value::Missing)) => return Ok(None),
            Some(&(_, Value::Number(number))) => return Ok(Some(number)),
            Some((text, Value::Text | Value::Amount(_))) => {
                FormatError::malformed(format!("{} is not a number", excerpt(text)))
            }
            Some((text, Value::Unclear)) => {
                let message = format!("{} may have a decimal mark or a thousands separator", excerpt(text));
                FormatError::ambiguous(message).remedy(advice::DECIMAL)
            }
        };
        Err(self
            .path
            .as_deref()
            .into_iter()
            .fold(error.on_line(self.line(row)).advising(self.advice), FormatError::in_file))
    }

    /// Like [`Sheet::number`], and also takes a percentage, so that `45%` is 45, or a number in quotation marks.
    ///
    /// # Errors
    ///
    /// As for [`Sheet::number`].
    pub fn amount(&self, row: usize, column: usize) -> Result<Option<f64>, FormatError> {
        match self.rows.get(row).and_then(|row| row.cells.get(column)) {
            Some(&(_, Value::Amount(amount))) => Ok(Some(amount)),
            _ => self.number(row, column),
        }
    }

    /// What was skipped or guessed.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

/// How many rows have the most common number of cells, if that is at least two and most rows have it.
fn even_rows(head: &Head<'_>) -> usize {
    let like = |row: &Row<'_>| head.rows.iter().filter(|other| other.cells.len() == row.cells.len()).count();
    let most = head.rows.iter().filter(|row| row.cells.len() > 1).map(like).max().unwrap_or(0);
    if 2 * most > head.below_titles().len() { most } else { 0 }
}

fn value(table: &Table<'_>, cell: &str) -> Value {
    if number::is_missing(cell) {
        return Value::Missing;
    }
    let bare = number::without_ornaments(cell);
    let kind = if bare == cell { Value::Number } else { Value::Amount };
    match table.standardize(&bare) {
        Ok(text) => number::float(&text).map_or(Value::Text, kind),
        Err(_) => Value::Unclear,
    }
}
