//! The words of a table of counts. They are the user's own, so they are neither split nor stemmed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::choice::{self, Choice};
use crate::remarks::{Remarks, quoted};
use crate::text::{Lexicon, MAX_WORD_LENGTH, clean};
use crate::{CloudError, CloudOptions, Language, Ranking};

pub(super) fn choose(
    counts: Vec<(String, f64)>,
    options: &CloudOptions,
    remarks: &mut Remarks,
) -> Result<Choice, CloudError> {
    if counts.is_empty() {
        return Err(CloudError::Input("there are no words with a count".into()));
    }
    let mut counts = summed(counts, remarks)?;
    let has_kana = counts.iter().any(|(word, _)| word.contains(|letter| matches!(letter, 'ぁ'..='ヺ')));
    let language = options.language.unwrap_or(if has_kana { Language::JAPANESE } else { Language::ENGLISH });
    let lexicon = Lexicon::new(&[language], Some(options.stop_words.as_deref().unwrap_or_default()), options.stemming);
    exclude(&mut counts, &options.exclude, &lexicon, remarks);
    counts.retain(|(word, _)| !lexicon.is_stop_word(word));
    if counts.is_empty() {
        return Err(CloudError::Input("no word with a count above 0 is left".into()));
    }
    if options.ranking != Ranking::Frequency {
        remarks.warnings.push("--rank needs sentences, so the words are ranked by their counts".into());
    }
    if !options.phrases.is_empty() {
        remarks.warnings.push("--phrases needs sentences, so it does not apply to counts".into());
    }

    counts.sort_by(|a, b| b.1.total_cmp(&a.1));
    let candidates: Vec<&str> =
        counts.iter().take(choice::candidates(options)).map(|(word, _)| word.as_str()).collect();
    let (chosen, outlines): (Vec<usize>, _) =
        choice::drawable(&candidates, language, options, remarks)?.into_iter().unzip();
    let words = choice::words(chosen.iter().map(|&index| (candidates[index], counts[index].1, counts[index].1)));
    let texts: Vec<&str> = chosen.iter().map(|&index| candidates[index]).collect();
    let edges = options.related.as_ref().map(|related| related.edges(&texts, &lexicon, &mut remarks.warnings));
    Ok(Choice { words, outlines, edges: edges.unwrap_or_default(), shared_sentences: Vec::new(), language })
}

/// Each word once, in the order of its first mention.
fn summed(counts: Vec<(String, f64)>, remarks: &mut Remarks) -> Result<Vec<(String, f64)>, CloudError> {
    let mut sums: Vec<(String, f64)> = Vec::new();
    let (mut positions, mut repeated, mut skipped) = (FxHashMap::default(), Vec::new(), Vec::new());
    for (written, count) in counts {
        let word = clean(&written).split_whitespace().collect::<Vec<_>>().join(" ");
        let position = positions.get(&word).copied();
        if !(count >= 0.0 && (count + position.map_or(0.0, |at: usize| sums[at].1)).is_finite()) {
            return Err(CloudError::Input(format!(
                "the count of {} is {count}, but must be finite and at least 0",
                quoted(&[word])
            )));
        }
        match position {
            _ if count == 0.0 || word.is_empty() || word.chars().count() > MAX_WORD_LENGTH => skipped.push(word),
            Some(position) => {
                sums[position].1 += count;
                repeated.push(word);
            }
            None => {
                positions.insert(word.clone(), sums.len());
                sums.push((word, count));
            }
        }
    }
    if !repeated.is_empty() {
        remarks.notes.push(format!("added up the counts of words that come again: {}", quoted(&repeated)));
    }
    if !skipped.is_empty() {
        let skipped = quoted(&skipped);
        remarks
            .warnings
            .push(format!("left out words with a count of 0, no letters or more than {MAX_WORD_LENGTH}: {skipped}"));
    }
    Ok(sums)
}

fn exclude(counts: &mut Vec<(String, f64)>, exclusions: &[String], lexicon: &Lexicon, remarks: &mut Remarks) {
    if exclusions.is_empty() {
        return;
    }
    let key = |word: &str| {
        let [common, _] = lexicon.keys(clean(word).trim());
        common
    };
    let excluded: FxHashSet<String> = exclusions.iter().map(|word| key(word)).collect();
    let gone: FxHashSet<String> =
        counts.extract_if(.., |(word, _)| excluded.contains(&key(word))).map(|it| key(&it.0)).collect();
    let absent: Vec<&String> = exclusions.iter().filter(|word| !gone.contains(&key(word))).collect();
    if !absent.is_empty() {
        remarks.warnings.push(format!("--exclude matches nothing with {}", quoted(&absent)));
    }
}
