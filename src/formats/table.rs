//! CSV and TSV as people save them: finding the delimiter, the header and the decimal mark.

use std::borrow::Cow;
use std::cell::OnceCell;

use csv::StringRecord;

use super::FormatError;
use super::decimal::{self, DecimalMark, Reading};
use super::error::excerpt;
use super::fields::Field;

const DELIMITERS: [u8; 5] = *b",\t;| ";
/// The header must be among the first rows that are not empty.
const HEADER_ROWS: usize = 50;

/// What a kind of table holds.
pub(super) struct Schema {
    /// Whether these names are its header.
    pub is_header: fn(&Header) -> bool,
    /// The header to assume if the first rows are unmistakably data.
    pub implied_header: fn(&[StringRecord]) -> Option<&'static [&'static str]>,
    pub numeric: &'static [Field],
    /// A header to show in messages.
    pub example: &'static str,
}

/// Column names, reduced to letters and digits: `Width (px)` is `width`.
pub(super) struct Header(pub Vec<String>);

impl Header {
    fn new<'a>(cells: impl IntoIterator<Item = &'a str>) -> Self {
        let reduce =
            |cell: &str| cell.chars().take_while(|&c| c != '(' && c != '[').filter(|c| c.is_alphanumeric()).collect();
        Self(cells.into_iter().map(reduce).collect())
    }

    pub fn has(&self, field: Field) -> bool {
        self.0.iter().any(|name| field.matches(name))
    }

    pub fn column(&self, field: Field) -> Result<Option<usize>, FormatError> {
        field.position(self.0.iter().map(String::as_str))
    }

    pub fn columns<const N: usize>(&self, fields: [Field; N]) -> Result<[Option<usize>; N], FormatError> {
        let mut columns = [None; N];
        for (column, field) in columns.iter_mut().zip(fields) {
            *column = self.column(field)?;
        }
        Ok(columns)
    }
}

