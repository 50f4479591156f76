//! Reads the GAP files of Beasley's OR-Library.

use super::branch::Form;
use super::{CostProblem, Offer, Problem};

/// Why a text is not an OR-Library file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
pub struct OrLibraryError {
    line: usize,
    cause: String,
}

/// Reads one problem, or several behind their count. [`read_text`](crate::formats::read_text) gives the text.
///
/// A problem is its numbers of bins and items, a row of profits for each bin, a row of sizes for each bin, and the
/// capacities. Line breaks carry no meaning, except that they tell the two kinds of file apart where both fit.
///
/// ```
/// let problems = max_crown::gap::read_or_library("1 2\n5 4\n7 6\n10\n")?;
/// assert_eq!((problems[0].bin_count(), problems[0].item_count()), (1, 2));
/// # Ok::<(), max_crown::gap::OrLibraryError>(())
/// ```
///
/// # Errors
/// If a number is missing, malformed or out of range, or if anything follows the last problem.
pub fn read_or_library(text: &str) -> Result<Vec<Problem>, OrLibraryError> {
    read_either_kind(text, Form::Packing)
}

/// Reads the same format with costs in place of the profits, for [`minimize`](super::minimize()).
///
/// # Errors
/// As [`read_or_library`].
pub fn read_or_library_costs(text: &str) -> Result<Vec<CostProblem>, OrLibraryError> {
    Ok(read_either_kind(text, Form::LeastCost)?.into_iter().map(CostProblem).collect())
}

fn read_either_kind(text: &str, form: Form) -> Result<Vec<Problem>, OrLibraryError> {
    let first_line = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    let words = first_line.split_whitespace().count();
    let outcome = read(text, form, words == 1);
    // Two numbers on the first line are the bins and items, and the other reading would only hide a damaged file.
    if words == 2 { outcome } else { outcome.or_else(|error| read(text, form, words != 1).map_err(|_| error)) }
}

fn read(text: &str, form: Form, is_counted: bool) -> Result<Vec<Problem>, OrLibraryError> {
    let words =
        text.lines().zip(1..).flat_map(|(line, number)| line.split_whitespace().map(move |word| (word, number)));
    let mut reader = Reader { words, form, line: 1 };
    let count = if is_counted { reader.count(|| "the number of problems".to_owned())? } else { 1 };
    let of_problem = |number| if is_counted { format!(" of problem {number}") } else { String::new() };
    let problems = (1..=count).map(|number| reader.problem(&of_problem(number))).collect::<Result<_, _>>()?;
    match reader.words.next() {
        Some((word, line)) => Err(OrLibraryError { line, cause: format!("{} follows the last problem", quote(word)) }),
        None => Ok(problems),
    }
}

struct Reader<Words> {
    words: Words,
    form: Form,
    line: usize,
}

impl<'a, Words: Iterator<Item = (&'a str, usize)>> Reader<Words> {
    fn problem(&mut self, of_problem: &str) -> Result<Problem, OrLibraryError> {
        let bins = self.count(|| format!("the number of bins{of_problem}"))?;
        let items = self.count(|| format!("the number of items{of_problem}"))?;
        let cells = || (0..bins).flat_map(|bin| (0..items).map(move |item| (bin, item)));
        let cell = |what: &str, bin: usize, item: usize| format!("the {what} of item {item} in bin {bin}{of_problem}");

        let name = if self.form == Form::Packing { "profit" } else { "cost" };
        let is_profit = |profit: &f64| (0.0..=Problem::MAX_PROFIT).contains(profit);
        let mut offers = Vec::new();
        for (bin, item) in cells() {
            let parse = |word: &str| word.parse().ok().filter(is_profit);
            let profit = self.next(|| cell(name, bin, item), "a number from 0 to 1e15", parse)?;
            offers.push(Offer { item, size: 0, profit });
        }
        for (offer, (bin, item)) in offers.iter_mut().zip(cells()) {
            offer.size = self.size(|| cell("size", bin, item))?;
        }
        let mut problem = Problem::new(items);
        for (bin, offers) in offers.chunks(items).enumerate() {
            let capacity = self.size(|| format!("the capacity of bin {bin}{of_problem}"))?;
            match self.form {
                Form::Packing => problem.add_twins(1, capacity, offers.iter().copied()),
                Form::LeastCost => problem.push_twins(1, capacity, offers.iter().copied()),
            }
        }
        Ok(problem)
    }

    fn count(&mut self, what: impl Fn() -> String) -> Result<usize, OrLibraryError> {
        self.next(what, "a whole number above 0", |word| whole(word)?.try_into().ok().filter(|&count| count > 0))
    }

    fn size(&mut self, what: impl Fn() -> String) -> Result<u64, OrLibraryError> {
        self.next(what, "a whole number from 0 to 2^64 - 1", whole)
    }

    fn next<T>(
        &mut self,
        what: impl Fn() -> String,
        expected: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<T, OrLibraryError> {
        let Some((word, line)) = self.words.next() else {
            return Err(OrLibraryError { line: self.line, cause: format!("the file ends before {}", what()) });
        };
        self.line = line;
        let cause = || format!("{} is {}, but must be {expected}", what(), quote(word));
        parse(word).ok_or_else(|| OrLibraryError { line, cause: cause() })
    }
}

/// Also takes `12.0` and `1.2e+01`, as numeric libraries write whole numbers.
fn whole(word: &str) -> Option<u64> {
    let is_exact = |value: &f64| value.fract() == 0.0 && (0.0..9e15).contains(value);
    word.parse().ok().or_else(|| word.parse().ok().filter(is_exact).map(|value| value as u64))
}

fn quote(word: &str) -> String {
    format!("{:?}", word.chars().take(40).collect::<String>())
}
