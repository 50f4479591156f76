//! Recognising and reading a table of words and their counts.

use max_crown::formats::Sheet;
use rustc_hash::FxHashSet;

use super::content::{is_among, is_text_name};
use crate::CloudError;
use crate::remarks::{Remarks, quoted};

/// How many rows decide what a column holds.
pub(super) const PROBED_ROWS: usize = 200;
const COUNT_NAMES: &str = "count counts freq frequency frequencies n occurrences mentions votes anzahl häufigkeit \
    fréquence frecuencia частота";
/// These may as well be the rating that goes with a comment.
const WEIGHT_NAMES: &str = "weight score value size total importance tfidf tf-idf tf_idf";
const OTHER_NUMBER_NAMES: &str = "id nr no # index rank row year age rating stars date time respondent";
const WORD_NAMES: &str = "word words term terms token lemma keyword phrase tag ngram wort mot palabra слово";

pub(super) fn is_count_name(name: &str) -> bool {
    is_among(name, COUNT_NAMES)
}

/// Whether `cell` is a number in some dialect. Which number is for the sheet to say.
pub(super) fn is_numeric(cell: &str) -> bool {
    let cell = cell.trim_end_matches('%');
    let digits = cell.replace(|letter: char| letter.is_whitespace() || ".,'’".contains(letter), "");
    cell.ends_with(|letter: char| letter.is_ascii_digit()) && digits.parse::<f64>().is_ok()
}

/// The filled cells of a column below the first row, which may be a header.
fn probe(sheet: &Sheet, column: usize) -> impl Iterator<Item = &str> {
    (usize::from(sheet.len() > 1)..sheet.len().min(PROBED_ROWS)).filter_map(move |row| sheet.cell(row, column))
}

pub(super) fn holds_numbers(sheet: &Sheet, column: usize) -> bool {
    2 * probe(sheet, column).filter(|cell| is_numeric(cell)).count() > probe(sheet, column).count()
}

/// Where a sheet, parsed without a header, has its words and counts.
pub(super) struct CountColumns {
    pub word: usize,
    count: usize,
    first_row: usize,
    /// Whether the header calls them counts or words, so that no guess was needed.
    pub is_named: bool,
}

impl CountColumns {
    pub fn find(sheet: &Sheet) -> Option<Self> {
        let columns =
            || (0..sheet.width()).filter(|&column| sheet.cell(0, column).or(probe(sheet, column).next()).is_some());
        let is_named = |column: usize, names: &str| sheet.cell(0, column).is_some_and(|name| is_among(name, names));
        let (numbers, texts): (Vec<usize>, Vec<usize>) = columns().partition(|&column| {
            holds_numbers(sheet, column)
                || is_named(column, COUNT_NAMES) && sheet.len() > 1 && probe(sheet, column).any(is_numeric)
        });
        let has_header = numbers.iter().any(|&column| !sheet.cell(0, column).is_some_and(is_numeric));
        let named =
            |among: &[usize], names| among.iter().copied().find(|&column| has_header && is_named(column, names));
        let only = |among: &[usize]| among.first().copied().filter(|_| among.len() == 1);
        let word = named(&texts, WORD_NAMES).or(only(&texts))?;
        let blanks: usize = probe(sheet, word).map(|cell| cell.matches(' ').count()).sum();
        if blanks > 4 * probe(sheet, word).count() {
            return None;
        }
        let unnamed = || {
            let numbers_rows = |&column: &usize| column < word && is_serial(probe(sheet, column));
            let others = numbers.iter().copied().filter(|it| !numbers_rows(it) && !is_named(*it, OTHER_NUMBER_NAMES));
            let is_comment = has_header && sheet.cell(0, word).is_some_and(is_text_name);
            let distinct = probe(sheet, word).collect::<FxHashSet<_>>().len();
            let is_list = !is_comment && 2 * distinct > probe(sheet, word).count() && blanks <= 2 * distinct;
            named(&numbers, WEIGHT_NAMES).or(only(&others.collect::<Vec<_>>())).filter(|_| is_list)
        };
        let count = named(&numbers, COUNT_NAMES);
        let is_named = count.or(named(&texts, WORD_NAMES)).is_some();
        Some(Self { word, count: count.or_else(unnamed)?, first_row: has_header.into(), is_named })
    }

