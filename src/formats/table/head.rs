//! The first rows of a table under each delimiter, and the header among them.

use super::rows::{Delimiter, Kind, Row, Rows};
use crate::formats::error::excerpt;
use crate::formats::fields::Field;
use crate::formats::{DecimalMark, FormatError, number};

/// The header must be among the first rows that are neither empty nor comments.
pub(super) const HEAD_ROWS: usize = 50;

/// Column names, reduced to letters and digits: `Width (px)` is `width`.
pub(in crate::formats) struct Header(pub Vec<String>);

impl Header {
    pub(super) fn new<'a>(cells: impl IntoIterator<Item = &'a str>) -> Self {
        let reduce =
            |cell: &str| cell.chars().take_while(|&c| c != '(' && c != '[').filter(|c| c.is_alphanumeric()).collect();
        Self(cells.into_iter().map(reduce).collect())
    }

    pub(super) fn names(&self) -> Vec<&str> {
        self.0.iter().map(String::as_str).collect()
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

/// The start of a table, if `delimiter` is its delimiter.
pub(in crate::formats) struct Head<'a> {
    pub(super) text: &'a str,
    pub(super) delimiter: Delimiter,
    pub(super) rows: Vec<Row<'a>>,
    /// The comments before the first row.
    comments: Vec<Row<'a>>,
    /// Whether ids start with `#`.
    pub(super) has_hashtags: bool,
}

impl<'a> Head<'a> {
    pub(super) fn new(text: &'a str, delimiter: Delimiter) -> Self {
        let mut head = Self { text, delimiter, rows: Vec::new(), comments: Vec::new(), has_hashtags: false };
        let (mut rows, mut row) = (Rows::new(text, 0, delimiter, 0), Row::default());
        let is_hashtag = |cell: &str| cell.strip_prefix('#').is_some_and(|tag| tag.starts_with(char::is_alphabetic));
        while head.rows.len() < HEAD_ROWS && rows.read(&mut row) {
            let tagged = row.kind != Kind::Comment && row.cell(1).is_some_and(is_hashtag);
            head.has_hashtags |= tagged;
            if row.kind == Kind::Data || tagged {
                head.rows.push(row.clone());
            } else if head.rows.is_empty() && head.comments.len() < HEAD_ROWS {
                head.comments.push(row.clone());
            }
        }
        if head.rows.is_empty() && head.comments.iter().any(|row| row.kind == Kind::Marked) {
            // No table is all comments, unless it has a header only.
            head.rows.extend(head.comments.extract_if(.., |row| row.kind == Kind::Marked));
            head.has_hashtags = true;
        }
        head
    }

    /// The rows from the first one on that has more than one cell.
    pub(super) fn below_titles(&self) -> &[Row<'a>] {
        &self.rows[self.rows.iter().take_while(|row| row.width() < 2).count()..]
    }

    /// The row at `index` as a header.
    pub(super) fn candidate(&self, index: usize) -> Candidate<'_, 'a> {
        let row = self.rows[index].clone();
        let (above, below) = (&self.rows[..index], &self.rows[index + 1..]);
        Candidate { head: self, header: Header::new(&row.cells), row, above, below, is_comment: false }
    }

    /// The rows that may be the header: any row, or a comment such as `# source target` that is as wide as the rows.
    pub(super) fn candidates(&self) -> impl Iterator<Item = Candidate<'_, 'a>> {
        let comments = self.comments.iter().rev().filter_map(|comment| {
            let mut row = comment.clone();
            let unmarked = comment.cells.iter().map(|cell| cell.trim_start_matches(['#', '%']));
            row.cells = unmarked.filter(|cell| self.delimiter != Delimiter::Blanks || !cell.is_empty()).collect();
            let fits = self.rows.first().is_none_or(|first| first.cells.len() == row.cells.len());
            let header = Header::new(&row.cells);
            fits.then_some(Candidate { head: self, header, row, above: &[], below: &self.rows, is_comment: true })
        });
        (0..self.rows.len()).map(|index| self.candidate(index)).filter(Candidate::fits_rows).chain(comments)
    }
}

/// A row that may be the header.
pub(in crate::formats) struct Candidate<'h, 'a> {
    pub header: Header,
    pub(super) head: &'h Head<'a>,
    pub(super) row: Row<'a>,
    pub(super) above: &'h [Row<'a>],
    pub(super) below: &'h [Row<'a>],
    pub(super) is_comment: bool,
}

