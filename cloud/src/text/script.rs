//! Classes of characters, and the letter case of words.

use unicode_normalization::char::is_combining_mark;
use unicode_script::{Script, UnicodeScript};

/// Han, kana, Thai, Lao, Khmer and Myanmar.
pub(crate) fn is_unspaced(letter: char) -> bool {
    letter >= '\u{E00}'
        && matches!(letter,
            '\u{E01}'..='\u{EFF}' | '\u{1000}'..='\u{1049}' | '\u{1050}'..='\u{109F}' | '\u{1780}'..='\u{17D3}'
            | '\u{3005}'..='\u{3007}' | '\u{3041}'..='\u{30FA}' | '\u{30FC}'..='\u{30FF}' | '\u{3400}'..='\u{4DBF}'
            | '\u{4E00}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{20000}'..='\u{3FFFF}')
}

/// Pictographs, flags, dingbats, and the few letters that stand for a picture.
pub(super) fn is_emoji(letter: char) -> bool {
    matches!(letter,
        '\u{2139}' | '\u{231A}'..='\u{231B}' | '\u{23E9}'..='\u{23FA}' | '\u{2600}'..='\u{2767}'
        | '\u{2B50}' | '\u{2B55}' | '\u{1F170}'..='\u{1FAFF}')
}

/// A letter or digit of a script with spaces.
pub(super) fn starts_word(letter: char) -> bool {
    letter.is_ascii_alphanumeric()
        || !letter.is_ascii() && !is_unspaced(letter) && letter.is_alphanumeric() && !is_emoji(letter)
}

pub(super) fn continues_word(letter: char) -> bool {
    starts_word(letter) || !letter.is_ascii() && !is_unspaced(letter) && is_combining_mark(letter)
}

pub(super) fn is_all(word: &str, script: Script) -> bool {
    word.chars().all(|letter| letter.script() == script)
}

/// Whether the first letter is Latin.
pub(super) fn is_latin(word: &str) -> bool {
    word.is_ascii() || word.chars().find(|letter| letter.is_alphabetic()).is_none_or(|it| it.script() == Script::Latin)
}

/// An apostrophe, or an accent or a quotation mark that people type for one.
pub(super) fn is_apostrophe(letter: char) -> bool {
    matches!(letter, '\'' | '’' | 'ʼ' | '´' | '`' | '‘' | '′' | '＇')
}

/// A hashtag or a mention.
pub(super) fn is_tag(word: &str) -> bool {
    word.starts_with(['#', '@'])
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Case {
    Lower,
    /// A capital, and small letters after it.
    Title,
    Upper,
    /// A tag, a number, or a word of a script without capitals.
    Caseless,
}

impl Case {
    pub fn of(word: &str) -> Self {
        match word.chars().next() {
            Some(first) if first.is_lowercase() => Self::Lower,
            Some(first) if first.is_uppercase() && word.contains(char::is_lowercase) => Self::Title,
            Some(first) if first.is_uppercase() => Self::Upper,
            _ => Self::Caseless,
        }
    }

    pub fn is_capital(self) -> bool {
        matches!(self, Self::Title | Self::Upper)
    }
}
