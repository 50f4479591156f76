//! What one language says about which spellings are forms of one word.

use std::borrow::Cow;

use rust_stemmers::Stemmer;
use unicode_normalization::char::is_combining_mark;
use whatlang::Lang;

use super::extent::is_initials;
use super::script::{Case, is_apostrophe, is_tag};
use super::{Language, inflection, japanese};

/// Articles and pronouns that French, Italian and Catalan join to the next word.
const ELIDED: &str = "l d j m n s t c qu jusqu lorsqu puisqu quoiqu un all dall dell nell sull coll quell quest dov com \
    anch v gl ch agl degl cos senz tutt quant quand nessun ciascun alcun qualcos mezz bell";
const ENGLISH_CLITICS: [&str; 6] = ["'s", "'ll", "'d", "'re", "'ve", "'m"];

pub(super) struct Grammar {
    pub lang: Lang,
    stemmer: Option<Stemmer>,
    pub stems: bool,
}

impl Grammar {
    pub fn new(language: Language, stems: bool) -> Self {
        Self { lang: language.0, stemmer: language.stemmer().map(Stemmer::create), stems }
    }

    /// How a word is drawn: with spaces in a marked phrase, without a Turkish name's suffix, and in Persian letters.
    pub fn shown<'a>(&self, word: &'a str) -> Cow<'a, str> {
        let is_identifier = || word.contains(|letter: char| letter.is_ascii_digit()) || Case::of(word) == Case::Upper;
        match self.lang {
            _ if word.contains('~') || word.contains('_') && !is_tag(word) && !is_identifier() => {
                word.replace(['~', '_'], " ").into()
            }
            Lang::Tur | Lang::Aze => {
                word.split(is_apostrophe).next().filter(|name| name.len() > 1).unwrap_or(word).into()
            }
            Lang::Pes | Lang::Urd => word.replace('ك', "ک").replace(['ي', 'ى'], "ی").into(),
            _ => word.into(),
        }
    }

    /// Lower case, with one kind of apostrophe and hyphen, and without the optional vowels of Arabic and Hebrew.
    pub fn fold(&self, word: &str) -> String {
        let lower = match self.lang {
            Lang::Tur | Lang::Aze => word.replace('I', "ı").replace('İ', "i").to_lowercase(),
            _ => word.to_lowercase(),
        };
        if lower.is_ascii() && !lower.contains('`') {
            return lower;
        }
        let plain = |letter| match letter {
            _ if is_apostrophe(letter) => Some('\''),
            '‐' | '‑' => Some('-'),
            'ک' => Some('ك'),
            'ی' => Some('ي'),
            '\u{FE0E}' | '\u{FE0F}' => None,
            '\u{590}'..='\u{6FF}' if is_combining_mark(letter) => None,
            _ => Some(letter),
        };
        // Thai writes one vowel in two ways.
        lower.replace("\u{E4D}\u{E32}", "\u{E33}").chars().filter_map(plain).collect()
    }

    /// A word or phrase without the article or pronoun that is joined to its front.
    pub fn without_elision<'a>(&self, word: &'a str) -> &'a str {
        let is_elided = |front: &str| ELIDED.split(' ').any(|known| known.eq_ignore_ascii_case(front));
        let elides = matches!(self.lang, Lang::Fra | Lang::Ita | Lang::Cat);
        word.split_once(is_apostrophe)
            .filter(|(front, rest)| elides && is_elided(front) && !rest.is_empty())
            .map_or(word, |(_, rest)| rest)
    }

    /// A folded word without an elided article in front or an English clitic behind.
    pub fn bare<'a>(&self, folded: &'a str) -> &'a str {
        let clitic = ENGLISH_CLITICS.iter().find_map(|clitic| folded.strip_suffix(clitic));
        clitic.filter(|_| self.lang == Lang::Eng).unwrap_or_else(|| self.without_elision(folded))
    }

    /// What all forms of a word or phrase share. A name, or a German noun, may differ from the common word.
    pub fn key(&self, word: &str, is_name: bool) -> String {
        if word.contains(' ') {
            return word.split_whitespace().map(|part| self.key(part, is_name)).collect::<Vec<_>>().join(" ");
        }
        let folded = self.fold(word);
        let bare = self.bare(&folded);
        if is_tag(word) || !word.contains(char::is_alphabetic) {
            return bare.into();
        }
        // So e-mail goes with email, and U.S. with US.
        let plain = if is_initials(bare.trim_end_matches('.')) { bare.replace('.', "") } else { bare.replace('-', "") };
        let stem = self.stemmer.as_ref().filter(|_| self.stems).map(|stemmer| stemmer.stem(&plain));
        let stem = stem.as_deref().filter(|stem| !stem.is_empty()).unwrap_or(&plain);
        // United is no form of "unit", nor AIDS of "aid".
        let seems_inflected =
            || plain.ends_with("ed") || plain.ends_with("ing") || plain.len() > 3 && word.ends_with('S');
        match self.lang {
            _ if !self.stems => plain.clone(),
            Lang::Deu if is_name => format!("{}^", inflection::german_noun(&plain, stem)),
            Lang::Eng if is_name && seems_inflected() => format!("{plain}^"),
            Lang::Eng => format!("{stem}/{}", inflection::english(&plain)),
            Lang::Jpn => japanese::stem(stem),
            lang => inflection::without_case_ending(stem, Language(lang).code()),
        }
    }
}
