//! Numbers as people read them, and users' text made harmless in each format.

/// What a table shows where there is no value.
pub(crate) const NONE: &str = "-";

pub(crate) fn fixed(value: Option<f64>, decimals: usize) -> String {
    value.map_or_else(|| NONE.into(), |value| format!("{value:.decimals$}"))
}

pub(crate) fn percent(share: Option<f64>) -> String {
    share.map_or_else(|| NONE.into(), |share| format!("{:.1}%", 100.0 * share))
}

/// At least three significant digits, without an exponent.
pub(crate) fn rounded(value: Option<f64>) -> String {
    let magnitude = value.filter(|&value| value != 0.0).map_or(2.0, |value| value.abs().log10().floor());
    fixed(value, (2.0 - magnitude).clamp(0.0, 9.0) as usize)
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

pub(crate) fn latex(text: &str) -> String {
    let escape = |c: char| match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!(r"\{c}"),
        '[' | ']' | '*' => format!("{{{c}}}"),
        '<' | '>' | '|' => format!("${c}$"),
        '\\' => r"\textbackslash{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '^' => r"\textasciicircum{}".into(),
        'α' => r"$\alpha$".into(),
        'ε' => r"$\varepsilon$".into(),
        'Δ' => r"$\Delta$".into(),
        '⌊' => r"$\lfloor$".into(),
        '⌋' => r"$\rfloor$".into(),
        '±' => r"$\pm$".into(),
        '≈' => r"$\approx$".into(),
        '→' => r"$\to$".into(),
        _ => c.to_string(),
    };
    printable(text).chars().map(escape).collect::<String>().replace("--", "-{}-")
}

#[cfg(test)]
mod tests {
    use super::*;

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
    fn rounding_keeps_three_digits() {
        assert_eq!([0.0012345, 1.0, 1234.6, 0.0].map(|value| rounded(Some(value))), ["0.00123", "1.00", "1235", "0"]);
    }
}
