//! Where a word, an address or an emoji ends.

use super::script::{continues_word, is_apostrophe, is_emoji, starts_word};

/// What follows a dot in the names of programs and files, as in Node.js.
const CODE_ENDINGS: [&str; 18] = [
    "js", "JS", "ts", "jsx", "NET", "Net", "py", "rs", "rb", "sh", "cpp", "md", "txt", "json", "toml", "yml", "yaml",
    "exe",
];
/// Top-level domains that are no common word, so that a full stop without its space is not taken for an address.
const DOMAINS: [&str; 17] =
    ["com", "org", "net", "edu", "gov", "io", "ai", "co", "info", "dev", "uk", "eu", "fr", "ru", "nl", "ch", "ly"];

/// Hyphens, apostrophes, the Catalan middle dot, Hebrew abbreviation marks, zero-width joiners, and the marks that
/// people put inside a phrase to keep it whole.
fn is_joiner(letter: char) -> bool {
    is_apostrophe(letter) || matches!(letter, '-' | '‐' | '‑' | '_' | '~' | '·' | '׳' | '״' | '\u{200C}' | '\u{200D}')
}

/// The letters and digits that `text` starts with.
fn first_run(text: &str) -> &str {
    &text[..text.find(|letter| !starts_word(letter)).unwrap_or(text.len())]
}

fn last_run(text: &str) -> &str {
    &text[text.trim_end_matches(starts_word).len()..]
}

fn is_capitals(part: &str) -> bool {
    !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_uppercase())
}

/// The length of the word that `text` starts with.
pub(super) fn word_length(text: &str) -> usize {
    let ends =
        |&(at, mark): &(usize, char)| !continues_word(mark) && !joins(&text[..at], mark, &text[at + mark.len_utf8()..]);
    let end = text.char_indices().find(ends).map_or(text.len(), |(at, _)| at);
    end + sign_length(&text[..end], &text[end..])
}

fn joins(before: &str, mark: char, after: &str) -> bool {
    if mark == ' ' || !after.starts_with(starts_word) {
        return false;
    }
    if is_joiner(mark) {
        return true;
    }
    let (left, right) = (last_run(before), first_run(after));
    let digits = left.ends_with(|it: char| it.is_ascii_digit()) && right.starts_with(|it: char| it.is_ascii_digit());
    let letters = |most: usize| [left, right].iter().all(|part| part.is_ascii() && part.len() <= most);
    match mark {
        '"' => right.starts_with(|letter| matches!(letter, 'א'..='ת')),
        '.' => {
            let initials = is_initials(before) && is_initials(right) || before == "Ph" && right == "D";
            let brand = before.starts_with(char::is_uppercase) && DOMAINS.contains(&right);
            digits || initials || brand || CODE_ENDINGS.contains(&right)
        }
        '&' => letters(2) || is_capitals(left) && is_capitals(right.strip_suffix('s').unwrap_or(right)),
        '/' => digits || letters(1),
        ':' => digits,
        // 1,000 and 3,5 are numbers, but 1999,2000 is a list.
        ',' => digits && right.len() <= 3,
        _ => false,
    }
}

/// The length of the signs after `word` that are part of it, as in C++, C#, LGBTQ+, U.S. and 50%.
fn sign_length(word: &str, after: &str) -> usize {
    let stands_free = |length: usize| !after[length..].starts_with(|it: char| it.is_alphabetic() || "+#".contains(it));
    let is_number = || word.ends_with(|letter: char| letter.is_ascii_digit());
    match after.as_bytes() {
        [b'+', b'+', ..] if !is_number() && stands_free(2) => 2,
        [b'+', ..] if word.starts_with(char::is_uppercase) && stands_free(1) => 1,
        [b'#', ..] if word.len() == 1 && !is_number() && stands_free(1) => 1,
        [b'.', ..] if word.len() > 1 && is_initials(word) || word == "Ph.D" => 1,
        [b'%', ..] if is_number() => 1,
        _ => 0,
    }
}

/// `J`, `U.S` or `e.g`.
pub(super) fn is_initials(word: &str) -> bool {
    word.len() < 16 && word.split('.').all(|part| part.len() == 1 && part.as_bytes()[0].is_ascii_alphabetic())
}

/// Whether `text`, which follows a dot that stands after a space, makes a name such as .NET or .gitignore.
pub(super) fn is_dotted_name(text: &str) -> bool {
    let name = first_run(text);
    name.len() > 1 && (is_capitals(name) || name == "Net" || name.bytes().all(|byte| byte.is_ascii_lowercase()))
}

/// The length of the web or mail address that `text` starts with, without the punctuation after it. Its first `word`
/// bytes would otherwise be a word.
pub(super) fn address_length(text: &str, word: usize) -> Option<usize> {
    let after = &text[word..];
    let is_address = match after.bytes().next()? {
        b'@' => after[1..].starts_with(starts_word),
        b':' => after.starts_with("://"),
        b'.' => after[1..].starts_with(starts_word) && (text.starts_with("www.") || is_host(text)),
        b'/' => is_host(text),
        _ => false,
    };
    is_address.then(|| {
        let end = after.find(|letter: char| !letter.is_ascii_graphic()).unwrap_or(after.len());
        word + after[..end].trim_end_matches(['.', '!', '?']).len()
    })
}

/// Whether `text` starts like `example.org` or `t.co/x`.
fn is_host(text: &str) -> bool {
    const LONGEST_HOST: usize = 253;
    let in_host = |byte: &u8| byte.is_ascii_alphanumeric() || b".-".contains(byte);
    let end = text.bytes().take(LONGEST_HOST).take_while(in_host).count();
    let Some((_, domain)) = text[..end].trim_end_matches('.').rsplit_once('.') else { return false };
    let is_code = domain.len() > 1 && domain.bytes().all(|byte| byte.is_ascii_lowercase());
    DOMAINS.contains(&domain) || is_code && text[end..].starts_with('/') && !CODE_ENDINGS.contains(&domain)
}

/// The length of the emoji that `text` starts with, with its skin tone and joined parts, or of a flag's two letters.
pub(super) fn emoji_length(text: &str) -> usize {
    let is_flag = |letter| matches!(letter, '\u{1F1E6}'..='\u{1F1FF}');
    let goes_on = |&((start, before), (_, letter)): &((usize, char), (usize, char))| {
        matches!(letter, '\u{FE0E}' | '\u{FE0F}' | '\u{200D}' | '\u{1F3FB}'..='\u{1F3FF}' | '\u{E0020}'..='\u{E007F}')
            || before == '\u{200D}' && is_emoji(letter)
            || start == 0 && is_flag(before) && is_flag(letter)
    };
    let mut pairs = text.char_indices().zip(text.char_indices().skip(1));
    pairs.find(|pair| !goes_on(pair)).map_or(text.len(), |(_, (end, _))| end)
}
