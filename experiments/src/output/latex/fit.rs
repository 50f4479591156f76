//! Fits a table's columns to the width of a page, by measuring its text in LaTeX's default font.
//!
//! The remedies come in the order of the harm that they do: headers on several lines, smaller type, columns of one
//! value moved to the note, cells on several lines, and at last the columns dealt out over several blocks.

use std::collections::HashSet;

use super::glyphs;
use crate::output::text::{NONE, list, wrap};
use crate::output::{Table, Width};

/// What is kept free of a line for kerning, in points as all lengths here.
const SLACK: f64 = 4.0;
/// The widest that a word may make a column before it is broken.
const LONGEST_WORD: f64 = 100.0;
/// With more rows, broken cells would fill the page unless the type is the smallest.
const LONG_TABLE: usize = 20;

#[derive(Clone, Copy)]
pub(super) struct Type {
    pub size: f64,
    /// Computer Modern is cut wider at small sizes: this is its em over that at 10 pt, scaled.
    stretch: f64,
    pub line_height: f64,
    /// On each side of a column.
    pub padding: f64,
    /// The width that a line of it may take.
    measure: f64,
}

const SMALL: Type = Type { size: 9.0, stretch: 1.03, line_height: 11.0, padding: 4.0, measure: 0.0 };
const FOOTNOTE: Type = Type { size: 8.0, stretch: 1.065, line_height: 9.5, padding: 3.0, measure: 0.0 };
const SCRIPT: Type = Type { size: 7.0, stretch: 1.15, line_height: 8.0, padding: 2.5, measure: 0.0 };

impl Type {
    pub fn width(self, text: &str) -> f64 {
        glyphs::width(text) * self.size * self.stretch
    }

    pub fn wrap(self, text: &str, room: f64) -> Vec<String> {
        wrap(text, room, |line| self.width(line))
    }

    pub fn paragraph(self, text: &str) -> Vec<String> {
        self.wrap(text, self.measure)
    }

    /// Three columns of this width always fit.
    fn longest_word(self) -> f64 {
        LONGEST_WORD.min((self.measure - 4.0 * self.padding) / 3.0 - 0.1)
    }
}

#[derive(Clone)]
pub(super) struct Column {
    pub header: String,
    pub cells: Vec<String>,
    pub numeric: bool,
    /// Text that is wider goes on several lines.
    pub width: f64,
}

/// A table as blocks of columns that each fit the page.
pub(super) struct Fitted {
    pub font: Type,
    pub blocks: Vec<Vec<Column>>,
    /// What the columns that were left out had to say.
    pub remark: String,
}

pub(super) fn fit(table: &Table, width: Width) -> Fitted {
    let [small, footnote, script] =
        [SMALL, FOOTNOTE, SCRIPT].map(|font| Type { measure: width.points() - SLACK, ..font });
    let column = |(index, numeric): (usize, bool)| {
        let cells = table.rows.iter().map(|row| row[index].clone()).collect();
        Column { header: table.header[index].clone(), cells, numeric, width: 0.0 }
    };
    let mut all: Vec<Column> = table.numeric().into_iter().enumerate().map(column).collect();
    all.retain(|column| !names_drawings(column));
    // Columns of one value go in this order: first those that only say that there is nothing to say.
    let mut constant: Vec<usize> =
        (1..all.len()).filter(|&index| table.rows.len() > 1 && distinct_rows(&[&all[index]]) == 1).collect();
    constant.sort_by_key(|&index| all[index].cells[0] != NONE && all[index].cells[0] != "0");
    let without = |count: usize| {
        let kept = (0..all.len()).filter(|index| !constant[..count].contains(index)).map(|index| all[index].clone());
        let value = |&index: &usize| {
            let Column { header, cells, .. } = &all[index];
            format!("“{header}” is {}", if cells[0] == NONE || cells[0].is_empty() { "empty" } else { &cells[0] })
        };
        let values: Vec<String> = constant[..count].iter().map(value).collect();
        let remark = if count == 0 { String::new() } else { format!("In every row, {}.", list(&values)) };
        (kept.collect::<Vec<_>>(), remark)
    };

    // Once cells must be broken, all the room that can be had makes the table shorter.
    let most = constant.len();
    let attempts = [
        (small, 0..=0, false),
        (footnote, 0..=most, false),
        (script, 0..=most, false),
        (if table.rows.len() > LONG_TABLE { script } else { footnote }, most..=most, true),
        (script, most..=most, true),
    ];
    for (font, left_out, break_cells) in attempts {
        for (columns, remark) in left_out.map(without) {
            if let Some(block) = with_widths(&columns, font, break_cells) {
                return Fitted { font, blocks: vec![block], remark };
            }
        }
    }
    let (varying, remark) = without(most);
    Fitted { font: footnote, blocks: deal_out(varying, footnote), remark }
}

