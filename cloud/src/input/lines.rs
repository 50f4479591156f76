//! Whether the line ends of a plain text end its sentences.

use crate::Lines;
use crate::remarks::Remarks;
use crate::text::{Passage, clean, join_hyphenated};

/// How many lines decide.
const PROBED_LINES: usize = 2000;
const SENTENCE_MARKS: [char; 11] = ['.', '!', '?', '…', '。', '！', '？', '؟', '।', '۔', '։'];

pub(super) fn passages(text: &str, given: Option<Lines>, remarks: &mut Remarks) -> Vec<Passage> {
    let lines: Vec<&str> = text.lines().map(str::trim_end).take(PROBED_LINES).collect();
    let filled = lines.iter().filter(|line| !line.is_empty()).count();
    // The line ends that only a rule about lines would make the end of a sentence.
    let is_open = |pair: &&[&str]| !pair[0].is_empty() && !pair[1].is_empty() && !is_closed(pair[0]);
    let open: Vec<&[&str]> = lines.windows(2).filter(is_open).collect();
    // Only typesetting breaks so many words.
    let is_broken = |pair: &&&[&str]| pair[0].ends_with('-') && pair[1].starts_with(char::is_lowercase);
    let is_hyphenated = 10 * open.iter().filter(is_broken).count() > open.len();
    let text = &*if given == Some(Lines::Answers) { text.into() } else { join_hyphenated(text) };
    let is_answer = match given {
        Some(Lines::Answers) => true,
        None if !open.is_empty() && !is_hyphenated && !is_wrapped(&lines, &open) => 3 * open.len() >= filled,
        _ => return vec![Passage { text: clean(text), is_answer: false }],
    };
    if is_answer && given.is_none() {
        remarks.note_once("read each line as one sentence; --lines wrapped lets sentences run on");
    }
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    lines.map(|line| Passage { text: clean(line), is_answer }).collect()
}

fn is_closed(line: &str) -> bool {
    line.trim_end_matches(['"', '\'', '’', '”', '»', ')', '」']).ends_with(SENTENCE_MARKS)
}

/// Wrapped prose has sentence marks, and its lines end in mid-sentence or where the next word would hardly fit.
fn is_wrapped(lines: &[&str], open: &[&[&str]]) -> bool {
    let marks: usize = lines.iter().map(|line| line.split(' ').filter(|word| has_mark(word)).count()).sum();
    let usual_width = |lines: Vec<&str>| {
        let mut widths: Vec<usize> = lines.iter().map(|line| line.chars().count()).collect();
        widths.sort_unstable();
        widths[widths.len() * 9 / 10]
    };
    let width = usual_width(open.iter().map(|pair| pair[0]).collect()).max(usual_width(lines.to_vec()));
    let is_full = |pair: &&&[&str]| {
        let next_word = pair[1].split_whitespace().next().map_or(0, |word| word.chars().count().min(12));
        5 * (pair[0].chars().count() + 1 + next_word) >= 4 * width
    };
    let runs_on =
        |pair: &&&[&str]| pair[1].trim_start().starts_with(|it: char| it.is_alphabetic() && !it.is_uppercase());
    let share = |count: usize| count as f64 / open.len() as f64;
    let (full, run_on) = (share(open.iter().filter(is_full).count()), share(open.iter().filter(runs_on).count()));
    let has_capitals = lines.iter().any(|line| line.starts_with(char::is_uppercase));
    let is_wide = width >= 50 && full >= 0.8 && 4 * marks >= open.len();
    let is_narrow = full >= 0.5 && run_on >= 0.5 && (has_capitals || width >= 25);
    12 * marks >= open.len() && (is_wide || is_narrow || run_on >= 0.8 && is_punctuated(lines))
}

/// Whether the text ends with a sentence mark, and each line that opens a sentence has a capital.
fn is_punctuated(lines: &[&str]) -> bool {
    let filled = || lines.iter().copied().filter(|line| !line.is_empty());
    let opens_well = |(before, line): (&str, &str)| !is_closed(before) || line.starts_with(char::is_uppercase);
    filled().next_back().is_some_and(is_closed) && std::iter::once(".").chain(filled()).zip(filled()).all(opens_well)
}

/// Whether `word` ends a sentence. In a script without spaces, it may hold several.
fn has_mark(word: &str) -> bool {
    is_closed(word) || word.contains(['。', '！', '？'])
}
