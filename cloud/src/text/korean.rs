//! Taking particles off Korean nouns.
//!
//! Many nouns end in what looks like a particle: 고양이 is "cat" and 사과 "apple". So most particles only go if the text
//! also has the rest on its own or with another particle.

use rustc_hash::FxHashMap;

/// Particles that hardly any noun ends in, each before those that end it.
const SURE: [&str; 14] = [
    "에서는",
    "에서도",
    "에서의",
    "에게는",
    "으로는",
    "입니다",
    "에서",
    "에게",
    "에는",
    "으로",
    "부터",
    "까지",
    "처럼",
    "를",
];
const AFTER_CONSONANT: [&str; 6] = ["이다", "이나", "은", "이", "을", "과"];
const AFTER_VOWEL: [&str; 3] = ["는", "가", "와"];
const AFTER_EITHER: [&str; 7] = ["보다", "에도", "에", "의", "도", "만", "로"];

/// Hangul syllables are numbered so that every 28th has no final consonant.
fn ends_in_consonant(word: &str) -> Option<bool> {
    let last = word.chars().next_back().filter(|syllable| matches!(syllable, '가'..='힣'))?;
    Some(!(u32::from(last) - u32::from('가')).is_multiple_of(28))
}

/// The word without what may be its particle, and whether it surely is one.
fn split(word: &str) -> Option<(&str, bool)> {
    let without = |particles: &[&str]| {
        particles.iter().find_map(|particle| word.strip_suffix(particle)).filter(|noun| !noun.is_empty())
    };
    let likely = without(&AFTER_CONSONANT).filter(|noun| ends_in_consonant(noun) != Some(false));
    let likely = likely.or(without(&AFTER_VOWEL).filter(|noun| ends_in_consonant(noun) != Some(true)));
    let noun =
        without(&SURE).map(|noun| (noun, true)).or(likely.or(without(&AFTER_EITHER)).map(|noun| (noun, false)))?;
    let is_foreign = ends_in_consonant(noun.0).is_none();
    let is_long = noun.0.chars().count() > 1 && word.ends_with(['을', '은', '에']);
    Some((noun.0, noun.1 || is_foreign || is_long))
}

/// For each of `words`, the length of its part before the particle.
pub(super) fn noun_lengths(words: &[&str]) -> Vec<usize> {
    let mut witnesses: FxHashMap<&str, u32> = FxHashMap::default();
    for word in words {
        *witnesses.entry(word).or_default() += 1;
        if let Some((noun, _)) = split(word) {
            *witnesses.entry(noun).or_default() += 1;
        }
    }
    let length = |word: &&str| {
        // If the whole word takes particles itself, as 국가 does in 국가를, it is a noun.
        let is_noun = witnesses[word] > 1;
        split(word)
            .filter(|&(noun, sure)| !is_noun && (sure || witnesses[noun] > 1))
            .map_or(*word, |(noun, _)| noun)
            .len()
    };
    words.iter().map(length).collect()
}
