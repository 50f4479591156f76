//! From a text to its important words and how related they are.
//!
//! `tokens` splits passages, `stream` numbers their spellings, `vocabulary` decides which of those count and which
//! belong together, `patterns` and `collocations` join phrases, and `corpus` holds the resulting sentences.

mod clean;
mod collocations;
mod corpus;
mod detect;
mod extent;
mod grammar;
mod hyphens;
mod inflection;
mod japanese;
mod korean;
mod language;
mod lexicon;
mod patterns;
mod rank;
mod script;
mod segment;
mod similarity;
mod stop_list;
mod stream;
#[cfg(test)]
mod tests;
mod tokens;
mod usage;
mod vocabulary;

pub(crate) use clean::clean;
pub(crate) use corpus::Corpus;
pub(crate) use detect::Detection;
pub(crate) use hyphens::join_hyphenated;
pub use language::Language;
pub(crate) use lexicon::Lexicon;
pub use rank::Ranking;
pub(crate) use script::is_unspaced;
pub use similarity::Similarity;
pub(crate) use stream::Passage;
pub(crate) use vocabulary::{MAX_WORD_LENGTH, Selection};
