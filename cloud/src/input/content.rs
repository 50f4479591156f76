//! What the readers return.

use super::{html, wrappers};
use crate::remarks::Remarks;
use crate::style::Tint;
use crate::text::{Passage, clean, join_hyphenated};

pub(crate) enum Content {
    Passages(Vec<Passage>),
    Counts(Vec<Counted>),
}

/// A word as a table of counts has it.
pub(crate) struct Counted {
    pub word: String,
    pub count: f64,
    pub tint: Option<Tint>,
}

/// Each of `answers` as one sentence.
pub(crate) fn answers(answers: impl IntoIterator<Item = impl AsRef<str>>, remarks: &mut Remarks) -> Content {
    let passage = |answer: &str, remarks: &mut Remarks| {
        let answer = wrappers::without_terminal_codes(answer, remarks);
        Passage { text: clean(&join_hyphenated(&html::strip_strays(&answer, remarks))), is_answer: true }
    };
    Content::Passages(answers.into_iter().map(|answer| passage(answer.as_ref(), remarks)).collect())
}
