//! Tags, keywords and short answers, each of which counts whole.

use rustc_hash::FxHashMap;

use super::choice::Choice;
use super::from_counts;
use crate::input::{Counted, without_bullet};
use crate::remarks::Remarks;
use crate::text::Passage;
use crate::{CloudError, CloudOptions};

const SEPARATORS: [char; 9] = [',', ';', '\n', '\t', '，', '；', '、', '،', '؛'];

/// Items are related by the lines or rows that they share, as words are by sentences.
pub(super) fn choose(
    passages: &[Passage],
    options: &CloudOptions,
    remarks: &mut Remarks,
) -> Result<Choice, CloudError> {
    let mut numbers: FxHashMap<String, u32> = FxHashMap::default();
    // For each item, how often it is spelled in which way.
    let mut spellings: Vec<Vec<(&str, u32)>> = Vec::new();
    let mut lists: Vec<Vec<u32>> = Vec::new();
    let all = || passages.iter().flat_map(|passage| passage.text.split("\n\n")).map(str::trim_start);
    // One number alone may be part of a name, as in "1. FC Köln".
    let is_numbered = all().count() > 1 && all().all(|list| without_bullet(list) != list);
    for list in all() {
        let mut own = Vec::new();
        for item in items(if is_numbered { without_bullet(list) } else { list }) {
            let number = *numbers.entry(key(item)).or_insert(spellings.len() as u32);
            spellings.resize_with(numbers.len(), Vec::new);
            let known = &mut spellings[number as usize];
            match known.iter_mut().find(|(spelling, _)| *spelling == item) {
                Some((_, count)) => *count += 1,
                None => known.push((item, 1)),
            }
            own.push(number);
        }
        own.sort_unstable();
        own.dedup();
        lists.extend((!own.is_empty()).then_some(own));
    }
    if spellings.is_empty() {
        return Err(CloudError::Empty);
    }
    let counted = |known: &Vec<(&str, u32)>| Counted {
        word: known.iter().rev().max_by_key(|(_, count)| count).map_or("", |(spelling, _)| spelling).into(),
        count: known.iter().map(|&(_, count)| f64::from(count)).sum(),
        tint: None,
    };
    let mut choice = from_counts::choose(spellings.iter().map(counted).collect(), options, remarks)?;
    // One list relates all its items alike, which says nothing.
    if options.related.is_none() && lists.len() > 1 {
        let terms: Option<Vec<u32>> = choice.words.iter().map(|word| numbers.get(&key(&word.text)).copied()).collect();
        let edges = options.similarity.edges(lists.iter().map(Vec::as_slice), &terms.unwrap_or_default());
        (choice.edges, choice.shared_sentences) = edges.into_iter().unzip();
    }
    Ok(choice)
}

/// What the spellings of one item share.
fn key(item: &str) -> String {
    crate::text::clean(item).to_lowercase().replace('’', "'").split_whitespace().collect::<Vec<_>>().join(" ")
}

fn items(list: &str) -> impl Iterator<Item = &str> {
    // The comma of 1,000 separates nothing.
    let is_in_number = |at: usize| {
        let digits_after = list[at + 1..].bytes().take(4).take_while(u8::is_ascii_digit).count();
        list[..at].ends_with(|letter: char| letter.is_ascii_digit()) && digits_after == 3
    };
    let separators = list.match_indices(SEPARATORS).filter(move |&(at, sign)| sign != "," || !is_in_number(at));
    let mut start = 0;
    let item = move |(at, sign): (usize, &str)| bare(&list[std::mem::replace(&mut start, at + sign.len())..at]);
    separators
        .chain([(list.len(), "")])
        .map(item)
        .filter(|item| item.contains(|letter: char| !letter.is_ascii_punctuation()))
}

/// An item without its bullet, the quotation marks and brackets of a list, and the mark that ends a sentence.
fn bare(item: &str) -> &str {
    let item = ["- ", "* ", "• "].iter().find_map(|bullet| item.trim_start().strip_prefix(bullet)).unwrap_or(item);
    let item = item.trim_matches(|letter: char| letter.is_whitespace() || "[]\"“”".contains(letter));
    let item = item.strip_prefix('\'').and_then(|it| it.strip_suffix('\'')).unwrap_or(item);
    let unmarked = item.trim_end_matches(['.', '!', '。', '！']);
    // U.S. keeps its last dot.
    if unmarked.contains('.') { item } else { unmarked.trim_end() }
}
