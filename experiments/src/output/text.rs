//! Numbers as people read them, and users' text made harmless in each format.

use crate::results::stats::Estimate;

/// What a table shows where there is no value.
pub(crate) const NONE: &str = "-";

pub(crate) fn fixed(value: Option<f64>, decimals: usize) -> String {
    value.map_or_else(|| NONE.into(), |value| format!("{value:.decimals$}"))
}

/// A proven ratio with two decimals, of which the last is rounded up so that it stays proven.
pub(crate) fn rounded_up(ratio: Option<f64>) -> String {
    // The float nearest to 8.1 must not become 8.11.
    fixed(ratio.map(|ratio| (100.0 * ratio - 1e-9).ceil() / 100.0), 2)
}

pub(crate) fn percent(share: Option<f64>) -> String {
    share.map_or_else(|| NONE.into(), |share| format!("{:.1}%", 100.0 * share))
}

/// At least three significant digits, without an exponent.
pub(crate) fn rounded(value: Option<f64>) -> String {
    let magnitude = value.filter(|&value| value != 0.0).map_or(2.0, |value| value.abs().log10().floor());
    fixed(value, (2.0 - magnitude).clamp(0.0, 9.0) as usize)
}

/// The 95% confidence interval, as "0.86 to 1.32".
pub(crate) fn interval(estimate: Option<Estimate>, decimals: usize) -> String {
    let ends = estimate.and_then(|estimate| estimate.interval);
    ends.map_or_else(|| NONE.into(), |(low, high)| format!("{low:.decimals$} to {high:.decimals$}"))
}

/// "a", "a and b" or "a, b and c".
pub(crate) fn list(items: &[impl AsRef<str>]) -> String {
    match items.iter().map(AsRef::as_ref).collect::<Vec<_>>().split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        only => only.map_or("", |(last, _)| last).to_owned(),
    }
}

/// "1 run" or "2 runs".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Spreadsheets run a cell that starts like a formula, so such text gets a leading apostrophe.
pub(crate) fn csv_text(text: &str) -> String {
    let formula = text.starts_with(['=', '+', '-', '@', '\t', '\r']) && text != NONE && text.parse::<f64>().is_err();
    if formula { format!("'{text}") } else { text.to_owned() }
}

/// Like [`csv_text`], and also for what a spreadsheet would take for a date or a time: 5-10, 1/2 or 16:9.
pub(crate) fn csv_cell(text: &str) -> String {
    let parts: Vec<&str> = text.split(['-', '–', '/', ':']).collect();
    let is_digits = |part: &&str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    if matches!(parts.len(), 2 | 3) && parts.iter().all(is_digits) { format!("'{text}") } else { csv_text(text) }
}

/// One word for a POSIX shell.
pub(crate) fn shell_word(word: &str) -> String {
    let plain = !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric() || "-_./:,+=@".contains(c));
    if plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

/// A file name that is safe everywhere.
pub(crate) fn slug(text: &str) -> String {
    text.chars().take(100).map(|c| if c.is_ascii_alphanumeric() { c } else { '-' }).collect()
}

/// Text on one line, without anything that a terminal would obey.
pub(crate) fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

pub(crate) fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for c in printable(text).chars() {
        if r"\`*_[]<>|&~$".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

/// Breaks text into lines of at most `room`: at spaces, else after a hyphen or slash, else anywhere.
pub(super) fn wrap(text: &str, room: f64, width: impl Fn(&str) -> f64) -> Vec<String> {
    let fits = |line: &str| width(line.trim_end()) <= room;
    let mut pieces: Vec<&str> = Vec::new();
    for word in text.split_inclusive(' ') {
        let parts = if fits(word) { vec![word] } else { word.split_inclusive(['-', '/', '_']).collect() };
        for part in parts {
            if fits(part) { pieces.push(part) } else { pieces.extend(part.split_inclusive(|_| true)) }
        }
    }
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces {
        match lines.last_mut().filter(|line| fits(&format!("{line}{piece}"))) {
            Some(line) => line.push_str(piece),
            None => lines.push(piece.to_owned()),
        }
    }
    lines.iter().map(|line| line.trim_end().to_owned()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::output::latex::escape as latex;

    #[test]
    fn a_shell_gets_back_exactly_the_word() {
        for word in ["", "plain-1.toml", "two words", "it's", "$HOME `id` \\ \" * ~", "line\nbreak"] {
            let script = format!("printf %s {}", shell_word(word));
            let output = std::process::Command::new("sh").args(["-c", &script]).output().unwrap();
            assert_eq!(String::from_utf8(output.stdout).unwrap(), word);
        }
    }

    #[test]
    fn markup_in_text_stays_text() {
        assert_eq!(latex(r"\input{a_b} 5%"), r"\textbackslash{}input\{a\_b\} 5\%");
        assert_eq!(markdown("a|b\n<i>"), r"a\|b \<i\>");
        assert_eq!([csv_text("=1+1"), csv_text("-0.5")], ["'=1+1", "-0.5"]);
    }

    #[test]
    fn what_looks_like_a_date_or_a_time_stays_text() {
        assert_eq!(["5-10", "16:9", "1/2", "2024-01-05"].map(csv_cell), ["'5-10", "'16:9", "'1/2", "'2024-01-05"]);
        assert_eq!(["5 to 10", "-3", "1e-5", "tree-5"].map(csv_cell), ["5 to 10", "-3", "1e-5", "tree-5"]);
    }

    #[test]
    fn wrapping_loses_nothing_and_breaks_where_it_hurts_least() {
        let lines = wrap("an odd-sized unbreakableword", 6.0, |line| line.len() as f64);
        assert_eq!(lines, ["an", "odd-", "sized", "unbrea", "kablew", "ord"]);
    }

    #[test]
    fn rounding_keeps_three_digits() {
        assert_eq!([0.0012345, 1.0, 1234.6, 0.0].map(|value| rounded(Some(value))), ["0.00123", "1.00", "1235", "0"]);
    }
}
