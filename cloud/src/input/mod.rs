//! What people bring: files of many kinds, as passages of text or as counts of words.

mod chat;
mod content;
mod count_columns;
mod count_lines;
mod counts;
mod files;
mod html;
mod interpret;
mod json;
mod json_rows;
mod lines;
mod literal;
mod markdown;
mod names;
mod records;
mod subtitles;
mod table;
mod wrappers;

pub(crate) use content::{Content, Counted, answers};
pub(crate) use count_lines::without_bullet;
pub(crate) use counts::to_csv;
pub(crate) use files::read_files;
pub use files::{StopWords, input_files};
pub(crate) use interpret::interpret;