impl Candidate<'_, '_> {
    /// Blanks split any title into cells, and a title may well say "from ... to".
    fn fits_rows(&self) -> bool {
        let width = self.row.cells.len();
        match (self.head.delimiter, self.below) {
            (Delimiter::NONE, _) => true,
            (_, []) => width > 1,
            (Delimiter::Blanks, [next, .., last]) => {
                width > 1 && [next, last].iter().any(|row| (width..=width + 1).contains(&row.cells.len()))
            }
            (Delimiter::Blanks, [only]) => width > 1 && (width..=width + 1).contains(&only.cells.len()),
            (_, below) => width > 1 && below.iter().any(|row| row.cells.len() > 1),
        }
    }

    /// Whether the rows start with a name that has no column in the header, as R's `write.table` writes them.
    pub(super) fn has_row_names(&self) -> bool {
        let one_more = self.below.iter().all(|row| row.cells.len() == self.row.cells.len() + 1);
        let is_quoted = |row: &Row<'_>| row.written.starts_with('"');
        let quoted = is_quoted(&self.row) && self.below.iter().all(is_quoted);
        let numbers = || self.below.iter().map(|row| row.cell(0).and_then(|name| name.parse::<usize>().ok()));
        let counted = [0, 1].into_iter().any(|first| numbers().zip(first..).all(|(name, count)| name == Some(count)));
        let numbered = numbers().all(|name| name.is_some());
        // Between commas, a cell too many may be half of a number with a decimal comma.
        let named = if self.head.delimiter == Delimiter::COMMA { quoted && numbered } else { quoted || counted };
        one_more && named && self.below.iter().any(|row| row.width() > self.row.cells.len())
    }
}

/// The start of a table under each delimiter. Blanks come last, since they split almost anything.
pub(in crate::formats) struct Heads<'a>(pub(super) [Head<'a>; 5]);

impl<'a> Heads<'a> {
    pub fn new(text: &'a str) -> Self {
        let bar = Delimiter::Byte(b'|');
        Self(
            [Delimiter::COMMA, Delimiter::TAB, Delimiter::SEMICOLON, bar, Delimiter::Blanks]
                .map(|by| Head::new(text, by)),
        )
    }

    pub fn find_header(&self, is_header: impl Fn(&Candidate<'_, 'a>) -> bool) -> Option<Candidate<'_, 'a>> {
        let found = self.0.iter().filter_map(|head| head.candidates().find(&is_header));
        // Columns that are lined up with tabs leave empty cells.
        found.min_by_key(|found| {
            let has_gap = |row: &Row<'_>| row.texts().skip(1).any(str::is_empty);
            let is_even = found.below.iter().all(|row| row.width() == found.row.width());
            found.head.delimiter == Delimiter::TAB && has_gap(&found.row) && !is_even
        })
    }

    /// The first of the heads with the highest score. A comma comes after the other signs, as numbers hold it too.
    pub(super) fn best<Score: Ord>(&self, score: impl Fn(&Head<'a>) -> Score) -> &Head<'a> {
        let preferred = [2, 3, 0, 4].map(|index| &self.0[index]);
        preferred.into_iter().fold(&self.0[1], |best, head| if score(head) > score(best) { head } else { best })
    }
}

/// The fault of a table in which no row is a header like `example`.
pub(in crate::formats) fn no_header(text: &str, example: &str) -> FormatError {
    match text.trim_start().lines().next() {
        Some(first) => {
            FormatError::malformed(format!("has no header row like {example:?}; it starts with {}", excerpt(first)))
        }
        None => FormatError::malformed("is empty"),
    }
}

pub(super) fn is_number(text: &str) -> bool {
    let text = text.trim();
    let has_digit = text.bytes().any(|byte| byte.is_ascii_digit());
    let is_decimal = || [DecimalMark::Point, DecimalMark::Comma].iter().any(|mark| mark.standardize(text).is_some());
    has_digit && (is_decimal() || number::hexadecimal(text).is_some())
}

/// Whether a cell may stand in a column of numbers.
pub(super) fn is_value(text: &str) -> bool {
    is_number(text) || number::is_missing(text) || number::float(text).is_some()
}
