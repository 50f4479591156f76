//! The stop words of one language.

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;
use unicode_script::Script;
use whatlang::Lang;

use super::grammar::Grammar;
use super::script::{is_all, is_latin};
use super::{Language, clean};

pub(super) struct StopList {
    grammar: Grammar,
    words: FxHashSet<String>,
    /// Whether these are the built-in words, which include stray letters and particles.
    built_in: bool,
}

impl StopList {
    /// The language's list, or else the user's `own`.
    pub fn new(language: Language, own: Option<&[String]>) -> Self {
        let grammar = Grammar::new(language, false);
        let listed = own.map_or_else(|| built_in(language), |own| own.iter().map(String::as_str).collect());
        let entry = |word: &&str| grammar.fold(&grammar.shown(clean(word).trim().trim_end_matches('.')));
        Self { words: listed.iter().map(entry).collect(), grammar, built_in: own.is_none() }
    }

    pub fn lists(&self, word: &str) -> bool {
        let folded = self.grammar.fold(word.trim_end_matches('.'));
        self.words.contains(&folded) || self.words.contains(self.grammar.bare(&folded))
    }

    pub fn contains(&self, word: &str) -> bool {
        self.lists(word) || self.built_in && self.is_particle(self.grammar.bare(&self.grammar.fold(word)))
    }

    /// Function words that are told by their shape, since no list has them all.
    fn is_particle(&self, word: &str) -> bool {
        let listed = |word: &str| self.words.contains(word);
        let length = word.chars().count();
        match self.grammar.lang {
            _ if length == 1 => !is_all(word, Script::Han) && !is_all(word, Script::Hangul),
            // What surveys write for no answer.
            _ if word == "n/a" => true,
            // The dictionary cuts endings off verbs, and joins Chinese function words into phrases.
            Lang::Jpn => length <= 3 && is_all(word, Script::Hiragana),
            Lang::Cmn => is_all(word, Script::Han) && word.split_inclusive(|_| true).all(listed),
            // "And", "so" and "that" are written as part of the next word.
            Lang::Ara => word.strip_prefix(['و', 'ف']).is_some_and(|rest| length > 2 && listed(rest)),
            Lang::Heb => word.strip_prefix('ו').is_some_and(listed),
            // A dead key puts the accent that was typed for an apostrophe on the next letter: dońt, itś, Iḿ.
            Lang::Eng if word.contains(['ń', 'ǹ', 'ś', 'ḿ', 'ŕ', 'ĺ']) => {
                listed(&word.nfd().filter(char::is_ascii).collect::<String>())
            }
            Lang::Fra => word.contains('-') && word.split('-').all(listed),
            _ => false,
        }
    }
}

/// NLTK's list, or else that of Stopwords ISO, amended by ours. In our files, `-word` takes a word off the list.
fn built_in(language: Language) -> Vec<&'static str> {
    let amendments = match language.0 {
        Lang::Eng => include_str!("stop_words/en.txt"),
        Lang::Ara => include_str!("stop_words/ar.txt"),
        Lang::Ces => include_str!("stop_words/cs.txt"),
        Lang::Deu => include_str!("stop_words/de.txt"),
        Lang::Spa => include_str!("stop_words/es.txt"),
        Lang::Pes => include_str!("stop_words/fa.txt"),
        Lang::Fra => include_str!("stop_words/fr.txt"),
        Lang::Hin => include_str!("stop_words/hi.txt"),
        Lang::Jpn => include_str!("stop_words/ja.txt"),
        Lang::Kor => include_str!("stop_words/ko.txt"),
        Lang::Rus => include_str!("stop_words/ru.txt"),
        Lang::Tha => include_str!("stop_words/th.txt"),
        Lang::Tur => include_str!("stop_words/tr.txt"),
        Lang::Ukr => include_str!("stop_words/uk.txt"),
        Lang::Vie => include_str!("stop_words/vi.txt"),
        Lang::Cmn => include_str!("stop_words/zh.txt"),
        _ => "",
    };
    // The published Chinese lists hold hundreds of content words, such as "task", "great" and "decide".
    let published = stop_words::lookup(language.code()).filter(|_| language.0 != Lang::Cmn).unwrap_or_default();
    let removed: Vec<&str> = amendments.split_whitespace().filter_map(|word| word.strip_prefix('-')).collect();
    let added = amendments.split_whitespace().filter(|word| !word.starts_with('-'));
    let mut words: Vec<&str> = published.iter().copied().filter(|word| !removed.contains(word)).chain(added).collect();
    // Texts in other scripts quote English, and its stop words cannot be mistaken for theirs.
    if !is_latin(language.0.name()) {
        words.extend(built_in(Language::ENGLISH));
    }
    words
}
