//! Rows of cells under optional names. Every form of words with counts is brought into this one.

use std::ops::Range;

use max_crown::formats::{Cause, Sheet};
use rustc_hash::FxHashSet;

use super::names::{COUNTS, WORDS};
use crate::remarks::{quoted, quoted_up_to};
use crate::{CloudError, CloudOptions};

/// How many rows decide what a column holds.
pub(super) const PROBED_ROWS: usize = 200;

/// Whether `cell` is a number or a percentage in some dialect. Which number is for a sheet to say.
pub(super) fn is_numeric(cell: &str) -> bool {
    let cell = cell.trim_matches(['\'', '"']).trim_end_matches('%').trim_end();
    let digits = cell.replace(|letter: char| letter.is_whitespace() || ".,'’".contains(letter), "");
    cell.ends_with(|letter: char| letter.is_ascii_digit()) && digits.replace('−', "-").parse::<f64>().is_ok()
}

/// Whether the cells count up by one, as the numbers of rows do.
pub(super) fn is_serial<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let numbers: Vec<Option<u64>> = cells.map(|cell| cell.parse().ok()).collect();
    numbers.len() > 1
        && numbers.windows(2).all(|pair| pair[0].is_some() && pair[0].and_then(|it| it.checked_add(1)) == pair[1])
}

/// The cells of a column below the first row, which may be a header, without those that are marked as missing.
fn stated(sheet: &Sheet, column: usize) -> impl Iterator<Item = &str> {
    let rows = usize::from(sheet.len() > 1)..sheet.len().min(PROBED_ROWS);
    rows.filter(move |&row| !matches!(sheet.amount(row, column), Ok(None)))
        .filter_map(move |row| sheet.cell(row, column))
}

pub(super) fn holds_numbers(sheet: &Sheet, column: usize) -> bool {
    2 * stated(sheet, column).filter(|cell| is_numeric(cell)).count() > stated(sheet, column).count()
}

/// Cells that were taken from something other than a table.
pub(super) struct Rows {
    /// What the input consists of, such as "line" or "entry".
    pub unit: &'static str,
    /// The names of the columns, if the input has them apart from its rows.
    pub names: Option<Vec<String>>,
    /// The number of each row's line or entry, and its cells.
    pub rows: Vec<(usize, Vec<String>)>,
}

impl Rows {
    /// The names and rows as a sheet, so that one set of rules reads all numbers.
    pub fn to_sheet(&self, options: &CloudOptions) -> Result<Sheet, CloudError> {
        let rows = || self.names.iter().chain(self.rows.iter().map(|(_, cells)| cells));
        // Only a header tells a sheet its delimiter for certain.
        let header = vec!["column"; rows().map(Vec::len).max().unwrap_or(0).max(2)];
        let mut text = header.join("\t");
        for cells in rows() {
            for column in 0..header.len() {
                let cell = cells.get(column).map_or("", String::as_str).replace(char::is_control, " ");
                text.extend([if column == 0 { "\n\"" } else { "\t\"" }, &cell.replace('"', "\"\""), "\""]);
            }
        }
        Ok(Sheet::parse(&text, &options.read_options(), |cells| cells == header)?)
    }
}

pub(super) struct Records<'a> {
    /// Its first row may be the header.
    sheet: &'a Sheet,
    /// What the sheet was made from, unless it was a table.
    origin: Option<&'a Rows>,
    pub has_header: bool,
    /// The columns that have anything in them.
    pub columns: Vec<usize>,
}

impl<'a> Records<'a> {
    pub fn new(sheet: &'a Sheet, origin: Option<&'a Rows>, options: &CloudOptions) -> Self {
        let is_filled =
            |&column: &usize| (0..sheet.len().min(PROBED_ROWS)).any(|row| sheet.cell(row, column).is_some());
        let mut records =
            Self { sheet, origin, has_header: true, columns: (0..sheet.width()).filter(is_filled).collect() };
        records.has_header = origin.is_some_and(|rows| rows.names.is_some()) || records.starts_with_header(options);
        records
    }

    /// Whether the first row has a name above numbers, a name that the user gave, or numbers that are names.
    fn starts_with_header(&self, options: &CloudOptions) -> bool {
        let numbers = || self.columns.iter().copied().filter(|&column| self.holds_numbers(column));
        let is_name = |column: usize| {
            let is_missing = matches!(self.sheet.amount(0, column), Ok(None));
            !is_missing && !is_numeric(self.name(column))
        };
        let is_given = [&options.column, &options.counts]
            .into_iter()
            .flatten()
            .any(|name| self.numbered(name).is_none() && self.named(name).is_some());
        let names_words = self.columns.iter().any(|&column| WORDS.has(self.name(column)));
        let is_year = |column: usize| self.name(column).parse().is_ok_and(|year: u32| (1800..=2100).contains(&year));
        let signs = [names_words, numbers().count() > 1, numbers().all(is_year)];
        // pandas writes `,0` above a series without a name, and `0,1` above such a frame.
        let top = [self.name(0), self.name(1)];
        let is_pandas = top == ["", "0"] || top == ["0", "1"] && numbers().count() < self.columns.len();
        // `other,90` above `2020,61` is a word with its count.
        let is_entry = self.columns == [0, 1] && is_numeric(top[1]) && top[1] != "0" && !is_year(1);
        let has_name = numbers().any(is_name) && !is_entry;
        has_name || is_given || is_pandas || signs.into_iter().filter(|&sign| sign).count() > 1
    }

