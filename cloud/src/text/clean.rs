//! Undoing what typesetting did to a text, so that one word has one spelling.

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::script::is_unspaced;

/// A line of unspaced script with at least this many characters was probably wrapped, even in mid-word.
const WRAPPED_LINE: usize = 25;

/// Composes accents, opens ligatures and wide or styled letters, drops soft hyphens, and joins words that a line end
/// split.
pub(crate) fn clean(text: &str) -> String {
    let mut cleaned = String::with_capacity(text.len());
    let mut lines = text.lines().peekable();
    while let Some(line) = lines.next() {
        if line.is_ascii() || !line.contains(needs_replacing) && is_nfc_quick(line.chars()) == IsNormalized::Yes {
            cleaned.push_str(line);
        } else {
            let mut plain = String::with_capacity(line.len());
            for word in line.split_inclusive(' ') {
                let styled = !is_formula(word);
                for letter in word.chars().filter(|&letter| !is_dropped(letter)) {
                    let opens = is_presentation_form(letter) || styled && is_styled(letter);
                    if opens { plain.extend(letter.nfkc()) } else { plain.push(letter) }
                }
            }
            cleaned.extend(plain.nfc());
        }
        if !lines.peek().is_some_and(|next| continues(line, next)) {
            cleaned.push('\n');
        }
    }
    cleaned
}

fn needs_replacing(letter: char) -> bool {
    is_dropped(letter) || is_presentation_form(letter) || is_styled(letter)
}

/// Soft hyphens, Arabic elongation, direction marks and word joiners.
fn is_dropped(letter: char) -> bool {
    matches!(letter, '\u{AD}' | '\u{640}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}')
}

/// Ligatures, Arabic glyph forms, wide Latin letters and narrow kana.
fn is_presentation_form(letter: char) -> bool {
    matches!(letter, '\u{FB00}'..='\u{FDEF}' | '\u{FE70}'..='\u{FEFC}' | '０'..='９' | 'Ａ'..='Ｚ' | 'ａ'..='ｚ' | 'ｦ'..='ﾟ')
}

/// The bold, script, circled and other alphabets that posts use for want of formatting. Unicode keeps some of their
/// letters among the letterlike symbols.
fn is_styled(letter: char) -> bool {
    matches!(letter, '\u{1D400}'..='\u{1D7FF}' | 'Ⓐ'..='ⓩ' | '\u{1F130}'..='\u{1F149}')
        || matches!(letter, 'ℂ' | 'ℊ'..='ℎ' | 'ℐ'..='ℒ' | 'ℕ' | 'ℙ'..='ℝ' | 'ℤ' | 'ℨ' | 'ℬ' | 'ℭ' | 'ℯ'..='ℱ' | 'ℳ' | 'ℴ')
}

/// Italic capitals on their own are variables, as in the triangle 𝐴𝐵𝐶.
fn is_formula(word: &str) -> bool {
    word.chars().filter(|letter| letter.is_alphabetic()).all(|letter| matches!(letter, '𝐴'..='𝑍'))
}

fn continues(line: &str, next: &str) -> bool {
    match line.strip_suffix(['-', '\u{AD}']) {
        Some(before) => before.ends_with(char::is_alphabetic) && next.starts_with(char::is_lowercase),
        None => {
            line.ends_with(is_unspaced) && next.starts_with(is_unspaced) && line.chars().nth(WRAPPED_LINE).is_some()
        }
    }
}
