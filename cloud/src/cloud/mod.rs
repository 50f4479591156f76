//! A word cloud in which related words touch.

mod colours;
mod communities;
mod draw;
mod lettering;
mod page;

use max_crown::{
    Aspect, Instance, InstanceBuilder, InstanceError, Layout, Length, Options, Point, Rect, Solution, SolveError,
};

use self::lettering::Lettering;
use crate::font::{FontError, Typesetter};
use crate::text::{Corpus, Lexicon, MAX_WORD_LENGTH, clean};
use crate::{Language, Ranking, Similarity};

/// How to make a cloud. Start from `CloudOptions::default()` and assign fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CloudOptions {
    /// The most words to show, from 1 to [`Cloud::MAX_WORDS`].
    pub words: usize,
    /// The language, or `None` to detect it.
    pub language: Option<Language>,
    /// Stop words to use instead of the language's.
    pub stop_words: Option<Vec<String>>,
    /// Further words to leave out, in all their forms.
    pub exclude: Vec<String>,
    /// What decides which words are shown, and how large.
    pub ranking: Ranking,
    /// What the contact of two words earns.
    pub similarity: Similarity,
    /// A font file or an installed family to use instead of the embedded font.
    pub font: Option<String>,
}

impl Default for CloudOptions {
    fn default() -> Self {
        Self {
            words: 100,
            language: None,
            stop_words: None,
            exclude: Vec::new(),
            ranking: Ranking::default(),
            similarity: Similarity::default(),
            font: None,
        }
    }
}

/// Why a text gives no cloud.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum CloudError {
    #[error("a cloud has between 1 and {most} words, not {0}", most = Cloud::MAX_WORDS)]
    WordCount(usize),
    #[error("the text is empty")]
    Empty,
    #[error("the text has no words, only numbers, addresses or symbols")]
    NoWords,
    #[error("the text has no words of at most {MAX_WORD_LENGTH} letters; are its spaces missing?")]
    OnlyLongWords,
    #[error("the text has only stop words (read as {language}); --language or --stopwords changes the list")]
    OnlyStopWords { language: Language },
    #[error("{0}; name a font file or family with --font")]
    Font(FontError),
    #[error(transparent)]
    Instance(#[from] InstanceError),
}

/// A word of a cloud.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Word {
    /// Its commonest spelling, which is also the id of its box.
    pub text: String,
    /// How often it occurs in all its forms.
    pub count: usize,
    /// Its font size, in the units of the boxes.
    pub font_size: f64,
}

/// The chosen words of a text, as an instance to solve and as outlines to draw.
///
/// ```
/// use crown_cloud::{Cloud, CloudOptions};
///
/// let cloud = Cloud::from_text("Boxes touch. A box holds a word.", &CloudOptions::default())?;
/// assert_eq!(cloud.instance().ids(), ["box", "touch", "holds", "word"]);
/// let solution = cloud.lay_out(&Cloud::layout_options())?;
/// assert!(cloud.svg(&solution).contains("<title>word</title>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cloud {
    instance: Instance,
    words: Vec<Word>,
    letterings: Vec<Lettering>,
    language: Language,
    warnings: Vec<String>,
}

impl Cloud {
    /// The most words in a cloud.
    pub const MAX_WORDS: usize = 2000;

    /// Chooses, relates and measures the words of `text`.
    pub fn from_text(text: &str, options: &CloudOptions) -> Result<Self, CloudError> {
        if !(1..=Self::MAX_WORDS).contains(&options.words) {
            return Err(CloudError::WordCount(options.words));
        }
        let text = clean(text);
        let language = options.language.unwrap_or_else(|| Language::detect(&text));
        let mut typesetter =
            Typesetter::new(options.font.as_deref(), language.font_region()).map_err(CloudError::Font)?;
        let lexicon = Lexicon::new(language, options.stop_words.as_deref(), &options.exclude);
        let corpus = Corpus::new(&text, &lexicon);
        if corpus.counts.is_empty() {
            return Err(match corpus.skipped {
                skipped if skipped.too_long > 0 => CloudError::OnlyLongWords,
                skipped if skipped.stop_words > 0 => CloudError::OnlyStopWords { language },
                _ if text.trim().is_empty() => CloudError::Empty,
                _ => CloudError::NoWords,
            });
        }

        let scores = options.ranking.scores(&corpus);
        let terms = corpus.best(&scores, options.words);
        let sizes = lettering::font_sizes(&terms.iter().map(|&term| scores[term as usize]).collect::<Vec<_>>());
        let words: Vec<Word> = (corpus.spellings(&terms).into_iter().zip(&terms).zip(sizes))
            .map(|((text, &term), font_size)| Word {
                text: text.into(),
                count: corpus.counts[term as usize] as usize,
                font_size,
            })
            .collect();
        let letterings = lettering::set(&words, &mut typesetter).map_err(CloudError::Font)?;

        let mut builder = InstanceBuilder::new("");
        for (word, lettering) in words.iter().zip(&letterings) {
            builder.add_box(&word.text, lettering.size)?;
        }
        for edge in options.similarity.edges(&corpus, &terms) {
            builder.add_edge_between(edge.source, edge.target, edge.profit)?;
        }

        let mut warnings = Vec::new();
        if options.stop_words.is_none() && !language.has_stop_words() {
            warnings.push(format!("there are no built-in stop words for {language}; give some with --stopwords"));
        }
        if text.trim_start().starts_with('<') && text.contains("</") {
            warnings.push("the text looks like HTML or XML, and its tags count as words".into());
        }
        if corpus.skipped.too_long > 0 {
            warnings.push(format!("skipped {} runs of more than {MAX_WORD_LENGTH} letters", corpus.skipped.too_long));
        }
        if let Some(font) = &options.font
            && let Some(word) = words.iter().find(|word| !typesetter.first_face_covers(&word.text))
        {
            warnings
                .push(format!("{font} lacks letters of some words, such as {:?}; another font sets them", word.text));
        }
        Ok(Self { instance: builder.build(), words, letterings, language, warnings })
    }

    /// The options that a cloud is best laid out with: a 16:9 frame, no hairline contacts, and no deadline.
    pub fn layout_options() -> Options {
        let mut options = Options::default();
        options.aspect = Some(Aspect::WIDESCREEN);
        options.fill = 0.74;
        options.effort = 0.35;
        options.min_contact = Length::from_units(6);
        options
    }

    /// Solves the instance with `auto`, and turns the layout so that the first word is in its upper half.
    pub fn lay_out(&self, options: &Options) -> Result<Solution, SolveError> {
        let mut solution = max_crown::solve(&self.instance, "auto", options)?;
        let rects: Vec<Rect> = solution.layout.rects(&self.instance).collect();
        let frame = rects.iter().copied().fold(rects[0], Rect::union);
        if rects[0].bottom - frame.bottom < frame.top - rects[0].top {
            // A mirror image has the same contacts, so every claim still holds.
            solution.layout =
                Layout::new(rects.iter().map(|rect| Point::new(rect.left, frame.top - rect.top)).collect());
        }
        Ok(solution)
    }

    /// The same cloud with a name for its instance, which is also the title of its page.
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { instance: self.instance.with_name(name), ..self }
    }

    /// The boxes and profits. Box `i` belongs to word `i`.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The words, from the most important down.
    pub fn words(&self) -> &[Word] {
        &self.words
    }

    /// The language that was given or detected.
    pub fn language(&self) -> Language {
        self.language
    }

    /// What was skipped or replaced.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
