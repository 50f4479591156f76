//! Any text as ASCII that pdflatex sets without a package, and how wide that is.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::output::text::printable;

/// The widths of a to z and of A to Z in Computer Modern at 10 pt, in hundredths of an em.
const LOWER_CASE: [u8; 26] =
    [50, 56, 45, 56, 45, 31, 50, 56, 28, 31, 53, 28, 84, 56, 50, 56, 53, 40, 40, 39, 56, 53, 73, 53, 53, 45];
const UPPER_CASE: [u8; 26] =
    [75, 71, 73, 77, 69, 66, 79, 75, 37, 52, 78, 63, 92, 75, 78, 69, 78, 74, 56, 73, 75, 75, 103, 75, 75, 62];

/// Characters, each followed by the command that sets it in math mode.
const MATH: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda
    μ\mu µ\mu ν\nu ξ\xi οo π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega Γ\Gamma
    Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ±\pm
    ≈\approx ≤\leq ≥\geq ≠\neq →\to ←\leftarrow ×\times ·\cdot −- ∞\infty ∈\in √\surd °^\circ ¹^1 ²^2 ³^3 †\dagger
    ‡\ddagger << >> || $\$";

/// The same for text mode.
const TEXT: &str = r#"&\& %\% #\# _\_ {\{ }\} [{[} ]{]} *{*} \\textbackslash{} ~\textasciitilde{} ^\textasciicircum{}
    "\texttt{"} `{}`{} ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ł\l{} Ł\L{} ı\i{} –\textendash{} —\textemdash{}
    ‘{}`{} ’'{} “{}``{} ”''{} …\ldots{} ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX"#;

/// Combining marks, each followed by its accent command.
const ACCENTS: &str = "\u{300}` \u{301}' \u{302}^ \u{303}~ \u{304}= \u{306}u \u{307}. \u{308}\" \u{30a}r \u{30b}H \
    \u{30c}v \u{323}d \u{327}c";

fn look_up(table: &'static str, character: char) -> Option<&'static str> {
    table.split_whitespace().find_map(|entry| entry.strip_prefix(character))
}

/// The source of a character, and no less than its width in ems. What LaTeX's own fonts lack shows as its code point.
fn glyph(character: char) -> (String, f64) {
    let hundredths = match character {
        'a'..='z' => LOWER_CASE[character as usize - 'a' as usize],
        'A'..='Z' => UPPER_CASE[character as usize - 'A' as usize],
        '.' | ',' | ':' | ';' | '!' | '\'' => 28,
        ' ' | '-' => 34,
        '(' | ')' => 39,
        '0'..='9' | '/' | '?' => 50,
        '+' | '=' | '@' => 78,
        _ => return special(character),
    };
    (character.into(), f64::from(hundredths) / 100.0)
}

fn special(character: char) -> (String, f64) {
    let math = || look_up(MATH, character).map(|command| format!("${command}$"));
    if let Some(source) = look_up(TEXT, character).map(str::to_owned).or_else(math) {
        return (source, if character.is_ascii() { 0.84 } else { 1.2 });
    }
    if character.is_whitespace() {
        return glyph(' ');
    }
    if let [letter, mark] = character.nfd().collect::<Vec<_>>()[..]
        && let Some(accent) = look_up(ACCENTS, mark).filter(|_| letter.is_ascii_alphabetic() && is_combining_mark(mark))
    {
        return (format!("\\{accent}{{{letter}}}"), glyph(letter).1.max(0.5));
    }
    let code = format!("U+{:04X}", u32::from(character));
    (format!("{{[}}{code}{{]}}"), 0.56 + width(&code))
}

pub(crate) fn escape(text: &str) -> String {
    let mut source = String::new();
    for character in printable(text).nfc() {
        // These would join into a dash or a quotation mark.
        if matches!(character, '-' | '\'' | ',') && source.ends_with(character) {
            source += "{}";
        }
        source += &glyph(character).0;
    }
    source
}

/// In ems of Computer Modern at 10 pt, with `\frenchspacing`.
pub(super) fn width(text: &str) -> f64 {
    printable(text).nfc().map(|character| glyph(character).1).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_name_becomes_ascii() {
        assert_eq!(escape("λ-graph"), r"$\lambda$-graph");
        assert_eq!(escape("Erdős Re\u{301}nyi"), r"Erd\H{o}s R\'{e}nyi");
        assert_eq!(escape("图 a---b"), "{[}U+56FE{]} a-{}-{}-b");
        assert!((0..0x3000).filter_map(char::from_u32).all(|character| escape(&character.to_string()).is_ascii()));
    }
}
