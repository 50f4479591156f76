//! Turns a table's cells into plain numbers, for its CSV.
//!
//! | Cells of the column `X` | Columns of the CSV |
//! |---|---|
//! | `97.3%`, `±0.02`, `5 s` | `X`, without the sign or unit |
//! | `115 to 319`, `115` | `X low` and `X high`, and `X` with the cells that are one number |
//! | `2.43*`, `3.00` | `X`, and `X in expectation` |
//! | `2 timeout, 1 late`, `0` | `X` with the sum, and `X as` with the text |

use super::text::NONE;

/// A header and its cells.
pub(super) type Column = (String, Vec<String>);

/// The columns that say the same in numbers, or `None` if the column is plain already or is text.
pub(super) fn plain(header: &str, cells: &[&str]) -> Option<Vec<Column>> {
    if cells.iter().all(|&cell| cell == NONE || cell.parse::<f64>().is_ok()) {
        return None;
    }
    let column = |suffix: &str, read: &dyn Fn(&str) -> Option<String>| {
        let cell = |&cell: &&str| if cell == NONE || cell.is_empty() { Some(NONE.to_owned()) } else { read(cell) };
        Some((format!("{header}{suffix}"), cells.iter().map(cell).collect::<Option<Vec<_>>>()?))
    };
    let range = || {
        let low = column(" low", &|cell| number(cell.split_once(" to ").map_or(cell, |ends| ends.0)))?;
        let high = column(" high", &|cell| number(cell.split_once(" to ").map_or(cell, |ends| ends.1)))?;
        let single = column("", &|cell| number(cell).or(Some(NONE.into())));
        Some(single.into_iter().chain([low, high]).collect())
    };
    let starred = || {
        let value = column("", &|cell| number(cell.trim_end_matches('*')))?;
        Some(vec![value, column(" in expectation", &|cell| Some(cell.ends_with('*').to_string()))?])
    };
    let counts = || {
        Some(vec![column("", &failures)?, column(" as", &|cell| Some(if cell == "0" { NONE } else { cell }.into()))?])
    };
    column("", &number).map(|column| vec![column]).or_else(range).or_else(starred).or_else(counts)
}

fn number(cell: &str) -> Option<String> {
    let bare = cell.trim_start_matches(['±', '+']);
    let bare = ["%", " s", " MB", "×"].into_iter().find_map(|unit| bare.strip_suffix(unit)).unwrap_or(bare);
    bare.parse::<f64>().is_ok().then(|| bare.to_owned())
}

fn failures(cell: &str) -> Option<String> {
    let count = |part: &str| {
        let (count, kind) = part.split_once(' ')?;
        let is_failure = kind == "late" || crate::record::Status::FAILURES.iter().any(|status| status.name() == kind);
        count.parse::<usize>().ok().filter(|_| is_failure)
    };
    let sum = if cell == "0" { 0 } else { cell.split(", ").map(count).sum::<Option<usize>>()? };
    Some(sum.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_become_numbers_and_names_stay() {
        let csv = |cells: &[&str]| {
            let columns = plain("x", cells).unwrap_or_default();
            columns
                .iter()
                .map(|(header, cells)| format!("{header}: {}", cells.join("|")))
                .collect::<Vec<_>>()
                .join("; ")
        };
        assert_eq!(csv(&["97.3%", "-", "-2.0%", "+1.5%"]), "x: 97.3|-|-2.0|1.5");
        assert_eq!(csv(&["115 to 319", "8", "-1% to 2%"]), "x: -|8|-; x low: 115|8|-1; x high: 319|8|2");
        assert_eq!(csv(&["0.9 to 1.1", "-"]), "x: -|-; x low: 0.9|-; x high: 1.1|-");
        assert_eq!(csv(&["2.43*", "inf"]), "x: 2.43|inf; x in expectation: true|false");
        assert_eq!(csv(&["0", "2 timeout, 1 late"]), "x: 0|3; x as: -|2 timeout, 1 late");
        assert_eq!([csv(&["3dm", "5 s"]), csv(&["5+ε"]), csv(&["1", "-"]), csv(&["2 stars"])], [""; 4]);
    }
}
