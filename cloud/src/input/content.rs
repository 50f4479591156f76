//! What the readers return.

use super::{html, wrappers};
use crate::remarks::Remarks;
use crate::text::{Passage, clean};

/// Names of a column or a key that holds what people wrote.
const TEXT_NAMES: &str = "text full_text content body message comment comments answer answers response responses \
    review feedback post tweet selftext";

/// Whether `name` is, in any letter case, one of the `names` between spaces.
pub(super) fn is_among(name: &str, names: &str) -> bool {
    let name = name.to_lowercase();
    names.split(' ').any(|known| known == name)
}

pub(super) fn is_text_name(name: &str) -> bool {
    is_among(name, TEXT_NAMES)
}

pub(crate) enum Content {
    Passages(Vec<Passage>),
    Counts(Vec<(String, f64)>),
}

/// Each of `answers` as one sentence.
pub(crate) fn answers(answers: impl IntoIterator<Item = impl AsRef<str>>, remarks: &mut Remarks) -> Content {
    let passage = |answer: &str, remarks: &mut Remarks| {
        let answer = wrappers::without_terminal_codes(answer, remarks);
        Passage { text: clean(&html::strip_strays(&answer, remarks)), is_answer: true }
    };
    Content::Passages(answers.into_iter().map(|answer| passage(answer.as_ref(), remarks)).collect())
}
