//! A text as sentences of terms, where a term is all the forms of one word or phrase.

use std::borrow::Cow;
use std::cmp::{Ordering, Reverse};
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::stream::{Item, Stream, previous};
use super::vocabulary::{Role, Vocabulary};
use super::{Lexicon, Passage, Selection, collocations, patterns, usage};

/// The most distinct spellings that are followed. It bounds the memory for logs and other data.
const MAX_FORMS: usize = 500_000;
/// A sentence with more content words than this lacks punctuation, and is cut into windows.
const LONGEST_SENTENCE: usize = 80;
const WINDOW: usize = 12;
const NEGATIONS: [&str; 8] = ["not", "no", "never", "nicht", "kein", "keine", "pas", "не"];

/// One spelling of a term.
struct Form<'a> {
    text: Cow<'a, str>,
    term: u32,
    count: u32,
    /// How often it did not open a sentence, and so had a letter case of its own.
    inside: u32,
}

/// What was left out, by cause.
#[derive(Default)]
pub(crate) struct Skipped {
    /// Each listed stop word in lower case, and how often it occurs.
    pub stop_words: BTreeMap<String, u32>,
    pub has_stop_words: bool,
    pub too_long: u32,
    /// The exclusions and the phrases that the text does not have.
    pub absent_exclusions: Vec<String>,
    pub absent_phrases: Vec<String>,
}

pub(crate) struct Corpus<'a> {
    lexicon: &'a Lexicon,
    forms: Vec<Form<'a>>,
    /// How often each term occurs. Terms are numbered as they first appear.
    pub counts: Vec<u32>,
    /// For the terms that follow a negation: how often, and the first such negation.
    pub negated: FxHashMap<u32, (u32, &'static str)>,
    pub skipped: Skipped,
    /// The distinct terms of each sentence, one sentence after another.
    terms: Vec<u32>,
    sentence_ends: Vec<u32>,
}

impl<'a> Corpus<'a> {
    pub fn new(passages: &'a [Passage], lexicon: &'a Lexicon, selection: Selection<'_>) -> Self {
        Self::read(passages, lexicon, selection, MAX_FORMS)
    }

    fn read(passages: &'a [Passage], lexicon: &'a Lexicon, selection: Selection<'_>, max_forms: usize) -> Self {
        let mut stream = Stream::read(passages, lexicon, max_forms);
        if !lexicon.has_own_list {
            usage::blank_questions(&mut stream);
        }
        let mut vocabulary = Vocabulary::new(&stream, lexicon, selection);
        let mut items = stream.items;
        let absent_exclusions = patterns::exclude(selection.exclude, &mut items, &mut vocabulary, lexicon);
        let absent_phrases = patterns::join(selection.phrases, &mut items, &mut vocabulary, lexicon);
        if selection.detect_phrases {
            collocations::join(&mut items, &mut vocabulary, lexicon);
        }
        vocabulary.drop_elisions(lexicon);
        vocabulary.unite_equal_texts();

        let mut skipped = Skipped::of(&vocabulary, lexicon);
        skipped.has_stop_words |= absent_exclusions.len() < selection.exclude.len();
        skipped.absent_exclusions.extend(absent_exclusions.into_iter().map(String::from));
        skipped.absent_phrases.extend(absent_phrases.into_iter().map(String::from));
        let (forms, counts, terms, sentence_ends) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut corpus = Self { lexicon, forms, counts, negated: FxHashMap::default(), skipped, terms, sentence_ends };
        corpus.count(&items, &vocabulary);
        corpus
    }