    pub fn holds_numbers(&self, column: usize) -> bool {
        let is_named = self.sheet.len() > 1 && COUNTS.has(self.name(column));
        // Reading `1.2k` or `$90` as a count is what names the fault.
        let is_amount = |cell: &str| {
            cell.contains(|letter: char| letter.is_ascii_digit()) && cell.matches(char::is_alphabetic).count() <= 1
        };
        holds_numbers(self.sheet, column) || is_named && stated(self.sheet, column).any(is_amount)
    }

    /// A column's name, which is empty without a header.
    pub fn name(&self, column: usize) -> &str {
        self.sheet.cell(0, column).filter(|_| self.has_header).unwrap_or_default()
    }

    fn named(&self, name: &str) -> Option<usize> {
        self.columns.iter().copied().find(|&column| self.name(column).to_lowercase() == name.trim().to_lowercase())
    }

    fn numbered(&self, name: &str) -> Option<usize> {
        name.trim().parse::<usize>().ok()?.checked_sub(1).filter(|column| self.columns.contains(column))
    }

    /// The column with this name, or else with this number from 1.
    pub fn column(&self, name: &str) -> Option<usize> {
        self.named(name).or_else(|| self.numbered(name))
    }

    /// How a message refers to columns: by their names, or else by their numbers.
    pub fn describe(&self, columns: &[usize]) -> String {
        let numbers: Vec<String> = columns.iter().map(|column| (column + 1).to_string()).collect();
        let name = |(&column, number): (&usize, &String)| match self.name(column) {
            "" => number.clone(),
            name => quoted(&[name]),
        };
        match columns.len() {
            ..=40 => columns.iter().zip(&numbers).map(name).collect::<Vec<_>>().join(", "),
            _ => quoted_up_to(&columns.iter().map(|&column| self.name(column)).collect::<Vec<_>>(), 40),
        }
    }

    fn data(&self) -> Range<usize> {
        usize::from(self.has_header)..self.sheet.len()
    }

    fn cells(&self, row: usize) -> impl Iterator<Item = Option<&str>> {
        self.columns.iter().map(move |&column| self.sheet.cell(row, column))
    }

    /// The rows below the header, without those that repeat it.
    pub fn rows(&self) -> impl Iterator<Item = usize> {
        self.data().filter(|&row| !self.has_header || !self.cells(row).eq(self.cells(0)))
    }

    /// The filled cells at the top of a column.
    pub fn probe(&self, column: usize) -> impl Iterator<Item = &str> {
        self.data().take(PROBED_ROWS).filter_map(move |row| self.sheet.cell(row, column))
    }

    /// How many different cells there are at the top of a column.
    pub fn distinct(&self, column: usize) -> usize {
        self.probe(column).collect::<FxHashSet<_>>().len()
    }

    /// The mean number of blanks in those cells.
    pub fn blanks(&self, column: usize) -> f64 {
        let blanks: usize = self.probe(column).map(|cell| cell.matches(' ').count()).sum();
        blanks as f64 / self.probe(column).count().max(1) as f64
    }

    pub fn cell(&self, row: usize, column: usize) -> Option<&str> {
        self.sheet.cell(row, column)
    }

    /// Such as `line 3`.
    pub fn place(&self, row: usize) -> String {
        let line = self.sheet.line(row);
        let Some(origin) = self.origin else { return format!("line {line}") };
        let lines_above = 1 + usize::from(origin.names.is_some());
        format!("{} {}", origin.unit, origin.rows[line - 1 - lines_above].0)
    }

    /// A cell as a number, unless it is empty or marked as missing.
    pub fn number(&self, row: usize, column: usize) -> Result<Option<f64>, CloudError> {
        if self.cell(row, column).is_some_and(|cell| ["-", "–", "—"].contains(&cell)) {
            return Ok(None);
        }
        self.sheet.amount(row, column).map_err(|error| match (self.origin, error.cause()) {
            (None, _) => error.into(),
            (Some(_), cause @ Cause::Ambiguous(_)) => {
                CloudError::Input(format!("{}: {cause}; --decimal point or comma settles it", self.place(row)))
            }
            (Some(_), cause) => CloudError::Input(format!("{}: {cause}", self.place(row))),
        })
    }

    /// The first row with more cells than the first has, as a delimiter inside a word or a number makes it.
    pub fn overlong_row(&self) -> Option<usize> {
        let all = self.sheet.width();
        let width = (0..all).rfind(|&column| self.cell(0, column).is_some()).map_or(0, |last| last + 1);
        let is_overlong = |&row: &usize| (width..all).any(|column| self.cell(row, column).is_some());
        self.data().find(is_overlong).filter(|_| self.origin.is_none())
    }

    pub fn warnings(&self) -> &[String] {
        self.sheet.warnings()
    }
}
