//! Which columns of records hold the words, their counts and their colours.

use super::names::{
    ANSWERS, CATEGORIES, COLOURS, COUNTS, LABELS, Names, OTHER_NUMBERS, SCORES, TEXTS, VOTERS, WEIGHTS, WORDS,
};
use super::records::{Records, is_serial};
use crate::remarks::{Remarks, quoted};
use crate::{CloudError, CloudOptions, Color};

/// With more blanks than this in a mean cell, a column holds sentences.
const BLANKS_IN_LABELS: f64 = 4.0;
/// With no name to go by, it takes fewer.
const BLANKS_IN_WORDS: f64 = 2.0;
/// A column with more different cells than there are colours only colours the words if its name says so.
const MOST_GROUPS: usize = 10;

pub(super) struct CountColumns {
    pub word: usize,
    /// Without one, each row of a list of coloured words counts once.
    pub count: Option<usize>,
    pub colour: Option<usize>,
    /// The other columns that may have been meant as counts.
    pub rivals: Vec<usize>,
}

/// How surely its name says that a column of numbers holds counts, from the surest down.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    Count,
    CountInPart,
    Weight,
    Score,
    WeightInPart,
    Nothing,
}

impl Evidence {
    fn of(name: &str) -> Self {
        match () {
            () if COUNTS.has(name) => Self::Count,
            () if WEIGHTS.has(name) => Self::Weight,
            () if SCORES.has(name) => Self::Score,
            () if COUNTS.has_part_of(name) => Self::CountInPart,
            () if WEIGHTS.has_part_of(name) || SCORES.has_part_of(name) => Self::WeightInPart,
            () => Self::Nothing,
        }
    }

    fn is_whole_name(self) -> bool {
        matches!(self, Self::Count | Self::Weight | Self::Score)
    }
}

/// Whether the user turned an option off.
pub(super) fn is_none(option: &Option<String>) -> bool {
    option.as_deref().is_some_and(|name| name.trim() == "none")
}

impl CountColumns {
    /// Returns `None` if the records are no words with counts, with a warning if they may have been meant so.
    pub fn find(
        records: &Records<'_>,
        options: &CloudOptions,
        remarks: &mut Remarks,
    ) -> Result<Option<Self>, CloudError> {
        let given_word = options.column.as_deref().map(|name| records.column(name));
        if is_none(&options.counts) || given_word == Some(None) || records.columns.len() < 2 {
            return Ok(None);
        }
        let given_count = given(records, &options.counts)?;
        let given_colour = given(records, &options.color_by)?;
        let free = records.columns.iter().copied().filter(|&column| Some(column) != given_count);
        let (mut numbers, mut others): (Vec<usize>, Vec<usize>) =
            free.partition(|&column| records.holds_numbers(column));
        let Some(word) = given_word.flatten().or_else(|| word_column(records, &others, &numbers, given_colour)) else {
            return Ok(None);
        };
        let is_word_sure = given_word.is_some() || WORDS.has(records.name(word)) || LABELS.has(records.name(word));
        others.retain(|&column| column != word);
        let colour = match options.color_by {
            Some(_) => given_colour,
            None => {
                colour_column(records, &others).or_else(|| only_grouping(records, &others).filter(|_| is_word_sure))
            }
        };
        numbers.retain(|&column| column != word && Some(column) != colour);
        others.retain(|&column| Some(column) != colour && records.distinct(column) > 1);

        let candidates = Candidates { records, word, numbers: &numbers, others: &others };
        let count = if given_count.is_some() { given_count } else { candidates.count_column(options, remarks)? };
        let is_coloured_list = numbers.is_empty()
            && candidates.names_words()
            && colour.is_some_and(|it| given_colour.is_some() || COLOURS.has(records.name(it)));
        if count.is_none() && !is_coloured_list {
            return Ok(None);
        }
        if !is_word_sure && !others.is_empty() {
            let (word, others) = (records.describe(&[word]), records.describe(&others));
            remarks.warnings.push(format!("took the words from column {word} and not from {others}; --column chooses"));
        }
        numbers.retain(|&column| Some(column) != count && may_count(records, column, word));
        Ok(Some(Self { word, count, colour, rivals: numbers }))
    }
}

