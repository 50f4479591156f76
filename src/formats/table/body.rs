//! The rows below a header. Every line is data, empty or a comment, or else a warning counts it.

use std::borrow::Cow;
use std::cell::OnceCell;

use csv::StringRecord;

use super::head::{Candidate, Head, Header, is_number};
use super::rows::{Delimiter, Kind, Quotes, Row, Rows};
use crate::formats::decimal::{self, DecimalMark, Reading};
use crate::formats::error::excerpt;
use crate::formats::remarks::Tally;
use crate::formats::{FormatError, ReadOptions, advice, number};

pub(in crate::formats) struct Table<'a> {
    pub(super) text: &'a str,
    delimiter: Delimiter,
    pub header: Header,
    /// The header as written, with an empty name above row names. It is `None` if the header is implied.
    pub(super) header_row: Option<StringRecord>,
    /// Where the data starts.
    start: usize,
    /// The most cells that a row may have.
    pub(super) width: usize,
    /// The columns that tell the decimal mark.
    pub numeric: Vec<usize>,
    pub(super) has_hashtags: bool,
    /// Whether a row that starts with `#` or `%` is a comment even if it has all its cells.
    marks_are_comments: bool,
    notes: Vec<String>,
    given_mark: Option<DecimalMark>,
    inferred_mark: OnceCell<Option<DecimalMark>>,
}

impl<'a> Table<'a> {
    /// The table below a header.
    pub fn below(found: &Candidate<'_, 'a>, options: &ReadOptions<'_>) -> Self {
        let row_names = found.has_row_names();
        let mut table = Self::with_row_names(found, row_names, options);
        if row_names && !found.row.written.starts_with('"') {
            table.notes.push("its rows have a cell more than its header, so the first was taken for a row name".into());
        }
        table
    }

    pub(super) fn with_row_names(found: &Candidate<'_, 'a>, row_names: bool, options: &ReadOptions<'_>) -> Self {
        let cells: StringRecord = row_names.then_some("").into_iter().chain(&found.row.cells).collect();
        let mut table = Self::without_header(found.head, found.above.len(), &[], options);
        (table.header, table.start) = (Header::new(&cells), found.row.end());
        table.width = found.row.width() + usize::from(row_names);
        table.header_row = Some(cells);
        table
    }

    /// The table that follows `titles` rows, with these names for its columns.
    pub(super) fn without_header(head: &Head<'a>, titles: usize, names: &[&str], options: &ReadOptions<'_>) -> Self {
        let titles = &head.rows[..titles];
        let mut skipped = Tally::default();
        for title in titles.iter().filter(|title| !title.written.trim_matches('"').starts_with("sep=")) {
            skipped.add(|| format!("skipped the row {} above the table", excerpt(title.written)));
        }
        Self {
            text: head.text,
            delimiter: head.delimiter,
            header: Header::new(names.iter().copied()),
            header_row: None,
            start: titles.last().map_or(0, Row::end),
            width: names.len(),
            numeric: Vec::new(),
            has_hashtags: head.has_hashtags,
            marks_are_comments: false,
            notes: skipped.warning().into_iter().collect(),
            given_mark: options.decimal_mark,
            inferred_mark: OnceCell::new(),
        }
    }

    /// The same table from the row after `row` on.
    pub(super) fn after(self, row: &Row<'_>) -> Self {
        Self { start: row.end(), ..self }
    }

    /// Takes marked rows for comments where programs do: between blanks, and where all ids are numbers.
    pub(super) fn expect_comments(&mut self, first_id: usize) {
        let ids =
            self.first_rows().filter(|row| row.kind == Kind::Data).map(|row| row.cell(first_id).is_some_and(is_number));
        let numbered = ids.reduce(|all, this| all && this).unwrap_or(false);
        self.marks_are_comments = numbered || self.delimiter == Delimiter::Blanks;
    }

