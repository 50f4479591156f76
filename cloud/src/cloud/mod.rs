//! A word cloud in which related words touch.

mod centred;
mod choice;
mod colours;
mod communities;
mod draw;
mod from_counts;
mod from_items;
mod from_text;
mod lay_out;
mod lettering;
mod page;
mod resumed;
mod shaped;
mod topics;
mod wrap;

use std::path::Path;

use max_crown::{Instance, InstanceBuilder};

use self::choice::Choice;
pub use self::choice::Word;
use self::lettering::Lettering;
use crate::input::{self, Content, Counted};
use crate::remarks::Remarks;
use crate::{CloudError, CloudOptions, Color, Language, Style};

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
    colours: Vec<Color>,
    /// Whether a column of the input gave them.
    has_own_colours: bool,
    /// The topic of each word, if topics give the colours.
    topics: Option<Vec<usize>>,
    language: Language,
    shared_sentences: Vec<u32>,
    style: Style,
    remarks: Remarks,
}

impl Cloud {
    /// The most words in a cloud.
    pub const MAX_WORDS: usize = crate::error::MAX_WORDS;

    /// Chooses, relates and measures the words of `text`, which may be anything that a file may be.
    ///
    /// # Errors
    ///
    /// If an option is out of range, no word is left, no font has most of them, or the mask cannot hold them.
    pub fn from_text(text: &str, options: &CloudOptions) -> Result<Self, CloudError> {
        options.validate()?;
        let mut remarks = Remarks::default();
        Self::new(input::interpret(text, "", options, &mut remarks)?, options, remarks)
    }

    /// The cloud of a table of answers or of counts, which is read as a `.csv` file is.
    ///
    /// # Errors
    ///
    /// As for [`Cloud::from_text`].
    pub fn from_csv(table: &str, options: &CloudOptions) -> Result<Self, CloudError> {
        options.validate()?;
        let mut remarks = Remarks::default();
        Self::new(input::interpret(table, "csv", options, &mut remarks)?, options, remarks)
    }

    /// The cloud of survey answers or posts, each of which is one sentence.
    ///
    /// # Errors
    ///
    /// As for [`Cloud::from_text`].
    pub fn from_answers(
        answers: impl IntoIterator<Item = impl AsRef<str>>,
        options: &CloudOptions,
    ) -> Result<Self, CloudError> {
        options.validate()?;
        let mut remarks = Remarks::default();
        Self::new(input::answers(answers, &mut remarks), options, remarks)
    }

    /// The cloud of words that are counted or weighted already. They are shown as they are, and only
    /// [`CloudOptions::related`] relates them.
    ///
    /// ```
    /// use crown_cloud::{Cloud, CloudOptions, Relations};
    ///
    /// let mut options = CloudOptions::default();
    /// options.related = Some(Relations::new([("pear", "apple", 0.8)])?);
    /// let cloud = Cloud::from_counts([("pear", 2.0), ("apple", 900.0)], &options)?;
    /// assert_eq!(cloud.instance().ids(), ["apple", "pear"]);
    /// assert_eq!(cloud.instance().total_profit(), 0.8);
    /// # Ok::<(), crown_cloud::CloudError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a count is negative or not finite, or as for [`Cloud::from_text`].
    pub fn from_counts(
        counts: impl IntoIterator<Item = (impl Into<String>, f64)>,
        options: &CloudOptions,
    ) -> Result<Self, CloudError> {
        options.validate()?;
        let counts = counts.into_iter().map(|(word, count)| Counted { word: word.into(), count, tint: None }).collect();
        Self::new(Content::Counts(counts), options, Remarks::default())
    }

    /// The cloud of files and folders together, named after the first. The path `-` is standard input.
    ///
    /// # Errors
    ///
    /// If a file cannot be read or lacks [`CloudOptions::column`], or as for [`Cloud::from_text`].
    pub fn from_files(paths: &[impl AsRef<Path>], options: &CloudOptions) -> Result<Self, CloudError> {
        options.validate()?;
        let mut remarks = Remarks::default();
        let (content, file) = input::read_files(paths, options, &mut remarks)?;
        let cloud =
            Self::new(content, options, remarks).map_err(|cause| CloudError::InFile { file, cause: cause.into() })?;
        let stem = paths[0].as_ref().file_stem().filter(|&stem| stem != "-");
        Ok(cloud.with_name(stem.unwrap_or_default().to_string_lossy()))
    }

    fn new(content: Content, options: &CloudOptions, mut remarks: Remarks) -> Result<Self, CloudError> {
        let Choice { words, outlines, tints, edges, shared_sentences, language } = match content {
            Content::Passages(passages) if options.items => from_items::choose(&passages, options, &mut remarks)?,
            Content::Passages(passages) => from_text::choose(&passages, options, &mut remarks)?,
            Content::Counts(counts) => from_counts::choose(counts, options, &mut remarks)?,
        };
        let letterings =
            lettering::set(&words.iter().map(|word| word.font_size).collect::<Vec<_>>(), outlines, options.grid);
        let mut builder = InstanceBuilder::new("");
        for (word, lettering) in words.iter().zip(&letterings) {
            builder.add_box(&word.text, lettering.size)?;
        }
        for edge in edges {
            builder.add_edge_between(edge.source, edge.target, edge.profit)?;
        }
        let (instance, warning) = match &options.mask {
            Some(mask) => shaped::in_shape(builder.build(), mask)?,
            None => (builder.build(), None),
        };
        remarks.warnings.extend(warning);
        let style = options.style.clone();
        let has_own_colours = tints.iter().any(Option::is_some);
        let topics = (!has_own_colours && !instance.edges().is_empty()).then(|| topics::topics(&instance));
        let colours = colours::colours(&words, &tints, topics.as_deref(), &style, &mut remarks);
        Ok(Self {
            instance,
            words,
            letterings,
            colours,
            has_own_colours,
            topics,
            language,
            shared_sentences,
            style,
            remarks,
        })
    }

    /// The words as a CSV table that gives the same words and sizes when it is read again.
    ///
    /// Its columns are `word`, `count` (or `weight`, if a rank sized the words), and `color` if the input had colours.
    pub fn counts_csv(&self) -> String {
        let counts: Vec<(&str, f64)> = self.words.iter().map(|word| (word.text.as_str(), word.score)).collect();
        let number = if self.words.iter().all(|word| word.score == word.weight) { "count" } else { "weight" };
        input::to_csv(number, &counts, self.has_own_colours.then_some(&self.colours))
    }

    /// The same cloud with a name for its instance, which is also the title of its page.
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { instance: self.instance.with_name(name), ..self }
    }

    /// The boxes and profits, and the mask as a frame and obstacles. Box `i` belongs to word `i`.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The words, from the most important down.
    pub fn words(&self) -> &[Word] {
        &self.words
    }

    /// The first language that was given, or the one that was detected.
    pub fn language(&self) -> Language {
        self.language
    }

    /// How many sentences the words of each edge of the instance share. Empty if the profits were given.
    pub fn shared_sentences(&self) -> &[u32] {
        &self.shared_sentences
    }

    /// What was skipped, replaced or guessed, and may not be as it was meant.
    pub fn warnings(&self) -> &[String] {
        &self.remarks.warnings
    }

    /// How the input was read, such as which markup was left out.
    pub fn notes(&self) -> &[String] {
        &self.remarks.notes
    }
}
