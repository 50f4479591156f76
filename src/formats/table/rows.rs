//! Splitting text into rows and cells, so that no comment or stray quotation mark swallows a line.

use std::io::Cursor;

use csv::StringRecord;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Delimiter {
    Byte(u8),
    /// Any run of spaces and tabs.
    Blanks,
}

impl Delimiter {
    pub const COMMA: Self = Self::Byte(b',');
    pub const TAB: Self = Self::Byte(b'\t');
    pub const SEMICOLON: Self = Self::Byte(b';');
    /// For a single column: a control character that no text has.
    pub const NONE: Self = Self::Byte(0x1F);

    pub fn letter(self) -> char {
        if let Self::Byte(byte) = self { byte.into() } else { ' ' }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Kind {
    #[default]
    Data,
    Comment,
    /// It starts with `#` or `%`, but so do hashtags and tokens.
    Marked,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Quotes {
    #[default]
    Usual,
    /// They were taken for text.
    Literal,
    Unclosed,
    /// A quoted cell holds lines that look like rows.
    AroundRows,
}

/// A row that is not empty.
#[derive(Clone, Default)]
pub(in crate::formats) struct Row<'a> {
    pub cells: StringRecord,
    pub(super) kind: Kind,
    pub(super) quotes: Quotes,
    pub(super) written: &'a str,
    pub(super) start: usize,
}

impl Row<'_> {
    /// A cell without the white space around it, unless it is empty or missing.
    pub fn cell(&self, column: impl Into<Option<usize>>) -> Option<&str> {
        let written = self.cells.get(column.into()?)?;
        let text = written.trim();
        // After ", " the CSV reader takes quotation marks for text.
        let unquoted = text.strip_prefix('"').and_then(|text| text.strip_suffix('"'));
        Some(unquoted.filter(|_| written.starts_with(' ')).unwrap_or(text)).filter(|text| !text.is_empty())
    }

    /// The number of cells up to the last that is not empty.
    pub(super) fn width(&self) -> usize {
        (0..self.cells.len()).rfind(|&column| !self.cells[column].trim().is_empty()).map_or(0, |last| last + 1)
    }

    pub(super) fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.width()).map(|column| self.cell(column).unwrap_or_default())
    }

    pub(super) fn end(&self) -> usize {
        self.start + self.written.len()
    }
}

pub(super) struct Rows<'a> {
    text: &'a str,
    at: usize,
    delimiter: Delimiter,
    /// It is costly to build, so it is only made for the first row that has a quotation mark.
    reader: Option<csv::Reader<Cursor<&'a [u8]>>>,
    /// How many cells the row before had.
    usual: usize,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, at: usize, delimiter: Delimiter, usual: usize) -> Self {
        Self { text, at, delimiter, reader: None, usual }
    }

    /// Reads the next row into `row`, if there is one.
    pub fn read(&mut self, row: &mut Row<'a>) -> bool {
        while self.at < self.text.len() {
            let rest = &self.text[self.at..];
            let line = &rest[..rest.bytes().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(rest.len())];
            (row.start, row.written, row.quotes) = (self.at, line, Quotes::Usual);
            self.split(line, &mut row.cells);
            row.kind = self.kind(row);
            if let Delimiter::Byte(byte) = self.delimiter
                && row.kind != Kind::Comment
                && line.contains('"')
            {
                self.unquote(byte, row);
            }
            self.at = row.end() + 1;
            if !row.cells.as_slice().trim().is_empty() {
                self.usual = if row.kind == Kind::Data { row.cells.len() } else { self.usual };
                return true;
            }
        }
        false
    }

    fn split(&self, line: &str, cells: &mut StringRecord) {
        cells.clear();
        match self.delimiter {
            Delimiter::Byte(byte) => cells.extend(line.split(char::from(byte))),
            Delimiter::Blanks => {
                // A comment may follow the two ends of an edge.
                let words = split_blanks(line).enumerate();
                cells.extend(words.take_while(|(index, word)| *index < 2 || word != "#").map(|(_, word)| word));
            }
        }
    }

    fn kind(&self, row: &Row<'_>) -> Kind {
        let blanks = self.delimiter == Delimiter::Blanks;
        let line = if blanks { row.written.trim_start() } else { row.written };
        if !line.starts_with(['#', '%']) {
            return Kind::Data;
        }
        let only_marks = row.cells[0].trim_matches(['#', '%']).is_empty();
        let is_alone = row.width() == 1 && self.delimiter != Delimiter::NONE;
        if line.starts_with("# ") || is_alone || blanks && only_marks { Kind::Comment } else { Kind::Marked }
    }

    /// Reads the row again by the rules of CSV, unless its quotation marks are plainly text.
    fn unquote(&mut self, delimiter: u8, row: &mut Row<'a>) {
        let reader = self.reader.get_or_insert_with(|| {
            let mut builder = csv::ReaderBuilder::new();
            builder.delimiter(delimiter).has_headers(false).flexible(true).buffer_capacity(512);
            builder.from_reader(Cursor::new(self.text.as_bytes()))
        });
        let (mut position, mut cells) = (csv::Position::new(), StringRecord::with_capacity(row.written.len(), 8));
        position.set_byte(row.start as u64);
        if !reader.seek(position).and_then(|()| reader.read_record(&mut cells)).unwrap_or(false) {
            return;
        }
        let written = self.text.get(row.start..reader.position().byte() as usize).unwrap_or(row.written);
        let written = written.strip_suffix(['\n', '\r']).unwrap_or(written);
        let letter = char::from(delimiter);
        let is_full = |line: &str| line.split(letter).count() >= self.usual.max(2);
        let spans = written.len() > row.written.len();
        let unclosed = cells.as_slice().contains('\n') && !written.matches('"').count().is_multiple_of(2);
        let around_rows = spans && is_full(row.written) && written.lines().next_back().is_some_and(is_full);
        let joins_cells = !spans && cells.len() < self.usual && row.cells.len() == self.usual;
        if row.kind == Kind::Marked && (spans || unclosed) {
            return;
        }
        // Most programs that write tabs never quote.
        if delimiter == b'\t' && (unclosed || around_rows || joins_cells) {
            row.quotes = Quotes::Literal;
            return;
        }
        row.quotes = match () {
            () if unclosed => Quotes::Unclosed,
            () if around_rows => Quotes::AroundRows,
            () => Quotes::Usual,
        };
        (row.cells, row.written) = (cells, written);
    }
}

/// The words between runs of white space. A word in quotation marks may hold blanks, `\"` and `""`.
pub(in crate::formats) fn split_blanks(line: &str) -> impl Iterator<Item = std::borrow::Cow<'_, str>> {
    let is_blank = |letter: char| letter.is_ascii_whitespace();
    let mut rest = line;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(is_blank);
        if let Some((word, after)) = quoted(rest).filter(|(_, after)| after.is_empty() || after.starts_with(is_blank)) {
            rest = after;
            return Some(word.into());
        }
        let (word, after) = rest.split_at(rest.find(is_blank).unwrap_or(rest.len()));
        rest = after;
        (!word.is_empty()).then_some(word.into())
    })
}

/// The quoted text at the start, and what follows it.
fn quoted(text: &str) -> Option<(String, &str)> {
    let (mut content, mut letters) = (String::new(), text.strip_prefix('"')?.chars());
    loop {
        match letters.next()? {
            '"' | '\\' if letters.as_str().starts_with('"') => content.extend(letters.next()),
            '"' => return Some((content, letters.as_str())),
            letter => content.push(letter),
        }
    }
}
