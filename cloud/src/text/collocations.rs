//! Finding the neighbours that are one phrase. Pairs are joined twice over, so a phrase has up to four parts.

use rustc_hash::FxHashMap;
use whatlang::Lang;

use super::Lexicon;
use super::script::{Case, is_emoji, is_tag, is_unspaced};
use super::stream::{Item, next, previous, rewrite};
use super::usage::is_prose;
use super::vocabulary::{Form, Vocabulary};

/// The χ² value that chance exceeds once in a thousand times, at one degree of freedom.
const SIGNIFICANT: f64 = 10.83;
/// It bounds the memory for logs and other data. A frequent phrase shows before the table is full.
const MOST_PAIRS: usize = 500_000;
/// The small words inside a name, as in "House of Representatives".
const LINKS: [&str; 8] = ["of", "de", "del", "da", "di", "van", "von", "bin"];

/// Two terms, and the link between them if there is one.
type Key = (u32, Option<Item>, u32);

#[derive(Default)]
struct Pair {
    count: u32,
    /// How often both words had capitals, and how often that was in running text.
    named: u32,
    named_in_prose: u32,
    /// How often a no-break space stood between them.
    tied: u32,
    /// The first few different surroundings. A repeated sentence has only one, and is no evidence of a phrase.
    contexts: Vec<Option<(Item, Item)>>,
}

/// What is known of a term.
#[derive(Clone, Copy, Default)]
struct Term {
    count: u32,
    capitals: u32,
    /// Whether it has a capital inside some sentence.
    is_name: bool,
}

/// What a language asks of a phrase that is no name.
struct Demands {
    contexts: usize,
    /// The least Dice coefficient: 2 |AB| / (|A| + |B|).
    dice: f64,
    /// Whether capitals mark names, as they do not in German.
    trusts_capitals: bool,
}

pub(super) fn join(items: &mut Vec<Item>, vocabulary: &mut Vocabulary<'_>, lexicon: &Lexicon) {
    // Vietnamese writes a space between the syllables of a word.
    let (contexts, dice) = if lexicon.has(Lang::Vie) { (2, 0.15) } else { (3, 0.4) };
    let demands = Demands { contexts, dice, trusts_capitals: !lexicon.has(Lang::Deu) };
    for round in 0..2 {
        let scores = scores(items, vocabulary, &demands, round > 0);
        if scores.is_empty() {
            return;
        }
        let mut opens = vec![false; vocabulary.keys.len()];
        scores.keys().for_each(|key| opens[key.0 as usize] = true);
        rewrite(items, |items, at| {
            let scored = |at: usize| {
                vocabulary.content(items[at]).filter(|form| opens[form.term as usize])?;
                pair_at(items, at, vocabulary).and_then(|(key, last)| Some((*scores.get(&key)?, last)))
            };
            // Of two pairs that overlap, the stronger is joined first.
            let (_, last) = scored(at).filter(|&(own, last)| scored(last).is_none_or(|(rival, _)| rival <= own))?;
            Some((vocabulary.phrase(&items[at..=last]), last))
        });
    }
}

/// The pair that starts at `at`, and the position of its second word.
fn pair_at(items: &[Item], at: usize, vocabulary: &Vocabulary<'_>) -> Option<(Key, usize)> {
    let joinable = |form: &&Form<'_>| !is_tag(&form.text) && !form.text.starts_with(is_emoji);
    let first = vocabulary.content(items[at]).filter(joinable)?;
    if items[at + 1] == Item::PAUSE && first.text.ends_with(is_unspaced) {
        return None;
    }
    let mut last = next(items, at);
    let is_link = first.case == Case::Title && LINKS.contains(&&*vocabulary.forms[items[last].form()?].text);
    let link = is_link.then_some(items[last]);
    if is_link {
        last = next(items, last);
    }
    let second = vocabulary.content(items[last]).filter(joinable)?;
    let is_possessive = first.text.ends_with("'s") || first.text.ends_with("’s");
    (first.term != second.term && !is_possessive && (!is_link || second.case == Case::Title))
        .then_some(((first.term, link, second.term), last))
}

