//! The kana that follow a Japanese verb or adjective, and those that mark a noun.

use unicode_script::{Script, UnicodeScript};

use super::script::is_all;

/// Auxiliaries and endings, each before those that end it.
const ENDINGS: [&str; 24] = [
    "ませんでした",
    "ましょう",
    "ました",
    "ません",
    "ます",
    "なかった",
    "たかった",
    "かった",
    "ながら",
    "ない",
    "たい",
    "てい",
    "でい",
    "られ",
    "れば",
    "んだ",
    "んで",
    "いだ",
    "いで",
    "よう",
    "た",
    "て",
    "る",
    "ず",
];
/// The last kana of a consonant stem, which changes with the ending: 書く, 書いた, 書きます.
const STEM_KANA: &str = "あいうかきくがぎぐさしすたちつっばびぶまみむらりわん";
const PARTICLES: [&str; 13] = ["は", "が", "を", "に", "へ", "と", "の", "も", "や", "で", "から", "です", "だ"];
/// The most dictionary pieces in one inflected word.
const MOST_PIECES: usize = 6;

pub(super) fn is_particle(word: &str) -> bool {
    PARTICLES.contains(&word)
}

fn is_hiragana(letter: char) -> bool {
    matches!(letter, 'ぁ'..='ゖ')
}

fn without_endings(mut kana: &str) -> &str {
    while let Some(shorter) = ENDINGS.iter().find_map(|ending| kana.strip_suffix(ending)) {
        kana = shorter;
    }
    kana
}

/// How many further pieces inflect the piece of `run` from `start` to `ends[0]`, as べ, ま and した do 食.
pub(super) fn inflection_pieces(run: &str, start: usize, ends: &[usize]) -> usize {
    let word = &run[start..ends[0]];
    let kanji = word.trim_end_matches(is_hiragana);
    let own = word[kanji.len()..].chars().count();
    let inflects = kanji.ends_with(|letter: char| letter.script() == Script::Han) && (own > 0 || kanji.len() == 3);
    if !inflects || own == 0 && ends.get(1).is_some_and(|&end| is_particle(&run[ends[0]..end])) {
        return 0;
    }
    let kana = |count: usize| &run[start + kanji.len()..ends[count]];
    let counts = (1..ends.len().min(MOST_PIECES)).take_while(|&count| kana(count).chars().all(is_hiragana));
    let is_inflection = |&count: &usize| {
        let stem = without_endings(kana(count));
        stem.len() < kana(count).len() && stem.chars().count() <= own.max(1)
    };
    counts.filter(is_inflection).last().unwrap_or(0)
}

/// What the forms of a verb or adjective share. A mark keeps it apart from the noun with the same kanji.
pub(super) fn stem(word: &str) -> String {
    if is_all(word, Script::Hiragana) || !word.ends_with(is_hiragana) {
        return word.into();
    }
    let stem = without_endings(word);
    format!("{}〜", stem.strip_suffix(|kana| STEM_KANA.contains(kana)).unwrap_or(stem))
}
