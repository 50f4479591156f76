//! The words of a text, and what the user should know about those that are missing.

use super::choice::{self, Choice};
use crate::remarks::{Remarks, quoted};
use crate::text::{Corpus, Detection, Lexicon, MAX_WORD_LENGTH, Passage, Selection};
use crate::{CloudError, CloudOptions, Language};

pub(super) fn choose(
    passages: &[Passage],
    options: &CloudOptions,
    remarks: &mut Remarks,
) -> Result<Choice, CloudError> {
    let detection = options.language.map_or_else(|| Detection::new(passages), Detection::given);
    let language = detection.language;
    let languages = [&[language], options.other_languages.as_slice()].concat();
    let lexicon = Lexicon::new(&languages, options.stop_words.as_deref(), options.stemming);
    let selection = Selection {
        exclude: &options.exclude,
        phrases: &options.phrases,
        detect_phrases: options.detect_phrases,
        keep_numbers: options.keep_numbers,
        keep_emoji: options.keep_emoji,
        is_doubtful: detection.is_doubtful,
    };
    let corpus = Corpus::new(passages, &lexicon, selection);
    if corpus.counts.is_empty() {
        return Err(match &corpus.skipped {
            skipped if skipped.too_long > 0 => CloudError::OnlyLongWords,
            skipped if skipped.has_stop_words => CloudError::OnlyStopWords { language },
            _ if passages.iter().all(|passage| passage.text.trim().is_empty()) => match &options.column {
                Some(column) => CloudError::Input(format!("the column {} is empty", quoted(&[column]))),
                None => CloudError::Empty,
            },
            _ => CloudError::NoWords,
        });
    }

    let scores = options.ranking.scores(&corpus);
    let mut ranked = corpus.ranked(&scores);
    ranked.truncate(choice::candidates(options));
    let candidates = corpus.spellings(&ranked);
    let mut drawn = choice::drawable(&candidates, language, options, remarks)?;
    drawn.sort_by(|a, b| corpus.by_score(&scores, ranked[a.0], ranked[b.0]));
    let (terms, texts): (Vec<u32>, Vec<&str>) =
        drawn.iter().map(|&(index, _)| (ranked[index], candidates[index])).unzip();
    let figures = |(&text, &term): (&_, &u32)| (text, f64::from(corpus.counts[term as usize]), scores[term as usize]);
    let words = choice::words(texts.iter().zip(&terms).map(figures));

    remark_on_languages(&detection, &languages, &corpus, options, remarks);
    remark_on_words(&corpus, &terms, &texts, remarks);
    let (edges, shared_sentences) = match &options.related {
        Some(related) => (related.edges(&texts, &lexicon, &mut remarks.warnings), Vec::new()),
        None => options.similarity.edges(corpus.sentences(), &terms).into_iter().unzip(),
    };
    Ok(Choice {
        words,
        outlines: drawn.into_iter().map(|(_, outline)| outline).collect(),
        tints: Vec::new(),
        edges,
        shared_sentences,
        language,
    })
}

fn listed(languages: &[Language]) -> String {
    languages.iter().map(Language::to_string).collect::<Vec<_>>().join(" and ")
}

fn remark_on_languages(
    detection: &Detection,
    languages: &[Language],
    corpus: &Corpus<'_>,
    options: &CloudOptions,
    remarks: &mut Remarks,
) {
    let those = |test: fn(Language) -> bool| languages.iter().copied().filter(|&it| test(it)).collect::<Vec<_>>();
    let inflected = those(Language::stays_inflected);
    if options.stemming && !inflected.is_empty() {
        remarks.notes.push(format!(
            "there is no full stemmer for {}, so one word may show in several forms; to avoid that, count the words \
             with a lemmatiser and give a table of words and counts",
            listed(&inflected)
        ));
    }
    if options.stop_words.is_some() {
        return;
    }
    let unlisted = those(|language| !language.has_stop_words());
    if !unlisted.is_empty() {
        remarks
            .warnings
            .push(format!("there are no built-in stop words for {}; give some with --stopwords", listed(&unlisted)));
    }
    // A word is frequent if it would have been among the larger ones.
    let least = corpus.counts.iter().max().map_or(0, |most| most / 4).max(2);
    let mut lost: Vec<(&String, &u32)> =
        corpus.skipped.stop_words.iter().filter(|(_, count)| **count >= least).collect();
    lost.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    if detection.is_doubtful && !lost.is_empty() {
        remarks.warnings.push(format!(
            "the language is in doubt, and as {} its stop words took away {}; --language or --stopwords changes that",
            detection.language,
            quoted(&lost.iter().map(|(word, _)| word).collect::<Vec<_>>())
        ));
    }
    if !detection.others.is_empty() && options.other_languages.is_empty() {
        let codes: Vec<&str> = languages.iter().chain(&detection.others).map(|language| language.code()).collect();
        remarks.warnings.push(format!(
            "the text seems to be partly in {}; --language {} leaves out those stop words too",
            listed(&detection.others),
            codes.join(",")
        ));
    }
}

fn remark_on_words(corpus: &Corpus<'_>, terms: &[u32], texts: &[&str], remarks: &mut Remarks) {
    let skipped = &corpus.skipped;
    if skipped.too_long > 0 {
        remarks.warnings.push(format!("skipped {} runs of more than {MAX_WORD_LENGTH} letters", skipped.too_long));
    }
    for (option, absent) in [("--exclude", &skipped.absent_exclusions), ("--phrases", &skipped.absent_phrases)] {
        if !absent.is_empty() {
            remarks.warnings.push(format!("{option} matches nothing with {}", quoted(absent)));
        }
    }
    let negated = |(term, text): (&u32, &&str)| {
        let &(count, negation) = corpus.negated.get(term)?;
        (count > 1 && 3 * count > 2 * corpus.counts[*term as usize]).then(|| format!("{negation} {text}"))
    };
    let phrases: Vec<String> = terms.iter().zip(texts).filter_map(negated).collect();
    if !phrases.is_empty() {
        remarks
            .notes
            .push(format!("some words mostly follow a negation; --phrases can keep {} whole", quoted(&phrases)));
    }
}
