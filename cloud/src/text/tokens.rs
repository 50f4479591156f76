//! Splitting a text into words and sentences.
//!
//! Scripts with spaces are scanned here, since Unicode's word boundaries would cut at every hyphen.

use super::extent::{address_length, emoji_length, is_dotted_name, is_initials, word_length};
use super::script::{is_emoji, is_unspaced, starts_word};
use super::segment::segment;

const ABBREVIATIONS: [&str; 16] =
    ["mr", "mrs", "ms", "dr", "prof", "st", "jr", "sr", "vs", "cf", "fig", "vol", "mme", "bzw", "nr", "sra"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// A word, a number, a tag or an emoji.
    Word(&'a str),
    /// A no-break space.
    Tie,
    /// A line end, or a space in a script without spaces. It only counts if punctuation is missing.
    Pause,
    /// A mark, such as a comma, that no phrase reaches over.
    Gap,
    /// A gap, such as a quotation mark or a colon, after which any word may have a capital.
    Opening,
    SentenceEnd,
}

pub(super) fn tokenize<'a>(text: &'a str, mut emit: impl FnMut(Token<'a>)) {
    let (mut rest, mut last_word) = (text, "");
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        let previous = std::mem::take(&mut last_word);
        if first == ' ' {
            rest = &rest[1..];
            continue;
        }
        let after = &rest[length..];
        if starts_word(first) {
            length = word_length(rest);
            match address_length(rest, length).or(rest.starts_with("RT @").then_some(2)) {
                Some(address) => {
                    length = address;
                    emit(Token::Opening);
                }
                None => {
                    last_word = &rest[..length];
                    emit(Token::Word(last_word));
                }
            }
        } else if is_unspaced(first) {
            length = unspaced_length(rest);
            segment(&rest[..length], |word| emit(Token::Word(word)));
            if rest[length..].starts_with(' ') {
                emit(Token::Pause);
            }
        } else if is_emoji(first) {
            length = emoji_length(rest);
            emit(Token::Word(&rest[..length]));
        } else if let Some(name) = name_after_sign(&text[..text.len() - rest.len()], first, after) {
            emit(Token::Word(&rest[..length + name]));
            // A mention may name its server.
            length += address_length(after, name).filter(|_| first == '@').unwrap_or(name);
        } else if let Some(token) = punctuation(first, previous, after) {
            emit(token);
        }
        rest = &rest[length..];
    }
    emit(Token::SentenceEnd);
}

fn unspaced_length(text: &str) -> usize {
    text.find(|letter| !is_unspaced(letter)).unwrap_or(text.len())
}

/// The length of the name in #tag, @name or .NET.
fn name_after_sign(before: &str, sign: char, after: &str) -> Option<usize> {
    let length = match sign {
        '#' | '@' if after.starts_with(is_unspaced) && !before.ends_with(is_unspaced) => unspaced_length(after),
        '#' | '@' if after.starts_with(starts_word) => word_length(after),
        '.' if !before.ends_with(|it: char| !it.is_whitespace() && !"(/,".contains(it)) && is_dotted_name(after) => {
            word_length(after)
        }
        _ => return None,
    };
    after[..length].contains(char::is_alphabetic).then_some(length)
}

fn punctuation(mark: char, word_before: &str, after: &str) -> Option<Token<'static>> {
    Some(match mark {
        '\n' if after.trim_start_matches([' ', '\t']).starts_with('\n') => Token::SentenceEnd,
        '\n' if ["- ", "* ", "• "].iter().any(|bullet| after.trim_start_matches(' ').starts_with(bullet)) => {
            Token::SentenceEnd
        }
        '\n' => Token::Pause,
        '\u{A0}' | '\u{202F}' => Token::Tie,
        '。' | '！' | '？' | '｡' | '؟' | '۔' | '।' | '॥' | '።' | '։' | '။' | '។' | '\u{2029}' => {
            Token::SentenceEnd
        }
        '.' if ABBREVIATIONS.iter().any(|short| word_before.eq_ignore_ascii_case(short)) => Token::Gap,
        '.' if is_initials(word_before) => Token::Opening,
        '.' | '!' | '?' | '…' if ends_sentence(mark, after) => Token::SentenceEnd,
        ',' | ';' | '&' | '/' | '\t' => Token::Gap,
        _ if mark.is_whitespace() => return None,
        _ => Token::Opening,
    })
}

fn ends_sentence(mark: char, after: &str) -> bool {
    let unquoted = after.trim_start_matches(['"', '\'', '’', '”', '»', ')', ']']);
    // "Stop!" she said.
    let speech_goes_on =
        mark != '.' && unquoted.len() < after.len() && unquoted.trim_start().starts_with(char::is_lowercase);
    !(unquoted.starts_with(starts_word) || speech_goes_on)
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
            "Dr J Watt left the U.S. navy | it cost 3.5 tons |"
        );
        assert_eq!(split("\"Stop!\" she said. \"Why?\" He\nran\n \nTitle"), "Stop she said | Why | He ran | Title |");
        assert_eq!(split("See https://example.org/a.b?c=d. Ask me@example.org now"), "See | Ask now |");
    }

    #[test]
    fn signs_that_belong_to_a_word_stay_with_it() {
        let whole = "C++ C# .NET ASP.NET Node.js R&D AT&T Q&A A/B GPT-4.5 9/11 1,000 50% Ph.D. LGBTQ+ #tag @name #東京";
        assert_eq!(split(whole), format!("{whole} |"));
        assert_eq!(
            split("salt&pepper and/or a+b 1999,2000 end.Next #1"),
            "salt pepper and or a b 1999 2000 end Next 1 |"
        );
        assert_eq!(split("RT @a_b@example.social: t.co/x example.com Booking.com"), "@a_b Booking.com |");
        assert_eq!(split("fun😂😂 👍🏽 🇩🇪🇫🇷 ℹ\u{FE0F}"), "fun 😂 😂 👍🏽 🇩🇪 🇫🇷 ℹ\u{FE0F} |");
    }

    #[test]
    fn scripts_without_spaces_are_segmented() {
        assert_eq!(split("我们喜欢音乐。学生学习Rust语言"), "我们 喜欢 音乐 | 学生 学习 Rust 语言 |");
        assert_eq!(split("東京の大学でコーヒー"), "東京 の 大学 で コーヒー |");
        assert_eq!(split("แมวกินปลา"), "แมว กิน ปลา |");
        assert_eq!(split(&"的音乐".repeat(500)), "的 音乐 ".repeat(500) + "|");
    }
}