    fn count(&mut self, items: &[Item], vocabulary: &Vocabulary<'a>) {
        let (mut own_forms, mut own_terms) = (vec![None; vocabulary.forms.len()], vec![None; vocabulary.keys.len()]);
        let negation = |text: &str| NEGATIONS.into_iter().find(|&negation| negation == text);
        let negations: Vec<_> = vocabulary.forms.iter().map(|form| negation(&form.text)).collect();
        // `None` is a pause.
        let mut sentence: Vec<Option<u32>> = Vec::new();
        for (at, &item) in items.iter().enumerate() {
            if let Some((index, found)) = item.form().zip(vocabulary.content(item)) {
                let term = *own_terms[found.term as usize].get_or_insert_with(|| {
                    self.counts.push(0);
                    self.counts.len() as u32 - 1
                });
                let form = *own_forms[index].get_or_insert_with(|| {
                    self.forms.push(Form { text: found.text.clone(), term, count: 0, inside: 0 });
                    self.forms.len() - 1
                });
                let before = previous(items, at);
                self.forms[form].count += 1;
                self.forms[form].inside += u32::from(before != Item::END && before != Item::OPENING);
                self.counts[term as usize] += 1;
                if let Some(negation) = before.form().and_then(|form| negations[form]) {
                    self.negated.entry(term).or_insert((0, negation)).0 += 1;
                }
                sentence.push(Some(term));
            } else if item == Item::PAUSE && sentence.last().is_some_and(Option::is_some) {
                sentence.push(None);
            } else if item == Item::END {
                self.end_sentence(&sentence);
                sentence.clear();
            }
        }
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

    /// All terms, in the order in which they are chosen.
    pub fn ranked(&self, scores: &[f64]) -> Vec<u32> {
        let mut fragment = vec![false; self.counts.len()];
        self.forms.iter().for_each(|form| fragment[form.term as usize] = self.lexicon.is_fragment(&form.text));
        let mut terms: Vec<u32> = (0..self.counts.len() as u32).collect();
        terms.sort_unstable_by(|&a, &b| {
            fragment[a as usize].cmp(&fragment[b as usize]).then_with(|| self.by_score(scores, a, b))
        });
        terms
    }

    /// The higher score comes first. Ties go to the more frequent, then the earlier term.
    pub fn by_score(&self, scores: &[f64], a: u32, b: u32) -> Ordering {
        let (a, b) = (a as usize, b as usize);
        scores[b].total_cmp(&scores[a]).then(self.counts[b].cmp(&self.counts[a])).then(a.cmp(&b))
    }

    /// The commonest spelling of each of `terms`, in the letter case that it most often has inside a sentence.
    pub fn spellings(&self, terms: &[u32]) -> Vec<&str> {
        let mut variants: FxHashMap<u32, BTreeMap<String, Vec<usize>>> =
            terms.iter().map(|&term| (term, BTreeMap::new())).collect();
        for (index, form) in self.forms.iter().enumerate() {
            if let Some(by_spelling) = variants.get_mut(&form.term) {
                by_spelling.entry(self.lexicon.fold(&form.text)).or_default().push(index);
            }
        }
        let commonest = |term: &u32| {
            let (_, cases) = variants[term].iter().max_by_key(|(folded, cases)| {
                let count: u32 = cases.iter().map(|&form| self.forms[form].count).sum();
                let is_bare = self.lexicon.grammar(folded).bare(folded).len() == folded.len();
                (is_bare, count, Reverse((folded.len(), cases[0])))
            })?;
            let cases = cases.iter().map(|&form| &self.forms[form]);
            cases.max_by_key(|form| (form.inside, form.count, &form.text)).map(|form| &*form.text)
        };
        terms.iter().filter_map(commonest).collect()
    }
}

impl Skipped {
    fn of(vocabulary: &Vocabulary<'_>, lexicon: &Lexicon) -> Self {
        let mut skipped = Self::default();
        for form in &vocabulary.forms {
            skipped.has_stop_words |= form.role == Role::StopWord;
            if form.role == Role::TooLong {
                skipped.too_long += form.usage.count;
            } else if form.role == Role::StopWord && lexicon.lists(&form.text) {
                *skipped.stop_words.entry(form.text.to_lowercase()).or_default() += form.usage.count;
            }
        }
        skipped
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn frequent_words_are_counted_exactly_when_the_vocabulary_overflows() {
        let noise = |range: std::ops::Range<u32>| range.map(|number| format!("x{number} ")).collect::<String>();
        let text = noise(0..500)
            + &(0..60).map(|round| noise(500 + 5 * round..505 + 5 * round) + "late. ").collect::<String>();
        let (passages, lexicon) =
            ([Passage { text, is_answer: false }], Lexicon::new(&["en".parse().unwrap()], None, true));
        let corpus = Corpus::read(&passages, &lexicon, Selection::default(), 50);
        let scores: Vec<f64> = corpus.counts.iter().map(|&count| f64::from(count)).collect();
        let best = vec![corpus.ranked(&scores)[0]];
        assert!(corpus.forms.len() <= 50);
        assert_eq!((corpus.spellings(&best), corpus.counts[best[0] as usize]), (vec!["late"], 60));
    }
}