    pub fn read(&self, sheet: &Sheet, remarks: &mut Remarks) -> Result<Vec<(String, f64)>, CloudError> {
        let cells = |row: usize| (0..sheet.width()).map(move |column| sheet.cell(row, column));
        let width = cells(0).rposition(|cell| cell.is_some()).map_or(0, |column| column + 1);
        let (mut counts, mut skipped) = (Vec::new(), Vec::new());
        for row in (self.first_row..sheet.len()).filter(|&row| self.first_row == 0 || !cells(row).eq(cells(0))) {
            let refuse = |cause: &str| Err(CloudError::Input(format!("line {}: {cause}", sheet.line(row))));
            if cells(row).skip(width).any(|cell| cell.is_some()) {
                return refuse(
                    "there are more cells than in the first row; quote a word or number that holds the delimiter",
                );
            }
            match (sheet.cell(row, self.word), sheet.number(row, self.count)?) {
                (_, Some(count)) if count < 0.0 => return refuse(&format!("the count {count} is negative")),
                (Some(word), Some(count)) => counts.push((word.to_owned(), count)),
                _ => skipped.push(sheet.line(row)),
            }
        }
        if let Some(line) = skipped.first() {
            remarks
                .warnings
                .push(format!("skipped the rows without a word or a count: {}, from line {line} on", skipped.len()));
        }
        let sum: f64 = counts.iter().map(|(_, count)| count).sum();
        let is_sum = |(word, count): &mut (String, f64)| {
            ["total", "grand total", "sum"].contains(&&*word.to_lowercase()) && (2.0 * *count - sum).abs() <= 1e-3 * sum
        };
        if let Some((word, _)) = counts.pop_if(is_sum) {
            remarks.notes.push(format!("left out the row {}, which adds up the others", quoted(&[word])));
        }
        let name = |column| {
            sheet.cell(0, column).filter(|_| self.first_row > 0).map_or(format!("{}", column + 1), |it| quoted(&[it]))
        };
        remarks.notes.push(format!(
            "read as words in column {} and their counts in column {}",
            name(self.word),
            name(self.count)
        ));
        Ok(counts)
    }
}

/// Whether the cells count up by one, as the numbers of rows do.
fn is_serial<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let numbers: Vec<Option<u64>> = cells.map(|cell| cell.parse().ok()).collect();
    numbers.len() > 1
        && numbers.windows(2).all(|pair| pair[0].is_some() && pair[0].and_then(|it| it.checked_add(1)) == pair[1])
}

/// Lines such as `passion fruit: 300`, or the `300 passion fruit` of `uniq -c`, with a tab between word and count.
pub(super) fn tabulated(text: &str) -> Option<String> {
    fn split(line: &str, count_leads: bool) -> Option<(&str, &str)> {
        let line = Some(line.trim()).filter(|line| !line.contains(['\t', ';', '|']))?;
        let halves = if count_leads {
            line.split_once(' ').map(|(count, word)| (word, count))
        } else {
            line.rsplit_once([' ', ':'])
        };
        let is_word = |word: &str| word.contains(char::is_alphabetic) && !word.contains(',');
        halves
            .filter(|(word, count)| is_numeric(count) && is_word(word))
            .map(|(word, count)| (word.trim().trim_end_matches([':', '=']), count))
    }
    let filled = || text.lines().filter(|line| !line.trim().is_empty());
    let first = filled().next()?;
    let has_header = first.split_whitespace().count() == 2 && first.split_whitespace().any(is_count_name);
    [true, false].into_iter().find_map(|count_leads| {
        let rows: Vec<_> =
            filled().skip(has_header.into()).map(|line| split(line, count_leads)).collect::<Option<_>>()?;
        let is_distinct = rows.iter().map(|row| row.0).collect::<FxHashSet<_>>().len() == rows.len();
        let is_table = rows.len() > 1 && is_distinct && (has_header || !is_serial(rows.iter().map(|row| row.1)));
        is_table
            .then(|| rows.iter().map(|(word, count)| format!("\"{}\"\t{count}\n", word.replace('"', "\"\""))).collect())
    })
}
