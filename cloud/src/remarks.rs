//! What a cloud has to say about its input.

/// The most words that one message lists.
const MOST_LISTED: usize = 8;

#[derive(Clone, Debug, Default)]
pub(crate) struct Remarks {
    /// How the input was read.
    pub notes: Vec<String>,
    /// What may not be as the user meant it.
    pub warnings: Vec<String>,
}

impl Remarks {
    /// Adds a note, unless it is there already.
    pub fn note_once(&mut self, note: &str) {
        if !self.notes.iter().any(|known| known == note) {
            self.notes.push(note.into());
        }
    }
}

/// `"a", "b" and 3 more`. Words stand as they were typed, since `{:?}` would escape their combining marks.
pub(crate) fn quoted(words: &[impl AsRef<str>]) -> String {
    quoted_up_to(words, MOST_LISTED)
}

pub(crate) fn quoted_up_to(words: &[impl AsRef<str>], most: usize) -> String {
    let quote =
        |word: &str| format!("\"{}\"", word.chars().take(80).collect::<String>().replace(char::is_control, " "));
    let listed = words.iter().take(most).map(|word| quote(word.as_ref())).collect::<Vec<_>>().join(", ");
    if words.len() > most { format!("{listed} and {} more", words.len() - most) } else { listed }
}
