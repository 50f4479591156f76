//! Words with numbers as people type them and programs print them, one to a line.
//!
//! ```text
//! star fruit: 90      90: star fruit      1. star fruit (90)      0  star fruit  90  0.4      | star fruit | 90 |
//! ```

use rustc_hash::FxHashSet;

use super::names::{COUNTS, WEIGHTS, WORDS};
use super::records::{Rows, is_numeric, is_serial};
use crate::remarks::{Remarks, quoted};

/// What may stand between a word and a number, besides blanks.
const SEPARATORS: [&str; 8] = ["=>", "->", "→", ":", "：", "=", "–", "—"];
const MOST_TITLES: usize = 2;
/// How much of a text decides whether it looks like words with numbers.
const PROBED_BYTES: usize = 4000;

/// The lines as rows of cells, if all but a title have a word between the same numbers of numbers.
pub(super) fn rows(text: &str, remarks: &mut Remarks) -> Option<Rows> {
    let filled = || (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    // This spares a book from being split into lines. pandas ends a series with its type.
    let is_row =
        |line: &str| line.contains(|it: char| it.is_ascii_digit()) || line.starts_with('|') || line.contains(':');
    if filled().skip(MOST_TITLES).take(20).filter(|(_, line)| !is_row(line)).count() > 10 {
        return None;
    }
    let mut lines: Vec<(usize, &str)> = filled().collect();
    lines.pop_if(|(_, line)| line.contains("dtype: "));
    if let [(number, line)] = lines[..] {
        lines = line.split(';').flat_map(|part| part.split(", ")).map(|entry| (number, entry.trim())).collect();
        return split(&lines).filter(|_| lines.iter().all(|(_, entry)| is_marked(entry)));
    }
    (0..=MOST_TITLES.min(lines.len())).find_map(|count| {
        let (titles, lines) = lines.split_at(count);
        if titles.iter().any(|(_, title)| without_last_number(title).is_some() && without_first_number(title).is_none())
        {
            return None;
        }
        let mut rows = markdown_table(lines).or_else(|| split(lines))?;
        let mut titles: Vec<&str> = titles.iter().map(|&(_, title)| title).collect();
        rows.names = titles.last().and_then(|title| names(title, rows.rows[0].1.len()));
        titles.truncate(titles.len() - usize::from(rows.names.is_some()));
        if !titles.is_empty() && rows.rows.len() <= 2 * titles.len() {
            return None;
        }
        remarks.warnings.extend((!titles.is_empty()).then(|| format!("skipped {} above the counts", quoted(&titles))));
        Some(rows)
    })
}

/// The names in a header line. pandas and R print none above the index.
fn names(line: &str, width: usize) -> Option<Vec<String>> {
    let mut names: Vec<String> =
        line.split([' ', ':', '=']).filter(|name| !name.is_empty()).map(String::from).collect();
    let is_known = names.iter().any(|name| [COUNTS, WEIGHTS, WORDS].iter().any(|known| known.has(name)));
    if names.len() + 1 == width {
        names.insert(0, String::new());
    }
    (is_known && names.len() == width && !line.starts_with("# ")).then_some(names)
}

fn markdown_table(lines: &[(usize, &str)]) -> Option<Rows> {
    let is_rule = |line: &str| line.contains("--") && line.chars().all(|letter| "|+-: ".contains(letter));
    let cells = |&(number, line): &(usize, &str)| {
        let inner = line.trim_matches('|');
        line.contains('|').then(|| (number, inner.split('|').map(|cell| cell.trim().into()).collect()))
    };
    let rows: Vec<_> = lines.iter().filter(|(_, line)| !is_rule(line)).map(cells).collect::<Option<_>>()?;
    (rows.len() > 1 && rows.len() < lines.len()).then_some(Rows { unit: "line", names: None, rows })
}

/// Whether a sign sets the number apart from the word, as prose would not.
fn is_marked(line: &str) -> bool {
    line.ends_with([')', ']']) || SEPARATORS.iter().any(|sign| line.contains(sign))
}

fn split(lines: &[(usize, &str)]) -> Option<Rows> {
    // `uniq -c` counts the empty lines too.
    let empty = lines.iter().position(|(_, line)| line.bytes().all(|byte| byte.is_ascii_digit()));
    let lines = || lines.iter().enumerate().filter(|&(index, _)| Some(index) != empty).map(|(_, line)| line);
    let mut words: Vec<&str> = lines().map(|(_, line)| without_bullet(line)).collect();
    if words.len() < 2 {
        return None;
    }
    // A number is only a column if every line has it, so "Windows 10" stays a word.
    let mut peel = |take: fn(&str) -> Option<(&str, &str)>| {
        let mut columns: Vec<Vec<&str>> = Vec::new();
        while let Some(halves) = words.iter().map(|line| take(line)).collect::<Option<Vec<_>>>() {
            let numbers;
            (words, numbers) = halves.into_iter().unzip();
            columns.push(numbers);
        }
        columns
    };
    let (after, before) = (peel(without_last_number), peel(without_first_number));
    let all_marked = lines().all(|(_, line)| is_marked(line));
    // What has a delimiter is left to the reader of tables.
    let is_word = |word: &&str| {
        let is_cells = word.contains(['\t', ';', '|']) || word.ends_with(',') || word.replace(", ", "").contains(',');
        !is_cells && (all_marked || !word.contains(','))
    };
    let is_numbering = match (&before[..], &after[..]) {
        ([], []) => return None,
        ([only], []) => is_serial(only.iter().copied()),
        ([], [only]) => is_serial(only.iter().copied()) && !all_marked,
        _ => false,
    };
    let is_distinct = words.iter().collect::<FxHashSet<_>>().len() == words.len();
    let has_letters = words.iter().any(|word| word.contains(char::is_alphabetic));
    if is_numbering || !words.iter().all(is_word) || !(all_marked || is_distinct && has_letters) {
        return None;
    }
    let row = |(index, &(number, _)): (usize, &(usize, &str))| {
        let cells = before.iter().map(|column| column[index]).chain([unquoted(words[index])]);
        (number, cells.chain(after.iter().rev().map(|column| column[index])).map(String::from).collect())
    };
    Some(Rows { unit: "line", names: None, rows: lines().enumerate().map(row).collect() })
}

fn unquoted(word: &str) -> &str {
    let inside = |mark: &str| word.strip_prefix(mark)?.strip_suffix(mark);
    ["\"", "'", "**", "`"].into_iter().find_map(inside).unwrap_or(word)
}

/// Without the `-`, `1.` or `1)` of a list.
pub(crate) fn without_bullet(line: &str) -> &str {
    let unnumbered = line.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let marks: &[&str] = if unnumbered.len() < line.len() { &[". ", ") "] } else { &["- ", "* ", "• "] };
    marks.iter().find_map(|mark| unnumbered.strip_prefix(mark)).map_or(line, str::trim_start)
}

/// What follows the number that `line` starts with, and that number.
fn without_first_number(line: &str) -> Option<(&str, &str)> {
    let (number, rest) = line.split_at(line.find([' ', ':', '：', '='])?);
    let number = number.trim_matches(['(', ')', '[', ']']).trim_end_matches(['x', '×']);
    let is_time = rest.strip_prefix(':').is_some_and(|rest| rest.starts_with(|it: char| it.is_ascii_digit()));
    let rest = rest.trim_start();
    let signs = SEPARATORS.iter().chain(&["- ", "% ", "x ", "× "]);
    let rest = signs.into_iter().find_map(|sign| rest.strip_prefix(sign)).unwrap_or(rest).trim_start();
    (is_numeric(number) && !is_time && !rest.is_empty()).then_some((rest, number))
}

/// What precedes the number that `line` ends with, and that number. It may be marked as missing.
fn without_last_number(line: &str) -> Option<(&str, &str)> {
    let bare = line.trim_end_matches([',', ';']).trim_end_matches([')', ']']).trim_end_matches('%').trim_end();
    let rest = bare.trim_end_matches(|letter: char| !" :：=([>→".contains(letter));
    let number = bare[rest.len()..].trim_matches(['x', '×']);
    let is_time = rest.strip_suffix(':').and_then(|rest| rest.rsplit(' ').next()?.parse::<u8>().ok()).is_some();
    let rest = rest.trim_end_matches(['(', '[']).trim_end();
    let rest = SEPARATORS.iter().chain(&[" -"]).find_map(|sign| rest.strip_suffix(sign)).unwrap_or(rest).trim_end();
    let is_missing = ["null", "None", "NA", "N/A", "NaN", "nan"].contains(&number) || line.ends_with(':');
    ((is_numeric(number) || is_missing) && !is_time && !rest.is_empty()).then_some((rest, number))
}

/// Whether a text that is read as prose has a number for every few words, or one on most of its lines.
pub(super) fn look_like_counts<'a>(texts: impl Iterator<Item = &'a str>) -> bool {
    let mut start = String::new();
    for text in texts {
        start.extend([&text[..text.floor_char_boundary(PROBED_BYTES)], "\n"]);
        if start.len() >= PROBED_BYTES {
            break;
        }
    }
    let tokens = |line: &'_ str| -> Vec<bool> {
        let tokens = without_bullet(line.trim()).split(|letter: char| !letter.is_alphanumeric() && letter != '.');
        tokens
            .filter(|token| token.contains(char::is_alphanumeric))
            .map(|it| it.starts_with(|it: char| it.is_ascii_digit()))
            .collect()
    };
    let lines: Vec<Vec<bool>> = start.lines().map(tokens).filter(|tokens| !tokens.is_empty()).collect();
    let (numbers, all) =
        (lines.iter().flatten().filter(|&&is_number| is_number).count(), lines.iter().flatten().count());
    let at_an_end = lines.iter().filter(|tokens| tokens[0] || tokens[tokens.len() - 1]).count();
    let is_numbering = is_serial(start.split(|letter: char| !letter.is_ascii_digit()).filter(|it| !it.is_empty()));
    let is_dense = numbers >= 3 && 3 * numbers >= all;
    (is_dense || at_an_end >= 3 && 3 * at_an_end >= 2 * lines.len()) && numbers < all && !is_numbering
}
