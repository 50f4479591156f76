//! Where each spelling stands, which tells the stop words that are meant as words: US, Will, R or うどん.

use unicode_script::Script;
use whatlang::Lang;

use super::script::{Case, is_all};
use super::stream::{Item, Stream, next, previous};
use super::{Lexicon, japanese};

/// The English stop words that capitals turn into a name. Others get capitals for emphasis.
const ENGLISH_NAMES: [&str; 6] = ["US", "WHO", "IT", "Will", "May", "Go"];
/// After these, an opening "Will" or "May" is the verb.
const SUBJECTS: [&str; 15] =
    ["I", "you", "he", "she", "it", "we", "they", "the", "this", "that", "there", "a", "my", "your", "our"];
/// Pronouns that take a capital out of politeness.
const POLITE: &str = "Sie Ihnen Ihr Ihre Ihrem Ihren Ihrer Ihres Du Dich Dir Dein Deine Euch Lei Voi Usted Ustedes Vous \
    Вы Вас Вам Вами Ваш Ваша Ваше Ваши Ви Pan Pani Ty Ciebie Ci Vy Vás Vám Anda";

#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    pub count: u32,
    /// How often it stood inside running text, where a capital means a name.
    pub inside: u32,
    /// How often it was a whole sentence or answer.
    pub alone: u32,
    /// How often its sentence was not all in capitals.
    calm: u32,
    /// How often it stood between Japanese particles, as a noun does.
    between_particles: u32,
}

/// Whether these words are running text, and not a heading or a list with a capital on every word.
pub(super) fn is_prose(cases: impl Iterator<Item = Case>) -> bool {
    let (lower, capital) = cases.fold((0, 0), |(lower, capital), case| {
        (lower + u32::from(case == Case::Lower), capital + u32::from(case.is_capital()))
    });
    lower > 0 && 2 * lower >= capital
}

pub(super) fn usages(stream: &Stream<'_>, cases: &[Case]) -> Vec<Usage> {
    let mut usages = vec![Usage::default(); cases.len()];
    let particles: Vec<bool> = stream.spellings.iter().map(|word| japanese::is_particle(word)).collect();
    let is_number: Vec<bool> = stream.spellings.iter().map(|word| !word.contains(char::is_alphabetic)).collect();
    for sentence in stream.items.split_inclusive(|&item| item == Item::END) {
        let own_cases = || sentence.iter().filter_map(|item| item.form()).map(|form| cases[form]);
        let (prose, alone) = (is_prose(own_cases()), own_cases().nth(1).is_none());
        let calm = alone || own_cases().any(|case| case != Case::Upper);
        for (at, form) in sentence.iter().enumerate().filter_map(|(at, item)| Some((at, item.form()?))) {
            let (before, after) = (previous(sentence, at), sentence[at + 1]);
            let follows_word = before == Item::GAP || before.form().is_some_and(|form| !is_number[form]);
            let is_initial = after == Item::OPENING && stream.spellings[form].len() == 1;
            let usage = &mut usages[form];
            usage.count += 1;
            usage.inside += u32::from(prose && follows_word && !is_initial);
            usage.alone += u32::from(alone);
            usage.calm += u32::from(calm);
            let is_noun = before.form().is_none_or(|it| particles[it]) && after.form().is_some_and(|it| particles[it]);
            usage.between_particles += u32::from(is_noun);
        }
    }
    usages
}

impl Usage {
    /// Whether the stop word `word` is meant as a word here. In all letter cases together it occurs `total` times.
    pub fn redeems(&self, word: &str, total: u32, lexicon: &Lexicon) -> bool {
        let name = word.strip_suffix("'s").or(word.strip_suffix("’s")).unwrap_or(word);
        let is_english = lexicon.grammar(word).lang == Lang::Eng;
        let is_named = self.inside + self.alone > 0;
        match (Case::of(name), name.chars().count()) {
            (Case::Upper, 1) => is_named && name.is_ascii() && !["I", "A", "O", "U"].contains(&name),
            (Case::Upper, _) if ENGLISH_NAMES.contains(&name) => 2 * self.calm > self.count,
            (Case::Title, _) if ENGLISH_NAMES.contains(&name) => is_named,
            _ if is_english || name.contains('/') => false,
            (Case::Upper, length) => length <= 3 && self.calm >= 2 && 4 * self.calm >= total,
            (Case::Title, _) => self.inside >= 2 && 2 * self.inside > total && !POLITE.split(' ').any(|it| it == name),
            (Case::Caseless, 2..) if is_all(word, Script::Hiragana) => {
                2 * self.between_particles >= self.count && !lexicon.lists(word)
            }
            _ => false,
        }
    }
}

/// Blanks the "Will" of "Will you come?", which is no name even in a text about Will.
pub(super) fn blank_questions(stream: &mut Stream<'_>) {
    let modals = ["Will", "May"].map(|modal| stream.spellings.iter().position(|&word| word == modal).map(Item::word));
    for at in 0..stream.items.len() {
        if modals.contains(&Some(stream.items[at]))
            && [Item::END, Item::OPENING].contains(&previous(&stream.items, at))
            && stream.items[next(&stream.items, at)].form().is_some_and(|it| SUBJECTS.contains(&stream.spellings[it]))
        {
            stream.items[at] = Item::GAP;
        }
    }
}