pub(super) struct Table<'a> {
    text: &'a str,
    delimiter: u8,
    pub header: Header,
    /// The header row as written, or `None` if the header is implied.
    pub header_row: Option<StringRecord>,
    /// Where the data starts.
    start: usize,
    numeric: &'static [Field],
    given_mark: Option<DecimalMark>,
    inferred_mark: OnceCell<Option<DecimalMark>>,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str, schema: &Schema, mark: Option<DecimalMark>) -> Result<Self, FormatError> {
        if text.trim_start().is_empty() {
            return Err(FormatError::malformed("is empty"));
        }
        let table = |delimiter, header, header_row, start| {
            let (numeric, inferred_mark) = (schema.numeric, OnceCell::new());
            Self { text, delimiter, header, header_row, start, numeric, given_mark: mark, inferred_mark }
        };
        let heads = DELIMITERS.map(|delimiter| (delimiter, head(text, delimiter)));
        // Spaces come last even if they fit an earlier row, since a title may well say "from ... to".
        let headed = heads.iter().find_map(|(delimiter, rows)| {
            let last = rows.last()?.cells.len();
            let is_prose = |row: &HeadRow| *delimiter == b' ' && (row.comment || row.cells.len() != last);
            let row = rows.iter().find(|row| !is_prose(row) && (schema.is_header)(&Header::new(&row.cells)))?;
            Some(table(*delimiter, Header::new(&row.cells), Some(row.cells.clone()), row.end))
        });
        let implied = || {
            heads.iter().find_map(|(delimiter, rows)| {
                let rows: Vec<_> = rows.iter().filter(|row| !row.comment).map(|row| row.cells.clone()).collect();
                let names = (schema.implied_header)(&rows)?;
                let even = rows.iter().all(|row| row.len() == names.len());
                even.then(|| table(*delimiter, Header::new(names.iter().copied()), None, 0))
            })
        };
        headed.or_else(implied).ok_or_else(|| {
            let first = excerpt(text.trim_start().lines().next().unwrap_or_default());
            FormatError::malformed(format!("has no header row like \"{}\"; it starts with {first}", schema.example))
        })
    }

    /// Hands over the data rows, and places their faults.
    pub fn each(&self, mut take: impl FnMut(&StringRecord) -> Result<(), FormatError>) -> Result<(), FormatError> {
        let body = &self.text[self.start..];
        let mut reader = reader(body, self.delimiter);
        let columns = self.header.0.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
        let (mut row, mut from) = (StringRecord::new(), 0);
        while reader.read_record(&mut row).map_err(|error| FormatError::malformed(error.to_string()))? {
            let to = reader.position().byte() as usize;
            let written = body.get(from..to).unwrap_or_default().trim_start_matches(['\n', '\r']);
            from = to;
            let outcome = if is_blank(&row) || is_comment(&row, written) || self.header_row.as_ref() == Some(&row) {
                Ok(())
            } else if row.as_slice().contains('\n') && !written.matches('"').count().is_multiple_of(2) {
                Err(FormatError::malformed("a quotation mark is not closed"))
            } else if row.iter().skip(columns).any(|cell| !cell.trim().is_empty()) {
                Err(FormatError::ambiguous(format!(
                    "{} has more cells than the header's {columns}; quote a text or decimal comma that holds {:?}",
                    excerpt(written.trim_end()),
                    char::from(self.delimiter)
                )))
            } else {
                take(&row)
            };
            outcome.map_err(|error| error.at(self.text, self.start + to - written.len()))?;
        }
        Ok(())
    }

    /// A cell's number with a decimal point and no separators. What is no number is left for the caller to refuse.
    pub fn number<'r>(
        &self,
        row: &'r StringRecord,
        column: Option<usize>,
    ) -> Result<Option<Cow<'r, str>>, FormatError> {
        let Some(text) = cell(row, column) else { return Ok(None) };
        let mark = match (self.given_mark, decimal::read(text)) {
            (Some(given), Reading::Only(mark, _)) if mark != given => {
                return Err(FormatError::malformed(format!("{} does not fit --decimal", excerpt(text))));
            }
            (_, Reading::Only(_, standard)) => return Ok(Some(standard)),
            (_, Reading::Plain) => DecimalMark::Point,
            (Some(given), Reading::Either) => given,
            (None, Reading::Either) => self.inferred_mark.get_or_init(|| self.infer_mark()).ok_or_else(|| {
                FormatError::ambiguous(format!(
                    "{} may have a decimal mark or a thousands separator; add --decimal point or --decimal comma",
                    excerpt(text)
                ))
            })?,
        };
        Ok(Some(mark.standardize(text).unwrap_or(Cow::Borrowed(text))))
    }

    /// The mark that the other numbers show, or else the one that is usual with the delimiter if no number resists.
    fn infer_mark(&self) -> Option<DecimalMark> {
        let columns: Vec<_> = self.numeric.iter().filter_map(|&field| self.header.column(field).ok()).collect();
        let (mut shown, mut doubtful) = ([false; 2], [false; 2]);
        for row in reader(&self.text[self.start..], self.delimiter).into_records().flatten() {
            for text in columns.iter().filter_map(|&column| cell(&row, column)) {
                match decimal::read(text) {
                    Reading::Only(mark, _) => shown[usize::from(mark == DecimalMark::Comma)] = true,
                    Reading::Either => doubtful[usize::from(text.contains(','))] = true,
                    Reading::Plain => {}
                }
            }
        }
        match (shown, doubtful, self.delimiter == b';') {
            ([true, false], ..) | ([false, false], [true, false], false) => Some(DecimalMark::Point),
            ([false, true], ..) | ([false, false], [false, true], true) => Some(DecimalMark::Comma),
            _ => None,
        }
    }
}

/// A cell without the white space around it, unless it is empty or missing.
pub(super) fn cell(row: &StringRecord, column: Option<usize>) -> Option<&str> {
    let written = row.get(column?)?;
    let text = written.trim();
    // After ", " the CSV reader takes quotation marks for text.
    let unquoted = text.strip_prefix('"').and_then(|text| text.strip_suffix('"')).filter(|_| written.starts_with(' '));
    Some(unquoted.unwrap_or(text)).filter(|text| !text.is_empty())
}

pub(super) fn is_number(text: &str) -> bool {
    [DecimalMark::Point, DecimalMark::Comma].iter().any(|mark| mark.standardize(text.trim()).is_some())
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes())
}

struct HeadRow {
    cells: StringRecord,
    comment: bool,
    end: usize,
}

/// The first rows that are not empty.
fn head(text: &str, delimiter: u8) -> Vec<HeadRow> {
    let mut reader = reader(text, delimiter);
    let (mut rows, mut cells, mut start) = (Vec::new(), StringRecord::new(), 0);
    while rows.len() < HEADER_ROWS && reader.read_record(&mut cells).unwrap_or(false) {
        let end = reader.position().byte() as usize;
        if !is_blank(&cells) {
            let comment = is_comment(&cells, text.get(start..end).unwrap_or_default().trim_start());
            rows.push(HeadRow { cells: cells.clone(), comment, end });
        }
        start = end;
    }
    rows
}

fn is_blank(row: &StringRecord) -> bool {
    row.as_slice().trim().is_empty()
}

/// An id may be a hashtag, so a comment has a space after its `#` or no other cells.
fn is_comment(row: &StringRecord, written: &str) -> bool {
    written.starts_with("# ") || written.starts_with('#') && row.iter().skip(1).all(str::is_empty)
}
