//! What people bring: files of many kinds, as passages of text or as counts of words.

mod chat;
mod content;
mod counts;
mod files;
mod html;
mod interpret;
mod json;
mod lines;
mod markdown;
mod subtitles;
mod table;
mod wrappers;

pub(crate) use content::{Content, answers};
pub(crate) use files::read_files;
pub use files::{StopWords, input_files};
pub(crate) use interpret::interpret;
