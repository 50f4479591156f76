//! A text as sentences of terms, where a term is all the forms that share a stem.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Lexicon;
use super::tokens::{MAX_WORD_LENGTH, Token, is_unspaced, tokenize};

/// The most distinct spellings that are followed. It bounds the memory for logs and other data.
const MAX_FORMS: usize = 500_000;
/// A sentence with more content words than this lacks punctuation, and is cut into windows.
const LONGEST_SENTENCE: usize = 80;
const WINDOW: usize = 12;

/// One spelling of a term.
struct Form<'a> {
    text: &'a str,
    term: u32,
    count: u32,
    /// How often it did not open a sentence, and so had a letter case of its own.
    inside: u32,
}

/// How many words were left out, by cause.
#[derive(Clone, Copy, Default)]
pub(crate) struct Skipped {
    pub stop_words: usize,
    pub too_long: usize,
}

pub(crate) struct Corpus<'a> {
    lexicon: &'a Lexicon,
    forms: Vec<Form<'a>>,
    /// How often each term occurs. Terms are numbered as they first appear.
    pub counts: Vec<u32>,
    pub skipped: Skipped,
    /// The distinct terms of each sentence, one sentence after another.
    terms: Vec<u32>,
    sentence_ends: Vec<u32>,
}

#[derive(Clone, Copy)]
enum Entry {
    Form(u32),
    StopWord,
    TooLong,
    NoWord,
}

impl<'a> Corpus<'a> {
    pub fn new(text: &'a str, lexicon: &'a Lexicon) -> Self {
        Self::read(text, lexicon, MAX_FORMS)
    }

    fn read(text: &'a str, lexicon: &'a Lexicon, max_forms: usize) -> Self {
        let (corpus, complete) = Self::read_some(text, lexicon, max_forms, |_| true);
        if complete {
            return corpus;
        }
        drop(corpus);
        let frequent = frequent_forms(text, lexicon, max_forms);
        Self::read_some(text, lexicon, max_forms, |word| frequent.contains_key(word)).0
    }

    /// Reads the admitted spellings, and says whether there were at most `max_forms` of them.
    fn read_some(text: &'a str, lexicon: &'a Lexicon, max_forms: usize, admit: impl Fn(&str) -> bool) -> (Self, bool) {
        let mut corpus = Self {
            lexicon,
            forms: Vec::new(),
            counts: Vec::new(),
            skipped: Skipped::default(),
            terms: Vec::new(),
            sentence_ends: Vec::new(),
        };
        let (mut entries, mut term_by_stem) = (FxHashMap::default(), FxHashMap::default());
        // `None` is a pause.
        let mut sentence: Vec<Option<u32>> = Vec::new();
        let (mut opening, mut complete) = (true, true);
        words(text, lexicon, |token| match token {
            _ if !complete => {}
            Token::Word(word) => {
                let inside = !std::mem::take(&mut opening);
                let entry = match entries.get(word) {
                    Some(&entry) => entry,
                    None if !admit(word) => return,
                    None => *entries.entry(word).or_insert(corpus.classify(word, &mut term_by_stem)),
                };
                complete = entries.len() <= max_forms;
                sentence.extend(corpus.count(entry, inside).map(Some));
            }
            Token::Pause if sentence.last().is_some_and(Option::is_some) => sentence.push(None),
            Token::Pause => {}
            Token::SentenceEnd => {
                corpus.end_sentence(&sentence);
                sentence.clear();
                opening = true;
            }
        });
        (corpus, complete)
    }

    fn classify(&mut self, word: &'a str, term_by_stem: &mut FxHashMap<String, u32>) -> Entry {
        if !word.contains(char::is_alphabetic) {
            return Entry::NoWord;
        }
        if word.chars().nth(MAX_WORD_LENGTH).is_some() {
            return Entry::TooLong;
        }
        let stem = self.lexicon.stem(word);
        if self.lexicon.is_stop_word(word) || self.lexicon.is_excluded(&stem) {
            return Entry::StopWord;
        }
        let term = *term_by_stem.entry(stem).or_insert_with(|| {
            self.counts.push(0);
            self.counts.len() as u32 - 1
        });
        self.forms.push(Form { text: word, term, count: 0, inside: 0 });
        Entry::Form(self.forms.len() as u32 - 1)
    }

    /// Counts one occurrence, and returns its term if it has one.
    fn count(&mut self, entry: Entry, inside: bool) -> Option<u32> {
        match entry {
            Entry::Form(index) => {
                let form = &mut self.forms[index as usize];
                form.count += 1;
                form.inside += u32::from(inside);
                self.counts[form.term as usize] += 1;
                return Some(form.term);
            }
            Entry::StopWord => self.skipped.stop_words += 1,
            Entry::TooLong => self.skipped.too_long += 1,
            Entry::NoWord => {}
        }
        None
    }

