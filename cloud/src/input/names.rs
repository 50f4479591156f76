//! What the name of a column or a key says about its content.

/// Names in lower case, between spaces.
#[derive(Clone, Copy)]
pub(super) struct Names(&'static str);

/// What people wrote.
pub(super) const TEXTS: Names = Names(
    "text full_text content body message comment comments answer answers response responses review feedback post tweet \
     selftext",
);
/// Each of these may stand once, with the number of people who gave it.
pub(super) const ANSWERS: Names = Names("answer answers response responses");
/// How many gave an answer.
pub(super) const VOTERS: Names = Names("people persons respondents participants responses answers number");
/// Lists of items.
pub(super) const ITEMS: Names = Names("keyword keywords tag tags topics labels skills genres subjects categories");
pub(super) const WORDS: Names = Names(
    "word words term terms token tokens lemma keyword phrase tag hashtag ngram bigram feature wort begriff mot palabra \
     palavra parola слово 词 词语 単語",
);
/// These hold the words if no column has a better name.
pub(super) const LABELS: Names = Names("text name label key item title x");
pub(super) const COUNTS: Names = Names(
    "count counts freq frequency frequencies n occurrences mentions votes anzahl häufigkeit fréquence frecuencia \
     frequência frequenza частота 词频 次数 頻度",
);
pub(super) const WEIGHTS: Names = Names(
    "weight weights value values size sizes total importance tfidf tf-idf tf_idf percent percentage pct % share \
     proportion",
);
/// This may as well be the rating that goes with a comment.
pub(super) const SCORES: Names = Names("score scores");
pub(super) const OTHER_NUMBERS: Names =
    Names("id nr no # index rank row year age rating stars date time timestamp respondent angle rotate rotation");
pub(super) const COLOURS: Names = Names("color colour colors colours fill farbe couleur colore");
pub(super) const CATEGORIES: Names =
    Names("category group class type kind topic theme cluster sentiment pos kategorie gruppe catégorie categoría");

impl Names {
    /// Whether `name` is one of them, in any letter case.
    pub fn has(self, name: &str) -> bool {
        let name = name.to_lowercase();
        self.0.split(' ').any(|known| known == name)
    }

    /// Whether `name` or a part of it is one of them, as in `word_count`, `wordCount` or `Share (%)`.
    pub fn has_part_of(self, name: &str) -> bool {
        let mut spaced = String::new();
        for letter in name.chars() {
            let starts_part = letter.is_uppercase() && spaced.ends_with(char::is_lowercase);
            spaced.extend(starts_part.then_some(' ').into_iter().chain([letter]));
        }
        self.has(name) || spaced.split(|letter: char| !letter.is_alphanumeric()).any(|part| self.has(part))
    }
}
