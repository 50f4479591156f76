//! Joining the words that a line end split, as in text that was copied from a PDF.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

/// First parts that keep their hyphen unless the text shows otherwise.
const PREFIXES: &str = "self well non half ill twenty thirty forty fifty sixty seventy eighty ninety";
/// Before these, a hyphen stands for a part that is left out, as in "pre- and postwar".
const CONJUNCTIONS: &str = "and und oder bzw sowie och eller";

fn is_hyphen(letter: char) -> bool {
    matches!(letter, '-' | '‐' | '‑' | '\u{AD}' | '¬')
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphabetic() || is_hyphen(letter)
}

/// A word with a hyphen and a line end inside.
struct Break<'a> {
    /// Where its hyphen is, and where its second part starts.
    gap: (usize, usize),
    before: &'a str,
    after: &'a str,
}

impl<'a> Break<'a> {
    fn at_line_end(text: &'a str, end: usize) -> Option<Self> {
        let line = text[..end].trim_end_matches([' ', '\t', '\r']).strip_suffix(is_hyphen)?;
        let rest = text[end + 1..].trim_start_matches([' ', '\t']);
        // Some programs put an empty line between all lines, and a page may end there.
        let rest = rest.strip_prefix(['\n', '\u{C}']).filter(|it| it.starts_with(char::is_lowercase)).unwrap_or(rest);
        let before = &line[line.trim_end_matches(is_in_word).len()..];
        let after = rest[..rest.len() - rest.trim_start_matches(is_in_word).len()].trim_end_matches(is_hyphen);
        let is_broken = before.ends_with(char::is_alphabetic) && after.starts_with(char::is_alphabetic);
        is_broken.then_some(Self { gap: (line.len(), text.len() - rest.len()), before, after })
    }

    /// In lower case: joined, hyphenated, and its two parts.
    fn spellings(&self) -> [String; 4] {
        let [before, after] = [self.before, self.after].map(str::to_lowercase);
        [format!("{before}{after}"), format!("{before}-{after}"), before, after]
    }

    /// What takes the place of the hyphen and the line end. `uses` counts the words that stand elsewhere in the text.
    fn mended(&self, hyphen: char, uses: &FxHashMap<String, i32>) -> &'static str {
        let spellings = self.spellings();
        let [joined, hyphenated, before, after] = spellings.each_ref().map(|spelling| uses[spelling] > 0);
        let is_among = |words: &str, word: &str| words.split(' ').any(|known| known == word);
        let is_name = self.after.starts_with(char::is_uppercase) && self.before.ends_with(char::is_lowercase);
        let is_chain = self.before.contains(is_hyphen) || self.after.contains(is_hyphen);
        let are_words = before && after && self.before.len().min(self.after.len()) > 3;
        match () {
            () if hyphen == '\u{AD}' || joined && !hyphenated => "",
            () if is_among(CONJUNCTIONS, self.after) => "- ",
            () if hyphenated || is_name || is_chain || are_words || is_among(PREFIXES, &spellings[2]) => "-",
            () => "",
        }
    }
}

/// Joins each word that is split by a hyphen at a line end. The hyphen stays if it seems to be the word's own.
pub(crate) fn join_hyphenated(text: &str) -> Cow<'_, str> {
    let breaks: Vec<Break<'_>> =
        text.match_indices('\n').filter_map(|(end, _)| Break::at_line_end(text, end)).collect();
    if breaks.is_empty() {
        return text.into();
    }
    let mut uses: FxHashMap<String, i32> = breaks.iter().flat_map(Break::spellings).map(|it| (it, 0)).collect();
    let mut count = |word: &str, step: i32| {
        uses.get_mut(&word.trim_matches(is_hyphen).to_lowercase()).into_iter().for_each(|uses| *uses += step);
    };
    text.split(|letter| !is_in_word(letter)).filter(|word| !word.is_empty()).for_each(|word| count(word, 1));
    breaks.iter().flat_map(|found| [found.before, found.after]).for_each(|part| count(part, -1));

    let (mut mended, mut copied) = (String::with_capacity(text.len()), 0);
    for found in &breaks {
        let hyphen = text[found.gap.0..].chars().next().unwrap_or('-');
        mended.extend([&text[copied..found.gap.0], found.mended(hyphen, &uses)]);
        copied = found.gap.1;
    }
    (mended + &text[copied..]).into()
}
