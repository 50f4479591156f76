//! Why there is no cloud.

use max_crown::InstanceError;
use max_crown::formats::FormatError;

use crate::text::MAX_WORD_LENGTH;
use crate::{FontError, Language, PdfError, PngError};

pub(crate) const MAX_WORDS: usize = 2000;

/// Why a text gives no cloud, or a cloud no picture.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum CloudError {
    #[error("a cloud has between 1 and {MAX_WORDS} words, not {0}")]
    WordCount(usize),
    #[error("the text is empty")]
    Empty,
    #[error("the text has no words, only numbers, addresses or symbols; see --keep-numbers and --keep-emoji")]
    NoWords,
    #[error("the text has no words of at most {MAX_WORD_LENGTH} letters; are its spaces missing?")]
    OnlyLongWords,
    #[error("the text has only stop words (read as {language}); --language or --stopwords changes the list")]
    OnlyStopWords { language: Language },
    #[error("{0}; name a font file or family with --font")]
    Font(FontError),
    #[error(transparent)]
    Instance(#[from] InstanceError),
    #[error(transparent)]
    Format(#[from] FormatError),
    /// An option, a table or a list of counts cannot be used.
    #[error("{0}")]
    Input(String),
    #[error("{place}: the count {count} is negative")]
    NegativeCount { place: String, count: f64 },
    #[error("{file}: {cause}")]
    InFile { file: String, cause: Box<CloudError> },
    #[error(transparent)]
    Png(#[from] PngError),
    #[error(transparent)]
    Pdf(#[from] PdfError),
}

impl CloudError {
    /// Whether [`CloudOptions::skip_negative`](crate::CloudOptions::skip_negative) would settle it.
    pub fn is_negative_count(&self) -> bool {
        match self {
            Self::InFile { cause, .. } => cause.is_negative_count(),
            _ => matches!(self, Self::NegativeCount { .. }),
        }
    }
}
