//! A table of text, written for the terminal, Markdown, CSV or HTML. [`super::latex`] fits it to a page.

use crown_cloud::escape_markup;

use super::numbers::{self, Column};
use super::text;

#[derive(Clone)]
pub(crate) struct Table {
    /// The stem of its files.
    pub name: String,
    pub title: String,
    /// How to read it.
    pub note: String,
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// Whether it is also printed when the experiment ends.
    pub in_terminal: bool,
}

impl Table {
    pub fn new(name: impl Into<String>, title: impl Into<String>, header: &[&str]) -> Self {
        let header = header.iter().map(|&cell| cell.to_owned()).collect();
        Self {
            name: name.into(),
            title: title.into(),
            note: String::new(),
            header,
            rows: Vec::new(),
            in_terminal: true,
        }
    }

    pub fn with_note(self, note: impl Into<String>) -> Self {
        Self { note: note.into(), ..self }
    }

    pub fn files_only(self) -> Self {
        Self { in_terminal: false, ..self }
    }

    pub fn push(&mut self, row: Vec<String>) {
        debug_assert_eq!(row.len(), self.header.len(), "{}", self.name);
        self.rows.push(row);
    }

    /// For each column, whether it holds numbers, which are set flush right.
    pub(super) fn numeric(&self) -> Vec<bool> {
        let digits = |cell: &str| cell.trim_start_matches(['-', '<', '±']).starts_with(|c: char| c.is_ascii_digit());
        let number = |cell: &str| cell == text::NONE || cell == "inf" || digits(cell);
        (0..self.header.len()).map(|column| self.rows.iter().all(|row| number(&row[column]))).collect()
    }

    /// The header and the rows, escaped and padded so that they line up.
    fn aligned(&self, escape: fn(&str) -> String) -> Vec<Vec<String>> {
        let lines = std::iter::once(&self.header).chain(&self.rows);
        let mut lines: Vec<Vec<String>> = lines.map(|line| line.iter().map(|cell| escape(cell)).collect()).collect();
        for (column, numeric) in self.numeric().into_iter().enumerate() {
            let width = lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
            for cell in lines.iter_mut().map(|line| &mut line[column]) {
                *cell = if numeric { format!("{cell:>width$}") } else { format!("{cell:<width$}") };
            }
        }
        lines
    }

    pub fn plain(&self) -> String {
        let lines: String =
            self.aligned(text::printable).iter().map(|line| line.join("  ").trim_end().to_owned() + "\n").collect();
        format!("{}\n{lines}", self.title)
    }

    pub fn markdown(&self) -> String {
        let mut lines = self.aligned(text::markdown);
        let rule = |(cell, numeric): (&String, bool)| {
            "-".repeat(cell.chars().count().max(3) - 1) + if numeric { ":" } else { "-" }
        };
        let rules = lines[0].iter().zip(self.numeric()).map(rule).collect();
        lines.insert(1, rules);
        let body: String = lines.iter().map(|line| format!("| {} |\n", line.join(" | "))).collect();
        format!("### {}\n\n{body}\n{}", text::markdown(&self.title), text::markdown(&self.note)).trim_end().to_owned()
            + "\n"
    }

    /// With plain numbers in place of percentages, ranges and the like.
    pub fn csv(&self) -> Vec<u8> {
        columns_to_csv(self.columns().flat_map(|(shown, plain)| plain.unwrap_or_else(|| vec![shown])).collect())
    }

    /// For `crown compare --csv`, whose released columns stay as they are. Those in plain numbers follow them.
    pub fn csv_with_text(&self) -> Vec<u8> {
        let (mut shown, plain): (Vec<Column>, Vec<_>) = self.columns().unzip();
        shown.extend(plain.into_iter().flatten().flatten().filter(|column| !self.header.contains(&column.0)));
        columns_to_csv(shown)
    }

    /// Each column as it is shown, and in plain numbers if that is something else.
    fn columns(&self) -> impl Iterator<Item = (Column, Option<Vec<Column>>)> {
        self.header.iter().enumerate().map(|(index, header)| {
            let cells: Vec<&str> = self.rows.iter().map(|row| row[index].as_str()).collect();
            ((header.clone(), cells.iter().map(|&cell| cell.to_owned()).collect()), numbers::plain(header, &cells))
        })
    }

    pub fn html(&self) -> String {
        let numeric = self.numeric();
        let line = |tag: &str, cells: &[String]| {
            let cell = |(cell, &numeric): (&String, &bool)| {
                format!("<{tag}{}>{}</{tag}>", if numeric { " class=\"number\"" } else { "" }, escape_markup(cell))
            };
            format!("<tr>{}</tr>\n", cells.iter().zip(&numeric).map(cell).collect::<String>())
        };
        format!(
            "<h3>{}</h3>\n<div class=\"scroll\"><table>\n<thead>{}</thead>\n<tbody>\n{}</tbody></table></div>\n<p class=\"note\">{}</p>\n",
            escape_markup(&self.title),
            line("th", &self.header),
            self.rows.iter().map(|row| line("td", row)).collect::<String>(),
            escape_markup(&self.note),
        )
    }
}

fn columns_to_csv(columns: Vec<Column>) -> Vec<u8> {
    let cell = |cell: &String| if cell == text::NONE { String::new() } else { text::csv_cell(cell) };
    let header: Vec<String> = columns.iter().map(|column| cell(&column.0)).collect();
    let line = |index: usize| columns.iter().map(|column| cell(&column.1[index])).collect();
    super::to_csv(std::iter::once(header).chain((0..columns.first().map_or(0, |column| column.1.len())).map(line)))
}

/// A row of a table from values that can be displayed.
macro_rules! cells {
    ($($cell:expr),* $(,)?) => { vec![$($cell.to_string()),*] };
}
pub(crate) use cells;