/// The pairs that are phrases, with their strength. When `extending`, one of the two has to be a phrase already.
fn scores(items: &[Item], vocabulary: &Vocabulary<'_>, demands: &Demands, extending: bool) -> FxHashMap<Key, f64> {
    let (mut terms, mut total) = (vec![Term::default(); vocabulary.keys.len()], 0);
    for form in items.iter().filter_map(|item| item.form()).map(|form| &vocabulary.forms[form]) {
        let term = &mut terms[form.term as usize];
        term.count += 1;
        term.capitals += u32::from(form.case.is_capital());
        term.is_name |= form.case.is_capital() && (form.usage.inside > 0 || form.is_phrase);
        total += 1;
    }
    let mut pairs: FxHashMap<Key, Pair> = FxHashMap::default();
    for sentence in items.split_inclusive(|&item| item == Item::END) {
        let form = |at: usize| sentence[at].form().map(|form| &vocabulary.forms[form]);
        let mut prose = None;
        for at in 0..sentence.len() {
            let Some((key, last)) = pair_at(sentence, at, vocabulary) else { continue };
            let both = [form(at), form(last)];
            let is_name = both.iter().flatten().all(|form| form.case == Case::Title);
            let [a, b] = [key.0, key.2].map(|term| f64::from(terms[term as usize].count));
            let is_hopeless = !is_name && (a.min(b) < 2.0 || 2.0 * a.min(b) < demands.dice * (a + b));
            let is_known = extending && !both.iter().flatten().any(|form| form.is_phrase);
            if is_hopeless || is_known || pairs.len() >= MOST_PAIRS && !pairs.contains_key(&key) {
                continue;
            }
            let pair = pairs.entry(key).or_default();
            let cases = (0..sentence.len()).filter_map(form).map(|form| form.case);
            pair.count += 1;
            pair.named += u32::from(is_name);
            pair.named_in_prose += u32::from(is_name && *prose.get_or_insert_with(|| is_prose(cases)));
            pair.tied += u32::from(sentence[at + 1] == Item::TIE);
            if pair.contexts.len() < demands.contexts {
                // A pair that stands alone, like a poll's answer, is evidence each time.
                let around = (previous(sentence, at), sentence[next(sentence, last)]);
                let context = Some(around).filter(|(before, after)| before.form().or(after.form()).is_some());
                pair.contexts.extend((context.is_none() || !pair.contexts.contains(&context)).then_some(context));
            }
        }
    }
    let score = |(key, pair): (Key, Pair)| {
        let (first, second) = (terms[key.0 as usize], terms[key.2 as usize]);
        let strength = log_likelihood_ratio(pair.count, first.count, second.count, total);
        let dice = 2.0 * f64::from(pair.count) / f64::from(first.count + second.count);
        let is_collocation = pair.contexts.len() >= demands.contexts && dice >= demands.dice && strength >= SIGNIFICANT;
        let is_tied = pair.tied == pair.count && (pair.tied > 1 && dice == 1.0 || pair.named > 0);
        let is_name = demands.trusts_capitals && is_name(&pair, first, second, key.1.is_some());
        (is_collocation || is_tied || is_name).then_some((key, strength))
    };
    pairs.into_iter().filter_map(score).collect()
}

/// Capitals are evidence of their own. The first word may have its capital from opening the sentence, though.
fn is_name(pair: &Pair, first: Term, second: Term, is_linked: bool) -> bool {
    let second_is_bound = pair.named == second.count;
    match pair.named {
        0 => false,
        1 => !is_linked && pair.named_in_prose == 1 && first.is_name && second_is_bound,
        named => (first.is_name || second_is_bound) && 2 * named > first.capitals.min(second.capitals),
    }
}

/// Dunning's G² for `both` adjacent occurrences of two words among `total` words: 2 Σ O ln(O/E) over the 2 × 2 table.
fn log_likelihood_ratio(both: u32, first: u32, second: u32, total: u32) -> f64 {
    let [both, first, second, total] = [both, first, second, total].map(f64::from);
    let cells = [
        (both, first * second),
        (first - both, first * (total - second)),
        (second - both, (total - first) * second),
        (total - first - second + both, (total - first) * (total - second)),
    ];
    let term = |(observed, margins): (f64, f64)| observed * (observed * total / margins).ln();
    2.0 * cells.into_iter().filter(|&(observed, _)| observed > 0.0).map(term).sum::<f64>()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ratio_is_zero_at_independence_and_twice_the_entropy_at_full_dependence() {
        assert!(log_likelihood_ratio(2, 10, 20, 100).abs() < 1e-9);
        let entropy = -(0.1 * 0.1_f64.ln() + 0.9 * 0.9_f64.ln());
        assert!((log_likelihood_ratio(3, 3, 3, 30) - 2.0 * 30.0 * entropy).abs() < 1e-9);
    }
}