/// The column that an option names.
fn given(records: &Records<'_>, option: &Option<String>) -> Result<Option<usize>, CloudError> {
    let Some(name) = option.as_deref().filter(|_| !is_none(option)) else { return Ok(None) };
    let columns = records.describe(&records.columns);
    let missing = || CloudError::Input(format!("has no column {}; its columns are {columns}", quoted(&[name])));
    records.column(name).map(Some).ok_or_else(missing)
}

fn word_column(records: &Records<'_>, texts: &[usize], numbers: &[usize], colour: Option<usize>) -> Option<usize> {
    let named = |among: &[usize], names: Names| among.iter().copied().find(|&column| names.has(records.name(column)));
    let texts: Vec<usize> = texts.iter().copied().filter(|&it| Some(it) != colour || texts.len() == 1).collect();
    let varied: Vec<usize> = texts.iter().copied().filter(|&column| records.distinct(column) > 1).collect();
    let most_varied = || texts.iter().copied().rev().max_by_key(|&column| records.distinct(column));
    // Numbers are the words where nothing else can be, as in `year,count`.
    let first_number = || {
        let mut unlike_counts =
            numbers.iter().copied().filter(|&it| Evidence::of(records.name(it)) == Evidence::Nothing);
        let first = unlike_counts.next()?;
        let is_index = records.has_header && records.name(first).is_empty();
        Some(unlike_counts.next().filter(|_| is_index).unwrap_or(first))
    };
    // Beside texts, a column "words" of numbers counts those of each text.
    let named_numbers = || named(numbers, WORDS).filter(|_| varied.is_empty());
    named(&texts, WORDS).or_else(named_numbers).or(named(&varied, LABELS)).or_else(most_varied).or_else(first_number)
}

fn colour_column(records: &Records<'_>, texts: &[usize]) -> Option<usize> {
    let holds_colours = |&column: &usize| {
        let is_colour = |cell: &str| cell.parse::<Color>().is_ok();
        records.name(column).is_empty() && records.probe(column).all(is_colour)
    };
    // Clusters often have numbers for names, and some colour codes look like numbers too.
    let named = |names: Names| {
        let columns = records.columns.iter().copied().filter(|it| texts.contains(it) || records.holds_numbers(*it));
        columns.filter(move |&column| names.has(records.name(column)) && records.distinct(column) > 0)
    };
    let in_part = texts.iter().copied().filter(|&it| COLOURS.has_part_of(records.name(it)) && records.distinct(it) > 0);
    let is_grouping = |&column: &usize| {
        records.distinct(column) > 1
            && (texts.contains(&column) || records.probe(column).all(|it| it.parse::<u8>().is_ok()))
    };
    let mut found = named(COLOURS).chain(in_part).chain(named(CATEGORIES).filter(is_grouping));
    found.next().or_else(|| texts.iter().copied().find(holds_colours))
}

/// The one column that sorts the words into a few groups, whatever its name.
fn only_grouping(records: &Records<'_>, texts: &[usize]) -> Option<usize> {
    let is_grouping = |&column: &usize| {
        let (groups, rows) = (records.distinct(column), records.probe(column).count());
        (2..=MOST_GROUPS).contains(&groups) && groups < rows && records.blanks(column) <= BLANKS_IN_WORDS
    };
    let mut groupings = texts.iter().copied().filter(is_grouping);
    groupings.next().filter(|_| groupings.next().is_none())
}

