//! Splitting a text into words and sentences.
//!
//! Scripts with spaces are scanned here, since Unicode's word boundaries would cut at every hyphen. ICU's dictionaries
//! segment the scripts without spaces.

use icu_segmenter::options::WordBreakInvariantOptions;
use icu_segmenter::{WordSegmenter, WordSegmenterBorrowed};
use unicode_normalization::char::is_combining_mark;

/// Anything longer, in characters, is a hash or encoded data.
pub(crate) const MAX_WORD_LENGTH: usize = 80;
/// The segmenter's time grows with the square of a run's length, so long runs go to it in pieces of this many bytes.
const SEGMENTED_BYTES: usize = 600;
const ABBREVIATIONS: [&str; 16] =
    ["mr", "mrs", "ms", "dr", "prof", "st", "jr", "sr", "vs", "cf", "fig", "vol", "mme", "bzw", "nr", "sra"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Word(&'a str),
    /// A line end, or a space in a script without spaces. It only counts if punctuation is missing.
    Pause,
    SentenceEnd,
}

/// Han, kana, Thai, Lao, Khmer and Myanmar.
pub(super) fn is_unspaced(letter: char) -> bool {
    letter >= '\u{E00}'
        && matches!(letter,
            '\u{E01}'..='\u{EFF}' | '\u{1000}'..='\u{1049}' | '\u{1050}'..='\u{109F}' | '\u{1780}'..='\u{17D3}'
            | '\u{3005}'..='\u{3007}' | '\u{3041}'..='\u{30FA}' | '\u{30FC}'..='\u{30FF}' | '\u{3400}'..='\u{4DBF}'
            | '\u{4E00}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{20000}'..='\u{3FFFF}')
}

fn starts_word(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || !letter.is_ascii() && !is_unspaced(letter) && letter.is_alphanumeric()
}

/// Hyphens, apostrophes, the Catalan middle dot, Hebrew abbreviation marks and zero-width joiners.
fn is_joiner(letter: char) -> bool {
    matches!(letter, '-' | '‐' | '‑' | '\'' | '’' | '_' | '·' | '׳' | '״' | '\u{200C}' | '\u{200D}')
}

pub(super) fn tokenize<'a>(text: &'a str, mut emit: impl FnMut(Token<'a>)) {
    let segmenter = WordSegmenter::new_dictionary(WordBreakInvariantOptions::default());
    let (mut rest, mut last_word) = (text, "");
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        let previous = std::mem::take(&mut last_word);
        if starts_word(first) {
            length = word_length(rest);
            match address_length(rest, length) {
                Some(address) => length = address,
                None => {
                    last_word = &rest[..length];
                    emit(Token::Word(last_word));
                }
            }
        } else if is_unspaced(first) {
            length = rest.find(|letter| !is_unspaced(letter)).unwrap_or(rest.len());
            segment(segmenter, &rest[..length], &mut emit);
            if rest[length..].starts_with(' ') {
                emit(Token::Pause);
            }
        } else if first == '\n' {
            let blank_line = rest[1..].trim_start_matches([' ', '\t']).starts_with('\n');
            emit(if blank_line { Token::SentenceEnd } else { Token::Pause });
        } else if ends_sentence(first, previous, &rest[length..]) {
            emit(Token::SentenceEnd);
        }
        rest = &rest[length..];
    }
    emit(Token::SentenceEnd);
}

fn word_length(text: &str) -> usize {
    let mut letters = text.char_indices().peekable();
    while let Some((at, letter)) = letters.next() {
        if starts_word(letter) || !letter.is_ascii() && !is_unspaced(letter) && is_combining_mark(letter) {
            continue;
        }
        let next = letters.peek().map_or(' ', |&(_, next)| next);
        let hebrew_acronym = letter == '"' && matches!(next, 'א'..='ת');
        let initials =
            || letter == '.' && is_initials(&text[..at]) && !text[at + 1..].chars().nth(1).is_some_and(starts_word);
        if !(starts_word(next) && (is_joiner(letter) || hebrew_acronym || initials())) {
            return at;
        }
    }
    text.len()
}

/// `J`, `U.S` or `e.g`.
fn is_initials(word: &str) -> bool {
    word.len() < 16 && word.split('.').all(|part| part.len() == 1 && part.as_bytes()[0].is_ascii_alphabetic())
}

