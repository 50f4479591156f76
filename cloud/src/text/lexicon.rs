//! The grammars and stop lists of all of a text's languages.

use whatlang::Lang;

use super::Language;
use super::grammar::Grammar;
use super::script::is_latin;
use super::stop_list::StopList;

pub(crate) struct Lexicon {
    grammars: Vec<Grammar>,
    stop_lists: Vec<StopList>,
    /// Whether the user gave the stop words, which then go whatever their capitals say.
    pub(super) has_own_list: bool,
}

impl Lexicon {
    /// There is at least one language. `stop_words` replaces the lists of all.
    pub fn new(languages: &[Language], stop_words: Option<&[String]>, stems: bool) -> Self {
        Self {
            grammars: languages.iter().map(|&language| Grammar::new(language, stems)).collect(),
            stop_lists: languages.iter().map(|&language| StopList::new(language, stop_words)).collect(),
            has_own_list: stop_words.is_some(),
        }
    }

    /// The first language that is written in Latin letters if `word` is, and in others if not. Or else the first.
    pub(super) fn grammar(&self, word: &str) -> &Grammar {
        let fits = |grammar: &&Grammar| self.grammars.len() == 1 || is_latin(grammar.lang.name()) == is_latin(word);
        self.grammars.iter().find(fits).unwrap_or(&self.grammars[0])
    }

    pub(super) fn has(&self, lang: Lang) -> bool {
        self.grammars.iter().any(|grammar| grammar.lang == lang)
    }

    pub fn is_stop_word(&self, word: &str) -> bool {
        self.stop_lists.iter().any(|list| list.contains(word))
    }

    /// Whether a list names `word`, as opposed to its shape making it a stop word.
    pub(super) fn lists(&self, word: &str) -> bool {
        self.stop_lists.iter().any(|list| list.lists(word))
    }

    /// `word` as it is drawn, in lower case.
    pub fn fold(&self, word: &str) -> String {
        let grammar = self.grammar(word);
        grammar.fold(&grammar.shown(word))
    }

    /// `word` without what any of the languages elides in front of it.
    pub(super) fn without_elision<'a>(&self, word: &'a str) -> &'a str {
        self.grammars.iter().fold(word, |word, grammar| grammar.without_elision(word))
    }

    /// What `word` shares with its other forms, as a common word and as a name.
    pub fn keys(&self, word: &str) -> [String; 2] {
        let grammar = self.grammar(word);
        [false, true].map(|is_name| grammar.key(&grammar.shown(word), is_name))
    }

    /// Most single Chinese characters are parts of words that the dictionary lacks, so they are chosen last, even
    /// with a pronoun in front or an aspect marker behind.
    pub(super) fn is_fragment(&self, word: &str) -> bool {
        let core = word.trim_start_matches(['我', '你', '他', '她']).trim_end_matches(['了', '着']);
        self.grammar(word).lang == Lang::Cmn && core.chars().nth(1).is_none()
    }
}
