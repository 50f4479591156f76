//! What a language says about one word: whether it is a stop word, and which other words it goes with.

use rust_stemmers::Stemmer;
use rustc_hash::FxHashSet;
use unicode_normalization::char::is_combining_mark;
use unicode_script::{Script, UnicodeScript};
use whatlang::Lang;

use super::{Language, clean};

/// Articles and pronouns that French, Italian and Catalan join to the next word.
const ELIDED: [&str; 24] = [
    "l", "d", "j", "m", "n", "s", "t", "c", "qu", "jusqu", "lorsqu", "puisqu", "un", "all", "dall", "dell", "nell",
    "sull", "coll", "quell", "quest", "dov", "com", "anch",
];
const ENGLISH_CLITICS: [&str; 6] = ["'s", "'ll", "'d", "'re", "'ve", "'m"];

pub(crate) struct Lexicon {
    lang: Lang,
    stemmer: Option<Stemmer>,
    stop_words: FxHashSet<String>,
    /// Stems that the user does not want to see.
    excluded: FxHashSet<String>,
    /// Whether the stop words are the built-in ones, which include stray letters and particles.
    built_in: bool,
}

impl Lexicon {
    /// `stop_words` replaces the language's own list. `excluded` words go in all their forms.
    pub fn new(language: Language, stop_words: Option<&[String]>, excluded: &[String]) -> Self {
        let mut lexicon = Self {
            lang: language.0,
            stemmer: language.stemmer().map(Stemmer::create),
            stop_words: FxHashSet::default(),
            excluded: FxHashSet::default(),
            built_in: stop_words.is_none(),
        };
        let listed = stop_words.map_or_else(|| built_in(language), |own| own.iter().map(String::as_str).collect());
        lexicon.stop_words = listed.iter().map(|word| lexicon.fold(clean(word).trim())).collect();
        lexicon.excluded = excluded.iter().map(|word| lexicon.stem(clean(word).trim())).collect();
        lexicon
    }

    /// Lower case, with one kind of apostrophe and hyphen, and without the optional vowels of Arabic and Hebrew.
    pub(super) fn fold(&self, word: &str) -> String {
        let lower = match self.lang {
            Lang::Tur | Lang::Aze => word.replace('I', "ı").replace('İ', "i").to_lowercase(),
            _ => word.to_lowercase(),
        };
        if lower.is_ascii() {
            return lower;
        }
        let optional = |letter: char| matches!(letter, '\u{590}'..='\u{6FF}') && is_combining_mark(letter);
        // Thai writes one vowel in two ways.
        lower
            .replace(['’', 'ʼ'], "'")
            .replace(['‐', '‑'], "-")
            .replace("\u{E4D}\u{E32}", "\u{E33}")
            .replace(optional, "")
    }

    /// A folded word without an elided article in front or an English clitic behind.
    pub(super) fn bare<'a>(&self, folded: &'a str) -> &'a str {
        let bare = match self.lang {
            Lang::Fra | Lang::Ita | Lang::Cat => {
                folded.split_once('\'').filter(|(article, _)| ELIDED.contains(article)).map(|(_, word)| word)
            }
            Lang::Eng => ENGLISH_CLITICS.iter().find_map(|clitic| folded.strip_suffix(clitic)),
            _ => None,
        };
        bare.unwrap_or(folded)
    }

    pub(super) fn is_stop_word(&self, word: &str) -> bool {
        let folded = self.fold(word);
        let bare = self.bare(&folded);
        self.stop_words.contains(&folded) || self.stop_words.contains(bare) || self.built_in && self.is_particle(bare)
    }

    /// Function words that are told by their shape, since no list has them all.
    fn is_particle(&self, word: &str) -> bool {
        let listed = |word: &str| self.stop_words.contains(word);
        let length = word.chars().count();
        let all = |script: Script| word.chars().all(|letter| letter.script() == script);
        match self.lang {
            _ if length == 1 => !all(Script::Han) && !all(Script::Hangul),
            Lang::Eng => {
                let ending = word.trim_start_matches(|letter: char| letter.is_ascii_digit());
                ending.len() < word.len() && ["st", "nd", "rd", "th"].contains(&ending)
            }
            // The dictionary cuts endings off verbs, and joins Chinese function words into phrases.
            Lang::Jpn => length <= 3 && all(Script::Hiragana),
            Lang::Cmn => all(Script::Han) && word.split_inclusive(|_| true).all(listed),
            // "And", "so" and "that" are written as part of the next word.
            Lang::Ara => word.strip_prefix(['و', 'ف']).is_some_and(|rest| length > 2 && listed(rest)),
            Lang::Heb => word.strip_prefix('ו').is_some_and(listed),
            Lang::Fra => word.contains('-') && word.split('-').all(listed),
            _ => false,
        }
    }

    /// Most single Chinese characters are parts of words that the dictionary lacks, so they are chosen last, even
    /// with a pronoun in front or an aspect marker behind.
    pub(super) fn is_fragment(&self, word: &str) -> bool {
        let core = word.trim_start_matches(['我', '你', '他', '她']).trim_end_matches(['了', '着']);
        self.lang == Lang::Cmn && core.chars().nth(1).is_none()
    }

    /// What all forms of a word share. Hyphens do not count, so `e-mail` goes with `email`.
    pub(super) fn stem(&self, word: &str) -> String {
        let joined = self.bare(&self.fold(word)).replace('-', "");
        let stem = self.stemmer.as_ref().map(|stemmer| stemmer.stem(&joined)).filter(|stem| !stem.is_empty());
        stem.map(String::from).unwrap_or(joined)
    }

    pub(super) fn is_excluded(&self, stem: &str) -> bool {
        self.excluded.contains(stem)
    }
}

/// NLTK's list, or else that of Stopwords ISO, amended by ours. In our files, `-word` takes a word off the list.
fn built_in(language: Language) -> Vec<&'static str> {
    let amendments = match language.0 {
        Lang::Eng => include_str!("stop_words/en.txt"),
        Lang::Ara => include_str!("stop_words/ar.txt"),
        Lang::Deu => include_str!("stop_words/de.txt"),
        Lang::Spa => include_str!("stop_words/es.txt"),
        Lang::Fra => include_str!("stop_words/fr.txt"),
        Lang::Rus => include_str!("stop_words/ru.txt"),
        Lang::Cmn => include_str!("stop_words/zh.txt"),
        _ => "",
    };
    // The published Chinese lists hold hundreds of content words, such as "task", "great" and "decide".
    let published = stop_words::lookup(language.code()).filter(|_| language.0 != Lang::Cmn).unwrap_or_default();
    let removed: Vec<&str> = amendments.split_whitespace().filter_map(|word| word.strip_prefix('-')).collect();
    let added = amendments.split_whitespace().filter(|word| !word.starts_with('-'));
    let mut words: Vec<&str> = published.iter().copied().filter(|word| !removed.contains(word)).chain(added).collect();
    // Texts in other scripts quote English, and its stop words cannot be mistaken for theirs.
    if language.0.name().starts_with(|letter: char| letter.script() != Script::Latin) {
        words.extend(built_in(Language(Lang::Eng)));
    }
    words
}
