//! The words of a table of counts. They are the user's own, so they are neither split nor stemmed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::choice::{self, Choice};
use crate::input::Counted;
use crate::remarks::{Remarks, quoted};
use crate::text::{Lexicon, MAX_WORD_LENGTH, clean};
use crate::{CloudError, CloudOptions, Language, Ranking};

/// The most characters in a label of several words, which wraps.
const LONGEST_LABEL: usize = 300;

pub(super) fn choose(
    counts: Vec<Counted>,
    options: &CloudOptions,
    remarks: &mut Remarks,
) -> Result<Choice, CloudError> {
    if counts.is_empty() {
        return Err(CloudError::Input("there are no words with a count".into()));
    }
    let mut counts = summed(counts, options, remarks)?;
    let has_kana = counts.iter().any(|entry| entry.word.contains(|letter| matches!(letter, 'ぁ'..='ヺ')));
    let language = options.language.unwrap_or(if has_kana { Language::JAPANESE } else { Language::ENGLISH });
    let lexicon = Lexicon::new(&[language], Some(options.stop_words.as_deref().unwrap_or_default()), options.stemming);
    exclude(&mut counts, &options.exclude, &lexicon, remarks);
    counts.retain(|entry| !lexicon.is_stop_word(&entry.word));
    if counts.is_empty() {
        return Err(CloudError::Input("no word with a count above 0 is left".into()));
    }
    if options.ranking != Ranking::Frequency {
        remarks.warnings.push("--rank needs sentences, so the words are ranked by their counts".into());
    }
    if !options.phrases.is_empty() {
        remarks.warnings.push("--phrases needs sentences, so it does not apply to counts".into());
    }

    counts.sort_by(|a, b| b.count.total_cmp(&a.count));
    let candidates: Vec<&str> =
        counts.iter().take(choice::candidates(options)).map(|entry| entry.word.as_str()).collect();
    let (chosen, outlines): (Vec<usize>, _) =
        choice::drawable(&candidates, language, options, remarks)?.into_iter().unzip();
    let words =
        choice::words(chosen.iter().map(|&index| (candidates[index], counts[index].count, counts[index].count)));
    let texts: Vec<&str> = chosen.iter().map(|&index| candidates[index]).collect();
    let edges = options.related.as_ref().map(|related| related.edges(&texts, &lexicon, &mut remarks.warnings));
    let tints = chosen.iter().map(|&index| counts[index].tint.clone()).collect();
    Ok(Choice { words, outlines, tints, edges: edges.unwrap_or_default(), shared_sentences: Vec::new(), language })
}

/// Each word once, in the order of its first mention, and with the tint of its largest count.
fn summed(counts: Vec<Counted>, options: &CloudOptions, remarks: &mut Remarks) -> Result<Vec<Counted>, CloudError> {
    let (mut sums, mut largest): (Vec<Counted>, Vec<f64>) = (Vec::new(), Vec::new());
    let mut positions: FxHashMap<String, usize> = FxHashMap::default();
    let [mut repeated, mut negative, mut skipped] = [const { Vec::new() }; 3];
    for Counted { word, count, tint } in counts {
        let word = clean(&word).split_whitespace().collect::<Vec<_>>().join(" ");
        let position = positions.get(&word).copied();
        if !(count + position.map_or(0.0, |at| sums[at].count)).is_finite() {
            let word = quoted(&[word]);
            return Err(CloudError::Input(format!(
                "the count of {word} is {count}, but must be finite and at least 0"
            )));
        }
        match position {
            _ if count < 0.0 && options.skip_negative => negative.push(word),
            _ if count < 0.0 => return Err(CloudError::NegativeCount { place: quoted(&[word]), count }),
            _ if count == 0.0 || word.is_empty() || is_too_long(&word) => skipped.push(word),
            Some(at) => {
                sums[at].count += count;
                if count > largest[at] {
                    (largest[at], sums[at].tint) = (count, tint);
                }
                repeated.push(word);
            }
            None => {
                positions.insert(word.clone(), sums.len());
                sums.push(Counted { word, count, tint });
                largest.push(count);
            }
        }
    }
    if !repeated.is_empty() {
        remarks.notes.push(format!("added up the counts of words that come again: {}", quoted(&repeated)));
    }
    if !negative.is_empty() {
        remarks.warnings.push(format!("skipped the negative counts of {}", quoted(&negative)));
    }
    if !skipped.is_empty() {
        remarks.warnings.push(format!(
            "left out words with a count of 0, no letters or more than {MAX_WORD_LENGTH} ({LONGEST_LABEL} with spaces): {}",
            quoted(&skipped)
        ));
    }
    Ok(sums)
}

fn is_too_long(label: &str) -> bool {
    label.chars().count() > LONGEST_LABEL || label.split(' ').any(|word| word.chars().count() > MAX_WORD_LENGTH)
}

fn exclude(counts: &mut Vec<Counted>, exclusions: &[String], lexicon: &Lexicon, remarks: &mut Remarks) {
    if exclusions.is_empty() {
        return;
    }
    let key = |word: &str| {
        let [common, _] = lexicon.keys(clean(word).trim());
        common
    };
    let excluded: FxHashSet<String> = exclusions.iter().map(|word| key(word)).collect();
    let gone: FxHashSet<String> =
        counts.extract_if(.., |entry| excluded.contains(&key(&entry.word))).map(|it| key(&it.word)).collect();
    let absent: Vec<&String> = exclusions.iter().filter(|word| !gone.contains(&key(word))).collect();
    if !absent.is_empty() {
        remarks.warnings.push(format!("--exclude matches nothing with {}", quoted(&absent)));
    }
}
