//! Telling the language of a text, and how sure that is.
//!
//! Trigrams mislead on short texts and word lists. So a guess has to be borne out by stop words, or by letters that
//! only some languages of the script have.

use rustc_hash::FxHashSet;
use whatlang::{Info, Lang, Script};

use super::script::Case;
use super::stop_list::StopList;
use super::tokens::{Token, tokenize};
use super::{Language, Passage};

/// Detection looks at this many pieces from all over the text, so that a preface or a licence does not decide.
const SAMPLES: usize = 16;
const SAMPLE_BYTES: usize = 1000;
/// The languages that a short text in Latin letters is tried against, the likeliest first.
const COMMON_LATIN: [Lang; 7] = [Lang::Eng, Lang::Spa, Lang::Fra, Lang::Deu, Lang::Por, Lang::Ita, Lang::Nld];
/// So many different stop words leave no doubt.
const CONVINCING: usize = 4;

pub(crate) struct Detection {
    pub language: Language,
    pub is_doubtful: bool,
    /// Further languages whose stop words are frequent.
    pub others: Vec<Language>,
}

impl Detection {
    /// The likeliest language, or English if nothing tells.
    pub fn new(passages: &[Passage]) -> Self {
        let sample = sample(passages);
        let Some(guess) = whatlang::detect(&sample) else { return Self::only(Lang::Eng, true) };
        if guess.script() == Script::Latin {
            return by_stop_words(&sample, &guess);
        }
        let count = |letters: &str| sample.chars().filter(|&letter| letters.contains(letter)).count();
        let has = |letters: &str| count(letters) > sample.len() / 2000;
        match (guess.script(), guess.lang()) {
            (Script::Cyrillic, Lang::Srp | Lang::Mkd) if has("јљњћђќѓџ") => Self::only(guess.lang(), false),
            (Script::Cyrillic, _) if has("ў") => Self::only(Lang::Bel, false),
            (Script::Cyrillic, _) if count("іїєґ") > count("ыэё") => Self::only(Lang::Ukr, false),
            (Script::Cyrillic, _) if has("ыэё") => Self::only(Lang::Rus, false),
            (Script::Cyrillic, Lang::Bul) if has("ъ") => Self::only(Lang::Bul, !guess.is_reliable()),
            (Script::Cyrillic, lang) => Self::only(Lang::Rus, lang != Lang::Rus || !guess.is_reliable()),
            (Script::Arabic, _) if has("ےںٹڈڑ") => Self::only(Lang::Urd, false),
            (Script::Arabic, _) if has("پچژگ") && !has("ة") || count("کی") > count("كية") => {
                Self::only(Lang::Pes, false)
            }
            (Script::Arabic, _) if !guess.is_reliable() => Self::only(Lang::Ara, false),
            (Script::Devanagari, _) if !guess.is_reliable() => Self::only(Lang::Hin, true),
            (Script::Hebrew, _) if !guess.is_reliable() => Self::only(Lang::Heb, false),
            (_, lang) => Self::only(lang, false),
        }
    }

    pub fn given(language: Language) -> Self {
        Self::only(language.0, false)
    }

    fn only(lang: Lang, is_doubtful: bool) -> Self {
        Self { language: Language(lang), is_doubtful, others: Vec::new() }
    }
}

/// The words that may be function words: not those in capitals, and not those that stand alone, like a poll's answers.
fn running_words(sample: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    tokenize(sample, |token| tokens.push(token));
    let shouts = !sample.contains(char::is_lowercase);
    let runs = tokens.split(|token| !matches!(token, Token::Word(_) | Token::Tie)).filter(|run| run.len() > 1);
    let words = runs.flatten().filter_map(|token| if let Token::Word(word) = token { Some(*word) } else { None });
    words.filter(|word| word.chars().nth(1).is_some() && (shouts || Case::of(word) != Case::Upper)).collect()
}

fn distinct<'a>(words: impl IntoIterator<Item = &'a &'a str>) -> usize {
    words.into_iter().map(|word| word.to_lowercase()).collect::<FxHashSet<_>>().len()
}

fn by_stop_words(sample: &str, guess: &Info) -> Detection {
    let words = running_words(sample);
    let mut candidates = COMMON_LATIN.to_vec();
    if guess.is_reliable() {
        candidates.retain(|&lang| lang != guess.lang());
        candidates.insert(0, guess.lang());
    } else if !candidates.contains(&guess.lang()) {
        candidates.push(guess.lang());
    }
    let hits = |lang: Lang| -> Vec<&str> {
        let list = StopList::new(Language(lang), None);
        words.iter().copied().filter(|word| list.contains(word)).collect()
    };
    let mut scored: Vec<(Lang, Vec<&str>)> = candidates.into_iter().map(|lang| (lang, hits(lang))).collect();
    // One word, such as "was" or "die", is a stop word of too many languages.
    scored.retain(|(lang, hits)| {
        *lang == Lang::Eng || distinct(hits) > usize::from(*lang != guess.lang() || sample.is_ascii())
    });
    let most = scored.iter().map(|(_, hits)| hits.len()).max().unwrap_or(0);
    if guess.is_reliable() && !Language(guess.lang()).has_stop_words() && words.len() >= 200 && 10 * most < words.len()
    {
        return Detection::only(guess.lang(), false);
    }
    let best = scored.iter().find(|(_, hits)| 4 * hits.len() >= 3 * most && 20 * most > words.len());
    let Some((lang, hits)) = best else { return Detection::only(Lang::Eng, words.len() < 200) };
    let needed = if *lang == Lang::Eng || *lang == guess.lang() && guess.is_reliable() { 1 } else { CONVINCING };
    let mut detection = Detection::only(*lang, distinct(hits) < needed);

    let mut explained: FxHashSet<&str> = hits.iter().copied().collect();
    loop {
        let unexplained = scored.iter().filter(|(lang, _)| COMMON_LATIN.contains(lang)).map(|(lang, hits)| {
            (*lang, hits.iter().copied().filter(|word| !explained.contains(word)).collect::<Vec<_>>())
        });
        let next = unexplained.max_by_key(|(_, hits)| hits.len());
        let is_frequent = |hits: &[&str]| distinct(hits) >= CONVINCING && 14 * hits.len() > words.len();
        let Some((other, hits)) = next.filter(|(_, hits)| is_frequent(hits)) else { return detection };
        detection.others.push(Language(other));
        explained.extend(hits);
    }
}

fn sample(passages: &[Passage]) -> String {
    let total: usize = passages.iter().map(|passage| passage.text.len()).sum();
    let stride = (total / SAMPLES).max(SAMPLE_BYTES);
    let (mut sample, mut offset) = (String::new(), 0);
    for Passage { text, .. } in passages {
        for start in (offset / stride * stride..offset + text.len()).step_by(stride) {
            let [from, to] =
                [start, start + SAMPLE_BYTES].map(|at| text.floor_char_boundary(at.saturating_sub(offset)));
            sample += &text[from..to];
            if from < to && (to == text.len() || stride > SAMPLE_BYTES) {
                sample.push('\n');
            }
        }
        offset += text.len();
    }
    sample
}