/// Whether it points to files in the results folder, which a paper's reader does not have.
fn names_drawings(column: &Column) -> bool {
    let is_drawing = |cell: &String| cell.starts_with("worst/") && cell.ends_with(".svg");
    column.cells.iter().any(is_drawing) && column.cells.iter().all(|cell| cell == NONE || is_drawing(cell))
}

/// The columns with widths that fit, if there are such.
fn with_widths(columns: &[Column], font: Type, break_cells: bool) -> Option<Vec<Column>> {
    let widest = |texts: &mut dyn Iterator<Item = &str>| texts.map(|text| font.width(text)).fold(0.0, f64::max);
    let longest_word = |text: &str| widest(&mut text.split([' ']).flat_map(|word| word.split_inclusive(['-', '/'])));
    let range = |column: &Column| {
        let whole = widest(&mut column.cells.iter().map(String::as_str));
        let broken = || column.cells.iter().map(|cell| longest_word(cell)).fold(0.0, f64::max).min(font.longest_word());
        let is_one_number = column.numeric && column.cells.iter().all(|cell| !cell.contains(" to "));
        let cells = if break_cells && (!is_one_number || whole > font.longest_word()) { broken() } else { whole };
        let header = longest_word(&column.header).min(font.longest_word());
        (cells.max(header), whole.max(header), whole.max(font.width(&column.header)))
    };
    let ranges: Vec<(f64, f64, f64)> = columns.iter().map(range).collect();
    let mut widths: Vec<f64> = ranges.iter().map(|range| range.0).collect();
    let mut spare = font.measure - 2.0 * font.padding * (columns.len() as f64 - 1.0) - widths.iter().sum::<f64>();
    if spare < 0.0 {
        return None;
    }
    // What is spare goes to the cells and then to the headers, each time first to the columns that lack least.
    for wanted in [ranges.iter().map(|range| range.1).collect::<Vec<_>>(), ranges.iter().map(|range| range.2).collect()]
    {
        let mut order: Vec<usize> = (0..columns.len()).collect();
        order.sort_by(|&a, &b| (wanted[a] - widths[a]).total_cmp(&(wanted[b] - widths[b])));
        for (served, index) in order.into_iter().enumerate() {
            let share = (wanted[index] - widths[index]).min(spare / (columns.len() - served) as f64);
            (widths[index], spare) = (widths[index] + share, spare - share);
        }
    }
    Some(columns.iter().zip(widths).map(|(column, width)| Column { width: width + 0.01, ..column.clone() }).collect())
}

/// Blocks that each start with what names the rows: some of the text columns, or else the rows' numbers.
fn deal_out(mut columns: Vec<Column>, font: Type) -> Vec<Vec<Column>> {
    let rows = columns[0].cells.len();
    let mut keys: Vec<usize> = Vec::new();
    let told_apart = |keys: &[usize]| distinct_rows(&keys.iter().map(|&key| &columns[key]).collect::<Vec<_>>());
    while keys.len() < 2 && told_apart(&keys) < rows {
        let texts = (0..columns.len()).rev().filter(|&index| !columns[index].numeric && !keys.contains(&index));
        let Some(best) = texts.max_by_key(|&index| told_apart(&[&keys[..], &[index]].concat())) else { break };
        keys.push(best);
    }
    keys.sort_unstable();
    let names: Vec<Column> = if told_apart(&keys) == rows {
        let mut names: Vec<Column> = keys.iter().rev().map(|&key| columns.remove(key)).collect();
        names.reverse();
        names
    } else {
        let cells = (1..=rows).map(|number| number.to_string()).collect();
        vec![Column { header: "row".into(), cells, numeric: true, width: 0.0 }]
    };
    let mut blocks: Vec<Vec<Column>> = Vec::new();
    for column in columns {
        let joined = |start: &[Column], break_cells| {
            with_widths(&[start, std::slice::from_ref(&column)].concat(), font, break_cells)
        };
        // A block whose cells had to be broken for its first column may as well take more.
        let break_cells = joined(&names, false).is_none();
        match blocks.last().and_then(|block| joined(block, break_cells)) {
            Some(wider) => *blocks.last_mut().expect("it was just widened") = wider,
            None => blocks.push(joined(&names, break_cells).expect("three broken columns are narrower than a page")),
        }
    }
    blocks
}

fn distinct_rows(columns: &[&Column]) -> usize {
    let rows = columns.first().map_or(0, |column| column.cells.len());
    let row = |index: usize| columns.iter().map(|column| column.cells[index].as_str()).collect::<Vec<_>>();
    (0..rows).map(row).collect::<HashSet<_>>().len()
}