/// Whether a column of numbers is neither an index nor named like something that is no count.
fn may_count(records: &Records<'_>, column: usize, word: usize) -> bool {
    let name = records.name(column);
    let is_index = column < word && is_serial(records.probe(column));
    let is_other = OTHER_NUMBERS.has_part_of(name) || COLOURS.has(name) || CATEGORIES.has(name);
    Evidence::of(name) != Evidence::Nothing || !is_index && !is_other
}

/// The columns beside the words.
struct Candidates<'a> {
    records: &'a Records<'a>,
    word: usize,
    numbers: &'a [usize],
    /// Further columns of texts that vary.
    others: &'a [usize],
}

impl Candidates<'_> {
    fn count_column(&self, options: &CloudOptions, remarks: &mut Remarks) -> Result<Option<usize>, CloudError> {
        let Self { records, word, numbers, .. } = *self;
        let evidence = |column: usize| Evidence::of(records.name(column));
        let possible = || numbers.iter().copied().filter(|&column| may_count(records, column, word));
        let best = possible().map(evidence).min();
        let equals: Vec<usize> = possible().filter(|&column| Some(evidence(column)) == best).collect();
        let is_counted = best.is_some_and(|best| self.is_counted(best, options));
        let choice = format!("--counts chooses among the columns {}", records.describe(numbers));
        match equals[..] {
            [only] if is_counted => return Ok(Some(only)),
            [first, ..] if is_counted && evidence(first).is_whole_name() => {
                remarks.warnings.push(format!("took the first of several columns that may hold the counts; {choice}"));
                return Ok(Some(first));
            }
            [_, ..] if is_counted && options.column.is_none() => {
                return Err(CloudError::Input(format!(
                    "has several columns that may hold the counts; {choice}, or none to read the words as text"
                )));
            }
            _ => {}
        }
        if !numbers.is_empty() && self.names_words() || best.is_some() && self.is_list() && !options.items {
            remarks.warnings.push(format!("looks like words with numbers, but was read as text; {choice}"));
        }
        Ok(None)
    }

    fn names_words(&self) -> bool {
        WORDS.has(self.records.name(self.word))
    }

    /// Whether the words are short and mostly differ.
    fn is_list(&self) -> bool {
        let Self { records, word, .. } = *self;
        2 * records.distinct(word) > records.probe(word).count() && records.blanks(word) <= BLANKS_IN_WORDS
    }

    /// Whether numbers with this evidence count the words, as opposed to rating a comment or describing its writer.
    fn is_counted(&self, evidence: Evidence, options: &CloudOptions) -> bool {
        let Self { records, word, others, .. } = *self;
        let is_prose = |column: usize| records.blanks(column) > BLANKS_IN_LABELS;
        let name = records.name(word);
        // The JavaScript libraries call a word its "text".
        let is_text_a_word = name.eq_ignore_ascii_case("text") && records.blanks(word) < 0.5;
        let is_alone = records.columns.len() == 2 && records.distinct(word) == records.probe(word).count();
        let has_voters = self.numbers.iter().any(|&column| VOTERS.has(records.name(column)));
        let is_tally = has_voters || !matches!(evidence, Evidence::Score | Evidence::Nothing);
        let is_poll = is_alone && ANSWERS.has(name) && is_tally;
        let is_comment = TEXTS.has(name) && !is_text_a_word && !is_poll;
        let is_chosen = options.column.is_some();
        let is_beside_prose = !is_chosen && others.iter().any(|&it| is_prose(it) || TEXTS.has(records.name(it)));
        match evidence {
            _ if self.names_words() => evidence == Evidence::Count || !options.items,
            _ if is_beside_prose => false,
            Evidence::Count => !is_prose(word) || !is_comment && others.is_empty(),
            _ if options.items => false,
            Evidence::Weight => self.is_list() || is_alone && !is_comment,
            Evidence::Score | Evidence::CountInPart | Evidence::WeightInPart => {
                self.is_list() && !is_comment && others.is_empty()
            }
            Evidence::Nothing => self.is_list() && !is_comment && others.is_empty() && !is_chosen,
        }
    }
}
