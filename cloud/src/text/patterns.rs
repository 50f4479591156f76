//! The words and phrases that the user names, to leave them out or to keep them whole.

use super::script::is_tag;
use super::stream::{Item, next, rewrite, words};
use super::tokens::Token;
use super::vocabulary::{Role, Vocabulary};
use super::{Lexicon, clean};

/// For each word of a phrase, the terms that match it.
struct Pattern(Vec<Vec<u32>>);

impl Pattern {
    fn new(phrase: &str, vocabulary: &Vocabulary<'_>, lexicon: &Lexicon) -> Self {
        let terms = |word: &str| {
            // A word also stands for its tag, but a tag only for itself.
            let tags = ["#", "@"].iter().filter(|_| !is_tag(word)).map(|sign| lexicon.fold(&format!("{sign}{word}")));
            let keys = lexicon.keys(word).into_iter().chain(tags);
            keys.filter_map(|key| vocabulary.term_by_key.get(&key).copied()).collect()
        };
        let mut pattern = Vec::new();
        words(&clean(phrase), lexicon, |token| {
            if let Token::Word(word) = token {
                pattern.push(terms(word));
            }
        });
        Self(pattern)
    }

    /// The position of its last word, if it occurs at `at`.
    fn match_at(&self, items: &[Item], at: usize, vocabulary: &Vocabulary<'_>) -> Option<usize> {
        let mut last = None;
        for terms in &self.0 {
            let mut here = last.map_or(at, |last| next(items, last));
            // The user's phrase may have a mark inside, as "Dr. Who" and "salt & pepper" do.
            here += usize::from(items[here] == Item::GAP);
            items[here].form().filter(|&form| terms.contains(&vocabulary.forms[form].term))?;
            last = Some(here);
        }
        last
    }
}

/// Leaves out each of `phrases` in all its forms. Returns those that do not occur.
pub(super) fn exclude<'p>(
    phrases: &'p [String],
    items: &mut Vec<Item>,
    vocabulary: &mut Vocabulary<'_>,
    lexicon: &Lexicon,
) -> Vec<&'p str> {
    let mut excluded = vec![false; vocabulary.keys.len()];
    let mut absent = replace(phrases, items, vocabulary, lexicon, |words, vocabulary| {
        let [word] = words else { return Item::GAP };
        word.form().into_iter().for_each(|form| excluded[vocabulary.forms[form].term as usize] = true);
        *word
    });
    // A phrase that the text marks, like New_York, is one word already.
    for phrase in phrases {
        for &term in lexicon.keys(phrase.trim()).iter().filter_map(|key| vocabulary.term_by_key.get(key)) {
            excluded[term as usize] = true;
            absent.retain(|other| other != phrase);
        }
    }
    vocabulary.forms.iter_mut().filter(|form| excluded[form.term as usize]).for_each(|form| form.role = Role::Excluded);
    absent
}

/// Makes one word of each of `phrases`, even of stop words. Returns those that do not occur.
pub(super) fn join<'p>(
    phrases: &'p [String],
    items: &mut Vec<Item>,
    vocabulary: &mut Vocabulary<'_>,
    lexicon: &Lexicon,
) -> Vec<&'p str> {
    replace(phrases, items, vocabulary, lexicon, |words, vocabulary| vocabulary.phrase(words))
}

/// Where several phrases start at one word, the longest wins.
fn replace<'p, 'a>(
    phrases: &'p [String],
    items: &mut Vec<Item>,
    vocabulary: &mut Vocabulary<'a>,
    lexicon: &Lexicon,
    mut replacement: impl FnMut(&[Item], &mut Vocabulary<'a>) -> Item,
) -> Vec<&'p str> {
    if phrases.is_empty() {
        return Vec::new();
    }
    let patterns: Vec<Pattern> = phrases.iter().map(|phrase| Pattern::new(phrase, vocabulary, lexicon)).collect();
    let mut starting_with = vec![Vec::new(); vocabulary.keys.len()];
    for (index, pattern) in patterns.iter().enumerate() {
        pattern.0.iter().take(1).flatten().for_each(|&term| starting_with[term as usize].push(index));
    }
    let mut found = vec![false; phrases.len()];
    rewrite(items, |items, at| {
        let candidates = &starting_with[vocabulary.forms[items[at].form()?].term as usize];
        let ends = candidates
            .iter()
            .filter_map(|&index| patterns[index].match_at(items, at, vocabulary).inspect(|_| found[index] = true));
        let last = ends.max()?;
        Some((replacement(&items[at..=last], vocabulary), last))
    });
    let absent = phrases.iter().zip(found).filter(|(phrase, found)| !found && !phrase.trim().is_empty());
    absent.map(|(phrase, _)| phrase.as_str()).collect()
}