    fn end_sentence(&mut self, sentence: &[Option<u32>]) {
        if sentence.iter().flatten().count() <= LONGEST_SENTENCE {
            return self.push_sentence(sentence);
        }
        // A list with one word a line has nothing but its order to go by.
        let lines = || sentence.split(Option::is_none);
        if lines().all(|line| line.len() <= 1) {
            return sentence.chunks(2 * WINDOW).for_each(|window| self.push_sentence(window));
        }
        for line in lines().filter(|line| !line.is_empty()) {
            let even_length = line.len().div_ceil(line.len().div_ceil(WINDOW));
            line.chunks(even_length).for_each(|window| self.push_sentence(window));
        }
    }

    fn push_sentence(&mut self, sentence: &[Option<u32>]) {
        let start = self.terms.len();
        for term in sentence.iter().flatten() {
            if !self.terms[start..].contains(term) {
                self.terms.push(*term);
            }
        }
        if self.terms.len() > start {
            self.sentence_ends.push(self.terms.len() as u32);
        }
    }

    /// The distinct terms of each sentence that has any.
    pub fn sentences(&self) -> impl Iterator<Item = &[u32]> {
        let starts = std::iter::once(&0).chain(&self.sentence_ends);
        starts.zip(&self.sentence_ends).map(|(&start, &end)| &self.terms[start as usize..end as usize])
    }

    /// The `limit` terms with the highest scores, best first. Ties go to the more frequent, then the earlier term.
    pub fn best(&self, scores: &[f64], limit: usize) -> Vec<u32> {
        let mut fragment = vec![false; self.counts.len()];
        self.forms.iter().for_each(|form| fragment[form.term as usize] = self.lexicon.is_fragment(form.text));
        let mut terms: Vec<usize> = (0..self.counts.len()).collect();
        let by_score = |&a: &usize, &b: &usize| {
            scores[b].total_cmp(&scores[a]).then(self.counts[b].cmp(&self.counts[a])).then(a.cmp(&b))
        };
        terms.sort_unstable_by(|a, b| fragment[*a].cmp(&fragment[*b]).then_with(|| by_score(a, b)));
        terms.truncate(limit);
        terms.sort_unstable_by(by_score);
        terms.into_iter().map(|term| term as u32).collect()
    }

    /// The commonest spelling of each of `terms`, in the letter case that it most often has inside a sentence.
    pub fn spellings(&self, terms: &[u32]) -> Vec<&'a str> {
        let mut variants: FxHashMap<u32, BTreeMap<String, Vec<&Form<'a>>>> =
            terms.iter().map(|&term| (term, BTreeMap::new())).collect();
        for form in &self.forms {
            if let Some(by_spelling) = variants.get_mut(&form.term) {
                by_spelling.entry(self.lexicon.fold(form.text)).or_default().push(form);
            }
        }
        let commonest = |term: &u32| {
            let (_, cases) = variants[term].iter().max_by_key(|(folded, cases)| {
                let first_seen = cases[0].text.as_ptr();
                let count: u32 = cases.iter().map(|form| form.count).sum();
                (self.lexicon.bare(folded).len() == folded.len(), count, Reverse((folded.len(), first_seen)))
            })?;
            cases.iter().max_by_key(|form| (form.inside, form.count, form.text)).map(|form| form.text)
        };
        terms.iter().filter_map(commonest).collect()
    }
}

/// The tokens of `text`, with a Latin capital joined to a lone ideograph beside it, as in 阿Q or X光.
fn words<'a>(text: &'a str, lexicon: &Lexicon, mut emit: impl FnMut(Token<'a>)) {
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
fn frequent_forms<'a>(text: &'a str, lexicon: &Lexicon, limit: usize) -> FxHashMap<&'a str, u32> {
    let mut counts: FxHashMap<&str, u32> = FxHashMap::default();
    let mut first_seen = None;
    words(text, lexicon, |token| {
        let Token::Word(word) = token else { return };
        *counts.entry(word).or_default() += 1;
        if counts.len() > limit {
            counts.values_mut().for_each(|count| *count -= 1);
            counts.retain(|_, count| *count > 0);
            first_seen.get_or_insert(word);
        }
    });
    // If no word repeats, none may be left.
    if counts.is_empty() {
        counts.extend(first_seen.map(|word| (word, 1)));
    }
    counts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn frequent_words_are_counted_exactly_when_the_vocabulary_overflows() {
        let noise = |range: std::ops::Range<u32>| range.map(|number| format!("x{number} ")).collect::<String>();
        let text = noise(0..500)
            + &(0..60).map(|round| noise(500 + 5 * round..505 + 5 * round) + "late. ").collect::<String>();
        let lexicon = Lexicon::new("en".parse().unwrap(), None, &[]);
        let corpus = Corpus::read(&text, &lexicon, 50);
        let scores: Vec<f64> = corpus.counts.iter().map(|&count| f64::from(count)).collect();
        let best = corpus.best(&scores, 1);
        assert!(corpus.forms.len() <= 50);
        assert_eq!((corpus.spellings(&best), corpus.counts[best[0] as usize]), (vec!["late"], 60));
    }
}
