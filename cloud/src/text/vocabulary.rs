//! Which spellings count, and which of them are forms of one term.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use whatlang::Lang;

use super::script::{Case, is_emoji, is_unspaced};
use super::stream::{Item, Stream};
use super::usage::{Usage, usages};
use super::{Lexicon, korean};

/// Anything longer, in characters, is a hash or encoded data.
pub(crate) const MAX_WORD_LENGTH: usize = 80;

/// Which words the user wants.
#[derive(Clone, Copy, Default)]
pub(crate) struct Selection<'a> {
    pub exclude: &'a [String],
    pub phrases: &'a [String],
    pub detect_phrases: bool,
    pub keep_numbers: bool,
    pub keep_emoji: bool,
    /// Whether the language is a guess, whose stop words must not remove whole answers.
    pub is_doubtful: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Content,
    StopWord,
    Excluded,
    TooLong,
    NoWord,
}

/// One spelling of a word or phrase.
pub(super) struct Form<'a> {
    pub text: Cow<'a, str>,
    pub case: Case,
    pub role: Role,
    pub term: u32,
    pub usage: Usage,
    pub is_phrase: bool,
}

/// The forms that a stream's items refer to.
#[derive(Default)]
pub(super) struct Vocabulary<'a> {
    pub forms: Vec<Form<'a>>,
    /// What the forms of each term share.
    pub keys: Vec<String>,
    pub term_by_key: FxHashMap<String, u32>,
    phrases: FxHashMap<String, Item>,
}

impl<'a> Vocabulary<'a> {
    pub fn new(stream: &Stream<'a>, lexicon: &Lexicon, selection: Selection<'_>) -> Self {
        let cases: Vec<Case> = stream.spellings.iter().map(|word| Case::of(word)).collect();
        let (usages, texts) = (usages(stream, &cases), shown(&stream.spellings, lexicon));
        let folded: Vec<String> = texts.iter().map(|text| lexicon.grammar(text).fold(text)).collect();
        // How often each spelling occurs in any case, and whether it does in small letters.
        let mut totals: FxHashMap<&str, (u32, bool)> = FxHashMap::default();
        for ((folded, usage), &case) in folded.iter().zip(&usages).zip(&cases) {
            let total = totals.entry(folded).or_default();
            *total = (total.0 + usage.count, total.1 || case == Case::Lower);
        }
        let mut vocabulary = Self::default();
        let mut unsure = Vec::new();
        for (index, text) in texts.into_iter().enumerate() {
            let (case, usage, (total, has_lower)) = (cases[index], usages[index], totals[folded[index].as_str()]);
            let redeemed = || {
                let is_answer = selection.is_doubtful && usage.alone == usage.count && !text.contains('/');
                !lexicon.has_own_list && (is_answer || usage.redeems(&text, total, lexicon))
            };
            let role = role(&text, lexicon, selection);
            let role = if role == Role::StopWord && redeemed() { Role::Content } else { role };
            let grammar = lexicon.grammar(&text);
            let is_name = case.is_capital() && usage.inside > 0 && (!has_lower || grammar.lang == Lang::Deu);
            if case.is_capital() && !is_name && !has_lower && role != Role::TooLong {
                unsure.push(index);
            }
            let term = vocabulary.term(if role == Role::TooLong { String::new() } else { grammar.key(&text, is_name) });
            vocabulary.forms.push(Form { is_phrase: text.contains(' '), text, case, role, term, usage });
        }
        // A capital that only opens sentences belongs to the name, if the text has that.
        for index in unsure {
            let form = &mut vocabulary.forms[index];
            let name = vocabulary.term_by_key.get(&lexicon.grammar(&form.text).key(&form.text, true));
            form.term = name.copied().unwrap_or(form.term);
        }
        vocabulary
    }

    fn term(&mut self, key: String) -> u32 {
        *self.term_by_key.entry(key).or_insert_with_key(|key| {
            self.keys.push(key.clone());
            self.keys.len() as u32 - 1
        })
    }

    /// The form that `item` refers to, if it counts.
    pub fn content(&self, item: Item) -> Option<&Form<'a>> {
        item.form().map(|form| &self.forms[form]).filter(|form| form.role == Role::Content)
    }

    /// The phrase made of the words among `items`.
    pub fn phrase(&mut self, items: &[Item]) -> Item {
        let parts = || items.iter().filter_map(|item| item.form()).map(|form| &self.forms[form]);
        let mut text = String::new();
        for part in parts() {
            if !text.is_empty() && !text.ends_with(is_unspaced) && !part.text.starts_with(is_unspaced) {
                text.push(' ');
            }
            text += &part.text;
        }
        if let Some(&known) = self.phrases.get(&text) {
            return known;
        }
        let key = parts().map(|part| self.keys[part.term as usize].as_str()).collect::<Vec<_>>().join(" ");
        let case =
            if parts().all(|part| part.case.is_capital()) { Case::Title } else { Case::of(&text.to_lowercase()) };
        let (item, term) = (Item::word(self.forms.len()), self.term(key));
        self.phrases.insert(text.clone(), item);
        let usage = Usage::default();
        self.forms.push(Form { text: text.into(), case, role: Role::Content, term, usage, is_phrase: true });
        item
    }

    /// Shows l'église as église. Phrases must be made before, since chef d'État needs its article.
    pub fn drop_elisions(&mut self, lexicon: &Lexicon) {
        for form in self.forms.iter_mut().filter(|form| form.role == Role::Content) {
            let bare = lexicon.without_elision(&form.text);
            if bare.len() < form.text.len() {
                form.text = bare.to_owned().into();
            }
        }
    }

    /// Gives forms that are drawn alike one term. A marked phrase and a detected one may have come by different keys.
    pub fn unite_equal_texts(&mut self) {
        let mut terms: FxHashMap<String, u32> = FxHashMap::default();
        for form in self.forms.iter_mut().filter(|form| form.role == Role::Content) {
            form.term = *terms.entry(form.text.to_string()).or_insert(form.term);
        }
    }
}

fn shown<'a>(spellings: &[&'a str], lexicon: &Lexicon) -> Vec<Cow<'a, str>> {
    let mut words = spellings.to_vec();
    if lexicon.has(Lang::Kor) && lexicon.grammar("").stems {
        let nouns = spellings.iter().zip(korean::noun_lengths(spellings));
        words = nouns.map(|(&word, length)| if lexicon.lists(word) { word } else { &word[..length] }).collect();
    }
    words.into_iter().map(|word| lexicon.grammar(word).shown(word)).collect()
}

fn role(word: &str, lexicon: &Lexicon, selection: Selection<'_>) -> Role {
    let kept = |wanted: bool| if wanted { Role::Content } else { Role::NoWord };
    let ending = word.trim_start_matches(|letter: char| letter.is_ascii_digit());
    if word.chars().nth(MAX_WORD_LENGTH).is_some() && word.contains(char::is_alphabetic) {
        Role::TooLong
    } else if word.starts_with(is_emoji) {
        kept(selection.keep_emoji)
    } else if !word.contains(char::is_alphabetic) {
        kept(selection.keep_numbers && word.len() <= MAX_WORD_LENGTH)
    } else if ending.len() < word.len() && ["st", "nd", "rd", "th"].contains(&ending) && !lexicon.has_own_list {
        kept(selection.keep_numbers)
    } else if lexicon.is_stop_word(word) {
        Role::StopWord
    } else {
        Role::Content
    }
}
