//! What a caller can ask of a cloud.

use std::str::FromStr;

use max_crown::formats::{Advice, DecimalMark, Encoding, ReadOptions};

use crate::error::MAX_WORDS;
use crate::{CloudError, Language, Mask, Ranking, Relations, Similarity, Style};

const COARSEST_GRID: u32 = 32;

/// How to make a cloud. Start from `CloudOptions::default()` and assign fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CloudOptions {
    /// The most words to show, from 1 to [`Cloud::MAX_WORDS`](crate::Cloud::MAX_WORDS).
    pub words: usize,
    /// The language, or `None` to detect it.
    pub language: Option<Language>,
    /// Further languages, whose stop words go as well.
    pub other_languages: Vec<Language>,
    /// Stop words to use instead of the language's.
    pub stop_words: Option<Vec<String>>,
    /// Further words, phrases and tags to leave out, in all their forms.
    pub exclude: Vec<String>,
    /// Phrases to keep as one word.
    pub phrases: Vec<String>,
    /// Whether to find further phrases.
    pub detect_phrases: bool,
    /// Whether the forms of a word count together.
    pub stemming: bool,
    /// Whether numbers are words.
    pub keep_numbers: bool,
    /// Whether emoji are words.
    pub keep_emoji: bool,
    /// What decides which words are shown, and how large.
    pub ranking: Ranking,
    /// What the contact of two words earns.
    pub similarity: Similarity,
    /// Similarities to use instead of those from shared sentences.
    pub related: Option<Relations>,
    /// The name or number of the column of a table, or the key of JSON records, that holds the text or the words.
    pub column: Option<String>,
    /// The name or number of the column that holds the counts. `none` reads words with numbers as text.
    pub counts: Option<String>,
    /// The name or number of the column whose colours or categories colour counted words. `none` colours by no column.
    pub color_by: Option<String>,
    /// Whether words with a negative count are left out, rather than refused.
    pub skip_negative: bool,
    /// Whether each line, or each item between commas or semicolons, counts whole.
    pub items: bool,
    /// What the lines of a plain text are, or `None` to detect it.
    pub lines: Option<Lines>,
    /// The character encoding of files, or `None` to detect it.
    pub encoding: Option<Encoding>,
    /// The decimal mark of tables, or `None` to detect it.
    pub decimal_mark: Option<DecimalMark>,
    /// A font file or an installed family to use instead of the embedded font.
    pub font: Option<String>,
    /// The sides of boxes are multiples of this, from 1 to 32. Equal sides let more words touch.
    pub grid: u32,
    /// The shape that the words fill.
    pub mask: Option<Mask>,
    /// How the picture looks.
    pub style: Style,
}

impl Default for CloudOptions {
    fn default() -> Self {
        Self {
            words: 100,
            language: None,
            other_languages: Vec::new(),
            stop_words: None,
            exclude: Vec::new(),
            phrases: Vec::new(),
            detect_phrases: true,
            stemming: true,
            keep_numbers: false,
            keep_emoji: false,
            ranking: Ranking::default(),
            similarity: Similarity::default(),
            related: None,
            column: None,
            counts: None,
            color_by: None,
            skip_negative: false,
            items: false,
            lines: None,
            encoding: None,
            decimal_mark: None,
            font: None,
            grid: 6,
            mask: None,
            style: Style::default(),
        }
    }
}

impl CloudOptions {
    /// Sets [`language`](Self::language) to the first of `languages`, and the other languages to the rest.
    pub fn set_languages(&mut self, languages: &[Language]) {
        self.language = languages.first().copied();
        self.other_languages = languages.iter().skip(1).copied().collect();
    }

    /// Takes the values of `--phrases`, among which `none` turns detection off.
    pub fn set_phrases(&mut self, values: &[String]) {
        let is_none = |value: &String| ["none", "off"].contains(&value.trim());
        self.detect_phrases = !values.iter().any(is_none);
        self.phrases = values.iter().filter(|value| !is_none(value)).cloned().collect();
    }

    pub(crate) fn validate(&self) -> Result<(), CloudError> {
        if !(1..=MAX_WORDS).contains(&self.words) {
            return Err(CloudError::WordCount(self.words));
        }
        if !(1..=COARSEST_GRID).contains(&self.grid) {
            return Err(CloudError::Input(format!("the grid is {}, but must be from 1 to {COARSEST_GRID}", self.grid)));
        }
        Ok(())
    }

    pub(crate) fn read_options(&self) -> ReadOptions<'static> {
        let mut options = ReadOptions::default();
        options.encoding = self.encoding;
        options.decimal_mark = self.decimal_mark;
        options.advice = Advice::OnlyFlags(&["--encoding", "--decimal"]);
        options
    }
}

/// What the lines of a plain text are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lines {
    /// Each line is an answer, and so one sentence.
    Answers,
    /// Sentences run on over line ends.
    Wrapped,
}

impl FromStr for Lines {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name.to_lowercase().as_str() {
            "answers" => Ok(Self::Answers),
            "wrapped" => Ok(Self::Wrapped),
            _ => Err(format!("unknown kind of lines {name:?}; use \"answers\" or \"wrapped\"")),
        }
    }
}
