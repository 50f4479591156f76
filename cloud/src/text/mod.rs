//! From a text to its important words and how related they are.

mod clean;
mod corpus;
mod language;
mod lexicon;
mod rank;
mod similarity;
mod tokens;

pub(crate) use clean::clean;
pub(crate) use corpus::Corpus;
pub use language::Language;
pub(crate) use lexicon::Lexicon;
pub use rank::Ranking;
pub use similarity::Similarity;
pub(crate) use tokens::MAX_WORD_LENGTH;
