//! The languages that have a stop list or a stemmer.

use std::fmt;
use std::str::FromStr;

use rust_stemmers::Algorithm;
use whatlang::Lang;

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

    pub(crate) const ENGLISH: Self = Self(Lang::Eng);
    pub(crate) const JAPANESE: Self = Self(Lang::Jpn);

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

    /// Whether words have forms that neither a stemmer nor our rules bring together.
    pub(crate) fn stays_inflected(self) -> bool {
        use Lang::*;
        self.stemmer().is_none() && !matches!(self.0, Cmn | Vie | Tha | Khm | Mya)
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
