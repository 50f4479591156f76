//! A text as numbered spellings and the marks between them.

use rustc_hash::FxHashMap;

use super::Lexicon;
use super::script::is_unspaced;
use super::tokens::{Token, tokenize};

/// An answer of more bytes than this is an essay, and has sentences of its own.
const LONGEST_ANSWER: usize = 600;

/// A piece of text that no sentence reaches out of.
#[derive(Clone, Debug)]
pub(crate) struct Passage {
    pub text: String,
    /// Whether it is a row or a line of a list, and so one sentence whatever its punctuation.
    pub is_answer: bool,
}

/// The index of a spelling, or one of the marks of [`Token`]. A long text has many, so they take four bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Item(u32);

impl Item {
    pub const TIE: Self = Self(u32::MAX - 4);
    pub const PAUSE: Self = Self(u32::MAX - 3);
    pub const GAP: Self = Self(u32::MAX - 2);
    pub const OPENING: Self = Self(u32::MAX - 1);
    pub const END: Self = Self(u32::MAX);

    pub fn word(form: usize) -> Self {
        Self(form as u32)
    }

    pub fn form(self) -> Option<usize> {
        (self < Self::TIE).then_some(self.0 as usize)
    }

    /// Whether it stands for white space, which a phrase may have inside.
    pub fn is_space(self) -> bool {
        self == Self::TIE || self == Self::PAUSE
    }
}

/// The position of what follows the word at `at`, past a line end or a no-break space.
pub(super) fn next(items: &[Item], at: usize) -> usize {
    at + 1 + usize::from(items[at + 1].is_space())
}

/// What comes before the word at `at`, past a line end or a no-break space.
pub(super) fn previous(items: &[Item], at: usize) -> Item {
    items[..at].iter().rev().copied().find(|item| !item.is_space()).unwrap_or(Item::END)
}

/// Replaces each stretch that `replacement` finds at a word. It returns the new item and the stretch's last position.
pub(super) fn rewrite(items: &mut Vec<Item>, mut replacement: impl FnMut(&[Item], usize) -> Option<(Item, usize)>) {
    let (mut read, mut written) = (0, 0);
    while read < items.len() {
        let found = items[read].form().and_then(|_| replacement(items, read));
        let (item, last) = found.unwrap_or((items[read], read));
        items[written] = item;
        (read, written) = (last + 1, written + 1);
    }
    items.truncate(written);
}

#[derive(Default)]
pub(super) struct Stream<'a> {
    pub spellings: Vec<&'a str>,
    /// Every sentence, also the last, ends with [`Item::END`].
    pub items: Vec<Item>,
}

impl<'a> Stream<'a> {
    /// Follows at most `limit` spellings. If there are more, the rarest become gaps.
    pub fn read(passages: &'a [Passage], lexicon: &Lexicon, limit: usize) -> Self {
        let (stream, complete) = Self::read_some(passages, lexicon, limit, |_| true);
        if complete {
            return stream;
        }
        drop(stream);
        let frequent = frequent_spellings(passages, lexicon, limit);
        Self::read_some(passages, lexicon, limit, |word| frequent.contains_key(word)).0
    }

    /// Reads the admitted spellings, and says whether there were at most `limit` of them.
    fn read_some(
        passages: &'a [Passage],
        lexicon: &Lexicon,
        limit: usize,
        admit: impl Fn(&str) -> bool,
    ) -> (Self, bool) {
        let (mut stream, mut known) = (Self::default(), FxHashMap::default());
        for passage in passages {
            let is_one_sentence = passage.is_answer && passage.text.len() <= LONGEST_ANSWER;
            words(&passage.text, lexicon, |token| match token {
                _ if stream.spellings.len() > limit => {}
                Token::Word(word) => match known.get(word) {
                    Some(&item) => stream.items.push(item),
                    None if !admit(word) => stream.mark(Item::GAP),
                    None => {
                        stream.items.push(*known.entry(word).or_insert(Item::word(stream.spellings.len())));
                        stream.spellings.push(word);
                    }
                },
                Token::Tie => stream.mark(Item::TIE),
                Token::Pause => stream.mark(Item::PAUSE),
                Token::Gap => stream.mark(Item::GAP),
                Token::Opening => stream.mark(Item::OPENING),
                Token::SentenceEnd => stream.mark(if is_one_sentence { Item::OPENING } else { Item::END }),
            });
            stream.mark(Item::END);
        }
        let complete = stream.spellings.len() <= limit;
        (stream, complete)
    }

    fn mark(&mut self, mark: Item) {
        while mark == Item::END && self.items.pop_if(|last| last.form().is_none() && *last != Item::END).is_some() {}
        if self.items.last().is_some_and(|&last| last != mark && last != Item::END) {
            self.items.push(mark);
        }
    }
}

/// The tokens of `text`, with a Latin capital joined to a lone ideograph beside it, as in 阿Q or X光.
pub(super) fn words<'a>(text: &'a str, lexicon: &Lexicon, mut emit: impl FnMut(Token<'a>)) {
    let is_capital = |word: &str| matches!(word.as_bytes(), [b'A'..=b'Z']);
    let is_lone = |word: &str| word.len() == 3 && word.starts_with(is_unspaced);
    let offset = |word: &str| word.as_ptr().addr() - text.as_ptr().addr();
    let mut held: Option<&'a str> = None;
    tokenize(text, |token| {
        if let Some(first) = held.take() {
            if let Token::Word(second) = token
                && offset(first) + first.len() == offset(second)
                && let Some((_, lone)) = [(first, second), (second, first)].into_iter().find(|(a, _)| is_capital(a))
                && is_lone(lone)
                && lexicon.is_fragment(lone)
                && !lexicon.is_stop_word(lone)
            {
                return emit(Token::Word(&text[offset(first)..offset(second) + second.len()]));
            }
            emit(Token::Word(first));
        }
        match token {
            Token::Word(word) if is_capital(word) || is_lone(word) => held = Some(word),
            _ => emit(token),
        }
    });
}

/// At most `limit` spellings, among them all that make up more than 1/`limit` of the text (Misra and Gries).
fn frequent_spellings<'a>(passages: &'a [Passage], lexicon: &Lexicon, limit: usize) -> FxHashMap<&'a str, u32> {
    let mut counts: FxHashMap<&str, u32> = FxHashMap::default();
    let mut first_seen = None;
    let mut count = |token| {
        let Token::Word(word) = token else { return };
        *counts.entry(word).or_default() += 1;
        if counts.len() > limit {
            counts.values_mut().for_each(|count| *count -= 1);
            counts.retain(|_, count| *count > 0);
            first_seen.get_or_insert(word);
        }
    };
    passages.iter().for_each(|passage| words(&passage.text, lexicon, &mut count));
    // If no word repeats, none may be left.
    if counts.is_empty() {
        counts.extend(first_seen.map(|word| (word, 1)));
    }
    counts
}
