//! Words of the scripts without spaces: ICU's dictionaries cut them, and rules mend the cuts that cannot be right.

use icu_segmenter::WordSegmenter;
use icu_segmenter::options::WordBreakInvariantOptions;

use super::japanese;

/// The segmenter's time grows with the square of a run's length, so long runs go to it in pieces of this many bytes.
const SEGMENTED_BYTES: usize = 600;
/// They make a person of the next word: ผู้หญิง is "woman".
const THAI_PREFIXES: [&str; 3] = ["ผู้", "นัก", "ชาว"];

pub(super) fn segment<'a>(run: &'a str, mut emit: impl FnMut(&'a str)) {
    let ends = dictionary_ends(run);
    let (mut start, mut next) = (0, 0);
    while next < ends.len() {
        next += japanese::inflection_pieces(run, start, &ends[next..]);
        while ends.get(next + 1).is_some_and(|&end| thai_goes_on(&run[start..ends[next]], &run[ends[next]..end])) {
            next += 1;
        }
        emit(&run[start..ends[next]]);
        (start, next) = (ends[next], next + 1);
    }
}

fn dictionary_ends(run: &str) -> Vec<usize> {
    let segmenter = WordSegmenter::new_dictionary(WordBreakInvariantOptions::default());
    let (mut ends, mut start) = (Vec::new(), 0);
    while start < run.len() {
        let (known, end) = (ends.len(), run.floor_char_boundary(start + SEGMENTED_BYTES));
        ends.extend(segmenter.segment_str(&run[start..end]).filter(|&at| at > 0).map(|at| start + at));
        if ends.len() == known {
            ends.push(end);
        } else if end < run.len() && ends.len() > known + 1 {
            // The cut may have split the last word, so that goes into the next piece.
            ends.pop();
        }
        start = ends[ends.len() - 1];
    }
    ends
}

/// Whether Thai spelling forbids a cut between `word` and `next`. The dictionary makes such cuts in foreign names.
fn thai_goes_on(word: &str, next: &str) -> bool {
    let is_consonant = |letter: &char| matches!(letter, 'ก'..='ฮ');
    let leads = |letter: char| matches!(letter, 'เ'..='ไ');
    let follows = |letter: char| matches!(letter, 'ะ'..='\u{E3A}' | 'ๅ' | '\u{E47}'..='\u{E4E}');
    let mut letters = next.chars();
    // A consonant cannot open a word if it is alone, silenced, or followed by the next syllable's vowel alone.
    let is_fragment = letters.next().filter(is_consonant).is_some()
        && match (letters.next(), letters.next()) {
            (None, _) | (Some('\u{E4C}'), _) | (_, Some('\u{E4C}')) => true,
            (Some(second), third) => leads(second) && third.is_none(),
        };
    let is_unfinished = word.ends_with(leads)
        || word.ends_with('\u{E31}')
        || word.len() == 3 && word.starts_with(|it| is_consonant(&it));
    is_fragment || is_unfinished || next.starts_with(follows) || THAI_PREFIXES.contains(&word)
}