    fn rows(&self) -> Rows<'a> {
        Rows::new(self.text, self.start, self.delimiter, self.header_row.as_ref().map_or(0, StringRecord::len))
    }

    pub(super) fn all_rows(&self) -> impl Iterator<Item = Row<'a>> + use<'a> {
        let (mut rows, mut row) = (self.rows(), Row::default());
        std::iter::from_fn(move || rows.read(&mut row).then(|| row.clone())).filter(|row| row.kind != Kind::Comment)
    }

    fn first_rows(&self) -> impl Iterator<Item = Row<'a>> + use<'a> {
        self.all_rows().take(super::head::HEAD_ROWS)
    }

    /// Hands over the data rows, and places their faults. It returns the warnings.
    pub fn each(&self, mut take: impl FnMut(&Row<'a>) -> Result<(), FormatError>) -> Result<Vec<String>, FormatError> {
        let (mut rows, mut row) = (self.rows(), Row::default());
        let [mut comments, mut marked, mut headers, mut quotes] = [(); 4].map(|()| Tally::default());
        while rows.read(&mut row) {
            let written = || excerpt(row.written.trim());
            if row.kind == Kind::Comment {
                continue;
            }
            if row.kind == Kind::Marked && !self.has_hashtags {
                let is_full = row.cells.len() >= self.header.0.len().min(self.width) && row.width() <= self.width;
                if !is_full || self.marks_are_comments {
                    comments.add(|| format!("skipped the row {} as a comment", written()));
                    continue;
                }
                marked.add(|| format!("read the row {} as data, since a comment starts with \"# \"", written()));
            }
            if self.header_row.as_ref() == Some(&row.cells) {
                headers.add(|| format!("skipped the row {}, which repeats the header", written()));
                continue;
            }
            match row.quotes {
                Quotes::Literal => quotes.add(|| format!("took the quotation marks in {} for text", written())),
                Quotes::AroundRows => {
                    quotes.add(|| format!("read the lines {} as one row because of quotes", written()))
                }
                Quotes::Usual | Quotes::Unclosed => {}
            }
            self.check(&row).and_then(|()| take(&row)).map_err(|error| error.at(self.text, row.start))?;
        }
        let tallied = [comments, marked, headers, quotes].into_iter().filter_map(Tally::warning);
        Ok(self.notes.iter().cloned().chain(tallied).collect())
    }

    fn check(&self, row: &Row<'_>) -> Result<(), FormatError> {
        if row.quotes == Quotes::Unclosed {
            return Err(FormatError::malformed("a quotation mark is not closed"));
        }
        if row.cells.len() <= self.width || row.width() <= self.width {
            return Ok(());
        }
        let (written, width) = (excerpt(row.written.trim()), self.width);
        let whose = if self.header_row.is_some() { "header's" } else { "table's" };
        let what = if self.delimiter == Delimiter::COMMA { "text or decimal comma" } else { "text" };
        let letter = self.delimiter.letter();
        Err(FormatError::ambiguous(format!(
            "{written} has more cells than the {whose} {width}; quote a {what} that holds {letter:?}"
        )))
    }

    /// A cell's number with a decimal point and no separators. What is no number is left for the caller to refuse.
    pub fn number<'r>(&self, row: &'r Row<'_>, column: Option<usize>) -> Result<Option<Cow<'r, str>>, FormatError> {
        row.cell(column).map(|text| self.standardize(text)).transpose()
    }

    pub(super) fn standardize<'r>(&self, text: &'r str) -> Result<Cow<'r, str>, FormatError> {
        let mark = match (self.given_mark, decimal::read(text)) {
            (Some(given), Reading::Only(mark, _)) if mark != given => {
                let message = format!("{} does not fit the decimal mark that was given", excerpt(text));
                return Err(FormatError::malformed(message).remedy(advice::DECIMAL));
            }
            (_, Reading::Only(_, standard)) => return Ok(standard),
            (_, Reading::Plain) => DecimalMark::Point,
            (Some(given), Reading::Either) => given,
            (None, Reading::Either) => self.inferred_mark.get_or_init(|| self.infer_mark()).ok_or_else(|| {
                let message = format!("{} may have a decimal mark or a thousands separator", excerpt(text));
                FormatError::ambiguous(message).remedy(advice::DECIMAL)
            })?,
        };
        Ok(mark.standardize(text).unwrap_or(Cow::Borrowed(text)))
    }

    /// The mark that the other numbers show, or else the one that is usual with the delimiter if no number resists.
    fn infer_mark(&self) -> Option<DecimalMark> {
        let (mut shown, mut doubtful) = ([false; 2], [false; 2]);
        for row in self.all_rows() {
            for text in self.numeric.iter().filter_map(|&column| row.cell(column)) {
                match decimal::read(&number::without_ornaments(text)) {
                    Reading::Only(mark, _) => shown[usize::from(mark == DecimalMark::Comma)] = true,
                    Reading::Either => doubtful[usize::from(text.contains(','))] = true,
                    Reading::Plain => {}
                }
            }
        }
        match (shown, doubtful, self.delimiter == Delimiter::SEMICOLON) {
            ([true, false], ..) | ([false, false], [true, false], false) => Some(DecimalMark::Point),
            ([false, true], ..) | ([false, false], [false, true], true) => Some(DecimalMark::Comma),
            _ => None,
        }
    }
}