/// The length of the web or mail address that `text` starts with, without the punctuation after it.
fn address_length(text: &str, word: usize) -> Option<usize> {
    let after = &text[word..];
    let mail = after.strip_prefix('@').is_some_and(|host| host.starts_with(starts_word));
    let is_address = mail || after.starts_with("://") || text.starts_with("www.");
    is_address.then(|| {
        let end = after.find(|letter: char| !letter.is_ascii_graphic()).unwrap_or(after.len());
        word + after[..end].trim_end_matches(['.', '!', '?']).len()
    })
}

fn ends_sentence(mark: char, word_before: &str, after: &str) -> bool {
    match mark {
        '。' | '！' | '？' | '｡' | '؟' | '۔' | '।' | '॥' | '።' | '։' | '။' | '។' | '\u{2029}' => true,
        '.' | '!' | '?' | '…' => {
            let unquoted = after.trim_start_matches(['"', '\'', '’', '”', '»', ')', ']']);
            // "Stop!" she said.
            let speech_goes_on =
                mark != '.' && unquoted.len() < after.len() && unquoted.trim_start().starts_with(char::is_lowercase);
            let abbreviated = || {
                is_initials(word_before) || ABBREVIATIONS.iter().any(|short| word_before.eq_ignore_ascii_case(short))
            };
            !(unquoted.starts_with(starts_word) || speech_goes_on || mark == '.' && abbreviated())
        }
        _ => false,
    }
}

fn segment<'a>(segmenter: WordSegmenterBorrowed<'_>, mut run: &'a str, emit: &mut impl FnMut(Token<'a>)) {
    while !run.is_empty() {
        let piece = &run[..run.floor_char_boundary(SEGMENTED_BYTES)];
        let mut start = 0;
        for end in segmenter.segment_str(piece).filter(|&end| end > 0) {
            // The cut may have split the last word, so that goes into the next piece.
            if end == piece.len() && piece.len() < run.len() && start > 0 {
                break;
            }
            emit(Token::Word(&piece[start..end]));
            start = end;
        }
        run = &run[if start == 0 { piece.len() } else { start }..];
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::clean;

    /// The words with spaces between them, and a bar after each sentence.
    fn split(text: &str) -> String {
        let (text, mut parts) = (clean(text), Vec::new());
        tokenize(&text, |token| match token {
            Token::Word(word) => parts.push(word),
            Token::SentenceEnd if parts.last() != Some(&"|") => parts.push("|"),
            _ => {}
        });
        parts.join(" ")
    }

    #[test]
    fn marks_hyphens_and_apostrophes_stay_inside_words() {
        assert_eq!(
            split("'O’Brien's well-known cafe\u{301}'--a _rock'n'roll_ ﬁ\u{AD}nd"),
            "O’Brien's well-known café a rock'n'roll find |"
        );
        assert_eq!(split("हिन्दी, q\u{303}x; می\u{200C}خواهم צה\"ל"), "हिन्दी q\u{303}x می\u{200C}خواهم צה\"ל |");
        assert_eq!(split("rect-\nangle"), "rect-angle |");
    }

    #[test]
    fn sentences_end_at_marks_and_blank_lines_but_not_at_abbreviations() {
        assert_eq!(
            split("Dr. J. Watt left the U.S. navy. it cost 3.5 tons"),
            "Dr J Watt left the U.S navy | it cost 3 5 tons |"
        );
        assert_eq!(split("\"Stop!\" she said. \"Why?\" He\nran\n \nTitle"), "Stop she said | Why | He ran | Title |");
        assert_eq!(split("See https://example.org/a.b?c=d. Ask me@example.org now"), "See | Ask now |");
    }

    #[test]
    fn scripts_without_spaces_are_segmented() {
        assert_eq!(split("我们喜欢音乐。学生学习Rust语言"), "我们 喜欢 音乐 | 学生 学习 Rust 语言 |");
        assert_eq!(split("東京の大学でコーヒー"), "東京 の 大学 で コーヒー |");
        assert_eq!(split("แมวกินปลา"), "แมว กิน ปลา |");
        assert_eq!(split(&"的音乐".repeat(500)), "的 音乐 ".repeat(500) + "|");
    }
}
