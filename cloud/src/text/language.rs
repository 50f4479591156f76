//! The languages that have a stop list or a stemmer, and telling them apart.

use std::fmt;
use std::str::FromStr;

use rust_stemmers::Algorithm;
use whatlang::{Lang, Script};

use super::Lexicon;
use super::tokens::{Token, tokenize};

/// Detection looks at this many pieces from all over the text, so that a preface or a licence does not decide.
const SAMPLES: usize = 16;
const SAMPLE_BYTES: usize = 1000;
/// The languages that a short text in Latin letters is tried against, the likeliest first.
const COMMON_LATIN: [Lang; 7] = [Lang::Eng, Lang::Spa, Lang::Fra, Lang::Deu, Lang::Por, Lang::Ita, Lang::Nld];

/// A language's ISO 639-1 code, which is also the key of its stop list.
#[rustfmt::skip]
const CODES: [(&str, Lang); 57] = {
    use Lang::*;
    [
        ("af", Afr), ("ar", Ara), ("az", Aze), ("be", Bel), ("bg", Bul), ("bn", Ben), ("ca", Cat), ("cs", Ces),
        ("da", Dan), ("de", Deu), ("el", Ell), ("en", Eng), ("eo", Epo), ("es", Spa), ("et", Est), ("fa", Pes),
        ("fi", Fin), ("fr", Fra), ("gu", Guj), ("he", Heb), ("hi", Hin), ("hr", Hrv), ("hu", Hun), ("hy", Hye),
        ("id", Ind), ("it", Ita), ("ja", Jpn), ("ko", Kor), ("la", Lat), ("lt", Lit), ("lv", Lav), ("mr", Mar),
        ("ne", Nep), ("nl", Nld), ("no", Nob), ("nb", Nob), ("pl", Pol), ("pt", Por), ("ro", Ron), ("ru", Rus),
        ("sk", Slk), ("sl", Slv), ("sv", Swe), ("ta", Tam), ("th", Tha), ("tl", Tgl), ("tr", Tur), ("uk", Ukr),
        ("ur", Urd), ("uz", Uzb), ("vi", Vie), ("zh", Cmn), ("zu", Zul), ("ka", Kat), ("km", Khm), ("my", Mya),
        ("sr", Srp),
    ]
};

/// A language, parsed from its English name or an ISO 639 code such as `de`, `deu` or `de-CH`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Language(pub(super) Lang);

impl Language {
    /// The two-letter code if one is known, or else the three-letter one.
    pub fn code(self) -> &'static str {
        CODES.iter().find(|(_, lang)| *lang == self.0).map_or(self.0.code(), |(code, _)| code)
    }

    /// The likeliest language of `text`, or English if nothing tells.
    pub(crate) fn detect(text: &str) -> Self {
        let sample = sample(text);
        let Some(guess) = whatlang::detect(&sample) else { return Self(Lang::Eng) };
        if guess.script() != Script::Latin {
            return Self(guess.lang());
        }
        // Trigrams mislead on short texts and word lists, so the guess has to be borne out by its stop words.
        let mut words = Vec::new();
        tokenize(&sample, |token| words.extend(if let Token::Word(word) = token { Some(word) } else { None }));
        let candidates = guess.is_reliable().then_some(guess.lang()).into_iter().chain(COMMON_LATIN).map(Self);
        let hits = |language: Self| {
            let lexicon = Lexicon::new(language, None, &[]);
            words.iter().filter(|word| word.chars().nth(1).is_some() && lexicon.is_stop_word(word)).count()
        };
        let scored: Vec<(Self, usize)> = candidates.map(|language| (language, hits(language))).collect();
        let most = scored.iter().map(|&(_, hits)| hits).max().unwrap_or(0);
        let unlisted = guess.is_reliable() && !Self(guess.lang()).has_stop_words() && words.len() >= 200;
        match scored.iter().find(|&&(_, hits)| 4 * hits >= 3 * most) {
            _ if unlisted && 10 * most < words.len() => Self(guess.lang()),
            Some(&(language, _)) if 20 * most > words.len() => language,
            _ => Self(Lang::Eng),
        }
    }

    pub(crate) fn has_stop_words(self) -> bool {
        stop_words::lookup(self.code()).is_some()
    }

    /// The Greek stemmer of rust-stemmers 1.2 is left out, since it panics on words such as αντίθετε.
    pub(super) fn stemmer(self) -> Option<Algorithm> {
        Some(match self.0 {
            Lang::Ara => Algorithm::Arabic,
            Lang::Dan => Algorithm::Danish,
            Lang::Nld => Algorithm::Dutch,
            Lang::Eng => Algorithm::English,
            Lang::Fin => Algorithm::Finnish,
            Lang::Fra => Algorithm::French,
            Lang::Deu => Algorithm::German,
            Lang::Hun => Algorithm::Hungarian,
            Lang::Ita => Algorithm::Italian,
            Lang::Nob => Algorithm::Norwegian,
            Lang::Por => Algorithm::Portuguese,
            Lang::Ron => Algorithm::Romanian,
            Lang::Rus => Algorithm::Russian,
            Lang::Spa => Algorithm::Spanish,
            Lang::Swe => Algorithm::Swedish,
            Lang::Tam => Algorithm::Tamil,
            Lang::Tur => Algorithm::Turkish,
            _ => return None,
        })
    }

    /// The mark in the family name of the CJK fonts that suit this language.
    pub(crate) fn font_region(self) -> &'static str {
        match self.0 {
            Lang::Jpn => "JP",
            Lang::Kor => "KR",
            _ => "SC",
        }
    }
}

fn sample(text: &str) -> String {
    if text.len() <= SAMPLES * SAMPLE_BYTES {
        return text.into();
    }
    let starts = (0..SAMPLES).map(|index| index * (text.len() / SAMPLES));
    let piece = |start| &text[text.floor_char_boundary(start)..text.floor_char_boundary(start + SAMPLE_BYTES)];
    starts.map(piece).collect::<Vec<_>>().join(" ")
}

impl fmt::Display for Language {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self.0 {
            Lang::Cmn => "Chinese",
            Lang::Nob => "Norwegian",
            lang => lang.eng_name(),
        })
    }
}

impl FromStr for Language {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let wanted = name.split(['-', '_']).next().unwrap_or(name).to_lowercase();
        let by_code = CODES.iter().find(|(code, _)| *code == wanted).map(|&(_, lang)| lang);
        let named = |lang: &Lang| {
            [lang.code(), lang.name(), &Self(*lang).to_string()].iter().any(|known| known.to_lowercase() == wanted)
        };
        by_code.or_else(|| Lang::all().iter().copied().find(named)).map(Self).ok_or_else(|| {
            let codes: Vec<&str> = CODES.iter().map(|(code, _)| *code).collect();
            format!("unknown language {name:?}; use an English name or one of {}", codes.join(", "))
        })
    }
}
